package marc

import (
	"strings"
	"time"

	"fonds/marc/internal/marc21"
	"fonds/record"
)

const (
	accessTag = "506"
	// restrictionsApply is that field's first indicator.
	restrictionsApply = '1'
	// basicDay is the form of its $g, the day on which the material becomes available.
	basicDay = "20060102"
)

func restrictionText(c record.Closure) string { return c.Notice() + "." }

func (t *recordWriter) writeRestriction(c record.Closure) {
	if c.Restricted {
		t.field(accessTag, restrictionsApply, ' ').Add('a', restrictionText(c)).Add('g', dayAfter(c.Until))
	}
}

// dayAfter gives the day that follows a year, month or day, or "" if $g cannot hold it.
func dayAfter(until string) string {
	start, err := time.Parse(time.DateOnly[:min(len(until), len(time.DateOnly))], until)
	if err != nil || until == "" {
		return ""
	}
	after := start.AddDate(0, 0, 1)
	switch len(until) {
	case len("2006"):
		after = start.AddDate(1, 0, 0)
	case len("2006-01"):
		after = start.AddDate(0, 1, 0)
	}
	if after.Year() > 9999 {
		return ""
	}
	return after.Format(basicDay)
}

// readRestrictions closes the resource by each field 506. Words that say more than the restriction itself are left to become a note.
func (s *recordReader) readRestrictions(o *record.Object) {
	for _, f := range s.fields(accessTag) {
		if f.Ind1 == restrictionsApply {
			o.Close(takeRestriction(f))
		}
	}
}

func takeRestriction(f *marc21.Field) record.Closure {
	words := peek(f, 'a')
	c := record.Closure{Restricted: true}
	last := strings.TrimSuffix(words[strings.LastIndex(words, " ")+1:], ".")
	if record.IsDate(last) {
		c.Until = last
	}
	if words == restrictionText(c) && peek(f, '3') == "" && peek(f, 'g') == dayAfter(c.Until) {
		take(f, "ag")
		return c
	}
	available, err := time.Parse(basicDay, strings.ReplaceAll(trimEnd(peek(f, 'g')), "-", ""))
	if err != nil {
		return record.Closure{Restricted: true}
	}
	takeFirst(f, 'g')
	return record.Closure{Restricted: true, Until: available.AddDate(0, 0, -1).Format(time.DateOnly)}
}
