package editor

import (
	"errors"
	"fmt"

	"fonds/app/internal/desk"
	"fonds/app/internal/recovery"
	"fonds/record"
	"fonds/store"
)

// keptDraft is what outlives a crash. With the record that the edits began
// from, they can be told from any that others have made in the meantime.
type keptDraft struct {
	Stored recovery.Snapshot `json:"stored"`
	Draft  recovery.Snapshot `json:"draft"`
	Source record.ID         `json:"source,omitempty"`
	Before record.ID         `json:"before,omitempty"`
	// Inherited keeps the draft closed if what it was in has gone by the time that it is recovered.
	Inherited record.Closure `json:"inherited,omitzero"`
}

var keptDrafts = recovery.Register[keptDraft]("record")

func init() { keptDrafts.ReopenWith(reopen) }

func (e *Editor) draftKey() string { return fmt.Sprintf("%p", e) }

// KeepDraft brings the copy that is kept against a crash in step with the draft, and with any dialogs over it.
func (e *Editor) KeepDraft() {
	key := e.draftKey()
	e.desk.AsIfAccepted(func() {
		if !e.dirty && record.Alike(e.draft, e.stored) {
			keptDrafts.Drop(e.desk, key)
			return
		}
		title := "Changes to the "
		if e.isNew() {
			title = "New "
		}
		title += e.meta().Kind.Noun() + " “" + e.draft.Label() + "”"
		keptDrafts.Keep(e.desk, key, title, &keptDraft{recovery.Snap(e.stored), recovery.Snap(e.draft), e.opening.Source, e.opening.Before, e.inherited})
	})
}

// inherited is the closure that a record has from outside itself. It is known only while what the record is in is there.
func inherited(d *desk.Desk, r record.Record) (closure record.Closure, known bool) {
	o, isObject := r.(*record.Object)
	if !isObject {
		return closure, true
	}
	found, err := d.Archive.Inherited(o)
	return found.Closure, err == nil
}

func reopen(d *desk.Desk, kept *keptDraft) error {
	base, baseErr := kept.Stored.Record(d.Archive)
	draft, draftErr := kept.Draft.Record(d.Archive)
	current, err := kept.Stored.Stored(d.Archive)
	err = errors.Join(baseErr, draftErr, err)
	if err != nil {
		return err
	}
	wasStored := base.Control().ID != 0
	switch m := draft.Control(); {
	case current == nil:
		if err := makeNew(d, draft, kept.Inherited); err != nil {
			return err
		}
		base = record.New(m.Kind)
		*base.Control() = *m
	case current.Control().Version == m.Version:
		base = current
		fallthrough
	default:
		for _, r := range []record.Record{base, draft} {
			r.Control().RootID, r.Control().ParentID = current.Control().RootID, current.Control().ParentID
		}
	}
	opening := desk.Opening{New: base, Draft: draft}
	if _, err := d.Archive.Get(kept.Source); err == nil && !wasStored {
		opening = spawning(opening, kept.Source)
	}
	if kept.Before != 0 {
		opening = placing(opening, draft.Control().Kind, kept.Before)
	}
	d.Open(opening)
	if wasStored && current == nil {
		d.Tell("This record is no longer in the archive", "What you had typed has been opened as a new record.")
	}
	return nil
}

// makeNew turns a record that is no longer in the archive into one that can be added, as closed as it was.
func makeNew(d *desk.Desk, r record.Record, wasInherited record.Closure) error {
	m := r.Control()
	*m = record.Meta{Kind: m.Kind, RepositoryID: m.RepositoryID, RootID: m.RootID, ParentID: m.ParentID}
	if m.RepositoryID != 0 {
		m.RepositoryID = d.Repository(m.RepositoryID).ID
	}
	if m.RootID != 0 && !findParent(d, m) {
		return errors.New("what it was part of has been deleted. Bring that back from Deleted Records in the Archive menu, then try again")
	}
	if o, isObject := r.(*record.Object); isObject {
		now, _ := inherited(d, o)
		o.Close(wasInherited.Beyond(now))
	}
	return nil
}

// findParent keeps a component's parent if that is still there, and otherwise takes its root.
func findParent(d *desk.Desk, m *record.Meta) bool {
	for _, id := range []record.ID{m.ParentID, m.RootID} {
		if parent, err := store.Get[*record.Object](d.Archive, id); err == nil && store.CanHold(parent, m.Kind) == nil {
			m.ParentID, m.RootID = parent.ID, parent.Top()
			return true
		}
	}
	return false
}
