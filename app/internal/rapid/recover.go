package rapid

import (
	"errors"
	"time"

	"fonds/app/internal/desk"
	"fonds/app/internal/rapid/table"
	"fonds/app/internal/recovery"
	"fonds/record"
	"fonds/store"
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
// One that is too large to encode at every keystroke is encoded once a second, off the UI thread.
func (s *Screen) keep(draft table.Draft) {
	switch {
	case draft.IsEmpty():
		s.keepings++
		kept.Drop(s.desk, s.keepKey)
	case len(draft.Changes) <= fewRows:
		s.keepings++
		kept.Keep(s.desk, s.keepKey, titleUnder(s.grid.Table.Parent()), unsavedOf(s.resource, draft))
	case !s.keepDue:
		s.keepDue = true
		time.AfterFunc(time.Second, func() { s.desk.Post(s.keepLarge) })
	}
}

func (s *Screen) keepLarge() {
	s.keepDue = false
	if !s.dirty {
		return
	}
	s.keepings++
	resource, draft, title, turn := s.resource, s.draft(), titleUnder(s.grid.Table.Parent()), s.keepings
	go func() {
		keep := kept.Encode(s.desk, s.keepKey, title, unsavedOf(resource, draft))
		s.desk.Post(func() {
			if s.keepings == turn {
				keep()
			}
		})
	}()
}

func unsavedOf(resource *record.Object, draft table.Draft) *unsaved {
	work := &unsaved{Resource: resource.ID, UUID: resource.UUID, Draft: draft, Details: map[int]recovery.Snapshot{}}
	for i, change := range draft.Changes {
		if change.Detail != nil {
			work.Details[i] = recovery.Snap(change.Detail)
		}
	}
	return work
}

func reopen(d *desk.Desk, work *unsaved) error {
	resource, err := store.Get[*record.Object](d.Archive, work.Resource)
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
	s := newScreen(d, resource)
	kept.Keep(d, s.keepKey, titleUnder(resource), work) // the old copy goes before a long grid has opened
	s.open(work.Draft, func(err error) {
		d.Failed("The grid cannot be opened", err)
		d.Say("The work is kept, and will be offered again when the archive is next opened.")
	})
	return nil
}
