// Package document is mixed content as a row of characters, each of which knows the tags that it is in.
// It has the caret and all the edits, and knows nothing of the screen.
package document

import (
	"slices"
	"strings"
	"unicode"
)

// Kind is what a Cell stands for.
type Kind uint8

// The kinds of Cell.
const (
	Character      Kind = iota
	Object              // an element with no content, such as a pointer. The cell is In it
	LineBreak           // a new line in the same paragraph
	ParagraphBreak      // only between the paragraphs of the field itself
	End                 // follows each stretch of a block's own words. It is not in the source
)

// Cell is one step of the caret.
type Cell struct {
	Rune rune
	Kind Kind
	In   *Tag
	// written is the source of a break that was read, and nil for one that was typed.
	written *string
}

// EndsLine reports whether what follows the cell is on another line.
func (c Cell) EndsLine() bool { return c.Kind >= LineBreak }

// IsSpace reports whether the cell is white space within a line.
func (c Cell) IsSpace() bool { return c.Kind == Character && unicode.IsSpace(c.Rune) }

// Document is the content of one field.
type Document struct {
	// Cells always finish with an End. An edit replaces the slice and never changes it.
	Cells []Cell
	// The selection is between Anchor and Caret, each of which is before the cell with that index.
	Anchor, Caret int
	// OneLine makes spaces of the breaks that are pasted.
	OneLine bool

	root *Tag
	// source is empty after an edit, until it is asked for.
	source string
	// nextIn and nextStyle, if set, are what the next character is typed in. They last until the caret is moved.
	nextIn    *Tag
	nextStyle *Style
}

// IsPlain reports whether the document is text with no markup.
func (d *Document) IsPlain() bool { return d.root.Name == "" }

// Len is the last place that the caret can be.
func (d *Document) Len() int { return len(d.Cells) - 1 }

// Selection gives the ends of the selection in order.
func (d *Document) Selection() (from, to int) { return min(d.Anchor, d.Caret), max(d.Anchor, d.Caret) }

// Select sets the selection, or with equal ends the caret.
func (d *Document) Select(anchor, caret int) {
	d.Anchor, d.Caret = max(0, min(anchor, d.Len())), max(0, min(caret, d.Len()))
	d.nextIn, d.nextStyle = nil, nil
}

// Words returns some cells as plain text.
func (d *Document) Words(from, to int) string {
	var b strings.Builder
	for i := from; i < to; i++ {
		switch c := d.Cells[i]; {
		case c.Kind == Character:
			b.WriteRune(c.Rune)
		case c.Kind == Object:
		case c.Kind == ParagraphBreak:
			b.WriteString("\n\n")
		case c.Kind == End && c.In.Block.Parent.IsRow() && d.within(i+1, c.In.Block.Parent):
			b.WriteByte('\t')
		default:
			b.WriteByte('\n')
		}
	}
	return b.String()
}

// within reports whether there is a cell at an index, and it is in a tag.
func (d *Document) within(i int, t *Tag) bool {
	return i >= 0 && i < len(d.Cells) && t.Holds(d.Cells[i].In)
}

// extent gives the cells of a tag that the cell at an index is in.
func (d *Document) extent(t *Tag, at int) (from, to int) {
	from, to = at, at+1
	for d.within(from-1, t) {
		from--
	}
	for d.within(to, t) {
		to++
	}
	return from, to
}

// replace puts cells in place of others, and the caret after them.
func (d *Document) replace(from, to int, with ...Cell) {
	d.commit(slices.Concat(d.Cells[:from], with, d.Cells[to:]), from+len(with))
}

// commit ends an edit.
func (d *Document) commit(cells []Cell, caret int) {
	d.Cells, caret = d.mended(cells, caret)
	d.source = ""
	d.Select(caret, caret)
}

// Changed gives the stretch in which two rows of cells differ: it begins at from in both.
func Changed(before, after []Cell, same func(a, b Cell) bool) (from, toBefore, toAfter int) {
	toBefore, toAfter = len(before), len(after)
	for from < toBefore && from < toAfter && same(before[from], after[from]) {
		from++
	}
	for from < toBefore && from < toAfter && same(before[toBefore-1], after[toAfter-1]) {
		toBefore--
		toAfter--
	}
	return from, toBefore, toAfter
}

// SelectChange puts the caret after the words that differ from those of an earlier
// document. If only their tags differ, it selects them.
func (d *Document) SelectChange(earlier *Document) {
	sameWords := func(a, b Cell) bool { return a.Rune == b.Rune && a.Kind == b.Kind }
	from, toBefore, to := Changed(earlier.Cells[:earlier.Len()], d.Cells[:d.Len()], sameWords)
	if from < toBefore || from < to {
		d.Select(to, to)
		return
	}
	from, _, to = Changed(earlier.Cells, d.Cells, func(a, b Cell) bool { return a.In.isLike(b.In) })
	d.Select(from, to)
}
