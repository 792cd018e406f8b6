package editor

import (
	"fyne.io/fyne/v2"

	"fonds/app/internal/control"
	"fonds/app/internal/form"
	"fonds/app/internal/templates"
	"fonds/record"
)

// templateKey holds all that makes one template differ from another.
type templateKey struct {
	kind         record.Kind
	repository   record.ID
	version      int64
	editable     bool
	repositories int
}

func (e *Editor) templateKey() templateKey {
	repository := e.desk.Repository(e.repository)
	key := templateKey{e.meta().Kind, repository.ID, repository.Version, e.mayEdit(), len(e.desk.Repositories)}
	if key.kind == record.KindRepository {
		key.version = 0 // its own template does not depend on its settings
	}
	return key
}

// bindTemplate shows the draft. A template that replaces one for the same kind of record opens at the same tab.
func (e *Editor) bindTemplate() {
	key := e.templateKey()
	if e.templates[key] == nil {
		e.templates[key] = templates.New(e.desk, e.repository, templates.Editing{
			Draft: func() record.Record { return e.draft }, Source: func() record.ID { return e.opening.Source }, Changed: e.edited,
		})
	}
	earlier, _ := e.template.(form.Tabbed)
	replaced := key != e.bound && key.kind == e.bound.kind
	if key != e.bound {
		e.template, e.bound = e.templates[key], key
		control.Swap(e.pane, e.template.Content())
	}
	var known record.Faults
	if !e.isNew() {
		known = e.desk.Faults(e.draft)
	}
	e.template.Bind(e.draft, known)
	if now, ok := e.template.(form.Tabbed); ok && replaced {
		now.ShowTab(earlier.Tab())
	}
}

// keepKeyboard follows a step to another record. The keyboard stays in the field that it was in, or else goes to the first of the tab.
func (e *Editor) keepKeyboard() {
	canvas := e.desk.Window.Canvas()
	field, ok := canvas.Focused().(control.Focusable)
	if !ok || !e.isInTemplate(field) {
		e.template.Turn(0)
		return
	}
	if text, ok := field.(interface{ ToEnd() }); ok {
		text.ToEnd()
	}
	// A field that is entered afresh selects its choice, so that typing replaces it.
	canvas.Unfocus()
	canvas.Focus(field)
}

func (e *Editor) isInTemplate(o fyne.CanvasObject) bool {
	driver := fyne.CurrentApp().Driver()
	at := driver.AbsolutePositionForObject(o)
	left := driver.AbsolutePositionForObject(e.pane).X
	_, isButton := o.(*control.Button)
	return !isButton && !at.IsZero() && at.X >= left && at.X < left+e.pane.Size().Width
}
