package marc

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"fonds/internal/base/wording"
	"fonds/marc/internal/marc21"
	"fonds/record"
)

func (t *recordWriter) writeNames(o *record.Object) {
	hasMain := false
	for _, link := range o.Names {
		n := link.Name.To
		if n == nil || n.Label() == "" {
			continue
		}
		group := "7"
		switch {
		case link.Role == record.RoleSubject:
			group = "6"
		case link.Role == record.RoleCreator && !hasMain && n.Type != "":
			group, hasMain = "1", true
		}
		t.writeName(group, link)
	}
}

func (t *recordWriter) writeName(group string, link record.NameLink) {
	n := link.Name.To
	var f *marc21.Field
	switch {
	case n.Type == "" && group == "6": // the fields for names of an unknown kind
		t.field("653", ' ', ' ').Add('a', link.String())
		return
	case n.Type == "":
		t.field("720", ' ', ' ').Add('a', link.String()).Add('e', relator(link))
		return
	case n.Type == record.NameCorporate:
		f = t.field(group+"10", '2', ' ')
	case n.Type == record.NameFamily:
		f = t.field(group+"00", '3', ' ')
	default:
		f = t.field(group+"00", '1', ' ')
	}
	f.Subfields = nameSubfields(n)
	if n.Type == record.NamePerson && !strings.Contains(trimEnd(f.Subfields[0].Value), ",") &&
		(n.Order == "direct" || strings.Contains(f.Subfields[0].Value, " ")) {
		f.Ind1 = '0'
	}
	if group == "6" {
		subdivide(f, link.Subdivisions)
	} else if len(link.Subdivisions) > 0 && link.Subdivisions[0].Type == record.TermTitle {
		subdivide(f, link.Subdivisions[:1])
	}
	if term := relator(link); term != "" {
		punctuate(f, withComma)
		f.Add('e', term)
	}
	finishHeading(f, n.Source, n.AuthorityID)
}

func relator(link record.NameLink) string {
	term := cmp.Or(relators[strings.ToLower(link.Relator)], link.Relator)
	if link.Role == record.RoleSource && !sourceRelator.MatchString(term) {
		return wording.Join(", ", term, "source")
	}
	return term
}

// lifeDates finds the dates, and any fuller form before them, in a heading that was not entered in parts.
var lifeDates = regexp.MustCompile(`(?:(\([^()\d]+\)))?, ((?:b\.|d\.|fl\.|ca\.|active|approximately|-)? ?\d{3,4}\b[^,()]*)$`)

// nameSubfields cuts a heading where each of its parts begins, so that it reads as it does everywhere else.
func nameSubfields(n *record.Name) []marc21.Subfield {
	heading := strings.Join(strings.Fields(n.Label()), " ")
	parts := []marc21.Subfield{{Code: 'b', Value: n.Subordinate1}, {Code: 'b', Value: n.Subordinate2},
		{Code: 'n', Value: n.Number}, {Code: 'd', Value: n.Dates}, {Code: 'g', Value: n.Qualifier}}
	if n.Type != record.NameCorporate {
		fuller, dates := n.FullerForm, n.Dates
		if m := lifeDates.FindStringSubmatch(heading); m != nil && dates == "" {
			fuller, dates = cmp.Or(fuller, unbracketed(m[1])), m[2]
		}
		parts = []marc21.Subfield{{Code: 'b', Value: n.Number}, {Code: 'q', Value: fuller}, {Code: 'c', Value: n.Suffix},
			{Code: 'c', Value: n.Title}, {Code: 'd', Value: dates}, {Code: 'c', Value: n.Qualifier}}
	}
	codes := map[int]byte{0: 'a'}
	for _, part := range parts {
		if part.Value == "" {
			continue
		}
		if at := max(strings.LastIndex(heading, " ("+part.Value), strings.LastIndex(heading, " "+part.Value)); at > 0 {
			codes[at] = part.Code
		}
	}
	f, from := &marc21.Field{}, 0
	for at := 1; at <= len(heading); at++ {
		if codes[at] != 0 || at == len(heading) {
			f.Add(codes[from], heading[from:at])
			from = at
		}
	}
	return f.Subfields
}

func subdivide(f *marc21.Field, terms []record.Term) {
	for i, term := range terms {
		code := byte('x')
		for c, kind := range subdivisionTypes {
			if kind == term.Type && (c != 't' || i == 0 && f.Tag[1] <= '1') {
				code = c
			}
		}
		if code == 't' {
			punctuate(f, func(s string) string { return withStop(s, "-") })
		} else {
			punctuate(f, trimEnd)
		}
		f.Add(code, term.Text)
	}
}

// finishHeading adds the final full stop, the authority number and the source.
func finishHeading(f *marc21.Field, source, authorityID string) {
	punctuate(f, func(s string) string { return withStop(s, ")]-") })
	f.Add('0', authorityID)
	if f.Tag[0] != '6' {
		return
	}
	code := strings.ToLower(strings.TrimSpace(source))
	code = cmp.Or(sourceNames[code], code)
	if code == "lcnaf" {
		code = "lcsh"
	}
	// Occupations and functions always name their source.
	if at := slices.Index(thesauri, code); at >= 0 && f.Tag != "656" && f.Tag != "657" {
		f.Ind2 = "0123456"[at]
		return
	}
	f.Ind2 = '7'
	f.Add('2', cmp.Or(code, "local"))
}

func (t *recordWriter) writeSubjects(o *record.Object) {
	for _, link := range o.Subjects {
		s := link.Subject.To
		if s == nil || s.Label() == "" {
			continue
		}
		f := t.field(cmp.Or(subjectTags[s.Type()], "650"), ' ', ' ').Add('a', s.Terms[0].Text)
		if f.Tag == "630" {
			f.Ind1 = nonfiling(s.Terms[0].Text, "")
		}
		subdivide(f, s.Terms[1:])
		finishHeading(f, s.Source, s.AuthorityID)
	}
}
