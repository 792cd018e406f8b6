package document

import (
	"slices"
	"strings"

	"fonds/record/markup"
)

// Read returns the document for the content of an EAD element, or for plain text if element is "".
func Read(source, element string) *Document {
	d := &Document{root: newRoot(element), source: source}
	r := reader{cells: make([]Cell, 0, len(source)+1)}
	if d.IsPlain() {
		r.words(source, d.root)
	} else {
		r.content(parse(markup.Text(source)), d.root)
	}
	if last := len(r.cells) - 1; last < 0 || r.cells[last].Kind != End || element != markup.Anywhere {
		r.cells = append(r.cells, Cell{Kind: End, In: d.root})
	}
	d.Cells = r.cells
	return d
}

// part is words, a newline with the white space after it, or an element.
type part struct {
	markup.Piece
	// name is empty unless it is an element, whose Source is its start tag.
	name, end string
	children  []part
}

func (p part) isNewline() bool { return p.Fixed && p.name == "" }
func (p part) isBlank() bool   { return p.name == "" && strings.TrimSpace(p.Source) == "" }

// isUnseen reports whether the part means nothing to a reader when it is directly in a structure.
func (p part) isUnseen() bool { return p.isBlank() || p.name == "colspec" }

func sourceOf(parts ...part) string {
	var b strings.Builder
	for _, p := range parts {
		b.WriteString(p.Source + sourceOf(p.children...) + p.end)
	}
	return b.String()
}

// parse pairs tags as markup does, and keeps how they were written. One without its pair is words.
func parse(text markup.Text) []part {
	open := []part{{}}
	add := func(parts ...part) {
		top := &open[len(open)-1]
		top.children = append(top.children, parts...)
	}
	asWords := func(source string) part { return part{Piece: markup.Piece{Source: source, Words: source}} }
	abandonAbove := func(depth int) {
		abandoned := open[depth+1:]
		open = open[:depth+1]
		for _, p := range abandoned {
			add(asWords(p.Source))
			add(p.children...)
		}
	}
	for _, piece := range text.Pieces() {
		if !piece.Fixed || piece.Source[0] != '<' {
			add(part{Piece: piece})
			continue
		}
		name := strings.TrimLeft(piece.Source, "</")
		name = name[:strings.IndexAny(name, " \t\r\n\f/>")]
		switch {
		case piece.Source[1] == '/':
			depth := len(open) - 1
			for depth > 0 && open[depth].name != name {
				depth--
			}
			if depth == 0 {
				add(asWords(piece.Source))
				continue
			}
			abandonAbove(depth)
			closed := open[depth]
			closed.end, open = piece.Source, open[:depth]
			add(closed)
		case name == "lb" || strings.HasSuffix(piece.Source, "/>"):
			add(part{Piece: piece, name: name})
		default:
			open = append(open, part{Piece: piece, name: name})
		}
	}
	abandonAbove(0)
	return open[0].children
}

type reader struct{ cells []Cell }

func (r *reader) words(words string, in *Tag) {
	for _, c := range words {
		if c == '\n' {
			r.cells = append(r.cells, Cell{Kind: LineBreak, In: in})
		} else {
			r.cells = append(r.cells, Cell{Rune: c, In: in})
		}
	}
}

// end finishes the words that were last read, if there are any.
func (r *reader) end(in *Tag) {
	if last := len(r.cells) - 1; last >= 0 && r.cells[last].Kind != End {
		r.cells = append(r.cells, Cell{Kind: End, In: shared(r.cells[last].In, in)})
	}
}

// model returns the tag of an element, with no place yet.
func (p part) model(in *Tag) Tag {
	t := Tag{Node: markup.Node{Name: p.name}, start: p.Source, end: p.end}
	if strings.Contains(p.Source, "=") {
		t.Attrs = markup.Text(p.Source + p.end).Nodes()[0].Attrs
	}
	t.isObject = p.isObject(in)
	if t.isObject {
		t.end = sourceOf(p.children...) + p.end
	}
	return t
}

func (p part) isObject(in *Tag) bool {
	if markup.HoldsText(p.name) {
		return len(p.children) == 0 && !in.setsApart(p.name)
	}
	return !slices.ContainsFunc(p.children, func(child part) bool { return !child.isUnseen() })
}

func (p part) isBlock(in *Tag) bool { return p.name != "" && in.setsApart(p.name) && !p.isObject(in) }

func (r *reader) content(parts []part, in *Tag) {
	unseen := func(parts []part) (count int) {
		for count < len(parts) && (parts[count].isBlank() || parts[count].isUnseen() && !in.HoldsWords()) {
			count++
		}
		return count
	}
	for len(parts) > 0 {
		at := unseen(parts)
		if at == len(parts) || !parts[at].isBlock(in) {
			for _, p := range parts[:min(at+1, len(parts))] {
				r.inline(p, in)
			}
			parts = parts[min(at+1, len(parts)):]
			continue
		}
		next := at + 1 + unseen(parts[at+1:])
		model := parts[at].model(in)
		model.before, model.after = sourceOf(parts[:at]...), sourceOf(parts[at+1:next]...)
		r.end(in)
		r.block(parts[at].children, in.add(model))
		parts = parts[next:]
	}
}

func (r *reader) block(parts []part, block *Tag) {
	count := len(r.cells)
	r.content(parts, block)
	if len(r.cells) == count || r.cells[len(r.cells)-1].Kind != End {
		r.cells = append(r.cells, Cell{Kind: End, In: block})
	}
}

func (r *reader) inline(p part, in *Tag) {
	switch {
	case p.isNewline() && in.Parent == nil && strings.Count(p.Source, "\n") > 1:
		r.cells = append(r.cells, Cell{Kind: ParagraphBreak, In: in, written: new(p.Source)})
	case p.isNewline() || p.name == "lb":
		r.cells = append(r.cells, Cell{Kind: LineBreak, In: in, written: new(p.Source)})
	case p.name == "":
		r.words(p.Words, in)
	case p.isObject(in):
		r.cells = append(r.cells, Cell{Kind: Object, In: in.add(p.model(in))})
	default:
		r.content(p.children, in.add(p.model(in)))
	}
}
