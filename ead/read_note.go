package ead

import (
	"cmp"
	"slices"
	"strings"

	"fonds/record"
	"fonds/record/markup"
)

// noteTypes finds the type of note for an element. <organization> is from EAD 1.0.
var noteTypes = func() map[string]record.NoteType {
	types := map[string]record.NoteType{"note": record.NoteGeneral, "organization": record.NoteArrangement}
	for _, kind := range record.NoteTypes(record.KindResource) {
		types[string(kind)] = kind
	}
	return types
}()

func noteTypeOf(n node) record.NoteType {
	if n.Name == "accessrestrict" && n.Attr("type") == string(record.NoteLegalStatus) {
		return record.NoteLegalStatus
	}
	return noteTypes[n.Name]
}

func (u *unitReader) addNote(note record.Note, from node) {
	if strings.EqualFold(string(note.Label), note.Type.Label()) {
		note.Label = ""
	}
	note.PersistentID, note.Unpublished = from.Attr("id"), from.IsInternal()
	u.object.Notes = append(u.object.Notes, note)
	u.references.claim(from, owner{u.object, len(u.object.Notes) - 1})
}

// phraseNote reads a note that is one passage.
func (u *unitReader) phraseNote(kind record.NoteType, n node) {
	if n.IsEmpty() {
		return
	}
	if content := u.passage(string(kind), n.Children); content != "" {
		note := record.TextNote(kind, content)
		note.Label = markup.Literal(labelOf(n))
		u.addNote(note, n)
	}
}

// note reads a note of paragraphs and lists. Those inside it become notes of their own, in reading order.
func (u *unitReader) note(kind record.NoteType, n node) {
	if u.markedNote(n) {
		return
	}
	if isPublicationStatus(n) {
		u.publicationStatus(n)
		n = n.InternalIf(true) // The status is kept for staff, since it is not description.
	}
	head := n.Child("head")
	pending := node{Name: n.Name, Attrs: n.Attrs}
	var headSeen bool
	flush := func() {
		if hasWords(pending.Children...) {
			u.flatNote(kind, pending, head)
			pending, head = pending.With("id", "").With("label", ""), node{}
		}
		pending.Children = nil
	}
	for _, c := range n.Children {
		switch inner := noteTypeOf(c); {
		case c.Name == "head" && !headSeen:
			headSeen = true
		case c.Name == "legalstatus" && kind == record.NoteLegalStatus && c.Child("head").Name == "":
			pending.Children = append(pending.Children, element("p", c.Children...).InternalIf(c.IsInternal()))
		case isProse(c):
			pending.Children = append(pending.Children, c)
		case inner != "" && !inner.IsPhrase():
			flush()
			if !head.IsEmpty() && !hasInternal(head) && !c.IsInternal() && hasWords(c.Children...) {
				c = prependHeading(c, head).With("id", cmp.Or(c.Attr("id"), pending.Attr("id")))
				pending, head = pending.With("id", ""), node{}
			}
			u.member(c.InternalIf(n.IsInternal()))
		case isUnknown(c) || !u.member(c.InternalIf(n.IsInternal())):
			pending.Children = append(pending.Children, c)
		}
	}
	flush()
	if !head.IsEmpty() { // The heading has no text under it, so it becomes the text.
		pending.Children = []node{element("p", head.Content()...)}
		u.flatNote(kind, pending, node{})
	}
}

// isProse reports whether n, inside a note, is part of its text and not a field of the description.
func isProse(n node) bool { return markup.Allows("p", n.Name) && n.Name != "unitdate" }

// isUnknown reports whether n is an element of neither markup nor description.
func isUnknown(n node) bool {
	return !markup.Known(n.Name) && !slices.Contains([]string{"controlaccess", "descgrp", "did", "dsc"}, n.Name)
}

// prependHeading passes the heading of a note that has no words of its own to the first note inside it.
func prependHeading(inner, head node) node {
	own, rest := split(inner.Children, "head")
	inner.Children = slices.Insert(rest, 0, joinHeads(": ", slices.Insert(own, 0, head)...))
	return inner
}

