package sheet

import (
	"io"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"fonds/exchange/internal/grid"
	"fonds/internal/base/xslices"
	"fonds/record"
	"fonds/record/markup"
)

// WriteCSV writes the container list of a resource. It is given the resource's View.
func WriteCSV(w io.Writer, view *record.Object) (warnings []string, err error) {
	rows, warnings := containerList(view)
	return warnings, grid.WriteCSV(w, rows)
}

// WriteXLSX is WriteCSV for an Excel workbook.
func WriteXLSX(w io.Writer, view *record.Object) (warnings []string, err error) {
	rows, warnings := containerList(view)
	for i, row := range rows {
		for j, cell := range row {
			if len(cell) > grid.LongestCell && utf8.RuneCountInString(cell) > grid.LongestCell {
				warnings = append(warnings, "Row "+strconv.Itoa(i+1)+": "+rows[0][j]+" is cut to the 32,767 characters that a cell can hold.")
			}
		}
	}
	return warnings, grid.WriteXLSX(w, ContainerList.String(), rows)
}

// place is where in a record a column's values come from.
type place struct {
	group  string
	number int
}

// shownRow holds the cells of one component.
type shownRow map[place]cells

func containerList(view *record.Object) (rows [][]string, warnings []string) {
	known := catalogueOf(ContainerList)
	var shown []shownRow
	partial := 0
	var visit func(*record.Object, int)
	visit = func(parent *record.Object, depth int) {
		for _, o := range parent.Children {
			placing := resourceCells(view)
			placing["depth"] = strconv.Itoa(depth)
			row := shownRow{{group: rowGroup.key}: placing}
			for _, g := range known.groups {
				if g.show != nil {
					for n, part := range g.show(o) {
						row[place{g.key, n}] = part
					}
				}
			}
			shown = append(shown, row)
			if hasUnshownParts(o) {
				partial++
			}
			visit(o, depth+1)
		}
	}
	visit(view, 1)
	columns := chooseColumns(shown)
	rows = [][]string{xslices.Map(columns, Column.Label)}
	for _, row := range shown {
		rows = append(rows, xslices.Map(columns, func(c Column) string { return row[place{c.Target.Group, c.Number}][c.Target.Field] }))
	}
	if partial > 0 {
		warnings = append(warnings, "The lists, indexes, digital objects or imported markup of "+record.KindComponent.Count(partial)+
			" have no column. They are kept when the list is imported into this resource again.")
	}
	return rows, warnings
}

// hasUnshownParts reports whether a component has description that no column shows.
func hasUnshownParts(o *record.Object) bool {
	return len(o.Imported)+len(o.ExternalDocuments) > 0 ||
		slices.ContainsFunc(o.Instances, func(i record.Instance) bool { return i.IsDigital() }) ||
		slices.ContainsFunc(o.Notes, func(n record.Note) bool { return n.IsMultiPart() || len(n.Entries) > 0 })
}

// firstColumns are the columns that every list has, at its left.
var firstColumns = []string{"persistentID", "row.depth", "level", "title", "date.expression", "instance.box", "instance.folder"}

// chooseColumns picks those that say something, so that a plain list stays narrow.
func chooseColumns(rows []shownRow) []Column {
	known := catalogueOf(ContainerList)
	needed, counts := map[place]map[string]bool{}, map[string]int{}
	for _, row := range rows {
		for at, part := range row {
			if needed[at] == nil {
				needed[at] = map[string]bool{}
			}
			counts[at.group] = max(counts[at.group], at.number+1)
			for _, key := range neededFields(at.group, part) {
				needed[at][key] = true
			}
		}
	}
	for at, fields := range needed {
		if at.group == "instance" {
			chooseContainerColumns(fields)
		}
	}
	var columns []Column
	for _, name := range firstColumns {
		if t := known.byName[name]; t.Group != "instance" || !needed[place{group: t.Group}][keyIrregular] {
			columns = append(columns, Column{Target: t})
		}
	}
	for _, g := range slices.Concat(known.groups[1:], known.groups[:1]) { // the resource's identifier goes last
		for n := range counts[g.key] {
			for _, spec := range g.specs {
				c := Column{Target: known.byName[Target{Group: g.key, Field: spec.Key}.name()], Number: n}
				if needed[place{g.key, n}][spec.Key] && !slices.Contains(columns, c) {
					columns = append(columns, c)
				}
			}
		}
	}
	return columns
}

// keyIrregular marks containers that the Box and Folder columns cannot show.
const keyIrregular = "irregular"

// neededFields lists the fields of one part that need a column, since an import would not work out their values.
func neededFields(group string, part cells) []string {
	implied := cells{"publish": record.Yes, "restricted": "No", "identifierUnpublished": "No", "portion": string(record.Part)}
	var keys []string
	switch group {
	case "date":
		d, _ := record.ParseDate(markup.Text(part["expression"]), "")
		implied["label"], implied["type"] = d.Label, string(d.Type)
		for key, value := range (cells{"begin": d.Begin, "end": d.End, "certainty": d.Certainty}) {
			implied[key] = value
			if part[key] != value && key != "certainty" {
				keys = append(keys, "begin", "end")
			}
		}
	case "instance":
		implied["type"] = record.InstanceMixed
		if part[box] == "" || part["type3"]+part["indicator3"] != "" || part["type2"]+part["indicator2"] != "" && !strings.EqualFold(part["type2"], folder) {
			keys = append(keys, keyIrregular)
		}
	}
	for key, value := range part {
		if key == keyHidden {
			keys = append(keys, "publish")
		} else if value != implied[key] && value != "" {
			keys = append(keys, key)
		}
	}
	return keys
}

func chooseContainerColumns(fields map[string]bool) {
	unused := []string{"type1", "indicator1", "type2", "indicator2"}
	if fields[keyIrregular] {
		unused = []string{box, folder}
	}
	for _, key := range unused {
		delete(fields, key)
	}
}
