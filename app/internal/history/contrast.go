package history

import (
	"strings"
	"unicode"

	"fonds/app/internal/look"
	"fonds/app/internal/rows"
)

// Contrast shortens two texts to where they differ: as cells of a list, in which what they share is quiet, and as passages.
func Contrast(a, b string) (cells [2]rows.Cell, passages [2]string) {
	for i, text := range split(a, b) {
		cells[i] = rows.Cell{{Text: ending(text.lead, 20), Colour: look.Muted}, {Text: opening(text.own, 300)}, {Text: opening(text.tail, 300), Colour: look.Muted}}
		passages[i] = ending(text.lead, 300) + opening(text.own, 6000) + opening(text.tail, 300)
	}
	return cells, passages
}

// parted is a text, with the words that it shares with another set apart at each end.
type parted struct{ lead, own, tail string }

func split(before, after string) [2]parted {
	a, b := []rune(before), []rune(after)
	isWord := func(r rune) bool { return unicode.In(r, unicode.Upper, unicode.Lower, unicode.Digit) }
	lead, tail := 0, 0
	for lead < min(len(a), len(b)) && a[lead] == b[lead] {
		lead++
	}
	for lead > 0 && isWord(a[lead-1]) {
		lead--
	}
	for tail < min(len(a), len(b))-lead && a[len(a)-1-tail] == b[len(b)-1-tail] {
		tail++
	}
	for tail > 0 && isWord(a[len(a)-tail]) {
		tail--
	}
	part := func(r []rune) parted {
		return parted{string(r[:lead]), string(r[lead : len(r)-tail]), string(r[len(r)-tail:])}
	}
	return [2]parted{part(a), part(b)}
}

func opening(text string, most int) string {
	if runes := []rune(text); len(runes) > most {
		return string(runes[:most]) + "…"
	}
	return text
}

func ending(text string, most int) string {
	runes := []rune(text)
	if len(runes) <= most {
		return text
	}
	text = string(runes[len(runes)-most:])
	if _, words, ok := strings.Cut(text, " "); ok {
		text = words
	}
	return "…" + text
}
