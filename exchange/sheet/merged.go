package sheet

import (
	"slices"

	"fonds/exchange/internal/grid"
	"fonds/internal/accesswords"
	"fonds/internal/base/wording"
)

// headings gives a heading for each column, from the row of headings and any that merged cells join to it.
// It also returns the first and last of the rows that are part of the header.
func (t *Table) headings(rows []grid.Row, at int) (headings []string, first, last int) {
	switch {
	case at+1 < len(rows) && (t.shareMergedCell(rows[at], rows[at+1]) || t.hasSubheadings(rows[at], rows[at+1])):
		return t.joinHeadingRows(rows[at], rows[at+1], true), at, at + 1
	case at > 0 && t.shareMergedCell(rows[at-1], rows[at]):
		return t.joinHeadingRows(rows[at-1], rows[at], true), at - 1, at
	case at > 0 && len(t.merges[rows[at-1].Number]) > 0:
		return t.joinHeadingRows(rows[at-1], rows[at], false), at, at
	}
	return t.joinHeadingRows(grid.Row{}, rows[at], false), at, at
}

// origin gives the cell that a cell has its value from: itself, or the one that is merged down into it.
func (t *Table) origin(row, column int) grid.Place {
	for _, m := range t.merges[row] {
		if m.Left == column {
			return grid.Place{Row: m.Top, Column: column}
		}
	}
	return grid.Place{Row: row, Column: column}
}

// shareMergedCell reports whether a merged cell lies in both rows.
func (t *Table) shareMergedCell(upper, lower grid.Row) bool {
	return slices.ContainsFunc(t.merges[upper.Number], func(m grid.Merge) bool { return m.Bottom >= lower.Number })
}

// hasSubheadings reports whether a row has only such words as From and To, under a merged heading such as Date.
func (t *Table) hasSubheadings(upper, lower grid.Row) bool {
	above := t.repeatMergedHeadings(upper)
	for column, cell := range lower.Cells {
		isUnderMerge := slices.ContainsFunc(t.merges[upper.Number], func(m grid.Merge) bool { return m.Left <= column && column <= m.Right })
		if cell != "" && (!isUnderMerge || !isHeading(cell) && !isHeading(above.Cell(column)+" "+cell)) {
			return false
		}
	}
	return true
}

// repeatMergedHeadings repeats each heading of a row in all the columns that it is merged across, as far as the sheet has values.
func (t *Table) repeatMergedHeadings(row grid.Row) grid.Row {
	row.Cells = slices.Clone(row.Cells)
	for _, m := range t.merges[row.Number] {
		for column := m.Left + 1; column <= min(m.Right, t.width-1); column++ {
			row.Set(column, row.Cell(m.Left))
		}
	}
	return row
}

// joinHeadingRows combines two rows of headings, as "Date" above "From" gives "Date From". An upper row that is not part of the header may be only a title.
func (t *Table) joinHeadingRows(upper, lower grid.Row, isHeader bool) []string {
	upper = t.repeatMergedHeadings(upper)
	lower = t.repeatMergedHeadings(lower)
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

// withSpansResolved returns a copy in which the value of each cell that spans columns has moved to the column that suits it.
func (t *Table) withSpansResolved(m Mapping) *Table {
	if len(t.merges) == 0 {
		return t
	}
	resolved := *t
	resolved.Rows = slices.Clone(t.Rows)
	for i, row := range t.Rows {
		for _, merge := range t.merges[row.Number] {
			value := row.Cell(merge.Left)
			last := min(merge.Right, len(m.Columns)-1)
			if value == "" || last <= merge.Left {
				continue
			}
			changed := grid.Row{Number: row.Number, Cells: slices.Clone(resolved.Rows[i].Cells)}
			changed.Set(merge.Left, "")
			for _, column := range columnsFor(value, m.Columns[merge.Left:last+1]) {
				changed.Set(merge.Left+column, value)
			}
			resolved.Rows[i] = Row(changed)
		}
	}
	return &resolved
}

// columnsFor picks one of the columns that a value lies across, since it cannot be a title, a date and a box at once.
// Words that close material also go to each of them that is for such words.
func columnsFor(value string, columns []Column) []int {
	best := 0
	for _, isWanted := range []func(Column) bool{
		func(c Column) bool { return c.Target != Target{} },
		func(c Column) bool { return c.Target.name() == "title" },
		func(c Column) bool {
			return c == columns[0] && (c.Target.name() == "row.series" || c.Target.name() == "row.subseries")
		},
	} {
		if at := slices.IndexFunc(columns, isWanted); at >= 0 {
			best = at
		}
	}
	chosen := []int{best}
	closes := accesswords.Of(value) == accesswords.Private || isClosing(value)
	for i, c := range columns {
		isFlag := c.Target.Field == keyPublish && columns[best].Target.Field == keyPublish
		if i != best && (isFlag || closes && (c.Target.isClosure() || c.Target.name() == accessNote)) {
			chosen = append(chosen, i)
		}
	}
	return chosen
}
