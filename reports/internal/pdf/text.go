package pdf

import (
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"fonds/reports/internal/fonts"
	"fonds/reports/internal/rich"
)

// paragraph is text that has been shaped and not yet broken into lines.
// A document reuses one, so that setting a line allocates little.
type paragraph struct {
	styles []spanStyle
	// These have an element for each character.
	text   []rune
	spans  []int
	glyphs []fonts.Glyph
	widths []float64
	levels []uint8

	rightToLeft bool
	order       []int
}

// shape fills the document's paragraph, which holds until the next call.
func (d *Document) shape(text rich.Text, style Style) *paragraph {
	p := &d.paragraph
	p.styles, p.text, p.spans, p.glyphs, p.widths = p.styles[:0], p.text[:0], p.spans[:0], p.glyphs[:0], p.widths[:0]
	for i, span := range text {
		p.styles = append(p.styles, d.spanStyle(span, style))
		words := norm.NFC.String(span.Text)
		if span.Style&rich.Badge != 0 {
			words = strings.ReplaceAll(" "+words+" ", " ", "\u00a0")
		}
		for _, r := range words {
			switch r {
			case '\t':
				r = ' '
			case '\u2028', '\u2029':
				r = '\n'
			case '\uffff': // marks the end of a font's character map
				r = unicode.ReplacementChar
			}
			p.text, p.spans = append(p.text, r), append(p.spans, i)
		}
	}
	levels, base := bidiLevels(p.text)
	p.levels, p.rightToLeft = levels, base == 1
	for start := 0; start < len(p.text); {
		end := start + 1
		for end < len(p.text) && p.spans[end] == p.spans[start] && (levels == nil || levels[end] == levels[start]) {
			end++
		}
		l := &p.styles[p.spans[start]]
		p.glyphs = l.font.Shape(p.glyphs, p.text, start, end, levels != nil && levels[start] == 1)
		for _, glyph := range p.glyphs[start:] {
			p.widths = append(p.widths, float64(glyph.Advance)*l.size/1000)
		}
		start = end
	}
	return p
}

// canBreakBefore reports whether a line may start with the ith character.
func (p *paragraph) canBreakBefore(i int) bool {
	before, r := p.text[i-1], p.text[i]
	switch {
	case r == ' ' || p.glyphs[i].Joined:
		return false
	case before == ' ' || before == '\u200b':
		return true
	case before == '-' || before == '/' || before == '–' || before == '—':
		return i > 1 && p.text[i-2] != ' ' && p.text[i-2] != '/' && unicode.IsLetter(r)
	case isIdeographic(before) || isIdeographic(r):
		return !unicode.In(before, unicode.Ps, unicode.Pi) && !unicode.In(r, unicode.Pe, unicode.Pf, unicode.Po, unicode.Lm)
	}
	return false
}

// isIdeographic reports whether r belongs to Chinese or Japanese, which break between any two letters.
func isIdeographic(r rune) bool {
	return r >= 0x2E80 && (r < 0xA000 || r >= 0xF900 && r < 0xFB00 || r >= 0xFF00 && r < 0xFFA0 || r >= 0x20000)
}

// lineEnd finds where the line after the one from start begins. A word wider than a line is divided.
func (p *paragraph) lineEnd(start int, width float64) int {
	const slack = 0.01
	for i := start; i < len(p.text); i++ {
		if p.text[i] == '\n' {
			return i + 1
		}
		width -= p.widths[i]
		if width > -slack || p.text[i] == ' ' || i == start {
			continue
		}
		for end := i; end > start; end-- {
			if p.canBreakBefore(end) {
				return end
			}
		}
		for i > start+1 && p.glyphs[i].Joined {
			i--
		}
		return i
	}
	return len(p.text)
}

// trimmed drops white space from the end of a line, and measures the rest.
func (p *paragraph) trimmed(start, end int) (int, float64) {
	for end > start && (p.text[end-1] == ' ' || p.text[end-1] == '\n') {
		end--
	}
	return end, sum(p.widths[start:end])
}

