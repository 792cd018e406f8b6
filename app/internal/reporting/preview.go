package reporting

import (
	"fmt"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"

	"fonds/app/internal/control"
	"fonds/app/internal/desk"
	"fonds/app/internal/look"
	"fonds/app/internal/rows"
	"fonds/record"
	"fonds/reports/tabular"
)

// preview shows the rows of a table above its summary.
type preview struct {
	// table is nil while there is none to show.
	table *tabular.Table
	// lines has, for a table of entries, a line for each heading and each filled field.
	lines []line

	list, summary *rows.List
	detail        *control.Text
	content       *fyne.Container
}

// line is one cell of a table or, with no column, the heading of a row.
type line struct{ row, column int }

const noColumn = -1

// newPreview returns an empty preview. open is given the record of a row that is double-clicked.
func newPreview(open func(desk.Opening)) *preview {
	p := &preview{detail: control.Paragraph("")}
	p.list = rows.New("Report", p.count, p.row)
	p.list.Single, p.list.OnSelect = true, p.spellOut
	p.list.OnActivate = func(i int) { open(desk.Opening{ID: p.recordAt(i)}) }
	p.summary = rows.New("Summary", func() int {
		if p.table == nil || len(p.table.Rows) == 0 {
			return 0
		}
		return len(p.table.Summary)
	}, p.total)
	p.summary.Single, p.summary.Fit = true, 8
	p.summary.Columns = []rows.Column{{Weight: 3.2}, {Weight: 0.8}, {Weight: 5.6}}
	p.summary.OnSelect = func() {
		if i := p.summary.Cursor(); i >= 0 {
			p.explain(p.table.Summary[i].Label + ": " + p.table.Summary[i].CountText() + ". " + p.table.Summary[i].ExtentText())
		}
	}
	p.detail.SizeName = look.LabelSize
	detail := control.AtLeast(0, 2.25*rows.Height(), container.NewVScroll(p.detail))
	p.content = container.NewBorder(nil, control.Column(control.Gap, detail, p.summary), nil, nil, p.list)
	p.show(nil, "")
	return p
}

// show shows a table or, given nil, a message in its place.
func (p *preview) show(table *tabular.Table, message string) {
	p.table, p.lines, p.list.Columns, p.list.Empty = table, nil, nil, message
	switch {
	case table == nil:
	case len(table.Rows) == 0:
		p.list.Empty = table.Empty
	case table.Layout == tabular.Grid:
		p.list.Columns = columnsFor(table)
	default:
		p.list.Columns = []rows.Column{{Weight: 1}, {Weight: 3}}
		for r, row := range table.Rows {
			p.lines = append(p.lines, line{r, noColumn})
			for c, text := range row.Marked() {
				if text != "" {
					p.lines = append(p.lines, line{r, c})
				}
			}
		}
	}
	for _, list := range []*rows.List{p.list, p.summary} {
		list.Select()
		list.Refresh()
		list.Reveal(0)
	}
	control.Reveal(p.summary, p.summary.Count() > 0)
	p.spellOut()
	p.content.Refresh()
}

// columnsFor shares the width by what nine in ten of a sample of rows hold.
// Narrow columns get all that they need, and the wide ones share the rest.
func columnsFor(table *tabular.Table) []rows.Column {
	const (
		sampled   = 200 // rows
		room      = 870 // the width of the list in the smallest window
		margins   = 18
		longest   = 120 // bytes of a cell: more than a column has room for
		narrowest = 70
	)
	width := func(text string, bold bool) float32 {
		return margins + fyne.MeasureText(strings.ToValidUTF8(text[:min(len(text), longest)], ""), theme.TextSize(), fyne.TextStyle{Bold: bold}).Width
	}
	needs := make([]float32, len(table.Columns))
	for i, c := range table.Columns {
		var cells []string
		for r := 0; r < len(table.Rows); r += 1 + len(table.Rows)/sampled {
			cells = append(cells, table.Rows[r].Marked()[i])
		}
		slices.SortFunc(cells, func(a, b string) int { return len(b) - len(a) })
		needs[i] = max(width(c.Label, true), width(cells[len(cells)/10], false))
	}
	left, limit := float32(room), float32(room)
	for i, need := range slices.Sorted(slices.Values(needs)) {
		if share := left / float32(len(needs)-i); need > share {
			limit = max(share, narrowest)
			break
		}
		left -= need
	}
	columns := make([]rows.Column, len(needs))
	for i, c := range table.Columns {
		columns[i] = rows.Column{Title: c.Label, Weight: min(needs[i], limit) / narrowest}
	}
	return columns
}

func (p *preview) count() int {
	switch {
	case p.table == nil:
		return 0
	case p.table.Layout == tabular.Grid:
		return len(p.table.Rows)
	}
	return len(p.lines)
}

func (p *preview) recordAt(i int) record.ID {
	if p.table.Layout != tabular.Grid {
		i = p.lines[i].row
	}
	return p.table.Rows[i].Record
}

func (p *preview) row(i int) rows.Row {
	if p.table.Layout == tabular.Grid {
		return rows.Plain(p.table.Rows[i].Marked()...)
	}
	at := p.lines[i]
	row := p.table.Rows[at.row]
	if at.column == noColumn {
		return rows.Row{Cells: []rows.Cell{{{Text: fmt.Sprintf("%d of %d", at.row+1, len(p.table.Rows)), Bold: true}}, {{Text: row.Heading, Bold: true}}}}
	}
	return rows.Row{Cells: []rows.Cell{{{Text: p.table.Columns[at.column].Label, Colour: look.Muted}}, {{Text: row.Marked()[at.column]}}}}
}

func (p *preview) total(i int) rows.Row {
	total := p.table.Summary[i]
	row := rows.Plain(total.Label, total.CountText(), total.ExtentText())
	row.Cells[0][0].Bold, row.Cells[1][0].Bold = !total.Part, !total.Part
	if total.Part {
		row.Cells[0][0].Text = "– " + total.Label
	}
	return row
}

// spellOut gives the selected row in full, since its cells may be cut short.
func (p *preview) spellOut() {
	if p.list.Cursor() < 0 || len(p.list.Selected()) == 0 {
		hint := ""
		if p.count() > 0 {
			hint = "Select a row to read it in full; double-click to open its record. A saved report has all the text."
		}
		p.detail.SetIn(hint, look.Muted)
		return
	}
	cells := strings.Split(p.row(p.list.Cursor()).String(), "\t")
	p.explain(strings.Join(slices.DeleteFunc(cells, func(cell string) bool { return cell == "" }), "  ·  "))
}

func (p *preview) explain(text string) {
	const longest = 4000 // characters: more would be slow to wrap
	if runes := []rune(text); len(runes) > longest {
		text = string(runes[:longest]) + "…"
	}
	p.detail.SetIn(text, theme.ColorNameForeground)
}
