package grid

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"
)

var (
	errDamaged = errors.New("the workbook is damaged or cut short")
	// ErrOtherFormat is the error for a file that a spreadsheet program may open, but that is not XLSX.
	ErrOtherFormat = errors.New("it is not an XLSX workbook; if it is a spreadsheet, save it as XLSX or CSV, without a password")
)

// IsWorkbook reports whether a file starts as an XLSX does, or as an older or encrypted workbook.
func IsWorkbook(start []byte) bool {
	return bytes.HasPrefix(start, []byte("PK\x03\x04")) || bytes.HasPrefix(start, []byte("\xD0\xCF\x11\xE0"))
}

// Workbook is an open XLSX file.
type Workbook struct {
	file *excelize.File
	// Sheets names the worksheets that are not hidden.
	Sheets       []string
	HiddenSheets []string
}

// recoverAsDamaged turns a panic of the library, which trusts some of what a file says, into an error.
func recoverAsDamaged(err *error) {
	if recover() != nil {
		*err = errDamaged
	}
}

// OpenWorkbook opens an XLSX file that is within the limits. It is all in memory, and needs no closing.
func OpenWorkbook(data []byte) (book *Workbook, err error) {
	defer recoverAsDamaged(&err)
	if !bytes.HasPrefix(data, []byte("PK")) {
		return nil, ErrOtherFormat
	}
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, errDamaged
	}
	if !slices.ContainsFunc(archive.File, func(f *zip.File) bool { return strings.Contains(strings.ToLower(f.Name), "workbook.xml") }) {
		return nil, ErrOtherFormat
	}
	if err := checkSize(archive); err != nil {
		return nil, err
	}
	file, err := excelize.OpenReader(bytes.NewReader(data), excelize.Options{UnzipSizeLimit: MostBytes, UnzipXMLSizeLimit: MostBytes})
	if err != nil {
		return nil, errDamaged
	}
	book = &Workbook{file: file}
	for _, sheet := range file.WorkBook.Sheets.Sheet {
		if sheet.State == "" || sheet.State == "visible" {
			book.Sheets = append(book.Sheets, sheet.Name)
		} else {
			book.HiddenSheets = append(book.HiddenSheets, sheet.Name)
		}
	}
	if len(book.Sheets) == 0 {
		return nil, errDamaged
	}
	return book, book.simplifyFormats()
}

// builtInFormats are the numbered formats of ECMA-376 that show a date, a time or a fraction.
var builtInFormats = map[int]string{
	9: "0%", 10: "0.00%", 12: "# ?/?", 13: "# ??/??", 14: "mm-dd-yy", 15: "d-mmm-yy", 16: "d-mmm", 17: "mmm-yy",
	18: "h:mm", 19: "h:mm:ss", 20: "h:mm", 21: "h:mm:ss", 22: "m/d/yy h:mm", 45: "mm:ss", 46: "[h]:mm:ss",
	27: "ymd", 28: "ymd", 29: "ymd", 30: "ymd", 31: "ymd", 36: "ymd", 50: "ymd", 51: "ymd", 54: "ymd", 57: "ymd", 58: "ymd",
}

var (
	formatLiterals = regexp.MustCompile(`"[^"]*"|\[[^\]]*\]|[\\_*].|;.*|general`)
	paddedFormat   = regexp.MustCompile(`^0[0 -]{1,30}$`)
)

// plainFormat replaces a number format with one that reads the same in every country; "" is the bare number.
func plainFormat(code string) string {
	bare := formatLiterals.ReplaceAllString(strings.ToLower(code), "")
	has := func(letters string) bool { return strings.ContainsAny(bare, letters) }
	switch padded := strings.ReplaceAll(code, `\`, ""); {
	case has("y") && has("d"):
		return "yyyy-mm-dd"
	case has("y") && has("m"):
		return "mmmm yyyy"
	case has("y"):
		return "yyyy"
	case has("d"):
		return "d mmmm"
	case has("s"):
		return "[h]:mm:ss"
	case has("h"):
		return "h:mm"
	case has("%"):
		return "0%"
	case paddedFormat.MatchString(padded):
		return padded
	}
	return ""
}

// simplifyFormats makes date cells read the same in every country, and keeps only those number formats that add zeros.
func (b *Workbook) simplifyFormats() error {
	styles := b.file.Styles
	if styles == nil || styles.CellXfs == nil {
		return nil
	}
	codes := map[int]string{}
	if styles.NumFmts != nil {
		for _, format := range styles.NumFmts.NumFmt {
			codes[format.NumFmtID] = format.FormatCode
		}
	}
	const mostFormats = 100
	ids := map[string]*int{"": nil}
	for i := range len(styles.CellXfs.Xf) {
		id := styles.CellXfs.Xf[i].NumFmtID
		if id == nil {
			continue
		}
		code, custom := codes[*id]
		if !custom {
			code = builtInFormats[*id]
		}
		plain := plainFormat(code)
		if _, known := ids[plain]; !known && len(ids) < mostFormats {
			style, err := b.file.NewStyle(&excelize.Style{CustomNumFmt: &plain})
			if err != nil {
				return errDamaged
			}
			ids[plain] = new(*styles.CellXfs.Xf[style].NumFmtID)
		}
		styles.CellXfs.Xf[i].NumFmtID = ids[plain]
	}
	return nil
}

// Rows reads a worksheet, and stops after the given number of rows if that is not zero.
func (b *Workbook) Rows(sheet string, most int) (all []Row, err error) {
	defer recoverAsDamaged(&err)
	rows, err := b.file.Rows(sheet)
	if err != nil {
		return nil, fmt.Errorf("the workbook has no sheet %q that can be read", sheet)
	}
	var c collector
	for number, visited := 1, 0; rows.Next() && (most == 0 || len(c.rows) < most); number++ {
		cells, err := rows.Columns()
		if err != nil {
			return nil, errDamaged
		}
		visited += len(cells)
		if visited > 2*mostCells {
			return nil, tooLarge("it has more than ten million cells")
		}
		if err := c.add(number, cells); err != nil {
			return nil, err
		}
	}
	if rows.Close() != nil {
		return nil, errDamaged
	}
	return c.rows, nil
}
