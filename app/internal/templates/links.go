package templates

import (
	"slices"
	"strings"

	"fonds/app/internal/form"
	"fonds/internal/base/collation"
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

// importedField shows the MARC field of a link that came from one. Nobody else needs to know of it.
func importedField[L any](fields record.Fields[L]) form.Block[L] {
	in := form.Of(fields, "marcField")
	return form.Once(func(link *L) bool { return in.Get(link) != "" }, in)
}
