package markup

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
)

var (
	tagPattern    = regexp.MustCompile(`^(/?)([a-z][a-z0-9]*)((?:\s+[\w:.-]+\s*=\s*(?:"[^"]*"|'[^']*'))*)\s*(/?)>`)
	attrPattern   = regexp.MustCompile(`([\w:.-]+)\s*=\s*("[^"]*"|'[^']*')`)
	brokenPattern = regexp.MustCompile(`^([a-z][a-z0-9]*)\s+[\w:]+\s*=`)
	attrUnescaper = strings.NewReplacer("&quot;", `"`, "&amp;", "&")
)

// paragraphBreak names the node that stands for a blank line while parsing.
const paragraphBreak = "\n"

type tag struct {
	name           string
	attrs          []Attr
	closing, empty bool
	length         int // bytes after the "<"
}

// scanTag reads the known tag whose "<" came just before s.
func scanTag(s string) (tag, bool) {
	m := tagPattern.FindStringSubmatch(s)
	if m == nil || !Known(m[2]) {
		return tag{}, false
	}
	t := tag{name: m[2], closing: m[1] != "", length: len(m[0])}
	t.empty = !t.closing && (m[4] != "" || t.name == "lb")
	for _, a := range attrPattern.FindAllStringSubmatch(m[3], -1) {
		value := attrUnescaper.Replace(a[2][1 : len(a[2])-1])
		t.attrs = append(t.attrs, Attr{strings.TrimPrefix(a[1], "xlink:"), value})
	}
	return t, true
}

// startsLikeTag reports whether s, coming after a "<", is a known tag or a
// damaged attempt at one.
func startsLikeTag(s string) bool {
	if _, ok := scanTag(s); ok {
		return true
	}
	m := brokenPattern.FindStringSubmatch(s)
	return m != nil && Known(m[1])
}

// isEscape reports whether s, coming after an "&", is "lt;" before a tag,
// itself escaped any number of times.
func isEscape(s string) bool {
	for strings.HasPrefix(s, "amp;") {
		s = s[len("amp;"):]
	}
	rest, ok := strings.CutPrefix(s, "lt;")
	return ok && startsLikeTag(rest)
}

type openElement struct {
	Node
	source string
}

type parser struct {
	open    []openElement // open[0] collects the result
	text    strings.Builder
	problem error
}

func parse(t Text) ([]Node, error) {
	s := strings.TrimSpace(string(t))
	if s == "" {
		return nil, nil
	}
	if !strings.ContainsAny(s, "<&\n") {
		return []Node{{Text: s}}, nil
	}
	p := parser{open: make([]openElement, 1, 4)}
	for s != "" {
		i := strings.IndexAny(s, "<&\n")
		if i < 0 {
			p.text.WriteString(s)
			break
		}
		p.text.WriteString(s[:i])
		switch s[i] {
		case '<':
			s = p.angleBracket(s[i+1:])
		case '&':
			s = p.ampersand(s[i+1:])
		default:
			s = p.newlines(s[i:])
		}
	}
	p.flush()
	p.unclosedToText(0)
	return p.open[0].Children, p.problem
}

func (p *parser) reportProblem(format, name string) {
	if p.problem == nil {
		p.problem = fmt.Errorf(format, name)
	}
}

func (p *parser) ampersand(s string) string {
	if !isEscape(s) {
		p.text.WriteByte('&')
		return s
	}
	if rest, ok := strings.CutPrefix(s, "lt;"); ok {
		p.text.WriteByte('<')
		return rest
	}
	p.text.WriteByte('&')
	return s[len("amp;"):]
}

func (p *parser) newlines(s string) string {
	rest := strings.TrimLeft(s, " \t\r\n")
	before := strings.TrimRight(p.text.String(), " \t\r")
	p.text.Reset()
	p.text.WriteString(before)
	p.flush()
	switch top := p.open[len(p.open)-1]; {
	case len(p.open) == 1 && strings.Count(s[:len(s)-len(rest)], "\n") > 1:
		p.add(Node{Name: paragraphBreak})
	case len(p.open) == 1 || elements[top.Name].mixed:
		p.add(Node{Name: "lb"})
	}
	return rest
}

func (p *parser) angleBracket(s string) string {
	t, ok := scanTag(s)
	if !ok {
		if m := brokenPattern.FindStringSubmatch(s); m != nil && Known(m[1]) {
			p.reportProblem(`the <%s> tag is incomplete: each value needs "quotes", and the tag must end with >`, m[1])
		}
		p.text.WriteByte('<')
		return s
	}
	source := "<" + s[:t.length]
	p.flush()
	switch {
	case t.closing:
		p.closeElement(t.name, source)
	case t.empty:
		p.add(Node{Name: t.name, Attrs: t.attrs})
	default:
		p.open = append(p.open, openElement{Node{Name: t.name, Attrs: t.attrs}, source})
	}
	return s[t.length:]
}

func (p *parser) closeElement(name, source string) {
	for i, e := range slices.Backward(p.open) {
		if e.Name == name {
			p.unclosedToText(i)
			done := p.open[i].Node
			p.open = p.open[:i]
			p.add(done)
			return
		}
	}
	p.reportProblem("</%[1]s> has no <%[1]s> before it", name)
	p.add(Node{Text: source})
}

// unclosedToText turns the elements left open above depth back into text.
func (p *parser) unclosedToText(depth int) {
	abandoned := p.open[depth+1:]
	p.open = p.open[:depth+1]
	for _, e := range abandoned {
		p.reportProblem("<%[1]s> is never closed: add </%[1]s>, or write &lt;%[1]s> to keep it as text", e.Name)
		p.add(Node{Text: e.source})
		for _, child := range e.Children {
			p.add(child)
		}
	}
}

func (p *parser) flush() {
	if p.text.Len() > 0 {
		p.add(Node{Text: p.text.String()})
		p.text.Reset()
	}
}

func (p *parser) add(n Node) {
	children := &p.open[len(p.open)-1].Children
	if last := len(*children) - 1; n.Name == "" && last >= 0 && (*children)[last].Name == "" {
		(*children)[last].Text += n.Text
		return
	}
	*children = append(*children, n)
}

// Nodes parses t as a single passage, in which a blank line is a line break.
// A tag that is never opened or never closed stays text.
func (t Text) Nodes() []Node {
	nodes, _ := parse(t)
	for i := range nodes {
		if nodes[i].Name == paragraphBreak {
			nodes[i].Name = "lb"
		}
	}
	return nodes
}

// Paragraphs parses t and splits it at blank lines.
func (t Text) Paragraphs() [][]Node {
	nodes, _ := parse(t)
	var paragraphs [][]Node
	for len(nodes) > 0 {
		end := slices.IndexFunc(nodes, func(n Node) bool { return n.Name == paragraphBreak })
		if end < 0 {
			return append(paragraphs, nodes)
		}
		paragraphs = append(paragraphs, nodes[:end:end])
		nodes = nodes[end+1:]
	}
	return paragraphs
}
