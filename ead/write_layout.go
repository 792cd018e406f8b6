package ead

import (
	"slices"
	"strings"

	"fonds/record"
)

// importedHeading removes and returns the heading of a place, which may be empty.
func (w *writer) importedHeading(kept *pendingImported, place string) node {
	return oneHead(w.importedElements(kept, place, "head"))
}

func oneHead(heads []node) node {
	if len(heads) == 1 {
		return heads[0].With("altrender", "")
	}
	return joinHeads("; ", heads...)
}

// columnHeadings removes and returns the <thead> for the components of o. It is left out if there are none to head.
func (w *writer) columnHeadings(kept *pendingImported, o *record.Object) node {
	all := element("thead")
	for _, thead := range w.importedElements(kept, "dsc", "thead") {
		if len(o.Children) > 0 {
			add(&all, thead.Content()...)
		}
	}
	return all
}

// groupHeadings removes and returns the headings of a place. Each lists the elements under it in its altrender.
func (w *writer) groupHeadings(kept *pendingImported, place string) []node {
	return slices.DeleteFunc(w.importedElements(kept, place, "head"), node.IsEmpty)
}

func isOver(head node, name string) bool {
	return slices.Contains(strings.Fields(head.Attr("altrender")), name)
}

// addNotes adds the notes that are not phrases. Notes under one heading are grouped at the place of the first.
func (w *writer) addNotes(unit *node, o *record.Object, heads []node) {
	started := map[int]int{} // for each head, the place of its group
	for i := range o.Notes {
		note := &o.Notes[i]
		if note.Type.IsPhrase() {
			continue
		}
		n := w.note(note)
		group := slices.IndexFunc(heads, func(head node) bool { return isOver(head, string(note.Type)) })
		at, open := started[group]
		switch {
		case len(n.Children) == 0:
		case group < 0 || open && w.Version == EAD3:
			add(unit, n)
		case open:
			add(&unit.Children[at], n)
		case w.Version == EAD3: // EAD3 has no <descgrp>, so the first note carries the heading.
			started[group] = len(unit.Children)
			n.Children[0] = joinHeads(": ", heads[group], n.Children[0])
			add(unit, n)
		default:
			started[group] = len(unit.Children)
			add(unit, element("descgrp", heads[group].With("altrender", ""), n))
		}
	}
}

// groupTerms returns the <controlaccess> for some names and subjects, with the headings and paragraphs that were imported.
func (w *writer) groupTerms(terms []node, kept *pendingImported) node {
	var overAll, groups []node
	for _, head := range w.groupHeadings(kept, "controlaccess") {
		var members []node
		switch over := strings.Fields(head.Attr("altrender")); {
		case len(over) == 0:
			overAll = append(overAll, head)
		case isOver(head, overNoTerms):
			members = []node{element("p")}
		default:
			members, terms = split(terms, over...)
		}
		if len(members) > 0 {
			groups = append(groups, element("controlaccess", slices.Insert(members, 0, head.With("altrender", ""))...))
		}
	}
	content := append(append(w.importedBlocks(kept.take("controlaccess")), terms...), groups...)
	if len(overAll) == 0 {
		return element("controlaccess", content...)
	}
	if len(content) == 0 {
		content = []node{element("p")}
	}
	return element("controlaccess", slices.Insert(content, 0, oneHead(overAll))...)
}
