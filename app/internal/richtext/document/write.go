package document

import (
	"bytes"
	"slices"
	"strings"
	"unicode/utf8"

	"fonds/record/markup"
)

// Source is the document as it is stored. Until there is an edit it is exactly what was read.
func (d *Document) Source() string {
	switch {
	case d.source != "":
	case d.IsPlain():
		d.source = d.Words(0, d.Len())
	default:
		d.source = write(d.Cells, d.root)
	}
	return d.source
}

type writer struct {
	out []byte
	// words are those since the last tag, which are escaped together.
	words []byte
	in    *Tag
	// bare says that nothing has followed the start of the innermost tag, which still ends with "/>".
	bare bool
	ids  map[string]bool
}

func write(cells []Cell, root *Tag) string {
	w := writer{out: make([]byte, 0, len(cells)*5/4), in: root, ids: map[string]bool{}}
	for _, c := range cells {
		if c.In != w.in {
			w.goTo(c.In)
		}
		switch c.Kind {
		case Character:
			w.words = utf8.AppendRune(w.words, c.Rune)
		case LineBreak:
			w.lineBreak(c)
		case ParagraphBreak:
			w.paragraphBreak(c)
		case Object:
			w.goTo(c.In.Parent)
		case End:
		}
	}
	w.goTo(root)
	return string(w.out)
}

func (w *writer) afterNewline() bool {
	last := w.words
	if len(bytes.TrimRight(last, " \t\r")) == 0 {
		last = w.out
	}
	return bytes.HasSuffix(bytes.TrimRight(last, " \t\r"), []byte("\n"))
}

// lineBreak writes a newline where that would not be read as part of a blank line.
func (w *writer) lineBreak(c Cell) {
	source := "\n"
	if c.written != nil && (c.In.Parent != nil || strings.Count(*c.written, "\n") < 2) {
		source = *c.written
	}
	if source[0] == '\n' && w.afterNewline() {
		source = "<lb/>"
	}
	if source[0] == '\n' {
		w.words = append(w.words, source...)
		return
	}
	w.flush()
	w.emit(source)
}

// paragraphBreak leaves out an empty paragraph, which EAD has no use for.
func (w *writer) paragraphBreak(c Cell) {
	switch {
	case bytes.HasSuffix(w.words, []byte("\n\n")):
	case c.written != nil:
		w.words = append(w.words, *c.written...)
	default:
		w.words = append(w.words, "\n\n"...)
	}
}

func (w *writer) flush() {
	if len(w.words) > 0 {
		w.emit(string(markup.Literal(string(w.words))))
		w.words = w.words[:0]
	}
}

func (w *writer) emit(source string) {
	if w.bare {
		w.out = append(w.out[:len(w.out)-len("/>")], '>')
		w.bare = false
	}
	w.out = append(w.out, source...)
}

func (w *writer) goTo(t *Tag) {
	w.flush()
	for !w.in.Holds(t) {
		w.closeTag()
	}
	w.openTag(t)
}

func (w *writer) openTag(t *Tag) {
	if t == w.in {
		return
	}
	w.openTag(t.Parent)
	start := t.start
	if id := t.Attr("id"); w.ids[id] { // the other half of a tag that has been split, or a copy
		start = string(markup.Format([]markup.Node{t.With("id", "")}))
	} else if id != "" {
		w.ids[id] = true
	}
	w.emit(t.before + start)
	w.in, w.bare = t, strings.HasSuffix(start, "/>")
}

func (w *writer) closeTag() {
	switch t := w.in; {
	case w.bare:
		w.bare = false
	case t.end != "":
		w.emit(t.end)
	default:
		w.emit("</" + t.Name + ">")
	}
	w.emit(w.in.after)
	w.in = w.in.Parent
}

// mark stands for an end of the selection while a document is written and read again. Unicode has it for such uses.
const mark = '\ufdd0'

// AsSource returns the source as a plain document, with the same words selected.
func (d *Document) AsSource() *Document {
	plain := Read(d.Source(), "")
	place := func(at int) int {
		in := d.Cells[at].In
		if in.isObject {
			in = in.Parent
		}
		before, _, _ := strings.Cut(write(slices.Concat(d.Cells[:at], []Cell{{Rune: mark, In: in}}), d.root), string(mark))
		return utf8.RuneCountInString(before)
	}
	plain.Select(place(d.Anchor), place(d.Caret))
	plain.OneLine = d.OneLine
	return plain
}

// AsMarkup is the reverse of AsSource.
func (d *Document) AsMarkup(element string) *Document {
	source := d.Source()
	read := Read(source, element)
	place := func(at int) int {
		offset, end := len(d.Words(0, at)), 0
		for _, piece := range markup.Text(source).Pieces() {
			if start := end; piece.Fixed && offset > start && offset < start+len(piece.Source) {
				offset = start + len(piece.Source)
			}
			end += len(piece.Source)
		}
		marked := Read(source[:offset]+string(mark)+source[offset:], element)
		return slices.IndexFunc(marked.Cells, func(c Cell) bool { return c.Rune == mark })
	}
	read.Select(place(d.Anchor), place(d.Caret))
	read.OneLine = d.OneLine
	return read
}
