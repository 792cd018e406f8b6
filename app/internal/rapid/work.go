package rapid

import (
	"context"
	"errors"

	"fonds/app/internal/host"
	"fonds/app/internal/rapid/table"
)

// fewRows is the most that are worked through on the UI thread. Keys wait for that, where a progress dialog would drop them.
const fewRows = 200

// work makes an edit that may touch so many rows, and then goes on. Many are done
// on a copy of the table, off the UI thread, so that Cancel leaves the grid as it was.
func (s *Screen) work(title string, rows int, edit func(*table.Table) error, then func()) {
	t := s.grid.Table
	finish := func(err error) {
		switch {
		case err == nil:
			then()
			return
		case errors.Is(err, context.Canceled):
			s.desk.Failed(title, err)
		default:
			s.desk.Say("Nothing was changed: " + err.Error() + ".")
		}
		s.refresh()
	}
	if rows <= fewRows {
		finish(edit(t))
		return
	}
	fork := t.Fork()
	s.desk.Run(title, func(ctx context.Context, report host.Report) error {
		return fork.Watch(ctx, func(done, total int) { report(done, total, "") }, edit)
	}, func(err error) {
		if err == nil {
			*t = *fork
		}
		finish(err)
	})
}

// act returns the action of a command that edits the selected rows. The status line says what it did, or why it cannot.
func (s *Screen) act(title string, edit func(*table.Table) error, outcome func(*table.Table) string) func() {
	return func() {
		s.grid.commit(func() {
			before := s.grid.Table.Version()
			s.work(title, s.grid.Table.Reach(), edit, func() {
				s.refresh()
				s.announce(before, outcome(s.grid.Table))
			})
		})
	}
}

// always returns the action of a command that is quick however many rows there are.
func (s *Screen) always(do func(*table.Table)) func() {
	return func() {
		s.grid.commit(func() {
			do(s.grid.Table)
			s.refresh()
		})
	}
}

// neverFailing makes an edit of something that cannot fail.
func neverFailing(do func(*table.Table)) func(*table.Table) error {
	return func(t *table.Table) error {
		do(t)
		return nil
	}
}

// set puts what has been typed in the cell at the cursor.
func (s *Screen) set(text string, then func()) {
	s.work("Carrying it down", s.grid.Table.Followers(), neverFailing(func(t *table.Table) { t.Set(text) }), then)
}
