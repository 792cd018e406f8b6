package hidden

import (
	"slices"
	"strings"

	"fonds/record"
	"fonds/record/markup"
)

// eachText visits the fields of an object that can hold tags.
func eachText(o *record.Object, visit func(text markup.Text, field record.Value)) {
	o.Values(func(v record.Value) {
		if v.Element != "" {
			visit(markup.Text(v.Text), v)
		}
	})
}

// rewrite passes each paragraph of a text through edit.
func rewrite(text markup.Text, edit func([]markup.Node) []markup.Node) markup.Text {
	paragraphs := text.Paragraphs()
	for i := range paragraphs {
		paragraphs[i] = edit(paragraphs[i])
	}
	return markup.FormatParagraphs(paragraphs)
}

// internalPassages returns the words of each tag in an object that is marked as internal.
func internalPassages(o *record.Object) (passages []string) {
	var gather func([]markup.Node)
	gather = func(nodes []markup.Node) {
		for _, n := range nodes {
			if !n.IsInternal() {
				gather(n.Children)
			} else if words := markup.Plain(n.Children); words != "" {
				passages = append(passages, words)
			}
		}
	}
	eachText(o, func(text markup.Text, _ record.Value) {
		if strings.Contains(string(text), "audience") {
			gather(text.Nodes())
		}
	})
	return passages
}

func timesShown(o *record.Object, words string) (count int) {
	eachText(o, func(text markup.Text, _ record.Value) { count += strings.Count(text.Published().Plain(), words) })
	return count
}

// keepPassages marks as internal again the passages that have lost the mark.
func keepPassages(o, earlier *record.Object) (changed bool) {
	was := internalPassages(earlier)
	if len(was) == 0 {
		return false
	}
	still := internalPassages(o)
	for _, words := range was {
		if slices.Contains(still, words) || timesShown(o, words) <= timesShown(earlier, words) {
			continue
		}
		changed = true
		eachText(o, func(text markup.Text, field record.Value) {
			shows := func() bool { return strings.Contains(text.Published().Plain(), words) }
			if !shows() {
				return
			}
			text = rewrite(text, func(nodes []markup.Node) []markup.Node { return withInternal(nodes, words) })
			if shows() {
				// The words run across tags.
				text = rewrite(text, func(nodes []markup.Node) []markup.Node {
					return markup.Element("p", nodes...).InternalIf(true).Content()
				})
			}
			field.Set(string(text))
		})
	}
	return changed
}

func withInternal(nodes []markup.Node, words string) (marked []markup.Node) {
	for _, n := range nodes {
		switch {
		case n.IsInternal():
			marked = append(marked, n)
		case n.Name == "":
			for i, between := range strings.Split(n.Text, words) {
				if i > 0 {
					marked = append(marked, markup.Node{Text: words}.InternalIf(true))
				}
				marked = append(marked, markup.Node{Text: between})
			}
		case markup.Plain(n.Children) == words:
			marked = append(marked, n.InternalIf(true))
		default:
			n.Children = withInternal(n.Children, words)
			marked = append(marked, n)
		}
	}
	return marked
}
