package record

import (
	"cmp"
	"slices"
	"strings"

	"fonds/internal/base/xslices"
	"fonds/record/markup"
)

func eachInlineID(text markup.Text, visit func(id string)) {
	if !strings.Contains(string(text), "<") {
		return
	}
	markup.Element("p", text.Nodes()...).Has(func(n markup.Node) bool {
		if id := n.Attr("id"); id != "" {
			visit(id)
		}
		return false
	})
}

// targetOf is the ID that an element refers to, or "".
func targetOf(n markup.Node) string {
	id, within := strings.CutPrefix(strings.TrimSpace(n.Attr("href")), "#")
	if !within {
		id = ""
	}
	return cmp.Or(strings.TrimSpace(n.Attr("target")), id)
}

func (r redactor) isWithheld(n markup.Node) bool { return r.withheld[targetOf(n)] }

func (r redactor) leadsOnlyToWithheld(nodes []markup.Node) bool {
	all := markup.Element("p", nodes...)
	return all.Has(r.isWithheld) && !all.Has(func(n markup.Node) bool { return targetOf(n) != "" && !r.isWithheld(n) })
}

// text removes paths from links. It removes references to what is withheld with their words, since those usually name it.
func (r redactor) text(text markup.Text) markup.Text {
	if !strings.Contains(string(text), "<") {
		return text
	}
	return rewritten(text, r.nodes)
}

func rewritten(text markup.Text, edit func([]markup.Node) []markup.Node) markup.Text {
	return markup.FormatParagraphs(xslices.Map(text.Paragraphs(), edit))
}

func (r redactor) nodes(nodes []markup.Node) []markup.Node {
	nodes = slices.DeleteFunc(nodes, func(n markup.Node) bool {
		return n.IsInternal() || r.isWithheld(n) || n.Name == "indexentry" && r.leadsOnlyToWithheld(n.Children)
	})
	for i, n := range nodes {
		n.Children = r.nodes(n.Children)
		if href := strings.TrimSpace(n.Attr("href")); r.address.changes(href) {
			public := r.address(href)
			n = n.With("href", public).With("title", strings.ReplaceAll(n.Attr("title"), href, public))
			n.Children = replaceWords(n.Children, href, public)
		}
		nodes[i] = n.With("entityref", "")
	}
	return nodes
}

func replaceWords(nodes []markup.Node, old, replacement string) []markup.Node {
	for i, n := range nodes {
		nodes[i].Text, nodes[i].Children = strings.ReplaceAll(n.Text, old, replacement), replaceWords(n.Children, old, replacement)
	}
	return nodes
}
