package outline

import (
	"cmp"
	"slices"
	"strings"

	"fonds/internal/base/xslices"
	"fonds/record"
	"fonds/reports/internal/rich"
)

// Where the notes of a resource go. Those of a type that is not listed go in the summary.
var (
	descriptiveNotes = []record.NoteType{record.NoteBiography, record.NoteScope, record.NoteArrangement, record.NoteFilePlan, record.NoteGeneral}
	noteGroups       = []struct {
		key, title string
		types      []record.NoteType
	}{
		{"access", "Access and Use", []record.NoteType{
			record.NoteAccess, record.NoteUse, record.NoteTechnical, record.NoteLegalStatus, record.NoteCitation}},
		{"administration", "Administrative Information", []record.NoteType{
			record.NoteAcquisition, record.NoteCustodialHistory, record.NoteAppraisal, record.NoteAccruals, record.NoteProcessing}},
		{"related", "Related Materials", []record.NoteType{
			record.NoteRelatedMaterials, record.NoteSeparatedMaterials, record.NoteOriginals, record.NoteCopies, record.NoteOtherFindingAids}},
	}
	closingNotes = []record.NoteType{record.NoteBibliography, record.NoteIndex}
)

func hasSection(kind record.NoteType) bool {
	for _, group := range noteGroups {
		if slices.Contains(group.types, kind) {
			return true
		}
	}
	return slices.Contains(descriptiveNotes, kind) || slices.Contains(closingNotes, kind)
}

// noteSections makes a section of each note of the types. Neighbours with the same heading share one.
func (b *builder) noteSections(o *record.Object, types ...record.NoteType) []Section {
	var sections []Section
	for _, kind := range types {
		for i := range o.Notes {
			n := &o.Notes[i]
			if n.Type != kind {
				continue
			}
			title := marked(rich.Plain(noteHeading(n)), n.Unpublished)
			if last := len(sections) - 1; last >= 0 && slices.Equal(sections[last].Title, title) {
				sections[last].Blocks = append(sections[last].Blocks, b.anchored(n, b.noteBody(n))...)
			} else if body := b.noteBody(n); len(body) > 0 {
				sections = append(sections, Section{Anchor: b.anchor(n.PersistentID), Title: title, Blocks: body})
			}
		}
	}
	return sections
}

func noteHeading(n *record.Note) string {
	return cmp.Or(strings.TrimRight(n.Heading(), ": "), n.Type.Label())
}

// addNote shows a note as a field.
func (b *builder) addNote(f *fields, n *record.Note) {
	f.addBlocks(noteHeading(n), markedBlocks(b.anchored(n, b.noteBody(n)), n.Unpublished))
}

// anchored makes the start of a note's body the target of links to the note.
func (b *builder) anchored(n *record.Note, body []rich.Block) []rich.Block {
	if len(body) == 0 {
		return nil
	}
	anchor := rich.Text{{Anchor: b.claimAnchor(n.PersistentID)}}
	if anchor[0].Anchor == "" {
		return body
	}
	if first, ok := body[0].(rich.Paragraph); ok {
		first.Text = append(anchor, first.Text...)
		body[0] = first
		return body
	}
	return append(rich.Paragraphs(anchor), body...)
}

func (b *builder) noteBody(n *record.Note) []rich.Block {
	var blocks []rich.Block
	for _, part := range n.Parts {
		blocks = append(blocks, markedBlocks(b.notePart(part), part.Unpublished)...)
	}
	blocks = append(blocks, listing{marker: rich.Bullet, items: b.items(n.Citations)}.blocks()...)
	entries := xslices.Map(n.Entries, func(e record.IndexEntry) rich.Pair { return rich.Pair{Body: b.indexEntry(e)} })
	return append(blocks, listing{marker: rich.Unmarked, items: entries}.blocks()...)
}

func (b *builder) notePart(part record.NotePart) []rich.Block {
	l := listing{
		marker:       markerFor("", part.Numeration),
		labelHeading: b.text(part.LabelHeading),
		itemHeading:  b.text(part.ItemHeading),
	}
	title, content := heading(b.text(part.Title)), b.passage(part.Content)
	l.items = b.items(part.Items)
	if part.Type == record.PartText {
		return slices.Concat(title, content, l.blocks())
	}
	return slices.Concat(content, title, l.blocks())
}

func (b *builder) items(items []record.Item) rich.Pairs {
	return xslices.Map(items, func(item record.Item) rich.Pair {
		return rich.Pair{Label: b.text(item.Label), Body: markedBlocks(b.passage(item.Text), item.Unpublished)}
	})
}

func (b *builder) indexEntry(entry record.IndexEntry) []rich.Block {
	var link *rich.Link
	value, reference := b.text(entry.Value), b.text(entry.TargetText)
	if entry.Target != "" {
		link = b.linkWithin(entry.Target)
		if reference.IsBlank() {
			reference = rich.Plain(b.labelOf(entry.Target))
		}
		for i := range reference {
			if reference[i].Link == nil {
				reference[i].Link = link
			}
		}
	}
	text := marked(rich.Join(" — ", value, reference), entry.Unpublished)
	if len(text) == 0 {
		return nil
	}
	return []rich.Block{rich.Paragraph{Text: text, PageOf: link}}
}
