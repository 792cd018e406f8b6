package outline

import (
	"cmp"
	"strings"

	"fonds/record/markup"
	"fonds/reports/internal/rich"
)

// flow turns mixed content into blocks.
type flow struct {
	*builder
	done []rich.Block
	line rich.Text
	// single keeps everything in one paragraph, as a title needs.
	single bool
	// space is set while a space is still to be written before the next word.
	space bool
}

// text converts mixed content that must stay one paragraph.
func (b *builder) text(t markup.Text) rich.Text {
	if t == "" {
		return nil
	}
	return b.phrase(t.Nodes())
}

func (b *builder) phrase(nodes []markup.Node) rich.Text {
	f := flow{builder: b, single: true}
	f.nodes(nodes, rich.Span{})
	return f.takeLine()
}

// passage converts mixed content of any number of paragraphs.
func (b *builder) passage(t markup.Text) []rich.Block {
	var blocks []rich.Block
	for _, paragraph := range t.Paragraphs() {
		blocks = append(blocks, b.blocks(paragraph, rich.Span{})...)
	}
	return blocks
}

// blocks converts nodes, whose text takes the style and link of like.
func (b *builder) blocks(nodes []markup.Node, like rich.Span) []rich.Block {
	f := flow{builder: b}
	f.nodes(nodes, like)
	f.add()
	return f.done
}

// add ends the paragraph in hand, and follows it with blocks.
func (f *flow) add(blocks ...rich.Block) {
	f.done = append(append(f.done, rich.Paragraphs(f.takeLine())...), blocks...)
}

func (f *flow) takeLine() rich.Text {
	line := f.line
	for len(line) > 0 && line[len(line)-1].Text == "\n" {
		line = line[:len(line)-1]
	}
	f.line, f.space = nil, false
	return line
}

func isSpace(r rune) bool { return r == ' ' || r == '\t' || r == '\r' || r == '\n' }

func (f *flow) atLineStart() bool {
	for i := len(f.line) - 1; i >= 0; i-- {
		if text := f.line[i].Text; text != "" {
			return text == "\n"
		}
	}
	return true
}

// write adds words, with each run of white space as one space.
func (f *flow) write(s string, like rich.Span) {
	words := strings.TrimFunc(s, isSpace)
	if words == "" {
		f.space = f.space || s != ""
		return
	}
	if strings.ContainsAny(words, "\t\r\n") || strings.Contains(words, "  ") {
		words = strings.Join(strings.FieldsFunc(words, isSpace), " ")
	}
	if (f.space || isSpace(rune(s[0]))) && !f.atLineStart() {
		// The space takes only the style and link that both sides share.
		last := f.line[len(f.line)-1]
		gap := rich.Span{Text: " ", Style: last.Style & like.Style &^ rich.Badge}
		if last.Link == like.Link {
			gap.Link = like.Link
		}
		f.extend(gap)
	}
	like.Text = words
	f.extend(like)
	f.space = isSpace(rune(s[len(s)-1]))
}

func (f *flow) extend(span rich.Span) {
	const longEnough = 500 // joining without limit would take quadratic time
	if n := len(f.line); n > 0 {
		if last := &f.line[n-1]; last.Style == span.Style && last.Link == span.Link && last.Text != "\n" && len(last.Text) < longEnough {
			last.Text += span.Text
			return
		}
	}
	f.line = append(f.line, span)
}

func (f *flow) nodes(nodes []markup.Node, like rich.Span) {
	for _, n := range nodes {
		if n.Name == "" {
			f.write(n.Text, like)
			continue
		}
		if anchor := f.claimAnchor(n.Attr("id")); anchor != "" {
			f.line = append(f.line, rich.Span{Anchor: anchor})
		}
		if isBlock(n.Name) && !f.single {
			f.block(n, like)
			continue
		}
		f.inline(n, like)
		if n.IsInternal() {
			f.write(" "+unpublishedBadge[0].Text, unpublishedBadge[0])
		}
	}
}

func (f *flow) inline(n markup.Node, like rich.Span) {
	// Plain knows which elements keep their words apart from their neighbours'.
	apart := strings.Contains(markup.Plain([]markup.Node{{Text: "a"}, {Name: n.Name}, {Text: "b"}}), " ")
	f.space = f.space || apart
	switch n.Name {
	case "lb":
		if !f.atLineStart() {
			f.line = append(f.line, rich.Span{Text: "\n"})
		}
	case "ptr", "extptr", "ptrloc", "extptrloc", "dao", "daoloc", "ref", "extref", "refloc", "extrefloc":
		f.reference(n, like)
	default:
		style, opening, closing := rendering(n)
		like.Style |= style
		f.write(opening, like)
		if n.Attr("href") != "" {
			f.reference(n, like)
		} else {
			f.nodes(n.Children, like)
		}
		if closing != "" {
			pending := f.space
			f.space = false
			f.write(closing, like)
			f.space = pending
		}
	}
	f.space = f.space || apart && len(n.Children) > 0
}

// rendering reads EAD's render attribute. Titles and emphasis are italic unless it says otherwise.
func rendering(n markup.Node) (style rich.Style, opening, closing string) {
	render := strings.ToLower(n.Attr("render"))
	if rest, ok := strings.CutPrefix(render, "bold"); ok {
		style, render = rich.Bold, rest
	}
	switch render {
	case "italic":
		style |= rich.Italic
	case "underline":
		style |= rich.Underline
	case "smcaps":
		style |= rich.SmallCaps
	case "super":
		style |= rich.Superscript
	case "sub":
		style |= rich.Subscript
	case "nonproport":
		style |= rich.Monospace
	case "doublequote":
		opening, closing = "“", "”"
	case "singlequote":
		opening, closing = "‘", "’"
	default:
		if style == 0 && n.Attr("altrender") != "normal" && (n.Name == "emph" || n.Name == "title") {
			style = rich.Italic
		}
	}
	return style, opening, closing
}

// reference writes a link. One without words is named after what it points at.
func (f *flow) reference(n markup.Node, like rich.Span) {
	href, target := strings.TrimSpace(n.Attr("href")), strings.TrimSpace(n.Attr("target"))
	if id, ok := strings.CutPrefix(href, "#"); ok {
		href, target = "", cmp.Or(target, id)
	}
	outer, link := like, rich.LinkTo(href)
	if link == nil && target != "" {
		link = f.linkWithin(target)
	}
	like.Link = cmp.Or(link, like.Link)
	words := markup.Plain(n.Children)
	if words == "" {
		words = cmp.Or(n.Attr("title"), href)
		if words == "" && target != "" {
			words = f.labelOf(target)
		}
		f.write(" "+words, like)
	}
	f.nodes(n.Children, like)
	if link == nil && href != "" && !strings.Contains(words, href) {
		f.write(" ("+href+")", outer)
	}
}

// linkedWords links words to an address. An address that is unsafe to link is shown in brackets instead.
func linkedWords(words, address string) rich.Text {
	address = strings.TrimSpace(address)
	words = cmp.Or(strings.TrimSpace(words), address)
	link := rich.LinkTo(address)
	if link == nil && address != "" && words != address {
		words += " (" + address + ")"
	}
	return rich.Plain(words).LinkedTo(link)
}
