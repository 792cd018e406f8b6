package editor

import (
	"fonds/app/internal/desk"
	"fonds/app/internal/form"
	"fonds/record"
)

// Top is the top-level record that is open, or zero until a new one is saved.
func (e *Editor) Top() record.ID { return e.top }

// forgetSteps makes Undo begin from the record as it is stored.
func (e *Editor) forgetSteps() { e.steps = &desk.DraftSteps{Stored: record.Copy(e.stored)} }

// noteStep follows every edit.
func (e *Editor) noteStep() {
	var edit form.Edit
	if sheet, ok := e.template.(form.Retracer); ok {
		edit = sheet.LastEdit()
	}
	if e.steps.Note(e.draft, edit) {
		e.steps.Archive = e.desk.Steps
	}
}

// Drafts is part of desk.Drafter. While nothing is unsaved, whatever was done to the archive since the last step comes first.
func (e *Editor) Drafts() (revert, restore func()) {
	archive := e.desk.Steps
	if e.steps.CanUndo() && (e.dirty || archive.UndoID == e.steps.Archive.UndoID) {
		revert = e.undo
	}
	if e.steps.CanRedo() && (e.dirty || !e.steps.Overtaken(archive)) {
		restore = e.redo
	}
	return revert, restore
}

// StepNames completes “Undo …” and “Redo …” for Drafts.
func (e *Editor) StepNames() (undo, redo string) { return e.steps.Names() }

func (e *Editor) undo() {
	edit, draft := e.steps.Undo()
	// What is to be done with the first save belongs to this screen, and could not be opened again.
	if !e.steps.CanUndo() && e.opening.With == nil {
		e.desk.Undone = e.steps
	}
	e.retrace(edit, draft)
}

func (e *Editor) redo() { e.retrace(e.steps.Redo()) }

func (e *Editor) retrace(edit form.Edit, draft record.Record) {
	e.steps.Archive = e.desk.Steps
	show := func() { e.show(e.stored, draft) }
	if sheet, ok := e.template.(form.Retracer); ok {
		sheet.Retrace(edit, show)
	} else {
		show()
	}
}

// Resume redoes the first of the undone edits to a record that is no longer on show. current is the screen on top.
func Resume(d *desk.Desk, current desk.Screen, steps *desk.DraftSteps) {
	if e, ok := current.(*Editor); ok && e.top != 0 && e.top == topOf(steps.Stored) {
		e.resume(steps)
		return
	}
	d.Open(desk.Opening{New: record.Copy(steps.Stored), Undone: steps})
}

func (e *Editor) resume(steps *desk.DraftSteps) {
	e.steps = steps
	e.show(record.Copy(steps.Stored), record.Copy(steps.Stored))
	e.redo()
}
