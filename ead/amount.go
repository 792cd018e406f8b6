package ead

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"fonds/internal/base/wording"
	"fonds/record"
	"fonds/record/markup"
)

// amount is the number and unit at the start of an extent, and whatever follows them.
type amount struct {
	number, unit string
	rest         []node
}

var (
	amountPattern = regexp.MustCompile(`^((?i:(?:circa|ca\.?|c\.|approximately|approx\.?|about|over|~) ?)?` +
		`(?:(?:\d+ )?\d+/\d+|\d* ?[½¼¾]|\d+(?:[.,]\d+)*|\.\d+)) ?(\pL[\pL\pM\d.'-]*(?: \pL[\pL\pM\d.'-]*)*)?`)
	noBreakSpaces = strings.NewReplacer("\u00A0", " ", "\u202F", " ")
	extentTypes   = vocabularyOf(record.ListExtentType)

	abbreviations = strings.Fields("ft. cu. lin. in. p. pp. v. vol. vols. l. m. cm. l.f. c.f. pg.")
	units         = strings.Fields("feet foot ft leaf box folder item reel volume carton inch meter metre cm m lf kb mb gb tb microfiche")
	notUnits      = strings.Fields("x by to mm mm. rpm ips")
	conjunctions  = strings.Fields("of in and plus with on containing including comprising consisting housed or from for")
)

// parseAmount reads the start of fitted, which is the content of the extent n.
func parseAmount(n node, fitted []node) (amount, bool) {
	if len(fitted) == 0 {
		return amount{}, false
	}
	words := noBreakSpaces.Replace(fitted[0].Text)
	given := cmp.Or(n.Attr("unit"), n.Attr("type"))
	if unit := n.Attr("unit"); unit != "" && len(fitted) == 1 && words == wording.Amount("1", unit) {
		return amount{number: "1", unit: cmp.Or(extentTypes.find(unit), unit)}, true
	}
	if number := strings.TrimSuffix(words, " "+given); given != "" && len(fitted) == 1 && isQuantity(number) &&
		(number != words && n.Attr("unit") != "" || isListValue(given) && strings.Trim(number, "0123456789.,") == "") {
		return amount{number: number, unit: cmp.Or(extentTypes.find(given), given)}, true
	}
	m := amountPattern.FindStringSubmatch(words)
	if m == nil || !isQuantity(m[1]) {
		return amount{}, false
	}
	after := words[len(m[0]):]
	unit, more := unitOf(m[1], strings.Fields(m[2]), after == "" || after == ".")
	if unit == "" {
		return amount{}, false
	}
	rest := markup.Trim(slices.Concat([]node{text(strings.TrimLeft(more+after, " ,;:"))}, fitted[1:]))
	if !hasWords(rest...) {
		rest = nil
	}
	return amount{strings.TrimSpace(m[1]), cmp.Or(extentTypes.find(unit), unit), rest}, true
}

func isQuantity(number string) bool {
	_, ok := record.Extent{Number: number}.Quantity()
	return ok && !strings.HasPrefix(number, "-")
}

// unitOf returns those of the words after a number that name a unit, if any do, and the others.
// alone is true if nothing follows the words.
func unitOf(number string, words []string, alone bool) (unit, rest string) {
	const longest = 4
	end := unitLength(number, words)
	isYear := len(number) == 4 && number >= "1500" && number < "2100" && !strings.ContainsAny(number, "./,")
	if end == 0 || end > longest || !isUnit(words[end-1]) && number != "1" && (end > 1 || !alone || isYear) {
		return "", ""
	}
	if end > 1 && slices.Contains(conjunctions, words[end-1]) {
		end--
	}
	for _, word := range words[:end] {
		unit = joinWords(" ", unit, uncapitalised(word))
	}
	if !slices.Contains(abbreviations, strings.ToLower(words[end-1])) {
		unit = strings.TrimRight(unit, ".-' ")
	}
	return unit, strings.Join(words[end:], " ")
}

// unitLength counts the words that may name the unit. They end with the sentence, or before a word such as "of" or "with".
func unitLength(number string, words []string) int {
	for i, word := range words {
		lower := strings.ToLower(word)
		joins := slices.Contains(conjunctions, lower)
		switch {
		case slices.Contains(notUnits, lower) || joins && i == 0:
			return 0
		case joins && (isUnit(words[i-1]) || number == "1" && lower != "and"):
			return i
		case strings.HasSuffix(word, ".") && len(word) > len("cub."):
			return i + 1
		}
	}
	return len(words)
}

// isUnit reports whether word is a known unit, or a plural.
func isUnit(word string) bool {
	word = strings.ToLower(word)
	bare := strings.TrimRight(word, ".")
	return slices.Contains(abbreviations, word) || slices.Contains(units, bare) || len(bare) > 2 && strings.HasSuffix(bare, "s")
}

// uncapitalised turns "Boxes" into "boxes", and leaves "VHS" and "A4".
func uncapitalised(word string) string {
	first, size := utf8.DecodeRuneInString(word)
	if rest := word[size:]; rest == strings.ToLower(rest) && !strings.ContainsAny(rest, "0123456789") {
		return string(unicode.ToLower(first)) + rest
	}
	return word
}
