package store

import (
	"context"
	"errors"
	"fmt"
	"hash/fnv"
	"path/filepath"
	"slices"
	"strings"

	"fonds/internal/wording"
	"fonds/record"
	"fonds/store/internal/alike"
	"fonds/store/internal/query"
	"fonds/store/internal/refusal"
	"fonds/store/internal/threeway"
)

// CheckInOptions says how to check a field copy in.
type CheckInOptions struct {
	// Winners settles conflicts by their keys, and Prefer all the others.
	Winners map[string]Side
	Prefer  Side
	// DryRun only finds out what would happen.
	DryRun bool
}

// FieldChange is what a check-in does to one record.
type FieldChange struct {
	// Action is "Added", "Brought back", "Edited", "Moved", "Edited and moved" or "Deleted".
	Action string
	Kind   record.Kind
	// Within is the label of the top-level record that it is part of, if any.
	Label, Within string
}

// CheckIn tells what a check-in did, or would do.
type CheckIn struct {
	Origin Origin
	// NothingNew says that the archive has had all of the copy's work already.
	NothingNew bool
	// Done says that the archive was changed. It is not while any conflict is unsettled.
	Done bool
	// Conflicts has settled ones too. Settling one can bring up another.
	Conflicts []Conflict
	// Changes counts an unsettled conflict as won by the archive.
	Changes []FieldChange
	// Remarks tell of what was settled without asking, and of what needs a look.
	Remarks []string
}

// Unsettled counts the conflicts that have no winner.
func (c *CheckIn) Unsettled() int {
	return len(slices.DeleteFunc(slices.Clone(c.Conflicts), func(c Conflict) bool { return c.Winner != Undecided }))
}

// Summary counts the changes: "2 added, 1 deleted".
func (c *CheckIn) Summary() string {
	var parts []string
	for _, action := range []string{"added", "brought back", "edited", "moved", "deleted"} {
		others := func(change FieldChange) bool { return !strings.Contains(strings.ToLower(change.Action), action) }
		if count := len(slices.DeleteFunc(slices.Clone(c.Changes), others)); count > 0 {
			parts = append(parts, wording.Count(count, "record")+" "+action)
		}
	}
	if parts == nil {
		return "no records changed"
	}
	return strings.Join(parts, ", ")
}

// CheckIn merges the work in a field copy into the archive, as one change. The copy is left as it is, and can be worked on further.
func (a *Archive) CheckIn(ctx context.Context, path string, options CheckInOptions) (*CheckIn, error) {
	name := filepath.Base(path)
	c := &checkin{options: options, report: &CheckIn{}}
	err := a.Change(ctx, "Check In “"+strings.TrimSuffix(name, Extension)+"”", func(tx *Tx) (err error) {
		c.Tx = tx
		if err := errors.Join(tx.require(record.Archivist, 0), tx.notFieldCopy("Check in to")); err != nil {
			return err
		}
		if c.copy, err = readFieldCopy(ctx, path); err != nil {
			return err
		}
		if err := c.run(); err != nil {
			return err
		}
		if options.DryRun || c.report.NothingNew || c.report.Unsettled() > 0 {
			return errDryRun
		}
		return c.saveReceipt()
	})
	if err != nil && !errors.Is(err, errDryRun) {
		return nil, err
	}
	c.report.Remarks = append(c.report.Remarks, a.TakeRemarks()...)
	c.report.Done = err == nil
	return c.report, nil
}

// checkin is one check-in being made.
type checkin struct {
	*Tx
	copy    *fieldCopy
	options CheckInOptions
	report  *CheckIn
	// receipt starts as that of the check-in before, and becomes this one's.
	receipt receipt
}

