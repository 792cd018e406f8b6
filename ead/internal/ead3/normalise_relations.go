package ead3

import "cmp"

// linked returns content as a link if from has an address.
func linked(from node, content []node) []node {
	if from.Attr("href") == "" {
		return content
	}
	if len(content) == 0 {
		content = []node{text(cmp.Or(from.Attr("title"), from.Attr("href")))}
	}
	return []node{element("extref", content...).With("href", from.Attr("href")).InternalIf(from.IsInternal())}
}

// asParagraphs turns a relation, source or declaration into paragraphs.
func asParagraphs(n node) []node {
	dates, rest := datesIn(element("", childrenExcept(n, "descriptivenote")...))
	for i, c := range rest {
		switch c.Name {
		case "objectxmlwrap":
			rest[i] = element(c.Name, wordsOf(c)...)
		case "geogname":
			rest[i] = element("p", c)
		}
	}
	for _, d := range dates {
		rest = append(rest, withDateText(d))
	}
	paragraphs := []node{element("p", linked(n, joinWithLinks(text("; "), rest...))...).InternalIf(n.IsInternal())}
	for _, note := range childrenNamed(n, "descriptivenote") {
		paragraphs = append(paragraphs, note.Content()...)
	}
	return paragraphs
}

// wordsOf returns the words and links of markup from some other vocabulary.
func wordsOf(n node) []node {
	var words []node
	for _, c := range n.Content() {
		if c.Name == "" {
			words = append(words, c, text(" "))
		} else if inner := linked(c, wordsOf(element("", c.Children...))); c.IsInternal() {
			words = append(words, element("", inner...).With("audience", "internal").Content()...)
		} else {
			words = append(words, inner...)
		}
	}
	return words
}

func fromRelations(n node) node {
	content := []node{element("head", text("Relations"))}
	for _, c := range childrenExcept(n) {
		if c.Name == "relation" {
			content = append(content, asParagraphs(c)...)
		} else {
			content = append(content, c)
		}
	}
	n.Name, n.Children = "relatedmaterial", content
	return n
}
