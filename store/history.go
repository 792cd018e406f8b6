package store

import (
	"context"
	"errors"
	"slices"
	"time"

	"fonds/internal/diff"
	"fonds/record"
	"fonds/store/internal/query"
	"fonds/store/internal/refusal"
)

// rowBefore is the value of past.after for a row as it was before the change.
const rowBefore = 0

// absentColumns, from after on, make the row of past which says that there was no row: the change brought a deleted record back.
const absentColumns = `2, id, kind, NULL, root_id, parent_id, 0, 0, '', '', '', '', uuid, 0, 0, '', 0, '', '', ''`

// Event is what a change did to a record.
type Event int

// The events.
const (
	Created Event = iota
	// Earliest stands for all that came before the history was cleared.
	Earliest
	Edited
	Deleted
	BroughtBack
)

// Difference is a field or sub-record in which two versions differ: its Label, and its text Before and After.
type Difference = diff.Difference

// Version is a record as one change left it.
type Version struct {
	Event Event
	// Change is the name of the change, if that is still known.
	Change string
	By     string
	At     time.Time
	// ByUndo says that the change was an Undo.
	ByUndo bool
	// Record is nil if the event is Deleted.
	Record record.Record
	// Differences are from the version before. The first version has all that it holds.
	Differences []Difference
}

// pastRow says that a change touched a record.
type pastRow struct {
	Version
	change int64
	after  int
}

// History returns the versions of a record, the latest first. A change that has been undone
// is there, and so is the Undo. Changes that only moved it among its siblings are left out.
func (a *Archive) History(ctx context.Context, id record.ID) ([]Version, error) {
	return read(ctx, a, func(s *session) ([]Version, error) {
		now, err := s.get(id)
		if err != nil {
			return nil, err
		}
		var versions []Version
		for _, touch := range s.touches(id) {
			v, before := touch.Version, record.Record(nil)
			if touch.after == rowBefore {
				before, err = s.before(touch.change, id)
				if err != nil {
					return nil, err
				}
			}
			v.Record = now
			switch {
			case now == nil:
				v.Event = Deleted
			case before == nil:
				v.Event = BroughtBack
			default:
				v.Event, v.Differences = Edited, append(s.moves(before, now), diff.Compare(before, now)...)
			}
			now = before
			if v.Event != Edited || len(v.Differences) > 0 {
				versions = append(versions, v)
			}
		}
		if now == nil {
			return versions, nil
		}
		return append(versions, s.firstVersion(now)), nil
	})
}

// touches lists the changes to a record, the latest first.
func (s *session) touches(id record.ID) []pastRow {
	return query.Rows(s.sql, func(p *pastRow) []any {
		return []any{&p.change, &p.after, &p.Change, &p.By, (*query.Time)(&p.At), &p.ByUndo}
	},
		`SELECT c.id, after, name, made_by, made_at, reverses IS NOT NULL FROM past p JOIN changes c ON c.id = change_id
		WHERE p.id = ? ORDER BY c.id DESC`, id)
}

func (s *session) firstVersion(r record.Record) Version {
	m := r.Control()
	empty := record.New(m.Kind)
	v := Version{Event: Earliest, By: m.ModifiedBy, At: m.Modified, Record: r, Differences: diff.Compare(empty, r)}
	names := query.Column[string](s.sql, `SELECT name FROM changes WHERE id = ? AND ? BETWEEN first_id AND last_id`, m.Version, m.ID)
	if len(names) > 0 {
		v.Event, v.Change = Created, names[0]
	}
	return v
}

// before reads a record as it was before a change. Its links show their targets as they last were.
func (s *session) before(change int64, id record.ID) (record.Record, error) {
	found, err := s.selectWhole(`past WHERE change_id = ? AND after = 0 AND id = ?`, change, id)
	if err != nil || len(found) == 0 {
		return nil, err
	}
	return found[0], s.attachLastKnown(found[0])
}

func (s *session) attachLastKnown(r record.Record) error {
	for _, link := range r.Links() {
		target, err := s.lastKnown(*link.ID)
		if err != nil {
			return err
		}
		if target != nil {
			link.Attach(target)
		}
	}
	return nil
}

// find is load, with nil for a record that is not there.
func (s *session) find(id record.ID) (record.Record, error) {
	r, err := s.load(id)
	if errors.Is(err, ErrNotFound) {
		return nil, nil
	}
	return r, err
}

