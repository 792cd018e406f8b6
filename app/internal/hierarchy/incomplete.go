package hierarchy

import (
	"slices"

	"fonds/app/internal/look"
	"fonds/app/internal/rows"
	"fonds/internal/base/wording"
	"fonds/store"
)

// countIncomplete notes how many incomplete components are under a node and each of its branches.
func (t *Tree) countIncomplete(n *store.Node) (count int) {
	for _, child := range n.Children {
		if child.Marks&store.Incomplete != 0 {
			count++
		}
		count += t.countIncomplete(child)
	}
	if count > 0 {
		t.incomplete[n.ID] = count
	}
	return count
}

// MarkIncompleteWithin marks the row of a record that has so many incomplete components out of view.
func MarkIncompleteWithin(row *rows.Row, count int) {
	if count == 0 {
		return
	}
	if !slices.Contains(row.Marks, look.Incomplete) {
		row.Marks = append(row.Marks, look.HoldsIncomplete)
	}
	row.Hint += "Has " + wording.Count(count, "incomplete component") + ". "
}
