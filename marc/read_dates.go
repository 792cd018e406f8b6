package marc

import (
	"regexp"
	"strings"

	"fonds/marc/internal/marc21"
	"fonds/record"
	"fonds/record/markup"
)

var (
	copyrightMark = regexp.MustCompile(`^\[?[c©℗] ?(\d{4})\]?$`)
	bulkPrefix    = regexp.MustCompile(`(?i)^bulk(?: dates?)?:? *`)
)

func (s *recordReader) readDates(o *record.Object) {
	title, coded := s.first("245"), s.codedDate()
	if words := trimEnd(take(title, "f")); words != "" {
		d, warning := record.ParseDate(markup.Literal(words), "")
		if d.Begin == "" && coded.Begin != "" && coded.Type != record.DateBulk {
			d.Begin, d.End, d.Type = coded.Begin, coded.End, coded.Type
		} else if warning != "" {
			s.warn(warning)
		}
		o.Dates = append(o.Dates, d)
	}
	for _, f := range s.fields("260", "264") {
		for _, c := range takeAll(f, "c") {
			o.Dates = append(o.Dates, s.imprintDate(f, trimEnd(c.Value)))
		}
	}
	switch {
	case coded.Begin == "":
	case len(o.Dates) == 0:
		o.Dates = append(o.Dates, coded)
	case o.Dates[0].Begin == "":
		o.Dates[0].Begin, o.Dates[0].End, o.Dates[0].Type = coded.Begin, coded.End, coded.Type
	}
	if words := bulkPrefix.ReplaceAllString(unbracketed(trimEnd(take(title, "g"))), ""); words != "" {
		d, warning := record.ParseDate(markup.Literal(words), "")
		d.Type = record.DateBulk
		if warning != "" {
			s.warn(warning)
		}
		o.Dates = append(o.Dates, d)
	}
}

// isManuscript reports whether the leader is that of unpublished material.
func (s *recordReader) isManuscript() bool {
	return strings.ContainsAny(marc21.At(s.Leader, 6, 7), "bdfpt") || marc21.At(s.Leader, 8, 9) == "a"
}

func (s *recordReader) imprintDate(f *marc21.Field, words string) record.Date {
	d, _ := record.ParseDate(markup.Literal(words), "") // field 008 stands in for what is not understood
	switch m := copyrightMark.FindStringSubmatch(words); {
	case m != nil:
		d.Label, d.Begin, d.Certainty = "copyright", m[1], ""
	case f.Tag == "264" && f.Ind2 == '4':
		d.Label = "copyright"
	case f.Tag == "264" && f.Ind2 != '0', f.Tag == "260" && !s.isManuscript():
		d.Label = "publication"
	}
	return d
}

// codedDate reads field 008, in which a "u" stands for an unknown figure.
func (s *recordReader) codedDate() record.Date {
	fixed := s.first("008").Value
	kind, first, second := marc21.At(fixed, 6, 7), marc21.At(fixed, 7, 11), marc21.At(fixed, 11, 15)
	d := record.Date{Label: record.DateCreation, Type: record.DateSingle, Begin: strings.ReplaceAll(first, "u", "0")}
	if kind == "b" || kind == "n" || d.Begin == "0000" || !record.IsDate(d.Begin) {
		return record.Date{}
	}
	if !s.isManuscript() {
		d.Label = "publication"
	}
	ranged := strings.ContainsAny(kind, "cdikmqu")
	if !ranged {
		second = first
	}
	if end := strings.ReplaceAll(second, "u", "9"); record.IsDate(end) && end != "9999" && end > d.Begin {
		d.End = end
	}
	switch {
	case kind == "k":
		d.Type = record.DateBulk
	case d.End != "" || ranged && second == "9999":
		d.Type = record.DateInclusive
	}
	if kind == "q" {
		d.Certainty = "questionable"
	} else if first != d.Begin {
		d.Certainty = "approximate"
	}
	return d
}
