// Package csvfile writes CSV that spreadsheets and mail merges read as it was meant.
package csvfile

import (
	"encoding/csv"
	"io"
	"strings"
)

// Write writes rows, with an apostrophe before any cell that could be taken for a formula.
func Write(w io.Writer, rows [][]string) error {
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
			guarded = append(guarded, asText(cell))
		}
		if err := out.Write(guarded); err != nil {
			return err
		}
	}
	out.Flush()
	return out.Error()
}

func asText(cell string) string {
	if rest := strings.TrimSpace(cell); rest != "" && strings.ContainsRune("=+-@", rune(rest[0])) {
		return "'" + cell
	}
	return cell
}
