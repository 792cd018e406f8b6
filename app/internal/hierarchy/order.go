package hierarchy

import (
	"slices"

	"fonds/record"
	"fonds/store"
)

// InOrder lists the top node and all its components as the finding aid has them, whether they are in view or not.
func (t *Tree) InOrder() []*store.Node {
	if t.order == nil && t.root != nil {
		t.order = appendAll(nil, t.root)
	}
	return t.order
}

func appendAll(all []*store.Node, n *store.Node) []*store.Node {
	all = append(all, n)
	for _, child := range n.Children {
		all = appendAll(all, child)
	}
	return all
}

// Number is the index of a node in InOrder, or -1.
func (t *Tree) Number(id record.ID) int { return slices.Index(t.InOrder(), t.Node(id)) }

// AreNeighbours reports whether two nodes are in view, in rows that are next to each other.
func (t *Tree) AreNeighbours(a, b record.ID) bool {
	first, second := t.Node(a), t.Node(b)
	at := slices.IndexFunc(t.lines, func(l line) bool { return l.Node == first || l.Node == second })
	return at >= 0 && at+1 < len(t.lines) && (t.lines[at+1].Node == first || t.lines[at+1].Node == second)
}

// Lineage lists a stored node and those above it, from the top down. It is empty for zero.
func (t *Tree) Lineage(id record.ID) (ids []record.ID) {
	for n := t.Node(id); n != nil && id != 0; n = n.Parent {
		ids = append(ids, n.ID)
	}
	slices.Reverse(ids)
	return ids
}
