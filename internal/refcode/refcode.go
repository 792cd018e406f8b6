// Package refcode makes the reference code of a component, such as MS 12/3/7, from its identifier and those above it.
package refcode

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"fonds/record"
)

// Chain is the identifiers from a resource down to one of its components. The zero Chain is that of nothing.
type Chain struct {
	resource string
	// last is the code of the nearest record that has one.
	last string
}

// Of returns the chain of a resource with an identifier. The components of one that has none have no codes.
func Of(resource string) Chain {
	resource = strings.TrimSpace(resource)
	return Chain{resource, resource}
}

// Next returns the code of a component with an identifier, and the chain for the components in it.
// One that has no identifier has no code, and is left out of theirs.
func (c Chain) Next(identifier string) (string, Chain) {
	identifier = strings.TrimSpace(identifier)
	if identifier == "" || c.resource == "" {
		return "", c
	}
	c.last = c.join(identifier)
	return c.last, c
}

func (c Chain) join(identifier string) string {
	if IsUnder(identifier, c.resource) {
		return identifier
	}
	// 3/7 in MS 12/3 is MS 12/3/7.
	for _, at := range partStarts(c.last) {
		if continues(identifier, c.last[at:]) {
			return c.last[:at] + identifier
		}
	}
	// MS 9/2 is the code that it had in another resource.
	if first, _ := utf8.DecodeRuneInString(identifier); unicode.IsLetter(first) && strings.Contains(identifier, "/") {
		return identifier
	}
	return c.last + "/" + identifier
}

// partStarts returns where each part of a code starts, but for the first.
func partStarts(code string) (starts []int) {
	for at, r := range code {
		if r == '/' && at+1 < len(code) {
			starts = append(starts, at+1)
		}
	}
	return starts
}

func continues(identifier, start string) bool {
	return strings.HasPrefix(identifier, start+"/") || strings.HasPrefix(identifier, start+".")
}

// IsUnder reports whether an identifier has the code of a record above it written into it, whatever the case and punctuation.
func IsUnder(identifier, code string) bool {
	// A code as short as 12 or IV may be a component's own number too.
	const longestNumber = 3
	if utf8.RuneCountInString(code) <= longestNumber {
		return code != "" && continues(identifier, code)
	}
	return strings.Contains(spelled(identifier), spelled(code))
}

// spelled writes the runs of letters and of digits in a code in lower case, each between spaces.
func spelled(code string) string {
	runs, last := []rune{' '}, ' '
	for _, r := range strings.ToLower(code) + " " {
		if !unicode.IsLetter(r) && !unicode.IsDigit(r) {
			r = ' '
		}
		if last != ' ' && (r == ' ' || unicode.IsDigit(r) != unicode.IsDigit(last)) {
			runs = append(runs, ' ')
		}
		if r != ' ' {
			runs = append(runs, r)
		}
		last = r
	}
	if len(runs) == 1 {
		return code
	}
	return string(runs)
}

// Same reports whether two codes differ only in case, spacing and punctuation.
func Same(a, b string) bool { return spelled(a) == spelled(b) }

// Expand gives the components of a resource their codes as identifiers, if its repository uses codes.
// The hierarchy is then for showing, not saving. Call it before View, which takes away what tells it that an identifier is hidden.
//
// Inside a record whose identifier is hidden, each component keeps just its own, and that is hidden too if it has the other written into it.
func Expand(resource *record.Object, repository *record.Repository) {
	if !repository.ReferenceCodes || resource.Kind != record.KindResource {
		return
	}
	var hidden []string
	if resource.IdentifierUnpublished {
		hidden = []string{resource.Identifier.String()}
	}
	expand(resource, Of(resource.Identifier.String()), hidden)
}

func expand(parent *record.Object, above Chain, hidden []string) {
	for _, o := range parent.Children {
		own := o.Identifier.String()
		code, chain := above.Next(own)
		switch {
		case slices.ContainsFunc(hidden, func(secret string) bool { return IsUnder(own, secret) }):
			o.IdentifierUnpublished = true
		case len(hidden) == 0 && code != "":
			o.Identifier = record.Identifier{code}
		}
		if o.IdentifierUnpublished && own != "" {
			expand(o, chain, append(slices.Clip(hidden), own, code))
		} else {
			expand(o, chain, hidden)
		}
	}
}

// Shorten is the reverse of Expand, for what is being imported. Each identifier becomes the least of it that gives the same code.
func Shorten(resource *record.Object, repository *record.Repository) {
	if repository.ReferenceCodes && resource.Kind == record.KindResource {
		shorten(resource, Of(resource.Identifier.String()))
	}
}

func shorten(parent *record.Object, above Chain) {
	for _, o := range parent.Children {
		code, chain := above.Next(o.Identifier.String())
		if code == o.Identifier.String() {
			for _, at := range partStarts(code) {
				if same, _ := above.Next(code[at:]); same == code {
					o.Identifier = record.Identifier{code[at:]}
				}
			}
		}
		shorten(o, chain)
	}
}

// Cited returns the code by which to cite the last of some records, which lead down from an expanded resource.
// That is its own or, failing that, the nearest above it.
func Cited(lineage []*record.Object) string {
	resource := lineage[0].Identifier.String()
	for _, o := range slices.Backward(lineage[1:]) {
		code := o.Identifier.String()
		if inFull, _ := Of(resource).Next(code); inFull == code && code != "" && !o.IdentifierUnpublished {
			return code
		}
	}
	return resource
}
