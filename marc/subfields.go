package marc

import (
	"cmp"
	"slices"
	"strings"

	"fonds/internal/base/wording"
	"fonds/internal/base/xslices"
	"fonds/marc/internal/marc21"
)

// recordReader is a record being read. Each subfield is taken out of it as it finds a
// place, so that what is left at the end is known, and can be kept too.
type recordReader struct {
	*marc21.Record
}

func (s *recordReader) warn(warning string) { s.Warnings = append(s.Warnings, warning) }

// fields returns the fields that have any of the tags, in the record's order.
func (s *recordReader) fields(tags ...string) []*marc21.Field {
	return xslices.Filter(s.Fields, func(f *marc21.Field) bool { return slices.Contains(tags, f.Tag) })
}

// first returns the first field with any of the tags, or an empty one.
func (s *recordReader) first(tags ...string) *marc21.Field {
	if found := s.fields(tags...); len(found) > 0 {
		return found[0]
	}
	return &marc21.Field{}
}

// name tells the record from others in a message.
func (s *recordReader) name() string {
	title := cmp.Or(peek(s.first("245"), 'a'), peek(s.first(authorityHeadings...), 'a'))
	if title != "" {
		title = "“" + trimEnd(title) + "”"
	}
	if words := wording.Join(", ", s.first("001").Value, title); words != "" {
		return " (" + words + ")"
	}
	return ""
}

// letters are the codes of the subfields that hold words; those with figures mostly hold codes.
const letters = "abcdefghijklmnopqrstuvwxyz"

func peek(f *marc21.Field, code byte) string {
	return xslices.Find(f.Subfields, func(s marc21.Subfield) bool { return s.Code == code }).Value
}

// takeAll removes and returns the subfields that have any of the codes.
func takeAll(f *marc21.Field, codes string) []marc21.Subfield {
	var taken []marc21.Subfield
	f.Subfields = slices.DeleteFunc(f.Subfields, func(s marc21.Subfield) bool {
		wanted := strings.IndexByte(codes, s.Code) >= 0
		if wanted {
			taken = append(taken, s)
		}
		return wanted
	})
	return taken
}

// take is takeAll, giving the words with spaces between them.
func take(f *marc21.Field, codes string) string { return joinSubfields(" ", takeAll(f, codes)) }

// takeFirst removes and returns one subfield.
func takeFirst(f *marc21.Field, code byte) string {
	value := peek(f, code)
	if i := slices.Index(f.Subfields, marc21.Subfield{Code: code, Value: value}); i >= 0 {
		f.Subfields = slices.Delete(f.Subfields, i, i+1)
	}
	return value
}

func joinSubfields(separator string, subfields []marc21.Subfield) string {
	return wording.Join(separator, xslices.Map(subfields, func(s marc21.Subfield) string { return s.Value })...)
}
