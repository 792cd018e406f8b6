package record

import "fonds/record/markup"

// NoteFields declares the fields that every Note has.
var NoteFields = Fields[Note]{
	choice(ListNoteType, "type", "Note Type", "Decides where the note goes in exports.", func(n *Note) *NoteType { return &n.Type }).required(),
	line("label", "Note Label", "Shown in place of the type, if given.", func(n *Note) *markup.Text { return &n.Label }).tagged("head"),
	line("persistentID", "Persistent ID", "For links; given on saving if empty.", func(n *Note) *string { return &n.PersistentID }),
	publish("Show this note to researchers.", func(n *Note) *bool { return &n.Unpublished }),
}

func partContent(label, help string) Field[NotePart] {
	return passage("content", label, help, func(p *NotePart) *markup.Text { return &p.Content }).tagged("p")
}

var (
	partTitle   = line("title", "Title", "A heading above the items.", func(p *NotePart) *markup.Text { return &p.Title }).tagged("head")
	partIntro   = partContent("Introduction", "Words that come before the items.")
	partPublish = publish("Show this part to researchers.", func(p *NotePart) *bool { return &p.Unpublished })

	textPartFields = Fields[NotePart]{partContent("Note Content", "Enter starts a paragraph, and Shift+Enter a line."), partPublish}

	orderedPartFields = Fields[NotePart]{
		partTitle,
		choice(ListNumeration, "numeration", "Numeration", "Leave empty for bullets.", func(p *NotePart) *string { return &p.Numeration }),
		partIntro, partPublish,
	}

	twoColumnPartFields = Fields[NotePart]{
		partTitle,
		line("labelHeading", "Left Heading", "Above the dates or terms.", func(p *NotePart) *markup.Text { return &p.LabelHeading }).tagged("head01"),
		line("itemHeading", "Right Heading", "Above the events or definitions.", func(p *NotePart) *markup.Text { return &p.ItemHeading }).tagged("head02"),
		partIntro, partPublish,
	}
)

// PartFields declares the fields of a part of a note.
func PartFields(part PartType, of NoteType) Fields[NotePart] {
	switch {
	case part == PartOrderedList:
		return orderedPartFields
	case part != PartText:
		return twoColumnPartFields
	case of.IsPhrase():
		return Fields[NotePart]{textPartFields[0].tagged(string(of)), partPublish}
	}
	return textPartFields
}

func itemLabel(label, help string) Field[Item] {
	return line("label", label, help, func(i *Item) *markup.Text { return &i.Label }).required()
}

func itemText(label, help string) Field[Item] {
	return passage("text", label, help, func(i *Item) *markup.Text { return &i.Text }).required()
}

var (
	itemPublish = publish("Show this item to researchers.", func(i *Item) *bool { return &i.Unpublished })

	chronologyItemFields = Fields[Item]{
		itemLabel("Date", "When the events happened.").tagged("date"),
		itemText("Events", "Each paragraph is an event on that date.").tagged("event"),
		itemPublish,
	}
	definedItemFields = Fields[Item]{
		itemLabel("Term", "The word or code that is explained.").tagged("label"),
		itemText("Definition", "What the term stands for.").tagged("item"),
		itemPublish,
	}
	orderedItemFields = Fields[Item]{itemText("Item", "One entry of the list.").tagged("item"), itemPublish}
)

// ItemFields declares the fields of an item in a part of a note.
func ItemFields(part PartType) Fields[Item] {
	switch part {
	case PartChronology:
		return chronologyItemFields
	case PartDefinedList:
		return definedItemFields
	default:
		return orderedItemFields
	}
}

// CitationFields declares the fields of an item in a bibliography.
var CitationFields = Fields[Item]{itemText("Citation", "One work, cited in full.").tagged("bibref"), itemPublish}

// IndexEntryFields declares the fields of an IndexEntry.
var IndexEntryFields = Fields[IndexEntry]{
	line("value", "Item Value", "The heading that readers look up.", func(e *IndexEntry) *markup.Text { return &e.Value }).tagged("name").required(),
	choice(ListIndexType, "type", "Item Type", "What the heading names.", func(e *IndexEntry) *string { return &e.Type }).required(),
	line(keyTarget, "Reference", "The component or note that it points to.", func(e *IndexEntry) *string { return &e.Target }),
	line("targetText", "Reference Text", "The words of the link.", func(e *IndexEntry) *markup.Text { return &e.TargetText }).tagged("ref"),
	publish("Show this item to researchers.", func(e *IndexEntry) *bool { return &e.Unpublished }),
}

const keyTarget = "target"
