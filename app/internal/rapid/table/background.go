package table

import (
	"cmp"
	"context"
	"slices"

	"fonds/internal/base/xslices"
)

// Fork returns a copy that another goroutine can change while this table is still being shown.
// Nothing may be typed in this one meanwhile, since the two share their vocabulary.
func (t *Table) Fork() *Table {
	fork := *t
	fork.past, fork.future = slices.Clone(t.past), slices.Clone(t.future)
	return &fork
}

// Watch makes an edit that tells of its progress and can be cancelled. A table whose edit was cancelled is of no more use.
func (t *Table) Watch(ctx context.Context, progress func(done, total int), edit func(*Table) error) error {
	const rowsPerReport = 250
	t.watcher = func(done, total int) bool {
		if done%rowsPerReport == 0 {
			progress(done, total)
		}
		return ctx.Err() == nil
	}
	err := edit(t)
	t.watcher = nil
	return cmp.Or(ctx.Err(), err)
}

// reportProgress reports how far a pass over many rows has come, and whether it is still wanted.
func (t *Table) reportProgress(done, total int) bool {
	return t.watcher == nil || t.watcher(done, total)
}

// Followers counts the new rows below the cursor, whose boxes and folders may follow what is typed there.
func (t *Table) Followers() int {
	return xslices.Count(t.rows[t.Cursor.Row+1:], (*row).carries)
}

// Reach is the most rows that a command on the selection can touch.
func (t *Table) Reach() int {
	first, end := t.branch()
	return end - first + t.Followers()
}

// ReadHeadings reads the names and subjects that some columns offer, so that typing need not wait for them.
func (t *Table) ReadHeadings(columns []Column) {
	for _, c := range columns {
		if c.IsHeading() {
			t.words.headingsFor(c)
		}
	}
}
