package control

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"fonds/app/internal/look"
)

// The spaces between things.
const (
	Tight float32 = 2
	Gap   float32 = 6
	Wide  float32 = 12
)

// measured remembers what a layout was last given. Fyne lays a container out
// again when a child's minimum size changes, but forgets to if a later sibling's
// child changes in the same frame; it does ask for MinSize on every frame.
type measured struct {
	size  fyne.Size
	least []fyne.Size
}

// gone is the minimum size of a hidden object.
var gone = fyne.NewSize(-1, -1)

// measure takes the objects' minimum sizes again, and reports whether they have changed since a layout.
func (m *measured) measure(objects []fyne.CanvasObject) (changed bool) {
	changed = len(m.least) != len(objects)
	if changed {
		m.least = make([]fyne.Size, len(objects))
	}
	for i, o := range objects {
		least := gone
		if o.Visible() {
			least = o.MinSize()
		}
		changed = changed || least != m.least[i]
		m.least[i] = least
	}
	return changed && !m.size.IsZero()
}

// column gives each object its width before asking its height, so that wrapped text gets the room it needs.
type column struct {
	measured
	gap float32
}

// Column stacks objects from the top.
func Column(gap float32, objects ...fyne.CanvasObject) *fyne.Container {
	return container.New(&column{gap: gap}, objects...)
}

func (c *column) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	c.size = size
	y := float32(0)
	for _, o := range objects {
		if !o.Visible() {
			continue
		}
		if o.Size().Width != size.Width {
			o.Resize(fyne.NewSize(size.Width, o.MinSize().Height))
		}
		o.Resize(fyne.NewSize(size.Width, o.MinSize().Height))
		o.Move(fyne.NewPos(0, y))
		y += o.Size().Height + c.gap
	}
}

func (c *column) MinSize(objects []fyne.CanvasObject) (size fyne.Size) {
	if c.measure(objects) {
		c.Layout(objects, c.size)
	}
	for _, least := range c.least {
		if least != gone {
			size.Width, size.Height = max(size.Width, least.Width), size.Height+least.Height+c.gap
		}
	}
	return fyne.NewSize(size.Width, max(0, size.Height-c.gap))
}

type row struct {
	measured
	gap     float32
	weights []float32
}

// Row sets objects side by side. One with a weight shares the spare width in that
// proportion; one with a weight of zero, or none, takes what it needs.
func Row(gap float32, weights []float32, objects ...fyne.CanvasObject) *fyne.Container {
	return container.New(&row{gap: gap, weights: weights}, objects...)
}

func (r *row) weight(i int) float32 {
	if i < len(r.weights) {
		return r.weights[i]
	}
	return 0
}

func (r *row) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	r.size = size
	widths := make([]float32, len(objects))
	spare, total := size.Width+r.gap, float32(0)
	for i, o := range objects {
		if !o.Visible() {
			continue
		}
		if r.weight(i) == 0 {
			widths[i] = o.MinSize().Width
		}
		spare, total = spare-r.gap-widths[i], total+r.weight(i)
	}
	x := float32(0)
	for i, o := range objects {
		if !o.Visible() {
			continue
		}
		if r.weight(i) > 0 {
			widths[i] = float32(int(max(0, spare) * r.weight(i) / total))
		}
		o.Move(fyne.NewPos(x, 0))
		o.Resize(fyne.NewSize(widths[i], size.Height))
		x += widths[i] + r.gap
	}
}

func (r *row) MinSize(objects []fyne.CanvasObject) (size fyne.Size) {
	if r.measure(objects) {
		r.Layout(objects, r.size)
	}
	for _, least := range r.least {
		if least != gone {
			size.Width, size.Height = size.Width+least.Width+r.gap, max(size.Height, least.Height)
		}
	}
	return fyne.NewSize(max(0, size.Width-r.gap), size.Height)
}

// Bar is a row in which the first object takes the spare width.
func Bar(objects ...fyne.CanvasObject) *fyne.Container { return Row(Gap, []float32{1}, objects...) }

// Pad leaves room around an object.
func Pad(horizontal, vertical float32, o fyne.CanvasObject) *fyne.Container {
	return Inset(horizontal, vertical, horizontal, vertical, o)
}

