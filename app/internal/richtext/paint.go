package richtext

import (
	"image/color"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"

	"fonds/app/internal/look"
	"fonds/app/internal/richtext/document"
)

// painter turns lines into objects on the canvas. It uses the same ones from one painting to the next.
type painter struct {
	*layout
	ink fyne.ThemeColorName
	// always is part of the face of all the text.
	always face

	objects         []fyne.CanvasObject
	shapes          []*canvas.Rectangle
	words           []*canvas.Text
	nShapes, nWords int
}

func (p *painter) clear() { p.objects, p.nShapes, p.nWords = nil, 0, 0 }

func (p *painter) shape(x, y, width, height float32, fill color.Color) *canvas.Rectangle {
	if p.nShapes == len(p.shapes) {
		p.shapes = append(p.shapes, &canvas.Rectangle{})
	}
	r := p.shapes[p.nShapes]
	p.nShapes++
	r.FillColor, r.StrokeWidth, r.CornerRadius = fill, 0, 0
	r.Move(fyne.NewPos(whole(x), whole(y)))
	r.Resize(fyne.NewSize(whole(x+width)-whole(x), whole(height)))
	p.objects = append(p.objects, r)
	return r
}

// write sets text on the baseline of the line at y.
func (p *painter) write(text string, x, y float32, of face, colour fyne.ThemeColorName) {
	if p.nWords == len(p.words) {
		p.words = append(p.words, &canvas.Text{})
	}
	t := p.words[p.nWords]
	p.nWords++
	t.Text, t.Color, t.TextSize, t.TextStyle = text, theme.Color(colour), p.fonts.sizeOf(of), of.textStyle()
	size, baseline := fyne.CurrentApp().Driver().RenderedTextSize(text, t.TextSize, t.TextStyle, nil)
	t.Move(fyne.NewPos(whole(x), whole(y+p.fonts.baseline-baseline)))
	t.Resize(size)
	p.objects = append(p.objects, t)
}

// line paints a line, with what is selected of it.
func (p *painter) line(n line, selected stretch) {
	boxes := p.boxes(n)
	for from := n.from; from < n.to; {
		to, first := from+1, boxes[from-n.from]
		for to < n.to && p.cells[to].In == p.cells[from].In && boxes[to-n.from].backward == first.backward {
			to++
		}
		last := boxes[to-1-n.from]
		p.run(stretch{from, to}, min(first.left, last.left), min(max(first.right, last.right), n.right), n.y)
		from = to
	}
	var wash *canvas.Rectangle
	for i := max(n.from, selected.from); i < min(n.to, selected.to); i++ {
		b := boxes[i-n.from]
		if p.cells[i].EndsLine() {
			b.right += p.gap() / 2
		}
		b.left, b.right = min(b.left, n.right), min(b.right, n.right+p.gap()/2)
		if wash != nil && boxes[i-1-n.from].backward == b.backward {
			b.left, b.right = min(b.left, wash.Position().X), max(b.right, wash.Position().X+wash.Size().Width)
			p.objects, p.nShapes = p.objects[:len(p.objects)-1], p.nShapes-1
		}
		wash = p.shape(b.left, n.y, b.right-b.left, p.fonts.height, theme.Color(theme.ColorNameSelection))
	}
}

// run paints cells that are in one tag.
func (p *painter) run(cells stretch, left, right, y float32) {
	var text strings.Builder
	for i := cells.from; i < cells.to; i++ {
		if other, ok := standIn(p.cells, i); ok {
			text.WriteString(other)
		} else {
			text.WriteRune(p.cells[i].Rune)
		}
	}
	if text.Len() == 0 {
		return
	}
	in, colour := p.cells[cells.from].In, p.ink
	switch {
	case in.Style&document.Internal != 0:
		p.shape(left, y+1, right-left, p.fonts.height-1, theme.Color(look.Withheld))
	case in.IsMarked():
		p.shape(left, y+1, right-left, p.fonts.height-1, theme.Color(look.Tagged))
	}
	switch {
	case in.Style&document.Link != 0:
		colour = theme.ColorNameHyperlink
	case in.IsObject():
		colour = look.Muted
	}
	if in.Style&(document.Link|document.Underline) != 0 {
		p.shape(left, y+p.fonts.baseline+2, right-left, 1, theme.Color(colour))
	}
	switch {
	case in.Style&document.Raised != 0:
		y -= p.fonts.size / 3
	case in.Style&document.Lowered != 0:
		y += p.fonts.size / 6
	}
	p.write(text.String(), left, y, faceOf(in.Style)|p.always, colour)
}

// Line shows mixed content on one line, cut short with "…" if it is wider than width. It has its size already.
func Line(source, element string, width float32, strong bool, ink fyne.ThemeColorName) fyne.CanvasObject {
	const longest = 400 // characters: more than any window is wide
	d := document.Read(source, element)
	cells := slices.Clone(d.Cells[:min(d.Len(), longest)+1])
	for i, c := range cells {
		if c.EndsLine() {
			cells[i] = document.Cell{Rune: ' ', In: c.In}
		}
	}
	p := painter{layout: &layout{cells: cells, fonts: currentFonts(), advances: make([]float32, len(cells))}, ink: ink}
	if strong {
		p.always = bold
	}
	n := line{to: len(cells) - 1, room: room{right: width}}
	p.fonts.measure(cells, p.advances, 0, n.to, p.always)
	if used := sum(p.advances); used > width {
		for most := width - p.fonts.width("…", p.always); n.to > 0 && used > most; used -= p.advances[n.to] {
			n.to--
		}
		p.write("…", used, 0, p.always, ink)
	}
	p.line(n, stretch{})
	shown := container.NewWithoutLayout(p.objects...)
	shown.Resize(fyne.NewSize(width, p.fonts.height))
	return shown
}
