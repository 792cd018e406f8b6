package sheet

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
	"unicode"

	"fonds/internal/base/collation"
	"fonds/internal/base/wording"
	"fonds/internal/base/xslices"
	"fonds/record"
)

// Kind says what the rows of a table are.
type Kind int

// The kinds of table.
const (
	ContainerList Kind = iota
	Accessions
)

func (k Kind) String() string {
	if k == Accessions {
		return "List of accessions"
	}
	return "Container list"
}

// Target is a field that a column can fill. The zero Target stands for none.
type Target struct {
	// Group is the sub-record that has the field, such as "date", or "" for the record itself.
	Group, Field string
	Label        string
	// Repeats says that a record can have several, told apart by Column.Number.
	Repeats bool
}

// Column says what one column of a table holds.
type Column struct {
	Target Target
	// Number says which of the record's dates, say, the column is part of, from 0.
	Number int
	// Split cells hold a value for each of them in turn, with | between.
	Split bool
}

// Label is the heading that the column has in an export.
func (c Column) Label() string {
	if c.Number > 0 {
		return c.Target.Label + " (" + strconv.Itoa(c.Number+1) + ")"
	}
	return c.Target.Label
}

// Mapping says how to read a table.
type Mapping struct {
	Kind Kind
	// Columns has an entry for each of the table's.
	Columns []Column
	// Level is given to new components whose rows have none.
	Level record.Level
}

// Targets lists the fields that the columns of a kind of table can fill.
func Targets(kind Kind) []Target { return slices.Clone(catalogueOf(kind).targets) }

// Set points a column at a target. If another column fills that field already, this one is for the next date, note or the like.
func (m *Mapping) Set(column int, target Target) {
	m.Columns[column] = Column{}
	m.place(column, Column{Target: target})
}

func (m *Mapping) place(column int, c Column) {
	for c.Target.Repeats && slices.Contains(m.Columns, c) {
		c.Number++
	}
	m.Columns[column] = c
}

// find returns the first column with a target, or -1.
func (m *Mapping) find(name string) int {
	return slices.IndexFunc(m.Columns, func(c Column) bool { return c.Target.name() == name })
}

func (m *Mapping) fills(column int) bool { return m.Columns[column].Target != Target{} }

func (m *Mapping) hasAny(names ...string) bool {
	return slices.ContainsFunc(names, func(name string) bool { return m.find(name) >= 0 })
}

func (t Target) name() string { return strings.TrimPrefix(t.Group+"."+t.Field, ".") }

// Check says why the mapping cannot be used on a table, if it cannot.
func (m *Mapping) Check(t *Table) error {
	if len(m.Columns) != len(t.Header) {
		return fmt.Errorf("the file has %s, and the mapping is for %d", wording.Count(len(t.Header), "column"), len(m.Columns))
	}
	for i, c := range m.Columns {
		if _, known := catalogueOf(m.Kind).byName[c.Target.name()]; !known && c.Target != (Target{}) || c.Number < 0 {
			return fmt.Errorf("“%s” is mapped to a field that this kind of list does not have", t.columnName(i))
		}
	}
	if !m.hasAny("title", "date.expression", "identifier", "persistentID", "row.series") {
		return unrecognised{errors.New("no column has a heading such as Title, Date or Persistent ID; the headings seem to be “" +
			excerpt(strings.Join(t.Header, ", ")) + "”")}
	}
	return nil
}

// Guess works out from its headings what a table holds.
func Guess(t *Table) Mapping {
	list, accessions := GuessAs(t, ContainerList), GuessAs(t, Accessions)
	numbered := slices.ContainsFunc(t.Header, func(h string) bool { return strings.HasPrefix(alphanumeric(h), "accession") })
	if list.hasAny("level", "row.depth", "row.parent", "persistentID", "instance.folder") {
		return list
	}
	dated := accessions.find("accessionDate")
	if dated >= 0 && alphanumeric(t.Header[dated]) != "date" || accessions.hasAny("acquisitionType") || numbered && !list.hasAny("instance.box") {
		return accessions
	}
	return list
}

// GuessAs is Guess for a table whose kind is known.
func GuessAs(t *Table, kind Kind) Mapping {
	m, known := Mapping{Kind: kind, Columns: make([]Column, len(t.Header))}, catalogueOf(kind)
	inTemplate := slices.ContainsFunc(t.Header, func(h string) bool { return strings.EqualFold(h, "extent_type") })
	for _, hidden := range []bool{false, true} { // so that a hidden column cannot take a field from one that is shown
		for i, heading := range t.Header {
			if t.IsHidden(i) != hidden {
				continue
			}
			switch c := recognise(kind, heading, inTemplate); {
			case c.Target.Repeats && !known.joins(c.Target):
				m.place(i, c)
			case known.joins(c.Target) || c.Target.isClosure() || t.continuesHeading(i) || !slices.Contains(m.Columns, c):
				m.Columns[i] = c
			}
		}
	}
	m.remapAmbiguous(t)
	return m
}

// remapAmbiguous remaps the headings whose meaning depends on the other columns: Description is the title if there is no Title.
func (m *Mapping) remapAmbiguous(t *Table) {
	retarget := func(column int, name string) { m.Set(column, catalogueOf(m.Kind).byName[name]) }
	if i := m.find("extent"); i >= 0 && m.hasAny("extent.type") && !m.hasAny("extent.number") {
		retarget(i, "extent.number")
	}
	if i := t.headed("description"); i >= 0 && !m.hasAny("title") {
		retarget(i, "title")
	}
	if i := t.headed("id"); i >= 0 && m.hasAny("row.parent") && !m.hasAny("row.id") {
		retarget(i, "row.id")
	}
	if i := m.find("level"); i >= 0 && !m.hasAny("row.depth") && holdsOnlyNumbers(t, i) {
		retarget(i, "row.depth")
	}
	if i := m.find("date.expression"); i >= 0 && m.Kind == Accessions && !m.hasAny("accessionDate") && alphanumeric(t.Header[i]) == "date" {
		retarget(i, "accessionDate")
	}
	m.dropRepeatedSeries(t)
	m.mapClosureByValues(t)
}

