package document

import (
	"slices"

	"fonds/record/markup"
)

// mended makes cells a document again after an edit: each block's words are followed by an End, no End is
// among them, and breaks are where they are allowed. It reuses cells, and says where the caret is now.
func (d *Document) mended(cells []Cell, caret int) ([]Cell, int) {
	if last := len(cells) - 1; last < 0 || cells[last].Kind != End || cells[last].In != d.root && d.root.Name != markup.Anywhere {
		cells = append(cells, Cell{Kind: End, In: d.root})
	}
	for i := 0; i < len(cells)-1; i++ {
		c, next := &cells[i], cells[i+1].In
		switch {
		case c.Kind == Character && c.In == next:
			continue
		case c.Kind == Object && !c.In.isObject:
			cells = slices.Delete(cells, i, i+1)
			if i < caret {
				caret--
			}
			i = max(0, i-1) - 1
			continue
		case c.Kind == End && c.In.Block == next.Block:
			c.Kind = ParagraphBreak
		}
		if c.Kind == LineBreak || c.Kind == ParagraphBreak {
			*c = d.placedBreak(*c)
		}
		if c.Kind != End && c.In.Block != next.Block {
			in := shared(c.In, next)
			if in.Block != c.In.Block {
				in = c.In.Block
			}
			cells = slices.Insert(cells, i+1, Cell{Kind: End, In: in})
			if i+1 < caret {
				caret++
			}
		}
	}
	return cells, caret
}

func (d *Document) placedBreak(c Cell) Cell {
	if d.IsPlain() {
		return c
	}
	if c.Kind == ParagraphBreak && c.In.Block == d.root {
		c.In = d.root
		return c
	}
	c.Kind = LineBreak
	for !c.In.allows("lb") && !c.In.IsBlock() {
		c.In = c.In.Parent
	}
	if !c.In.allows("lb") {
		return Cell{Rune: ' ', In: c.In}
	}
	return c
}

// remove deletes some cells. A block goes with its words only if its structure can do without it.
func (d *Document) remove(from, to int) {
	kept, spared := slices.Clone(d.Cells[:from]), map[*Tag]*Tag{}
	for _, c := range d.Cells[from:to] {
		if c.Kind != End && (c.Kind != Object || c.In.Parent.HoldsWords()) {
			continue
		}
		switch gone := d.removable(c.In, from, to, spared); {
		case gone == nil:
			kept = append(kept, c)
		case gone.Parent.HoldsWords():
			kept = append(kept, Cell{Kind: End, In: gone.Parent.Block}) // which may have nothing else
		}
	}
	rest := slices.Clone(d.Cells[to:])
	if len(kept) == from+1 && len(rest) > 0 && canJoin(kept[from].In.Block, rest[0].In.Block) {
		_, end := d.extent(rest[0].In.Block, to)
		d.substitute(rest[:end-to], rest[0].In.Block, kept[from].In.Block)
	}
	cells := slices.Concat(kept, rest)
	for i := len(kept) - 1; i >= from; i-- {
		if isNeedlessEnd(cells, i) {
			cells = slices.Delete(cells, i, i+1)
		}
	}
	joinEmphases(cells, from, from)
	d.commit(cells, from)
}

// removable returns the outermost block around a tag that can go with the cells between from and to, or nil.
// spared holds the one member that stays in each structure that would have none.
func (d *Document) removable(t *Tag, from, to int, spared map[*Tag]*Tag) *Tag {
	block := t.Block
	if block.Parent == nil || d.within(from-1, block) || d.within(to, block) {
		return nil
	}
	parent := block.Parent
	if outer := d.removable(parent, from, to, spared); outer != nil {
		return outer
	}
	isMember := func(i int) bool {
		if !d.within(i, parent) {
			return false
		}
		member := parent.BlockOver(d.Cells[i].In)
		return member != nil && member.repeats()
	}
	switch {
	case parent.HoldsWords() || block.isHeading():
		return block
	case !block.repeats():
		return nil
	case spared[parent] == nil && !isMember(from-1) && !isMember(to):
		spared[parent] = block
	}
	if spared[parent] == block {
		return nil
	}
	return block
}

// canJoin reports whether two blocks can be made one. That must not publish anything.
func canJoin(a, b *Tag) bool {
	return a != b && a.Parent == b.Parent && a.Name == b.Name && a.repeats() && a.HoldsWords() && a.IsInternal() == b.IsInternal()
}

// isNeedlessEnd reports whether a cell is an End that more of the same words follow, or an empty line that its block can do without.
func isNeedlessEnd(cells []Cell, i int) bool {
	if cells[i].Kind != End {
		return false
	}
	block, hasNext := cells[i].In.Block, i+1 < len(cells)
	if hasNext && cells[i+1].In.Block == block {
		return true
	}
	isEmpty := i == 0 || cells[i-1].Kind == End
	return isEmpty && (i > 0 && block.Holds(cells[i-1].In) || hasNext && block.Holds(cells[i+1].In))
}

// removeEmptyBlock deletes an item, row or whole structure that begins at the caret and has no words, if there is one.
func (d *Document) removeEmptyBlock() bool {
	at := d.Caret
	for block := d.Cells[at].In.Block; block.Parent != nil && !d.within(at-1, block); block = block.Parent.Block {
		_, to := d.extent(block, at)
		if slices.ContainsFunc(d.Cells[at:to], func(c Cell) bool { return c.Kind != End }) {
			break
		}
		if d.removable(block, at, to, map[*Tag]*Tag{}) != nil {
			d.remove(at, to)
			d.Select(at-1, at-1)
			return true
		}
	}
	return false
}

func (d *Document) enterInBlock(block *Tag) {
	at, top := d.Caret, d.root.BlockOver(block)
	isEmpty := d.Cells[at].Kind == End && !d.within(at-1, block) && !d.within(at+1, block)
	hasOwnWords := d.root.Name != markup.Anywhere
	splits := block.repeats() && block.HoldsWords()
	switch row := block.Parent; {
	case hasOwnWords && at == 0 && (isEmpty || !splits):
		d.removeEmptyBlock()
		d.replace(0, 0, Cell{Kind: End, In: d.root})
		d.Select(0, 0)
	case hasOwnWords && isEmpty && splits && !d.within(at+1, top):
		d.removeEmptyBlock()
		d.Select(at, at)
	case splits:
		_, to := d.extent(block, at)
		rest := slices.Clone(d.Cells[at:to])
		d.substitute(rest, block, block.Parent.add(*block))
		d.commit(slices.Concat(d.Cells[:at], []Cell{{Kind: End, In: block}}, rest, d.Cells[to:]), at+1)
	case row.IsRow() && row.repeats() && d.Cells[at].Kind == End && !d.within(at+1, row):
		d.addRowAfter(row)
	default:
		d.BreakLine()
	}
}

// addRowAfter adds an empty row like the one that ends at the caret.
func (d *Document) addRowAfter(row *Tag) {
	from, to := d.extent(row, d.Caret)
	added := row.Parent.add(Tag{Node: markup.Element(row.Name).With("audience", row.Attr("audience"))})
	var cells []Cell
	var last *Tag
	for _, c := range d.Cells[from:to] {
		column := row.BlockOver(c.In)
		if column == nil || column == last {
			continue
		}
		last = column
		name := column.Name
		if name == "eventgrp" {
			name = "event"
		}
		cells = append(cells, Cell{Kind: End, In: added.add(Tag{Node: markup.Element(name).With("audience", column.Attr("audience"))})})
	}
	d.replace(to, to, cells...)
	d.Select(to, to)
}
