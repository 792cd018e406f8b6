package sheet

import (
	"slices"

	"fonds/exchange/internal/grid"
	"fonds/internal/accesswords"
	"fonds/internal/wording"
)

// headings gives a heading for each column, from the row of headings and any that merged cells join to it.
// It also returns the first and last of the rows that are part of the header.
func (t *Table) headings(rows []grid.Row, at int) (headings []string, first, last int) {
	switch {
	case at+1 < len(rows) && (t.areTied(rows[at], rows[at+1]) || t.dividesHeadings(rows[at], rows[at+1])):
		return t.joinTiers(rows[at], rows[at+1], true), at, at + 1
	case at > 0 && t.areTied(rows[at-1], rows[at]):
		return t.joinTiers(rows[at-1], rows[at], true), at - 1, at
	case at > 0 && len(t.merges[rows[at-1].Number]) > 0:
		return t.joinTiers(rows[at-1], rows[at], false), at, at
	}
	return t.joinTiers(grid.Row{}, rows[at], false), at, at
}

// areTied reports whether a merged cell lies in both rows.
func (t *Table) areTied(upper, lower grid.Row) bool {
	return slices.ContainsFunc(t.merges[upper.Number], func(m grid.Merge) bool { return m.Bottom >= lower.Number })
}

// dividesHeadings reports whether a row has only such words as From and To, under a merged heading such as Date.
func (t *Table) dividesHeadings(upper, lower grid.Row) bool {
	above := t.spread(upper)
	for column, cell := range lower.Cells {
		isUnderMerge := slices.ContainsFunc(t.merges[upper.Number], func(m grid.Merge) bool { return m.Left <= column && column <= m.Right })
		if cell != "" && (!isUnderMerge || !isHeading(cell) && !isHeading(above.Cell(column)+" "+cell)) {
			return false
		}
	}
	return true
}

// spread repeats each heading of a row in all the columns that it is merged across, as far as the sheet has values.
func (t *Table) spread(row grid.Row) grid.Row {
	row.Cells = slices.Clone(row.Cells)
	for _, m := range t.merges[row.Number] {
		for column := m.Left + 1; column <= min(m.Right, t.width-1); column++ {
			row.Set(column, row.Cell(m.Left))
		}
	}
	return row
}

// joinTiers reads each lower heading in the light of the one above it. An upper row that is not part of the header may be only a title.
func (t *Table) joinTiers(upper, lower grid.Row, isHeader bool) []string {
	upper = t.spread(upper)
	lower = t.spread(lower)
	width := len(lower.Cells)
	if isHeader {
		width = max(width, len(upper.Cells))
	}
	headings := make([]string, width)
	for i := range headings {
		above, own := upper.Cell(i), lower.Cell(i)
		both := wording.Join(" ", above, own)
		switch {
		case above == own:
			headings[i] = own
		case own != "" && isHeading(both):
			headings[i] = both
		case !isHeader || isHeading(own):
			headings[i] = own
		case isHeading(above):
			headings[i] = above
		default:
			headings[i] = both
		}
	}
	return headings
}

// continuesHeading reports whether a column shares a merged heading with the one before it.
func (t *Table) continuesHeading(column int) bool {
	return slices.ContainsFunc(t.merges[t.HeaderRow], func(m grid.Merge) bool {
		return m.Left < column && column <= m.Right && t.Header[column] == t.Header[column-1]
	})
}

// placed returns the table with the value of each cell that is merged across in the columns that it is meant for.
func (t *Table) placed(m Mapping) *Table {
	if len(t.merges) == 0 {
		return t
	}
	placed := *t
	placed.Rows = slices.Clone(t.Rows)
	for i, row := range t.Rows {
		for _, merge := range t.merges[row.Number] {
			value := row.Cell(merge.Left)
			last := min(merge.Right, len(m.Columns)-1)
			if value == "" || last <= merge.Left {
				continue
			}
			changed := grid.Row{Number: row.Number, Cells: slices.Clone(placed.Rows[i].Cells)}
			changed.Set(merge.Left, "")
			for _, column := range homesOf(value, m.Columns[merge.Left:last+1]) {
				changed.Set(merge.Left+column, value)
			}
			placed.Rows[i] = Row(changed)
		}
	}
	return &placed
}

// homesOf picks one of the columns that a value lies across, since it cannot be a title, a date and a box at once.
// Words that close material also go to each of them that is for such words.
func homesOf(value string, columns []Column) []int {
	home := 0
	for _, isWanted := range []func(Column) bool{
		func(c Column) bool { return c.Target != Target{} },
		func(c Column) bool { return c.Target.name() == "title" },
		func(c Column) bool {
			return c == columns[0] && (c.Target.name() == "row.series" || c.Target.name() == "row.subseries")
		},
	} {
		if slices.ContainsFunc(columns, isWanted) {
			home = slices.IndexFunc(columns, isWanted)
		}
	}
	homes := []int{home}
	closes := accesswords.Of(value) == accesswords.Private || isClosing(value)
	for i, c := range columns {
		isFlag := c.Target.Field == keyPublish && columns[home].Target.Field == keyPublish
		if i != home && (isFlag || closes && (c.Target.isClosure() || c.Target.name() == accessNote)) {
			homes = append(homes, i)
		}
	}
	return homes
}
