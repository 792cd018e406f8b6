package editor

import (
	"errors"
	"reflect"
	"slices"

	"fonds/app/internal/control"
	"fonds/record"
	"fonds/store"
)

// Overtaken says what has happened in the archive that keeps the unsaved edits from being saved as they are, or returns "".
func (e *Editor) Overtaken() string {
	if !e.dirty {
		return ""
	}
	current, err := e.desk.Archive.Get(e.meta().ID)
	switch {
	case e.isNew() && e.hasLostParent():
		return "What it was being added to has been deleted. Save offers to bring that back."
	case e.isNew():
	case errors.Is(err, store.ErrNotFound):
		return "It has been deleted since you began. Save offers to bring it back."
	case err == nil && current.Control().Version != e.meta().Version:
		return "It has been changed since you began. Save puts the two versions together."
	}
	for _, link := range e.draft.Links() {
		if *link.ID == 0 || link.Target == nil {
			continue
		}
		if _, err := e.desk.Archive.Get(*link.ID); errors.Is(err, store.ErrNotFound) {
			return "“" + link.Target.Label() + "” has been deleted or merged. Remove the link to it before you save."
		}
	}
	return ""
}

func (e *Editor) updateNotice() {
	overtaken := e.Overtaken()
	e.notice.Set("Your edits to this record are still here. " + overtaken)
	control.Reveal(e.notice, overtaken != "")
}

// DependsOn reports whether the draft is of one of some records, is inside one, or links to one.
func (e *Editor) DependsOn(ids []record.ID) bool {
	needed := append([]record.ID{e.meta().ID, e.repository}, e.above...)
	for _, link := range e.draft.Links() {
		needed = append(needed, *link.ID)
	}
	return slices.ContainsFunc(needed, func(id record.ID) bool { return slices.Contains(ids, id) })
}

// reloadDraft shows the unsaved work in the archive as it is now, and says if a change has overtaken it.
func (e *Editor) reloadDraft() {
	e.followMove()
	e.refreshLinks()
	show := func() {
		e.show(e.stored, record.Copy(e.draft))
		e.updateNotice()
	}
	top := topOf(e.stored)
	if _, err := e.desk.Archive.Get(top); top != 0 && e.template != nil && errors.Is(err, store.ErrNotFound) {
		show() // beside the hierarchy as it last was
		return
	}
	e.readTop(top, show)
}

// followMove finds a component that has been moved, perhaps to another resource.
func (e *Editor) followMove() {
	m := e.meta()
	if !m.Kind.IsComponent() {
		return
	}
	parent := m.ParentID
	if current, err := e.desk.Archive.Get(m.ID); err == nil {
		parent = current.Control().ParentID
	}
	holder, err := e.desk.Archive.Get(parent)
	if err != nil {
		return
	}
	for _, r := range []record.Record{e.stored, e.draft} {
		r.Control().ParentID, r.Control().RootID = parent, topOf(holder)
	}
}

// refreshLinks brings the names, boxes and so on that the draft links to up to date. It changes
// them in place, since the stored record and the steps of Undo share them.
func (e *Editor) refreshLinks() {
	// A box that the draft does not share with the stored record may have edits of its own.
	added := slices.DeleteFunc(e.draft.Links(), func(link record.Link) bool { return slices.Contains(link.Kinds, record.KindContainer) })
	for _, link := range append(e.stored.Links(), added...) {
		if *link.ID == 0 || link.Target == nil {
			continue
		}
		if current, err := e.desk.Archive.Get(*link.ID); err == nil && !record.Alike(current, link.Target) {
			reflect.ValueOf(link.Target).Elem().Set(reflect.ValueOf(current).Elem())
		}
	}
}
