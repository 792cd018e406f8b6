package ead

import (
	"slices"

	"fonds/record/markup"
)

// liftAudience moves audience="internal" from each <emph>, which cannot have it in EAD 2002, to the element round it.
func liftAudience(n node) node {
	hidden := n.IsInternal()
	for i, c := range n.Children {
		if c.Name != "" {
			n.Children[i] = liftAudience(c)
			hidden = hidden || c.Name == "emph" && n.Children[i].IsInternal()
		}
	}
	if hidden && markup.HoldsText(n.Name) {
		return whollyInternal(n)
	}
	return n
}

// whollyInternal marks all of n as internal, and removes the marks from what is inside it.
func whollyInternal(n node) node {
	n.Children = withoutAudience(n.Children)
	if n.Name == "p" {
		n.Children = markup.Trim(n.Children) // An <emph> may have left line breaks at either end.
	}
	return n.InternalIf(true)
}

// isMoreThanEmphasis reports whether n is an element that some parents of an <emph> cannot hold.
func isMoreThanEmphasis(n node) bool { return n.Name != "" && n.Name != "emph" && n.Name != "lb" }

func withoutAudience(nodes []node) []node {
	out := make([]node, 0, len(nodes))
	for _, n := range nodes {
		onlyMarks := n.Name == "emph" && len(n.Attrs) == 1 && n.IsInternal()
		n = n.With("audience", "")
		n.Children = withoutAudience(n.Children)
		if onlyMarks && !slices.ContainsFunc(n.Children, isMoreThanEmphasis) {
			out = append(out, n.Unwrapped()...)
		} else {
			out = append(out, n)
		}
	}
	return markup.Tidy(out)
}
