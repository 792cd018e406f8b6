package templates

import (
	"fonds/app/internal/form"
	"fonds/app/internal/host"
	"fonds/internal/collation"
	"fonds/record"
	"fonds/store"
)

// linking describes a field in which a shared record R is picked by typing, for a link L.
type linking[L, R any] struct {
	record.Spec
	kind record.Kind
	ref  func(*L) *record.Ref[R]
	// typed stands for words that have not been matched with a record yet.
	typed func(words string) *R
	// create, if set, asks for the rest of a new record.
	create func(start *R, loan host.Loan, done func(*R))
}

// linkInput returns the field, and the check that something real has been picked in it.
func linkInput[L, R any, P recordPointer[R]](m maker, l linking[L, R]) (*form.Input[L], func(*L) record.Faults) {
	type heading struct {
		store.Heading
		folded string
	}
	var headings []heading
	var unmatched *R
	in := form.In(record.Field[L]{Spec: l.Spec,
		Get: func(link *L) string {
			if to := l.ref(link).To; to != nil {
				return P(to).Label()
			}
			return ""
		},
		Set: func(link *L, words string) {
			*l.ref(link) = (record.Ref[R]{})
			if words != "" {
				unmatched = l.typed(words)
				l.ref(link).To = unmatched
			}
		},
	})
	in.Suggest = func(_ *L, typed string) (offered []form.Suggestion[L]) {
		const most = 200
		if headings == nil {
			all, err := m.desk.Archive.Headings(l.kind)
			m.desk.Failed("The list cannot be read", err)
			for _, h := range all {
				headings = append(headings, heading{h, collation.Fold(h.Label)})
			}
		}
		matching := form.Matching(headings, typed, func(h heading) string { return h.folded })
		for _, h := range matching[:min(len(matching), most)] {
			offered = append(offered, form.Suggestion[L]{Label: h.Label, Likely: typed != "", Apply: func(link *L, changed func()) {
				if r, err := store.Get[P](m.desk.Archive, h.ID); !m.desk.Failed("It cannot be linked", err) {
					*l.ref(link) = record.RefTo[R](r)
					changed()
				}
			}})
		}
		if typed != "" && l.create != nil {
			offered = append(offered, form.Suggestion[L]{Label: "Create “" + typed + "”…", Likely: true, Apply: func(link *L, changed func()) {
				start := l.typed(typed)
				l.create(start, host.Lend(l.ref(link), func() record.Ref[R] { return record.Ref[R]{To: start} }), func(r *R) {
					*l.ref(link) = record.RefTo[R](P(r))
					changed()
				})
			}})
		}
		return offered
	}
	return in, func(link *L) record.Faults {
		if to := l.ref(link).To; to != nil && to == unmatched {
			return record.Faults{{Field: l.Key, Message: "Choose one of those that are offered as you type."}}
		}
		return nil
	}
}

func (m maker) nameLinks() objectBlock {
	type link = record.NameLink
	var picked func(*link) record.Faults
	return &form.Sublist[object, link]{
		Key: record.SectionNames, Title: "Names", Noun: "Name Link", Empty: "No creators, sources or names as subjects.", Most: 8,
		Items:   func(o *object) *[]link { return &o.Names },
		Columns: append([]form.Column[link]{{Title: "Name", Weight: 4, Text: (*link).String}}, columns(record.NameLinkFields, 1, 1.3)...),
		Adders:  form.Adds(func(*object) link { return link{Role: record.RoleCreator} }),
		Form: func(*object) []form.Block[link] {
			var name *form.Input[link]
			name, picked = linkInput(m, linking[link, record.Name]{
				Spec: record.Spec{Key: "name", Label: "Name", Required: true, Help: "Type to find a name, or to create one."},
				kind: record.KindName, ref: func(l *link) *record.Ref[record.Name] { return &l.Name },
				typed:  func(words string) *record.Name { return record.NewName(record.NamePerson, words) },
				create: m.createName,
			})
			subdivided := func(l *link) bool { return l.Role == record.RoleSubject || len(l.Subdivisions) > 0 }
			return []form.Block[link]{name, form.Grid(3, record.NameLinkFields),
				form.When(subdivided, terms("subdivisions", "Subdivisions", "No subdivisions.", func(l *link) *[]record.Term { return &l.Subdivisions }))}
		},
		Actions: []form.Action[link]{openLinked(m, "Open the Name", func(l *link) record.ID { return l.Name.ID })},
		Check:   func(_ *object, l *link) record.Faults { return append(l.Validate(), picked(l)...) },
		Hidden:  func(l *link) bool { return l.Unpublished },
	}
}

func (m maker) createName(draft *record.Name, loan host.Loan, done func(*record.Name)) {
	form.Ask(m.name(false), form.Question{Title: "New Name", Button: "OK", Width: 780, Noun: "name", Loan: loan}, draft, func() { done(draft) })
}

func (m maker) subjectLinks() objectBlock {
	type link = record.SubjectLink
	var picked func(*link) record.Faults
	return &form.Sublist[object, link]{
		Key: record.SectionSubjects, Title: "Subjects", Noun: "Subject Link", Empty: "No subjects.", Most: 8,
		Items: func(o *object) *[]link { return &o.Subjects },
		Columns: []form.Column[link]{
			{Title: "Subject", Weight: 4, Text: (*link).String},
			{Title: "Type", Weight: 1.3, Text: func(l *link) string { return record.ListTermType.Label(string(l.Subject.To.Type())) }},
			{Title: "Source", Weight: 1, Text: func(l *link) string { return record.ListSubjectSource.Label(l.Subject.To.Source) }},
		},
		Adders: form.Adds(func(*object) link { return link{} }),
		Form: func(*object) []form.Block[link] {
			var subject *form.Input[link]
			subject, picked = linkInput(m, linking[link, record.Subject]{
				Spec: record.Spec{Key: "subject", Label: "Subject", Required: true, Help: "Type to find a subject, or to create one."},
				kind: record.KindSubject, ref: func(l *link) *record.Ref[record.Subject] { return &l.Subject },
				typed: func(words string) *record.Subject {
					return record.NewSubject("", record.Term{Text: words, Type: record.TermTopical})
				},
				create: m.createSubject,
			})
			return []form.Block[link]{subject, form.Grid(1, record.SubjectLinkFields)}
		},
		Actions: []form.Action[link]{openLinked(m, "Open the Subject", func(l *link) record.ID { return l.Subject.ID })},
		Check:   func(_ *object, l *link) record.Faults { return append(l.Validate(), picked(l)...) },
		Hidden:  func(l *link) bool { return l.Unpublished },
	}
}

func (m maker) createSubject(draft *record.Subject, loan host.Loan, done func(*record.Subject)) {
	setHeading(draft, draft.Label())
	form.Ask(m.subject(false), form.Question{Title: "New Subject", Button: "OK", Width: 700, Noun: "subject", Loan: loan}, draft, func() { done(draft) })
}
