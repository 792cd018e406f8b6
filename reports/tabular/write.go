package tabular

import (
	"context"
	"fmt"
	"io"
	"path/filepath"
	"strconv"
	"strings"

	"fonds/internal/base/xslices"
	"fonds/internal/csvfile"
)

// Format is a kind of file that a Table can be written as. Its value is the ending of such a file.
type Format string

// The formats.
const (
	PDF  Format = ".pdf"
	HTML Format = ".html"
	CSV  Format = ".csv"
	XLSX Format = ".xlsx"
)

// FormatOf returns the format that the ending of a file's name asks for.
func FormatOf(path string) (Format, error) {
	switch format := Format(strings.ToLower(filepath.Ext(path))); format {
	case PDF, HTML, CSV, XLSX:
		return format, nil
	case ".htm":
		return HTML, nil
	}
	return "", fmt.Errorf("the name of a report must end in .pdf, .html, .csv or .xlsx, and “%s” does not", filepath.Base(path))
}

// Write writes the table. A PDF tries font, the path of a font file or "", before
// the system's fonts. The warnings name what could not be shown.
func (t *Table) Write(ctx context.Context, w io.Writer, format Format, font string) (warnings []string, err error) {
	switch format {
	case PDF:
		return t.writePDF(ctx, w, font)
	case HTML:
		return t.writeHTML(ctx, w)
	case CSV:
		return nil, t.forSpreadsheet().writeCSV(w)
	case XLSX:
		return t.forSpreadsheet().writeXLSX(ctx, w)
	}
	return nil, fmt.Errorf("a report cannot be written as %q", format)
}

func (t *Table) labels() []string {
	return xslices.Map(t.Columns, func(c Column) string { return c.Label })
}

// writeCSV puts the summary below the rows, after an empty one. Every row has the same number of cells.
func (t *Table) writeCSV(w io.Writer) error {
	rows := [][]string{t.labels()}
	for _, row := range t.Rows {
		rows = append(rows, row.Cells)
	}
	if len(t.Summary) > 0 {
		rows = append(rows, nil)
	}
	for _, total := range t.Summary {
		rows = append(rows, []string{total.Label, strconv.Itoa(total.Count), total.ExtentText()})
	}
	width := max(len(t.Columns), len(rows[len(rows)-1]))
	for i, row := range rows {
		rows[i] = append(row[:len(row):len(row)], make([]string, width-len(row))...)
	}
	return csvfile.Write(w, rows)
}
