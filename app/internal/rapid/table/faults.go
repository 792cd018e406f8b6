package table

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"fonds/exchange/sheet"
	"fonds/internal/base/wording"
	"fonds/internal/base/xslices"
	"fonds/record"
	"fonds/record/markup"
)

// Fault is something wrong with a cell, or worth a second look.
type Fault struct {
	Message string
	// Blocks says that the grid cannot be saved until it is mended.
	Blocks bool

	key Key
}

// outcome is what a row comes to.
type outcome struct {
	object         *record.Object
	blank, changed bool
	faults         []Fault
}

func (o *outcome) blocked() bool {
	return slices.ContainsFunc(o.faults, func(f Fault) bool { return f.Blocks })
}

func (t *Table) outcome(r *row) *outcome {
	switch {
	case r.worked != nil:
	case r.isBlank() || !r.detailed && len(r.entries) == 0:
		r.worked = &outcome{object: r.base.Object, blank: r.isBlank()}
	default:
		r.worked = t.work(r)
	}
	return r.worked
}

// work lays a row's entries over its component.
func (t *Table) work(r *row) *outcome {
	out := &outcome{object: record.Clone(r.base.Object)}
	order, keys := t.words.repository.DayMonthOrder, slices.Sorted(maps.Keys(r.entries))
	cells, remarked := map[sheet.Column]string{}, map[string]bool{}
	for _, key := range keys {
		c, _ := Find(key)
		if r.entries[key].Carried && c.IsChoice() && c.group() == extents && r.text(c.beside("extent.number")) == "" {
			continue // a sticky unit, with nothing to count
		}
		cells[c.place] = t.words.choice(c, r.text(key)).Value
		if c.isDateWords() {
			if _, warning := record.ParseDate(markup.Text(r.text(key)), order); warning != "" {
				out.faults, remarked[warning] = append(out.faults, Fault{Message: warning, key: key}), true
			}
		}
	}
	problems := sheet.Edit(out.object, cells, order)
	for _, key := range keys {
		if c, _ := Find(key); problems[c.place] != "" && !remarked[problems[c.place]] {
			out.faults = append(out.faults, Fault{Message: refusal(c, r.text(key), problems[c.place]), Blocks: true, key: key})
		}
	}
	for _, heading := range t.words.match(out.object) {
		out.faults = append(out.faults, newHeading(r, keys, heading))
	}
	faults := out.object.Validate()
	out.changed = r.stored == nil || !record.Same(out.object, r.stored.Object)
	if r.stored != nil {
		faults = faults.Beyond(r.stored.Validate())
	}
	out.faults = append(out.faults, located(out.object, faults)...)
	return out
}

// refusal rewords what an import would have let pass.
func refusal(c Column, text, problem string) string {
	switch c.Spec.Type {
	case record.TypeFlag:
		return c.Label() + " must be Yes or No."
	case record.TypeChoice:
		return "“" + text + "” is not in the list for " + c.Label() + ". F2 shows the list."
	default:
		return wording.Capitalised(problem)
	}
}

// newHeading says that a name or subject will be added to the archive, so that a slip is seen before it is.
func newHeading(r *row, keys []Key, heading record.Record) Fault {
	kind := heading.Control().Kind
	f := Fault{Message: "“" + heading.Label() + "” will be a new " + kind.Noun() + "."}
	if faults := heading.Validate(); len(faults) > 0 {
		f.Message, f.Blocks = faults.Error(), true
	}
	start, _, _ := strings.Cut(heading.Label(), record.TermSeparator)
	for _, key := range keys {
		if c, _ := Find(key); strings.EqualFold(c.Section(), kind.Noun()) && (f.key == "" || strings.Contains(r.text(key), start)) {
			f.key = key
		}
	}
	return f
}

