package table

import "slices"

// mostSteps bounds the memory that Undo takes.
const mostSteps = 1000

// change makes one step that Undo can reverse.
func (t *Table) change(edit func()) {
	before := t.state()
	t.rows = slices.Clone(t.rows)
	edit()
	t.settle()
	t.Select(t.Cursor, true)
	if !slices.Equal(t.rows, before.rows) {
		t.past, t.future = append(t.past[max(0, len(t.past)-mostSteps):], before), nil
	}
}

// settle keeps a blank row at the end, and no row more than one level below the one above. It works out what each row comes to.
func (t *Table) settle() {
	deepest := 0
	for at, r := range t.rows {
		if r.depth > deepest {
			t.setDepth(at, deepest)
		}
		if !r.isBlank() {
			deepest = t.rows[at].depth + 1
		}
	}
	if len(t.rows) == 0 || !t.rows[len(t.rows)-1].isBlank() {
		t.rows = append(t.rows, t.blankRow(max(0, deepest-1)))
	}
	for at, r := range t.rows {
		if r.worked == nil && t.reportProgress(at, len(t.rows)) {
			t.outcome(r)
		}
	}
}

func (t *Table) state() state { return state{t.rows, t.Cursor, t.Anchor} }

// Discard gives up all that has not been saved.
func (t *Table) Discard() {
	t.rows, t.past, t.future = t.read, nil, nil
	t.Select(t.Cursor, false)
}

// Version stands for the rows at one moment. They are copied before any change, so it costs nothing.
type Version struct{ rows []*row }

// Version is that of the rows as they are now.
func (t *Table) Version() Version { return Version{t.rows} }

// ChangedSince reports whether any row is other than it was.
func (t *Table) ChangedSince(v Version) bool { return !slices.Equal(t.rows, v.rows) }

// CanUndo reports whether there is a step to take back.
func (t *Table) CanUndo() bool { return len(t.past) > 0 }

// CanRedo reports whether a step has been taken back.
func (t *Table) CanRedo() bool { return len(t.future) > 0 }

// Undo takes back the last step, and selects what it was taken on.
func (t *Table) Undo() { t.stepHistory(&t.past, &t.future) }

// Redo takes again the step that Undo took back.
func (t *Table) Redo() { t.stepHistory(&t.future, &t.past) }

func (t *Table) stepHistory(from, to *[]state) {
	if len(*from) == 0 {
		return
	}
	s := (*from)[len(*from)-1]
	*from, *to = (*from)[:len(*from)-1], append(*to, state{t.rows, s.cursor, s.anchor})
	t.rows, t.Anchor = s.rows, s.anchor
	t.Select(s.cursor, true)
}
