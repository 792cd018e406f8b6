package reword

import (
	"slices"
	"strings"
	"unicode/utf8"

	"fonds/record/markup"
)

// Hit is one match, with the words on either side of it.
type Hit struct {
	Lead, Old, New, Trail string
	// Crosses says that the change would run across a tag or break, and so cannot be made.
	Crosses bool
}

// Replace offers each hit in text to take, and returns text with those that were taken.
// In tagged text only the words are searched, and what replaces them is never read as a tag.
func (f *Finder) Replace(text string, tagged bool, take func(Hit) bool) string {
	pieces, words := []markup.Piece{{Source: text, Words: text}}, text
	if tagged && strings.ContainsAny(text, "<&\n") {
		pieces = markup.Text(text).Pieces()
		var b strings.Builder
		for _, p := range pieces {
			b.WriteString(p.Words)
		}
		words = b.String()
	}
	found := f.matches(words)
	if len(found) == 0 {
		return text
	}
	starts := make([]int, len(pieces)+1)
	for i, p := range pieces {
		starts[i+1] = starts[i] + len(p.Words)
	}
	taken := make([][]match, len(pieces))
	for _, m := range found {
		hit := Hit{Lead: lead(words[:m.start]), Old: strings.Clone(words[m.start:m.end]), New: m.with, Trail: trail(words[m.end:])}
		i := holder(pieces, starts, m, m)
		if i < 0 {
			whole := m
			m = m.narrowed(words)
			i = holder(pieces, starts, m, whole)
		}
		if hit.Crosses = i < 0; take(hit) && i >= 0 {
			taken[i] = append(taken[i], match{m.start - starts[i], m.end - starts[i], m.with})
		}
	}
	var b strings.Builder
	for i, p := range pieces {
		switch {
		case len(taken[i]) == 0:
			b.WriteString(p.Source)
		case tagged:
			b.WriteString(string(markup.Literal(splice(p.Words, taken[i]))))
		default:
			b.WriteString(splice(p.Words, taken[i]))
		}
	}
	return b.String()
}

// holder returns the run of words that has all of m, which is a part of whole, or -1.
func holder(pieces []markup.Piece, starts []int, m, whole match) int {
	first, _ := slices.BinarySearch(starts[1:], m.end)
	for i := first; i < len(pieces) && starts[i] <= m.start; i++ {
		if !pieces[i].Fixed && (whole.start == whole.end || starts[i+1] > whole.start && starts[i] < whole.end) {
			return i
		}
	}
	return -1
}

// narrowed leaves out the letters at each end that stay the same, so that a
// phrase with a tag in it can be changed on one side of the tag.
func (m match) narrowed(words string) match {
	for m.start < m.end {
		_, size := utf8.DecodeRuneInString(words[m.start:])
		rest, same := strings.CutPrefix(m.with, words[m.start:m.start+size])
		if !same {
			break
		}
		m.start, m.with = m.start+size, rest
	}
	for m.start < m.end {
		_, size := utf8.DecodeLastRuneInString(words[:m.end])
		rest, same := strings.CutSuffix(m.with, words[m.end-size:m.end])
		if !same {
			break
		}
		m.end, m.with = m.end-size, rest
	}
	return m
}

func splice(words string, matches []match) string {
	var b strings.Builder
	at := 0
	for _, m := range matches {
		b.WriteString(words[at:m.start])
		b.WriteString(m.with)
		at = m.end
	}
	return b.String() + words[at:]
}

// reach is how many bytes are kept on each side of a hit. They are copied, so that a long note is not kept with them.
const reach = 70

func lead(before string) string {
	if len(before) <= reach {
		return strings.Clone(before)
	}
	return "…" + strings.ToValidUTF8(before[len(before)-reach:], "")
}

func trail(after string) string {
	if len(after) <= reach {
		return strings.Clone(after)
	}
	return strings.ToValidUTF8(after[:reach], "") + "…"
}
