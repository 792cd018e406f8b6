package ead

import (
	"slices"
	"strings"

	"fonds/ead/internal/ead3"
	"fonds/record"
	"fonds/record/markup"
)

func (w *writer) addOriginations(did *node, o *record.Object) {
	var all []node
	for i := range o.Names {
		if link := &o.Names[i]; link.Role != record.RoleSubject {
			all = append(all, withNonEmpty("origination", w.name(link)).With("label", string(link.Role)).InternalIf(link.Unpublished))
		}
	}
	add(did, distinct(all)...)
}

func (w *writer) accessPoints(o *record.Object, kept *pendingImported) node {
	access := element("controlaccess")
	for i := range o.Names {
		if link := &o.Names[i]; link.Role == record.RoleSubject {
			add(&access, w.name(link).InternalIf(link.Unpublished))
		}
	}
	for _, link := range o.Subjects {
		if s := link.Subject.To; s != nil {
			n := w.heading(elementFor(termTypes, s.Type(), "subject"), s.Terms, false)
			add(&access, withAuthority(n, s.Source, s.AuthorityID).InternalIf(link.Unpublished))
		}
	}
	return w.groupTerms(distinct(access.Children), kept)
}

// distinct drops repeated headings, which are left when two names or subjects have been merged.
func distinct(headings []node) []node {
	if len(headings) < 2 {
		return headings
	}
	seen := map[markup.Text]bool{}
	return slices.DeleteFunc(headings, func(n node) bool {
		written := markup.Format([]node{n})
		repeated := seen[written]
		seen[written] = true
		return repeated
	})
}

func (w *writer) name(link *record.NameLink) node {
	name := link.Name.To
	if name == nil {
		return node{}
	}
	terms := append([]record.Term{{Text: name.Label()}}, link.Subdivisions...)
	n := w.heading(elementFor(nameTypes, name.Type, "name"), terms, name.AuthorityID != "" && len(terms) > 1)
	return withAuthority(n, name.Source, name.AuthorityID).With("rules", markup.Token(name.Rules)).With("role", strings.TrimSpace(link.Relator))
}

func elementFor[T comparable](types map[string]T, kind T, otherwise string) string {
	for name, t := range types {
		if t == kind {
			return name
		}
	}
	return otherwise
}

func withAuthority(n node, source, id string) node {
	return n.With("source", markup.Token(source)).With("authfilenumber", strings.TrimSpace(id))
}

// heading writes terms as <part> elements in EAD3, and as one string in EAD 2002.
// The string lists their types in its altrender if marked is set, or if Read would guess them wrong.
func (w *writer) heading(name string, terms []record.Term, marked bool) node {
	terms = slices.DeleteFunc(slices.Clone(terms), func(t record.Term) bool { return strings.TrimSpace(t.Text) == "" })
	parts := element(name)
	var words, types []string
	for i, t := range terms {
		expected := termTypes[name]
		if i > 0 {
			expected = guessedType(t.Text)
		}
		marked = marked || t.Type != expected
		words, types = append(words, strings.TrimSpace(t.Text)), append(types, string(t.Type))
		add(&parts, plain("part", t.Text).With("type", string(t.Type)))
	}
	if w.Version == EAD3 {
		return parts
	}
	n := plain(name, strings.Join(words, record.TermSeparator))
	if marked {
		if ead3.IsName(name) && len(types) > 0 {
			types[0] = "name"
		}
		n = n.With("altrender", ead3.TermTypes+strings.Join(types, ", "))
	}
	return n
}
