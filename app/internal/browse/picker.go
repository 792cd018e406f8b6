package browse

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"fonds/app/internal/control"
	"fonds/app/internal/desk"
	"fonds/app/internal/host"
	"fonds/record"
)

// Picker describes a choice among records.
type Picker struct {
	Title, Button string
	// About goes above the list, and Empty in place of no rows.
	About, Empty string
	Kind         record.Kind
	Records      []record.Record
	Many         bool
}

// Pick asks for one record, or several, from a list that sorts and filters.
func Pick(d *desk.Desk, p Picker, picked func([]record.Record)) {
	t := NewTable(d, p.Kind)
	t.List.Single, t.List.Empty = !p.Many, p.Empty
	t.Set(p.Records)
	top := control.Column(control.Gap, control.Bar(t.Filter, control.NewButton("Columns…", nil, t.Arrange)))
	if p.About != "" {
		top.Objects = append([]fyne.CanvasObject{control.Paragraph(p.About)}, top.Objects...)
	}
	dialog := &host.Dialog{Title: p.Title, Width: 900, Height: 520, Content: container.NewBorder(top, nil, nil, nil, t.List)}
	d.Offer(dialog, p.Button, func() bool {
		if selected := t.Selected(); len(selected) > 0 {
			dialog.Close()
			picked(selected)
		}
		return false
	})
	t.List.OnActivate = func(int) { dialog.OnEnter() }
	t.OnChanged = func() { dialog.AllowEnter(len(t.List.Selected()) > 0) }
	t.OnChanged()
	control.Focus(t.Filter)
}
