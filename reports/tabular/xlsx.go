package tabular

import (
	"context"
	"errors"
	"io"
	"regexp"
	"strconv"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/xuri/excelize/v2"

	"fonds/internal/base/wording"
)

const rowsSheet, summarySheet = "Report", "Summary"

// exactNumber matches what a spreadsheet can hold as a number without changing a digit.
var exactNumber = regexp.MustCompile(`^(0|[1-9]\d{0,8})(\.\d{1,6})?$`)

// workbook is a spreadsheet in the making. It keeps the first error.
type workbook struct {
	file                  *excelize.File
	text, heading, figure int
	// cut counts the cells that were too long.
	cut int
	err error
}

// writeXLSX writes the rows on one sheet, so that they sort and filter, and the summary on another.
func (t *Table) writeXLSX(ctx context.Context, w io.Writer) (warnings []string, err error) {
	const textFormat = 49
	b := &workbook{file: excelize.NewFile()}
	defer func() { err = errors.Join(err, b.file.Close()) }()
	top := &excelize.Alignment{Vertical: "top", WrapText: true}
	b.text = b.style(&excelize.Style{NumFmt: textFormat, Alignment: top})
	b.heading = b.style(&excelize.Style{NumFmt: textFormat, Font: &excelize.Font{Bold: true}})
	b.figure = b.style(&excelize.Style{Alignment: top})
	b.check(b.file.SetSheetName(b.file.GetSheetName(0), rowsSheet))
	b.check(b.file.SetDocProps(&excelize.DocProperties{Title: t.Title, Creator: "Fonds"}))
	b.addRows(ctx, t)
	b.addSummary(t)
	if b.err != nil {
		return nil, b.err
	}
	if b.cut > 0 {
		warnings = []string{"A spreadsheet cell holds 32,767 characters, so the end of " + wording.Count(b.cut, "cell") + " is cut off. CSV, HTML and PDF have all the text."}
	}
	return warnings, b.file.Write(w)
}

func (b *workbook) check(err error) {
	if b.err == nil {
		b.err = err
	}
}

func (b *workbook) style(style *excelize.Style) int {
	id, err := b.file.NewStyle(style)
	b.check(err)
	return id
}

func (b *workbook) words(style int, text string) excelize.Cell {
	if len(text) > excelize.TotalCellChars && len(utf16.Encode([]rune(text))) > excelize.TotalCellChars {
		b.cut++
	}
	return excelize.Cell{StyleID: style, Value: text}
}

func (b *workbook) number(n float64) excelize.Cell { return excelize.Cell{StyleID: b.figure, Value: n} }

// sheet starts a sheet with columns of some widths, and returns the means to add a row and to finish.
func (b *workbook) sheet(name string, widths []int, panes *excelize.Panes) (add func(...excelize.Cell), finish func()) {
	_, err := b.file.NewSheet(name)
	b.check(err)
	stream, err := b.file.NewStreamWriter(name)
	b.check(err)
	if b.err != nil {
		return func(...excelize.Cell) {}, func() {}
	}
	if panes != nil {
		b.check(stream.SetPanes(panes))
	}
	for i, width := range widths {
		b.check(stream.SetColWidth(i+1, i+1, float64(width)))
	}
	line := 0
	return func(cells ...excelize.Cell) {
		values := make([]any, len(cells))
		for i, cell := range cells {
			if cell.Value != "" {
				values[i] = cell
			}
		}
		line++
		b.check(stream.SetRow("A"+strconv.Itoa(line), values))
	}, func() { b.check(stream.Flush()) }
}

func (b *workbook) addRows(ctx context.Context, t *Table) {
	const widest = 60
	widths, cells := make([]int, len(t.Columns)), make([]excelize.Cell, len(t.Columns))
	for i, c := range t.Columns {
		widths[i], cells[i] = utf8.RuneCountInString(c.Label)+3, b.words(b.heading, c.Label)
		for _, row := range t.Rows {
			widths[i] = min(max(widths[i], utf8.RuneCountInString(row.Cells[i])+2), widest)
		}
	}
	add, finish := b.sheet(rowsSheet, widths, &excelize.Panes{Freeze: true, YSplit: 1, TopLeftCell: "A2", ActivePane: "bottomLeft"})
	add(cells...)
	for _, row := range t.Rows {
		b.check(ctx.Err())
		if b.err != nil {
			return
		}
		for i, text := range row.Cells {
			cells[i] = b.words(b.text, text)
			if t.Columns[i].Numeric && exactNumber.MatchString(text) {
				n, _ := strconv.ParseFloat(text, 64)
				cells[i] = b.number(n)
			}
		}
		add(cells...)
	}
	finish()
}

// addSummary gives each unit a row of its own, with its quantity as a number.
func (b *workbook) addSummary(t *Table) {
	add, finish := b.sheet(summarySheet, []int{44, 10, 14, 28, 22}, nil)
	bold := func(text string) excelize.Cell { return b.words(b.heading, text) }
	none := b.words(b.text, "")
	add(bold(t.Title))
	add(b.words(b.text, t.issuer().Name))
	add(b.words(b.text, t.dateline()))
	if len(t.Summary) > 0 {
		add()
		add(bold("Summary"), bold("Number"), bold("Total Extent"), bold("Unit"), bold("No Measured Extent"))
	}
	for _, total := range t.Summary {
		cells := []excelize.Cell{bold(total.Label), b.number(float64(total.Count)), none, none, none}
		if total.Part {
			cells[0] = b.words(b.text, total.Label)
		}
		if total.Unmeasured > 0 {
			cells[4] = b.number(float64(total.Unmeasured))
		}
		for i, amount := range total.Extent {
			if i > 0 {
				add(cells...)
				cells = []excelize.Cell{none, none, none, none}
			}
			cells[2], cells[3] = b.number(amount.Quantity), b.words(b.text, amount.Unit)
		}
		add(cells...)
	}
	finish()
}
