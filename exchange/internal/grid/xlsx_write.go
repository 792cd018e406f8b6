package grid

import (
	"errors"
	"io"
	"unicode/utf8"

	"github.com/xuri/excelize/v2"
)

// LongestCell is the number of characters that Excel keeps in a cell.
const LongestCell = excelize.TotalCellChars

// WriteXLSX writes a workbook of one sheet, whose first row is a heading that stays in view.
// Whole columns are formatted as text, so that Excel changes nothing that is typed into them.
func WriteXLSX(w io.Writer, name string, rows [][]string) error {
	const textFormat = 49
	file := excelize.NewFile()
	defer func() { _ = file.Close() }()
	text, textErr := file.NewStyle(&excelize.Style{NumFmt: textFormat})
	heading, headingErr := file.NewStyle(&excelize.Style{NumFmt: textFormat, Font: &excelize.Font{Bold: true}})
	if err := errors.Join(textErr, headingErr, file.SetSheetName(file.GetSheetName(0), name)); err != nil {
		return err
	}
	sheet, err := file.NewStreamWriter(name)
	if err != nil {
		return err
	}
	if err := formatColumns(sheet, rows, text); err != nil {
		return err
	}
	for i, row := range rows {
		style := text
		if i == 0 {
			style = heading
		}
		cells := make([]any, len(row))
		for j, cell := range row {
			if cell != "" {
				cells[j] = excelize.Cell{StyleID: style, Value: cell}
			}
		}
		start, _ := excelize.CoordinatesToCellName(1, i+1)
		if err := sheet.SetRow(start, cells); err != nil {
			return err
		}
	}
	if err := sheet.Flush(); err != nil {
		return err
	}
	return file.Write(w)
}

func formatColumns(sheet *excelize.StreamWriter, rows [][]string, style int) error {
	const widest = 60
	if err := sheet.SetPanes(&excelize.Panes{Freeze: true, YSplit: 1, TopLeftCell: "A2", ActivePane: "bottomLeft"}); err != nil {
		return err
	}
	for column := range rows[0] {
		width := 0
		for _, row := range rows {
			width = max(width, utf8.RuneCountInString(row[column]))
		}
		if err := sheet.SetColWidth(column+1, column+1, float64(min(width+2, widest))); err != nil {
			return err
		}
	}
	return sheet.SetColStyle(1, len(rows[0]), style)
}
