package tabular

import (
	"cmp"
	"slices"
	"strings"

	"fonds/internal/base/wording"
	"fonds/internal/base/xslices"
	"fonds/record"
	"fonds/record/markup"
)

// column is a heading, and what an object shows under it.
type column struct {
	label string
	text  func(*record.Object) string
	// public, if set, is the text less what is unpublished. It is needed where the words come from outside the object.
	public func(*record.Object) string
}

func identifier(o *record.Object) string { return o.Identifier.String() }

// title is empty, rather than a stand-in, for an object that has none.
func title(o *record.Object) string { return o.Title.Plain() }

var (
	typeColumn       = column{label: "Type", text: func(o *record.Object) string { return wording.Capitalised(o.Kind.Noun()) }}
	identifierColumn = column{label: "Identifier", text: identifier}
	titleColumn      = column{label: "Title", text: title}
	dateColumn       = column{label: "Date", text: (*record.Object).DateSummary}
	extentColumn     = column{label: "Extent", text: func(o *record.Object) string { return extentText(o.Extents) }}
)

const repositoryLabel = "Repository"

// sheet fills a Table. Each row has the cells of an object, and then any of its own.
type sheet struct {
	*Table
	run     *run
	columns []column
}

// newSheet starts a table, with a column for the repository if the report covers several.
func (r *run) newSheet(empty string, columns []column, more ...Column) *sheet {
	if len(r.repositories) > 1 && !slices.ContainsFunc(columns, func(c column) bool { return c.label == repositoryLabel }) {
		short := column{label: repositoryLabel, text: func(o *record.Object) string { return r.repository(o.RepositoryID).ShortName }}
		columns = append([]column{short}, columns...)
	}
	s := r.sheetOf(columns)
	s.Empty = empty
	s.Columns = append(s.Columns, more...)
	return s
}

func (r *run) sheetOf(columns []column) *sheet {
	labels := xslices.Map(columns, func(c column) Column { return Column{Label: c.label} })
	return &sheet{Table: &Table{Columns: labels, publishable: true}, run: r, columns: columns}
}

func (s *sheet) add(o *record.Object, more ...string) {
	cells := make([]string, 0, len(s.Columns))
	for _, c := range s.columns {
		cells = append(cells, c.text(o))
	}
	row := Row{Record: o.ID, Heading: o.Label(), Cells: append(cells, more...), repository: s.run.repository(o.RepositoryID)}
	public := publicPart(o)
	for i, c := range s.columns {
		if c.public != nil {
			row.mark(i, c.public(o))
		} else {
			row.mark(i, c.text(public))
		}
	}
	if s.run.isUnpublished(o) {
		row.markRecord(slices.IndexFunc(s.columns, func(c column) bool { return c.label == titleColumn.label }))
	}
	s.Rows = append(s.Rows, row)
}

// list makes a table with a row for each object.
func (r *run) list(objects []*record.Object, empty string, columns ...column) *Table {
	s := r.newSheet(empty, columns)
	for _, o := range objects {
		s.add(o)
	}
	return s.Table
}

// linkedColumn names what each object is linked with. A long run of one kind is only counted.
func (r *run) linkedColumn() column {
	publicName := func(other *record.Object) string {
		if r.isUnpublished(other) {
			return ""
		}
		return identifierOrLabel(publicPart(other))
	}
	return column{
		label:  "Linked Records",
		text:   func(o *record.Object) string { return r.linkedNames(o, identifierOrLabel) },
		public: func(o *record.Object) string { return r.linkedNames(o, publicName) },
	}
}

func (r *run) linkedNames(o *record.Object, name func(*record.Object) string) string {
	const most = 10
	var groups []string
	for _, kind := range unitKinds {
		linked := xslices.Filter(r.linked(o), func(other *record.Object) bool { return other.Kind == kind })
		if len(linked) > most {
			groups = append(groups, kind.Count(len(linked)))
			continue
		}
		sortBy(linked, identifier)
		for _, other := range linked {
			groups = append(groups, wording.Capitalised(kind.Noun())+" "+name(other))
		}
	}
	return strings.Join(groups, "; ")
}

func identifierOrLabel(o *record.Object) string {
	return cmp.Or(identifier(o), "“"+o.Label()+"”")
}

func namesColumn(label string, role record.Role) column {
	return column{label: label, text: func(o *record.Object) string {
		return joined(xslices.Filter(o.Names, func(l record.NameLink) bool { return l.Role == role }), "; ", (*record.NameLink).String)
	}}
}

// notesColumn gives an object's notes of one type, marking those that researchers do not see.
func notesColumn(kind record.NoteType) column {
	return column{label: (&record.Note{Type: kind}).Heading(), text: func(o *record.Object) string {
		return joined(o.Notes, "\n", func(n *record.Note) string {
			switch {
			case n.Type != kind:
				return ""
			case n.Unpublished:
				return notePrefix + noteText(n)
			}
			return noteText(n)
		})
	}}
}

// noteText gives the words of a note, with a line for each paragraph and each item of a list.
func noteText(n *record.Note) string {
	var lines []string
	add := func(texts ...string) {
		if line := strings.Join(xslices.Filter(texts, func(s string) bool { return s != "" }), ": "); line != "" {
			lines = append(lines, line)
		}
	}
	for _, part := range n.Parts {
		add(part.Title.Plain())
		for _, paragraph := range part.Content.Paragraphs() {
			add(markup.Plain(paragraph))
		}
		for _, item := range part.Items {
			add(item.Label.Plain(), item.Text.Plain())
		}
	}
	for _, citation := range n.Citations {
		add(citation.Text.Plain())
	}
	for _, entry := range n.Entries {
		add(entry.Value.Plain(), entry.TargetText.Plain())
	}
	return strings.Join(lines, "\n")
}

// withUndatedCount adds a line that counts the records left out of a period for having no date.
func withUndatedCount(summary []Total, count int) []Total {
	if count == 0 {
		return summary
	}
	return append(summary, Total{Label: "Left out for having no date", Count: count})
}