// flatNote reads a note that has no others in it.
func (u *unitReader) flatNote(kind record.NoteType, n, head node) {
	note := record.Note{Type: kind, Label: cmp.Or(u.line("head", head.Content()), markup.Literal(cmp.Or(labelOf(n), typeLabel(n))))}
	content := n.Children
	if kind == record.NoteBibliography {
		note.Citations, content = u.citations(content)
	}
	if kind == record.NoteIndex {
		var entries []node
		entries, content = split(content, "indexentry")
		note.Entries = u.indexEntries(nil, entries, "")
		if len(note.Entries) == 0 {
			note.Type, note.Label = record.NoteGeneral, cmp.Or(note.Label, markup.Text(kind.Label()))
		}
	}
	blocks := u.blocks(content)
	if kind == record.NoteBibliography { // Fitting the blocks may have uncovered more citations.
		var more []record.Item
		more, blocks = u.citations(splitAtLists(blocks))
		note.Citations = append(note.Citations, more...)
	}
	note.Parts = u.parts(blocks)
	if len(note.Parts)+len(note.Citations)+len(note.Entries) == 0 {
		if note.Label == "" {
			return
		}
		note = record.TextNote(note.Type, note.Label)
	}
	u.addNote(note, n)
}

// parts turns valid blocks into the parts of a note. A list inside a paragraph ends the paragraph.
func (u *unitReader) parts(blocks []node) []record.NotePart {
	var parts []record.NotePart
	var run []node
	flush := func() {
		if len(run) == 0 {
			return
		}
		hidden := run[0].IsInternal()
		for i, block := range run {
			run[i] = block.With("audience", "")
		}
		if content := u.paragraphs(run...); content != "" {
			parts = append(parts, record.NotePart{Type: record.PartText, Content: content, Unpublished: hidden})
		}
		run = nil
	}
	for _, block := range splitAtLists(blocks) {
		if isList(block) {
			if list := u.list(block); len(list.Items) > 0 {
				flush()
				parts = append(parts, list)
				continue
			}
			block = element("p", markup.Fit("p", block.Children, nil)...).InternalIf(block.IsInternal())
		}
		if len(run) > 0 && run[0].IsInternal() != block.IsInternal() {
			flush()
		}
		run = append(run, block)
	}
	flush()
	return parts
}

func isList(n node) bool { return n.Name == "list" || n.Name == "chronlist" }

func splitAtLists(blocks []node) []node {
	var out []node
	for _, block := range blocks {
		for block.Name == "p" && slices.ContainsFunc(block.Children, isList) {
			at := slices.IndexFunc(block.Children, isList)
			out = append(out, element("p", markup.Trim(block.Children[:at])...).InternalIf(block.IsInternal()), block.Children[at].InternalIf(block.IsInternal()))
			block.Children = markup.Trim(block.Children[at+1:])
		}
		out = append(out, block)
	}
	return slices.DeleteFunc(out, node.IsEmpty)
}

// list reads a valid <list> or <chronlist>.
func (u *unitReader) list(n node) record.NotePart {
	headings := element("", n.Child("listhead").Content()...)
	part := record.NotePart{
		Type: record.PartOrderedList, Title: u.line("head", n.Child("head").Content()), Unpublished: n.IsInternal(),
		LabelHeading: u.line("head01", headings.Child("head01").Content()),
		ItemHeading:  u.line("head02", headings.Child("head02").Content()),
	}
	for _, c := range n.Children {
		item := record.Item{Unpublished: c.IsInternal()}
		switch c.Name {
		case "item":
			item.Text = u.passage("item", c.Children)
			if n.Attr("type") != "simple" && n.Attr("type") != "marked" {
				part.Numeration = n.Attr("numeration")
			}
		case "defitem":
			part.Type = record.PartDefinedList
			item.Label, item.Text = u.line("label", c.Child("label").Content()), u.passage("item", c.Child("item").Content())
		case "chronitem":
			part.Type = record.PartChronology
			date := c.Child("date")
			item.Label = cmp.Or(u.line("date", date.Content()), u.line("date", []node{text(date.Attr("normal")).InternalIf(date.IsInternal())}))
			item.Text = u.paragraphs(append(c.Child("eventgrp").Content(), c.Child("event"))...)
		}
		if item.Label != "" || item.Text != "" {
			part.Items = append(part.Items, item)
		}
	}
	if part.Type == record.PartChronology {
		part.Items = mergeUndatedEvents(part.Items)
	}
	return part
}

// mergeUndatedEvents gives the events that have no date to the date before them.
func mergeUndatedEvents(items []record.Item) []record.Item {
	var merged []record.Item
	for len(items) > 0 {
		first := items[0]
		events := []string{string(first.Text)}
		for items = items[1:]; len(items) > 0 && items[0].Label == "" && items[0].Unpublished == first.Unpublished; items = items[1:] {
			events = append(events, string(items[0].Text))
		}
		first.Text = markup.Text(joinWords("\n\n", events...))
		merged = append(merged, first)
	}
	return merged
}
