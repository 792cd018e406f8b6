package rapid

import (
	"context"
	"errors"
	"time"

	"fonds/app/internal/desk"
	"fonds/app/internal/rapid/table"
	"fonds/app/internal/recovery"
	"fonds/record"
)

// unsaved is a grid's draft, as it is kept against a crash.
type unsaved struct {
	Resource record.ID
	UUID     string
	Draft    table.Draft
	// Details holds the Detail of changes, by their index.
	Details map[int]recovery.Snapshot
}

var kept = recovery.Register[unsaved]("grid")

func init() { kept.ReopenWith(reopen) }

// keep keeps a draft, or drops the kept one when there is nothing to save.
// One that is too large to encode at every keystroke is kept once a second.
func (s *Screen) keep(draft table.Draft) {
	const large = 200
	switch {
	case draft.IsEmpty():
		kept.Drop(s.desk, s.keepKey)
	case len(draft.Changes) <= large:
		s.keepNow(draft)
	case !s.keepDue:
		s.keepDue = true
		time.AfterFunc(time.Second, func() {
			s.desk.Post(func() {
				if s.keepDue = false; s.dirty {
					s.keepNow(s.draft())
				}
			})
		})
	}
}

func (s *Screen) keepNow(draft table.Draft) {
	work := &unsaved{Resource: s.resource.ID, UUID: s.resource.UUID, Draft: draft, Details: map[int]recovery.Snapshot{}}
	for i, change := range draft.Changes {
		if change.Detail != nil {
			work.Details[i] = recovery.Snap(change.Detail)
		}
	}
	kept.Keep(s.desk, s.keepKey, Name+": "+s.grid.Table.Parent().Label(), work)
}

func reopen(d *desk.Desk, work *unsaved) error {
	resource, err := d.Archive.Tree(context.Background(), work.Resource)
	if err == nil && resource.UUID != work.UUID {
		err = errors.New("its resource is no longer in the archive")
	}
	if err != nil {
		return err
	}
	for i := range work.Draft.Changes {
		if snapshot, detailed := work.Details[i]; detailed {
			detail, err := snapshot.Record(d.Archive)
			if err != nil {
				return err
			}
			work.Draft.Changes[i].Detail, _ = detail.(*record.Object)
		}
	}
	s := newScreen(d, resource, work.Draft.Parent)
	s.grid.Table.Restore(work.Draft)
	s.keepNow(s.draft())
	d.Push(s)
	return nil
}
