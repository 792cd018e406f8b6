// Package richtext is the field in which titles, notes and cells are edited as they look.
package richtext

import (
	"strings"
	"unicode"

	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"fonds/app/internal/control"
	"fonds/app/internal/host"
	"fonds/app/internal/richtext/document"
)

// Editor is a field for mixed content or plain text. It is as tall as its text, and leaves scrolling to its Page.
type Editor struct {
	widget.DisableableWidget
	// Name is the label of the field.
	Name        string
	PlaceHolder string
	// Unlabelled says that there is no label over the field, beside which its tools could stand.
	Unlabelled bool
	// Rows is the least height, in lines.
	Rows int
	// Page, if set, is what the field scrolls in. It follows the caret, and only the lines in its view are drawn.
	Page *container.Scroll
	// Owner, if set, has the keyboard in place of the field and passes keys on. The field then shows no tools.
	Owner control.Focusable

	// OnChanged is given the source after each edit.
	OnChanged func(string)
	// OnTag asks which tag is to go around the selection, or what is to become of the one at the caret.
	OnTag            func()
	OnFocus, OnClick func()

	host    *host.Host
	element string
	doc     *document.Document
	layout  layout
	view    view
	tools   *tools
	history history
	clicks  clicks

	focused, shift bool
	// atLineEnd says that a caret where a line wraps is on the upper line.
	atLineEnd bool
	// column is the x that Up and Down keep to, or nil before the first of them.
	column *float32
	// pasted is what the latest edit put in, if that was prose in broken lines.
	pasted *stretch
}

type stretch struct{ from, to int }

// New returns a field for the content of an EAD element, or for plain text if that is "".
// A field for one line wraps, and passes Enter on.
func New(h *host.Host, name, element string, oneLine bool) *Editor {
	e := &Editor{Name: name, Rows: 1, host: h}
	e.ExtendBaseWidget(e)
	e.Reset(element, oneLine)
	return e
}

// Reset empties the field and makes it one for another kind of text.
func (e *Editor) Reset(element string, oneLine bool) {
	e.element, e.doc, e.history = element, document.Read("", element), history{}
	e.doc.OneLine = oneLine
	e.settle()
}

// Text is the source. Until there is an edit, it is exactly what was loaded.
func (e *Editor) Text() string { return e.doc.Source() }

// Words is the text as it shows.
func (e *Editor) Words() string { return e.doc.Words(0, e.doc.Len()) }

// SelectedText is the selected words. Fyne lets a disabled widget that has this method take the keyboard and copy.
func (e *Editor) SelectedText() string { return e.doc.Words(e.doc.Selection()) }

// IsOneLine reports whether Enter is passed on.
func (e *Editor) IsOneLine() bool { return e.doc.OneLine }

// Document is what the field shows. Change it only within Edit.
func (e *Editor) Document() *document.Document { return e.doc }

// Load shows text that did not come from the keyboard, so OnChanged is not called.
func (e *Editor) Load(text string) {
	e.history = history{}
	if text == e.Text() {
		return
	}
	was := e.doc
	e.doc = e.read(text)
	if text == strings.TrimSpace(was.Source()) { // as after a save
		e.doc.Select(was.Anchor, was.Caret)
	}
	e.settle()
}

// Retrace is Load for the text from before or after an edit. The caret goes to what has changed.
func (e *Editor) Retrace(text string) {
	e.history = history{}
	e.retrace(text)
	e.settle()
}

func (e *Editor) retrace(text string) {
	earlier := e.Text()
	if strings.TrimRightFunc(text, unicode.IsSpace) == text {
		earlier = strings.TrimRightFunc(earlier, unicode.IsSpace)
	}
	if text != e.Text() {
		e.doc = e.read(text)
		e.doc.SelectChange(e.read(earlier))
	}
}

func (e *Editor) read(text string) *document.Document {
	element := e.element
	if e.ShowsTags() {
		element = ""
	}
	d := document.Read(text, element)
	d.OneLine = e.doc.OneLine
	return d
}

// Edit makes a change to the document, as one step.
func (e *Editor) Edit(change func(*document.Document)) { e.edit(otherEdit, change) }

func (e *Editor) edit(kind editKind, change func(*document.Document)) {
	if e.Disabled() {
		return
	}
	before := e.Text()
	e.history.begin(kind, e.doc)
	change(e.doc)
	e.history.end(before, e.doc)
	e.changed(before)
}

func (e *Editor) changed(before string) {
	e.settle()
	if text := e.Text(); text != before && e.OnChanged != nil {
		e.OnChanged(text)
	}
	e.Reveal()
}

// settle follows any change to the text or the selection.
func (e *Editor) settle() {
	e.atLineEnd, e.column, e.pasted = false, nil, nil
	e.redraw()
}

func (e *Editor) selectRange(anchor, caret int) {
	e.doc.Select(anchor, caret)
	e.history.last = otherEdit
	e.settle()
}

// SelectAll selects the text, so that typing replaces it.
func (e *Editor) SelectAll() { e.selectRange(0, e.doc.Len()) }

// ToEnd puts the caret after the text.
func (e *Editor) ToEnd() { e.selectRange(e.doc.Len(), e.doc.Len()) }

func (e *Editor) takeKeyboard() {
	if e.Owner != nil {
		control.Focus(e.Owner)
	} else {
		control.Focus(e)
	}
}

// FocusGained is part of fyne.Focusable.
func (e *Editor) FocusGained() {
	e.focused, e.shift = true, false
	e.redraw()
	if e.OnFocus != nil {
		e.keepingPlace(e.OnFocus)
	}
}

// FocusLost is part of fyne.Focusable.
func (e *Editor) FocusLost() {
	e.focused, e.shift = false, false
	e.redraw()
}
