package ead3

import (
	"cmp"

	"fonds/internal/base/xslices"
	"fonds/record/markup"
)

// model says what an EAD3 element may hold besides words, emphasis and pointers.
type model uint8

const (
	withLinks model = 1 << iota
	withDates
	withHeadings // and numbers and footnotes
	withLists

	basic     = withLinks
	link      = withDates | withHeadings
	rich      = basic | link
	paragraph = rich | withLists
)

func modelOf(name string) model {
	switch name {
	case "p", "item", "event", "entry":
		return paragraph
	case "abstract", "unittitle", "physfacet", "bibref", "archref":
		return rich
	}
	return basic
}

// phrase returns the EAD3 element name with the attributes and words of from.
func phrase(name string, from node, m model) node {
	if len(from.Children) == 1 && from.Children[0].Name == "" {
		return withAttrs(name, from, from.Children)
	}
	return withAttrs(name, from, markup.Tidy(inline(nil, from.Children, m)))
}

// textOnly is phrase for an element that can hold no tags.
func textOnly(name string, from node) node {
	return withAttrs(name, from.InternalIf(from.Has(node.IsInternal)), markup.Fit(markup.NoTags, from.Children, nil))
}

// inline appends the EAD3 form of mixed content to out. An element that the model lacks is replaced with its words.
func inline(out, nodes []node, m model) []node {
	for _, n := range nodes {
		switch {
		case n.Name == "" || n.Name == "lb":
			out = append(out, n)
		case n.Name == "ptr" || n.Name == "extptr":
			out = append(out, withAttrs("ptr", n, nil))
		case n.Attr("href") != "" || n.Attr("target") != "" || n.Name == "ref" || n.Name == "extref":
			out = reference(out, n, m)
		default:
			if translated, ok := inlineElement(n, m); ok {
				out = append(out, translated)
			} else {
				out = inline(out, n.Unwrapped(), m)
			}
		}
	}
	return out
}

func inlineElement(n node, m model) (node, bool) {
	switch {
	case n.Name == "emph" || n.Name == "abbr" || n.Name == "expan":
		return phrase(n.Name, n, basic), true
	case (n.Name == "date" || n.Name == "unitdate") && m&withDates != 0:
		return phrase("date", n, basic), true
	case n.Name == "list" && m&withLists != 0:
		return Translate(n), true
	case m&withHeadings == 0 && n.Name == "title":
		return phrase("emph", n.With("render", cmp.Or(n.Attr("render"), "italic")), basic), true
	case m&withHeadings == 0:
	case IsHeading(n.Name):
		return heading(n), true
	case n.Name == "num":
		return phrase("num", n, basic), true
	case n.Name == "note":
		return withAttrs("footnote", n, atLeastOneBlock(n.Children)), true
	}
	return n, false
}

// reference appends an element that links somewhere. In EAD3 only <ref> and <ptr> do.
func reference(out []node, n node, m model) []node {
	content := n.Children
	if n.Name == "title" {
		content = []node{n.With("href", "").With("id", "")}
	}
	if m&withLinks == 0 || len(content) == 0 {
		out = inline(out, element("ref", content...).InternalIf(n.IsInternal()).Unwrapped(), m)
		return append(out, withAttrs("ptr", n, nil))
	}
	n.Children = content
	return append(out, phrase("ref", n, link))
}

// heading returns a name or subject. One that is not already in parts has a single part.
func heading(n node) node {
	if n.Child("part").Name == "" {
		return withAttrs(n.Name, n, []node{phrase("part", element("", n.Children...), basic|withDates)})
	}
	parts := xslices.Map(n.Children, func(part node) node { return phrase("part", part, basic) })
	return withAttrs(n.Name, n, parts)
}
