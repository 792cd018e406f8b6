package ead

import (
	"cmp"
	"slices"
	"strings"

	"fonds/internal/base/xslices"
	"fonds/record"
	"fonds/record/markup"
)

// phraseNote returns a note that EAD holds as one passage, in a <did>.
func (w *writer) phraseNote(note *record.Note) node {
	var content []node
	for _, part := range note.Parts {
		words := part.Content.Nodes()
		if part.Type != record.PartText {
			words = w.part(part)
		}
		content = append(append(content, lineBreak), element("p", words...).InternalIf(part.Unpublished).Content()...)
	}
	n := element(string(note.Type), w.fit(string(note.Type), content)...).With("id", note.PersistentID)
	n = n.With("label", note.Label.Published().Plain())
	if len(n.Children) > 0 && (note.Type == record.NoteDimensions || note.Type == record.NotePhysicalFacet) {
		n = w.withFinalAudience(n)
		n = element("physdesc", n.With("audience", "")).InternalIf(n.IsInternal())
	}
	return n.InternalIf(note.Unpublished)
}

func (w *writer) note(note *record.Note) node {
	content := w.noteBlocks(note, note.Type == record.NoteBibliography)
	n := element(string(note.Type))
	switch entries := w.indexEntries(note); {
	case note.Type == record.NoteIndex && len(entries) > 0:
		content = append(content, entries...)
	case note.Type == record.NoteIndex || noteTypes[n.Name] != note.Type:
		n.Name = string(record.NoteGeneral)
	case note.Type == record.NoteLegalStatus:
		n = element("accessrestrict").With("type", n.Name)
		for i, block := range content {
			block = w.withFinalAudience(block)
			if block.Name == "p" && isPlain(block) {
				block.Name = "legalstatus"
				content[i] = block
			}
		}
	}
	if len(content) == 0 {
		return node{}
	}
	head := w.tagged("head", note.Label)
	if len(head.Children) == 0 {
		head = plain("head", note.Type.Label())
	}
	n.Children = slices.Insert(content, 0, head)
	return n.With("id", note.PersistentID).InternalIf(note.Unpublished)
}

// noteBlocks returns the parts of a note and then its citations, which are paragraphs outside a bibliography.
func (w *writer) noteBlocks(note *record.Note, inBibliography bool) []node {
	all := element("")
	for _, part := range note.Parts {
		for _, block := range w.part(part) {
			add(&all, block.InternalIf(part.Unpublished))
		}
	}
	name := "p"
	if inBibliography {
		name = "bibref"
	}
	for _, c := range note.Citations {
		add(&all, w.tagged(name, c.Text).InternalIf(c.Unpublished))
	}
	return all.Children
}

func (w *writer) paragraphs(value markup.Text) []node {
	return xslices.Map(w.elementPerParagraph("p", value), asBlock)
}

// asBlock returns a paragraph, or the table or the like that is all it holds.
func asBlock(p node) node {
	if only := soleChild(p); only.Name != "note" && markup.Allows("note", only.Name) {
		return only
	}
	return p
}

// elementPerParagraph returns an element for each paragraph.
func (w *writer) elementPerParagraph(name string, value markup.Text) []node {
	all := xslices.Map(value.Paragraphs(), func(paragraph []node) node { return element(name, w.fit(name, paragraph)...) })
	return withNonEmpty("", all...).Children
}

func (w *writer) atLeastOne(name string, value markup.Text) []node {
	if all := w.elementPerParagraph(name, value); len(all) > 0 {
		return all
	}
	return []node{element(name)}
}

var numerations = vocabularyOf(record.ListNumeration)

func (w *writer) part(part record.NotePart) []node {
	blocks := w.paragraphs(part.Content)
	if len(part.Items) == 0 {
		return append(withNonEmpty("", w.tagged("p", part.Title)).Children, blocks...)
	}
	list := withNonEmpty("list", w.tagged("head", part.Title)).With("type", "marked")
	columns := withNonEmpty("listhead", w.tagged("head01", part.LabelHeading), w.tagged("head02", part.ItemHeading))
	switch numeration := numerations.find(part.Numeration); {
	case part.Type == record.PartChronology:
		list.Name, list.Attrs = "chronlist", nil
		add(&list, columns)
	case part.Type == record.PartDefinedList:
		list = list.With("type", "deflist")
		add(&list, columns)
	case numeration != "":
		list = list.With("type", "ordered").With("numeration", numeration)
	}
	for _, item := range part.Items {
		list.Children = append(list.Children, w.item(part.Type, item).InternalIf(item.Unpublished))
	}
	return append(blocks, list)
}

func (w *writer) item(of record.PartType, item record.Item) node {
	switch of {
	case record.PartChronology:
		events := w.atLeastOne("event", item.Text)
		if len(events) > 1 {
			events = []node{element("eventgrp", events...)}
		}
		return element("chronitem", w.tagged("date", item.Label), events[0])
	case record.PartDefinedList:
		return element("defitem", w.tagged("label", item.Label), w.tagged("item", item.Text))
	default:
		return w.tagged("item", item.Text)
	}
}

var indexTypes = vocabularyOf(record.ListIndexType)

func (w *writer) indexEntries(note *record.Note) []node {
	var entries []node
	for _, e := range note.Entries {
		entry := element("indexentry", w.tagged(cmp.Or(indexTypes.find(e.Type), "name"), e.Value)).InternalIf(e.Unpublished)
		target := strings.TrimSpace(e.Target)
		if pointer := w.withFinalAudience(w.tagged("ref", e.TargetText).With("target", target)); len(pointer.Children) > 0 {
			add(&entry, pointer.With("audience", ""))
			entry = entry.InternalIf(pointer.IsInternal())
		} else if target != "" {
			entry.Children = append(entry.Children, element("ptr").With("target", target))
		}
		entries = append(entries, entry)
	}
	return entries
}
