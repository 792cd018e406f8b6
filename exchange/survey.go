package exchange

import (
	"io"
	"os"

	"fonds/exchange/sheet"
	"fonds/marc"
)

// sniffLength is enough of a file to see past a licence or a harvester's heading.
const sniffLength = 64 << 10

// Survey says what some files hold, as far as that decides what to ask before importing them.
type Survey struct {
	// MARC says that at least one file holds MARC records.
	MARC bool
	// Spreadsheet says that there is just one file, and that it can be read as a table.
	Spreadsheet bool
}

// Look surveys files and folders. What cannot be read is left for Import to report.
func Look(paths []string) (survey Survey) {
	sources := findSources(paths)
	start := make([]byte, sniffLength)
	for _, s := range sources {
		file, err := os.Open(s.path)
		if err != nil {
			continue
		}
		n, _ := io.ReadFull(file, start)
		_ = file.Close()
		if marc.Detect(start[:n]) {
			return Survey{MARC: true}
		}
		if len(sources) == 1 && !looksLikeXML(start[:n]) {
			_, err := ReadTable(s.path, sheet.ReadOptions{})
			survey.Spreadsheet = err == nil && !s.inFolder
		}
	}
	return survey
}

// ReadTable reads a spreadsheet, for Preview.
func ReadTable(path string, options sheet.ReadOptions) (*sheet.Table, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }()
	return sheet.Read(file, options)
}
