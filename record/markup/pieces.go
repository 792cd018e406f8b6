package markup

import "strings"

// Piece is a stretch of a Text: some words, or a tag or break between words.
type Piece struct {
	// Source is the stretch as it is written, and Words as it is read.
	Source, Words string
	// Fixed is set on a tag or break, which must not be edited. Its Words are a newline if it separates words.
	Fixed bool
}

// Pieces cuts t up so that its words can be changed, and all else left as it was typed.
// The Sources, joined, are t.
func (t Text) Pieces() []Piece {
	var pieces []Piece
	s, start := string(t), 0
	endWords := func(at int) {
		if at > start {
			pieces = append(pieces, Piece{Source: s[start:at], Words: unescaped(s[start:], at-start)})
		}
	}
	for at := 0; at < len(s); {
		fixed := Piece{Fixed: true}
		switch s[at] {
		case '\n':
			fixed.Source, fixed.Words = s[at:len(s)-len(strings.TrimLeft(s[at:], " \t\r\n"))], "\n"
		case '<':
			if found, ok := scanTag(s[at+1:]); ok {
				fixed.Source = s[at : at+1+found.length]
				if elements[found.name].apart {
					fixed.Words = "\n"
				}
			}
		}
		if fixed.Source == "" {
			at++
			continue
		}
		endWords(at)
		pieces = append(pieces, fixed)
		at += len(fixed.Source)
		start = at
	}
	endWords(len(s))
	return pieces
}

// unescaped reads the first bytes of s. What follows them may complete a tag that they escape.
func unescaped(s string, length int) string {
	if !strings.Contains(s[:length], "&") {
		return s[:length]
	}
	var p parser
	for beyond := len(s) - length; ; {
		before, _, found := strings.Cut(s[:len(s)-beyond], "&")
		p.text.WriteString(before)
		if !found {
			return p.text.String()
		}
		s = p.ampersand(s[len(before)+1:])
	}
}
