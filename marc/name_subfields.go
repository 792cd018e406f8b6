package marc

import (
	"cmp"
	"regexp"
	"strings"

	"fonds/marc/internal/marc21"
	"fonds/record"
)

// cuts are the codes of the subfields that begin at places in a heading.
type cuts map[int]byte

// nameSubfields cuts a heading where each of its parts begins, so that it reads as it does everywhere else.
func nameSubfields(n *record.Name, heading string) []marc21.Subfield {
	codes := cuts{}
	if n.Type == record.NameCorporate {
		codes.body(n, heading)
	} else {
		codes.person(n, heading)
	}
	codes[0] = 'a'
	f, from := &marc21.Field{}, 0
	for at := 1; at <= len(heading); at++ {
		if codes[at] != 0 || at == len(heading) {
			f.Add(codes[from], heading[from:at])
			from = at
		}
	}
	return f.Subfields
}

// before cuts where a part last occurs.
func (c cuts) before(heading, part string, code byte) {
	if at := max(strings.LastIndex(heading, " ("+part), strings.LastIndex(heading, " "+part)); at > 0 && part != "" {
		c[at] = code
	}
}

var (
	// lifeDates finds the dates, and any fuller form before them, in a heading that was not entered in parts.
	lifeDates = regexp.MustCompile(`(?:(\([^()\d]+\)))?, ((?:b\.|d\.|fl\.|ca\.|active|approximately|-)? ?\d{3,4}\b[^,()]*)$`)
	// nameBeforeTitle matches the name in "Reed, Jon, 1901-1980. Sheep days".
	nameBeforeTitle = regexp.MustCompile(`^(.+?, (?:[bd]\. \d{4}\.|\d{3,4}\??-(?:\d{3,4}\??\.| ?\.)|\d{4}-)) ["“]?\p{Lu}`)
)

func (c cuts) person(n *record.Name, heading string) {
	if m := nameBeforeTitle.FindStringSubmatch(heading); m != nil && n.Dates == "" {
		heading = m[1]
		c[len(heading)] = 't'
	}
	fuller, dates := n.FullerForm, n.Dates
	if m := lifeDates.FindStringSubmatch(heading); m != nil && dates == "" {
		fuller, dates = cmp.Or(fuller, unbracketed(m[1])), m[2]
	}
	c.before(heading, n.Number, 'b')
	c.before(heading, fuller, 'q')
	c.before(heading, n.Suffix, 'c')
	c.before(heading, n.Title, 'c')
	c.before(heading, dates, 'd')
	c.before(heading, n.Qualifier, 'c')
}

var (
	// occasion matches "(3rd : 1921 : Tarnwick)", with or without the number and the place.
	occasion    = regexp.MustCompile(` \((?:((?:\d+|[IVXL]+)(?:st|nd|rd|th|d|e|\.)?) ?: ?)?(\d{4}[^:()]*)(?:: ?(.+))?\)\.?$`)
	meetingWord = regexp.MustCompile(`(?i)\b(conference|congress|congrès|congreso|convention|symposium|colloquium|workshop|seminar|meeting|` +
		`festival|exposition|exhibition|fair|expedition|games|summit)\b`)
	// shortWord matches an abbreviation that is common inside the name of a body.
	shortWord = regexp.MustCompile(`(?i)\b(mt|no|regt|wm|chas|geo|thos|jas|jos|mfg|natl|nat|intl|ste|gen|col|capt|lt|prof|div|pub|soc|inst|ave|vs|messrs)\.$`)
)

func (c cuts) body(n *record.Name, heading string) {
	from := 0
	if n.Subordinate1 != "" { // The name was entered in parts, so nothing is cut before its first unit.
		from = min(len(strings.TrimSuffix(strings.TrimSpace(n.Primary), ".")), len(heading))
	}
	for _, unit := range []string{n.Subordinate1, n.Subordinate2} {
		if at := strings.Index(heading[from:], " "+unit); at >= 0 && unit != "" {
			c[from+at] = 'b'
			from += at + 1
		}
	}
	for _, at := range unitStarts(heading) {
		if at >= from {
			c[at] = 'b'
		}
	}
	// A year in brackets may only tell one body from another.
	dated := n.Number+n.Dates != "" || n.BodyType == record.BodyMeeting || meetingWord.MatchString(heading)
	if m := occasion.FindStringSubmatchIndex(heading); m != nil && (dated || m[2] >= 0) {
		c[m[0]] = 'd'
		if m[2] >= 0 {
			c[m[0]], c[m[4]] = 'n', 'd'
		}
		if m[6] >= 0 {
			c[m[6]] = 'c'
		}
		return
	}
	c.before(heading, n.Number, 'n')
	c.before(heading, n.Dates, 'd')
	if n.BodyType == record.BodyMeeting { // Any other qualifier is part of the name.
		c.before(heading, n.Qualifier, 'c')
	}
}

// unitStarts finds the spaces after those full stops that are outside brackets and end no abbreviation.
func unitStarts(heading string) (starts []int) {
	depth := 0
	for at, r := range heading {
		switch {
		case r == '(':
			depth++
		case r == ')':
			depth--
		case r == ' ' && depth == 0 && strings.HasSuffix(heading[:at], ".") && unitStart.MatchString(heading[at:]):
			if end := heading[max(0, at-12):at]; !abbreviationEnd.MatchString(end) && !shortWord.MatchString(end) {
				starts = append(starts, at)
			}
		}
	}
	return starts
}

var unitStart = regexp.MustCompile(`^ [\p{Lu}\d]`)

// bodyType is the type that a body has been given, or else the one that its subfields suggest.
func bodyType(n *record.Name, f *marc21.Field) record.BodyType {
	name, hasUnit := trimEnd(peek(f, 'a')), peek(f, 'b') != ""
	switch {
	case n.BodyType != "":
		return n.BodyType
	case isJurisdiction(name) || hasUnit && isLocalPlace(name):
		return record.BodyJurisdiction
	case !hasUnit && peek(f, 'd') != "" && (meetingWord.MatchString(name) || peek(f, 'n') != "" && peek(f, 'c') != ""):
		return record.BodyMeeting
	}
	return record.BodyOrganization
}
