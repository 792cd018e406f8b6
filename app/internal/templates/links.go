package templates

import (
	"context"
	"slices"
	"strconv"
	"strings"

	"fonds/app/internal/form"
	"fonds/app/internal/typed"
	"fonds/internal/collation"
	"fonds/internal/wording"
	"fonds/record"
	"fonds/store"
)

// linking describes a field in which a shared record R is picked by typing, for a link L.
type linking[L, R any] struct {
	record.Spec
	kind record.Kind
	ref  func(*L) *record.Ref[R]
	// unsaved makes a record of words that no stored one has. It is given the unsaved one that they replace, or nil.
	unsaved func(words string, earlier *R) *R
}

type foldedHeading struct {
	store.Heading
	folded string
}

// headings returns the means to list the records of a kind, which are read again after each change to the archive.
func (m maker) headings(kind record.Kind) func() []foldedHeading {
	return cached(m.desk, nil, func() (headings []foldedHeading) {
		all, err := m.desk.Archive.Headings(kind)
		m.desk.Failed("The list cannot be read", err)
		for _, h := range all {
			headings = append(headings, foldedHeading{h, collation.Fold(h.Label)})
		}
		return headings
	})
}

// linkInputs returns the means to make such fields. Words that are a stored heading link to it; others are offered as they are typed.
func linkInputs[L, R any, P recordPointer[R]](m maker, l linking[L, R]) func() *form.Input[L] {
	headings := m.headings(l.kind)
	linkTo := func(link *L, id record.ID) {
		if r, err := store.Get[P](m.desk.Archive, id); !m.desk.Failed("It cannot be linked", err) {
			*l.ref(link) = record.RefTo[R](r)
		}
	}
	field := record.Field[L]{Spec: l.Spec,
		Get: func(link *L) string {
			if to := l.ref(link).To; to != nil {
				return P(to).Label()
			}
			return ""
		},
		Set: func(link *L, words string) {
			ref, folded := l.ref(link), collation.Fold(words)
			earlier := ref.To
			if ref.ID != 0 {
				earlier = nil
			}
			*ref = record.Ref[R]{}
			// Accents tell names apart, though capitals do not.
			same := slices.IndexFunc(headings(), func(h foldedHeading) bool { return h.folded == folded && strings.EqualFold(h.Label, words) })
			if same >= 0 {
				linkTo(link, headings()[same].ID)
			} else if words != "" {
				ref.To = l.unsaved(words, earlier)
			}
		},
	}
	suggest := func(_ *L, words string) (offered []form.Suggestion[L]) {
		const most = 200
		matching := form.Matching(headings(), words, func(h foldedHeading) string { return h.folded })
		for _, h := range matching[:min(len(matching), most)] {
			offered = append(offered, form.Suggestion[L]{Label: h.Label, Likely: words != "", Apply: func(link *L, changed func()) {
				linkTo(link, h.ID)
				changed()
			}})
		}
		return offered
	}
	return func() *form.Input[L] {
		in := form.In(field)
		in.Suggest = suggest
		return in
	}
}

// offeringNew puts the words as typed first among a field's suggestions, so that Tab never links to a longer heading unasked.
func offeringNew[L any](in *form.Input[L], isNew func(*L) bool) *form.Input[L] {
	stored := in.Suggest
	in.Suggest = func(link *L, words string) []form.Suggestion[L] {
		offered := stored(link, words)
		if len(offered) == 0 || words == "" || !isNew(link) {
			return offered
		}
		return slices.Insert(offered, 0, form.Suggestion[L]{Label: words, Detail: "new", Likely: true, Apply: func(_ *L, changed func()) { changed() }})
	}
	return in
}

// through declares the fields of an unsaved record on the link that holds it.
// Each edit makes a copy, since the steps of Undo share the record.
func through[L, R any](ref func(*L) *record.Ref[R], fields record.Fields[R]) record.Fields[L] {
	lifted := make(record.Fields[L], len(fields))
	for i, f := range fields {
		lifted[i] = record.Field[L]{Spec: f.Spec,
			Get: func(link *L) string {
				if to := ref(link).To; to != nil {
					return f.Get(to)
				}
				return ""
			},
			Set: func(link *L, value string) {
				if to := ref(link).To; to != nil {
					ref(link).To = record.Clone(to)
					f.Set(ref(link).To, value)
				}
			},
		}
	}
	return lifted
}

func isUnsaved[R any](ref record.Ref[R]) bool { return ref.ID == 0 && ref.To != nil }

