package richtext

import (
	"math"
	"strings"
	"unicode"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"fonds/app/internal/richtext/document"
)

// face is the part of a style that decides how wide characters are.
type face uint8

const (
	italic face = 1 << iota
	bold
	monospace
	small
)

func faceOf(style document.Style) (f face) {
	if style&document.Italic != 0 {
		f |= italic
	}
	if style&(document.Bold|document.Heading) != 0 {
		f |= bold
	}
	if style&document.Monospace != 0 {
		f |= monospace
	}
	if style&(document.Raised|document.Lowered) != 0 {
		f |= small
	}
	return f
}

func (f face) textStyle() fyne.TextStyle {
	return fyne.TextStyle{Italic: f&italic != 0, Bold: f&bold != 0, Monospace: f&monospace != 0}
}

// fonts measures text of one size. Fyne takes as long over a letter as over a line, so
// each pair of letters is measured once, and a line is the sum of its pairs.
type fonts struct {
	size, height, baseline float32
	pairs                  map[pair]float32
}

// pair is a character and the one before it, or zero.
type pair struct {
	before, r rune
	face      face
}

var usualFonts = &fonts{}

// currentFonts are shared by all fields.
func currentFonts() *fonts {
	if size := theme.TextSize(); size != usualFonts.size {
		box, baseline := fyne.CurrentApp().Driver().RenderedTextSize("M", size, fyne.TextStyle{}, nil)
		usualFonts = &fonts{size, whole(box.Height), baseline, map[pair]float32{}}
	}
	return usualFonts
}

// whole rounds a length, since what is drawn between pixels is blurred.
func whole(length float32) float32 { return float32(math.Round(float64(length))) }

func (f *fonts) sizeOf(of face) float32 {
	if of&small != 0 {
		return whole(f.size * 0.75)
	}
	return f.size
}

func (f *fonts) width(text string, of face) float32 {
	return fyne.MeasureText(text, f.sizeOf(of), of.textStyle()).Width
}

func (f *fonts) advance(p pair) float32 {
	width, known := f.pairs[p]
	if known {
		return width
	}
	if p.before == 0 {
		width = f.width(string(p.r), p.face)
	} else {
		width = f.width(string(p.before)+string(p.r), p.face) - f.advance(pair{r: p.before, face: p.face})
	}
	f.pairs[p] = width
	return width
}

// isShaped reports whether a character may take its form from more than the one before it, as in Arabic or Hindi.
func isShaped(r rune) bool { return r >= 0x600 && r < 0x1d00 }

// isWide reports whether a character is of a script that has no kerning, and no spaces to break lines at.
func isWide(r rune) bool {
	return r >= 0x2e80 && unicode.In(r, unicode.Han, unicode.Hiragana, unicode.Katakana)
}

func isRightToLeft(r rune) bool {
	return r >= 0x590 && unicode.In(r, unicode.Hebrew, unicode.Arabic) && !unicode.IsDigit(r)
}

// quotes gives the quotation marks that a tag's rendering puts around its words.
func quotes(t *document.Tag) (opening, closing string) {
	switch render := t.Attr("render"); {
	case strings.HasSuffix(render, "doublequote"):
		return "“", "”"
	case strings.HasSuffix(render, "singlequote"):
		return "‘", "’"
	}
	return "", ""
}

// standIn returns what is drawn for a cell, if that is not just its character.
func standIn(cells []document.Cell, i int) (string, bool) {
	c := cells[i]
	switch {
	case c.Kind == document.Object:
		return caption(c.In.Node), true
	case c.EndsLine():
		return "", true
	case c.Rune == '\t':
		return "    ", true
	case c.In.IsBlock():
		return "", false
	}
	var before, after string
	for t := c.In; !t.IsBlock(); t = t.Parent {
		opening, closing := quotes(t)
		if i == 0 || !t.Holds(cells[i-1].In) {
			before = opening + before
		}
		if !t.Holds(cells[i+1].In) {
			after += closing
		}
	}
	if before == "" && after == "" {
		return "", false
	}
	return before + string(c.Rune) + after, true
}

// measure sets the advances of the cells between from and to.
func (f *fonts) measure(cells []document.Cell, advances []float32, from, to int, always face) {
	for i := from; i < to; i++ {
		c := cells[i]
		p := pair{r: c.Rune, face: faceOf(c.In.Style) | always}
		if text, ok := standIn(cells, i); ok {
			advances[i] = f.width(text, p.face)
			continue
		}
		if i > 0 && cells[i-1].In == c.In && cells[i-1].Rune >= ' ' && !isWide(c.Rune) && !isShaped(c.Rune) {
			p.before = cells[i-1].Rune
		}
		advances[i] = f.advance(p)
	}
	for i := from; i < to; i++ {
		if isShaped(cells[i].Rune) {
			i = f.fitWord(cells, advances, i, to, faceOf(cells[i].In.Style)|always) - 1
		}
	}
}

// fitWord makes the advances of a shaped word add up to its width, and returns where it ends.
func (f *fonts) fitWord(cells []document.Cell, advances []float32, from, limit int, of face) int {
	var word []rune
	var sum float32
	for i := from; i < limit && isShaped(cells[i].Rune) && cells[i].In == cells[from].In; i++ {
		word, sum = append(word, cells[i].Rune), sum+advances[i]
	}
	width := f.width(string(word), of)
	for i := range word {
		advances[from+i] *= width / max(1, sum)
	}
	return from + len(word)
}
