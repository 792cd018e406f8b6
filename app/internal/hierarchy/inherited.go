package hierarchy

import (
	"fonds/app/internal/look"
	"fonds/app/internal/rows"
	"fonds/internal/base/wording"
	"fonds/store"
)

// markInherited gives a row a faint mark for each closure that it has only from a node above it.
func markInherited(row *rows.Row, n *store.Node) {
	if source := closedBy(n, store.Restricted); source != nil {
		row.Marks = append(row.Marks, look.InheritsRestricted)
		row.Hint += wording.RestrictedBecause("Restricted", source.Label) + " "
	}
	if source := closedBy(n, store.Unpublished); source != nil {
		row.Marks = append(row.Marks, look.InheritsUnpublished)
		row.Hint += wording.HiddenBecause(source.Label) + " "
	}
}

// closedBy returns the nearest node above n that has a mark which n lacks, or nil.
func closedBy(n *store.Node, mark store.Marks) *store.Node {
	if n.Marks&mark != 0 {
		return nil
	}
	for above := n.Parent; above != nil; above = above.Parent {
		if above.Marks&mark != 0 {
			return above
		}
	}
	return nil
}
