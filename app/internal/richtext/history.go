package richtext

import (
	"slices"

	"fonds/app/internal/richtext/document"
)

// editKind tells the edits that run together into one step of Undo.
type editKind int

const (
	otherEdit editKind = iota
	typingWord
	typingSpace
	erasingOne
)

// mostSteps bounds the memory that Undo takes.
const mostSteps = 300

// history is the field's own Undo. Each step is a whole source.
type history struct {
	done, undone []string
	// last is the kind of the latest edit, unless the caret has been moved since.
	last editKind
	// continues says that the latest edit was more of the one before it.
	continues bool
	// noted says that the step in hand is in done.
	noted bool
}

// begin comes before an edit. A step is a word with the spaces after it, typed or erased.
func (h *history) begin(kind editKind, d *document.Document) {
	follows := kind == h.last || kind == typingSpace && h.last == typingWord
	h.continues = follows && kind != otherEdit && d.Anchor == d.Caret
	h.last, h.noted = kind, h.noted && h.continues
}

func (h *history) end(before string, d *document.Document) {
	if before == d.Source() || h.noted {
		return
	}
	h.done, h.undone, h.noted = append(h.done, before), nil, true
	if len(h.done) > mostSteps {
		h.done = slices.Delete(h.done, 0, 1)
	}
}

// Continues reports whether the latest edit typed or erased more of the same word as the one before it.
func (e *Editor) Continues() bool { return e.history.continues }

// step is Undo or Redo: it takes a source from one stack, and leaves the present one on the other.
func (e *Editor) step(from, to *[]string) {
	if len(*from) == 0 || e.Disabled() {
		return
	}
	before, last := e.Text(), len(*from)-1
	e.retrace((*from)[last])
	*from, *to = (*from)[:last], append(*to, before)
	e.history.last, e.history.continues = otherEdit, false
	e.changed(before)
}
