package markup

import (
	"slices"
	"strings"

	"fonds/internal/base/xslices"
)

// Element returns an element with the given content.
func Element(name string, children ...Node) Node {
	return Node{Name: name, Children: children}
}

// With returns n with an attribute set, or without it if the value is empty.
func (n Node) With(name, value string) Node {
	if slices.ContainsFunc(n.Attrs, func(a Attr) bool { return a.Name == name }) {
		n.Attrs = slices.DeleteFunc(slices.Clone(n.Attrs), func(a Attr) bool { return a.Name == name })
	}
	if value != "" {
		n.Attrs = append(append(make([]Attr, 0, len(n.Attrs)+1), n.Attrs...), Attr{name, value})
	}
	return n
}

// Child returns the first child element with the name, or the zero Node.
func (n Node) Child(name string) Node {
	for _, c := range n.Children {
		if c.Name == name {
			return c
		}
	}
	return Node{}
}

// Has reports whether n, or anything inside it, passes the test.
func (n Node) Has(test func(Node) bool) bool {
	return test(n) || slices.ContainsFunc(n.Children, func(c Node) bool { return c.Has(test) })
}

// IsSpace reports whether n is a run of white space.
func (n Node) IsSpace() bool { return n.Name == "" && strings.TrimSpace(n.Text) == "" }

// IsEmpty reports whether n has no words, and nothing that stands in for them such as a link.
func (n Node) IsEmpty() bool {
	return !n.Has(func(c Node) bool {
		return c.Name == "" && !c.IsSpace() || slices.ContainsFunc(c.Attrs, func(a Attr) bool {
			switch a.Name {
			case "href", "target", "normal", "authfilenumber", "langcode":
				return true
			}
			return false
		})
	})
}

// IsInternal reports whether n is marked audience="internal".
func (n Node) IsInternal() bool {
	return strings.EqualFold(strings.TrimSpace(n.Attr("audience")), "internal")
}

// InternalIf returns n marked audience="internal" if internal is set, and otherwise as it is.
// Words are marked by an <emph> that has no other attribute.
func (n Node) InternalIf(internal bool) Node {
	switch {
	case !internal || n.Name == "lb" || n.IsSpace():
		return n
	case n.Name == "" || n.Name == "emph" && len(n.Attrs) == 0:
		n = Element("emph", n)
	}
	return n.With("audience", "internal")
}

// Content returns the children of n. If n is internal, each is marked so too, which Children would lose.
func (n Node) Content() []Node {
	if !n.IsInternal() {
		return n.Children
	}
	return xslices.Map(n.Children, func(c Node) Node { return c.InternalIf(true) })
}
