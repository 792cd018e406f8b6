package pdf

import (
	"image"
	"slices"

	"fonds/reports/internal/fonts"
	"fonds/reports/internal/rich"
)

// Strip is a slice of a page, usually one line, that is never divided between pages.
type Strip struct {
	// Above is the space before the strip, which is dropped at the top of a page.
	Above  float64
	Height float64
	// KeepWithNext forbids a page break after the strip.
	KeepWithNext bool
	// Resume, if not nil, makes the headings to repeat when the strip opens a page.
	Resume func() Strips
	marks  []mark
}

// Strips is a part of a page, from top to bottom.
type Strips []Strip

type markKind uint8

const (
	markFill markKind = iota
	markText
	markImage
	markLink
	markAnchor
	markPageNumber // of the page that link leads to, once that is known
)

// mark is one thing on a page. Its x counts from the edge of the paper, and its y from the top of its strip.
type mark struct {
	kind  markKind
	color Color
	// For text, y is the baseline and h the font size.
	x, y, w, h float32
	text       string
	font       *fonts.Subset
	link       *rich.Link
	image      *image.NRGBA
}

func (s *Strip) add(kind markKind, x, y, w, h float64) *mark {
	s.marks = append(s.marks, mark{kind: kind, x: float32(x), y: float32(y), w: float32(w), h: float32(h)})
	return &s.marks[len(s.marks)-1]
}

// Fill paints a rectangle, behind any text.
func (s *Strip) Fill(x, y, w, h float64, color Color) { s.add(markFill, x, y, w, h).color = color }

// Anchor names the top of the strip as a target for links and bookmarks.
func (s *Strip) Anchor(name string) {
	if name != "" {
		s.add(markAnchor, 0, 0, 0, 0).text = name
	}
}

// Overlay draws other strips on this one, starting y below its top.
func (s *Strip) Overlay(y float64, others ...Strip) {
	for _, other := range others {
		y += other.Above
		for _, m := range other.marks {
			m.y += float32(y)
			s.marks = append(s.marks, m)
		}
		y += other.Height
	}
}

// Line returns a horizontal rule.
func Line(x, width, thickness float64, color Color) Strips {
	s := Strip{Height: thickness}
	s.Fill(x, 0, width, thickness, color)
	return Strips{s}
}

// Image centres a picture in a column, as large as fits there and in height, at no more than a point to a pixel.
func Image(picture *image.NRGBA, x, width, height float64) Strips {
	w, h := float64(picture.Rect.Dx()), float64(picture.Rect.Dy())
	scale := min(width/w, height/h, 1)
	s := Strip{Height: scale * h}
	s.add(markImage, x+(width-scale*w)/2, 0, scale*w, scale*h).image = picture
	return Strips{s}
}

// Height is the room that the strips take.
func (s Strips) Height() float64 {
	height := 0.0
	for i := range s {
		height += s[i].Above + s[i].Height
	}
	return height
}

// After sets the space before the strips.
func (s Strips) After(space float64) Strips {
	if len(s) > 0 {
		s[0].Above = space
	}
	return s
}

// Kept keeps the strips on one page with each other and with what follows.
func (s Strips) Kept() Strips {
	for i := range s {
		s[i].KeepWithNext = true
	}
	return s
}

// Resuming has headings repeated wherever a page starts among the strips.
func (s Strips) Resuming(headings func() Strips) Strips {
	for i := range s {
		s[i].Resume = headings
	}
	return s
}

// Shaded paints a band of color behind the strips.
func (s Strips) Shaded(x, width float64, color Color) Strips {
	for i := range s {
		above := 0.0
		if i > 0 {
			above = s[i].Above
		}
		var band Strip
		band.Fill(x, -above, width, above+s[i].Height, color)
		s[i].marks = append(band.marks, s[i].marks...)
	}
	return s
}

// Padded adds space at the top and bottom that, unlike Above, counts as part of the strips.
func (s Strips) Padded(top, bottom float64) Strips {
	if len(s) == 0 {
		return Strips{{Height: top + bottom}}
	}
	for i := range s[0].marks {
		s[0].marks[i].y += float32(top)
	}
	s[0].Height += top
	s[len(s)-1].Height += bottom
	return s
}

// shortRow is the height up to which a row stays on one page.
const shortRow = 80

// Row sets columns side by side. A tall row can break between the lines of its tallest column.
func Row(columns ...Strips) Strips {
	tallest, height, marks := 0, 0.0, 0
	for i, column := range columns {
		if h := column.Height(); h > height {
			tallest, height = i, h
		}
		for j := range column {
			marks += len(column[j].marks)
		}
	}
	if height <= shortRow {
		row := Strip{Height: height, marks: make([]mark, 0, marks+2)}
		for _, column := range columns {
			row.Overlay(0, column...)
		}
		return Strips{row}
	}
	row := slices.Clone(columns[tallest])
	for i := range row {
		row[i].marks = nil
		if len(columns) > 1 {
			row[i].Resume = nil // a repeated heading would run into the other columns
		}
	}
	for _, column := range columns {
		row.overlayColumn(column)
	}
	row[0].KeepWithNext = len(row) > 1
	return row
}

// overlayColumn draws each line of a column on the strip that is level with its top.
func (s Strips) overlayColumn(column Strips) {
	const slack = 0.01
	at, top, y := 0, s[0].Above, 0.0
	for _, line := range column {
		for at+1 < len(s) && top+s[at].Height+s[at+1].Above <= y+line.Above+slack {
			top += s[at].Height + s[at+1].Above
			at++
		}
		s[at].Overlay(y-top, line)
		y += line.Above + line.Height
	}
}
