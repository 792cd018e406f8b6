package tabular

import (
	"slices"
	"time"

	"fonds/internal/base/wording"
	"fonds/internal/base/xslices"
	"fonds/record"
)

// List is a browse list as it stands.
type List struct {
	Title string
	Kind  record.Kind
	// Criteria say which records these are.
	Criteria []string
	// Repositories are those that the list shows.
	Repositories []*record.Repository
	Columns      []ListColumn
	Records      []record.Record
	// Closures has what the records, or those that they manage, inherit.
	// Without it, only those that are themselves unpublished are marked.
	Closures map[record.ID]record.Closure
}

// ListColumn is a field, and what a record shows for it.
type ListColumn struct {
	record.Spec
	Text func(record.Record) string
}

// Table makes a report of the list, in its order and with its columns, less any that are private.
func (l List) Table() *Table {
	t := &Table{Title: l.Title, Criteria: l.Criteria, Empty: "The list is empty.", repositories: l.Repositories, made: time.Now()}
	columns := xslices.Filter(l.Columns, func(c ListColumn) bool { return !c.Private })
	for _, c := range columns {
		t.Columns = append(t.Columns, Column{Label: c.Label, Numeric: c.Type == record.TypeInteger || c.Type == record.TypeDecimal})
	}
	if len(columns) == 0 {
		columns, t.Columns = []ListColumn{{Text: record.Record.Label}}, []Column{{Label: wording.Capitalised(l.Kind.Noun())}}
	}
	t.publishable = l.Kind == record.KindManagement || slices.Contains(unitKinds, l.Kind)
	var objects []*record.Object
	for _, r := range l.Records {
		cells := xslices.Map(columns, func(c ListColumn) string { return c.Text(r) })
		row := Row{Record: r.Control().ID, Heading: r.Label(), Cells: cells}
		l.mark(&row, r, columns)
		if o, ok := r.(*record.Object); ok {
			objects = append(objects, o)
		}
		t.Rows = append(t.Rows, row)
	}
	t.Summary = []Total{totalOf(plural(l.Kind), objects)}
	t.Summary[0].Count = len(l.Records)
	return t
}

// unitOf returns the object that gives a record its title, or nil.
func unitOf(r record.Record) *record.Object {
	if m, ok := r.(*record.Management); ok && len(m.Units) > 0 {
		return m.Units[0].To
	}
	o, _ := r.(*record.Object)
	return o
}

func (l List) mark(row *Row, r record.Record, columns []ListColumn) {
	unit := unitOf(r)
	if unit == nil {
		return
	}
	var public record.Record = publicPart(unit)
	if m, ok := r.(*record.Management); ok {
		public = withPublicUnits(m)
	}
	for i, c := range columns {
		row.mark(i, c.Text(public))
	}
	if unit.Unpublished || l.Closures[unit.ID].Unpublished {
		title := slices.IndexFunc(columns, func(c ListColumn) bool { return c.Key == "title" })
		row.markRecord(max(0, title))
	}
}

func withPublicUnits(m *record.Management) *record.Management {
	public := *m
	public.Units = slices.Clone(m.Units)
	for i, unit := range m.Units {
		if unit.To != nil {
			public.Units[i].To = publicPart(unit.To)
		}
	}
	return &public
}
