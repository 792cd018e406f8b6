// Package tabular makes the reports that are tables: those on resources, those
// on collection management, and any browse list. Each is a Table, which can be
// shown in the window or written as PDF, HTML, CSV or XLSX.
//
// Reports are for staff, so they include unpublished material, and mark it. They never include a private field.
package tabular

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"fonds/internal/base/collation"
	"fonds/internal/base/xslices"
	"fonds/record"
)

// Table is a finished report.
type Table struct {
	Title string
	// Criteria say what the report covers, a phrase each.
	Criteria []string
	Layout   Layout
	Columns  []Column
	Rows     []Row
	Summary  []Total
	// Empty stands in place of no rows.
	Empty string

	repositories []*record.Repository
	made         time.Time
	// publishable says that the rows are of records that can be unpublished.
	publishable bool
}

// issuer returns the repository whose name heads the report. With several it has no name, only the paper size of the first.
func (t *Table) issuer() *record.Repository {
	switch len(t.repositories) {
	case 0:
		return &record.Repository{}
	case 1:
		return t.repositories[0]
	}
	return &record.Repository{Paper: t.repositories[0].Paper}
}

// Layout says how the rows of a Table are set out on a page. A spreadsheet always has a Grid.
type Layout int

// The layouts.
const (
	Grid Layout = iota
	// Entries sets each row as a list of its fields, under its Heading.
	Entries
	// Slips is Entries with a page for each row, to be signed and handed over.
	Slips
)

// Column is the heading of one cell in each row.
type Column struct {
	Label   string
	Numeric bool
}

// Row is one line of a Table.
type Row struct {
	// Record is the record that the row is about, and Heading its label.
	Record  record.ID
	Heading string
	Cells   []string

	repository *record.Repository
	// marked has the phrases of those cells that have anything unpublished.
	marked map[int][]phrase
	// unpublished says that researchers do not see the record at all. The mark for that stands in titleColumn.
	unpublished bool
	titleColumn int
}

// Total is one line of a summary: how many there are of something, and their extent.
type Total struct {
	Label string
	Count int
	// Extent has an Amount for each unit, the most used first.
	Extent []Amount
	// Unmeasured counts those that have no extent with a number and a unit.
	Unmeasured int
	// Part marks a share of the total above it.
	Part bool
}

// CountText writes the count as people read it.
func (t Total) CountText() string { return number(float64(t.Count)) }

// ExtentText writes the amounts, and says how many records add nothing to them.
func (t Total) ExtentText() string {
	text := strings.Join(xslices.Map(t.Extent, Amount.String), "; ")
	switch {
	case t.Unmeasured == 0:
		return text
	case text == "":
		return "No measured extent"
	}
	return text + " (and " + number(float64(t.Unmeasured)) + " with no measured extent)"
}

// Coverage is the criteria on one line.
func (t *Table) Coverage() string { return strings.Join(t.Criteria, " · ") }

// dateline is the coverage, with the day on which the report was made.
func (t *Table) dateline() string {
	return strings.Join(append(slices.Clone(t.Criteria), "Made on "+t.made.Format(time.DateOnly)), " · ")
}

// joined joins the texts that items give, less any that are empty or repeated.
func joined[T any](items []T, separator string, text func(*T) string) string {
	var texts []string
	for i := range items {
		if s := strings.TrimSpace(text(&items[i])); s != "" && !slices.Contains(texts, s) {
			texts = append(texts, s)
		}
	}
	return strings.Join(texts, separator)
}

// sortBy puts items in the natural order of a text, with blanks last. Equal ones keep their order.
func sortBy[T any](items []T, text func(T) string) {
	type keyed struct {
		key   string
		place int
		item  T
	}
	all := make([]keyed, len(items))
	for i, item := range items {
		all[i] = keyed{cmp.Or(collation.SortKey(text(item)), "\xff"), i, item}
	}
	slices.SortFunc(all, func(a, b keyed) int {
		return cmp.Or(strings.Compare(a.key, b.key), a.place-b.place)
	})
	for i := range all {
		items[i] = all[i].item
	}
}
