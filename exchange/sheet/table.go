// Package sheet turns spreadsheets into container lists and accessions, and container lists into spreadsheets.
//
// An import has three steps, none of which touches an archive: Read gives a
// Table, Guess gives a Mapping that the caller may change, and Build gives the
// records that would result.
package sheet

import (
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"

	"fonds/exchange/internal/grid"
	"fonds/internal/base/wording"
	"fonds/internal/base/xslices"
	"fonds/internal/safefile"
)

// ErrUnrecognised is matched by the error for a file that is not a spreadsheet, or has no headings that Fonds knows.
var ErrUnrecognised = errors.New("unrecognised file")

type unrecognised struct{ error }

func (u unrecognised) Unwrap() []error { return []error{u.error, ErrUnrecognised} }

// ReadOptions overrides what Read would guess.
type ReadOptions struct {
	// Sheet names a worksheet. By default it is the first that has known headings.
	Sheet string
	// Encoding is that of a CSV file that is not in Unicode, such as "windows-1250". By default it is guessed.
	Encoding string
	// HeaderRow is the number of the row of headings. By default it is the one with most that are known.
	HeaderRow int
}

// Table is the content of a CSV file or of one worksheet.
type Table struct {
	// Header has a heading, perhaps empty, for every column.
	Header    []string
	HeaderRow int
	// Rows are those below the header that are not empty.
	Rows []Row
	// Sheet is the worksheet that was read, among the workbook's Sheets.
	Sheet    string
	Sheets   []string
	Warnings []string

	isHiddenSheet             bool
	hiddenRows, hiddenColumns map[int]bool
	// merges holds the merged cells that each row is part of, by its number.
	merges map[int][]grid.Merge
	// errorCells holds the errors that cells show, and links the addresses that they link to.
	errorCells, links map[grid.Place]string
	// width is that of the longest row.
	width int
}

// Row is one row of a table.
type Row struct {
	// Number is the one that a spreadsheet program shows beside it.
	Number int
	// Cells may be fewer than the headings.
	Cells []string
}

// Cell returns "" beyond the end of the row.
func (r Row) Cell(column int) string { return grid.Row(r).Cell(column) }

// columnName gives a column's heading, or else its letter.
func (t *Table) columnName(column int) string {
	if t.Header[column] != "" {
		return strings.Join(strings.Fields(t.Header[column]), " ")
	}
	letter, _ := excelize.ColumnNumberToName(column + 1)
	return "column " + letter
}

// firstValue returns the first cell of a column that is not empty, or "".
func (t *Table) firstValue(column int) string {
	return xslices.Find(t.Rows, func(row Row) bool { return row.Cell(column) != "" }).Cell(column)
}

// headed finds the column with a heading, given as letters and digits, or returns -1.
func (t *Table) headed(heading string) int {
	return slices.IndexFunc(t.Header, func(h string) bool { return alphanumeric(h) == heading })
}

// headerDepth is how far down a header is looked for.
const headerDepth = 30

// Read reads a CSV or XLSX file, which it tells apart by content.
func Read(r io.Reader, options ReadOptions) (*Table, error) {
	data, err := safefile.ReadAll(r, grid.MostBytes, errors.New("the spreadsheet is too large to import: it has more than 100 MB"))
	if err != nil {
		return nil, err
	}
	t, read := &Table{hiddenColumns: map[int]bool{}}, (*Table).readCSV
	if grid.IsWorkbook(data) {
		read = (*Table).readWorkbook
	}
	rows, err := read(t, data, options)
	switch {
	case errors.Is(err, grid.ErrNotText) || errors.Is(err, grid.ErrOtherFormat):
		return nil, unrecognised{err}
	case err != nil:
		return nil, err
	case len(rows) == 0:
		return nil, unrecognised{errors.New("it is empty")}
	}
	at, _ := findHeader(rows)
	if options.HeaderRow != 0 {
		at = slices.IndexFunc(rows, func(r grid.Row) bool { return r.Number == options.HeaderRow })
		if at < 0 {
			return nil, fmt.Errorf("row %d is empty, so it cannot hold the headings", options.HeaderRow)
		}
	}
	t.fill(rows, at)
	t.warnOfErrors()
	return t, nil
}

func (t *Table) readCSV(data []byte, options ReadOptions) ([]grid.Row, error) {
	text, warning, err := grid.Decode(data, options.Encoding)
	if err != nil {
		return nil, err
	}
	if warning != "" {
		t.Warnings = append(t.Warnings, warning)
	}
	text, separators := grid.CutSeparatorLine(text)
	separator, best := separators[0], 0
	for _, candidate := range []byte(separators) {
		start, _ := grid.ReadCSV(text, candidate, headerDepth) // a fault shows again below
		if _, score := findHeader(start); score > best {
			separator, best = candidate, score
		}
	}
	rows, err := grid.ReadCSV(text, separator, 0)
	if err != nil && best < knownHeading {
		return nil, unrecognised{err}
	}
	t.errorCells = grid.ErrorsIn(rows)
	return rows, err
}

