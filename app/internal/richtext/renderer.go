package richtext

import (
	"math"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/theme"

	"fonds/app/internal/control"
	"fonds/app/internal/look"
)

// view is what the field last drew.
type view struct {
	painter
	// fresh says that it still stands, for the heights that are in band.
	fresh bool
	band  band
	// path is the containers from the Page's content down to the field.
	path []*fyne.Container

	frame, caret canvas.Rectangle
	blink        *fyne.Animation
}

// laidOut returns the layout, brought up to date. Until the field has a width, nothing wraps.
func (e *Editor) laidOut() *layout {
	padding := theme.InnerPadding()
	right := e.Size().Width - padding
	if right <= padding {
		right = math.MaxFloat32
	}
	e.layout.update(e.doc, fyne.NewPos(padding, padding), right)
	return &e.layout
}

// redraw is cheap: the drawing waits until Fyne asks for it.
func (e *Editor) redraw() {
	e.view.fresh = false
	e.restartBlink()
	e.updateTools()
	canvas.Refresh(e)
}

// restartBlink keeps the caret lit while the user is busy. It stays lit after a
// while too, since each blink paints the whole window.
func (e *Editor) restartBlink() {
	const blinks = 10
	v := &e.view
	if v.blink != nil {
		v.blink.Stop()
	}
	v.caret.Hidden, v.blink = false, nil
	if e.focused && !e.Disabled() {
		v.blink = fyne.NewAnimation(blinks*time.Second, func(done float32) {
			if dark := int(done*blinks*2)%2 == 1; dark != v.caret.Hidden {
				v.caret.Hidden = dark
				canvas.Refresh(e)
			}
		})
		v.blink.Curve = fyne.AnimationLinear
		v.blink.Start()
	}
}

func (e *Editor) draw(within band) {
	v, l := &e.view, e.laidOut()
	v.layout, v.ink, v.fresh, v.band = l, theme.ColorNameForeground, true, within
	if e.Disabled() {
		v.ink = look.Muted
	}
	v.clear()
	e.drawFrame()
	var selected stretch
	if e.focused {
		selected.from, selected.to = e.doc.Selection()
	}
	for _, r := range l.rules {
		if within.meets(r.y, r.height) {
			v.shape(r.x, r.y, r.width, r.height, theme.Color(theme.ColorNameSeparator))
		}
	}
	for _, m := range l.markers {
		if within.meets(m.y, l.fonts.height) {
			v.write(m.text, m.x-l.fonts.width(m.text, 0), m.y, 0, look.Muted)
		}
	}
	for _, n := range l.lines {
		if within.meets(n.y, l.fonts.height) {
			v.line(n, selected)
		}
	}
	if e.doc.Len() == 0 && e.PlaceHolder != "" {
		text := control.Fit(e.PlaceHolder, e.Size().Width-2*l.corner.X, l.fonts.size, fyne.TextStyle{})
		v.write(text, l.corner.X, l.corner.Y, 0, theme.ColorNamePlaceHolder)
	}
	if e.focused && !e.Disabled() {
		v.caret.FillColor = theme.Color(theme.ColorNamePrimary)
		v.caret.Move(l.position(e.caret()).SubtractXY(1, 0))
		v.caret.Resize(fyne.NewSize(2, l.fonts.height))
		v.objects = append(v.objects, &v.caret)
	}
	if e.showsTools() && e.placeTools(within) {
		v.objects = append(v.objects, e.tools)
	}
}

// drawFrame matches that of Fyne's own fields.
func (e *Editor) drawFrame() {
	size, border := e.Size(), theme.InputBorderSize()
	colour := theme.ColorNameInputBorder
	switch {
	case e.Disabled():
		colour = theme.ColorNameDisabled
	case e.focused:
		colour = theme.ColorNamePrimary
	}
	frame := &e.view.frame
	e.view.objects = append(e.view.objects, frame)
	frame.FillColor = theme.Color(theme.ColorNameInputBackground)
	frame.Move(fyne.NewSquareOffsetPos(border / 2))
	frame.Resize(size.SubtractWidthHeight(border+0.5, border+0.5))
	frame.StrokeColor, frame.StrokeWidth, frame.CornerRadius = theme.Color(colour), border, theme.InputRadiusSize()
}

// CreateRenderer is part of fyne.Widget.
func (e *Editor) CreateRenderer() fyne.WidgetRenderer { return renderer{e} }

type renderer struct{ editor *Editor }

func (r renderer) MinSize() fyne.Size {
	l := r.editor.laidOut()
	least := l.corner.Y + float32(r.editor.Rows)*l.fonts.height
	return fyne.NewSize(3*l.fonts.size, max(l.bottom, least)+l.corner.Y)
}

func (r renderer) Layout(fyne.Size) { r.editor.view.fresh = false }

func (r renderer) Refresh() {
	if r.editor.tools != nil {
		r.editor.tools.Refresh()
	}
	r.editor.redraw()
}

// Objects is asked for with every frame, which is the only notice that the field gets of having been scrolled or moved.
func (r renderer) Objects() []fyne.CanvasObject {
	e := r.editor
	if within := e.inView(); !e.view.fresh || within != e.view.band {
		e.draw(within)
	}
	return e.view.objects
}

func (r renderer) Destroy() {}
