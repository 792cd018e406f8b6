package web

import (
	"slices"
	"strconv"

	"fonds/reports/internal/rich"
)

// Blocks writes blocks, whose headings are of the given level.
func (w *Writer) Blocks(blocks []rich.Block, level int) {
	for _, block := range blocks {
		switch b := block.(type) {
		case rich.Paragraph:
			if b.Text.IsBlank() {
				w.Text(b.Text) // only anchors
			} else {
				w.Element("p", "", b.Text)
			}
		case rich.Heading:
			w.Heading(level, "minor", b.Text)
		case rich.Quote:
			w.Markup("<blockquote>")
			w.Blocks(b.Blocks, level)
			w.Markup("</blockquote>")
		case rich.List:
			w.list(b, level)
		case rich.Pairs:
			w.pairs(b, level)
		case rich.Table:
			w.table(b, level)
		}
		w.Markup("\n")
	}
}

func (w *Writer) list(list rich.List, level int) {
	opening, closing := "<ol>", "</ol>"
	switch list.Marker {
	case rich.Unmarked:
		opening, closing = `<ul class="plain">`, "</ul>"
	case rich.Bullet:
		opening, closing = "<ul>", "</ul>"
	case rich.UpperAlpha, rich.LowerAlpha, rich.UpperRoman, rich.LowerRoman:
		opening = `<ol type="` + list.Marker.Label(1)[:1] + `">`
	default:
	}
	w.Markup(opening)
	for _, item := range list.Items {
		w.Markup("<li>")
		w.Blocks(item, level)
		w.Markup("</li>")
	}
	w.Markup(closing)
}

func (w *Writer) pairs(pairs rich.Pairs, level int) {
	w.Markup("<dl>")
	for _, pair := range pairs {
		w.Markup("<dt>")
		w.Text(pair.Label)
		w.Markup("</dt><dd>")
		w.Blocks(pair.Body, level)
		w.Markup("</dd>")
	}
	w.Markup("</dl>")
}

func (w *Writer) table(table rich.Table, level int) {
	// A wide table scrolls on a phone, so the keyboard must be able to reach it.
	w.Markup(`<div class="scroll" tabindex="0" role="group" aria-label="Table"><table>`)
	if table.HeadRows > 0 {
		w.Markup("<thead>")
		w.rows(table.Rows[:table.HeadRows], true, level)
		w.Markup("</thead>")
	}
	w.Markup("<tbody>")
	w.rows(table.Rows[table.HeadRows:], false, level)
	w.Markup("</tbody></table></div>")
}

func (w *Writer) rows(rows [][]rich.Cell, headings bool, level int) {
	for _, row := range rows {
		w.Markup("<tr>")
		for _, cell := range row {
			if cell.Covered {
				continue
			}
			tag := "td"
			if headings && slices.ContainsFunc(cell.Blocks, hasWords) {
				tag = "th"
			}
			w.Markup("<", tag)
			if cell.MoreColumns > 0 {
				w.Attribute("colspan", strconv.Itoa(1+cell.MoreColumns))
			}
			if cell.MoreRows > 0 {
				w.Attribute("rowspan", strconv.Itoa(1+cell.MoreRows))
			}
			if cell.AlignRight {
				w.Attribute("class", "right")
			}
			w.Markup(">")
			w.Blocks(cell.Blocks, level)
			w.Markup("</", tag, ">")
		}
		w.Markup("</tr>\n")
	}
}

func hasWords(block rich.Block) bool {
	p, ok := block.(rich.Paragraph)
	return !ok || !p.Text.IsBlank()
}
