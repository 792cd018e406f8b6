package outline

import (
	"slices"
	"strconv"

	"fonds/internal/base/xslices"
	"fonds/record"
	"fonds/record/markup"
	"fonds/reports/internal/rich"
)

func isBlock(name string) bool {
	switch name {
	case "p", "head", "div", "note", "blockquote", "address", "list", "chronlist", "table", "titlepage",
		"item", "event", "eventgrp", "titleproper", "subtitle", "author", "sponsor", "creation", "langusage", "descrules", "runner":
		return true
	}
	return false
}

// block converts an element that stands on lines of its own.
func (f *flow) block(n markup.Node, like rich.Span) {
	var blocks []rich.Block
	switch n.Name {
	case "head", "titleproper":
		blocks = heading(f.phrase(n.Children))
	case "blockquote":
		blocks = []rich.Block{rich.Quote{Blocks: f.blocks(n.Children, like)}}
	case "address":
		var lines []rich.Text
		for i := range n.Children {
			lines = append(lines, f.phrase(n.Children[i:i+1]))
		}
		blocks = rich.Paragraphs(rich.Join("\n", lines...))
	case "titlepage":
		blocks = f.paragraphPerNode(n.Children)
	case "list", "chronlist":
		blocks = f.list(n, like)
	case "table":
		blocks = f.table(n, like)
	default:
		blocks = f.blocks(n.Children, like)
	}
	f.add(markedBlocks(blocks, n.IsInternal())...)
}

// paragraphPerNode starts a new paragraph at every node.
func (b *builder) paragraphPerNode(nodes []markup.Node) []rich.Block {
	var blocks []rich.Block
	for i := range nodes {
		blocks = append(blocks, b.blocks(nodes[i:i+1], rich.Span{})...)
	}
	return blocks
}

func heading(text rich.Text) []rich.Block {
	if text.IsBlank() {
		return rich.Paragraphs(text) // it may still be an anchor
	}
	return []rich.Block{rich.Heading{Text: text}}
}

// listing is a list or chronology, from markup or from a part of a note.
type listing struct {
	marker                    rich.Marker
	labelHeading, itemHeading rich.Text
	items                     rich.Pairs
}

// blocks makes a table of labelled items under headings, pairs of other labelled items, or else a list.
func (l listing) blocks() []rich.Block {
	headed := len(l.labelHeading)+len(l.itemHeading) > 0
	if !slices.ContainsFunc(l.items, func(p rich.Pair) bool { return len(p.Label) > 0 }) {
		list := rich.List{Marker: l.marker}
		for _, item := range l.items {
			if len(item.Body) > 0 {
				list.Items = append(list.Items, item.Body)
			}
		}
		blocks := heading(rich.Join(" ", l.labelHeading, l.itemHeading))
		if len(list.Items) > 0 {
			blocks = append(blocks, list)
		}
		return blocks
	}
	if !headed {
		return []rich.Block{l.items}
	}
	table := rich.Table{HeadRows: 1, Rows: [][]rich.Cell{{{Blocks: rich.Paragraphs(l.labelHeading)}, {Blocks: rich.Paragraphs(l.itemHeading)}}}}
	for _, item := range l.items {
		table.Rows = append(table.Rows, []rich.Cell{{Blocks: rich.Paragraphs(item.Label)}, {Blocks: item.Body}})
	}
	return []rich.Block{table}
}

func markerFor(listType, numeration string) rich.Marker {
	switch marker := rich.Marker(numeration); {
	case slices.Contains([]rich.Marker{rich.Arabic, rich.UpperAlpha, rich.LowerAlpha, rich.UpperRoman, rich.LowerRoman}, marker):
		return marker
	case listType == string(record.PartOrderedList):
		return rich.Arabic
	case listType == "simple":
		return rich.Unmarked
	}
	return rich.Bullet
}

