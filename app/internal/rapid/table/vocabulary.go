package table

import (
	"context"
	"slices"
	"strings"

	"fonds/internal/base/collation"
	"fonds/record"
	"fonds/store"
)

// vocabulary is what cells choose from. It reads each list, and the names and subjects, when they are first wanted.
type vocabulary struct {
	archive    *store.Archive
	repository *record.Repository
	lists      map[record.List][]record.Choice
	headings   map[Key][]record.Choice
	stored     map[record.Kind]*headings
}

type headings struct {
	all     []record.Record
	byLabel map[string][]record.Record
}

func newVocabulary(archive *store.Archive, repository *record.Repository) *vocabulary {
	return &vocabulary{archive: archive, repository: repository,
		lists: map[record.List][]record.Choice{}, headings: map[Key][]record.Choice{}, stored: map[record.Kind]*headings{}}
}

// Choices lists what a column offers as it is typed in. For a name or subject, the value is the label folded.
func (t *Table) Choices(c Column) []record.Choice { return t.words.choices(c) }

func (v *vocabulary) choices(c Column) []record.Choice {
	list := c.Spec.List
	switch {
	case c.IsHeading():
		return v.headingsFor(c)
	case c.Spec.Type == record.TypeFlag:
		return []record.Choice{{Value: record.Yes, Label: record.Yes}, {Value: "No", Label: "No"}}
	case c.Spec.Type != record.TypeChoice:
		return nil
	case v.lists[list] != nil:
	case list.IsFixed():
		v.lists[list] = list.Choices()
	default:
		all := list.Choices() // if the file cannot be read, saving will say so
		if lookup, err := v.archive.Lookup(list, v.repository.ID); err == nil {
			all = lookup.Choices()
		}
		v.lists[list] = slices.DeleteFunc(all, func(c record.Choice) bool { return list.IsLocked(c.Value) })
	}
	return v.lists[list]
}

// choice finds what words mean in a column of choices. Other words stand for themselves.
func (v *vocabulary) choice(c Column, words string) record.Choice {
	if c.IsChoice() && words != "" {
		for _, choice := range v.choices(c) {
			if strings.EqualFold(choice.Label, words) || strings.EqualFold(choice.Value, words) {
				return choice
			}
		}
	}
	return record.Choice{Value: words, Label: words}
}

func (v *vocabulary) read(kind record.Kind) *headings {
	if v.stored[kind] == nil {
		all, _ := v.archive.List(context.Background(), kind) // if the file cannot be read, saving will say so
		h := &headings{all: all, byLabel: map[string][]record.Record{}}
		for _, r := range all {
			label := collation.Fold(r.Label())
			h.byLabel[label] = append(h.byLabel[label], r)
		}
		v.stored[kind] = h
	}
	return v.stored[kind]
}

func typeOf(heading record.Record) string {
	switch h := heading.(type) {
	case *record.Name:
		return string(h.Type)
	case *record.Subject:
		return string(h.Type())
	}
	return ""
}

func (v *vocabulary) headingsFor(c Column) []record.Choice {
	found, known := v.headings[c.Key]
	if known {
		return found
	}
	kind := record.KindSubject
	if c.role() != "" {
		kind = record.KindName
	}
	for _, r := range v.read(kind).all {
		if typeOf(r) == strings.TrimPrefix(c.field(), string(c.role())) {
			found = append(found, record.Choice{Value: collation.Fold(r.Label()), Label: strings.ReplaceAll(r.Label(), "|", `\|`)})
		}
	}
	slices.SortFunc(found, func(a, b record.Choice) int { return strings.Compare(a.Value, b.Value) })
	v.headings[c.Key] = slices.Compact(found)
	return v.headings[c.Key]
}

// match points links to names and subjects that have been typed at those that the archive has, and returns the rest.
func (v *vocabulary) match(o *record.Object) (unknown []record.Record) {
	for _, link := range o.Links() {
		typed := link.Target
		if *link.ID != 0 || typed == nil || typed.Control().Kind != record.KindName && typed.Control().Kind != record.KindSubject {
			continue
		}
		alike := v.read(typed.Control().Kind).byLabel[collation.Fold(typed.Label())]
		switch i := slices.IndexFunc(alike, func(r record.Record) bool { return typeOf(r) == typeOf(typed) }); {
		case i < 0:
			unknown = append(unknown, typed)
		case isBare(typed):
			link.Attach(alike[i])
		}
	}
	return unknown
}

// isBare reports whether nothing was typed of a heading but its words. The store matches any other by its source and ID.
func isBare(heading record.Record) bool {
	switch h := heading.(type) {
	case *record.Name:
		return record.Same(h, record.NewName(h.Type, h.Primary))
	case *record.Subject:
		return h.Source == "" && h.AuthorityID == ""
	}
	return false
}
