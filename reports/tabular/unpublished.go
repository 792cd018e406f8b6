package tabular

import (
	"slices"
	"strings"

	"fonds/internal/wording"
	"fonds/record"
	"fonds/reports/internal/rich"
)

// A report finds what is unpublished by filling each row twice, from the record and from what
// the public sees of it. The cells themselves stay as they are, since scripts read them.

const (
	unpublishedMark = "Unpublished"
	// notePrefix is in the cell of an unpublished note, where scripts may look for it.
	notePrefix = "(" + unpublishedMark + ") "
)

// Phrase is some of the words of a cell.
type Phrase struct {
	Text string
	// Unpublished says that researchers do not see them. The empty title of an unpublished record has it too.
	Unpublished bool
}

// Phrases parts a cell into what is published and what is not.
func (r Row) Phrases(column int) []Phrase {
	if phrases := r.marked[column]; phrases != nil {
		return phrases
	}
	return []Phrase{{Text: r.Cells[column]}}
}

// mark compares a cell with what the public would have in its place.
func (r *Row) mark(column int, public string) {
	if r.Cells[column] == public {
		return
	}
	phrases := compare(r.Cells[column], public)
	if slices.ContainsFunc(phrases, func(p Phrase) bool { return p.Unpublished }) {
		r.setPhrases(column, phrases)
	}
}

// markRecord says that the whole record is unpublished. That is shown once, at its title.
func (r *Row) markRecord(titleColumn int) {
	r.Unpublished = true
	r.titleColumn = titleColumn
	r.setPhrases(titleColumn, []Phrase{{Text: r.Cells[titleColumn], Unpublished: true}})
}

func (r *Row) setPhrases(column int, phrases []Phrase) {
	if r.marked == nil {
		r.marked = map[int][]Phrase{}
	}
	r.marked[column] = phrases
}

// compare takes a text line by line and item by item, and marks those that the public text lacks.
func compare(text, public string) (phrases []Phrase) {
	const between = "; "
	shown := map[string]bool{}
	for line := range strings.SplitSeq(public, "\n") {
		for item := range strings.SplitSeq(line, between) {
			shown[item] = true
		}
	}
	for i, line := range strings.Split(text, "\n") {
		if i > 0 {
			phrases = append(phrases, Phrase{Text: "\n"})
		}
		for j, item := range strings.Split(line, between) {
			next := Phrase{Text: strings.TrimPrefix(item, notePrefix), Unpublished: item != "" && !shown[item]}
			last := len(phrases) - 1
			switch {
			case j == 0:
				phrases = append(phrases, next)
			case phrases[last].Unpublished == next.Unpublished:
				phrases[last].Text += between + next.Text
			default:
				phrases = append(phrases, Phrase{Text: between}, next)
			}
		}
	}
	return phrases
}

// publicPart is what the public would see of an object's own description if the object were published.
// What is always for staff stays, since a mark on it in every row would say nothing.
func publicPart(o *record.Object) *record.Object {
	alone := *o
	alone.Unpublished = false
	alone.Children, alone.Instances = nil, nil
	public := alone.View(record.Public)
	public.Unpublished, public.IdentifierUnpublished = o.Unpublished, o.IdentifierUnpublished
	public.Accession, public.Deaccessions, public.Rights = o.Accession, o.Deaccessions, o.Rights
	return public
}

// cellBlocks sets a cell for a page, a paragraph to a line. Italics show how far back a badge reaches.
func (r Row) cellBlocks(column int) []rich.Block {
	if r.marked[column] == nil {
		return paragraphs(r.Cells[column])
	}
	lines := []rich.Text{nil}
	for _, p := range r.marked[column] {
		last := len(lines) - 1
		switch {
		case p.Text == "\n":
			lines = append(lines, nil)
		case p.Unpublished:
			lines[last] = append(lines[last], badged(rich.Styled(p.Text, rich.Italic))...)
		default:
			lines[last] = append(lines[last], rich.Plain(p.Text)...)
		}
	}
	return rich.Paragraphs(lines...)
}

func badged(text rich.Text) rich.Text {
	return rich.Join(" ", text, rich.Styled(unpublishedMark, rich.Badge))
}

// heading is the Heading for a page.
func (r Row) heading() rich.Text {
	if r.Unpublished {
		return badged(rich.Plain(r.Heading))
	}
	return rich.Plain(r.Heading)
}

// forSpreadsheet returns the table with its marks in a last column, if it is of records that can have any.
func (t *Table) forSpreadsheet() *Table {
	if !t.publishable {
		return t
	}
	flat := *t
	flat.Columns = append(slices.Clip(t.Columns), Column{Label: unpublishedMark})
	flat.Rows = make([]Row, len(t.Rows))
	for i, row := range t.Rows {
		flat.Rows[i].Cells = append(slices.Clip(row.Cells), t.marksInWords(row))
	}
	return &flat
}

// marksInWords names what is unpublished in a row: "Whole record; Identifier; Creators (Abbey, Jo)".
func (t *Table) marksInWords(row Row) string {
	const longest = 60
	var marks []string
	if row.Unpublished {
		marks = append(marks, "Whole record")
	}
	for i, c := range t.Columns {
		if row.marked[i] == nil || row.Unpublished && i == row.titleColumn {
			continue
		}
		var hidden []string
		partly := false
		for _, p := range row.marked[i] {
			if p.Unpublished {
				hidden = append(hidden, wording.Shortened(p.Text, longest))
			} else if p.Text != "\n" {
				partly = true
			}
		}
		if partly {
			marks = append(marks, c.Label+" ("+strings.Join(hidden, "; ")+")")
		} else {
			marks = append(marks, c.Label)
		}
	}
	return strings.Join(marks, "; ")
}
