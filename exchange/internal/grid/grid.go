// Package grid reads and writes the cells of CSV and XLSX files. It knows nothing of what they mean.
package grid

import (
	"fmt"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"
)

// The limits of a sheet, which keep a hostile or runaway file from using up memory.
const (
	MostBytes   = 100 << 20
	mostRows    = 250_000
	mostColumns = 1_000
	mostCells   = 10_000_000
)

// Row is a row that has something in it.
type Row struct {
	// Number is the one that a spreadsheet program shows beside it.
	Number int
	Cells  []string
}

// Cell returns "" beyond the end of the row.
func (r Row) Cell(column int) string {
	if column < 0 || column >= len(r.Cells) {
		return ""
	}
	return r.Cells[column]
}

// collector gathers rows within the limits.
type collector struct {
	rows        []Row
	cells, size int
}

func (c *collector) add(number int, cells []string) error {
	used := 0
	for i := range cells {
		cells[i] = Clean(cells[i])
		if cells[i] != "" {
			used, c.size = i+1, c.size+len(cells[i])
		}
	}
	c.cells += used
	switch {
	case used == 0:
		return nil
	case used > mostColumns:
		return tooLarge(fmt.Sprintf("row %d has more than 1,000 columns", number))
	case len(c.rows) >= mostRows:
		return tooLarge("it has more than 250,000 rows")
	case c.cells > mostCells:
		return tooLarge("it has more than ten million cells")
	case c.size > MostBytes:
		return tooLarge("it has more than 100 MB of text")
	}
	c.rows = append(c.rows, Row{number, slices.Clone(cells[:used])})
	return nil
}

func tooLarge(why string) error {
	return fmt.Errorf("the spreadsheet is too large to import: %s", why)
}

// Clean trims a cell, composes its accents and takes out what is not text.
func Clean(cell string) string {
	if cell == "" {
		return ""
	}
	cell = strings.Map(func(r rune) rune {
		switch {
		case r == '\r' || r == '\v' || r == '\n':
			return '\n'
		case r == 0xFEFF || r == 0xFFFE || r == 0xFFFF || r == 0:
			return -1
		case r < ' ':
			return ' '
		}
		return r
	}, strings.ReplaceAll(cell, "\r\n", "\n"))
	return norm.NFC.String(strings.TrimSpace(strings.Trim(strings.TrimSpace(cell), "\u200B")))
}
