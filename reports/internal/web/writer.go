// Package web writes rich text as self-contained HTML pages.
package web

import (
	"bufio"
	_ "embed"
	"io"
	"net/url"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"fonds/reports/internal/rich"
)

//go:embed base.css
var baseStyle string

// Writer writes one page. A failure to write is reported by End.
type Writer struct{ out *bufio.Writer }

// Head describes a page.
type Head struct {
	Title, Description string
	// Language is a BCP 47 tag.
	Language string
	// Style is CSS to follow that which all pages have.
	Style string
}

// Begin starts a page, up to the opening of its body.
func Begin(out io.Writer, head Head) *Writer {
	w := &Writer{bufio.NewWriterSize(out, 64<<10)}
	w.Markup("<!DOCTYPE html>\n<html")
	w.Attribute("lang", head.Language)
	w.Markup(">\n<head>\n<meta charset=\"utf-8\">\n<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n<title>")
	w.Words(head.Title)
	w.Markup("</title>\n")
	if head.Description != "" {
		w.Markup(`<meta name="description"`)
		w.Attribute("content", head.Description)
		w.Markup(">\n")
	}
	w.Markup("<meta name=\"generator\" content=\"Fonds\">\n<style>\n", baseStyle, head.Style, "</style>\n</head>\n<body>\n")
	return w
}

// End finishes the page, with a script if there is one.
func (w *Writer) End(script string) error {
	if script != "" {
		w.Markup("<script>\n", script, "</script>\n")
	}
	w.Markup("</body>\n</html>\n")
	return w.out.Flush()
}

// Markup writes HTML as it is. It must never be given a record's text.
func (w *Writer) Markup(parts ...string) {
	for _, part := range parts {
		_, _ = w.out.WriteString(part) // Flush returns the first error
	}
}

var escaper = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;", `"`, "&quot;", "\x00", "")

// Words writes text.
func (w *Writer) Words(s string) { _, _ = escaper.WriteString(w.out, s) }

// Attribute writes an attribute of the tag that is open, unless its value is empty.
func (w *Writer) Attribute(name, value string) {
	if value != "" {
		w.Markup(" ", name, `="`)
		w.Words(value)
		w.Markup(`"`)
	}
}

// Element writes text in an element, unless there is none. The class may be empty.
func (w *Writer) Element(tag, class string, text rich.Text) {
	if len(text) == 0 {
		return
	}
	w.Markup("<", tag)
	w.Attribute("class", class)
	if slices.ContainsFunc(text, hasRightToLeft) {
		w.Markup(` dir="auto"`)
	}
	w.Markup(">")
	w.Text(text)
	w.Markup("</", tag, ">")
}

func hasRightToLeft(span rich.Span) bool {
	return strings.ContainsFunc(span.Text, func(r rune) bool {
		return r >= 0x590 && unicode.In(r, unicode.Arabic, unicode.Hebrew, unicode.Syriac, unicode.Thaana, unicode.Nko)
	})
}

// Text writes spans. Those that share a link make one link.
func (w *Writer) Text(text rich.Text) {
	var open *rich.Link
	for _, span := range text {
		if span.Anchor != "" {
			w.Markup("<span")
			w.Attribute("id", span.Anchor)
			w.Markup("></span>")
		}
		if span.Text == "" {
			continue
		}
		if open != nil && open != span.Link {
			w.Markup("</a>")
			open = nil
		}
		if open == nil && span.Link.IsLive() && strings.TrimSpace(span.Text) != "" {
			open = span.Link
			w.Markup("<a")
			w.Attribute("href", href(open))
			w.Markup(">")
		}
		w.span(span)
	}
	if open != nil {
		w.Markup("</a>")
	}
}

func href(link *rich.Link) string {
	if link.Anchor != "" {
		return (&url.URL{Fragment: link.Anchor}).String()
	}
	return link.URL()
}

var styleTags = []struct {
	style            rich.Style
	opening, closing string
}{
	{rich.Badge, `<strong class="badge">`, "</strong>"},
	{rich.Quiet, `<span class="quiet">`, "</span>"},
	{rich.Bold, "<b>", "</b>"},
	{rich.Italic, "<i>", "</i>"},
	{rich.Underline, "<u>", "</u>"},
	{rich.Superscript, "<sup>", "</sup>"},
	{rich.Subscript, "<sub>", "</sub>"},
	{rich.Monospace, "<code>", "</code>"},
	{rich.SmallCaps, `<span class="caps">`, "</span>"},
}

func (w *Writer) span(span rich.Span) {
	closing := ""
	for _, tag := range styleTags {
		if span.Style&tag.style != 0 {
			w.Markup(tag.opening)
			closing = tag.closing + closing
		}
	}
	for line := range strings.Lines(span.Text) {
		w.Words(line)
		if strings.HasSuffix(line, "\n") {
			w.Markup("<br>")
		}
	}
	w.Markup(closing)
}

// Heading writes a heading of a level from 1; levels past 6 look and count as 6.
func (w *Writer) Heading(level int, class string, text rich.Text) {
	w.Element("h"+strconv.Itoa(min(level, 6)), class, text)
}