// AtLeast gives an object a smallest size.
func AtLeast(width, height float32, o fyne.CanvasObject) *fyne.Container {
	return container.New(atLeast{size: fyne.NewSize(width, height)}, o)
}

// Roomy is AtLeast for a size that grows and shrinks with the text.
func Roomy(width, height float32, o fyne.CanvasObject) *fyne.Container {
	return container.New(atLeast{size: fyne.NewSize(width, height), scaled: true}, o)
}

type atLeast struct {
	size   fyne.Size
	scaled bool
}

func (atLeast) Layout(objects []fyne.CanvasObject, size fyne.Size) { objects[0].Resize(size) }

func (a atLeast) MinSize(objects []fyne.CanvasObject) fyne.Size {
	if a.scaled {
		a.size = fyne.NewSize(look.Scaled(a.size.Width), look.Scaled(a.size.Height))
	}
	return layout.NewStackLayout().MinSize(objects).Max(a.size)
}

// Space is nothing, for taking up spare room.
func Space() fyne.CanvasObject { return &fyne.Container{} }

// Relayout lays a container out again without redrawing all that is in it, as Refresh would.
func Relayout(c *fyne.Container) {
	c.Layout.Layout(c.Objects, c.Size())
	canvas.Refresh(c)
}

// Reveal shows or hides an object.
func Reveal(o fyne.CanvasObject, visible bool) {
	switch {
	case visible == o.Visible():
	case visible:
		o.Show()
	default:
		o.Hide()
	}
}

// Fill is a rectangle in the theme's colours.
type Fill struct {
	widget.BaseWidget
	colour, border fyne.ThemeColorName
	shape          canvas.Rectangle
}

// NewFill returns a rectangle. With a border it has round corners.
func NewFill(colour, border fyne.ThemeColorName) *Fill {
	f := &Fill{colour: colour, border: border}
	f.ExtendBaseWidget(f)
	return f
}

// On puts an object on a coloured ground.
func On(colour fyne.ThemeColorName, o fyne.CanvasObject) *fyne.Container {
	return container.NewStack(NewFill(colour, ""), o)
}

// Refresh takes the colours from the theme again.
func (f *Fill) Refresh() {
	if f.colour != "" {
		f.shape.FillColor = theme.Color(f.colour)
	}
	if f.border != "" {
		f.shape.StrokeColor, f.shape.StrokeWidth, f.shape.CornerRadius = theme.Color(f.border), 1, theme.InputRadiusSize()
	}
	f.shape.Refresh()
}

// SetBorder changes the colour of the border.
func (f *Fill) SetBorder(border fyne.ThemeColorName) {
	if border != f.border {
		f.border = border
		f.Refresh()
	}
}

// CreateRenderer is part of fyne.Widget.
func (f *Fill) CreateRenderer() fyne.WidgetRenderer {
	f.Refresh()
	return widget.NewSimpleRenderer(&f.shape)
}

// Inset leaves room on some sides of an object.
func Inset(left, top, right, bottom float32, o fyne.CanvasObject) *fyne.Container {
	return container.New(layout.NewCustomPaddedLayout(top, bottom, left, right), o)
}

// Frame lays out a body and a bar, with no room between. The bar is at the foot, or at the Head.
type Frame struct{ Head bool }

// Layout is part of fyne.Layout.
func (f Frame) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	body, bar := objects[0], objects[1]
	bar.Resize(fyne.NewSize(size.Width, bar.MinSize().Height))
	body.Resize(size.SubtractWidthHeight(0, bar.Size().Height))
	if f.Head {
		body.Move(fyne.NewPos(0, bar.Size().Height))
	} else {
		bar.Move(fyne.NewPos(0, body.Size().Height))
	}
}

// MinSize is part of fyne.Layout.
func (Frame) MinSize(objects []fyne.CanvasObject) fyne.Size { return new(column).MinSize(objects) }

// Between gives the middle the height that a top and a bottom, either of which may be nil, leave.
// Tab goes through them from the top down, whereas in container.NewBorder it starts in the middle.
func Between(top, middle, bottom fyne.CanvasObject) *fyne.Container {
	objects := slices.DeleteFunc([]fyne.CanvasObject{top, middle, bottom}, func(o fyne.CanvasObject) bool { return o == nil })
	return container.New(layout.NewBorderLayout(top, bottom, nil, nil), objects...)
}
