// Package marc21 reads and writes the structure of MARC 21 records, as MARCXML
// and in the ISO 2709 form of .mrc files. It knows nothing of what fields mean.
package marc21

import (
	"strings"

	"golang.org/x/text/unicode/norm"
)

// Record is one MARC record.
type Record struct {
	Leader string
	Fields []*Field
	// Warnings say what was doubtful in reading it.
	Warnings []string
	// Err says why it could not be read whole.
	Err error
}

// Field is a control field, which has a Value, or a data field, which has the rest.
type Field struct {
	Tag        string
	Value      string
	Ind1, Ind2 byte
	Subfields  []Subfield
}

// Subfield is one part of a data field.
type Subfield struct {
	Code  byte
	Value string
}

// IsControl reports whether the field is a control field.
func (f *Field) IsControl() bool { return len(f.Subfields) == 0 }

// Add appends a subfield, unless it would be empty.
func (f *Field) Add(code byte, value string) *Field {
	value = strings.TrimSpace(value)
	if value != "" {
		f.Subfields = append(f.Subfields, Subfield{code, value})
	}
	return f
}

// String writes the content of the field as cataloguers do: "$a Boats $z Maine".
func (f *Field) String() string {
	parts := []string{f.Value}
	for _, s := range f.Subfields {
		parts = append(parts, "$"+string(rune(s.Code)), s.Value)
	}
	return strings.TrimSpace(strings.Join(parts, " "))
}

// At returns the characters of a fixed field from one position up to another, with spaces for those that it lacks.
func At(fixed string, from, to int) string {
	characters := []rune(fixed + strings.Repeat(" ", to))
	return string(characters[from:to])
}

// clean composes accents, and takes out the characters that are not text.
func clean(s string) string {
	return norm.NFC.String(strings.Map(func(r rune) rune {
		switch {
		case r == '\n':
			return r
		case r == '\r' || r >= 0x80 && r <= 0x9F || r == 0xFFFE || r == 0xFFFF:
			return -1
		case r < ' ':
			return ' '
		}
		return r
	}, s))
}

func indicator(s string) byte {
	if len(s) != 1 || s[0] <= ' ' || s[0] > 'z' || s[0] == '#' {
		return ' '
	}
	return s[0]
}
