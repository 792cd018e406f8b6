package reporting

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"fonds/app/internal/control"
	"fonds/app/internal/look"
	"fonds/internal/base/xslices"
	"fonds/reports/tabular"
)

// shares gives each count as a share of the largest. Bars are never scaled by extent, since units differ.
func shares(totals []tabular.Total) []float32 {
	most := 1
	for _, t := range totals {
		most = max(most, t.Count)
	}
	return xslices.Map(totals, func(t tabular.Total) float32 { return float32(t.Count) / float32(most) })
}

// length is a share of some room. Anything above nothing stays visible.
func length(share, room float32) float32 {
	if share == 0 {
		return 0
	}
	return max(2, share*room)
}

// bars draws a bar for each total, between its label and some words. Those take the given widths, where a bar has 1.
func bars(totals []tabular.Total, labelWidth, wordsWidth float32, words func(tabular.Total) string) fyne.CanvasObject {
	if len(totals) == 0 {
		return nil
	}
	lines := control.Column(control.Gap)
	for i, share := range shares(totals) {
		drawn := container.New(bar(share), control.NewFill(look.Panel, ""), control.NewFill(theme.ColorNamePrimary, ""))
		lines.Add(control.Row(8, []float32{labelWidth, 1, wordsWidth}, control.NewText(totals[i].Label), drawn, small(words(totals[i]))))
	}
	return lines
}

// bar lays out a track, and a fill over this share of it.
type bar float32

func (bar) MinSize([]fyne.CanvasObject) fyne.Size { return fyne.Size{} }

func (b bar) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	const thickness = 12
	for i, share := range []float32{1, float32(b)} {
		objects[i].Move(fyne.NewPos(0, (size.Height-thickness)/2))
		objects[i].Resize(fyne.NewSize(length(share, size.Width), thickness))
	}
}

// columns draws a column for each total, with its count above and its label below.
func columns(totals []tabular.Total, hint func(tabular.Total) string) fyne.CanvasObject {
	if len(totals) == 0 {
		return nil
	}
	c := &columnChart{shares: shares(totals), axis: control.NewFill(theme.ColorNameInputBorder, "")}
	objects := []fyne.CanvasObject{c.axis}
	for _, t := range totals {
		part := column{control.NewFill(theme.ColorNamePrimary, ""), small(t.CountText()), small(t.Label), newHintArea(hint(t))}
		part.count.Align, part.count.Whole, part.count.Colour = fyne.TextAlignCenter, true, theme.ColorNameForeground
		part.label.Align, part.label.Whole = fyne.TextAlignCenter, true
		c.columns, objects = append(c.columns, part), append(objects, part.fill, part.count, part.label, part.hintArea)
	}
	return container.New(c, objects...)
}

type column struct {
	fill         *control.Fill
	count, label *control.Text
	hintArea     *hintArea
}

// columnChart lays out columns on an axis, with as many of their labels and counts as there is room for.
type columnChart struct {
	shares  []float32
	columns []column
	axis    *control.Fill
}

func (*columnChart) MinSize([]fyne.CanvasObject) fyne.Size { return fyne.NewSize(0, 90) }

func (c *columnChart) Layout(_ []fyne.CanvasObject, size fyne.Size) {
	const widest, ends = 72, 12 // the ends leave room for a label that is wider than its column
	text := c.columns[0].label.MinSize()
	slot := max(1, min(widest, (size.Width-2*ends)/float32(len(c.columns))))
	floor := size.Height - text.Height - control.Tight
	every := 1 + int((text.Width+control.Gap)/slot)
	c.axis.Move(fyne.NewPos(0, floor))
	c.axis.Resize(fyne.NewSize(size.Width, 1))
	put := func(o fyne.CanvasObject, middle, top float32, size fyne.Size) {
		o.Move(fyne.NewPos(middle-size.Width/2, top))
		o.Resize(size)
	}
	// Labels are counted back from the latest, which always has one, as does the first.
	for i, part := range c.columns {
		middle, height := ends+slot*(float32(i)+0.5), length(c.shares[i], floor-text.Height)
		put(part.fill, middle, floor-height, fyne.NewSize(0.72*slot, height))
		put(part.count, middle, floor-height-text.Height, part.count.MinSize())
		put(part.label, middle, floor+control.Tight, part.label.MinSize())
		put(part.hintArea, middle, 0, fyne.NewSize(slot, size.Height))
		control.Reveal(part.count, c.shares[i] == 1 || height > 0 && part.count.MinSize().Width <= slot)
		control.Reveal(part.label, i == 0 || i >= every && (len(c.columns)-1-i)%every == 0)
	}
}

// hintArea is an empty area that puts words in the status line while the pointer is on it.
type hintArea struct {
	widget.BaseWidget
	hint string
}

func newHintArea(hint string) *hintArea {
	h := &hintArea{hint: hint}
	h.ExtendBaseWidget(h)
	return h
}

func (h *hintArea) CreateRenderer() fyne.WidgetRenderer {
	return widget.NewSimpleRenderer(control.Space())
}
func (h *hintArea) MouseIn(*desktop.MouseEvent)    { control.Hint(h.hint) }
func (h *hintArea) MouseMoved(*desktop.MouseEvent) {}
func (h *hintArea) MouseOut()                      { control.Hint("") }
