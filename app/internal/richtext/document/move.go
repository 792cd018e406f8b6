package document

import (
	"unicode"

	"github.com/go-text/typesetting/segmenter"
)

func isWordRune(r rune) bool { return unicode.In(r, unicode.L, unicode.N, unicode.M) }

// IsBoundary reports whether the caret can be at a place: it cannot be between a letter and its accent.
func (d *Document) IsBoundary(at int) bool {
	const firstCombining, longest = 0x300, 64
	if at <= 0 || at >= d.Len() || d.Cells[at].Kind != Character || d.Cells[at-1].Kind != Character || d.Cells[at].Rune < firstCombining {
		return true
	}
	from := at - 1
	for from > max(0, at-longest) && d.Cells[from].Rune >= firstCombining && d.Cells[from-1].Kind == Character {
		from--
	}
	var s segmenter.Segmenter
	s.Init([]rune(d.Words(from, at+1)))
	for graphemes := s.GraphemeIterator(); graphemes.Next(); {
		if from+graphemes.Grapheme().Offset == at {
			return true
		}
	}
	return false
}

// Step returns the place one whole character after another, or with a direction of -1 before it.
func (d *Document) Step(from, direction int) int {
	at := from + direction
	for !d.IsBoundary(at) {
		at += direction
	}
	return max(0, min(at, d.Len()))
}

// class is a sort of cell, a run of which counts as a word.
type class int

const (
	space class = iota
	wordPart
	punctuation
	alone
)

func (d *Document) classAt(at int) class {
	c := d.Cells[at]
	isApostrophe := (c.Rune == '\'' || c.Rune == '’') && at > 0 && isWordRune(d.Cells[at-1].Rune) && isWordRune(d.Cells[at+1].Rune)
	switch {
	case c.Kind != Character:
		return alone
	case c.IsSpace():
		return space
	case isWordRune(c.Rune) || isApostrophe:
		return wordPart
	}
	return punctuation
}

// WordAt gives the word, or the run of spaces or punctuation, that a cell is in.
func (d *Document) WordAt(at int) (from, to int) {
	kind := d.classAt(at)
	from, to = at, min(at+1, d.Len())
	for kind != alone && from > 0 && d.classAt(from-1) == kind {
		from--
	}
	for kind != alone && d.classAt(to) == kind {
		to++
	}
	return from, to
}

// WordStart is the start of the word before a place.
func (d *Document) WordStart(at int) int {
	for at > 0 && d.Cells[at-1].IsSpace() {
		at--
	}
	from, _ := d.WordAt(max(0, at-1))
	return from
}

// WordEnd is the end of the word after a place.
func (d *Document) WordEnd(at int) int {
	_, to := d.WordAt(d.pastSpaces(at))
	return to
}

// NextWord is the start of the word after the one at a place.
func (d *Document) NextWord(at int) int {
	_, to := d.WordAt(at)
	return d.pastSpaces(to)
}

func (d *Document) pastSpaces(at int) int {
	for d.Cells[at].IsSpace() {
		at++
	}
	return at
}

// ParagraphAt gives the paragraph that a place is in, without its break.
func (d *Document) ParagraphAt(at int) (from, to int) {
	ends := func(c Cell) bool { return c.Kind >= ParagraphBreak || c.Kind == LineBreak && d.IsPlain() }
	from, to = at, at
	for from > 0 && !ends(d.Cells[from-1]) {
		from--
	}
	for !ends(d.Cells[to]) {
		to++
	}
	return from, to
}