func (c *checkin) run() error {
	c.report.Origin = *c.copy.Origin
	identity, err := query.Scalar[string](c.sql, `SELECT archive FROM identity`)
	if err != nil {
		return err
	}
	if identity != c.copy.identity {
		return refusal.New(ErrNotFieldCopy, "%s is a field copy of another archive, called “%s”. Check it in there.", filepath.Base(c.copy.path), c.copy.Archive)
	}
	base, err := c.lastState()
	if err != nil || c.report.NothingNew {
		return err
	}
	c.noteState()
	in, lists, err := c.align(base)
	if err != nil {
		return err
	}
	if err := c.carryClosure(in); err != nil {
		return err
	}
	plan := threeway.Merge(in)
	c.receipt.NoteIDs, c.report.Remarks = plan.NoteIDs, append(c.report.Remarks, plan.Remarks...)
	if err := c.apply(plan, in.Main); err != nil {
		return err
	}
	if err := c.review(plan, in); err != nil {
		return err
	}
	back := &revival{Tx: c.Tx, coming: map[record.ID]record.Record{}}
	for _, w := range plan.Writes {
		id := w.Control().ID
		c.closing.arrivals = append(c.closing.arrivals, id)
		if w.New && id < c.firstID {
			back.coming[id] = w.Record
		}
	}
	if err := back.markAbsent(); err != nil {
		return err
	}
	return c.mergeLists(lists)
}

// judge notes a conflict, and returns its winner. A choice holds only for what was shown when it was made.
func (c *checkin) judge(conflict Conflict) Side {
	shown := fnv.New64a()
	fmt.Fprintf(shown, "%q %q", conflict.Archive, conflict.Field)
	conflict.Key += fmt.Sprintf(" %x", shown.Sum64())
	if conflict.Winner = c.options.Winners[conflict.Key]; conflict.Winner == Undecided {
		conflict.Winner = c.options.Prefer
	}
	c.report.Conflicts = append(c.report.Conflicts, conflict)
	return conflict.Winner
}

func (c *checkin) remark(format string, args ...any) {
	c.report.Remarks = append(c.report.Remarks, fmt.Sprintf(format, args...))
}

// apply carries out a plan. main is the archive's records as they were.
func (c *checkin) apply(plan threeway.Plan, main threeway.Snapshot) error {
	tops := map[record.ID]record.Record{}
	for id, e := range main {
		tops[id] = e.Record
	}
	for _, w := range plan.Writes {
		tops[w.Control().ID] = w.Record
	}
	account := func(action string, r record.Record) error {
		m := r.Control()
		change := FieldChange{Action: action, Kind: m.Kind, Label: r.Label()}
		if m.RootID != 0 {
			change.Within = tops[m.RootID].Label()
		}
		if action != "" {
			c.report.Changes = append(c.report.Changes, change)
		}
		err := c.require(record.Archivist, tops[m.Top()].Control().RepositoryID)
		if was := main[m.ID]; was != nil && err == nil {
			err = c.require(record.Archivist, main[was.Control().Top()].Control().RepositoryID)
		}
		return err
	}
	for _, w := range plan.Writes {
		if err := account(actionOf(w), w.Record); err != nil {
			return err
		}
	}
	for _, id := range plan.Deletes {
		if err := account("Deleted", main[id].Record); err != nil {
			return err
		}
	}
	slices.SortStableFunc(plan.Writes, func(a, b threeway.Write) int { return byLinkOrder(a, b) })
	for _, w := range plan.Writes {
		if err := c.write(w, main[w.Control().ID]); err != nil {
			return err
		}
	}
	for top, last := range plan.Counters {
		c.lastAnchor[top] = last
	}
	return c.erase(plan.Deletes)
}

func actionOf(w threeway.Write) string {
	switch {
	case w.Restored:
		return "Brought back"
	case w.New:
		return "Added"
	case w.Edited && w.Moved:
		return "Edited and moved"
	case w.Edited:
		return "Edited"
	case w.Moved:
		return "Moved"
	}
	return ""
}

func (c *checkin) write(w threeway.Write, stored *threeway.Entry) error {
	m := w.Control()
	switch {
	case !w.Rewritten:
		return c.setPositions(m.ParentID, []record.ID{m.ID}, []int64{w.Position})
	case w.New:
	case !w.Edited:
		c.stamp(w.Record)
	case m.Modified.Before(stored.Control().Modified):
		m.Modified = c.now // it holds the archive's later work too
	}
	if err := c.put(w.Record, w.Position, w.New); err != nil {
		return err
	}
	if !w.New && alike.IsHeading(w.Record) && w.Label() != stored.Label() {
		return c.reindexUsers(m.ID)
	}
	return nil
}
