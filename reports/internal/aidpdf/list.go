package aidpdf

import (
	"context"
	"slices"

	"fonds/internal/base/wording"
	"fonds/reports/internal/fonts"
	"fonds/reports/internal/outline"
	"fonds/reports/internal/pdf"
	"fonds/reports/internal/rich"
)

var (
	entryStyle  = pdf.Style{Size: 10.5, Leading: 1.25, Color: pdf.Ink, Align: pdf.Left}
	detailStyle = pdf.Style{Size: 9.5, Leading: 1.27, Color: pdf.Ink}
	placeStyle  = pdf.Style{Family: fonts.Sans, Size: 9, Leading: 1.46, Color: pdf.Ink, Align: pdf.Left}
	headStyle   = pdf.Style{Family: fonts.Sans, Size: 8.5, Bold: true, Color: pdf.Accent, Align: pdf.Left}
	trailStyle  = pdf.Style{Family: fonts.Sans, Size: 8, Italic: true, Color: pdf.Muted, Align: pdf.Left, MaxLines: 2}
)

const (
	padding     = 5.0
	gutter      = 12.0
	widestPlace = 84.0
	fullIndent  = 14.0
)

// list sets the container list: the description, and to its right the container columns.
type list struct {
	doc     *pdf.Document
	columns []column
	// right is where the description ends, and indent its step from one level to the next.
	right, indent float64
	head          pdf.Strips
}

type column struct{ x, width float64 }

func containerList(ctx context.Context, doc *pdf.Document, headings []string, components []outline.Component) error {
	if len(components) == 0 {
		return nil
	}
	l := &list{doc: doc, columns: make([]column, len(headings)), right: doc.Left + doc.Width - padding}
	for i, heading := range headings {
		l.widen(i, rich.Plain(heading), headStyle)
	}
	depth := l.measureColumns(components)
	for i := range slices.Backward(l.columns) {
		l.columns[i].x = l.right - l.columns[i].width
		l.right = l.columns[i].x - gutter
	}
	// However deep the hierarchy, it leaves half the column for text.
	l.indent = min(fullIndent, (l.right-doc.Left)/2/float64(depth))

	if len(headings) > 0 {
		cells := []pdf.Strips{doc.Text(rich.Plain("Description"), headStyle, doc.Left+padding, l.right-doc.Left)}
		for i, heading := range headings {
			cells = append(cells, doc.Text(rich.Plain(heading), headStyle, l.columns[i].x, l.columns[i].width))
		}
		l.head = append(pdf.Row(cells...).Padded(0, 3), pdf.Line(doc.Left, doc.Width, 0.6, pdf.Accent)...).Kept()
		doc.Add(l.head.After(9))
	}
	return l.add(ctx, components, nil)
}

// measureColumns makes the columns wide enough for the components, and returns the depth of their hierarchy.
func (l *list) measureColumns(components []outline.Component) int {
	depth := 0
	for i := range components {
		for _, place := range components[i].Places {
			for j := range l.columns {
				l.widen(j, place[j].Name, placeStyle)
			}
		}
		depth = max(depth, 1+l.measureColumns(components[i].Children))
	}
	return depth
}

func (l *list) widen(column int, text rich.Text, style pdf.Style) {
	_, width := l.doc.Measure(text, style)
	l.columns[column].width = max(l.columns[column].width, min(width, widestPlace), 28)
}

// add sets components that are inside those titled in trail.
func (l *list) add(ctx context.Context, components []outline.Component, trail []string) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	resume := func() pdf.Strips { return l.continuation(trail) }
	for i := range components {
		c := &components[i]
		row := l.row(c, len(trail)).Resuming(resume)
		if len(row) > 1 {
			row[1:].Resuming(func() pdf.Strips { return l.continuation(append(slices.Clip(trail), c.Title.String())) })
		}
		if len(c.Children) == 0 {
			l.doc.Add(row)
			continue
		}
		row[len(row)-1].KeepWithNext = true
		l.doc.Add(row)
		if err := l.add(ctx, c.Children, append(slices.Clip(trail), c.Title.String())); err != nil {
			return err
		}
	}
	return nil
}

// continuation opens a page with the column headings, and says where in the hierarchy it is.
func (l *list) continuation(trail []string) pdf.Strips {
	if len(trail) == 0 {
		return l.head
	}
	const longest, steps = 60, 4
	var text rich.Text
	for i, title := range trail {
		title = wording.Shortened(title, longest)
		switch skipped := len(trail) - steps; {
		case i == 0 || i > skipped:
			text = rich.Join(" › ", text, rich.Plain(title))
		case i == 1:
			text = rich.Join(" › ", text, rich.Plain("…"))
		}
	}
	text = slices.Concat(rich.Plain("Continued: "), text)
	lines := l.doc.Text(text, trailStyle, l.doc.Left+padding, l.doc.Width-2*padding).Padded(3, 3)
	return slices.Concat(l.head, lines)
}

func (l *list) row(c *outline.Component, depth int) pdf.Strips {
	doc := l.doc
	x := doc.Left + padding + float64(depth)*l.indent
	style, space := entryStyle, 0.0
	banner := c.Major && depth == 0
	switch {
	case banner:
		style.Family, style.Bold, style.Color, space = fonts.Sans, true, pdf.Accent, 9
	case c.Major:
		style.Family, style.Bold, style.Size, style.Leading, space = fonts.Sans, true, 9.5, 1.38, 5
	case c.IsHeading():
		style.Bold = true
	}
	title := doc.Text(c.Title, style, x, l.right-x)
	const hang = 8
	if banner {
		row := pdf.Row(title, l.places(c)).Padded(4, 4).Shaded(doc.Left, doc.Width, pdf.Tint).After(space)
		row[0].Anchor(c.Anchor)
		if len(c.Details) == 0 {
			return row
		}
		row[len(row)-1].KeepWithNext = true
		return l.ruled(append(row, doc.Tight(c.Details, detailStyle, x, l.right-x).Padded(0, 5).After(4)...))
	}
	if len(c.Details) > 0 {
		title = append(title.Kept(), doc.Tight(c.Details, detailStyle, x+hang, l.right-x-hang).After(1.5)...)
	}
	row := pdf.Row(title, l.places(c)).Padded(2.5+space, 2.5)
	row[0].Anchor(c.Anchor)
	return l.ruled(row)
}

func (l *list) ruled(row pdf.Strips) pdf.Strips {
	last := &row[len(row)-1]
	last.Fill(l.doc.Left, last.Height-0.3, l.doc.Width, 0.3, pdf.Rule)
	return row
}

func (l *list) places(c *outline.Component) pdf.Strips {
	var lines pdf.Strips
	for _, place := range c.Places {
		var cells [2]pdf.Strips
		for i, column := range l.columns {
			cells[i] = l.doc.Text(place[i].Name, placeStyle, column.x, column.width)
		}
		lines = append(lines, pdf.Row(cells[:]...)...)
	}
	return lines
}
