package document

import (
	"cmp"
	"slices"
	"strings"

	"fonds/record/markup"
)

// Style is how the words in a tag look.
type Style uint16

// The parts of a Style.
const (
	Italic Style = 1 << iota
	Bold
	Underline
	Monospace
	Raised
	Lowered
	Link
	Internal
	Heading

	// emphases are those that have a key of their own.
	emphases = Italic | Bold
)

var renderings = map[string]Style{"italic": Italic, "underline": Underline, "nonproport": Monospace, "super": Raised, "sub": Lowered}

var headings = []string{"head", "listhead", "thead"}

// isUpright reports whether an element says that it is not in italics, which a title or emphasis otherwise is.
func isUpright(n markup.Node) bool {
	return n.Attr("render") == "altrender" && n.Attr("altrender") == "normal"
}

func styleOf(n markup.Node) Style {
	render := n.Attr("render")
	rest, isBold := strings.CutPrefix(render, "bold")
	style := renderings[rest]
	if isBold {
		style |= Bold
	}
	if (render == "" || render == "altrender" && !isUpright(n)) && (n.Name == "title" || n.Name == "emph" && !n.IsInternal()) {
		style |= Italic
	}
	if n.Attr("href") != "" || n.Attr("target") != "" || n.Name == "ref" || n.Name == "extref" {
		style |= Link
	}
	if n.IsInternal() {
		style |= Internal
	}
	if slices.Contains(headings, n.Name) {
		style |= Heading
	}
	return style
}

func emphasis(style Style) markup.Node {
	return markup.Element("emph").With("render", map[Style]string{Italic: "italic", Bold: "bold", emphases: "bolditalic"}[style])
}

// isRendering reports whether the tag says only how its words look.
func (t *Tag) isRendering() bool {
	return t.Name == "emph" && t.Parent != nil && !t.isObject && (len(t.Attrs) == 0 || len(t.Attrs) == 1 && t.Attrs[0].Name == "render")
}

// isEmphasis reports whether the tag says only that its words are italic, bold or both.
func (t *Tag) isEmphasis() bool {
	return t.isRendering() && slices.Contains([]string{"", "italic", "bold", "bolditalic"}, t.Attr("render"))
}

func (t *Tag) withoutEmphasis() *Tag {
	for t.isEmphasis() {
		t = t.Parent
	}
	return t
}

// IsMarked reports whether the words of a tag have a meaning that their style does not show.
func (t *Tag) IsMarked() bool {
	for ; !t.IsBlock(); t = t.Parent {
		if !t.isRendering() && t.Name != "ref" && t.Name != "extref" {
			return true
		}
	}
	return false
}

// Has reports whether all the selected words have a style or, with no selection, whether those typed next will.
func (d *Document) Has(style Style) bool {
	from, to := d.Selection()
	if from == to {
		return d.typingStyle()&style != 0
	}
	cells := d.Cells[from:to]
	isWord := func(c Cell) bool { return c.Kind == Character && !c.IsSpace() }
	if !slices.ContainsFunc(cells, isWord) {
		return cells[0].In.Style&style != 0
	}
	return !slices.ContainsFunc(cells, func(c Cell) bool { return isWord(c) && c.In.Style&style == 0 })
}

func (d *Document) typingStyle() Style {
	if d.nextStyle != nil {
		return *d.nextStyle
	}
	return d.typingIn(' ').Style & emphases
}

// Toggle takes Italic or Bold off the selection if all of it has that, and otherwise puts it on.
// With no selection it does so for what is typed next.
func (d *Document) Toggle(style Style) {
	from, to := d.Selection()
	switch {
	case d.IsPlain():
	case from == to:
		d.nextStyle = new(d.typingStyle() ^ style)
	case d.Has(style):
		d.restyle(from, to, func(was Style) Style { return was &^ style })
	default:
		d.restyle(from, to, func(was Style) Style { return was | style })
	}
}

// widened takes in the whole of each tag at the ends of some cells that passes a test.
func (d *Document) widened(from, to int, test func(*Tag) bool) (start, end int) {
	start, end = from, to
	for _, at := range []int{from, to - 1} {
		for t := d.Cells[at].In; t.Parent != nil; t = t.Parent {
			if test(t) {
				first, last := d.extent(t, at)
				start, end = min(start, first), max(end, last)
			}
		}
	}
	return start, end
}

