package richtext

import (
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"fonds/app/internal/control"
)

// clicks counts the presses in one place, since fyne.DoubleTappable delays every single click.
type clicks struct {
	count int
	at    fyne.Position
	when  time.Time
	// first is what the latest press selected, which a drag keeps.
	first stretch
	// pressing is set while a press gives the field the keyboard, when the page must not move under the pointer.
	pressing bool
	hinted   bool
}

func (c *clicks) press(at fyne.Position) {
	const pause, reach = 400 * time.Millisecond, 4
	if time.Since(c.when) > pause || max(at.X-c.at.X, c.at.X-at.X, at.Y-c.at.Y, c.at.Y-at.Y) > reach {
		c.count = 0
	}
	c.count, c.at, c.when = c.count%3+1, at, time.Now()
}

// MouseDown is part of desktop.Mouseable.
func (e *Editor) MouseDown(event *desktop.MouseEvent) {
	e.clicks.pressing = true
	e.takeKeyboard()
	e.clicks.pressing = false
	if e.OnClick != nil {
		e.OnClick()
	}
	p := e.laidOut().placeAt(event.Position)
	from, to := e.doc.Selection()
	switch {
	case event.Button != desktop.MouseButtonPrimary:
		if p.at < from || p.at > to {
			e.selectRange(p.at, p.at)
		}
	case event.Modifier&fyne.KeyModifierShift != 0:
		e.clicks.count, e.clicks.first = 1, stretch{e.doc.Anchor, e.doc.Anchor}
		e.extendTo(event.Position)
	default:
		e.clicks.press(event.Position)
		e.clicks.first = e.unitAt(event.Position)
		e.extendTo(event.Position)
	}
}

// unitAt is the place, word or paragraph at a point, as the number of clicks asks.
func (e *Editor) unitAt(point fyne.Position) stretch {
	at := e.laidOut().placeAt(point).at
	unit := stretch{at, at}
	switch e.clicks.count {
	case 2:
		cell, _ := e.layout.cellAt(point)
		unit.from, unit.to = e.doc.WordAt(cell)
	case 3:
		unit.from, unit.to = e.doc.ParagraphAt(at)
	}
	return unit
}

func (e *Editor) extendTo(point fyne.Position) {
	first, unit := e.clicks.first, e.unitAt(point)
	if unit.from < first.from {
		e.selectRange(first.to, unit.from)
	} else {
		e.selectRange(first.from, max(first.to, unit.to))
	}
	e.atLineEnd = e.clicks.count > 1 || e.layout.placeAt(point).atLineEnd
}

// MouseUp is part of desktop.Mouseable. It opens the tag under a click with Ctrl, and an object under any click.
func (e *Editor) MouseUp(event *desktop.MouseEvent) {
	// A margin would move a line from under the second press of a double click.
	fyne.Do(func() { e.revealWith(0) })
	cell, over := e.laidOut().cellAt(event.Position)
	if !over || event.Button != desktop.MouseButtonPrimary || e.doc.Anchor != e.doc.Caret {
		return
	}
	span, found := e.doc.TagOver(cell)
	switch {
	case found && span.IsObject():
		e.selectRange(span.From, span.To)
		fyne.Do(e.Tag) // later, since Fyne ends a click by taking the keyboard from whatever has popped up
	case found && event.Modifier&fyne.KeyModifierShortcutDefault != 0:
		e.selectRange(max(cell, span.From+1), max(cell, span.From+1))
		fyne.Do(e.Tag)
	}
}

// Dragged is part of fyne.Draggable.
func (e *Editor) Dragged(event *fyne.DragEvent) {
	// The event's own position does not allow for the page having scrolled.
	e.extendTo(event.AbsolutePosition.Subtract(fyne.CurrentApp().Driver().AbsolutePositionForObject(e)))
	e.revealWith(0)
}

// DragEnd is part of fyne.Draggable.
func (e *Editor) DragEnd() {}

// TappedSecondary is part of fyne.SecondaryTappable.
func (e *Editor) TappedSecondary(event *fyne.PointEvent) {
	e.host.PopUp(event.AbsolutePosition, e.commands()...)
}

// Cursor is part of desktop.Cursorable.
func (e *Editor) Cursor() desktop.Cursor { return desktop.TextCursor }

// MouseIn is part of desktop.Hoverable.
func (e *Editor) MouseIn(event *desktop.MouseEvent) { e.MouseMoved(event) }

// MouseMoved says what the tag under the pointer is.
func (e *Editor) MouseMoved(event *desktop.MouseEvent) {
	cell, over := e.laidOut().cellAt(event.Position)
	span, found := e.doc.TagOver(cell)
	if !over || !found {
		e.MouseOut()
		return
	}
	e.clicks.hinted = true
	control.Hint(describe(span.Node))
}

// MouseOut is part of desktop.Hoverable.
func (e *Editor) MouseOut() {
	if e.clicks.hinted {
		e.clicks.hinted = false
		control.Hint("")
	}
}