func (m maker) nameLinks() objectBlock {
	type link = record.NameLink
	ref := func(l *link) *record.Ref[record.Name] { return &l.Name }
	isNew := func(l *link) bool { return isUnsaved(l.Name) }
	nameInput := linkInputs(m, linking[link, record.Name]{Spec: record.Spec{Key: "name", Label: "Name"}, kind: record.KindName, ref: ref, unsaved: retypedName})
	open := openLinked(m, "Open the Name", func(l *link) record.ID { return l.Name.ID })
	layout := func(func() *object) form.Layout[link] {
		kind := form.Of(through(ref, record.NameFields), "type").If(isNew).Then(func(l *link) {
			if name := l.Name.To; name != nil && record.NameFields.Only("type").Check(name) == nil {
				l.Name.To = withDetailsOf(typed.Name(name.Heading, name.Type), name)
			}
		})
		// The heading is held while the type changes, since each type puts the parts together in its own way.
		setType := kind.Set
		kind.Set = func(l *link, value string) {
			if l.Name.To != nil {
				l.Name.To = record.Clone(l.Name.To)
				l.Name.To.Heading = l.Name.To.Label()
			}
			setType(l, value)
		}
		nameType := func(l *link) string { return string(l.Name.To.Type) }
		parts := form.Switch(nameType, func(l *link) []form.Block[link] {
			fields := slices.DeleteFunc(record.NameFields.Without("type"), func(f record.Field[record.Name]) bool { return !l.Name.To.Type.Uses(f.Key) })
			return []form.Block[link]{form.Grid(3, through(ref, fields))}
		})
		subdivided := func(l *link) bool { return l.Role == record.RoleSubject || len(l.Subdivisions) > 0 }
		return form.Layout[link]{
			Line: form.Line(offeringNew(nameInput(), isNew).Like("Such as Ellery, Margaret, 1902-1978").Wide(2.4), kind, form.Of(record.NameLinkFields, "role")),
			Details: []form.Block[link]{
				form.Grid(2, record.NameLinkFields.Without("role")),
				form.When(subdivided, terms("subdivisions", "Subdivisions", func(l *link) *[]record.Term { return &l.Subdivisions })),
				form.When(isNew, parts), form.When(open.When, form.Buttons(open)),
			},
		}
	}
	return &form.Repeat[object, link]{
		Key: record.SectionNames, Title: "Names", Noun: "Name Link", OpenEnded: true, Layout: layout,
		Items:   func(o *object) *[]link { return &o.Names },
		New:     func(*object) link { return link{Role: record.RoleCreator} },
		IsEmpty: func(l *link) bool { return l.Name.IsZero() },
		Remark: func(l *link) string {
			var subdivided string
			if len(l.Subdivisions) > 0 {
				subdivided = l.String()
			}
			return wording.Join(" · ", newNameParts(l.Name), wording.Capitalised(l.Relator), subdivided)
		},
		Actions: []form.Action[link]{open},
		Check:   selfChecked[object, link],
		Publish: publishOf(record.NameLinkFields),
	}
}

// retypedName reads a heading. A type that the user has chosen, in place of the guess, stays.
func retypedName(heading string, earlier *record.Name) *record.Name {
	if earlier == nil {
		return typed.Name(heading, "")
	}
	kind := earlier.Type
	if kind == typed.Name(earlier.Label(), "").Type {
		kind = ""
	}
	return withDetailsOf(typed.Name(heading, kind), earlier)
}

// withDetailsOf gives a name all that another has besides its heading.
func withDetailsOf(name, other *record.Name) *record.Name {
	for _, f := range record.NameFields.Only("source", "rules", "authorityID", "variants", "history", "contact") {
		f.Set(name, f.Get(other))
	}
	return name
}

// newNameParts says how a name that is not yet in the archive has been split.
func newNameParts(ref record.Ref[record.Name]) string {
	if !isUnsaved(ref) {
		return ""
	}
	var parts []string
	for _, f := range record.NameFields.Without("type", "order", "variants", "history", "contact") {
		if value := f.Get(ref.To); value != "" {
			parts = append(parts, f.Label+" “"+f.Show(value)+"”")
		}
	}
	return "New name: " + strings.Join(parts, ", ")
}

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
					return []form.Block[link]{form.Grid(4, through(ref, termTypeFields(len(l.Subject.To.Terms))))}
				})),
				Details: []form.Block[link]{
					form.Grid(1, record.SubjectLinkFields),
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

// termTypeFields declares the type of each term of a subject that has so many.
func termTypeFields(count int) (fields record.Fields[record.Subject]) {
	for i := range count {
		number := strconv.Itoa(i + 1)
		fields = append(fields, record.Field[record.Subject]{
			Spec: record.Spec{Key: "termType" + number, Label: "Type of Term " + number, Type: record.TypeChoice, List: record.ListTermType},
			Get:  func(s *record.Subject) string { return string(s.Terms[i].Type) },
			Set:  func(s *record.Subject, value string) { s.Terms[i].Type = record.TermType(value) },
		})
	}
	return fields
}
