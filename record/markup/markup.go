// Package markup reads and writes mixed content: text with EAD 2002 tags in it.
package markup

import (
	"slices"
	"strings"

	"fonds/internal/base/xslices"
)

// Text is mixed content in the form that an archivist types and sees.
//
// A known EAD tag with its closing tag is markup, a newline is a line break,
// and a blank line ends a paragraph. Everything else is text, "&" and "<"
// included. The one escape is "&lt;" before what would otherwise be a tag.
type Text string

// Node is an element or, when Name is empty, a run of text.
type Node struct {
	Name     string
	Text     string
	Attrs    []Attr
	Children []Node
}

// Attr is an attribute. XLink attributes are named without their prefix.
type Attr struct {
	Name, Value string
}

// Attr returns the value of the named attribute, or "".
func (n Node) Attr(name string) string {
	for _, a := range n.Attrs {
		if a.Name == name {
			return a.Value
		}
	}
	return ""
}

// Literal returns the Text that means exactly s, with nothing read as a tag.
func Literal(s string) Text {
	return Format([]Node{{Text: s}})
}

// IsBlank reports whether t holds nothing but white space.
func (t Text) IsBlank() bool {
	return strings.TrimSpace(string(t)) == ""
}

// Plain returns the words of t on one line, without tags.
func (t Text) Plain() string {
	if !strings.ContainsAny(string(t), "<&") {
		return singleSpaced(string(t))
	}
	return Plain(t.Nodes())
}

// Plain returns the words of the nodes on one line.
func Plain(nodes []Node) string {
	var b strings.Builder
	writePlain(&b, nodes)
	return singleSpaced(b.String())
}

func writePlain(b *strings.Builder, nodes []Node) {
	for _, n := range nodes {
		if n.Name == "" {
			b.WriteString(n.Text)
			continue
		}
		apart := elements[n.Name].apart
		if apart {
			b.WriteByte(' ')
		}
		writePlain(b, n.Children)
		if apart {
			b.WriteByte(' ')
		}
	}
}

// singleSpaced trims s and reduces each run of white space to one space.
func singleSpaced(s string) string {
	if !strings.ContainsAny(s, "\n\r\t") && !strings.Contains(s, "  ") {
		return strings.TrimSpace(s)
	}
	return strings.Join(strings.Fields(s), " ")
}

// Published returns t without the elements marked audience="internal".
func (t Text) Published() Text {
	if !strings.Contains(string(t), "audience") {
		return t
	}
	return t.rewrite(withoutInternal)
}

func withoutInternal(nodes []Node) []Node {
	nodes = slices.DeleteFunc(nodes, Node.IsInternal)
	for i := range nodes {
		nodes[i].Children = withoutInternal(nodes[i].Children)
	}
	return nodes
}

// Retarget returns t with the target of each reference passed through rename.
// A target that is renamed to "" is removed.
func (t Text) Retarget(rename func(id string) string) Text {
	if !strings.Contains(string(t), "target") {
		return t
	}
	changed := false
	var visit func([]Node) []Node
	visit = func(nodes []Node) []Node {
		for i, n := range nodes {
			if target := n.Attr("target"); target != "" {
				if renamed := rename(target); renamed != target {
					nodes[i], changed = n.With("target", renamed), true
					if renamed != "" {
						nodes[i].Attrs = slices.Clone(n.Attrs) // it keeps its place among them
						nodes[i].Attrs[slices.Index(n.Attrs, Attr{"target", target})].Value = renamed
					}
				}
			}
			visit(n.Children)
		}
		return nodes
	}
	if renamed := t.rewrite(visit); changed {
		return renamed
	}
	return t
}

func (t Text) rewrite(edit func([]Node) []Node) Text {
	return FormatParagraphs(xslices.Map(t.Paragraphs(), edit))
}
