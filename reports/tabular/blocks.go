package tabular

import (
	"slices"
	"strings"

	"fonds/record"
	"fonds/reports/internal/outline"
	"fonds/reports/internal/rich"
)

// These are the parts of a report that PDF and HTML share.

const acknowledgement = "The repository acknowledges receipt of the material described above."

var signatures = []string{"Signed for the repository", "Date"}

func paragraphs(text string) (blocks []rich.Block) {
	for line := range strings.Lines(text) {
		blocks = append(blocks, rich.Paragraphs(rich.Plain(strings.TrimSpace(line)))...)
	}
	return blocks
}

func (t *Table) grid() rich.Table {
	cells := func(row Row) []rich.Cell {
		set := make([]rich.Cell, len(row.Cells))
		for i := range set {
			set[i] = rich.Cell{Blocks: row.cellBlocks(i), AlignRight: t.Columns[i].Numeric}
		}
		return set
	}
	grid := rich.Table{HeadRows: 1, Long: true, Rows: [][]rich.Cell{cells(Row{Cells: t.labels()})}}
	for _, row := range t.Rows {
		grid.Rows = append(grid.Rows, cells(row))
	}
	return grid
}

// entry sets the filled cells of a row beside their labels.
func (t *Table) entry(row Row) []rich.Block {
	var pairs rich.Pairs
	for i := range row.Cells {
		if body := row.cellBlocks(i); len(body) > 0 {
			pairs = append(pairs, rich.Pair{Label: rich.Plain(t.Columns[i].Label), Body: body})
		}
	}
	return []rich.Block{pairs}
}

func (t *Table) summaryGrid() rich.Table {
	width := 2
	if slices.ContainsFunc(t.Summary, func(total Total) bool { return total.ExtentText() != "" }) {
		width++
	}
	line := func(label rich.Text, count, extent string) []rich.Cell {
		return []rich.Cell{{Blocks: rich.Paragraphs(label)}, {Blocks: paragraphs(count)}, {Blocks: paragraphs(extent)}}[:width]
	}
	grid := rich.Table{HeadRows: 1, Rows: [][]rich.Cell{line(rich.Plain("Summary"), "Number", "Total Extent")}}
	for _, total := range t.Summary {
		label := rich.Styled(total.Label, rich.Bold)
		if total.Part {
			label = rich.Plain("– " + total.Label)
		}
		grid.Rows = append(grid.Rows, line(label, total.CountText(), total.ExtentText()))
	}
	return grid
}

// letterheads reads each repository's logo once.
type letterheads struct {
	known    map[*record.Repository]outline.Repository
	warnings []string
}

func (l *letterheads) of(repository *record.Repository) outline.Repository {
	head, ok := l.known[repository]
	if !ok {
		head = outline.NewRepository(repository)
		if l.known == nil {
			l.known = map[*record.Repository]outline.Repository{}
		}
		l.known[repository], l.warnings = head, append(l.warnings, head.Warnings...)
	}
	return head
}
