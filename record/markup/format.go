package markup

import "strings"

var attrEscaper = strings.NewReplacer(`"`, "&quot;", "&quot;", "&amp;quot;", "&amp;", "&amp;amp;")

// Format writes nodes as Text.
func Format(nodes []Node) Text {
	if len(nodes) == 1 && nodes[0].Name == "" && !strings.ContainsAny(nodes[0].Text, "<&") {
		return Text(nodes[0].Text)
	}
	var b strings.Builder
	writeNodes(&b, nodes)
	return Text(b.String())
}

// FormatParagraphs writes each paragraph that is not blank, with a blank line between them.
func FormatParagraphs(paragraphs [][]Node) Text {
	var written []string
	for _, p := range paragraphs {
		if s := strings.TrimSpace(string(Format(p))); s != "" {
			written = append(written, s)
		}
	}
	return Text(strings.Join(written, "\n\n"))
}

func writeNodes(b *strings.Builder, nodes []Node) {
	var run []string // neighbouring runs of text may spell a tag between them
	for _, n := range nodes {
		if n.Name == "" {
			run = append(run, n.Text)
			continue
		}
		writeText(b, strings.Join(run, ""))
		run = run[:0]
		b.WriteString("<" + n.Name)
		for _, a := range n.Attrs {
			b.WriteString(" " + a.Name + `="` + attrEscaper.Replace(a.Value) + `"`)
		}
		if len(n.Children) == 0 {
			b.WriteString("/>")
			continue
		}
		b.WriteByte('>')
		writeNodes(b, n.Children)
		b.WriteString("</" + n.Name + ">")
	}
	writeText(b, strings.Join(run, ""))
}

func writeText(b *strings.Builder, s string) {
	for {
		i := strings.IndexAny(s, "<&")
		if i < 0 {
			b.WriteString(s)
			return
		}
		b.WriteString(s[:i])
		switch rest := s[i+1:]; {
		case s[i] == '<' && startsLikeTag(rest):
			b.WriteString("&lt;")
		case s[i] == '&' && isEscape(rest):
			b.WriteString("&amp;")
		default:
			b.WriteByte(s[i])
		}
		s = s[i+1:]
	}
}
