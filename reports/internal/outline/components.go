package outline

import (
	"regexp"
	"strings"
	"unicode/utf8"

	"fonds/record"
	"fonds/reports/internal/rich"
)

func (b *builder) containerList(o *record.Object) Section {
	s := section("list", "Container List", b.imported(o, beforeList))
	if len(b.columns) == 0 {
		s.Title = rich.Plain("Contents of the Collection")
	}
	s.Components = b.components(o, record.Closure{})
	if o.Restricted && len(s.Components) > 0 {
		s.Blocks = append(s.Blocks, rich.Paragraphs(restrictionNotice(o))...)
	}
	return s
}

// components describes the children of parent. A restriction on a component holds for all that is in it.
// A restriction on the whole resource is not shown on each line, but it can put back the end date that a line shows.
func (b *builder) components(parent *record.Object, fromComponents record.Closure) []Component {
	components := make([]Component, len(parent.Children))
	for i, o := range parent.Children {
		c := &components[i]
		c.Major = isDivision(o.Level) || parent == b.view && len(o.Children) > 0
		if c.Major || len(o.Children) > 0 {
			c.Anchor = b.anchor(o.PersistentID)
		} else {
			c.Anchor = b.claimAnchor(o.PersistentID)
		}
		c.Title = b.componentTitle(o)
		handedDown := fromComponents.With(o.Closure())
		closure := handedDown.With(b.view.Closure())
		if handedDown.Restricted {
			c.Title = rich.Join(" ", c.Title, restrictedBadge(closure))
		}
		c.Title = marked(c.Title, o.Unpublished)
		c.Places, c.Details = b.places(o), b.details(o, closure)
		c.Children = b.components(o, handedDown)
	}
	return components
}

func isDivision(level record.Level) bool {
	switch level {
	case record.LevelSeries, record.LevelCollection, "subseries", "recordgrp", "subgrp", "fonds", "subfonds", "class":
		return true
	default:
		return false
	}
}

// bareNumber matches "2", "IV." and "3.a", which need the name of their level before them.
var bareNumber = regexp.MustCompile(`^(\d{1,3}|[IVXL]+|[A-Za-z])([.-](\d{1,2}|[A-Za-z]))*[.:]?$`)

// leadsTitle reports whether a component's identifier is short enough to stand before its title.
func leadsTitle(identifier string) bool { return utf8.RuneCountInString(identifier) <= 24 }

func (b *builder) componentTitle(o *record.Object) rich.Text {
	title := b.text(o.Title)
	words := title.String()
	if when := dates(o, words); words == "" {
		title = append(title, when...)
	} else if len(when) > 0 {
		title = append(append(title, rich.Span{Text: dateSeparator(words)}), when.With(rich.Quiet)...)
	}

	id := o.Identifier.String()
	repeated := isDivision(o.Level) && mentions(words[:min(len(words), len(o.LevelLabel())+len(id)+2)], id) && !o.IdentifierUnpublished
	if id != "" && leadsTitle(id) && !repeated {
		title = rich.Join(" ", marked(number(o, words), o.IdentifierUnpublished), title)
	}
	if title.IsBlank() {
		return append(title, rich.Span{Text: fallbackTitle(o), Style: rich.Quiet})
	}
	return title
}

// fallbackTitle names a component that has no title, date or number: by its creator, or by where it is.
func fallbackTitle(o *record.Object) string {
	for i := range o.Names {
		if link := &o.Names[i]; link.Role == record.RoleCreator && !link.Unpublished && link.String() != "" {
			return link.String()
		}
	}
	for i := range o.Instances {
		if instance := &o.Instances[i]; !instance.Unpublished && instance.DigitalObject.IsZero() && instance.String() != "" {
			return instance.String()
		}
	}
	return record.Untitled
}

// number writes the identifier that leads a component's title.
func number(o *record.Object, title string) rich.Text {
	id, style := o.Identifier.String(), rich.Quiet
	bare := bareNumber.MatchString(id)
	if isDivision(o.Level) {
		style = 0
		if level := o.LevelLabel(); bare && !strings.HasPrefix(strings.ToLower(title), strings.ToLower(level)) {
			id = level + " " + id
		}
	}
	if (bare || style == 0) && (title != "" || len(o.Dates) > 0) && !strings.ContainsAny(lastOf(id), ".:") {
		id += "."
	}
	return rich.Styled(id, style)
}

// dateSeparator returns the separator between a title and its dates: a comma, or a space after punctuation other than the stop of "Jr.".
func dateSeparator(title string) string {
	title = strings.TrimRight(title, `"”’`)
	lastWord := title[strings.LastIndexAny(title[:max(0, len(title)-1)], " .")+1:]
	if strings.ContainsAny(lastOf(title), ",;:") || lastOf(title) == "." && len(lastWord) > len("Inc.") {
		return " "
	}
	return ", "
}

func lastOf(s string) string { return s[max(0, len(s)-1):] }

// details returns everything about a component but its title and containers, each part after its label.
func (b *builder) details(o *record.Object, closure record.Closure) []rich.Block {
	var f fields
	if id := o.Identifier.String(); !leadsTitle(id) {
		f.add("Identifier", marked(rich.Plain(id), o.IdentifierUnpublished))
	}
	b.addIdentity(&f, o)
	f.add("Format", rich.Plain(b.formats(o)))
	for i := range o.Notes {
		b.addNote(&f, &o.Notes[i])
	}
	f = append(f, b.accessPoints(o)...)
	b.addLinks(&f, o, closure)
	b.addImported(&f, o, anywhere)

	var blocks []rich.Block
	for _, field := range f {
		label := field.Label.String()
		if !strings.ContainsAny(lastOf(label), ".?!") {
			label += ":"
		}
		blocks = append(blocks, withLabel(rich.Styled(label, rich.Bold|rich.Quiet), field.Body)...)
	}
	return blocks
}
