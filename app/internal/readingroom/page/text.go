package page

import (
	"cmp"
	"iter"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"fonds/app/internal/look"
	"fonds/reports/guide"
)

// widthCache remembers the widths of words.
type widthCache map[font]map[string]float32

func (r widthCache) width(word string, f font) float32 {
	width, known := r[f][word]
	if !known {
		if r[f] == nil {
			r[f] = map[string]float32{}
		}
		width = fyne.MeasureText(word, f.size, f.style).Width
		r[f][word] = width
	}
	return width
}

// The colours behind words that were searched for, and behind a badge.
const (
	highlight   = theme.ColorNameSelection
	badgeGround = theme.ColorNameError
)

// The room on each side of the words of a button or badge.
const (
	buttonPadding = 11
	badgePadding  = 6
)

func isPunctuation(r rune) bool {
	return !unicode.IsLetter(r) && !unicode.IsDigit(r) && !unicode.IsMark(r)
}

// breaksAfter reports whether a line may end after a character, though no space follows it.
func breaksAfter(r rune) bool {
	return r == '—' || r >= 0x2e80 && unicode.In(r, unicode.Han, unicode.Hiragana, unicode.Katakana)
}

// tokens splits text into words, spaces and line breaks. It cuts up a word that could be wider than a narrow column.
func tokens(text string) iter.Seq[string] {
	const longestWord = 24
	return func(yield func(string) bool) {
		for text != "" {
			end, count := 0, 0
			for at, r := range text {
				if r == ' ' || r == '\n' {
					end = max(at, 1)
					break
				}
				_, size := utf8.DecodeRuneInString(text[at:])
				end, count = at+size, count+1
				if breaksAfter(r) || count == longestWord {
					break
				}
			}
			if !yield(text[:end]) {
				return
			}
			text = text[end:]
		}
	}
}

// word is a token with its looks and width.
type word struct {
	piece
	anchor string
	rise   float32
	// bound says that it runs on from the last word, in another style, so that no line may end between them.
	bound    bool
	isButton bool
}

func (s *setter) styled(span guide.Span, c column) word {
	has := func(style guide.Style) bool { return span.Style&style != 0 }
	w := word{anchor: span.Anchor, piece: piece{
		font:   font{c.size, fyne.TextStyle{Bold: c.bold && !has(guide.Quiet) || has(guide.Bold), Italic: has(guide.Italic), Monospace: has(guide.Monospace)}},
		colour: cmp.Or(c.colour, theme.ColorNameForeground), underlined: has(guide.Underline),
	}}
	if has(guide.Quiet) {
		w.colour = look.Muted
	}
	if c.boldIsMarked && has(guide.Bold) {
		w.ground = highlight
	}
	if span.Link.IsLive() {
		w.link, w.colour = span.Link, theme.ColorNameHyperlink
		// Colour alone would not show a link in running text to everyone.
		_, made := s.page.actions[span.Link]
		w.underlined = w.underlined || !made
	}
	switch {
	case has(guide.Badge):
		w.font, w.colour, w.ground = font{whole(0.8 * theme.TextSize()), fyne.TextStyle{Bold: true}}, theme.ColorNameForegroundOnError, badgeGround
	case has(guide.Superscript):
		w.font.size, w.rise = whole(0.72*c.size), whole(0.25*c.size)
	case has(guide.Subscript):
		w.font.size, w.rise = whole(0.72*c.size), -whole(0.3*c.size)
	case has(guide.SmallCaps):
		w.font.size = whole(0.85 * c.size)
	}
	return w
}

func (s *setter) words(text guide.Text, c column) []word {
	var all []word
	for _, span := range text {
		w := s.styled(span, c)
		if span.Style&guide.SmallCaps != 0 {
			span.Text = strings.ToUpper(span.Text)
		}
		switch {
		case s.page.actions[span.Link].label != nil:
			w.isButton = true
			w.font = font{whole(0.93 * theme.TextSize()), fyne.TextStyle{Bold: true}}
			w.words, w.width = span.Text, whole(s.widthCache.width(span.Text, w.font)+2*buttonPadding)
			all = append(all, w)
		case w.ground == badgeGround:
			w.words, w.width = span.Text, whole(s.widthCache.width(span.Text, w.font)+2*badgePadding)
			all = append(all, w)
		case span.Text == "":
			all = append(all, w)
		default:
			w.bound = len(all) > 0 && all[len(all)-1].words != " "
			for token := range tokens(span.Text) {
				w.words, w.width = token, s.widthCache.width(token, w.font)
				all = append(all, w)
				w.bound, w.anchor = false, ""
			}
		}
	}
	return all
}

// measure gives the width of the longest word, and of the longest line if none were wrapped.
func (s *setter) measure(text guide.Text, c column) (longestWord, longestLine float32) {
	var line float32
	for _, w := range s.words(text, c) {
		line += w.width
		if w.words == "\n" {
			line = 0
		}
		longestWord, longestLine = max(longestWord, w.width), max(longestLine, line)
	}
	return longestWord, longestLine
}

// text sets a paragraph. Neighbouring words that look alike become one piece.
func (s *setter) text(text guide.Text, c column, y float32) float32 {
	words, height := s.words(text, c), c.lineHeight()
	buttonHeight := whole(2.1 * theme.TextSize())
	if !c.inCell && slices.ContainsFunc(words, func(w word) bool { return w.isButton }) {
		height = max(height, buttonHeight)
	}
	x, first, used := c.x, len(s.pieces), false
	for i, w := range words {
		if w.words == "\n" || x > c.x && !fits(words[i:], c.x+c.width-x) {
			x, y, first = c.x, y+height, len(s.pieces)
		}
		s.anchor(w.anchor, y)
		if w.words == "" || w.words == "\n" || w.words == " " && x == c.x {
			continue
		}
		if w.ground == "" && !w.isButton && !c.unmarked && s.page.isSought(w.words) {
			w.ground = highlight
		}
		w.x, w.y, w.height = x, y-w.rise, height
		if w.isButton {
			w.y, w.height = y+whole(height/2)-whole(buttonHeight/2), buttonHeight
		}
		x, used = x+w.width, true
		if last := len(s.pieces) - 1; last >= first && s.pieces[last].runsInto(&w.piece) {
			s.pieces[last].words += w.words
			s.pieces[last].width += w.width
		} else {
			s.pieces = append(s.pieces, w.piece)
		}
	}
	if !used {
		return y
	}
	return y + height
}

// fits reports whether the first word can go in the room left on a line, with those that are bound to it.
func fits(words []word, room float32) bool {
	first := words[0]
	width := first.width
	for _, next := range words[1:] {
		if first.bound || !next.bound || next.words == " " {
			break
		}
		width += next.width
	}
	return first.words == " " || width <= room
}

func (p *piece) runsInto(next *piece) bool {
	return p.y == next.y && p.font == next.font && p.colour == next.colour && p.ground == next.ground && p.underlined == next.underlined && p.link == next.link
}
