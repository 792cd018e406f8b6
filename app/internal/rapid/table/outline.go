package table

import (
	"errors"
	"slices"

	"fonds/internal/base/xslices"
	"fonds/record"
)

// branch returns the selected rows with all that is under them, as the first and the one after the last.
func (t *Table) branch() (first, end int) {
	from, to := t.Block()
	return from.Row, t.endOf(to.Row, t.shallowest(from.Row, to.Row+1))
}

func (t *Table) shallowest(first, end int) int {
	return slices.MinFunc(t.rows[first:end], func(a, b *row) int { return a.depth - b.depth }).depth
}

// endOf returns the first row after one that is not below a depth. The last row is under nothing.
func (t *Table) endOf(at, depth int) int {
	end := at + 1
	for !t.rows[at].isBlank() && end < len(t.rows)-1 && t.rows[end].depth > depth {
		end++
	}
	return end
}

func (t *Table) setDepth(at, depth int) {
	r := *t.rows[at]
	r.depth = depth
	t.rows[at] = &r
}

// Indent puts the selected rows under the one above.
func (t *Table) Indent() error {
	first, end := t.branch()
	if above := t.above(first, func(*row) bool { return true }); above == nil || above.depth < t.rows[first].depth {
		return errors.New("there is no row above at this level to go under")
	}
	t.shift(first, end, 1)
	return nil
}

// Outdent moves the selected rows up a level. Those after them that were their siblings come under them.
func (t *Table) Outdent() error {
	first, end := t.branch()
	if t.shallowest(first, end) == 0 {
		return errors.New("it is directly under “" + t.Parent().Label() + "” already")
	}
	t.shift(first, end, -1)
	return nil
}

func (t *Table) shift(first, end, by int) {
	t.change(func() {
		if end == len(t.rows)-1 && t.rows[end].depth == t.rows[end-1].depth {
			end++ // the next component follows the last
		}
		for at := first; at < end && t.reportProgress(at-first, end-first); at++ {
			t.setDepth(at, t.rows[at].depth+by)
			t.rehouse(at)
		}
		t.recarryFrom(end)
	})
}

// MoveUp puts the selected rows before their previous sibling.
func (t *Table) MoveUp() error {
	first, end := t.branch()
	depth, start := t.rows[first].depth, first-1
	for start >= 0 && t.rows[start].depth > depth {
		start--
	}
	if start < 0 || t.rows[start].depth < depth || t.shallowest(first, end) < depth {
		return errors.New("there is no row above at this level")
	}
	t.swap(start, first, end, start-first)
	return nil
}

// MoveDown puts the selected rows after their next sibling.
func (t *Table) MoveDown() error {
	first, end := t.branch()
	depth := t.rows[first].depth
	if end >= len(t.rows)-1 || t.rows[end].depth != depth || t.shallowest(first, end) < depth {
		return errors.New("there is no row below at this level")
	}
	last := t.endOf(end, depth)
	t.swap(first, end, last, last-end)
	return nil
}

// swap exchanges two runs of rows, and moves the selection along.
func (t *Table) swap(first, middle, end, by int) {
	t.change(func() {
		copy(t.rows[first:], slices.Concat(t.rows[middle:end], t.rows[first:middle]))
		t.Cursor.Row, t.Anchor.Row = t.Cursor.Row+by, t.Anchor.Row+by
	})
}

// Insert puts a blank row before the one at the cursor, or after it and all that is under it.
func (t *Table) Insert(below bool) {
	at, depth := t.Cursor.Row, t.rows[t.Cursor.Row].depth
	if below {
		at = t.endOf(at, depth)
	}
	t.change(func() {
		if at == len(t.rows)-1 {
			t.rows = t.rows[:at]
		}
		t.rows = slices.Insert(t.rows, at, t.blankRow(depth))
	})
	t.Select(Place{at, t.FirstToType()}, false)
}

// StoredInSelection counts the saved components that Delete would take.
func (t *Table) StoredInSelection() int {
	first, end := t.branch()
	return xslices.Count(t.rows[first:end], func(r *row) bool { return r.stored != nil })
}

// Delete takes out the selected rows and all that is under them, and counts them.
func (t *Table) Delete() int {
	first, end := t.branch()
	t.change(func() { t.rows = slices.Delete(t.rows, first, end) })
	t.Select(Place{first, t.Cursor.Column}, false)
	return end - first
}

// ParentAtCursor is the component that the row at the cursor goes under.
func (t *Table) ParentAtCursor() *record.Object { return t.outcome(t.parentOf(t.Cursor.Row)).object }
