package table

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"fonds/app/internal/richtext/document"
	"fonds/internal/base/wording"
)

// fill types in each cell of a block.
func (t *Table) fill(from, to Place, text func(Place) string) {
	lines := make([]map[Key]string, to.Row-from.Row+1)
	for i := range lines {
		lines[i] = map[Key]string{}
		for column := from.Column; column <= to.Column; column++ {
			lines[i][t.Columns[column].Key] = text(Place{from.Row + i, column})
		}
	}
	t.change(func() { t.putAll(from.Row, lines) })
}

// Clear empties the selected cells.
func (t *Table) Clear() {
	from, to := t.Block()
	t.fill(from, to, func(Place) string { return "" })
}

// toFill returns the selection, whose first row is the pattern for the rest. For one row, the pattern is the row above.
func (t *Table) toFill() (from, to Place, err error) {
	from, to = t.Block()
	if from.Row < to.Row {
		if to.Row == len(t.rows)-1 && to.Row-from.Row > 1 {
			to.Row-- // selecting to the end does not ask for one more component
		}
		return from, to, nil
	}
	from.Row--
	if from.Row < 0 {
		err = errors.New("there is no row above to fill from")
	}
	return from, to, err
}

// FillDown copies the first selected row into the others.
func (t *Table) FillDown() error {
	from, to, err := t.toFill()
	if err == nil {
		t.fill(Place{from.Row + 1, from.Column}, to, func(p Place) string { return t.Text(Place{from.Row, p.Column}) })
	}
	return err
}

// FillSeries counts on from the first selected row. Folders go up in ones, and start again in each box;
// anything else keeps the step between its first two values. A column with nothing to count is copied.
func (t *Table) FillSeries() error {
	from, to, err := t.toFill()
	if err != nil {
		return err
	}
	columns, counted := map[int][]string{}, false
	for column := from.Column; column <= to.Column; column++ {
		values, counts := t.series(column, from, to)
		columns[column], counted = values, counted || counts
	}
	if !counted {
		return fmt.Errorf("“%s” has no number or letter to count on from", t.Text(from))
	}
	t.fill(Place{from.Row + 1, from.Column}, to, func(p Place) string { return columns[p.Column][p.Row-from.Row] })
	return nil
}

// series returns a column's values for the rows of a block, and whether they count.
func (t *Table) series(column int, from, to Place) (values []string, counts bool) {
	c, first, second := t.Columns[column], t.Text(Place{from.Row, column}), ""
	outer := t.outer(c)
	if c.kind() == barcode {
		outer = nil
	}
	if typed := t.rows[from.Row+1]; to.Row > from.Row+1 && len(outer) == 0 && !typed.entries[c.Key].Carried {
		second = typed.text(c.Key)
	}
	nth := seriesOf(first, second, c.group() == dates)
	holdsSelected := slices.ContainsFunc(t.Columns[from.Column:to.Column+1], func(inner Column) bool { return slices.Contains(t.outer(inner), c.Key) })
	counts = nth != nil && !c.IsChoice() && !holdsSelected
	last, n := from.Row, 0
	for at := from.Row; at <= to.Row; at++ {
		moved := slices.ContainsFunc(outer, func(key Key) bool { return t.Text(Place{at, t.column(key)}) != t.Text(Place{last, t.column(key)}) })
		switch {
		case holdsSelected, at > from.Row && c.group() == instances && isGrouping(t.rows[at].text(Level)):
			values = append(values, t.Text(Place{at, column}))
		case !counts:
			values = append(values, first)
		case moved:
			nth, n = numbers("1", ""), 0
			fallthrough
		default:
			values, last, n = append(values, nth(n)), at, n+1
		}
	}
	return values, counts
}

// Copy returns the selection as a spreadsheet program puts it on the clipboard.
// words is the same block without its tags, for other programs.
func (t *Table) Copy() (block, words string) {
	from, to := t.Block()
	if to.Row > from.Row && to.Row == len(t.rows)-1 {
		to.Row--
	}
	var lines, plainLines [][]string
	for at := from.Row; at <= to.Row && t.reportProgress(at-from.Row, to.Row-from.Row); at++ {
		var line, plain []string
		for column := from.Column; column <= to.Column; column++ {
			text := t.Text(Place{at, column})
			line = append(line, text)
			if t.Columns[column].Spec.Element != "" && strings.ContainsAny(text, "<&") {
				d := document.Read(text, t.Columns[column].Spec.Element)
				text = strings.TrimSpace(d.Words(0, d.Len()))
			}
			plain = append(plain, text)
		}
		lines, plainLines = append(lines, line), append(plainLines, plain)
	}
	return writeBlock(lines), writeBlock(plainLines)
}

// Paste puts a block from the clipboard at the top left of the selection, adding rows as needed, and selects it.
// One row is repeated down the selection. It returns the number of rows.
func (t *Table) Paste(clipboard string) (int, error) {
	from, to := t.Block()
	lines := ReadBlock(clipboard)
	if len(lines) > 1 && t.isHeader(lines[0], from.Column) {
		lines = lines[1:]
	}
	width := 0
	for _, line := range lines {
		width = max(width, len(line))
	}
	room := len(t.Columns) - from.Column
	switch {
	case clipboard == "":
		return 0, errors.New("the clipboard holds no text")
	case slices.ContainsFunc(lines, func(line []string) bool { return strings.Join(line[min(room, len(line)):], "") != "" }):
		return 0, fmt.Errorf("the block has %s, and the grid has %d from %s on. Start further left, or add columns",
			wording.Count(width, "column"), room, t.Columns[from.Column].Label())
	case len(lines) == 1 && to.Row > from.Row:
		_, to, _ = t.toFill()
		lines = slices.Repeat(lines, to.Row-from.Row+1)
	}
	width = min(width, room)
	values := make([]map[Key]string, len(lines))
	for i, line := range lines {
		values[i] = map[Key]string{}
		for column, text := range append(slices.Clone(line), make([]string, width)...)[:width] {
			values[i][t.Columns[from.Column+column].Key] = text
		}
		if at := from.Row + i; at >= len(t.rows) || t.rows[at].carries() {
			leaveToCarry(values[i])
		}
	}
	t.change(func() { t.putAll(from.Row, values) })
	t.Select(from, false)
	t.Select(Place{from.Row + len(lines) - 1, from.Column + width - 1}, true)
	return len(lines), nil
}

// leaveToCarry drops the empty cells that people mean as "the same": a level, and the box beside a folder.
func leaveToCarry(values map[Key]string) {
	if values[Level] == "" {
		delete(values, Level)
	}
	if values[Box] == "" && values[Folder] != "" {
		delete(values, Box)
	}
}

func (t *Table) isHeader(line []string, first int) bool {
	for i, text := range line {
		if first+i >= len(t.Columns) || !strings.EqualFold(strings.TrimSpace(text), t.Columns[first+i].Label()) {
			return false
		}
	}
	return true
}