func (t *Table) readWorkbook(data []byte, options ReadOptions) ([]grid.Row, error) {
	book, err := grid.OpenWorkbook(data)
	if err != nil {
		return nil, err
	}
	t.Sheets = slices.Concat(book.Sheets, book.HiddenSheets)
	t.Sheet = options.Sheet
	if t.Sheet == "" {
		t.chooseSheet(book)
	}
	rows, err := book.Rows(t.Sheet, 0)
	if err != nil || len(rows) == 0 {
		return nil, err
	}
	layout, err := book.Layout(t.Sheet)
	if err != nil {
		return nil, err
	}
	unmerged, err := grid.Unmerge(rows, layout.Merges)
	if err != nil {
		return nil, err
	}
	t.isHiddenSheet = slices.ContainsFunc(book.HiddenSheets, func(name string) bool { return strings.EqualFold(name, t.Sheet) })
	t.hiddenRows = layout.HiddenRows
	t.hiddenColumns = layout.HiddenColumns
	t.errorCells = layout.Errors
	t.links = layout.Links
	t.merges = unmerged.Merges
	if len(unmerged.Covered) > 0 {
		t.Warnings = append(t.Warnings, rowNames(unmerged.Covered)+": words that lie unseen under a merged cell were left out. Unmerge it to import them.")
	}
	return unmerged.Rows, nil
}

// chooseSheet picks the first visible worksheet that has known headings, and names the others.
func (t *Table) chooseSheet(book *grid.Workbook) {
	const mostSheets = 20
	var others []string
	t.Sheet = book.Sheets[0]
	for best, i := 0, 0; i < len(book.Sheets); i++ {
		name := book.Sheets[i]
		if i < mostSheets {
			start, _ := book.Rows(name, headerDepth) // a chart has no rows, and a fault shows again below
			if len(start) == 0 {
				continue
			}
			if _, score := findHeader(start); score > best && best < 2*knownHeading {
				t.Sheet, best = name, score
			}
		}
		others = append(others, name)
	}
	others = slices.DeleteFunc(others, func(name string) bool { return name == t.Sheet })
	if len(others) > 0 {
		t.Warnings = append(t.Warnings, "Only the sheet “"+t.Sheet+"” was read, and not "+quoted(others)+".")
	}
	if len(book.HiddenSheets) > 0 {
		t.Warnings = append(t.Warnings, "These sheets are hidden, and were not read: "+quoted(book.HiddenSheets)+".")
	}
}

// knownHeading is what a known heading scores. Any other cell scores one, which settles ties.
const knownHeading = 10_000

func findHeader(rows []grid.Row) (at, best int) {
	for i, row := range rows[:min(len(rows), headerDepth)] {
		if codesColumn(row.Cells) >= 0 {
			return i, len(row.Cells) * knownHeading
		}
		score, seen := 0, map[Column]bool{}
		for _, cell := range row.Cells {
			column := recogniseAny(cell)
			isAnswer := column.Target.name() == internalOnly // such words as Private are as likely to be in a row
			if column.Target != (Target{}) && !isAnswer && !seen[column] {
				score, seen[column] = score+knownHeading, true
			}
		}
		if score == 0 {
			score = len(row.Cells)
		}
		if score > best {
			at, best = i, score
		}
	}
	return at, best
}

// codesColumn finds the cell that marks ArchivesSpace's row of codes, or returns -1.
func codesColumn(cells []string) int {
	return slices.IndexFunc(cells, func(cell string) bool { return strings.HasPrefix(alphanumeric(cell), archivesSpaceCodes) })
}

var totalRow = regexp.MustCompile(`^ *(?i:(?:grand |sub-?)?totals?):? [\d., ]*\d$`)

func (t *Table) fill(rows []grid.Row, headerAt int) {
	header := rows[headerAt]
	for _, row := range rows {
		t.width = max(t.width, len(row.Cells))
	}
	headings, first, last := t.headings(rows, headerAt)
	t.Header = headings
	t.HeaderRow = header.Number
	codes := codesColumn(header.Cells)
	template := codes >= 0
	if first > 0 && !template {
		t.Warnings = append(t.Warnings, fmt.Sprintf("The headings are in row %d; what is above them, from “%s”, was not imported.",
			header.Number, excerpt(strings.TrimSpace(strings.Join(rows[0].Cells, " ")))))
	}
	for _, row := range rows[last+1:] {
		isRepeat := slices.ContainsFunc(rows[first:last+1], func(headingRow grid.Row) bool { return slices.Equal(row.Cells, headingRow.Cells) })
		if isRepeat || template && strings.HasPrefix(alphanumeric(row.Cell(codes)), archivesSpaceLabels) {
			continue
		}
		switch words := strings.Join(row.Cells, " "); {
		case strings.Trim(words, " -–—_=`~") == "": // a rule drawn across the table
			continue
		case totalRow.MatchString(words):
			t.Warnings = append(t.Warnings, fmt.Sprintf("Row %d is a total, and was not imported.", row.Number))
			continue
		}
		t.Rows = append(t.Rows, Row(row))
		t.Header = append(t.Header, make([]string, max(0, len(row.Cells)-len(t.Header)))...)
	}
	t.hideStaffColumns()
}

func quoted(words []string) string { return "“" + strings.Join(words, "”, “") + "”" }

// excerpt is as much of a cell as a message quotes.
func excerpt(cell string) string { return wording.Shortened(cell, 60) }
