package labels

import (
	"io"

	"fonds/internal/csvfile"
)

// WriteCSV writes a row for each label. With folders, it has their columns too.
func WriteCSV(w io.Writer, labels []Label, folders bool) error {
	rows := [][]string{{"Repository", "Collection", "Identifier", "Series", "Container Type", "Container", "Barcode", "Location", "Restricted", "Unpublished"}}
	if folders {
		rows[0] = append(rows[0], "Folder Type", "Folder", "Title", "Dates")
	}
	// Scripts find columns by position, so later ones go last.
	rows[0] = append(rows[0], "Restricted Until", "Told Apart By")
	yes := map[bool]string{true: "Yes"}
	for _, l := range labels {
		location := ""
		if l.Box.Location.To != nil {
			location = l.Box.Location.To.Label()
		}
		row := []string{l.Repository, l.Collection, l.Identifier, l.Series, l.Box.Type, l.Box.Indicator, l.Box.Barcode, location, yes[l.Closure.Restricted], yes[l.Closure.Unpublished]}
		if folders {
			row = append(row, l.Folder.Type, l.Folder.Indicator, l.Title, l.Dates)
		}
		rows = append(rows, append(row, l.Closure.Until, l.Hint))
	}
	return csvfile.Write(w, rows)
}
