// Package ead3 translates between EAD3 and the EAD 2002 vocabulary in which
// Fonds reads, stores and writes markup.
package ead3

import (
	"slices"

	"fonds/record/markup"
)

type node = markup.Node

var element = markup.Element

func text(s string) node { return node{Text: s} }

// TermTypes starts an altrender value that lists the type of each term of a
// heading. EAD 2002 has no other place for what EAD3 says on each <part>.
const TermTypes = "terms: "

// IsName reports whether the element names a person, family or body.
func IsName(name string) bool {
	return name == "persname" || name == "corpname" || name == "famname" || name == "name"
}

// IsHeading reports whether the element is a name or another access point.
func IsHeading(name string) bool {
	switch name {
	case "geogname", "subject", "genreform", "occupation", "function", "title":
		return true
	}
	return IsName(name)
}

// numerations pairs each EAD 2002 value with those of EAD3; the first is the one written.
var numerations = [][]string{
	{"arabic", "decimal", "decimal-leading-zero"},
	{"upperalpha", "upper-alpha", "upper-latin"},
	{"loweralpha", "lower-alpha", "lower-latin"},
	{"upperroman", "upper-roman"},
	{"lowerroman", "lower-roman"},
}

// numeration returns the value in the given column of the row that has it.
func numeration(value string, column int) string {
	for _, row := range numerations {
		if slices.Contains(row, value) {
			return row[column]
		}
	}
	return ""
}

// childrenNamed returns the children of n that have one of the names, each internal if n is.
func childrenNamed(n node, names ...string) []node {
	var found []node
	for _, c := range n.Children {
		if slices.Contains(names, c.Name) {
			found = append(found, c.InternalIf(n.IsInternal()))
		}
	}
	return found
}

// childrenExcept returns the children of n that have none of the names, less white space.
func childrenExcept(n node, names ...string) []node {
	return slices.DeleteFunc(slices.Clone(n.Children), func(c node) bool { return c.IsSpace() || slices.Contains(names, c.Name) })
}

// Join strings together the content of the elements that are not empty.
func Join(separator markup.Node, elements ...markup.Node) []markup.Node {
	var out []node
	for _, e := range elements {
		if e.IsEmpty() {
			continue
		}
		if len(out) > 0 {
			out = append(out, separator)
		}
		if e.Text != "" {
			out = append(out, e)
		}
		out = append(out, markup.Trim(e.Content())...)
	}
	return out
}

// Unwrap replaces each element that has one of the names with what content makes of it.
func Unwrap(nodes []markup.Node, content func(markup.Node) []markup.Node, names ...string) (out []markup.Node) {
	for _, n := range nodes {
		if slices.Contains(names, n.Name) {
			out = append(out, content(n)...)
		} else {
			out = append(out, n)
		}
	}
	return out
}

// joinWithLinks is Join for EAD3 elements. One that has an href becomes a link, so that the address is kept.
func joinWithLinks(separator node, elements ...node) []node {
	elements = slices.Clone(elements)
	for i, e := range elements {
		if hasHref(e) {
			elements[i] = element("p", linked(e, markup.Trim(e.Content()))...)
		}
	}
	return Join(separator, elements...)
}

func renamed(n node, name string) node {
	n.Name = name
	return n
}

// renameChildren gives a new name to each child of n that has one of the old ones.
func renameChildren(n node, name string, old ...string) node {
	for i, c := range n.Children {
		if slices.Contains(old, c.Name) {
			n.Children[i].Name = name
		}
	}
	return n
}

func plain(n node) string { return markup.Plain(n.Children) }
