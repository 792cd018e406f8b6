// Package history shows the past of records: their versions, what has been
// deleted, and the two versions that a stale save has to choose between.
package history

import (
	"strings"
	"time"
	"unicode"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"

	"fonds/app/internal/control"
	"fonds/app/internal/look"
	"fonds/app/internal/rows"
	"fonds/record"
)

func when(t time.Time) string { return t.Local().Format("2006-01-02 15:04") }

// comparison lists differences a line each, over the two texts of the one that is selected.
type comparison struct {
	differences []record.Difference

	list    *rows.List
	texts   [2]*control.Text
	scrolls [2]*container.Scroll
	content fyne.CanvasObject
}

func newComparison(left, right string) *comparison {
	c := &comparison{}
	c.list = rows.New("Differences", func() int { return len(c.differences) }, c.row)
	c.list.Columns = []rows.Column{{Title: "Field", Weight: 1.3}, {Title: left, Weight: 2}, {Title: right, Weight: 2}}
	c.list.OnSelect = c.showSelected
	panes := control.Row(control.Gap, []float32{1, 1})
	for i, title := range []string{left, right} {
		c.texts[i] = control.Paragraph("")
		c.scrolls[i] = container.NewVScroll(control.Pad(control.Wide, control.Gap, c.texts[i]))
		framed := container.NewStack(control.NewFill(look.Panel, theme.ColorNameInputBorder), c.scrolls[i])
		panes.Add(container.NewBorder(control.Strong(title), nil, nil, nil, framed))
	}
	c.content = container.NewGridWithRows(2, c.list, panes)
	return c
}

func (c *comparison) show(differences []record.Difference) {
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
	for _, text := range split(d.Before, d.After) {
		row.Cells = append(row.Cells, rows.Cell{
			{Text: ending(text.lead, 20), Colour: look.Muted}, {Text: opening(text.own, 300)}, {Text: opening(text.tail, 300), Colour: look.Muted},
		})
	}
	return row
}

func (c *comparison) showSelected() {
	var d record.Difference
	if at := c.list.Cursor(); at >= 0 {
		d = c.differences[at]
	}
	for i, text := range split(d.Before, d.After) {
		c.texts[i].Set(ending(text.lead, 300) + opening(text.own, 6000) + opening(text.tail, 300))
		c.scrolls[i].Refresh()
		c.scrolls[i].ScrollToTop()
	}
}

// parted is a text, with the words that it shares with another set apart at each end.
type parted struct{ lead, own, tail string }

func split(before, after string) [2]parted {
	a, b := []rune(before), []rune(after)
	isWord := func(r rune) bool { return unicode.In(r, unicode.Upper, unicode.Lower, unicode.Digit) }
	lead, tail := 0, 0
	for lead < min(len(a), len(b)) && a[lead] == b[lead] {
		lead++
	}
	for lead > 0 && isWord(a[lead-1]) {
		lead--
	}
	for tail < min(len(a), len(b))-lead && a[len(a)-1-tail] == b[len(b)-1-tail] {
		tail++
	}
	for tail > 0 && isWord(a[len(a)-tail]) {
		tail--
	}
	part := func(r []rune) parted {
		return parted{string(r[:lead]), string(r[lead : len(r)-tail]), string(r[len(r)-tail:])}
	}
	return [2]parted{part(a), part(b)}
}

func opening(text string, most int) string {
	if runes := []rune(text); len(runes) > most {
		return string(runes[:most]) + "…"
	}
	return text
}

func ending(text string, most int) string {
	runes := []rune(text)
	if len(runes) <= most {
		return text
	}
	text = string(runes[len(runes)-most:])
	if _, words, ok := strings.Cut(text, " "); ok {
		text = words
	}
	return "…" + text
}
