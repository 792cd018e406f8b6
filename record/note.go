package record

import (
	"cmp"
	"slices"
	"strings"

	"fonds/record/markup"
)

// Note is a passage of description. A simple note has one part, of text.
type Note struct {
	Type         NoteType    `json:"type"`
	Label        markup.Text `json:"label,omitempty"`
	PersistentID string      `json:"id,omitempty"`
	Unpublished  bool        `json:"unpublished,omitempty"`
	// MultiPart is set on a note that is to have several parts, even while it has one.
	MultiPart bool       `json:"multiPart,omitempty"`
	Parts     []NotePart `json:"parts,omitempty"`
	// Citations are the items of a bibliography.
	Citations []Item `json:"citations,omitempty"`
	// Entries are the items of an index.
	Entries []IndexEntry `json:"entries,omitempty"`
	Stamps  Stamps       `json:"stamps,omitzero"`
}

// PartType says how a part of a note is laid out.
type PartType string

// The types of part.
const (
	PartText        PartType = "text"
	PartChronology  PartType = "chronology"
	PartOrderedList PartType = "ordered"
	PartDefinedList PartType = "defined"
)

// NotePart is some paragraphs, a chronology or a list.
type NotePart struct {
	Type  PartType    `json:"type"`
	Title markup.Text `json:"title,omitempty"`
	// Content is the paragraphs of a text part, or those that introduce a chronology or list.
	Content    markup.Text `json:"content,omitempty"`
	Numeration string      `json:"numeration,omitempty"`
	// LabelHeading and ItemHeading head the two columns of a chronology or defined list.
	LabelHeading markup.Text `json:"labelHeading,omitempty"`
	ItemHeading  markup.Text `json:"itemHeading,omitempty"`
	Items        []Item      `json:"items,omitempty"`
	Unpublished  bool        `json:"unpublished,omitempty"`
}

// Item is one line of a list, chronology or bibliography.
type Item struct {
	// Label is the term of a defined list or the date of a chronology.
	Label markup.Text `json:"label,omitempty"`
	// Text is the item itself. In a chronology, each paragraph is an event.
	Text        markup.Text `json:"text,omitempty"`
	Unpublished bool        `json:"unpublished,omitempty"`
}

// IndexEntry is one heading of an index, with the place that it points to.
type IndexEntry struct {
	Value markup.Text `json:"value,omitempty"`
	// Type is the EAD element for the heading, from ListIndexType.
	Type string `json:"type,omitempty"`
	// Target is the persistent ID of a component or note.
	Target      string      `json:"target,omitempty"`
	TargetText  markup.Text `json:"targetText,omitempty"`
	Unpublished bool        `json:"unpublished,omitempty"`
}

// TextNote returns a simple note.
func TextNote(kind NoteType, content markup.Text) Note {
	return Note{Type: kind, Parts: []NotePart{{Type: PartText, Content: content}}}
}

// Heading is the note's own label, or else the name of its type.
func (n *Note) Heading() string {
	return cmp.Or(n.Label.Plain(), n.Type.Label())
}

// IsMultiPart reports whether the note is more than one passage of text.
func (n *Note) IsMultiPart() bool {
	return n.MultiPart || len(n.Parts) > 1 || len(n.Parts) == 1 && n.Parts[0].Type != PartText
}

// Plain returns the words of the note, without its label, on one line.
func (n *Note) Plain() string {
	var words []string
	for _, p := range n.Parts {
		words = append(words, p.Title.Plain(), p.Content.Plain())
		for _, item := range p.Items {
			words = append(words, item.Label.Plain(), item.Text.Plain())
		}
	}
	for _, c := range n.Citations {
		words = append(words, c.Text.Plain())
	}
	for _, e := range n.Entries {
		words = append(words, e.Value.Plain(), e.TargetText.Plain())
	}
	return strings.Join(slices.DeleteFunc(words, blank), " ")
}

func (n *Note) values(visit func(Value)) {
	NoteFields.visit(n, visit)
	for i := range n.Parts {
		p := &n.Parts[i]
		PartFields(p.Type, n.Type).visit(p, visit)
		ItemFields(p.Type).visitEach(p.Items, visit)
	}
	CitationFields.visitEach(n.Citations, visit)
	IndexEntryFields.visitEach(n.Entries, visit)
}

// Validate checks that the note has content, in a structure that its type allows.
func (n *Note) Validate() Faults {
	faults := NoteFields.Check(n)
	faults.addIf("persistentID", persistentIDProblem(n.PersistentID))
	hasContent := func(p NotePart) bool { return !p.Content.IsBlank() || len(p.Items) > 0 }
	switch {
	case n.Type == NoteBibliography && len(n.Citations) == 0:
		faults.add("citations", "A bibliography needs at least one item.")
	case n.Type == NoteIndex && len(n.Entries) == 0:
		faults.add("entries", "An index needs at least one item.")
	case n.Type != NoteBibliography && n.Type != NoteIndex && !slices.ContainsFunc(n.Parts, hasContent):
		faults.add("parts", "The note has no content.")
	}
	if n.IsMultiPart() && !n.Type.AllowsParts() {
		faults.add("type", n.Type.Label()+" notes cannot have several parts or lists.")
	}
	if len(n.Citations) > 0 && n.Type != NoteBibliography {
		faults.add("type", "Only a bibliography can have bibliography items.")
	}
	if len(n.Entries) > 0 && n.Type != NoteIndex {
		faults.add("type", "Only an index can have index items.")
	}
	for i := range n.Parts {
		faults.addItem("parts", i, n.Parts[i].Validate(n.Type))
	}
	for i := range n.Citations {
		faults.addItem("citations", i, CitationFields.Check(&n.Citations[i]))
	}
	for i := range n.Entries {
		faults.addItem("entries", i, IndexEntryFields.Check(&n.Entries[i]))
	}
	return faults
}

// Validate checks the part as a part of a note of the given type.
func (p *NotePart) Validate(of NoteType) Faults {
	faults := PartFields(p.Type, of).Check(p)
	if p.Type != PartText && len(p.Items) == 0 {
		faults.add("items", "A chronology or list needs at least one item.")
	}
	for i := range p.Items {
		faults.addItem("items", i, ItemFields(p.Type).Check(&p.Items[i]))
	}
	return faults
}
