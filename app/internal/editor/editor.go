// Package editor is the screen of an open record: its hierarchy beside its template.
package editor

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"fonds/app/internal/control"
	"fonds/app/internal/desk"
	"fonds/app/internal/hierarchy"
	"fonds/app/internal/host"
	"fonds/app/internal/templates"
	"fonds/record"
	"fonds/store"
)

// Editor shows one top-level record, and any one of its components at a time.
type Editor struct {
	desk    *desk.Desk
	opening desk.Opening

	// top is the top-level record, or zero until a new one is saved.
	top        record.ID
	repository record.ID
	// stored is the record on show as the archive has it, and draft as the user has left it.
	stored, draft record.Record
	steps         *desk.DraftSteps
	dirty         bool
	// inherited is what the draft last had from the records above it, which may since have been deleted.
	inherited record.Closure
	// above are those records, from the top down.
	above []record.ID
	// shown is the record that the template was last bound to, and number its place in the hierarchy.
	shown  record.ID
	number int
	// left is the record that was last saved on the way to another, and leftBy the change that did so.
	left   record.ID
	leftBy int64

	// tree is nil for a kind of record that has no components.
	tree      *hierarchy.Tree
	template  templates.Template
	templates map[templateKey]templates.Template
	// bound is the key of the template on show.
	bound templateKey

	title, state *control.Text
	notice       *control.Text
	arrows       arrows
	panes        panes
	buttons      host.Buttons
	pane         *fyne.Container
	content      fyne.CanvasObject
}

// New returns the screen for a record, or an error if it cannot be read.
func New(d *desk.Desk, opening desk.Opening) (*Editor, error) {
	e := &Editor{desk: d, opening: opening, templates: map[templateKey]templates.Template{}, pane: container.NewStack()}
	first := opening.New
	if first == nil {
		var err error
		first, err = d.Archive.Get(opening.ID)
		if err != nil {
			return nil, err
		}
	}
	e.stored, e.draft = first, record.Copy(first)
	e.shown = first.Control().ID
	e.forgetSteps()
	if opening.Draft != nil {
		e.draft, e.dirty = opening.Draft, true
		e.KeepDraft()
	}
	if first.Control().Kind.Child() != "" {
		e.tree = e.newTree()
	}
	e.content = e.layOut()
	return e, nil
}

// Content is part of desk.Screen.
func (e *Editor) Content() fyne.CanvasObject { return e.content }

// Focus is part of desk.Screen.
func (e *Editor) Focus() {
	if e.tree != nil && !e.isNew() {
		control.Focus(e.tree.List)
	} else if e.template != nil {
		e.template.Focus()
	}
}

// FocusOn gives the keyboard back to a field of the template, if that is still on show.
func (e *Editor) FocusOn(field control.Focusable) {
	if e.isInTemplate(field) {
		control.Focus(field)
	}
}

// Label is that of the record on show, as the user has left it.
func (e *Editor) Label() string { return e.draft.Label() }

// Showing is the record on show, or zero if that has not been saved.
func (e *Editor) Showing() record.ID { return e.shown }

func (e *Editor) meta() *record.Meta { return e.stored.Control() }
func (e *Editor) isNew() bool        { return e.meta().ID == 0 }

// topOf is the record whose hierarchy r is shown in. A container is shown alone.
func topOf(r record.Record) record.ID {
	if m := r.Control(); m.Kind.IsComponent() {
		return m.RootID
	}
	return r.Control().ID
}

// Reload is part of desk.Screen. Unsaved work is kept, whatever has become of the record.
func (e *Editor) Reload() {
	if e.dirty || e.isNew() && !e.hasLostParent() {
		e.reloadDraft()
		return
	}
	if e.left != 0 && e.desk.Steps.RedoID == e.leftBy {
		e.TurnTo(e.left) // so that the user sees what Undo has done
		e.desk.Arrived(false)
	}
	nearest := []record.ID{cmp.Or(e.meta().ID, e.meta().ParentID), e.top}
	if e.tree != nil && e.tree.Node(nearest[0]) != nil {
		nearest = e.tree.Nearest(nearest[0])
	}
	for _, id := range nearest {
		r, err := e.desk.Archive.Get(id)
		if errors.Is(err, store.ErrNotFound) || err == nil && e.top != 0 && topOf(r) != e.top {
			continue
		}
		if !e.desk.Failed("The record cannot be read", err) {
			e.readTop(topOf(r), func() { e.show(r, record.Copy(r)) })
			return
		}
		break
	}
	e.desk.Back()
}

// TurnTo makes the next Reload show another record, if it is still there. There must be no unsaved work.
func (e *Editor) TurnTo(id record.ID) {
	e.left = 0
	if r, err := e.desk.Archive.Get(id); err == nil {
		e.stored, e.draft, e.top = r, record.Copy(r), topOf(r)
		e.shown = id
	}
}

// hasLostParent reports whether the record on show is a component of one that has gone, as by an Undo.
func (e *Editor) hasLostParent() bool {
	if e.meta().ParentID == 0 {
		return false
	}
	_, err := e.desk.Archive.Get(e.meta().ParentID)
	return errors.Is(err, store.ErrNotFound)
}