func (d *Document) restyle(from, to int, change func(Style) Style) {
	from, to = d.widened(from, to, func(t *Tag) bool { return !t.IsBlock() && !t.allows("emph") })
	r := d.unstyled(from, to, change)
	d.finish(r)
}

// restyling is a stretch of the document whose emphasis has been taken off, to be put back innermost.
// So italics never nest, and never cut a name or title in two.
type restyling struct {
	start int
	cells []Cell
	want  []Style
}

// unstyled begins to restyle the cells between from and to.
func (d *Document) unstyled(from, to int, change func(Style) Style) restyling {
	start, end := d.widened(from, to, func(t *Tag) bool { return !t.isEmphasis() && t.Style&emphases != 0 })
	r := restyling{start, slices.Clone(d.Cells[start:end]), make([]Style, end-start)}
	unwanted, needed := map[*Tag]Style{}, map[*Tag]bool{}
	for i, c := range r.cells {
		r.want[i] = c.In.Style & emphases
		if start+i >= from && start+i < to {
			r.want[i] = change(r.want[i])
		}
		for t := c.In; t.Parent != nil; t = t.Parent {
			if c.Kind == Character {
				unwanted[t] |= emphases &^ r.want[i]
			}
			if t.Parent.isEmphasis() && !t.Parent.withoutEmphasis().allows(t.Name) {
				needed[t.Parent] = true
			}
		}
	}
	rewrite(r.cells, d.root, func(old, parent *Tag) *Tag {
		if old.isEmphasis() && !needed[old] {
			return parent
		}
		isWhole := !d.within(start-1, old) && !d.within(end, old)
		if n := rendered(old.Node, unwanted[old]); isWhole && !old.isObject && !slices.Equal(n.Attrs, old.Attrs) {
			return parent.add(old.with(n))
		}
		return parent.keep(old)
	})
	return r
}

// rendered returns an element without the styles that some of its words are not to have.
func rendered(n markup.Node, unwanted Style) markup.Node {
	own := styleOf(n) & emphases
	if n.Name == "title" && isUpright(n) && unwanted&Italic == 0 {
		return n.With("altrender", "").With("render", "italic")
	}
	if own&unwanted == 0 {
		return n
	}
	other := strings.TrimSuffix(strings.TrimPrefix(n.Attr("render"), "bold"), "italic")
	n = n.With("render", cmp.Or(other, emphasis(own&^unwanted).Attr("render")))
	if styleOf(n)&unwanted != 0 {
		return n.With("render", "altrender").With("altrender", "normal")
	}
	return n
}

// finish gives each cell the emphasis that it wants, and keeps the selection.
func (d *Document) finish(r restyling) {
	type key struct {
		in    *Tag
		style Style
	}
	made, moved := map[key]*Tag{}, map[*Tag]*Tag{}
	emphasised := func(k key) *Tag {
		if made[k] == nil {
			made[k] = k.in.add(Tag{Node: emphasis(k.style)})
		}
		return made[k]
	}
	for i, c := range r.cells {
		switch missing := r.want[i] &^ c.In.Style; {
		case moved[c.In] != nil:
			r.cells[i].In = moved[c.In]
		case missing == 0 || c.Kind >= ParagraphBreak:
		case c.In.allows("emph"):
			r.cells[i].In = emphasised(key{c.In, missing})
		case !c.In.IsBlock() && c.In.Parent.allows("emph") && markup.Allows("emph", c.In.Name):
			moved[c.In] = emphasised(key{c.In.Parent, missing}).keep(c.In)
			r.cells[i].In = moved[c.In]
		}
	}
	end := r.start + len(r.cells)
	cells := slices.Concat(d.Cells[:r.start], r.cells, d.Cells[end:])
	joinEmphases(cells, r.start, end)
	d.commitInPlace(cells)
}

// commitInPlace ends an edit that has changed only tags.
func (d *Document) commitInPlace(cells []Cell) {
	anchor, caret := d.Anchor, d.Caret
	d.commit(cells, caret)
	d.Select(anchor, caret)
}

// joinEmphases makes one tag of two alike that meet at either of two places.
func joinEmphases(cells []Cell, from, to int) {
	for _, at := range []int{from, to} {
		if at == 0 || at >= len(cells) {
			continue
		}
		left, right := cells[at-1].In, cells[at].In
		if left.isEmphasis() && right.isEmphasis() && left.Parent == right.Parent && left.Style == right.Style {
			for i := at; i < len(cells) && cells[i].In == right; i++ {
				cells[i].In = left
			}
		}
	}
}
