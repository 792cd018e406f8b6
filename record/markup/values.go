package markup

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"fonds/internal/base/xslices"
)

// fitAttrs returns the attributes that n may have, with values that the schema allows.
func fitAttrs(n Node) []Attr {
	var kept []Attr
	for _, a := range n.Attrs {
		if a.Name == "parent" || !allowsAttr(n.Name, a.Name) || slices.ContainsFunc(kept, func(k Attr) bool { return k.Name == a.Name }) {
			continue
		}
		a.Value = fitValue(n.Name, a)
		if a.Value != "" {
			kept = append(kept, a)
		}
	}
	return kept
}

func fitValue(element string, a Attr) string {
	value := strings.TrimSpace(collapse(a.Value))
	if choices := attrChoices(element, a.Name); choices != nil {
		return xslices.Find(choices, func(c string) bool { return strings.EqualFold(c, value) })
	}
	switch a.Name {
	case "source", "rules", "langcode", "scriptcode", "era", "calendar", "countrycode", "repositorycode", "mainagencycode",
		"cols", "colnum", "colname", "namest", "nameend", "morerows", "charoff", "colsep", "rowsep", "pgwide":
		return Token(value)
	case "type":
		if element == "container" || element == "legalstatus" {
			return Token(value)
		}
	case "normal":
		if (element == "date" || element == "unitdate") && !IsNormalDate(value) {
			return ""
		}
	}
	return value
}

const (
	monthPattern  = `(0[1-9]|1[0-2])`
	dayPattern    = `(0[1-9]|[12]\d|3[01])`
	normalPattern = `-?[012]\d{3}(` + monthPattern + dayPattern + `|-` + monthPattern + `(-` + dayPattern + `)?)?`
)

var normalDate = regexp.MustCompile(`^` + normalPattern + `(/` + normalPattern + `)?$`)

// IsNormalDate reports whether EAD 2002 allows s as the standard form of a date or a range of dates.
func IsNormalDate(s string) bool { return normalDate.MatchString(s) }

// tokenLetters holds the letters that every edition of XML allows in a name token.
var tokenLetters = [][2]rune{
	{0, 0x7F}, {0xC0, 0x131}, {0x134, 0x13E}, {0x141, 0x148}, {0x14A, 0x17E}, {0x388, 0x3CE}, {0x401, 0x40C}, {0x40E, 0x44F},
	{0x451, 0x45C}, {0x5D0, 0x5EA}, {0x621, 0x63A}, {0x641, 0x64A}, {0x1EA0, 0x1EF9}, {0x3041, 0x3094}, {0x30A1, 0x30FA},
	{0x4E00, 0x9FA5}, {0xAC00, 0xD7A3},
}

// Token returns s as an XML name token, with an underscore for each run of characters that cannot be in one.
func Token(s string) string {
	foreign := func(r rune) bool {
		if r >= 'a' && r <= 'z' || r >= '0' && r <= '9' || r == '-' || r == '.' || r == ':' {
			return false
		}
		return !unicode.IsLetter(r) || !slices.ContainsFunc(tokenLetters, func(span [2]rune) bool { return r >= span[0] && r <= span[1] })
	}
	if !strings.ContainsFunc(s, foreign) {
		return s
	}
	return strings.Join(strings.FieldsFunc(s, foreign), "_")
}
