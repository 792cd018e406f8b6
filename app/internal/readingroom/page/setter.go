package page

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"fonds/app/internal/look"
	"fonds/reports/guide"
)

// font is a size and style of type.
type font struct {
	size  float32
	style fyne.TextStyle
}

// piece is some words, or a patch of colour, at a place on the page.
type piece struct {
	x, y, width, height float32
	words               string
	font                font
	// colour is that of the words or, if there are none, of the patch.
	colour fyne.ThemeColorName
	// ground is behind the words.
	ground     fyne.ThemeColorName
	underlined bool
	link       *guide.Link
}

func (p *piece) holds(at fyne.Position) bool {
	return at.X >= p.x && at.X < p.x+p.width && at.Y >= p.y && at.Y < p.y+p.height
}

// column is where, and how, blocks are set.
type column struct {
	x, width float32
	size     float32
	bold     bool
	colour   fyne.ThemeColorName
	// gap is the room between blocks.
	gap                    float32
	unmarked, boldIsMarked bool
	// inCell lets a button overlap the padding of a table's row, so that it lines up with the words beside it.
	inCell bool
}

func (c column) inset(by float32) column {
	by = min(by, c.width/2)
	c.x, c.width = c.x+by, c.width-by
	return c
}

func (c column) close() column {
	c.gap = whole(0.2 * c.size)
	return c
}

func (c column) lineHeight() float32 { return whole(1.5 * c.size) }

// whole rounds to a whole unit, which keeps text and rules sharp.
func whole(length float32) float32 { return float32(int(length + 0.5)) }

// setter lays a page out. Its methods take the top of what they set, and return its foot.
type setter struct {
	page       *Page
	widthCache widthCache
	pieces     []piece
	anchors    map[string]float32
}

func (s *setter) set(x, width float32) (height float32) {
	em := theme.TextSize()
	y := whole(0.8 * em)
	for _, part := range s.page.parts {
		l := part.look
		c := column{x: x, width: width, size: whole(l.scale * em), bold: l.bold, colour: l.colour, gap: whole(0.65 * em), unmarked: l.unmarked, boldIsMarked: l.boldIsMarked}
		if l.close {
			c = c.close()
		}
		y += whole(l.above * em)
		s.anchor(part.anchor, y)
		if l.stripe != "" {
			y = s.panel(part.blocks, c, y, l.stripe)
			continue
		}
		y = s.blocks(part.blocks, c, y)
		if l.ruled {
			y = s.rule(c, y+2)
		}
	}
	return y + 3*em
}

func (s *setter) anchor(name string, y float32) {
	if _, known := s.anchors[name]; name != "" && !known {
		s.anchors[name] = y
	}
}

func (s *setter) fillRectangle(x, y, width, height float32, colour fyne.ThemeColorName) {
	s.pieces = append(s.pieces, piece{x: x, y: y, width: width, height: height, colour: colour})
}

func (s *setter) rule(c column, y float32) float32 {
	s.fillRectangle(c.x, y, c.width, 1, theme.ColorNameSeparator)
	return y + 1
}

func (s *setter) panel(blocks []guide.Block, c column, y float32, stripe fyne.ThemeColorName) float32 {
	const across, down = 16, 10
	ground := len(s.pieces)
	s.fillRectangle(c.x, y, c.width, 0, look.Panel)
	inner := c.inset(across)
	inner.width, inner.gap = inner.width-across, whole(0.4*c.size)
	foot := s.blocks(blocks, inner, y+down) + down
	s.pieces[ground].height = foot - y
	s.fillRectangle(c.x, y, 3, foot-y, stripe)
	return foot
}

