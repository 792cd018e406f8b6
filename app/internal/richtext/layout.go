package richtext

import (
	"math"
	"slices"
	"unicode"

	"fyne.io/fyne/v2"

	"fonds/app/internal/richtext/document"
)

// room is the width that a line has to itself.
type room struct {
	left, right float32
	// The pointer, and Up and Down, find the line between these. Only a table has lines side by side.
	reachLeft, reachRight float32
}

// line is some cells side by side, with the break that ends them if it does not wrap.
type line struct {
	from, to int
	room
	y     float32
	wraps bool
}

// layout is where everything in a document is. Only what an edit has changed is measured again.
type layout struct {
	doc   *document.Document
	cells []document.Cell
	fonts *fonts
	// advances has the width of each cell.
	advances []float32
	// lines are in the order of their cells, which in a table is not that of their heights.
	lines   []line
	markers []marker
	rules   []rule
	// The text starts at corner, and ends at right and bottom.
	corner        fyne.Position
	right, bottom float32
}

// update lays a document out between a corner and a right edge, unless it already is.
func (l *layout) update(d *document.Document, corner fyne.Position, right float32) {
	if current := currentFonts(); current != l.fonts {
		*l = layout{fonts: current}
	}
	edited := len(l.cells) != len(d.Cells) || &l.cells[0] != &d.Cells[0]
	if !edited && corner == l.corner && right == l.right {
		return
	}
	if edited {
		l.remeasure(d.Cells)
	}
	l.doc, l.corner, l.right = d, corner, right
	l.lines, l.markers, l.rules = l.lines[:0], l.markers[:0], l.rules[:0]
	root := d.Cells[0].In
	for root.Parent != nil {
		root = root.Parent
	}
	l.bottom = l.flow(part{root, 0, len(d.Cells)}, frame{room: room{corner.X, right, -math.MaxFloat32, math.MaxFloat32}}, corner.Y)
}

func (l *layout) remeasure(cells []document.Cell) {
	from, toBefore, to := document.Changed(l.cells, cells, func(a, b document.Cell) bool { return a == b })
	l.cells, l.advances = cells, slices.Replace(l.advances, from, toBefore, make([]float32, to-from)...)
	// The neighbours' kerning, joining and quotation marks may have changed too.
	from, to = max(0, from-1), min(len(cells), to+1)
	for from > 0 && isShaped(cells[from-1].Rune) {
		from--
	}
	for to < len(cells) && isShaped(cells[to].Rune) {
		to++
	}
	l.fonts.measure(cells, l.advances, from, to, 0)
}

// wrap breaks a block's own words into lines, as far as their End. It returns the next cell, and the y under them.
func (l *layout) wrap(from int, f frame, y float32) (next int, bottom float32) {
	for {
		to := l.lineEnd(from, f.right-f.left)
		last := l.cells[to-1]
		l.lines = append(l.lines, line{from, to, f.room, y, !last.EndsLine()})
		from, y = to, y+l.fonts.height
		if last.Kind == document.End {
			return to, y
		}
		if last.Kind == document.ParagraphBreak {
			y += l.gap()
		}
	}
}

// gap is the room between paragraphs.
func (l *layout) gap() float32 { return 2 * whole(l.fonts.height/4) }

// lineEnd finds the end of the line that starts at a cell. Spaces may hang over the edge.
func (l *layout) lineEnd(from int, width float32) int {
	for i := from; ; i++ {
		if l.cells[i].EndsLine() {
			return i + 1
		}
		width -= l.advances[i]
		if width >= 0 || l.cells[i].IsSpace() || i == from {
			continue
		}
		for at := i; at > from; at-- {
			if l.mayBreakAt(at) {
				return at
			}
		}
		if start := l.doc.Step(i+1, -1); start > from {
			return start
		}
	}
}

func (l *layout) mayBreakAt(at int) bool {
	const noBreakSpace = '\u00a0'
	before, after := l.cells[at-1], l.cells[at]
	switch {
	case after.IsSpace():
		return false
	case before.IsSpace():
		return before.Rune != noBreakSpace
	case before.Kind == document.Object, after.Kind == document.Object, before.Rune == '>' && after.Rune == '<':
		return true
	case before.Rune == '-' || before.Rune == '—' || before.Rune == '/':
		return unicode.IsLetter(after.Rune) && at > 1 && unicode.IsLetter(l.cells[at-2].Rune)
	}
	return isWide(after.Rune)
}
