package table

import (
	"cmp"
	"errors"
	"maps"
	"slices"
	"strconv"
	"strings"

	"fonds/record"
)

func every(Column) bool { return true }

// affectsContainer reports whether a column bears on what container a row is in.
func affectsContainer(c Column) bool {
	return c.group() == instances || c.Key == Level || c.Key == otherLevel
}

// isGrouping reports whether a level is above that of a file, and so has no folder of its own.
func isGrouping(level string) bool {
	return level != "" && !slices.ContainsFunc([]record.Level{record.LevelFile, record.LevelItem, record.LevelOther},
		func(l record.Level) bool { return level == levelLabel(l) })
}

func levelLabel(l record.Level) string { return record.ListLevel.Label(string(l)) }

// above returns the nearest row above that is wanted and is not blank, or nil.
func (t *Table) above(at int, wanted func(*row) bool) *row {
	for _, r := range slices.Backward(t.rows[:at]) {
		if !r.isBlank() && wanted(r) {
			return r
		}
	}
	return nil
}

func (t *Table) parentOf(at int) *row {
	for depth := t.rows[at].depth; depth > 0 && at > 0; {
		at--
		if t.rows[at].depth < depth && !t.rows[at].isBlank() {
			return t.rows[at]
		}
	}
	return t.head
}

// outerOf lists, for a container's column, those of the containers that it is in or belongs to.
var outerOf = map[Key][]Key{
	Folder:     {Box, indicator1},
	barcode:    {Box, indicator1},
	indicator2: {Box, indicator1},
	indicator3: {Box, indicator1, Folder, indicator2},
}

// outer lists the columns of the grid that say what container a column's value is in.
func (t *Table) outer(c Column) (keys []Key) {
	for _, key := range outerOf[c.kind()] {
		if t.column(c.beside(key)) >= 0 {
			keys = append(keys, c.beside(key))
		}
	}
	return keys
}

// withCarried returns the entries of a new row, with what the wanted columns take from above worked out again.
func (t *Table) withCarried(at int, wanted func(Column) bool) map[Key]Entry {
	r := &row{base: t.rows[at].base, entries: map[Key]Entry{}}
	for key, e := range t.rows[at].entries {
		if c, _ := Find(key); !e.Carried || !wanted(c) {
			r.entries[key] = e
		}
	}
	carry := func(key Key, text string) {
		if _, taken := r.entries[key]; !taken && text != "" {
			r.entries[key] = Entry{Text: text, Carried: true}
		}
	}
	level, other := t.levelFor(at)
	if folder := r.text(Folder); isGrouping(level) && folder != "" && !strings.ContainsAny(folder, "-–,") {
		level = levelLabel(record.LevelFile) // what is in one folder is no series
	}
	carry(Level, level)
	if r.text(Level) == levelLabel(record.LevelOther) {
		carry(otherLevel, other)
	}
	outerFirst := slices.SortedStableFunc(slices.Values(t.Columns), func(a, b Column) int { return len(outerOf[a.kind()]) - len(outerOf[b.kind()]) })
	for _, c := range outerFirst {
		switch _, taken := r.entries[c.Key]; {
		case taken || c.Carry == Afresh || c.Key == Level || c.Key == otherLevel || !wanted(c):
		case c.group() != instances:
			if from := t.above(at, func(*row) bool { return true }); from != nil {
				carry(c.Key, c.following(from.text(c.Key)))
			}
		case !isGrouping(r.text(Level)):
			carry(c.Key, t.containerFor(at, r, c))
		}
	}
	return r.entries
}

// following is what the column carries from a value.
func (c Column) following(text string) string {
	if c.Carry == Count {
		return next(text)
	}
	return text
}

// levelFor gives a row the level of its like above: a sibling or a cousin.
func (t *Table) levelFor(at int) (level, other string) {
	named := func(r *row) bool { // an import may have left the level out, or not said what other level it is
		return r.text(Level) != "" && (r.text(Level) != levelLabel(record.LevelOther) || r.text(otherLevel) != "")
	}
	if like := t.above(at, func(r *row) bool { return r.depth == t.rows[at].depth && named(r) }); like != nil {
		return like.text(Level), like.text(otherLevel)
	}
	if t.parentOf(at).text(Level) == levelLabel(record.LevelFile) {
		return levelLabel(record.LevelItem), ""
	}
	return cmp.Or(t.defaults.show(Level), levelLabel(record.LevelFile)), t.defaults.show(otherLevel)
}

