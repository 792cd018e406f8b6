// Package wording puts together the short phrases of labels and messages.
package wording

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/language"
	"golang.org/x/text/message"
)

// Count writes a number with its noun: "1 file", "1,200 boxes".
func Count(n int, noun string) string {
	if n != 1 {
		noun = Plural(noun)
	}
	return Number(n) + " " + noun
}

// Plural writes a noun for more than one.
func Plural(noun string) string {
	switch {
	case strings.HasSuffix(noun, "x") || strings.HasSuffix(noun, "ch"):
		return noun + "es"
	case strings.HasSuffix(noun, "ry"):
		return strings.TrimSuffix(noun, "y") + "ies"
	}
	return noun + "s"
}

// Number writes a number with its thousands marked: "1,200".
func Number(n int) string { return message.NewPrinter(language.English).Sprint(n) }

// Join joins the parts that are not blank.
func Join(separator string, parts ...string) string {
	joined := ""
	for _, part := range parts {
		part = strings.TrimSpace(part)
		if part == "" {
			continue
		}
		if joined != "" {
			joined += separator
		}
		joined += part
	}
	return joined
}

// Capitalised gives the first letter a capital.
func Capitalised(s string) string {
	first, size := utf8.DecodeRuneInString(s)
	if !unicode.IsLower(first) {
		return s
	}
	return string(unicode.ToUpper(first)) + s[size:]
}

// Bracketed puts words in round brackets, unless there are none.
func Bracketed(s string) string {
	s = strings.TrimSpace(s)
	if s == "" {
		return ""
	}
	return "(" + s + ")"
}

// Shortened cuts text to so many characters, the last of which is then an ellipsis.
func Shortened(s string, most int) string {
	if characters := []rune(s); len(characters) > most {
		return string(characters[:most-1]) + "…"
	}
	return s
}

// Listed writes phrases as a sentence does: "a, b and c".
func Listed(phrases ...string) string {
	if len(phrases) < 2 {
		return strings.Join(phrases, "")
	}
	last := len(phrases) - 1
	return strings.Join(phrases[:last], ", ") + " and " + phrases[last]
}

// FirstWords keeps the whole words among the first so many characters of a text, and marks any cut with an ellipsis.
func FirstWords(text string, most int) string {
	runes := []rune(text)
	if len(runes) <= most {
		return text
	}
	text = string(runes[:most])
	if space := strings.LastIndexByte(text, ' '); space > 0 {
		text = text[:space]
	}
	return text + "…"
}

// LastWords is FirstWords for the end of a text.
func LastWords(text string, most int) string {
	runes := []rune(text)
	if len(runes) <= most {
		return text
	}
	text = string(runes[len(runes)-most:])
	return "…" + text[strings.IndexByte(text, ' ')+1:]
}
