package richtext

import (
	"strings"

	"fyne.io/fyne/v2"

	"fonds/app/internal/richtext/document"
)

// copied is the markup of what was last copied here. The clipboard has only the words, for other programs.
var copied struct{ words, source string }

// Copy puts words on the clipboard, and keeps their markup for as long as they are there.
func Copy(words, source string) {
	copied.words, copied.source = words, source
	fyne.CurrentApp().Clipboard().SetContent(words)
}

// Copied returns the markup of what is on the clipboard, if that was copied here.
func Copied() (source string, ok bool) {
	lines := strings.NewReplacer("\r\n", "\n") // which some systems change
	if copied.source == "" || lines.Replace(fyne.CurrentApp().Clipboard().Content()) != lines.Replace(copied.words) {
		return "", false
	}
	return copied.source, true
}

func (e *Editor) copy() {
	if e.doc.IsPlain() {
		Copy(e.SelectedText(), "")
	} else {
		Copy(e.SelectedText(), e.doc.Copy())
	}
}

func (e *Editor) cut() {
	e.copy()
	e.Edit(func(d *document.Document) { d.Erase(d.Caret) })
}

func (e *Editor) paste() {
	source, ok := Copied()
	source = strings.TrimSuffix(source, "\r\n") // which ends a row of a grid
	switch {
	case ok && e.ShowsTags():
		e.Insert(source)
	case ok:
		e.Edit(func(d *document.Document) { d.Paste(source) })
	default:
		e.Insert(fyne.CurrentApp().Clipboard().Content())
	}
}

// Insert puts plain text in place of the selection. If it is prose in broken lines, Join Lines is offered.
func (e *Editor) Insert(text string) {
	from, _ := e.doc.Selection()
	e.Edit(func(d *document.Document) { d.Type(text) })
	if !e.Disabled() && e.doc.HasBrokenLines(from, e.doc.Caret) {
		e.pasted = &stretch{from, e.doc.Caret}
		e.redraw()
	}
}