func (s *setter) blocks(blocks []guide.Block, c column, y float32) float32 {
	for i, block := range blocks {
		if i > 0 {
			y += c.gap
		}
		switch b := block.(type) {
		case guide.Paragraph:
			y = s.text(b.Text, c, y)
		case guide.Heading:
			y = s.text(b.Text.With(guide.Bold), c, y)
		case guide.Quote:
			top := y
			y = s.blocks(b.Blocks, c.inset(whole(1.4*c.size)), y)
			s.fillRectangle(c.x+4, top, 2, y-top, theme.ColorNameSeparator)
		case guide.List:
			y = s.list(b, c.close(), y)
		case guide.Pairs:
			y = s.pairs(b, c.close(), y)
		case guide.Table:
			y = s.table(b, c.close(), y)
		}
	}
	return y
}

func (s *setter) list(list guide.List, c column, y float32) float32 {
	var room float32
	for i := range list.Items {
		_, line := s.measure(guide.Plain(list.Marker.Label(i+1)), c)
		room = max(room, line)
	}
	for i, item := range list.Items {
		if i > 0 {
			y += c.gap
		}
		mark := guide.Styled(list.Marker.Label(i+1), guide.Quiet)
		_, width := s.measure(mark, c)
		y = max(s.text(mark, c.inset(whole(0.4*c.size+room-width)), y), s.blocks(item, c.inset(whole(room+c.size)), y))
	}
	return y
}

func (s *setter) pairs(pairs guide.Pairs, c column, y float32) float32 {
	labels := c
	labels.width, labels.colour, labels.bold = 0, look.Muted, true
	for _, pair := range pairs {
		_, line := s.measure(pair.Label, labels)
		labels.width = max(labels.width, min(line+1, 0.28*c.width))
	}
	for i, pair := range pairs {
		if i > 0 {
			y += whole(0.35 * c.size)
		}
		y = max(s.text(pair.Label, labels, y), s.blocks(pair.Body, c.inset(whole(labels.width+1.2*c.size)), y))
	}
	return y
}

func (s *setter) table(table guide.Table, c column, y float32) float32 {
	const padding = 7
	edges := s.edges(table, c)
	c.inCell = true
	for r, row := range table.Rows {
		inner, at, foot := c, 0, y+padding
		if r < table.HeadRows {
			inner.bold, inner.colour = true, look.Muted
		}
		for _, cell := range row {
			end := at + 1 + cell.MoreColumns
			inner.x, inner.width = edges[at], max(1, edges[end]-edges[at]-c.size)
			placed := inner
			if _, line := s.measureBlocks(cell.Blocks, inner); cell.AlignRight && line < inner.width {
				placed.x, placed.width = whole(inner.x+inner.width-line), line+1
			}
			foot, at = max(foot, s.blocks(cell.Blocks, placed, y+padding)), end
		}
		y = s.rule(c, foot+padding)
	}
	return y
}

// edges shares a table's width among its columns: each gets its longest word, and the rest goes to those that can use it.
func (s *setter) edges(table guide.Table, c column) []float32 {
	var least, most []float32
	for r, row := range table.Rows {
		at := 0
		c.bold = r < table.HeadRows
		for _, cell := range row {
			for len(least) <= at+cell.MoreColumns {
				least, most = append(least, c.size), append(most, c.size)
			}
			if word, line := s.measureBlocks(cell.Blocks, c); cell.MoreColumns == 0 {
				// A short cell is not wrapped to make room for a long one.
				word = max(word, min(line, c.width/4))
				least[at], most[at] = max(least[at], min(word, c.width/2)+c.size+2), max(most[at], min(line, c.width)+c.size+2)
			}
			at += 1 + cell.MoreColumns
		}
	}
	var needed, wanted float32
	for i := range least {
		needed, wanted = needed+least[i], wanted+most[i]-least[i]
	}
	edges := []float32{c.x}
	for i := range least {
		width := least[i] * c.width / needed
		if needed < c.width && wanted > 0 {
			width = least[i] + (c.width-needed)*(most[i]-least[i])/wanted
		}
		edges = append(edges, whole(edges[i]+width))
	}
	return edges
}

func (s *setter) measureBlocks(blocks []guide.Block, c column) (word, line float32) {
	guide.EachText(blocks, func(text guide.Text) {
		w, l := s.measure(text, c)
		word, line = max(word, w), max(line, l)
	})
	return word, line
}
