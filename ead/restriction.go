package ead

import (
	"strings"

	"fonds/record"
	"fonds/record/markup"
)

// restrictionText words a restriction for people, in a form that restrictionIn reads back.
func restrictionText(c record.Closure) string {
	if c.Until == "" {
		return restrictedText
	}
	return c.Notice() + "."
}

// restrictionIn finds the restriction that words end with, and returns what is before it. It is zero if there is none.
func restrictionIn(words string) (c record.Closure, before string) {
	c.Restricted = true
	last := strings.TrimSuffix(words[strings.LastIndex(words, " ")+1:], ".")
	if record.IsDate(last) {
		c.Until = last
	}
	before, found := strings.CutSuffix(words, restrictionText(c))
	if !found {
		return record.Closure{}, words
	}
	return c, before
}

// digitalRestrictions returns a paragraph for the restriction of a digital object, and for that of each of its components.
// They go in its description, since a <dao> can hold no <accessrestrict>.
func digitalRestrictions(o *record.Object, name string, hidden bool) (paragraphs []node) {
	if o.Restricted {
		words := joinWords(": ", name, restrictionText(o.Closure()))
		paragraphs = append(paragraphs, plain("p", words).With("altrender", markRestricted).InternalIf(hidden))
	}
	for _, child := range o.Children {
		paragraphs = append(paragraphs, digitalRestrictions(child, digitalTitle(child), hidden || child.Unpublished)...)
	}
	return paragraphs
}

// restrictDigital reads what digitalRestrictions wrote, and returns the rest of the description.
// Components are imported as files of the object. It takes on their restrictions, and keeps the paragraphs that name them.
func restrictDigital(digital *record.Object, description []node) (rest []node) {
	for _, n := range description {
		if n.Name == "p" && n.Attr("altrender") == markRestricted {
			restriction, before := restrictionIn(markup.Plain(n.Children))
			digital.Close(restriction)
			if before == "" {
				continue
			}
			n = n.With("altrender", "")
		}
		rest = append(rest, n)
	}
	return rest
}
