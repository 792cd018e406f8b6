package markup

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Unwrapped leaves these placeholders where a tag was, and Tidy resolves them.
var (
	softBreak = Node{Name: "lb", Text: "soft"} // a line break, unless there is one already
	noSpace   = Node{}                         // joins two runs of text into one word
)

// Unwrapped returns the content of n, between any spaces or breaks that keep it apart from its
// neighbours. The result is for Fit or Tidy.
func (n Node) Unwrapped() []Node {
	var edge Node
	switch render := n.Attr("render"); {
	case slices.Contains(lineElements, n.Name):
		edge = softBreak
	case elements[n.Name].apart || n.Name == "subarea":
		edge = Node{Text: " "}
	case render == "super" || render == "sub": // part of a word, as in "Mme"
		edge = noSpace
	default:
		return n.Content()
	}
	return slices.Concat([]Node{edge}, n.Content(), []Node{edge})
}

var lineElements = strings.Fields("p item head addressline address list listhead defitem chronitem row blockquote")

// Tidy joins neighbouring runs of text, with a space where two words would run
// together, and reduces white space to single spaces. It does not look inside elements.
func Tidy(nodes []Node) []Node {
	out := make([]Node, 0, len(nodes))
	for len(nodes) > 0 {
		n := nodes[0]
		afterBreak := len(out) > 0 && out[len(out)-1].Name == "lb"
		if n.Name != "" {
			nodes = nodes[1:]
			if n.Name != "lb" {
				out = append(out, n)
			} else if n.Text == "" || !afterBreak {
				out = append(out, Node{Name: "lb"})
			}
			continue
		}
		end := slices.IndexFunc(nodes, func(n Node) bool { return n.Name != "" })
		if end < 0 {
			end = len(nodes)
		}
		text := collapse(joinText(nodes[:end]))
		nodes = nodes[end:]
		if afterBreak {
			text = strings.TrimLeftFunc(text, unicode.IsSpace)
		}
		if len(nodes) > 0 && nodes[0].Name == "lb" {
			text = strings.TrimRightFunc(text, unicode.IsSpace)
		}
		if text != "" {
			out = append(out, Node{Text: text})
		}
	}
	return out
}

func joinText(runs []Node) string {
	if len(runs) == 1 {
		return runs[0].Text
	}
	var b strings.Builder
	for i, run := range runs {
		if i > 0 && runs[i-1].Text != noSpace.Text {
			last, _ := utf8.DecodeLastRuneInString(b.String())
			first, _ := utf8.DecodeRuneInString(run.Text)
			if unicode.In(last, unicode.L, unicode.N, unicode.M) && unicode.In(first, unicode.L, unicode.N) {
				b.WriteByte(' ')
			}
		}
		b.WriteString(run.Text)
	}
	return b.String()
}

// collapse reduces each run of white space and control characters to one space.
func collapse(s string) string {
	clean := true
	for i := 0; i < len(s) && clean; i++ {
		clean = s[i] > ' ' || s[i] == ' ' && (i == 0 || s[i-1] != ' ')
	}
	if clean {
		return s
	}
	b := make([]byte, 0, len(s))
	for i := range len(s) {
		if s[i] > ' ' || i == 0 || s[i-1] > ' ' {
			b = append(b, max(s[i], ' '))
		}
	}
	return string(b)
}

// Trim tidies nodes, and takes spaces and line breaks off both ends.
func Trim(nodes []Node) []Node {
	nodes = Tidy(nodes)
	blank := func(n Node) bool { return n.Name == "lb" || n.IsSpace() }
	for len(nodes) > 0 && blank(nodes[0]) {
		nodes = nodes[1:]
	}
	for len(nodes) > 0 && blank(nodes[len(nodes)-1]) {
		nodes = nodes[:len(nodes)-1]
	}
	if last := len(nodes) - 1; last >= 0 {
		nodes[0].Text = strings.TrimLeftFunc(nodes[0].Text, unicode.IsSpace)
		nodes[last].Text = strings.TrimRightFunc(nodes[last].Text, unicode.IsSpace)
	}
	return nodes
}
