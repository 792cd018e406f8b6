package desk

import (
	"slices"

	"fonds/app/internal/form"
	"fonds/record"
	"fonds/store"
)

// mostDraftSteps bounds the memory that Undo takes. Beyond it, the earliest steps become one.
const mostDraftSteps = 1000

// DraftSteps are the unsaved edits of one record, for Undo and Redo. Each step is a whole
// copy of the draft, so they depend on no widget.
type DraftSteps struct {
	// Stored is the record that the edits began from.
	Stored record.Record
	// Archive is where the archive's own Undo stood when a step was last made, undone or redone.
	Archive store.Steps

	steps []draftStep
	done  int
	// open says that the latest step can still take more of the same word.
	open bool
}

type draftStep struct {
	edit   form.Edit
	result record.Record
}

func (s *DraftSteps) current() record.Record {
	if s.done == 0 {
		return s.Stored
	}
	return s.steps[s.done-1].result
}

// Note makes a step of an edit, and reports whether it did: an edit may leave the draft as it was.
func (s *DraftSteps) Note(draft record.Record, edit form.Edit) bool {
	s.open = s.open && edit.Extends(s.steps[s.done-1].edit)
	if record.Alike(draft, s.current()) {
		return false
	}
	if s.open {
		s.done--
	}
	s.steps = s.steps[:s.done]
	// A choice that is typed over with itself comes to nothing.
	s.open = !record.Alike(draft, s.current())
	if s.open {
		s.steps = append(s.steps, draftStep{edit, record.Copy(draft)})
	}
	if len(s.steps) > mostDraftSteps {
		s.steps = slices.Delete(s.steps, 0, 1)
		s.steps[0].edit.Name = ""
	}
	s.done = len(s.steps)
	return true
}

// CanUndo reports whether there is a step to take back.
func (s *DraftSteps) CanUndo() bool { return s.done > 0 }

// CanRedo reports whether a step has been taken back.
func (s *DraftSteps) CanRedo() bool { return s.done < len(s.steps) }

// Overtaken reports whether a saved change has been undone since the last step, and so is to be redone first.
func (s *DraftSteps) Overtaken(now store.Steps) bool {
	return now.RedoID != 0 && now.RedoID != s.Archive.RedoID
}

// Names completes “Undo …” and “Redo …”. A name is empty if there is no such step, or it has none.
func (s *DraftSteps) Names() (undo, redo string) {
	if s.CanUndo() {
		undo = s.steps[s.done-1].edit.Name
	}
	if s.CanRedo() {
		redo = s.steps[s.done].edit.Name
	}
	return undo, redo
}

// Undo takes back a step, and returns its edit and a draft that is as it was before that.
func (s *DraftSteps) Undo() (form.Edit, record.Record) {
	s.done--
	s.open = false
	return s.steps[s.done].edit, record.Copy(s.current())
}

// Redo takes a step again, and returns its edit and a draft that is as it was after that.
func (s *DraftSteps) Redo() (form.Edit, record.Record) {
	s.done++
	s.open = false
	return s.steps[s.done-1].edit, record.Copy(s.current())
}

// UndoneDraft returns the unsaved edits that were last undone to the first, if Redo has come
// back to them, and otherwise nil. They outlive their screen, which one more Undo may have closed.
func (d *Desk) UndoneDraft() *DraftSteps {
	s := d.Undone
	if s == nil || s.CanUndo() || !s.CanRedo() || s.Archive.UndoID != d.Steps.UndoID || s.Overtaken(d.Steps) {
		return nil
	}
	return s
}
