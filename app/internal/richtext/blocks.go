package richtext

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"fonds/app/internal/richtext/document"
)

// part is a block and its cells.
type part struct {
	*document.Tag
	from, to int
}

// frame is the room that a block has.
type frame struct {
	room
	// columns are the widths for the rows inside it.
	columns []float32
}

// marker is the bullet or number of an item. It ends at x.
type marker struct {
	text string
	x, y float32
}

// rule is the line under a row or beside a quotation.
type rule struct{ x, y, width, height float32 }

// child returns the block inside p that starts at a cell, unless the cell is one of p's own.
func (l *layout) child(p part, at int) (part, bool) {
	block := p.BlockOver(l.cells[at].In)
	if block == nil {
		return part{}, false
	}
	to := at + 1
	for to < p.to && block.Holds(l.cells[to].In) {
		to++
	}
	return part{block, at, to}, true
}

func (l *layout) children(p part) (parts []part) {
	for at := p.from; at < p.to; at++ {
		if child, ok := l.child(p, at); ok {
			parts, at = append(parts, child), child.to-1
		}
	}
	return parts
}

// flow sets what is in a block one thing under another, and returns the y under it.
func (l *layout) flow(p part, f frame, y float32) float32 {
	items := 0
	for at := p.from; at < p.to; {
		if at > p.from && (p.Parent == nil || l.cells[at].In.Block.Name == "p") {
			y += l.gap() / 2
		}
		child, isBlock := l.child(p, at)
		if !isBlock {
			at, y = l.wrap(at, f, y)
			continue
		}
		inner := f
		if p.Name == "list" && child.Name == "item" {
			items++
			inner = l.indented(f)
			l.markers = append(l.markers, marker{bullet(p.Tag, items), inner.left - l.gap()/2, y})
		}
		at, y = child.to, l.block(child, inner, y)
	}
	return y
}

func (l *layout) indented(f frame) frame {
	f.left += min(2*l.fonts.size, (f.right-f.left)/4)
	return f
}

func (l *layout) block(p part, f frame, y float32) float32 {
	switch {
	case p.IsRow():
		return l.row(p, f, y)
	case p.Name == "blockquote" || p.Name == "note":
		bottom := l.flow(p, l.indented(f), y)
		l.rules = append(l.rules, rule{f.left + l.gap(), y, 2, bottom - y})
		return bottom
	case p.Name == "tgroup" || p.Name == "list" || p.Name == "chronlist" || p.Name == "thead" && f.columns == nil:
		f.columns = l.columns(p, f.right-f.left)
	}
	return l.flow(p, f, y)
}

func (l *layout) row(p part, f frame, y float32) float32 {
	const padding = 2
	parts, bottom, column := l.children(p), y, f.room
	covered := 0
	for _, child := range parts {
		covered += child.to - child.from
	}
	if len(parts) > len(f.columns) || covered < p.to-p.from { // it is not as the schema has it
		return l.flow(p, f, y)
	}
	for i, child := range parts {
		column.right, column.reachRight = f.right, f.reachRight
		if i < len(parts)-1 {
			column.right = column.left + f.columns[i]
			column.reachRight = column.right + l.fonts.size/2
		}
		bottom = max(bottom, l.block(child, frame{room: column}, y+padding))
		column.left, column.reachLeft = column.right+l.fonts.size, column.reachRight
	}
	l.rules = append(l.rules, rule{f.left, bottom + padding, f.right - f.left, 1})
	return bottom + padding + 1
}

// columns shares a width among the columns of a table. A narrow one gets what it needs, and the others share the rest.
func (l *layout) columns(table part, width float32) []float32 {
	needs := l.needs(table, nil)
	order := make([]int, len(needs))
	for i := range order {
		order[i] = i
	}
	slices.SortFunc(order, func(a, b int) int { return cmp.Compare(needs[a], needs[b]) })
	width -= float32(len(needs)-1) * l.fonts.size
	for done, i := range order {
		needs[i] = max(0, min(needs[i], width/float32(len(order)-done)))
		width -= needs[i]
	}
	return needs
}

// needs widens each column to its longest text.
func (l *layout) needs(p part, widths []float32) []float32 {
	for i, child := range l.children(p) {
		switch {
		case p.IsRow():
			if i == len(widths) {
				widths = append(widths, 2*l.fonts.size)
			}
			widths[i] = max(widths[i], sum(l.advances[child.from:child.to])+1)
		case child.IsRow() || child.Name == "thead" || child.Name == "tbody":
			widths = l.needs(child, widths)
		}
	}
	return widths
}

func sum(advances []float32) (total float32) {
	for _, advance := range advances {
		total += advance
	}
	return total
}

func bullet(list *document.Tag, number int) string {
	numeration := list.Attr("numeration")
	text := strconv.Itoa(number)
	switch {
	case numeration == "" && list.Attr("type") != "ordered":
		return "•"
	case strings.HasSuffix(numeration, "alpha") && number <= 26:
		text = string(rune('a' + number - 1))
	case strings.HasSuffix(numeration, "roman") && number < 40:
		text = strings.Repeat("x", number/10) + []string{"", "i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix"}[number%10]
	}
	if strings.HasPrefix(numeration, "upper") {
		text = strings.ToUpper(text)
	}
	return text + "."
}