// Measure returns the width of the widest word of text, and of its longest line when it is not wrapped.
func (d *Document) Measure(text rich.Text, style Style) (word, line float64) {
	p := d.shape(text, style)
	var inWord, inLine float64
	for i, r := range p.text {
		if r == '\n' {
			inWord, inLine = 0, 0
		} else if i > 0 && p.canBreakBefore(i) {
			inWord = 0
		}
		inWord, inLine = inWord+p.widths[i], inLine+p.widths[i]
		if r != ' ' {
			word, line = max(word, inWord), max(line, inLine)
		}
	}
	return word, line
}

// Text sets a paragraph in a column, with no single line left alone on a page.
func (d *Document) Text(text rich.Text, style Style, x, width float64) Strips {
	if style.MaxLines > 0 {
		text = d.shortened(text, style, width)
	}
	p := d.shape(text, style)
	var lines Strips
	for start := 0; start < len(p.text); {
		next := p.lineEnd(start, width)
		end, used := p.trimmed(start, next)
		left := x
		if style.Align == Right || style.Align == Start && p.rightToLeft {
			left += width - used
		} else if style.Align == Center {
			left += (width - used) / 2
		}
		lines = append(lines, p.line(start, end, left, style))
		start = next
	}
	if n := len(lines); n > 1 {
		lines[0].KeepWithNext, lines[n-2].KeepWithNext = true, true
	}
	for _, span := range text {
		if span.Anchor != "" {
			if lines == nil {
				lines = Strips{{KeepWithNext: true}}
			}
			lines[0].Anchor(span.Anchor)
		}
	}
	return lines
}

// shortened cuts text to style.MaxLines lines.
func (d *Document) shortened(text rich.Text, style Style, width float64) rich.Text {
	p := d.shape(text, style)
	start := 0
	for range style.MaxLines - 1 {
		start = p.lineEnd(start, width)
	}
	if p.lineEnd(start, width) == len(p.text) {
		return text
	}
	end, _ := p.trimmed(start, p.lineEnd(start, width-style.Size)) // an ellipsis is one em wide
	var cut rich.Text
	for from := 0; from < end; {
		span := text[p.spans[from]]
		to := from + 1
		for to < end && p.spans[to] == p.spans[from] {
			to++
		}
		if span.Style&rich.Badge == 0 {
			span.Text = string(p.text[from:to])
		}
		cut, from = append(cut, span), to
	}
	return append(cut, rich.Span{Text: "…"})
}

// line draws the characters from start to end, beginning at x.
func (p *paragraph) line(start, end int, x float64, style Style) Strip {
	p.order = p.order[:0]
	for i := start; i < end; i++ {
		if p.glyphs[i].Subset != nil {
			p.order = append(p.order, i)
		}
	}
	if p.levels != nil {
		reorder(p.order, p.levels)
	}
	strip := Strip{Height: style.LineHeight(), marks: make([]mark, 0, min(len(p.styles), 4))}
	for rest := p.order; len(rest) > 0; {
		first := p.spans[rest[0]]
		n := slices.IndexFunc(rest, func(i int) bool { return p.spans[i] != first && p.styles[p.spans[i]] != p.styles[first] })
		if n < 0 {
			n = len(rest)
		}
		x = p.drawSpan(&strip, rest[:n], x, style.baseline())
		rest = rest[n:]
	}
	return strip
}

// drawSpan draws characters that look alike from left to right, and returns where they end.
func (p *paragraph) drawSpan(strip *Strip, indexes []int, left, baseline float64) float64 {
	l := &p.styles[p.spans[indexes[0]]]
	x := left
	for len(indexes) > 0 {
		font, from := p.glyphs[indexes[0]].Subset, x
		var text strings.Builder
		text.Grow(len(indexes))
		for ; len(indexes) > 0 && p.glyphs[indexes[0]].Subset == font; indexes = indexes[1:] {
			text.WriteRune(p.text[indexes[0]])
			x += p.widths[indexes[0]]
		}
		m := strip.add(markText, from, baseline-l.rise, x-from, l.size)
		m.text, m.font, m.color = text.String(), font, l.color
	}
	if l.badge {
		strip.Fill(left, baseline-l.size, x-left, 1.32*l.size, badgeTint)
	}
	if l.underline || l.link != nil {
		strip.Fill(left, baseline+0.13*l.size, x-left, 0.04*l.size, l.color)
	}
	if l.link != nil {
		strip.add(markLink, left, 0, x-left, strip.Height).link = l.link
	}
	return x
}
