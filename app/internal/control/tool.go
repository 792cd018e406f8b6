package control

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"fonds/app/internal/look"
)

// hinted shows itself as the Hint while the pointer is over the widget that embeds it.
type hinted string

func (h hinted) MouseIn(*desktop.MouseEvent)  { Hint(string(h)) }
func (hinted) MouseMoved(*desktop.MouseEvent) {}
func (hinted) MouseOut()                      { Hint("") }

// Action is an icon inside a field. It can be clicked, and Tab passes it by.
type Action struct {
	widget.BaseWidget
	hinted
	Name   string
	icon   fyne.Resource
	tapped func()
}

// NewAction returns an icon for an Entry's ActionItem.
func NewAction(name string, icon fyne.Resource, tapped func()) *Action {
	a := &Action{hinted: hinted(name), Name: name, icon: icon, tapped: tapped}
	a.ExtendBaseWidget(a)
	return a
}

// Tapped is part of fyne.Tappable.
func (a *Action) Tapped(*fyne.PointEvent) { a.tapped() }

// Cursor is part of desktop.Cursorable.
func (a *Action) Cursor() desktop.Cursor { return desktop.DefaultCursor }

// CreateRenderer is part of fyne.Widget.
func (a *Action) CreateRenderer() fyne.WidgetRenderer {
	return &actionRenderer{icon: widget.NewIcon(a.icon)}
}

type actionRenderer struct {
	icon  *widget.Icon
	drawn fyne.Theme
}

func (r *actionRenderer) MinSize() fyne.Size {
	return fyne.NewSquareSize(theme.IconInlineSize() + 2*Gap)
}

func (r *actionRenderer) Layout(size fyne.Size) {
	side := theme.IconInlineSize()
	r.icon.Resize(fyne.NewSquareSize(side))
	r.icon.Move(fyne.NewPos((size.Width-side)/2, min(Gap, (size.Height-side)/2)))
}

// Refresh comes with every keystroke in the field, and redrawing an SVG is slow.
func (r *actionRenderer) Refresh() {
	if current := theme.Current(); current != r.drawn {
		r.drawn = current
		r.icon.Refresh()
	}
}

func (r *actionRenderer) Objects() []fyne.CanvasObject { return []fyne.CanvasObject{r.icon} }
func (r *actionRenderer) Destroy()                     {}

// Tool is a word above a field that can be clicked. Tab passes it by, since it has a shortcut.
type Tool struct {
	widget.BaseWidget
	Name string
	hinted
	text   *Text
	ground *Fill
	tapped func()
}

// NewTool returns a tool. The hint names its shortcut.
func NewTool(name, hint string, tapped func()) *Tool {
	t := &Tool{Name: name, hinted: hinted(hint), text: NewText(name), ground: NewFill(theme.ColorNameSelection, ""), tapped: tapped}
	t.ground.Hidden = true
	t.text.Colour, t.text.SizeName, t.text.Whole = theme.ColorNameHyperlink, look.LabelSize, true
	t.ExtendBaseWidget(t)
	return t
}

// Set changes the word.
func (t *Tool) Set(name string) {
	t.Name = name
	t.text.Set(name)
}

// Light shows whether what the tool does is in force.
func (t *Tool) Light(on bool) { Reveal(t.ground, on) }

// Tapped is part of fyne.Tappable.
func (t *Tool) Tapped(*fyne.PointEvent) { t.tapped() }

// Cursor is part of desktop.Cursorable.
func (t *Tool) Cursor() desktop.Cursor { return desktop.PointerCursor }

// CreateRenderer is part of fyne.Widget.
func (t *Tool) CreateRenderer() fyne.WidgetRenderer {
	return widget.NewSimpleRenderer(container.NewStack(t.ground, Pad(Gap, 0, t.text)))
}
