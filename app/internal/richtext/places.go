package richtext

import (
	"math"
	"sort"
	"unicode"

	"fyne.io/fyne/v2"
)

// place is where the caret can be.
type place struct {
	at int
	// atLineEnd chooses the upper line, where one wraps.
	atLineEnd bool
}

func (n line) end() place {
	if n.wraps {
		return place{n.to, true}
	}
	return place{at: n.to - 1}
}

// box is the room that a cell takes in its line.
type box struct {
	left, right float32
	// backward says that it is in a stretch that is read from right to left.
	backward bool
}

// edges gives the side of a box that is read first, and the other.
func (b box) edges() (leading, trailing float32) {
	if b.backward {
		return b.right, b.left
	}
	return b.left, b.right
}

// boxes has one for each cell of a line.
func (l *layout) boxes(n line) []box {
	boxes, x := make([]box, n.to-n.from), n.left
	for i := range boxes {
		boxes[i] = box{left: x, right: x + l.advances[n.from+i]}
		x = boxes[i].right
	}
	cells := l.cells[n.from:n.to]
	for first := 0; first < len(cells); first++ {
		if !isRightToLeft(cells[first].Rune) {
			continue
		}
		last := first
		for i := first; i < len(cells); i++ {
			if r := cells[i].Rune; isRightToLeft(r) {
				last = i
			} else if r == 0 || unicode.IsLetter(r) || unicode.IsDigit(r) {
				break
			}
		}
		mirror := boxes[first].left + boxes[last].right
		for i := first; i <= last; i++ {
			boxes[i] = box{mirror - boxes[i].right, mirror - boxes[i].left, true}
		}
		first = last
	}
	return boxes
}

func (l *layout) lineAt(p place) line {
	i := sort.Search(len(l.lines)-1, func(i int) bool { return l.lines[i].to > p.at })
	if p.atLineEnd && i > 0 && l.lines[i].from == p.at && l.lines[i-1].wraps {
		i--
	}
	return l.lines[i]
}

// position is the top of the caret at a place.
func (l *layout) position(p place) fyne.Position {
	n := l.lineAt(p)
	return fyne.NewPos(min(n.caretX(l.boxes(n), p.at), n.right), n.y)
}

func (n line) caretX(boxes []box, at int) float32 {
	if at == n.from {
		leading, _ := boxes[0].edges()
		return leading
	}
	_, trailing := boxes[at-n.from-1].edges()
	return trailing
}

func outside(v, low, high float32) float32 { return max(0, low-v, v-high) }

// nearestLine finds the line that is nearest to a point, among those in its column that pass a test.
func (l *layout) nearestLine(point fyne.Position, test func(line) bool) (nearest line, found bool) {
	least := float32(math.MaxFloat32)
	for _, n := range l.lines {
		distance := outside(point.Y, n.y, n.y+l.fonts.height-0.5)
		if distance < least && point.X >= n.reachLeft && point.X <= n.reachRight && test(n) {
			nearest, found, least = n, true, distance
		}
	}
	return nearest, found
}

func anyLine(line) bool { return true }

func (l *layout) placeIn(n line, x float32) place {
	boxes, nearest, least := l.boxes(n), n.from, float32(math.MaxFloat32)
	for at := n.from; at <= n.end().at; at++ {
		edge := n.caretX(boxes, at)
		if distance := outside(x, edge, edge); distance < least && l.doc.IsBoundary(at) {
			nearest, least = at, distance
		}
	}
	return place{nearest, nearest == n.to}
}

func (l *layout) placeAt(point fyne.Position) place {
	n, _ := l.nearestLine(point, anyLine)
	return l.placeIn(n, point.X)
}

// placeBeyond finds the place about some distance under a caret's position, or over it if that is negative.
// From the last line it is the end of the text, and from the first the start.
func (l *layout) placeBeyond(from fyne.Position, distance float32) place {
	n, found := l.nearestLine(from.AddXY(0, distance+l.fonts.height/2), func(n line) bool { return (n.y-from.Y)*distance > 0 })
	switch {
	case found:
		return l.placeIn(n, from.X)
	case distance < 0:
		return place{}
	}
	return place{at: l.doc.Len()}
}

// cellAt finds the cell that is nearest to a point, and reports whether the point is on it.
func (l *layout) cellAt(point fyne.Position) (cell int, over bool) {
	n, _ := l.nearestLine(point, anyLine)
	cell, least := n.from, float32(math.MaxFloat32)
	for i, b := range l.boxes(n) {
		if distance := outside(point.X, b.left, b.right); distance < least && b.left < b.right {
			cell, least = n.from+i, distance
		}
	}
	return cell, least == 0 && outside(point.Y, n.y, n.y+l.fonts.height) == 0
}
