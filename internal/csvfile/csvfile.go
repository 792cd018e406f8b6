// Package csvfile writes CSV that spreadsheets and mail merges read as it was meant.
package csvfile

import (
	"encoding/csv"
	"io"
	"strings"
)

// Write writes rows, with an apostrophe before any cell that could be taken for a formula.
func Write(w io.Writer, rows [][]string) error { return WriteEscaping(w, rows, startsFormula) }

// WriteEscaping is Write with another rule for which cells get the apostrophe.
func WriteEscaping(w io.Writer, rows [][]string, needsEscape func(cell string) bool) error {
	// Without a byte order mark, Word and Excel do not take the file for UTF-8.
	if _, err := io.WriteString(w, "\ufeff"); err != nil {
		return err
	}
	out := csv.NewWriter(w)
	out.UseCRLF = true
	var guarded []string
	for _, row := range rows {
		guarded = guarded[:0]
		for _, cell := range row {
			if needsEscape(cell) {
				cell = "'" + cell
			}
			guarded = append(guarded, cell)
		}
		if err := out.Write(guarded); err != nil {
			return err
		}
	}
	out.Flush()
	return out.Error()
}

func startsFormula(cell string) bool {
	cell = strings.TrimSpace(cell)
	return cell != "" && strings.ContainsRune("=+-@", rune(cell[0]))
}
