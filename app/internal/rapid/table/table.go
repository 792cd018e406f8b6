// Package table is the grid of Rapid Data Entry, without its widgets: the components
// under one parent as rows, what has been typed over them, and the rules for new rows.
package table

import (
	"maps"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"fonds/internal/usual"
	"fonds/record"
	"fonds/store"
)

// Place is a cell, counted from 0.
type Place struct{ Row, Column int }

// Table holds the rows. The last is always blank, and waits for the next component.
type Table struct {
	Columns []Column
	// The selection is the block between Cursor and Anchor.
	Cursor, Anchor Place

	rows         []*row
	past, future []state
	// read are the rows as the archive has them.
	read []*row

	// head is the component or resource that the rows are under.
	head     *row
	defaults *source
	words    *vocabulary
	stored   map[record.ID]storedPlace
	// elsewhere are the resource's components that are not in the grid.
	elsewhere []*record.Object
	// earlier is the last file or item in a container before the grid begins, or nil.
	earlier *row
	// watcher is set while an edit is watched.
	watcher func(done, total int) bool
}

// storedPlace is where the archive has a component.
type storedPlace struct {
	parent record.ID
	rank   int
	uuid   string
}

type state struct {
	rows           []*row
	cursor, anchor Place
}

// New returns the table of all that is under one object of a resource, or under the resource if it has no such object.
// The cursor is on the blank row.
func New(archive *store.Archive, repository *record.Repository, resource *record.Object, parent record.ID, columns []Column) *Table {
	t := &Table{Columns: columns, words: newVocabulary(archive, repository), stored: map[record.ID]storedPlace{},
		defaults: &source{Object: repository.NewObject(record.KindComponent)}}
	head := resource
	for o := range resource.All() {
		if o.ID == parent {
			head = o
		}
	}
	t.head, t.earlier = storedRow(head, -1), lastHousedBefore(resource, head)
	t.addStored(head, 0)
	for o := range resource.All() {
		if _, inGrid := t.stored[o.ID]; !inGrid {
			t.elsewhere = append(t.elsewhere, o)
		}
	}
	t.rows = append(t.rows, t.blankRow(0))
	t.settle()
	t.read = t.rows
	t.Select(Place{len(t.rows) - 1, t.FirstToType()}, false)
	return t
}

func storedRow(o *record.Object, depth int) *row {
	alone := *o
	alone.Children = nil
	s := &source{Object: &alone}
	return &row{stored: s, base: s, depth: depth}
}

func (t *Table) addStored(parent *record.Object, depth int) {
	for rank, child := range parent.Children {
		t.rows, t.stored[child.ID] = append(t.rows, storedRow(child, depth)), storedPlace{parent.ID, rank, child.UUID}
		t.addStored(child, depth+1)
	}
}

// Parent is the component or resource that the rows are under.
func (t *Table) Parent() *record.Object { return t.head.stored.Object }

// Components counts those that the resource has in the archive, in the grid or not.
func (t *Table) Components() int { return len(t.stored) + len(t.elsewhere) - 1 }

// Len is the number of rows, blank ones included.
func (t *Table) Len() int { return len(t.rows) }

// Depth is 0 for a row that is directly under the parent.
func (t *Table) Depth(at int) int { return t.rows[at].depth }

// HoldsOthers reports whether there are components under a row.
func (t *Table) HoldsOthers(at int) bool {
	after := slices.IndexFunc(t.rows[at+1:], func(r *row) bool { return !r.isBlank() })
	return after >= 0 && t.rows[at+1+after].depth > t.rows[at].depth
}

// Status says what saving would do with a row.
type Status int

// The statuses.
const (
	Stored Status = iota
	Blank
	Added
	Edited
)

// Status says what saving would do with a row.
func (t *Table) Status(at int) Status {
	switch r := t.rows[at]; {
	case r.isBlank():
		return Blank
	case r.stored == nil:
		return Added
	case t.outcome(r).changed:
		return Edited
	}
	return Stored
}

// Cell is what one cell shows.
type Cell struct {
	Text    string
	Carried bool
	// Instead, in an empty Box or Folder, names the container of another type that the component is in.
	Instead string
	Fault   Fault
}

// Row returns the cells of a row.
func (t *Table) Row(at int) []Cell {
	r, cells := t.rows[at], make([]Cell, len(t.Columns))
	if r.isBlank() {
		r = &row{base: r.base, entries: t.withCarried(at, every)}
	}
	for i, c := range t.Columns {
		cells[i] = Cell{Text: r.text(c.Key), Carried: r.entries[c.Key].Carried}
		if _, typed := r.typed(c.Key); !typed && cells[i].Text == "" && r.stored != nil && (c.Key == Box || c.Key == Folder) {
			cells[i].Instead = otherContainer(r, c.Key)
		}
		if c.Key == restricted || c.Key == restrictedUntil {
			cells[i].Text = t.restrictionText(at, c, cells[i].Text)
		}
	}
	for _, f := range t.outcome(t.rows[at]).faults {
		if cell := &cells[t.columnFor(f)]; cell.Fault.Message == "" || f.Blocks && !cell.Fault.Blocks {
			cell.Fault = f
		}
	}
	return cells
}

func otherContainer(r *row, key Key) string {
	if key == Folder {
		return strings.TrimSpace(r.text("instance.type2") + " " + r.text(indicator2))
	}
	if r.text(Folder) != "" && r.text(indicator2) == "" { // the folder stands alone
		return ""
	}
	return strings.TrimSpace(r.text("instance.type1") + " " + r.text(indicator1))
}

