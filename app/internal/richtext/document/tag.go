package document

import (
	"slices"
	"strings"

	"fonds/record/markup"
)

// Tag is an element of the document. It never changes: an edit makes another.
type Tag struct {
	// Node has the name and the attributes, and no children.
	markup.Node
	// Parent is nil for the field itself.
	Parent *Tag
	// Block is the nearest tag that has lines of its own, which may be this one.
	Block *Tag
	// Style includes that of the tags around it.
	Style Style

	isObject bool
	depth    int
	// The source is before, start, the content, end and after. The outer
	// two hold what is not shown: white space, and the widths of a table's columns.
	before, start, end, after string
}

func newRoot(element string) *Tag {
	root := &Tag{Node: markup.Node{Name: element}}
	root.Block = root
	return root
}

// add returns a tag like model inside t.
func (t *Tag) add(model Tag) *Tag {
	child := &model
	child.Parent, child.Block, child.depth = t, t.Block, t.depth+1
	child.Style = t.Style | styleOf(child.Node)
	if !child.isObject && t.setsApart(child.Name) {
		child.Block = child
	}
	if child.start == "" {
		child.start, child.end = string(markup.Format([]markup.Node{child.Node})), ""
	}
	return child
}

// setsApart reports whether an element inside t has lines of its own.
func (t *Tag) setsApart(name string) bool {
	if t.Name == markup.Anywhere {
		return name != "emph"
	}
	return !t.HoldsWords() || !markup.HoldsText(name) || name == "p"
}

// with returns a model of t with another name or other attributes.
func (t *Tag) with(n markup.Node) Tag {
	model := *t
	if n.Name != t.Name || !slices.Equal(n.Attrs, t.Attrs) {
		model.Node, model.start = n, ""
	}
	return model
}

// keep returns old as a child of t.
func (t *Tag) keep(old *Tag) *Tag {
	if old.Parent == t {
		return old
	}
	return t.add(*old)
}

// admit is keep for a tag that may have no place in t, and then gives way to its content.
func (t *Tag) admit(old *Tag) *Tag {
	repeatsStyle := old.isEmphasis() && styleOf(old.Node)&^t.Style == 0
	if old.Parent == t || t.allows(old.Name) && !repeatsStyle {
		return t.keep(old)
	}
	return t.dissolve(old)
}

// dissolve returns where the content of old goes without it. What was internal stays so.
func (t *Tag) dissolve(old *Tag) *Tag {
	if !old.IsInternal() || t.Style&Internal != 0 {
		return t
	}
	for !t.allows("emph") && !t.IsBlock() {
		t = t.Parent
	}
	return t.add(Tag{Node: markup.Element("emph").With("audience", "internal")})
}

func (t *Tag) allows(name string) bool {
	return !t.isObject && (t.Name == markup.Anywhere || markup.Allows(t.Name, name))
}

// HoldsWords reports whether words may stand directly in the tag.
func (t *Tag) HoldsWords() bool { return t.Parent == nil || markup.HoldsText(t.Name) }

// IsBlock reports whether the tag has lines of its own.
func (t *Tag) IsBlock() bool { return t.Block == t }

// IsObject reports whether the tag has no content, and is shown as one cell.
func (t *Tag) IsObject() bool { return t.isObject }

// IsRow reports whether the tag's children stand side by side.
func (t *Tag) IsRow() bool {
	return t != nil && t.Parent != nil && (t.Name == "row" || t.Name == "defitem" || t.Name == "chronitem" || t.Name == "listhead")
}

// Holds reports whether inner is t or is inside it.
func (t *Tag) Holds(inner *Tag) bool {
	for inner.depth > t.depth {
		inner = inner.Parent
	}
	return inner == t
}

// BlockOver returns the outermost block inside t that holds inner, or nil if inner is among t's own words.
func (t *Tag) BlockOver(inner *Tag) (outermost *Tag) {
	for block := inner.Block; block.depth > t.depth; block = block.Parent.Block {
		outermost = block
	}
	return outermost
}

// shared returns the innermost tag that holds both.
func shared(a, b *Tag) *Tag {
	for !a.Holds(b) {
		a = a.Parent
	}
	return a
}

// isLike reports whether two tags, and those around them, say the same.
func (t *Tag) isLike(other *Tag) bool {
	if t == nil || other == nil {
		return t == other
	}
	return t.Name == other.Name && slices.Equal(t.Attrs, other.Attrs) && t.Parent.isLike(other.Parent)
}

// isHeading reports whether the tag names the structure that it is in, which can do without it.
func (t *Tag) isHeading() bool { return slices.Contains(headings, t.Name) }

// repeats reports whether a block is one of any number in its structure.
func (t *Tag) repeats() bool {
	switch {
	case t.Parent == nil || t.isHeading():
		return false
	case t.Parent.HoldsWords():
		return t.Name == "p"
	}
	return !t.Parent.IsRow() && t.Name != "tbody" && !strings.HasPrefix(t.Name, "dao")
}

// rewrite gives cells other tags. change is called once for each tag, from the outside in,
// with what has become of its parent. The field itself becomes root.
func rewrite(cells []Cell, root *Tag, change func(old, parent *Tag) *Tag) {
	done := map[*Tag]*Tag{}
	var changed func(*Tag) *Tag
	changed = func(old *Tag) *Tag {
		if old.Parent == nil {
			return root
		}
		if done[old] == nil {
			done[old] = change(old, changed(old.Parent))
		}
		return done[old]
	}
	for i := range cells {
		cells[i].In = changed(cells[i].In)
	}
}

// substitute puts the cells that are in one tag in another.
func (d *Document) substitute(cells []Cell, was, now *Tag) {
	root := d.root
	if was == root {
		root = now
	}
	rewrite(cells, root, func(old, parent *Tag) *Tag {
		if old == was {
			return now
		}
		return parent.admit(old)
	})
}
