// Package alike tells which names, subjects, boxes and texts are the same, or probably so. It works on records in memory.
package alike

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"fonds/internal/base/collation"
	"fonds/record"
)

// Heading is as much of a name or subject as is needed to compare it.
type Heading struct {
	ID    record.ID
	Label string

	key               string
	years             []string
	source, authority string
}

var (
	yearPattern = regexp.MustCompile(`^\d{3,4}$`)
	// fillers come with the dates of a life.
	fillers = []string{"ca", "circa", "approximately", "fl", "active", "born", "died"}
	// lifePattern is the "b." or "d." before a year, which is not an initial.
	lifePattern = regexp.MustCompile(`,\s*[bd]\.\s*(\d)`)
)

func words(label string) []string {
	label = strings.NewReplacer("&", " and ", "'", "").Replace(collation.Fold(label))
	return strings.FieldsFunc(label, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) && !unicode.IsMark(r) })
}

// Name sets aside case, accents and punctuation; and for people and families, dates and the order of the words.
func Name(n *record.Name) Heading {
	h := Heading{ID: n.ID, Label: n.Label(), source: n.Source, authority: n.AuthorityID}
	if n.Type == record.NameCorporate {
		all := words(h.Label)
		if len(all) > 1 && all[0] == "the" {
			all = all[1:]
		}
		h.key = strings.Join(all, " ")
		return h
	}
	var kept []string
	for _, word := range words(lifePattern.ReplaceAllString(h.Label, " $1")) {
		if yearPattern.MatchString(word) {
			h.years = append(h.years, word)
		} else if !slices.Contains(fillers, word) {
			kept = append(kept, word)
		}
	}
	// "Smith, John" is read as "John Smith".
	if surname, _, inverted := strings.Cut(h.Label, ","); inverted {
		at := min(len(words(surname)), len(kept))
		kept = slices.Concat(kept[at:], kept[:at])
	}
	h.key = strings.Join(kept, " ")
	return h
}

// Subject sets aside case, accents, punctuation and plurals.
func Subject(s *record.Subject) Heading {
	all := words(s.Label())
	for i, word := range all {
		switch {
		case len(word) < 4 || !unicode.IsLetter(rune(word[0])):
		case strings.HasSuffix(word, "ies"):
			all[i] = strings.TrimSuffix(word, "ies") + "y"
		case !strings.HasSuffix(word, "ss"):
			all[i] = strings.TrimSuffix(word, "s")
		}
	}
	return Heading{ID: s.ID, Label: s.Label(), key: strings.Join(all, " "), source: s.Source, authority: s.AuthorityID}
}

// differs reports whether two headings that read alike are known not to be the same.
func (h Heading) differs(other Heading) bool {
	if h.authority != "" && other.authority != "" && h.authority != other.authority && strings.EqualFold(h.source, other.source) {
		return true
	}
	few, many := h.years, other.years
	if len(few) > len(many) {
		few, many = many, few
	}
	return slices.ContainsFunc(few, func(year string) bool { return !slices.Contains(many, year) })
}

// Groups returns the sets of two or more headings that are probably one, by label.
// A name with no dates is in a group with each dated name that reads the same.
func Groups(headings []Heading) (found [][]Heading) {
	buckets := map[string][]Heading{}
	for _, h := range headings {
		if h.key != "" {
			buckets[h.key] = append(buckets[h.key], h)
		}
	}
	for _, bucket := range buckets {
		slices.SortStableFunc(bucket, func(a, b Heading) int { return cmp.Compare(len(b.years), len(a.years)) })
		var groups [][]Heading
		for _, h := range bucket {
			joined := false
			for i, group := range groups {
				if !slices.ContainsFunc(group, h.differs) {
					groups[i], joined = append(group, h), true
				}
			}
			if !joined {
				groups = append(groups, []Heading{h})
			}
		}
		found = append(found, slices.DeleteFunc(groups, func(group []Heading) bool { return len(group) < 2 })...)
	}
	slices.SortFunc(found, func(a, b []Heading) int {
		return cmp.Or(strings.Compare(collation.SortKey(a[0].Label), collation.SortKey(b[0].Label)), cmp.Compare(a[0].ID, b[0].ID))
	})
	return found
}

// IsHeading reports whether r is a name or a subject.
func IsHeading(r record.Record) bool {
	kind := r.Control().Kind
	return kind == record.KindName || kind == record.KindSubject
}

// AuthorityID is that of a name or subject, and "" for any other record.
func AuthorityID(r record.Record) string {
	switch r := r.(type) {
	case *record.Name:
		return r.AuthorityID
	case *record.Subject:
		return r.AuthorityID
	}
	return ""
}

// DifferInAuthority reports whether two headings, though they read alike, are known to be different.
func DifferInAuthority(a, b record.Record) bool {
	x, y := strings.ReplaceAll(AuthorityID(a), " ", ""), strings.ReplaceAll(AuthorityID(b), " ", "")
	return x != "" && y != "" && x != y && agency.ReplaceAllString(x, "") != y && agency.ReplaceAllString(y, "") != x
}

// agency matches the code that MARC puts before a number, and other formats leave out: "(DLC)".
var agency = regexp.MustCompile(`^\([^()]+\)`)

// Box picks the one that is wanted from containers of its type and number: that with the
// same barcode or, failing that, the first where either has none. It may return nil.
func Box(boxes []*record.Container, wanted *record.Container) (loose *record.Container) {
	for _, box := range boxes {
		switch {
		case box.Barcode == wanted.Barcode:
			return box
		case loose == nil && (box.Barcode == "" || wanted.Barcode == "") && strings.TrimSpace(wanted.Indicator) != "":
			loose = box
		}
	}
	return loose
}

// SharedWords is the share of their words that two texts have in common.
func SharedWords(a, b string) float64 {
	spare, shared, total := map[string]int{}, 0, 0
	for word := range strings.FieldsSeq(a) {
		spare[word]++
		total++
	}
	for word := range strings.FieldsSeq(b) {
		total++
		if spare[word] > 0 {
			spare[word]--
			shared += 2
		}
	}
	return float64(shared) / float64(max(1, total))
}
