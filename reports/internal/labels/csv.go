package labels

import (
	"encoding/csv"
	"io"
	"strings"
)

// WriteCSV writes a row for each label. With folders, it has their columns too.
func WriteCSV(w io.Writer, labels []Label, folders bool) error {
	// Without a byte order mark, Word and Excel do not take the file for UTF-8.
	if _, err := io.WriteString(w, "\ufeff"); err != nil {
		return err
	}
	rows := [][]string{{"Repository", "Collection", "Identifier", "Series", "Container Type", "Container", "Barcode", "Location", "Restricted", "Unpublished"}}
	if folders {
		rows[0] = append(rows[0], "Folder Type", "Folder", "Title", "Dates")
	}
	yes := map[bool]string{true: "Yes"}
	for _, l := range labels {
		location := ""
		if l.Box.Location.To != nil {
			location = l.Box.Location.To.Label()
		}
		row := []string{l.Repository, l.Collection, l.Identifier, l.Series, l.Box.Type, l.Box.Indicator, l.Box.Barcode, location, yes[l.Restricted], yes[l.Unpublished]}
		if folders {
			row = append(row, l.Folder.Type, l.Folder.Indicator, l.Title, l.Dates)
		}
		for i := range row {
			row[i] = asText(row[i])
		}
		rows = append(rows, row)
	}
	out := csv.NewWriter(w)
	out.UseCRLF = true
	return out.WriteAll(rows)
}

// asText keeps a spreadsheet from reading a cell as a formula.
func asText(cell string) string {
	if rest := strings.TrimSpace(cell); rest != "" && strings.ContainsRune("=+-@", rune(rest[0])) {
		return "'" + cell
	}
	return cell
}
