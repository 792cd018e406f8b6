package pdf

import (
	"fonds/reports/internal/fonts"
	"fonds/reports/internal/rich"
)

// Color is red, green and blue.
type Color [3]uint8

// The palette.
var (
	Black  = Color{}
	Ink    = Color{0x1E, 0x23, 0x28}
	Muted  = Color{0x56, 0x5F, 0x68}
	Accent = Color{0x1B, 0x4B, 0x5F}
	Rule   = Color{0xD0, 0xD7, 0xDC}
	Tint   = Color{0xEB, 0xF1, 0xF4}

	linkColor  = Color{0x14, 0x5A, 0x96}
	badgeColor = Color{0x8F, 0x24, 0x18}
	badgeTint  = Color{0xFA, 0xE6, 0xE1}
)

// Align says which edge lines keep to.
type Align uint8

// The alignments.
const (
	// Start is the left, or the right for a paragraph that reads from the right.
	Start Align = iota
	Left
	Center
	Right
)

// Style says how a paragraph is set. Sizes are in points.
type Style struct {
	Family       fonts.Family
	Size         float64
	Bold, Italic bool
	Color        Color
	Align        Align
	// Leading is the height of a line as a multiple of Size; 0 is the usual.
	Leading float64
	// MaxLines, if not 0, cuts longer text short with an ellipsis.
	MaxLines int
}

// LineHeight is the distance from one line to the next.
func (s Style) LineHeight() float64 {
	if s.Leading == 0 {
		return s.Size * 1.34
	}
	return s.Size * s.Leading
}

// baseline is the distance from the top of a line to the foot of its letters.
func (s Style) baseline() float64 { return s.LineHeight()/2 + 0.32*s.Size }

// spanStyle is how one span is drawn.
type spanStyle struct {
	font             *fonts.Font
	size, rise       float64
	color            Color
	underline, badge bool
	link             *rich.Link
}

func (d *Document) spanStyle(span rich.Span, base Style) spanStyle {
	has := func(style rich.Style) bool { return span.Style&style != 0 }
	font := fonts.Style{Family: base.Family, Bold: base.Bold || has(rich.Bold), Italic: base.Italic != has(rich.Italic), SmallCaps: has(rich.SmallCaps)}
	l := spanStyle{size: base.Size, color: base.Color, underline: has(rich.Underline), badge: has(rich.Badge)}
	if has(rich.Monospace) {
		font.Family, l.size = fonts.Monospace, 0.92*l.size
	}
	if has(rich.Quiet) {
		font.Bold, l.color = has(rich.Bold), Muted
	}
	switch {
	case l.badge:
		font, l.size, l.color = fonts.Style{Family: fonts.Sans, Bold: true}, min(0.8*l.size, 9), badgeColor
	case has(rich.Superscript):
		l.size, l.rise = 0.7*l.size, 0.35*l.size
	case has(rich.Subscript):
		l.size, l.rise = 0.7*l.size, -0.15*l.size
	}
	if span.Link.IsLive() {
		l.link, l.color = span.Link, linkColor
	}
	l.font = d.fonts.Font(font)
	return l
}
