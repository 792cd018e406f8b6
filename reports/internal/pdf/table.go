package pdf

import (
	"fonds/reports/internal/fonts"
	"fonds/reports/internal/rich"
)

const (
	cellPadding   = 4.0
	smallestTable = 5.5 // the font size below which a table is not shrunk to fit
)

// Table sets a table in a column, repeating its headings on each page. Columns are as wide
// as their content asks; if the words alone do not fit, the type is made smaller.
func (d *Document) Table(table rich.Table, style Style, x, width float64) Strips {
	if style.Family != fonts.Sans {
		style.Family, style.Size = fonts.Sans, 0.86*style.Size
	}
	least, most := d.columnNeeds(table, style)
	if len(least) == 0 {
		return nil
	}
	padding := min(cellPadding, width/float64(8*len(least)))
	room := width - 2*padding*float64(len(least))
	if need := sum(least); need > room {
		style.Size = max(min(style.Size, smallestTable), style.Size*room/need)
		least, most = d.columnNeeds(table, style)
	}
	edges := []float64{x}
	for i, w := range shareWidth(least, most, room) {
		edges = append(edges, edges[i]+w+2*padding)
	}

	var head, body Strips
	for i, cells := range table.Rows {
		if i < table.HeadRows {
			head = append(head, d.tableRow(cells, ColumnHeading(style), edges, padding).Shaded(x, width, Tint)...)
			continue
		}
		row := d.tableRow(cells, style, edges, padding)
		if i == 0 {
			row[0].Fill(x, 0, width, 0.4, Rule)
		}
		last := &row[len(row)-1]
		last.Fill(x, last.Height-0.4, width, 0.4, Rule)
		body = append(body, row...)
	}
	if len(body) == 0 {
		return head
	}
	if len(head) > 0 && head.Height() < 2*shortRow {
		body.Resuming(func() Strips { return head })
	}
	return append(head.Kept(), body...)
}

// ColumnHeading is the style for the headings of a table in the given style.
func ColumnHeading(style Style) Style {
	style.Bold, style.Color = true, Accent
	return style
}

func (d *Document) tableRow(cells []rich.Cell, style Style, edges []float64, padding float64) Strips {
	columns := make([]Strips, 0, len(cells))
	at := 0
	for _, cell := range cells {
		cellStyle := style
		if cell.AlignRight {
			cellStyle.Align = Right
		}
		next := at + 1 + cell.MoreColumns
		columns = append(columns, d.Tight(cell.Blocks, cellStyle, edges[at]+padding, edges[next]-edges[at]-2*padding))
		at = next
	}
	return Row(columns...).Padded(0.3*style.Size, 0.3*style.Size)
}

// columnNeeds measures the widest word and the longest line of each column.
func (d *Document) columnNeeds(table rich.Table, style Style) (least, most []float64) {
	longWord := 12 * style.Size // anything longer, such as a web address, may be divided
	var lengths, filled []float64
	for i, cells := range table.Rows {
		style.Bold = i < table.HeadRows
		at := 0
		for _, cell := range cells {
			word, line := d.measureBlocks(cell.Blocks, style)
			spanned := float64(1 + cell.MoreColumns)
			for range 1 + cell.MoreColumns {
				if at == len(least) {
					least, most = append(least, style.Size), append(most, style.Size)
					lengths, filled = append(lengths, 0), append(filled, 0)
				}
				least[at], most[at] = max(least[at], min(word, longWord)/spanned), max(most[at], line/spanned)
				if line > 0 {
					lengths[at], filled[at] = lengths[at]+line/spanned, filled[at]+1
				}
				at++
			}
		}
	}
	if table.Long {
		for i, length := range lengths {
			most[i] = max(least[i], min(most[i], 2*length/max(1, filled[i])))
		}
	}
	return least, most
}

func (d *Document) measureBlocks(blocks []rich.Block, style Style) (word, line float64) {
	for _, block := range blocks {
		w, l := 10*style.Size, 30*style.Size // a fair guess for anything but a paragraph
		if p, ok := block.(rich.Paragraph); ok {
			w, l = d.Measure(p.Text, style)
		}
		word, line = max(word, w), max(line, l)
	}
	return word, line
}

// shareWidth gives each column its least width, and shares out the rest: first to the columns
// that a little more would save from wrapping, then evenly.
func shareWidth(least, most []float64, room float64) []float64 {
	widths := make([]float64, len(least))
	fill := func(limit float64) float64 {
		for i := range widths {
			widths[i] = max(least[i], min(most[i], limit))
		}
		return sum(widths)
	}
	low, high := 0.0, room
	for range 24 {
		if middle := (low + high) / 2; fill(middle) > room {
			high = middle
		} else {
			low = middle
		}
	}
	scale := room / fill(low)
	for i := range widths {
		widths[i] *= scale
	}
	return widths
}

func sum(values []float64) float64 {
	total := 0.0
	for _, v := range values {
		total += v
	}
	return total
}