// lastChange is the latest change to a record that history has, or zero.
func (s *session) lastChange(id record.ID) int64 {
	return query.Scalar[int64](s.sql, `SELECT change_id FROM past WHERE id = ? AND after = 0 ORDER BY change_id DESC LIMIT 1`, id)
}

// lastKnown returns a record as it is or, if it has been deleted, as it last was. It is nil if nothing is known.
func (s *session) lastKnown(id record.ID) (record.Record, error) {
	if r, err := s.find(id); r != nil || err != nil {
		return r, err
	}
	return s.before(s.lastChange(id), id)
}

func (s *session) lastKnownLabel(id record.ID) string {
	if r, err := s.lastKnown(id); err == nil && r != nil {
		return r.Label()
	}
	return "A deleted record"
}

// moves are the differences in where a record is.
func (s *session) moves(before, after record.Record) (found []Difference) {
	was, now := before.Control(), after.Control()
	if was.ParentID != now.ParentID {
		found = append(found, Difference{Label: "Part Of", Before: s.lastKnownLabel(was.ParentID), After: s.lastKnownLabel(now.ParentID)})
	}
	if was.RootID != now.RootID && (was.RootID != was.ParentID || now.RootID != now.ParentID) {
		found = append(found, Difference{Label: "Top-Level Record", Before: s.lastKnownLabel(was.RootID), After: s.lastKnownLabel(now.RootID)})
	}
	if was.RepositoryID != now.RepositoryID {
		found = append(found, Difference{Label: "Repository", Before: s.lastKnownLabel(was.RepositoryID), After: s.lastKnownLabel(now.RepositoryID)})
	}
	return found
}

// RestoreVersion gives a record the content of one of its versions, as a new change. The
// record stays where it is, and a member of staff keeps their password. It returns
// how many links were left out because what they pointed at has been deleted.
func (a *Archive) RestoreVersion(ctx context.Context, v Version) (lostLinks int, err error) {
	if v.Record == nil {
		return 0, refusal.Rule("The record had been deleted then. Choose another version.")
	}
	r := record.Copy(v.Record)
	err = a.Change(ctx, titled("Restore", r), func(tx *Tx) error {
		current, err := tx.load(r.Control().ID)
		if err != nil {
			return err
		}
		*r.Control() = *current.Control()
		if member, ok := r.(*record.Staff); ok {
			now, _ := current.(*record.Staff)
			member.PasswordHash = now.PasswordHash
		}
		lostLinks, err = tx.repairLinks(r, nil)
		if err != nil {
			return err
		}
		_, err = tx.save(r, func(r, earlier record.Record) error {
			// It may be as incomplete as it was then, but must not clash with the records of today.
			err := tx.check(r, earlier)
			faults, isFaulty := errors.AsType[record.Faults](err)
			if !isFaulty {
				return err
			}
			faults = faults.Beyond(r.Validate())
			if len(faults) > 0 {
				return refusal.New(faults, "That version cannot be restored as things are now. %v", faults)
			}
			return nil
		})
		return err
	})
	return lostLinks, err
}

// repairLinks fits the links of a record from the past to the archive as it is, and counts those that it drops.
// A box that has gone is made again, and what an Undo took away comes back. Links to the records in coming are left alone.
func (tx *Tx) repairLinks(r record.Record, coming map[record.ID]record.Record) (lost int, err error) {
	var gone []record.ID
	for _, link := range r.Links() {
		target := coming[*link.ID]
		if target == nil {
			target, err = tx.find(*link.ID)
			if err != nil {
				return 0, err
			}
		}
		if target == nil && slices.Contains(link.Kinds, record.KindContainer) {
			target, err = tx.boxLikeDeleted(*link.ID)
			if err != nil {
				return 0, err
			}
		}
		if target == nil {
			var itsLost int
			target, itsLost, err = tx.bringBackLinked(*link.ID)
			if err != nil {
				return 0, err
			}
			lost += itsLost
		}
		if target == nil {
			gone = append(gone, *link.ID)
			continue
		}
		link.Attach(target)
	}
	for _, id := range gone {
		record.Relink(r, id, nil)
	}
	return lost + len(gone), nil
}

// boxLikeDeleted returns an unsaved container like one that has been deleted, or nil.
func (tx *Tx) boxLikeDeleted(id record.ID) (record.Record, error) {
	box, err := tx.lastKnown(id)
	if box == nil || err != nil {
		return nil, err
	}
	*box.Control() = record.Meta{Kind: record.KindContainer}
	_, err = tx.repairLinks(box, nil)
	return box, err
}