// dropRepeatedSeries unmaps the Series columns of a table whose series have rows of their own.
func (m *Mapping) dropRepeatedSeries(t *Table) {
	level := m.find("level")
	if !m.hasAny("row.depth", "row.parent") && !slices.ContainsFunc(t.Rows, func(r Row) bool { return alphanumeric(r.Cell(level)) == "series" }) {
		return
	}
	for _, name := range []string{"row.series", "row.subseries"} {
		if i := m.find(name); i >= 0 {
			m.Columns[i] = Column{}
		}
	}
}

func holdsOnlyNumbers(t *Table, column int) bool {
	return t.firstValue(column) != "" && !slices.ContainsFunc(t.Rows, func(r Row) bool { return strings.Trim(r.Cell(column), "0123456789.") != "" })
}

// alphanumeric keeps the letters and figures of s, without case or accents.
func alphanumeric(s string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return r
		}
		return -1
	}, collation.Fold(s))
}

var (
	numberedHeading = regexp.MustCompile(`^(.*?\D)[ _(]*([1-9]\d{0,2})\)?$`)
	// remark matches an aside such as "(optional)".
	remark = regexp.MustCompile(`\s*(\([^()]*\)|\*required\*.*|\by(?:es)?/no?\??)$`)
)

// recognise returns the zero Column for a heading that it does not know.
// In ArchivesSpace's template, plain words such as "number" are codes too.
func recognise(kind Kind, heading string, inTemplate bool) Column {
	const longest = 100
	if len(heading) > longest {
		return Column{}
	}
	known, heading := catalogueOf(kind), strings.ToLower(heading)
	name, number, isCode := templateColumn(heading)
	coded := Column{Target: known.byName[name], Number: number}
	if coded.Target != (Target{}) && (inTemplate || strings.Contains(heading, "_")) {
		return coded
	}
	if c, found := known.byHeading[alphanumeric(heading)]; found || isCode && strings.Contains(heading, "_") {
		return c
	}
	if m := numberedHeading.FindStringSubmatch(heading); m != nil {
		c := known.byHeading[alphanumeric(m[1])]
		if number, _ := strconv.Atoi(m[2]); c.Target.Repeats {
			c.Number = number - 1
		}
		if c.Target != (Target{}) {
			return c
		}
	}
	heading = strings.ReplaceAll(heading, "_", " ")
	for _, aside := range []*regexp.Regexp{remark, forStaff} {
		if c := known.byHeading[alphanumeric(aside.ReplaceAllString(heading, ""))]; c.Target != (Target{}) {
			return c
		}
	}
	return Column{}
}

// recogniseAny is recognise for a table whose kind is not yet known.
func recogniseAny(heading string) Column {
	return cmp.Or(recognise(ContainerList, heading, false), recognise(Accessions, heading, false))
}

func isHeading(words string) bool { return recogniseAny(words) != Column{} }

// catalogue is all that the columns of one kind of table can be.
type catalogue struct {
	groups []group
	// applied has first the groups that go by position, so that they cannot land on something that the row has just added.
	applied   []group
	byKey     map[string]group
	targets   []Target
	specs     map[string]record.Spec
	byName    map[string]Target
	byHeading map[string]Column
}

// joins reports whether several columns with the target make one value, a line each.
func (c *catalogue) joins(t Target) bool {
	return c.specs[t.name()].Type == record.TypePassage && t.Field != "content"
}

var catalogues = sync.OnceValue(func() []*catalogue { return []*catalogue{newCatalogue(ContainerList), newCatalogue(Accessions)} })

func catalogueOf(kind Kind) *catalogue {
	if kind == Accessions {
		return catalogues()[Accessions]
	}
	return catalogues()[ContainerList]
}

func newCatalogue(kind Kind) *catalogue {
	c := &catalogue{groups: groups(kind), byKey: map[string]group{}, specs: map[string]record.Spec{}, byName: map[string]Target{}, byHeading: map[string]Column{}}
	learn := func(heading string, column Column) {
		if _, taken := c.byHeading[heading]; !taken && column.Target != (Target{}) {
			c.byHeading[heading] = column
		}
	}
	for _, g := range c.groups {
		c.byKey[g.key] = g
		for _, spec := range g.specs {
			t := Target{Group: g.key, Field: spec.Key, Label: spec.Label, Repeats: g.repeats}
			c.targets, c.byName[t.name()], c.specs[t.name()] = append(c.targets, t), t, spec
			learn(alphanumeric(t.Label), Column{Target: t})
		}
	}
	positional, rest := xslices.Partition(c.groups, func(g group) bool { return g.byPosition })
	c.applied = slices.Concat(positional, xslices.Filter(rest, func(g group) bool { return g.apply != nil }))
	for heading := range strings.FieldsSeq(accessionNumbers) {
		if kind == Accessions {
			learn(heading, Column{Target: c.byName["identifier"]})
		}
	}
	for _, alias := range aliases {
		for heading := range strings.FieldsSeq(alias.headings) {
			heading, split := strings.CutSuffix(heading, "|")
			learn(heading, Column{Target: c.byName[alias.target], Split: split})
		}
	}
	return c
}
