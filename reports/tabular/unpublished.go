package tabular

import (
	"slices"
	"strings"

	"fonds/internal/base/wording"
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

// phrase is some of the words of a cell. The empty title of an unpublished record is one too.
type phrase struct {
	text        string
	unpublished bool
}

// Marked returns the cells with "(Unpublished)" before all that researchers do not see.
func (r Row) Marked() []string {
	cells := slices.Clone(r.Cells)
	for column, phrases := range r.marked {
		cells[column] = ""
		for _, p := range phrases {
			if p.unpublished {
				cells[column] += notePrefix
			}
			cells[column] += p.text
		}
	}
	return cells
}

// mark compares a cell with what the public would have in its place.
func (r *Row) mark(column int, public string) {
	if r.Cells[column] == public {
		return
	}
	phrases := compare(r.Cells[column], public)
	if slices.ContainsFunc(phrases, func(p phrase) bool { return p.unpublished }) {
		r.setPhrases(column, phrases)
	}
}

// markRecord says that the whole record is unpublished. That is shown once, at its title.
func (r *Row) markRecord(titleColumn int) {
	r.unpublished = true
	r.titleColumn = titleColumn
	r.setPhrases(titleColumn, []phrase{{text: r.Cells[titleColumn], unpublished: true}})
}

func (r *Row) setPhrases(column int, phrases []phrase) {
	if r.marked == nil {
		r.marked = map[int][]phrase{}
	}
	r.marked[column] = phrases
}

// compare takes a text line by line and item by item, and marks those that the public text lacks.
func compare(text, public string) (phrases []phrase) {
	const between = "; "
	shown := map[string]bool{}
	for line := range strings.SplitSeq(public, "\n") {
		for item := range strings.SplitSeq(line, between) {
			shown[item] = true
		}
	}
	for i, line := range strings.Split(text, "\n") {
		if i > 0 {
			phrases = append(phrases, phrase{text: "\n"})
		}
		for j, item := range strings.Split(line, between) {
			next := phrase{text: strings.TrimPrefix(item, notePrefix), unpublished: item != "" && !shown[item]}
			last := len(phrases) - 1
			switch {
			case j == 0:
				phrases = append(phrases, next)
			case phrases[last].unpublished == next.unpublished:
				phrases[last].text += between + next.text
			default:
				phrases = append(phrases, phrase{text: between}, next)
			}
		}
	}
	return phrases
}

// publicPart is what the public would see of an object's own description if the object were published.
// Fields that are always for staff only are put back, so that they are not marked in every row.
func publicPart(o *record.Object) *record.Object {
	alone := *o
	alone.Unpublished = false
	alone.Children, alone.Instances = nil, nil
	public := alone.View(record.Public)
	public.Unpublished, public.IdentifierUnpublished = o.Unpublished, o.IdentifierUnpublished
	public.Accession, public.Deaccessions, public.Rights = o.Accession, o.Deaccessions, o.Rights
	return public
}

// cellBlocks makes a paragraph of each line of a cell. Unpublished words are in italics, and followed by a badge.
func (r Row) cellBlocks(column int) []rich.Block {
	if r.marked[column] == nil {
		return paragraphs(r.Cells[column])
	}
	lines := []rich.Text{nil}
	for _, p := range r.marked[column] {
		last := len(lines) - 1
		switch {
		case p.text == "\n":
			lines = append(lines, nil)
		case p.unpublished:
			lines[last] = append(lines[last], badged(rich.Styled(p.text, rich.Italic))...)
		default:
			lines[last] = append(lines[last], rich.Plain(p.text)...)
		}
	}
	return rich.Paragraphs(lines...)
}

func badged(text rich.Text) rich.Text {
	return rich.Join(" ", text, rich.Styled(unpublishedMark, rich.Badge))
}

// heading is the Heading for a page.
func (r Row) heading() rich.Text {
	if r.unpublished {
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
	if row.unpublished {
		marks = append(marks, "Whole record")
	}
	for i, c := range t.Columns {
		if row.marked[i] == nil || row.unpublished && i == row.titleColumn {
			continue
		}
		var hidden []string
		partly := false
		for _, p := range row.marked[i] {
			if p.unpublished {
				hidden = append(hidden, wording.Shortened(p.text, longest))
			} else if p.text != "\n" {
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
