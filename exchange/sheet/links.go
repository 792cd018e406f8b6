package sheet

import (
	"strings"
)

// linkAt gives the address that a cell links to, or "" if it has none or shows it.
func (t *Table) linkAt(row Row, column int) string {
	address, cell := t.links[t.origin(row.Number, column)], row.Cell(column)
	if cell == "" || bareAddress(address) == bareAddress(cell) {
		return ""
	}
	return address
}

// bareAddress takes off what a spreadsheet program adds when it makes a link of a typed address.
func bareAddress(address string) string {
	for _, scheme := range []string{"mailto:", "http://", "https://", "file:///"} {
		address = strings.TrimPrefix(address, scheme)
	}
	return strings.TrimSuffix(address, "/")
}

// captionKeys gives, for each field that holds the address of a file, the field for its caption.
var captionKeys = map[string]string{"digital.uri": "caption", "digital.uri2": "caption2"}

// followLinks puts the address of a link in place of such words as "View scan", which become the file's caption.
// Any other address is kept for staff, since the sheet does not show it and it may lead to something private.
func (e *rowEdit) followLinks(row Row, given map[string]map[int]cells) {
	if len(e.table.links) == 0 {
		return
	}
	for i, c := range e.mapping.Columns {
		address := e.table.linkAt(row, i)
		if address == "" || !e.mapping.fills(i) {
			continue
		}
		caption, part := captionKeys[c.Target.name()], given[c.Target.Group][c.Number]
		if caption == "" || part == nil || strings.Contains(row.Cell(i), "://") {
			e.keepForStaff(i, "link to "+address)
			e.remark(e.table.columnName(i) + " has a link, whose address is kept in the Repository Processing Note.")
			continue
		}
		part[c.Target.Field] = address
		if part[caption] == "" {
			part[caption] = row.Cell(i)
		}
	}
}