// located gives each fault of a component the key of the field that it is in.
func located(o *record.Object, faults record.Faults) []Fault {
	all := make([]Fault, len(faults))
	for i, f := range faults {
		key := Key(f.Field)
		within := func(group string, own record.Faults) {
			at := slices.IndexFunc(own, func(inner record.Fault) bool { return inner.Message == f.Message })
			key = Key(group + ".")
			if at >= 0 {
				key += Key(own[at].Field)
			}
			if c, found := Find(key); found {
				key = columnAt(sheet.Column{Target: c.place.Target, Number: f.Item - 1}).Key
			}
		}
		switch {
		case f.Item == 0:
		case f.Field == record.SectionDates:
			within(dates, o.Dates[f.Item-1].Validate())
		case f.Field == record.SectionExtents:
			within(extents, o.Extents[f.Item-1].Validate())
		case f.Field == record.SectionInstances:
			within(instances, o.Instances[f.Item-1].Validate())
		case f.Field == record.SectionIdentifiers:
			key = "otherIdentifier.value"
		case f.Field == record.SectionNotes:
			key = Key(o.Notes[f.Item-1].Type) + ".content"
		}
		all[i] = Fault{Message: f.Message, Blocks: true, key: key}
	}
	return all
}

// columnFor finds the column to show a fault in: its own, one that is near in meaning, or else the first.
func (t *Table) columnFor(f Fault) int {
	standIn := map[Key]Key{indicator1: Box, indicator2: Folder, otherLevel: Level}
	if i := t.column(f.key); i >= 0 {
		return i
	}
	if i := t.column(standIn[f.key]); i >= 0 {
		return i
	}
	group, _, _ := strings.Cut(string(f.key), ".")
	return max(0, slices.IndexFunc(t.Columns, func(c Column) bool { return c.group() == group }))
}

// Faulty counts the rows that keep the grid from being saved.
func (t *Table) Faulty() int {
	return xslices.Count(t.rows, func(r *row) bool { return t.outcome(r).blocked() })
}

// GoToFault selects the next cell with a fault, going round from the end to the start, and reports whether there is one.
// Unless warnings count too, it looks from the top.
func (t *Table) GoToFault(warnings bool) bool {
	start := 0
	if warnings {
		start = t.Cursor.Row
	}
	for i := range len(t.rows) + 1 {
		at := (start + i) % len(t.rows)
		if len(t.outcome(t.rows[at]).faults) == 0 {
			continue
		}
		for column, cell := range t.Row(at) {
			if cell.Fault.Blocks && !warnings || cell.Fault.Message != "" && warnings && (i > 0 || column > t.Cursor.Column) {
				t.Select(Place{at, column}, false)
				return true
			}
		}
	}
	return false
}

// Refuse shows the faults that the archive found in a row, until the row is next changed, and selects the first.
func (t *Table) Refuse(at int, faults record.Faults) {
	out := t.outcome(t.rows[at])
	found := located(out.object, faults)
	for i := range found {
		found[i].Blocks = false // it may be mended in another row, so saving can be tried again
	}
	out.faults = append(found, out.faults...)
	t.Select(Place{at, t.columnFor(found[0])}, false)
}

// Explain says how the words of a date are read, or else what a column is for.
func (t *Table) Explain(c Column, text string) string {
	switch {
	case c.isDateWords() && text != "":
		d, warning := record.ParseDate(markup.Text(text), t.words.repository.DayMonthOrder)
		if d.Begin == "" {
			return cmp.Or(warning, "Kept as typed, with no begin or end.")
		}
		reading := slices.DeleteFunc([]string{strings.TrimSuffix(d.Begin+" to "+d.End, " to "), string(d.Type), d.Certainty}, func(s string) bool { return s == "" })
		return "Read as " + strings.Join(reading, ", ") + "."
	case c.Key == Title && t.rows[t.Cursor.Row].carries():
		return "It goes under “" + t.ParentAtCursor().Label() + "”."
	case c.Key == Title && text != "":
		return ""
	case c.IsHeading():
		return "Those in the archive are offered as you type; Down picks one. Put | between several."
	case c.group() == "name" || c.group() == "term":
		return "Adds a " + strings.ToLower(c.Section()) + " to those that the component has."
	case c.kind() == Box:
		return "The number or name of the box."
	case c.kind() == Folder:
		return "The number or name of the folder."
	}
	return c.Spec.Help
}
