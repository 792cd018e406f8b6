package grid

import (
	"bytes"
	"encoding/xml"
	"errors"
	"io"
	"path"
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"fonds/internal/base/xslices"
)

// Layout is how a worksheet shows its cells. Rows go by their numbers, and columns count from 0.
type Layout struct {
	HiddenRows, HiddenColumns map[int]bool
	Merges                    []Merge
}

// Merge is a block of cells that are shown as one. Its edges are part of it.
type Merge struct{ Top, Left, Bottom, Right int }

// Layout reads a worksheet's tags itself, since the library would hold every cell in memory to find the merged ones.
func (b *Workbook) Layout(sheet string) (Layout, error) {
	layout := Layout{HiddenRows: map[int]bool{}, HiddenColumns: map[int]bool{}}
	part := b.sheetPart(sheet)
	if part == nil {
		return layout, errDamaged
	}
	decoder := b.decoder(part)
	for row := 0; ; {
		token, err := decoder.RawToken()
		if errors.Is(err, io.EOF) {
			return layout, nil
		}
		if err != nil { // what is hidden cannot be known
			return layout, errDamaged
		}
		tag, _ := token.(xml.StartElement)
		switch tag.Name.Local {
		case "row":
			row = number(tag, "r", row+1)
			if isHidden(tag, "ht", leastHeight) {
				layout.HiddenRows[row] = true
			}
		case "col":
			if isHidden(tag, "width", leastWidth) {
				layout.hideColumns(number(tag, "min", 1), number(tag, "max", 1))
			}
		case "mergeCell":
			layout.addMerge(attribute(tag, "ref"))
		}
	}
}

// A row or column that has been dragged smaller than this shows nothing. Heights are in points, and widths in letters.
const (
	leastHeight = 2
	leastWidth  = 0.5
)

// isHidden also serves for filters and collapsed outlines, whose rows are saved as hidden.
func isHidden(tag xml.StartElement, measure string, least float64) bool {
	hidden, _ := strconv.ParseBool(attribute(tag, "hidden"))
	size, err := strconv.ParseFloat(attribute(tag, measure), 64)
	return hidden || err == nil && size < least
}

func (l *Layout) hideColumns(first, last int) {
	for column := max(1, first); column <= min(last, mostColumns); column++ {
		l.HiddenColumns[column-1] = true
	}
}

func (l *Layout) addMerge(block string) {
	from, to, _ := strings.Cut(block, ":")
	x1, y1, err1 := excelize.CellNameToCoordinates(from)
	x2, y2, err2 := excelize.CellNameToCoordinates(to)
	if err1 == nil && err2 == nil {
		l.Merges = append(l.Merges, Merge{Top: min(y1, y2), Left: min(x1, x2) - 1, Bottom: max(y1, y2), Right: max(x1, x2) - 1})
	}
}

func attribute(tag xml.StartElement, name string) string {
	return strings.TrimSpace(xslices.Find(tag.Attr, func(a xml.Attr) bool { return a.Name.Local == name }).Value)
}

func number(tag xml.StartElement, name string, otherwise int) int {
	n, err := strconv.Atoi(attribute(tag, name))
	if err != nil || n == 0 {
		return otherwise
	}
	return n
}

func (b *Workbook) decoder(part []byte) *xml.Decoder {
	decoder := xml.NewDecoder(bytes.NewReader(part))
	decoder.CharsetReader = b.file.CharsetReader
	return decoder
}

func (b *Workbook) part(name string) []byte {
	stored, _ := b.file.Pkg.Load(name)
	content, _ := stored.([]byte)
	return content
}

// relationship is a link from one part of a workbook to another.
type relationship struct {
	ID     string `xml:"Id,attr"`
	Type   string `xml:",attr"`
	Target string `xml:",attr"`
}

// related gives the name of the first wanted part that a part links to. The package as a whole is the part "".
func (b *Workbook) related(from string, wanted func(relationship) bool) string {
	folder, name := path.Split(from)
	var links struct{ Relationship []relationship }
	if b.decoder(b.part(folder+"_rels/"+name+".rels")).Decode(&links) != nil {
		return ""
	}
	i := slices.IndexFunc(links.Relationship, wanted)
	if i < 0 {
		return ""
	}
	target := strings.ReplaceAll(links.Relationship[i].Target, `\`, "/")
	if path.IsAbs(target) {
		return path.Clean(target)[1:]
	}
	return path.Join(folder, target)
}

func (b *Workbook) sheetPart(name string) []byte {
	book := b.related("", func(r relationship) bool { return strings.HasSuffix(r.Type, "/officeDocument") })
	for _, sheet := range b.file.WorkBook.Sheets.Sheet {
		if strings.EqualFold(sheet.Name, name) {
			return b.part(b.related(book, func(r relationship) bool { return r.ID == sheet.ID }))
		}
	}
	return nil
}
