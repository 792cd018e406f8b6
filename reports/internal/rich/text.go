// Package rich holds styled text and blocks, in a form that both PDF and HTML can show.
package rich

import (
	"slices"
	"strings"
)

// Style is a set of ways to set off text.
type Style uint16

// The styles.
const (
	Bold Style = 1 << iota
	Italic
	Underline
	Superscript
	Subscript
	Monospace
	SmallCaps
	// Quiet is for words of second rank, such as the dates after a title.
	Quiet
	// Badge is for a word of warning, such as "Restricted".
	Badge
)

// Span is a run of text in one style. A newline in it is a line break.
type Span struct {
	Text  string
	Style Style
	Link  *Link
	// Anchor names this place as the target of links.
	Anchor string
}

// Text is a paragraph's worth of spans.
type Text []Span

// Styled returns s as Text, or nil if s is empty.
func Styled(s string, style Style) Text {
	if s == "" {
		return nil
	}
	return Text{{Text: s, Style: style}}
}

// Plain returns s as Text with no style.
func Plain(s string) Text { return Styled(s, 0) }

// String gives the words on one line, without badges.
func (t Text) String() string {
	var b strings.Builder
	for _, span := range t {
		if span.Style&Badge == 0 {
			b.WriteString(span.Text)
		}
	}
	return strings.TrimSpace(strings.ReplaceAll(b.String(), "\n", " "))
}

// IsBlank reports whether t shows nothing.
func (t Text) IsBlank() bool {
	return !slices.ContainsFunc(t, func(span Span) bool { return strings.TrimSpace(span.Text) != "" })
}

// With returns a copy of t with style added throughout.
func (t Text) With(style Style) Text {
	return t.edited(func(s *Span) { s.Style |= style })
}

// LinkedTo returns a copy of t that is one link and no anchor, to quote it elsewhere.
// With a nil link it is no link at all.
func (t Text) LinkedTo(link *Link) Text {
	return t.edited(func(s *Span) { s.Link, s.Anchor = link, "" })
}

func (t Text) edited(edit func(*Span)) Text {
	edited := append(Text(nil), t...)
	for i := range edited {
		edit(&edited[i])
	}
	return edited
}

// Join joins the texts that are not empty.
func Join(separator string, texts ...Text) Text {
	var joined Text
	for _, t := range texts {
		switch {
		case len(t) == 0:
		case joined == nil:
			joined = t[:len(t):len(t)]
		default:
			joined = append(append(joined, Span{Text: separator}), t...)
		}
	}
	return joined
}
