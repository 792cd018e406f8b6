package rapid

import (
	"context"
	"errors"
	"slices"
	"strconv"
	"strings"

	"fonds/app/internal/host"
	"fonds/app/internal/rapid/table"
	"fonds/record"
	"fonds/store"
)

// save stores the grid as one change and then goes on. If it cannot, it says why and keeps what was typed.
func (s *Screen) save(then func()) { s.grid.commit(func() { s.check(then) }) }

// check goes on to write the grid, unless it has faults or would overwrite someone's work unasked.
func (s *Screen) check(then func()) {
	t := s.grid.Table
	if t.GoToFault(false) {
		s.desk.Say("Not saved. The marked cells say why.")
		s.refresh()
		return
	}
	s.refresh()
	clashes := t.Clashes()
	if len(clashes) == 0 {
		s.write(then)
		return
	}
	const mostShown = 8
	if more := len(clashes) - mostShown; more > 0 {
		clashes = append(clashes[:mostShown], "And "+strconv.Itoa(more)+" more.")
	}
	s.desk.Ask("Someone else has changed the same cells", strings.Join(clashes, "\n"),
		host.Answer{Label: "Save Mine Over Theirs", Do: func() { s.write(then) }}, host.Answer{Label: "Cancel"})
}

func (s *Screen) write(then func()) {
	d, saving := s.desk, s.grid.Table.Saving()
	rows := saving.Added + saving.Edited + saving.Moved + saving.Deleted
	if rows == 0 {
		then()
		return
	}
	var saved *record.Object
	var next *table.Table
	top, columns, parent := s.resource.ID, s.grid.Table.Columns, s.grid.Table.Parent().ID
	work := func(ctx context.Context, report host.Report) error {
		err := d.Archive.Change(ctx, Name, func(tx *store.Tx) error {
			err := saving.Write(tx, func(done, total int) {
				if done%100 == 0 {
					report(done, total, "")
				}
			})
			if err == nil {
				saved, err = tx.Tree(top)
			}
			return err
		})
		if err == nil {
			next = s.tableOf(saved, columns, parent)
		}
		return err
	}
	finish := func(err error) {
		if err != nil {
			s.refused(err, then)
			return
		}
		s.show(saved, next)
		s.refresh()
		d.Failed("The archive cannot be read", d.Read())
		d.UpdateMenus()
		d.Say("Saved: " + summary(saving) + ".")
		then()
	}
	// A component is read back in about a twentieth of the time that it takes to write.
	const readsPerWrite = 20
	if rows+s.grid.Table.Components()/readsPerWrite <= fewRows/2 && !slices.ContainsFunc(columns, table.Column.IsHeading) {
		finish(work(context.Background(), func(int, int, string) {}))
		return
	}
	s.desk.Run("Saving", work, finish)
}

func summary(s *table.Saving) string {
	var parts []string
	for i, count := range []int{s.Added, s.Edited, s.Moved, s.Deleted} {
		if count > 0 {
			parts = append(parts, record.KindComponent.Count(count)+" "+[]string{"added", "edited", "moved", "deleted"}[i])
		}
	}
	return strings.Join(parts, ", ")
}

func (s *Screen) refused(err error, then func()) {
	inRow, _ := errors.AsType[*table.RowError](err)
	faults, isFaulty := errors.AsType[record.Faults](err)
	switch {
	case inRow != nil && isFaulty:
		s.grid.Table.Refuse(inRow.Row, faults)
		s.refresh()
		s.desk.Say("Not saved. " + faults.Error())
	case errors.Is(err, store.ErrStale), errors.Is(err, store.ErrNotFound):
		before := s.resource
		s.read(func() {
			switch {
			case s.resource == before:
				s.desk.Failed("The grid was not saved", err)
			case len(s.grid.Table.Clashes()) > 0:
				s.save(then)
			default:
				s.desk.Tell("The resource has been changed", "Someone else has changed it since the grid was opened. "+
					"The grid now shows their work with yours, and nothing of yours is saved yet. Look it over, and save again.")
			}
		})
	default:
		s.desk.Failed("The grid was not saved", err)
	}
}

// HasDraft is part of desk.Drafter.
func (s *Screen) HasDraft() bool { return s.dirty }

// Leave is part of desk.Drafter.
func (s *Screen) Leave(then func()) { s.grid.commit(func() { s.askToSave(then) }) }

func (s *Screen) askToSave(then func()) {
	s.refresh()
	if !s.dirty {
		then()
		return
	}
	s.desk.Ask("Save your changes?", "The grid has not been saved: "+summary(s.grid.Table.Saving())+".",
		host.Answer{Label: "Save", Do: func() { s.save(then) }},
		host.Answer{Label: "Discard", Do: func() {
			s.grid.Table.Discard()
			s.refresh()
			then()
		}},
		host.Answer{Label: "Cancel"},
	)
}

// Drafts is part of desk.Drafter. The grid goes back and forth a step at a time.
func (s *Screen) Drafts() (revert, restore func()) {
	if _, typed := s.grid.typing(); typed || s.grid.Table.CanUndo() {
		revert = s.always((*table.Table).Undo)
	}
	if s.grid.Table.CanRedo() {
		restore = s.always((*table.Table).Redo)
	}
	return revert, restore
}