func (f *flow) list(n markup.Node, like rich.Span) []rich.Block {
	var before []rich.Block
	l := listing{marker: markerFor(n.Attr("type"), n.Attr("numeration"))}
	for i, child := range n.Children {
		switch child.Name {
		case "head":
			before = append(before, f.blocks(n.Children[i:i+1], like)...)
		case "listhead":
			first, rest := separate(child.Children, "head01")
			l.labelHeading, l.itemHeading = rich.Join(" ", l.labelHeading, f.phrase(first)), rich.Join(" ", l.itemHeading, f.phrase(rest))
		case "defitem", "chronitem":
			label, rest := separate(child.Children, "label", "date")
			l.items = append(l.items, rich.Pair{Label: f.phrase(label), Body: markedBlocks(f.blocks(rest, like), child.IsInternal())})
		default:
			if body := f.blocks(n.Children[i:i+1], like); len(body) > 0 {
				l.items = append(l.items, rich.Pair{Body: body})
			}
		}
	}
	return append(before, l.blocks()...)
}

// separate sorts nodes into those that have one of the names, and the rest.
func separate(nodes []markup.Node, names ...string) (named, rest []markup.Node) {
	return xslices.Partition(nodes, func(n markup.Node) bool { return slices.Contains(names, n.Name) })
}

func (f *flow) table(n markup.Node, like rich.Span) []rich.Block {
	groups, rest := separate(n.Children, "tgroup")
	blocks := f.blocks(rest, like)
	for _, group := range groups {
		specs, parts := separate(group.Children, "colspec")
		g := grid{columns: map[string]int{}}
		for i, spec := range specs {
			g.columns[spec.Attr("colname")] = i
		}
		delete(g.columns, "")
		sections, stray := separate(parts, "thead", "tbody")
		for _, spec := range specs {
			stray = append(stray, spec.Children...)
		}
		for _, section := range sections {
			rows, other := separate(section.Children, "row")
			stray = append(stray, other...)
			for i, row := range rows {
				g.addRow(row, len(rows)-i-1, func(entry []markup.Node) []rich.Block {
					return markedBlocks(f.blocks(entry, like), row.IsInternal() || section.IsInternal() || group.IsInternal())
				})
			}
			if section.Name == "thead" && g.HeadRows == 0 && len(g.Rows) == len(rows) {
				g.HeadRows = len(rows)
			}
		}
		if len(g.Rows) > 0 {
			blocks = append(blocks, g.Table)
		}
		blocks = append(blocks, f.blocks(stray, like)...)
	}
	return blocks
}

// grid places the entries of an EAD table, which may name their columns and span several.
type grid struct {
	rich.Table
	columns map[string]int
	// taken counts, for each column, the coming rows in which a cell from above fills it.
	taken []int
}

func (g *grid) addRow(row markup.Node, rowsLeft int, convert func([]markup.Node) []rich.Block) {
	var cells []rich.Cell
	at := 0
	skipTo := func(column int) {
		for ; at < column || at < len(g.taken) && g.taken[at] > 0; at++ {
			covered := at < len(g.taken) && g.taken[at] > 0
			if covered {
				g.taken[at]--
			}
			cells = append(cells, rich.Cell{Covered: covered})
		}
	}
	for i, entry := range row.Children {
		if entry.IsSpace() {
			continue
		}
		skipTo(max(g.columns[entry.Attr("colname")], g.columns[entry.Attr("namest")]))
		cell := rich.Cell{Blocks: convert(row.Children[i : i+1]), MoreColumns: max(0, g.columns[entry.Attr("nameend")]-at), AlignRight: entry.Attr("align") == "right"}
		more, _ := strconv.Atoi(entry.Attr("morerows"))
		cell.MoreRows = max(0, min(more, rowsLeft))
		for range 1 + cell.MoreColumns {
			for len(g.taken) <= at {
				g.taken = append(g.taken, 0)
			}
			g.taken[at] = cell.MoreRows
			at++
		}
		cells = append(cells, cell)
	}
	skipTo(len(g.taken))
	g.Rows = append(g.Rows, cells)
}
