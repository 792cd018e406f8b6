package templates

import (
	"context"
	"slices"
	"strconv"

	"fonds/app/internal/form"
	"fonds/app/internal/typed"
	"fonds/internal/base/collation"
	"fonds/internal/base/wording"
	"fonds/record"
)

// termTypes returns the means to find the type that a term has in the archive's subjects.
func (m maker) termTypes() func(folded string) record.TermType {
	known := cached(m.desk, nil, func() map[string]record.TermType {
		all, err := m.desk.Archive.List(context.Background(), record.KindSubject)
		m.desk.Failed("The subjects cannot be read", err)
		types := map[string]record.TermType{}
		for _, r := range all {
			subject, _ := r.(*record.Subject)
			for _, term := range subject.Terms {
				// An import calls a subdivision topical when it does not know.
				if term.Type != record.TermTopical {
					types[collation.Fold(term.Text)] = term.Type
				}
			}
		}
		return types
	})
	return func(folded string) record.TermType { return known()[folded] }
}

func (m maker) subjectLinks() objectBlock {
	type link = record.SubjectLink
	ref := func(l *link) *record.Ref[record.Subject] { return &l.Subject }
	isNew := func(l *link) bool { return isUnsaved(l.Subject) }
	known := m.termTypes()
	subjectInput := linkInputs(m, linking[link, record.Subject]{
		Spec: record.Spec{Key: "subject", Label: "Subject"}, kind: record.KindSubject, ref: ref,
		unsaved: func(heading string, earlier *record.Subject) *record.Subject {
			subject := record.NewSubject("")
			if earlier != nil {
				subject = record.Clone(earlier)
			}
			subject.Terms = typed.Terms(heading, subject.Terms, known)
			if len(subject.Terms) == 0 {
				return nil
			}
			return subject
		},
	})
	open := openLinked(m, "Open the Subject", func(l *link) record.ID { return l.Subject.ID })
	termCount := func(l *link) string { return strconv.Itoa(len(l.Subject.To.Terms)) }
	return &form.Repeat[object, link]{
		Key: record.SectionSubjects, Title: "Subjects", Noun: "Subject Link", OpenEnded: true,
		Items:   func(o *object) *[]link { return &o.Subjects },
		IsEmpty: func(l *link) bool { return l.Subject.IsZero() },
		Layout: func(func() *object) form.Layout[link] {
			return form.Layout[link]{
				Line: form.Line(offeringNew(subjectInput(), isNew).Like("Such as Fishing--Maine--Photographs")),
				Body: form.When(isNew, form.Switch(termCount, func(l *link) []form.Block[link] {
					return termTypeRows(len(l.Subject.To.Terms), ref)
				})),
				Details: []form.Block[link]{
					form.Of(record.SubjectLinkFields, "publish"), importedField(record.SubjectLinkFields),
					form.When(isNew, form.Grid(2, through(ref, record.SubjectFields))), form.When(open.When, form.Buttons(open)),
				},
			}
		},
		Summary: func(l *link) string {
			if isNew(l) {
				return "New subject"
			}
			return wording.Join(" · ", record.ListTermType.Label(string(l.Subject.To.Type())), record.ListSubjectSource.Label(l.Subject.To.Source))
		},
		Actions: []form.Action[link]{open},
		Check:   selfChecked[object, link],
		Publish: publishOf(record.SubjectLinkFields),
	}
}

// termTypeRows has each term of an unsaved subject that has so many, over a choice of its type.
func termTypeRows[L any](count int, ref func(*L) *record.Ref[record.Subject]) (rows []form.Block[L]) {
	const across = 4
	cells := make([]form.Block[L], (count+across-1)/across*across)
	for i := range count {
		number := strconv.Itoa(i + 1)
		kind := through(ref, record.Fields[record.Subject]{{
			Spec: record.Spec{Key: "termType" + number, Label: "Type of Term " + number, Type: record.TypeChoice, List: record.ListTermType},
			Get:  func(s *record.Subject) string { return string(s.Terms[i].Type) },
			Set:  func(s *record.Subject, value string) { s.Terms[i].Type = record.TermType(value) },
		}})
		cells[i] = form.Stack(form.Label(func(link *L) string { return ref(link).To.Terms[i].Text }), form.Line(form.In(kind[0])))
	}
	for row := range slices.Chunk(cells, across) {
		rows = append(rows, form.Row(row...))
	}
	return rows
}