// containerFor is what an instance's column carries into r, which stands in for a row.
func (t *Table) containerFor(at int, r *row, c Column) string {
	housed := func(r *row) bool { return !isGrouping(r.text(Level)) }
	from, outer := t.above(at, housed), t.outer(c)
	if from == nil && housed(t.head) {
		from = t.head
	}
	from = cmp.Or(from, t.earlier, t.blankRow(0))
	moved := slices.ContainsFunc(outer, func(key Key) bool { return r.text(key) != from.text(key) })
	switch {
	case moved && c.Carry == Count && r.text(outer[len(outer)-1]) != "":
		return t.firstFree(at, c, r.text(outer[0]))
	case moved:
		return ""
	case c.Carry == Count:
		// An item is in its file's folder.
		if parent := t.parentOf(at); !housed(parent) || parent.text(c.Key) == "" {
			return next(from.text(c.Key))
		}
	}
	return from.text(c.Key)
}

// firstFree is the number after the last folder that a box is known to hold, which for a new box is 1.
func (t *Table) firstFree(at int, c Column, box string) string {
	last := 0
	note := func(o *record.Object) {
		for _, i := range o.Instances {
			if i.Container.To != nil && i.Container.To.Indicator == box && c.kind() != indicator3 {
				if after, err := strconv.Atoi(next(i.Child.Indicator)); err == nil {
					last = max(last, after-1)
				}
			}
		}
	}
	for _, o := range t.elsewhere {
		note(o)
	}
	for i, r := range t.rows {
		if i < at && !r.isBlank() || i > at && r.stored != nil {
			note(t.outcome(r).object)
		}
	}
	return strconv.Itoa(last + 1)
}

// recarryFrom works out again the carried containers of the new rows from one on, as far as they change.
func (t *Table) recarryFrom(from int) {
	for at := from; at < len(t.rows) && t.reportProgress(at-from, len(t.rows)-from); at++ {
		if r := t.rows[at]; !r.isBlank() && !t.rehouse(at) && !isGrouping(r.text(Level)) {
			return
		}
	}
}

// rehouse works out again a row's carried level and containers, and reports whether they changed.
func (t *Table) rehouse(at int) bool {
	if r := t.rows[at]; !r.carries() || r.isBlank() {
		return false
	}
	entries := t.withCarried(at, affectsContainer)
	if maps.Equal(entries, t.rows[at].entries) {
		return false
	}
	t.own(at).entries = entries
	return true
}

// boxColumn finds the column of the outermost container, or returns -1.
func (t *Table) boxColumn() int {
	if at := t.column(Box); at >= 0 {
		return at
	}
	return t.column(indicator1)
}

// BoxAtCursor is the number of the box that the row at the cursor is in. The grid must have a column for it.
func (t *Table) BoxAtCursor() string { return t.Text(Place{t.Cursor.Row, t.boxColumn()}) }

// NextBox puts the row at the cursor in the box after that of the row above.
func (t *Table) NextBox() error {
	column := t.boxColumn()
	if column < 0 {
		return errors.New("the grid has no Box column")
	}
	at, key, box := t.Cursor.Row, t.Columns[column].Key, "1"
	if from := cmp.Or(t.above(at, func(r *row) bool { return r.text(key) != "" }), t.earlier); from != nil && from.text(key) != "" {
		box = next(from.text(key))
		if strings.EqualFold(box, from.text(key)) {
			return errors.New("“" + box + "” has no number to count on from")
		}
	}
	t.change(func() {
		t.goAmongFiles(at)
		t.putAll(at, []map[Key]string{{key: box}})
	})
	return nil
}

// goAmongFiles takes a blank row that would be another series under the one above, where it can have a folder.
func (t *Table) goAmongFiles(at int) {
	above := t.above(at, func(*row) bool { return true })
	for above != nil && t.rows[at].isBlank() && t.rows[at].depth <= above.depth {
		if level, _ := t.levelFor(at); !isGrouping(level) {
			return
		}
		t.setDepth(at, t.rows[at].depth+1)
	}
}
