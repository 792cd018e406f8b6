package ead3

import (
	"cmp"
	"slices"
	"strings"

	"fonds/record/markup"
)

// fromLanguages makes one passage of a list of languages and the notes on them.
func fromLanguages(n node) node {
	if len(childrenExcept(n, "language", "languageset", "descriptivenote")) > 0 {
		return n
	}
	var list, notes []node
	for _, c := range childrenExcept(n) {
		if c.Name == "descriptivenote" {
			notes = append(notes, c)
		}
		notes = append(notes, childrenNamed(c, "descriptivenote")...)
	}
	passage := markup.Fit("p", joinWithLinks(element("lb"), notes...), nil)
	for _, language := range languagesIn(n) {
		var mentioned bool
		passage, mentioned = tagMention(passage, language[0])
		if !mentioned || len(language) > 1 {
			list = append(append(list, text(", ")), language...)
		}
	}
	n.Children = slices.Concat(list[min(1, len(list)):], []node{element("lb")}, passage)
	return n
}

// languagesIn returns each language of n, followed by the names of its scripts.
func languagesIn(n node) [][]node {
	var all [][]node
	for _, c := range childrenExcept(n, "descriptivenote") {
		languages := []node{c}
		if c.Name == "languageset" {
			languages = childrenNamed(c, "language")
		}
		for _, language := range slices.DeleteFunc(languages, node.IsEmpty) {
			all = append(all, []node{language.With("scriptcode", cmp.Or(c.Child("script").Attr("scriptcode"), language.Attr("scriptcode")))})
		}
		if c.Name != "languageset" {
			continue
		}
		if scripts := joinWithLinks(text(", "), childrenExcept(element("", c.Content()...), "language", "descriptivenote")...); len(scripts) > 0 {
			if len(all) == 0 {
				all = append(all, []node{{}})
			}
			all[len(all)-1] = slices.Concat(all[len(all)-1], []node{text(" (")}, scripts, []node{text(")")})
		}
	}
	return all
}

// tagMention puts the language in the place where the passage names it, if it does.
func tagMention(passage []node, language node) ([]node, bool) {
	const most = 200 // pieces of a passage worth searching
	name := plain(language)
	for i, n := range passage[:min(most, len(passage))] {
		before, after, found := strings.Cut(n.Text, name)
		if found && name != "" && strings.HasSuffix(" "+before, " ") && strings.ContainsAny((after + " ")[:1], " .,;") {
			return slices.Replace(passage, i, i+1, text(before), language, text(after)), true
		}
	}
	return passage, false
}
