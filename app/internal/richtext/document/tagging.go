package document

import (
	"slices"

	"fonds/record/markup"
)

// Span is a tag and the cells that are in it.
type Span struct {
	*Tag
	From, To int
}

// TagOver returns the innermost tag around a cell that says more than italic or bold. A block counts only if it has attributes.
func (d *Document) TagOver(at int) (Span, bool) {
	for t := d.Cells[at].In; t.Parent != nil; t = t.Parent {
		if t.IsBlock() && len(t.Attrs) == 0 {
			break
		}
		if !t.isEmphasis() {
			from, to := d.extent(t, at)
			return Span{t, from, to}, true
		}
	}
	return Span{}, false
}

// TagAtCaret returns the tag that the caret is in or beside, or the object that is selected.
func (d *Document) TagAtCaret() (Span, bool) {
	from, to := d.Selection()
	if from < to {
		span, found := d.TagOver(from)
		return span, found && span.isObject && to == from+1
	}
	after, found := d.TagOver(from)
	if from > 0 && !d.Cells[from-1].EndsLine() {
		if before, ok := d.TagOver(from - 1); ok && (!found || before.depth > after.depth) {
			return before, true
		}
	}
	return after, found
}

func (t *Tag) offered() []markup.Tag {
	if t.Name == markup.Anywhere {
		return markup.Offered("p")
	}
	return markup.Offered(t.Name)
}

// canHold reports whether an element could go around cells that are in parent.
func canHold(name string, parent *Tag, cells []Cell) bool {
	return !slices.ContainsFunc(cells, func(c Cell) bool {
		if c.In == parent {
			return c.Kind == LineBreak && !markup.Allows(name, "lb")
		}
		child := c.In
		for child.Parent != parent {
			child = child.Parent
		}
		return !markup.Allows(name, child.Name)
	})
}

// wrapping is the selection, made ready to be put in a tag.
type wrapping struct {
	restyling
	runs []run
}

// run is the selected part of one paragraph.
type run struct {
	cells []Cell
	// places are the tags that a new one could go in, from the inside out.
	places []*Tag
}

func (r run) placeFor(name string) *Tag {
	for _, place := range r.places {
		if place.allows(name) && canHold(name, place, r.cells) {
			return place
		}
	}
	return nil
}

// wrapping takes in the whole of any tag that the selection cuts into.
func (d *Document) wrapping() wrapping {
	from, to := d.Selection()
	for from < to-1 && d.Cells[from].IsSpace() {
		from++
	}
	for from < to-1 && d.Cells[to-1].IsSpace() {
		to--
	}
	around := shared(d.Cells[from].In, d.Cells[to-1].In)
	from, to = d.widened(from, to, func(t *Tag) bool { return !t.IsBlock() && !t.isRendering() && !t.Holds(around) })
	w := wrapping{restyling: d.unstyled(from, to, func(was Style) Style { return was })}
	all := &Document{Cells: slices.Concat(d.Cells[:w.start], w.cells, d.Cells[w.start+len(w.cells):])}
	for start := from; start < to; {
		end, place := start, all.Cells[start].In
		for ; end < to && all.Cells[end].Kind < ParagraphBreak; end++ {
			place = shared(place, all.Cells[end].In)
		}
		r := run{w.cells[start-w.start : end-w.start], []*Tag{place}}
		for ; !place.IsBlock() && !all.within(start-1, place) && !all.within(end, place); place = place.Parent {
			r.places = append(r.places, place.Parent)
		}
		if end > start {
			w.runs = append(w.runs, r)
		}
		start = end + 1
	}
	return w
}

// Offered lists the tags that can go around the selection, or around words typed at the caret.
func (d *Document) Offered() (tags []markup.Tag) {
	if d.Anchor == d.Caret {
		return d.typingIn(' ').withoutEmphasis().offered()
	}
	w := d.wrapping()
	if len(w.runs) == 0 {
		return nil
	}
	for _, place := range slices.Backward(w.runs[0].places) {
		for _, tag := range place.offered() {
			listed := slices.ContainsFunc(tags, func(t markup.Tag) bool { return t.Name == tag.Name })
			if !listed && !slices.ContainsFunc(w.runs, func(r run) bool { return r.placeFor(tag.Name) == nil }) {
				tags = append(tags, tag)
			}
		}
	}
	return tags
}

// Wrap puts the selection in an element that is Offered, a paragraph at a time.
func (d *Document) Wrap(n markup.Node) {
	from, to := d.Selection()
	if from == to {
		return
	}
	if t := d.root.add(Tag{Node: n}); t.isEmphasis() {
		d.restyle(from, to, func(was Style) Style { return was | t.Style })
		return
	}
	w := d.wrapping()
	for _, r := range w.runs {
		if place := r.placeFor(n.Name); place != nil {
			d.substitute(r.cells, place, place.add(Tag{Node: n}))
		}
	}
	d.finish(w.restyling)
}

// Alternatives lists the tags that could take the place of one.
func (d *Document) Alternatives(s Span) []markup.Tag {
	if s.IsBlock() || s.isObject {
		return nil
	}
	return slices.DeleteFunc(s.Parent.offered(), func(t markup.Tag) bool { return !canHold(t.Name, s.Tag, d.Cells[s.From:s.To]) })
}

// Retag gives a tag other attributes, or the name of one of its Alternatives.
func (d *Document) Retag(s Span, n markup.Node) {
	cells := slices.Clone(d.Cells)
	d.substitute(cells[s.From:s.To], s.Tag, s.Parent.add(s.with(n)))
	d.commitInPlace(cells)
}

// Untag removes a tag that is not a block, and leaves its words.
func (d *Document) Untag(s Span) {
	switch {
	case s.isObject:
		d.remove(s.From, s.To)
	case !s.IsBlock():
		cells := slices.Clone(d.Cells)
		d.substitute(cells[s.From:s.To], s.Tag, s.Parent)
		joinEmphases(cells, s.From, s.To)
		d.commitInPlace(cells)
	}
}