// restrictionText shows what will be saved, since an end implies a restriction, and lifting one drops its end.
func (t *Table) restrictionText(at int, c Column, text string) string {
	if len(t.rows[at].entries) == 0 || t.rows[at].isBlank() {
		return text
	}
	o := t.outcome(t.rows[at]).object
	switch {
	case c.Key == restricted && o.RestrictedUntil != "":
		return record.Yes
	case c.Key == restrictedUntil && !o.Restricted:
		return ""
	}
	return text
}

// Text is what a cell says.
func (t *Table) Text(at Place) string {
	if r := t.rows[at.Row]; !r.isBlank() {
		return r.text(t.Columns[at.Column].Key)
	}
	return t.Row(at.Row)[at.Column].Text
}

// Select moves the cursor to a cell, or the nearest that there is. If it extends the selection, the anchor stays.
func (t *Table) Select(to Place, extend bool) {
	t.Cursor = t.nearest(to)
	t.Anchor = t.nearest(t.Anchor)
	if !extend {
		t.Anchor = t.Cursor
	}
}

func (t *Table) nearest(to Place) Place {
	return Place{max(0, min(to.Row, len(t.rows)-1)), max(0, min(to.Column, len(t.Columns)-1))}
}

// Block returns the top left and bottom right cells of the selection.
func (t *Table) Block() (from, to Place) {
	a, b := t.Cursor, t.Anchor
	return Place{min(a.Row, b.Row), min(a.Column, b.Column)}, Place{max(a.Row, b.Row), max(a.Column, b.Column)}
}

// FirstToType is the first column that a new row does not get from the one above.
func (t *Table) FirstToType() int {
	return max(0, slices.IndexFunc(t.Columns, func(c Column) bool { return c.Carry == Afresh }))
}

func (t *Table) column(key Key) int {
	return slices.IndexFunc(t.Columns, func(c Column) bool { return c.Key == key })
}

// Set puts text in the cell at the cursor.
func (t *Table) Set(text string) {
	at := t.Cursor
	t.change(func() { t.putAll(at.Row, []map[Key]string{{t.Columns[at.Column].Key: text}}) })
}

// putAll types in the rows from first on, adding any that are needed, and lets container numbers flow down from them.
func (t *Table) putAll(first int, lines []map[Key]string) {
	flows := false
	for i, values := range lines {
		if !t.reportProgress(i, len(lines)) {
			return
		}
		if first+i == len(t.rows) {
			t.rows = append(t.rows, t.blankRow(t.rows[first+i-1].depth))
		}
		flows = t.put(first+i, values) || flows
		t.outcome(t.rows[first+i]) // the greater part of the work, which progress should count
	}
	if flows {
		t.recarryFrom(first + len(lines))
	}
}

// put types in a row, and reports whether that can have changed its containers.
func (t *Table) put(at int, values map[Key]string) (rehoused bool) {
	before := t.rows[at]
	r := t.own(at)
	for key, text := range values {
		c, _ := Find(key)
		if c.kind() == Date || c.Spec.Type == record.TypeDate {
			text = usual.SpellOutToday(text)
		}
		text = t.words.choice(c, tidy(text, c.IsPassage())).Label
		rehoused = rehoused || affectsContainer(c)
		e, typedBefore := r.entries[key]
		if !typedBefore {
			e.Was = r.base.show(key)
		}
		// An empty cell never publishes or hides anything.
		r.entries[key] = (Entry{Text: text, Was: e.Was})
		if !r.carries() && text == r.base.show(key) || text == "" && c.field() == "publish" {
			delete(r.entries, key)
		}
	}
	switch {
	case !r.carries():
	case r.isBlank() && !before.isBlank() && t.HoldsOthers(at):
		r.entries[Level] = Entry{Text: before.text(Level)} // or what is under it would lose its parent
	case r.isBlank() && len(values) == len(t.Columns):
		r.entries = nil // a row that has been emptied starts afresh
	case before.isBlank():
		r.entries, rehoused = t.withCarried(at, every), true
	case rehoused:
		r.entries = t.withCarried(at, affectsContainer)
	}
	if maps.Equal(r.entries, before.entries) {
		t.rows[at] = before
		return false
	}
	return rehoused
}

// tidy takes from typed or pasted text what no field can hold.
func tidy(text string, passage bool) string {
	text = strings.Map(func(r rune) rune {
		switch {
		case passage && (r == '\n' || r == '\r' || r == '\v'):
			return '\n'
		case unicode.IsControl(r):
			return ' '
		case r == 0xFEFF:
			return -1
		}
		return r
	}, strings.ReplaceAll(text, "\r\n", "\n"))
	return norm.NFC.String(strings.TrimSpace(text))
}

// Component returns a copy of a row's component as it would be saved, and the stored one if there is one.
func (t *Table) Component(at int) (draft, stored *record.Object) {
	r := t.rows[at]
	if r.isBlank() {
		r = &row{base: r.base, entries: t.withCarried(at, every)}
	}
	draft = record.Clone(t.work(r).object)
	if r.stored != nil {
		return draft, r.stored.Object
	}
	draft.RootID, draft.ParentID = t.Parent().Top(), t.Parent().ID
	return draft, nil
}

// Detail gives a row the component that the whole template has left.
func (t *Table) Detail(at int, o *record.Object) {
	if draft, _ := t.Component(at); record.Same(draft, o) {
		return
	}
	t.change(func() {
		r := t.own(at)
		r.base, r.detailed, r.entries = &source{Object: o}, true, nil
		t.recarryFrom(at + 1)
	})
}
