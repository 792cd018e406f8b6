package labels

import (
	"fmt"
	"strings"

	"fonds/internal/base/xslices"
	"fonds/reports/internal/pdf"
)

// Sheet is a kind of label stock. Its labels lie in a grid in the middle of the paper, with no gap between rows.
type Sheet struct {
	Name, Paper   string
	Columns, Rows int
	// Width, Height and Gap, which is between columns, are in points.
	Width, Height, Gap float64
	// Size is the size of a label as the packet gives it.
	Size string
}

const inch, mm = 72.0, 72 / 25.4

// Sheets lists the stock that labels can be printed on.
var Sheets = []Sheet{
	{"Avery 5160", "letter", 3, 10, 2.625 * inch, inch, 0.125 * inch, "1 × 2⅝ in"},
	{"Avery 5161", "letter", 2, 10, 4 * inch, inch, 0.1875 * inch, "1 × 4 in"},
	{"Avery 5162", "letter", 2, 7, 4 * inch, inch * 4 / 3, 0.1875 * inch, "1⅓ × 4 in"},
	{"Avery 5163", "letter", 2, 5, 4 * inch, 2 * inch, 0.1875 * inch, "2 × 4 in"},
	{"Avery 5164", "letter", 2, 3, 4 * inch, inch * 10 / 3, 0.1875 * inch, "3⅓ × 4 in"},
	{"Avery 5366", "letter", 2, 15, 3.4375 * inch, inch * 2 / 3, 0.5625 * inch, "⅔ × 3 7/16 in"},
	{"Avery L7159", "a4", 3, 8, 63.5 * mm, 33.9 * mm, 2.5 * mm, "63.5 × 33.9 mm"},
	{"Avery L7160", "a4", 3, 7, 63.5 * mm, 38.1 * mm, 2.5 * mm, "63.5 × 38.1 mm"},
	{"Avery L7162", "a4", 2, 8, 99.1 * mm, 33.9 * mm, 2.5 * mm, "99.1 × 33.9 mm"},
	{"Avery L7163", "a4", 2, 7, 99.1 * mm, 38.1 * mm, 2.5 * mm, "99.1 × 38.1 mm"},
	{"Avery L7165", "a4", 2, 4, 99.1 * mm, 67.7 * mm, 2.5 * mm, "99.1 × 67.7 mm"},
	{"Avery L7166", "a4", 2, 3, 99.1 * mm, 93.1 * mm, 2.5 * mm, "99.1 × 93.1 mm"},
}

// SheetNamed finds a sheet by its name, with or without "Avery".
func SheetNamed(name string) (Sheet, error) {
	for _, s := range Sheets {
		if strings.EqualFold(s.Name, name) || strings.EqualFold(s.Name, "Avery "+name) {
			return s, nil
		}
	}
	known := xslices.Map(Sheets, func(s Sheet) string { return s.Name })
	return Sheet{}, fmt.Errorf("there is no label sheet %q: choose %s", name, strings.Join(known, ", "))
}

// Usual names the sheet to use when none is chosen.
func Usual(paper pdf.Paper, folders bool) string {
	switch {
	case paper == pdf.A4 && folders:
		return "Avery L7162"
	case paper == pdf.A4:
		return "Avery L7165"
	case folders:
		return "Avery 5161"
	}
	return "Avery 5163"
}

// Count is the number of labels on a sheet.
func (s Sheet) Count() int { return s.Columns * s.Rows }

// corner is the top left of a label, counting along the rows from 0.
func (s Sheet) corner(paper pdf.Paper, position int) (x, y float64) {
	left := (paper.Width - float64(s.Columns)*(s.Width+s.Gap) + s.Gap) / 2
	top := (paper.Height - float64(s.Rows)*s.Height) / 2
	return left + float64(position%s.Columns)*(s.Width+s.Gap), top + float64(position/s.Columns)*s.Height
}
