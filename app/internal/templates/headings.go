package templates

import (
	"cmp"
	"slices"

	"fonds/app/internal/form"
	"fonds/app/internal/typed"
	"fonds/record"
)

func (m maker) name() *form.Sheet[record.Name] {
	type block = form.Block[record.Name]
	parts := form.Switch(func(n *record.Name) string { return string(n.Type) }, func(n *record.Name) []block {
		fields := slices.DeleteFunc(record.NameFields.Without("type", "primary", "heading", "source", "rules", "authorityID", "variants", "history", "contact"),
			func(f record.Field[record.Name]) bool { return !n.Type.Uses(f.Key) })
		return []block{form.Grid(3, fields)}
	})
	in := func(key string) *form.Input[record.Name] { return form.Of(record.NameFields, key) }
	dropUnused := func(n *record.Name) {
		for _, f := range record.NameFields {
			if record.NameFields.Only("type").Check(n) == nil && !n.Type.Uses(f.Key) {
				f.Set(n, "")
			}
		}
	}
	return sheet(m, []form.Page[record.Name]{
		{Title: "Name", Blocks: []block{
			form.Row(in("primary").Wide(2), in("type").Then(dropUnused)), parts,
			form.Row(form.Fact("Heading", func(n *record.Name) string { return cmp.Or(n.Label(), "Made from the parts, as you type them") }), in("heading")),
			form.Row(in("source"), in("rules"), in("authorityID")), stamped[record.Name](),
		}},
		{Title: "Details", Blocks: []block{in("variants"), in("history").Tall(8), in("contact").Tall(4)}},
		{Title: "Used By", Blocks: []block{usedBy[record.Name](m, "Records That Use This Name")}},
	}...)
}

func terms[T any](key, title string, at func(*T) *[]record.Term) form.Block[T] {
	list := plain(&form.Repeat[T, record.Term]{
		Key: key, Title: title, Noun: "Term", Items: at,
		New: func(*T) record.Term { return record.Term{Type: record.TermTopical} },
	}, record.TermFields, record.TermFields)
	list.IsEmpty = func(t *record.Term) bool { return t.Text == "" }
	return list
}

func (m maker) subject() *form.Sheet[record.Subject] {
	known := m.termTypes()
	heading := form.In(record.Field[record.Subject]{
		Spec: record.Spec{Key: "heading", Label: "Heading", Required: true, Help: "Put -- between terms: Boatbuilding--History. Set their types below."},
		Get:  (*record.Subject).Label,
		Set:  func(s *record.Subject, words string) { s.Terms = typed.Terms(words, s.Terms, known) },
	})
	return sheet(m, form.Page[record.Subject]{Blocks: []form.Block[record.Subject]{
		heading, terms("terms", "Terms", func(s *record.Subject) *[]record.Term { return &s.Terms }),
		form.Grid(2, record.SubjectFields), stamped[record.Subject](), usedBy[record.Subject](m, "Records That Use This Subject"),
	}})
}
