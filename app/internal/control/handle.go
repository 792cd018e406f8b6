package control

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
)

// Handle is the icon at the end of a row. A click opens the row's menu, and a drag moves the row.
type Handle struct {
	widget.BaseWidget
	hinted
	Name    string
	tapped  func(under fyne.CanvasObject)
	dragged func(y float32, drop bool)
	y       float32
}

// NewHandle returns a handle. dragged is given heights in the window.
func NewHandle(name string, tapped func(under fyne.CanvasObject), dragged func(y float32, drop bool)) *Handle {
	h := &Handle{hinted: "Click for a menu, or drag to move the row", Name: name, tapped: tapped, dragged: dragged}
	h.ExtendBaseWidget(h)
	return h
}

// Tapped is part of fyne.Tappable.
func (h *Handle) Tapped(*fyne.PointEvent) { h.tapped(h) }

// Dragged is part of fyne.Draggable.
func (h *Handle) Dragged(event *fyne.DragEvent) {
	h.y = event.AbsolutePosition.Y
	h.dragged(h.y, false)
}

// DragEnd is part of fyne.Draggable.
func (h *Handle) DragEnd() { h.dragged(h.y, true) }

// Cursor is part of desktop.Cursorable.
func (h *Handle) Cursor() desktop.Cursor { return desktop.PointerCursor }

// CreateRenderer is part of fyne.Widget.
func (h *Handle) CreateRenderer() fyne.WidgetRenderer {
	return &actionRenderer{icon: widget.NewIcon(theme.MoreVerticalIcon())}
}