// readTop reads the repository and the hierarchy of a top-level record, and then goes on.
func (e *Editor) readTop(top record.ID, then func()) {
	e.top, e.repository = top, e.meta().RepositoryID
	outline := func() *store.Node { return &store.Node{} }
	e.desk.Run("Opening the record", func(ctx context.Context, _ host.Report) error {
		if top == 0 {
			return nil
		}
		r, err := e.desk.Archive.Get(top)
		if err == nil && r.Control().RootID != 0 {
			r, err = e.desk.Archive.Get(r.Control().RootID)
		}
		if err == nil {
			e.repository = r.Control().RepositoryID
		}
		if err == nil && e.tree != nil {
			outline, err = e.tree.Read(ctx, e.desk.Archive, top)
		}
		return err
	}, func(err error) {
		if e.desk.Failed("The record cannot be read", err) {
			if !e.dirty {
				e.desk.Back()
			}
			return
		}
		if e.tree != nil {
			e.tree.ShowContainers, e.tree.Cut = e.desk.Repository(e.repository).ShowContainers, e.desk.Cut
			e.tree.AllowMoves(e.may(record.DataEntry))
			e.tree.Set(outline())
		}
		if top != 0 && e.opening.Visited != nil {
			e.opening.Visited(top)
		}
		then()
	})
}

// goTo shows another record of the same hierarchy or, with a fresh look at the archive, any at all.
func (e *Editor) goTo(id record.ID, afresh bool, then func()) {
	r, err := e.desk.Archive.Get(id)
	if e.desk.Failed("The record cannot be read", err) {
		return
	}
	show := func() {
		e.showAfresh(r)
		then()
	}
	if afresh {
		e.readTop(topOf(r), show)
	} else {
		show()
	}
}

// begin shows an unsaved record.
func (e *Editor) begin(r record.Record) {
	show := func() {
		e.showAfresh(r)
		e.template.Focus()
	}
	if r.Control().Kind.IsComponent() {
		show()
		return
	}
	e.stored = r
	e.readTop(0, show)
}

// showAfresh shows a record with no edits, and none to undo or redo.
func (e *Editor) showAfresh(r record.Record) {
	e.stored = r
	e.forgetSteps()
	e.show(r, record.Copy(r))
}

func (e *Editor) show(stored, draft record.Record) {
	e.stored, e.draft = stored, draft
	if closure, known := inherited(e.desk, draft); known {
		e.inherited = closure
	}
	if !record.Alike(e.steps.Stored, stored) {
		e.forgetSteps()
	}
	m, first := e.meta(), e.template == nil
	e.bindTemplate()
	if e.tree != nil {
		e.tree.RemoveUnsaved()
		if e.isNew() {
			e.tree.AddUnsaved(m.ParentID, e.opening.Before)
		}
		if !slices.Contains(e.tree.Selected(), m.ID) {
			e.tree.Select(m.ID)
		}
		e.number = e.tree.Number(m.ID)
		if m.ParentID == 0 || e.tree.Node(m.ParentID) != nil {
			e.above = e.tree.Lineage(m.ParentID)
		}
	}
	if earlier := e.shown; earlier != m.ID {
		e.shown = m.ID
		e.desk.Arrived(e.tree != nil && earlier != 0 && e.tree.AreNeighbours(earlier, m.ID))
	}
	e.edited()
	if first && e.desk.Top() == nil {
		e.Focus()
	}
	if first && e.opening.Undone != nil {
		e.resume(e.opening.Undone)
	}
}

// edited brings the bar, the menus and the tree in step with the draft.
func (e *Editor) edited() {
	e.noteStep()
	e.dirty = !record.Alike(e.draft, e.stored) || e.isNew() && e.opening.With != nil
	e.KeepDraft()
	label, noun := e.draft.Label(), e.meta().Kind.Noun()
	if e.tree != nil && e.isNew() && e.tree.Node(0) != nil {
		e.tree.Node(0).Label = label
		e.tree.List.Update()
	}
	switch {
	case e.meta().Kind.IsComponent() && e.tree.Node(e.top) != nil:
		label = e.tree.Node(e.top).Label
	case e.isNew():
		label = "New " + desk.Title(noun)
	}
	e.title.Set(label)
	state := ""
	switch {
	case !e.mayEdit():
		state = "Read only"
	case e.dirty:
		state = "Unsaved changes"
	case e.meta().Incomplete:
		state = "Incomplete"
	}
	e.state.Set(state)
	if e.notice.Visible() {
		e.updateNotice()
	}
	e.updateArrows()
	e.updatePreview()
	e.update()
}

func (e *Editor) update() {
	e.buttons.Update()
	e.desk.UpdateMenus()
}

func (e *Editor) may(level record.StaffLevel) bool { return e.desk.May(level, e.repository) }
func (e *Editor) mayEdit() bool                    { return e.desk.MayEdit(e.stored, e.repository) }
