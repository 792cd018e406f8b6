package ead

import (
	"cmp"
	"slices"

	"fonds/ead/internal/ead3"
	"fonds/record"
	"fonds/record/markup"
)

// citations takes the cited works out of the content of a bibliography.
func (u *unitReader) citations(content []node) (citations []record.Item, rest []node) {
	if slices.ContainsFunc(content, func(n node) bool { return n.Name == "" && hasWords(n) }) && element("", content...).Child("bibref").Name == "" {
		return nil, content
	}
	for _, n := range listItemsAsCitations(content) {
		if only := soleChild(n); n.Name == "p" && only.Name == "bibref" {
			n = only.InternalIf(n.IsInternal())
		}
		words := []node{n.With("audience", "")}
		switch n.Name {
		case "bibref":
			words = n.Children
			if n.Attr("href") != "" {
				words = []node{node{Name: "extref", Attrs: n.Attrs, Children: n.Children}.With("audience", "").With("id", "")}
			}
		case "archref", "extref", "ref", "title":
		default:
			rest = append(rest, n)
			continue
		}
		if citation := u.passage("bibref", words); citation != "" {
			citations = append(citations, record.Item{Text: citation, Unpublished: n.IsInternal()})
		}
	}
	return citations, rest
}

// listItemsAsCitations makes a citation of each item in those lists that have nothing but items.
func listItemsAsCitations(nodes []node) []node {
	var out []node
	for _, n := range nodes {
		items, rest := split(n.Content(), "item")
		if n.Name != "list" || hasWords(rest...) {
			out = append(out, n)
			continue
		}
		for _, item := range items {
			if only := soleChild(item); only.Name == "bibref" {
				item = only.InternalIf(item.IsInternal())
			}
			item.Name = "bibref"
			out = append(out, item)
		}
	}
	return out
}

// indexEntries appends an entry for each place that each heading points to.
// A nested entry gets the heading of the outer entry before its own.
func (u *unitReader) indexEntries(out []record.IndexEntry, entries []node, outer markup.Text) []record.IndexEntry {
	for _, n := range entries {
		inner, content := split(n.Children, "indexentry")
		content = ead3.Unwrap(content, node.Content, "namegrp", "ptrgrp")
		pointers, heading := split(content, "ref", "ptr", "extref", "extptr")
		entry := record.IndexEntry{Type: "name", Unpublished: n.IsInternal()}
		heading = slices.DeleteFunc(heading, node.IsSpace)
		for i, h := range slices.Backward(heading) {
			if !ead3.IsHeading(h.Name) {
				heading[i] = element("name", h)
				continue
			}
			entry.Type = h.Name
			if markup.Plain(h.Children) == "" {
				heading[i].Children = append(heading[i].Children, text(h.Attr("normal")))
			}
			u.queueForSalvage(h)
		}
		own := u.line("name", ead3.Join(text("; "), heading...))
		entry.Value = markup.Text(joinWords(record.TermSeparator, string(outer), string(own)))
		pointers = slices.DeleteFunc(pointers, node.IsEmpty)
		if len(pointers) == 0 && own != "" {
			out = append(out, entry)
		}
		for _, p := range pointers {
			out = append(out, u.withPointer(entry, p))
		}
		for i := range inner {
			inner[i] = inner[i].InternalIf(n.IsInternal())
		}
		out = u.indexEntries(out, inner, own)
	}
	return out
}

func (u *unitReader) withPointer(entry record.IndexEntry, pointer node) record.IndexEntry {
	words := pointer.Children
	if href := pointer.Attr("href"); href != "" {
		if markup.Plain(words) == "" {
			words = append(words, text(cmp.Or(pointer.Attr("title"), href)))
		}
		words = []node{element("extref", words...).With("href", href)}
	}
	entry.Target, entry.TargetText = pointer.Attr("target"), u.line("ref", words)
	entry.Unpublished = entry.Unpublished || pointer.IsInternal()
	return entry
}
