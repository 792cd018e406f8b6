package rows

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/theme"

	"fonds/app/internal/control"
	"fonds/app/internal/look"
)

// CreateRenderer is part of fyne.Widget.
func (l *List) CreateRenderer() fyne.WidgetRenderer {
	l.empty.Colour = look.Muted
	l.empty.Wrap = l.Fit == 0
	if l.empty.Wrap {
		l.empty.Align = fyne.TextAlignCenter
	}
	r := &listRenderer{l, control.NewFill(theme.ColorNameInputBackground, "")}
	r.background.Hidden, l.frame.Hidden = l.Bare, l.Bare
	return r
}

type listRenderer struct {
	list       *List
	background *control.Fill
}

func (r *listRenderer) MinSize() fyne.Size {
	l := r.list
	lines := 3
	if l.Fit > 0 {
		lines = max(1, min(l.Count(), l.Fit))
	}
	return fyne.NewSize(4*Height(), l.headerHeight()+float32(lines)*Height()+2)
}

func (r *listRenderer) Layout(size fyne.Size) {
	r.background.Resize(size)
	r.list.frame.Resize(size)
	r.list.Update()
	r.list.Reveal(r.list.wanted)
}

func (r *listRenderer) Refresh() {
	l := r.list
	for _, o := range []fyne.CanvasObject{r.background, l.frame, l.empty} {
		o.Refresh()
	}
	l.arrange()
	l.header.update(true)
	l.surface.draw(true)
}

func (r *listRenderer) Objects() []fyne.CanvasObject {
	return []fyne.CanvasObject{r.background, r.list.header, r.list.body, r.list.empty, r.list.frame}
}

func (r *listRenderer) Destroy() {}

// arrange sizes the parts for the number of rows there are now.
func (l *List) arrange() {
	inner, top := l.Size().SubtractWidthHeight(2, 2), l.headerHeight()
	control.Reveal(l.header, top > 0)
	l.header.Move(fyne.NewPos(1, 1))
	l.header.Resize(fyne.NewSize(inner.Width, top))

	var content fyne.CanvasObject = l.surface
	l.scroll.Content = l.surface
	if l.scrolls() {
		content = l.scroll
	}
	l.body.Objects = []fyne.CanvasObject{content}
	l.body.Move(fyne.NewPos(1, 1+top))
	l.body.Resize(inner.SubtractWidthHeight(0, top))
	control.Relayout(l.body)
	if full := l.surface.MinSize().Max(l.body.Size()); l.scrolls() && full != l.surface.Size() {
		l.surface.Resize(full)
		l.scrollTo(l.scroll.Offset.Y)
		l.scroll.Refresh()
	}

	control.Reveal(l.empty, l.Count() == 0)
	l.empty.Set(l.Empty)
	if l.Fit > 0 {
		l.empty.Move(fyne.NewPos(inset, 1))
		l.empty.Resize(fyne.NewSize(inner.Width-2*inset, Height()))
	} else {
		l.empty.Move(fyne.NewPos(inner.Width/8, inner.Height*0.35))
		l.empty.Resize(fyne.NewSize(inner.Width*3/4, 3*Height()))
	}
	canvas.Refresh(l.frame)
}
