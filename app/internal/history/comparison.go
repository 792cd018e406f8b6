// Package history shows the past of records: their versions, what has been
// deleted, and the two versions that a stale save has to choose between.
package history

import (
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"

	"fonds/app/internal/control"
	"fonds/app/internal/look"
	"fonds/app/internal/readingroom/page"
	"fonds/app/internal/rows"
	"fonds/reports/guide"
	"fonds/store"
)

func when(t time.Time) string { return t.Local().Format("2006-01-02 15:04") }

// comparison lists differences a line each, over the two texts of the one that is selected.
type comparison struct {
	differences []store.Difference

	list    *rows.List
	panes   [2]*Pane
	content fyne.CanvasObject
}

func newComparison(left, right string) *comparison {
	c := &comparison{}
	c.list = rows.New("Differences", func() int { return len(c.differences) }, c.row)
	c.list.Columns = []rows.Column{{Title: "Field", Weight: 1.3}, {Title: left, Weight: 2}, {Title: right, Weight: 2}}
	c.list.OnSelect = c.showSelected
	c.panes = [2]*Pane{NewPane(left), NewPane(right)}
	c.content = container.NewGridWithRows(2, c.list, control.Row(control.Gap, []float32{1, 1}, c.panes[0].Content, c.panes[1].Content))
	return c
}

func (c *comparison) show(differences []store.Difference) {
	c.differences = differences
	c.list.Update()
	c.choose(0)
}

func (c *comparison) choose(row int) {
	c.list.Select(row)
	c.list.Reveal(row)
	c.showSelected()
}

func (c *comparison) row(i int) rows.Row {
	d := c.differences[i]
	row := rows.Plain(d.Label)
	cells := Cells(d.Before, d.After)
	row.Cells = append(row.Cells, cells[:]...)
	return row
}

func (c *comparison) showSelected() {
	d := rows.AtCursor(c.list, c.differences)
	for i, passage := range Passages(d.Before, d.After) {
		c.panes[i].Show(passage)
	}
}

// Pane shows one of two versions of a text, under a title. With the focus, it is scrolled by the keyboard.
type Pane struct {
	Content fyne.CanvasObject
	view    *page.View
}

// NewPane returns an empty Pane.
func NewPane(title string) *Pane {
	view, frame := page.NewView(), control.NewFill(look.Panel, theme.ColorNameInputBorder)
	view.Margin = control.Wide
	view.OnFocus = func(focused bool) {
		border := theme.ColorNameInputBorder
		if focused {
			border = theme.ColorNamePrimary
		}
		frame.SetBorder(border)
	}
	return &Pane{container.NewBorder(control.Strong(title), nil, nil, nil, container.NewStack(frame, control.Pad(2, 2, view))), view}
}

// Show takes one of the Passages.
func (p *Pane) Show(passage guide.Text) {
	shown := page.New("")
	shown.Say(page.Version, passage)
	p.view.Display(shown)
}
