package marc

import (
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"
)

// abbreviationEnd matches a full stop that must stay: that of an initial, an abbreviation or an ellipsis.
var abbreviationEnd = regexp.MustCompile(`(?:(?:^|[\s.(-])(?:\pL|(?i:jr|sr|dr|mr|mrs|ms|st|inc|co|corp|ltd|bros|dept|etc|ft|ed|ill|in|vols?|pp|ca|cent|esq|rev|assn|univ))|\.)\.$`)

// trimEnd takes off the punctuation that cataloguers put at the end of a subfield.
func trimEnd(s string) string {
	s = strings.TrimRight(s, " ,:;/=")
	s = strings.TrimSuffix(s, " +")
	if abbreviationEnd.MatchString(s) {
		return s
	}
	return strings.TrimRight(strings.TrimSuffix(s, "."), " ")
}

func endsIn(s, marks string) bool {
	last, _ := utf8.DecodeLastRuneInString(s)
	return strings.ContainsRune(marks, last)
}

// withStop ends s with a full stop, unless it already ends a sentence or ends in one of orMarks.
func withStop(s, orMarks string) string {
	s = strings.TrimRight(s, " ,;:")
	if s == "" || endsIn(strings.TrimRight(s, `"'”’`), ".?!。…"+orMarks) {
		return s
	}
	return s + "."
}

// withComma ends s with one comma, unless it is an open date.
func withComma(s string) string {
	s = strings.TrimRight(s, " ,;:")
	if s == "" || endsIn(s, "-") || strings.HasSuffix(s, `,"`) || strings.HasSuffix(s, ",”") {
		return s
	}
	return trimEnd(s) + ","
}

// inBrackets puts s in round brackets, unless it is in them.
func inBrackets(s string) string {
	if s == "" || unbracketed(s) != s {
		return s
	}
	return "(" + s + ")"
}

func unbracketed(s string) string {
	if inner, ok := strings.CutPrefix(s, "("); ok && strings.Index(inner, ")") == len(inner)-1 {
		return strings.TrimSuffix(inner, ")")
	}
	return s
}

// articles are those that begin titles, by the language of the material. English ones count in any.
var articles = map[string]string{
	"fre": "le la les l' un une", "spa": "el la los las un una", "ita": "il lo la i gli le l' un uno una un'",
	"ger": "der die das ein eine", "dut": "de het een", "por": "o os as um uma",
}

// notArticle matches a first word that only looks like an article.
var notArticle = regexp.MustCompile(`^(?:A (?:&|and|to|is) |A [A-Z]\b|Los A(?:ngeles|lamos)|Las Vegas|El (?:Paso|Salvador))`)

// nonfiling counts the characters of an article at the start of a title, with the marks around it.
func nonfiling(title, language string) byte {
	const marks = ` "'“‘[(¿¡.`
	title = strings.ReplaceAll(title, "\u00A0", " ")
	rest := strings.TrimLeft(title, marks)
	end := strings.IndexAny(rest, " '’")
	if end < 0 || notArticle.MatchString(rest) {
		return '0'
	}
	word := strings.ToLower(rest[:end])
	if rest[end] != ' ' {
		word += "'"
	}
	filed := strings.TrimLeft(rest[end:], marks+"’")
	count := utf8.RuneCountInString(title) - utf8.RuneCountInString(filed)
	if filed == "" || count > 9 || !slices.Contains(strings.Fields("a an the "+articles[language]), word) {
		return '0'
	}
	return "0123456789"[count]
}
