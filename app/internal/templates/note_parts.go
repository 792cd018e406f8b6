package templates

import (
	"slices"

	"fonds/app/internal/form"
	"fonds/record"
)

type part = record.NotePart

// The keys under which a note and its parts report faults in their lists.
const (
	keyParts = "parts"
	keyItems = "items"
)

var partTypes = []record.Choice{
	{Value: string(record.PartText), Label: "Text"},
	{Value: string(record.PartChronology), Label: "Chronology"},
	{Value: string(record.PartOrderedList), Label: "Ordered List"},
	{Value: string(record.PartDefinedList), Label: "Defined List"},
}

func partName(p *part) string {
	return partTypes[max(0, slices.IndexFunc(partTypes, func(c record.Choice) bool { return c.Value == string(p.Type) }))].Label
}

func isOnePassage(n *note) bool {
	return len(n.Parts) == 0 || len(n.Parts) == 1 && n.Parts[0].Type == record.PartText
}

// parts is the text of a note of some type, with its chronologies and lists among it.
func parts(of record.NoteType) noteBlock {
	byType := func(blocks func(record.Fields[part], *part) []form.Block[part]) form.Block[part] {
		return form.Switch(partName, func(p *part) []form.Block[part] { return blocks(record.PartFields(p.Type, of), p) })
	}
	return &form.Repeat[note, part]{
		Key: keyParts, Noun: "Part", Items: func(n *note) *[]part { return &n.Parts },
		New:     func(*note) part { return part{Type: record.PartText} },
		IsEmpty: func(p *part) bool { return p.Type == record.PartText && p.Content == "" && !p.Unpublished },
		Plain:   func(n *note) bool { return isOnePassage(n) && (len(n.Parts) == 0 || !n.Parts[0].Unpublished) },
		Layout: func(func() *note) form.Layout[part] {
			return form.Layout[part]{Line: byType(partLine), Body: byType(partItems), Details: []form.Block[part]{byType(partDetails)}}
		},
		Check:   func(n *note, p *part) record.Faults { return p.Validate(n.Type) },
		Publish: publishOf(record.PartFields(record.PartText, of)),
	}
}

func partLine(fields record.Fields[part], p *part) []form.Block[part] {
	if p.Type == record.PartText {
		return []form.Block[part]{form.Line(form.Of(fields, "content").Tall(2).Like("Type the note. Enter starts a new paragraph."))}
	}
	title := form.Of(fields, "title").Like(partName(p) + ": its title, if it has one")
	title.Label = partName(p) + " Title"
	return []form.Block[part]{form.Line(title)}
}

func partItems(fields record.Fields[part], p *part) []form.Block[part] {
	if p.Type == record.PartText {
		return nil
	}
	return []form.Block[part]{
		form.Once(func(p *part) bool { return p.Content != "" }, form.Line(form.Of(fields, "content").Tall(1))),
		items(keyItems, "", record.ItemFields(p.Type), func(p *part) *[]record.Item { return &p.Items }),
	}
}

func partDetails(fields record.Fields[part], p *part) []form.Block[part] {
	if p.Type == record.PartText {
		return []form.Block[part]{form.Of(fields, "publish")}
	}
	return []form.Block[part]{form.Grid(3, fields.Without("title", "content")), form.Of(fields, "content").Tall(1)}
}

// items is the grid of a list, chronology or bibliography.
func items[T any](key, title string, fields record.Fields[record.Item], at func(*T) *[]record.Item) form.Block[T] {
	return &form.Repeat[T, record.Item]{
		Key: key, Title: title, Noun: "Item", Items: at, OpenEnded: true,
		IsEmpty: func(item *record.Item) bool { return item.Label == "" && item.Text == "" },
		Layout: func(func() *T) form.Layout[record.Item] {
			var inputs []*form.Input[record.Item]
			for _, f := range fields.Without("publish") {
				inputs = append(inputs, form.In(f).Tall(1))
			}
			inputs[len(inputs)-1].Wide(3.5)
			return form.Layout[record.Item]{Line: form.Line(inputs...)}
		},
		Check:   func(_ *T, item *record.Item) record.Faults { return fields.Check(item) },
		Publish: publishOf(fields),
	}
}

func (m maker) indexEntries() noteBlock {
	type entry = record.IndexEntry
	in := func(key string) *form.Input[entry] { return form.Of(record.IndexEntryFields, key) }
	targets := cached(m.desk, m.draft, func() []record.Choice { return append([]record.Choice{{}}, m.targets()...) })
	return &form.Repeat[note, entry]{
		Key: "entries", Title: "Index Items", Noun: "Index Item", OpenEnded: true,
		Items:   func(n *note) *[]entry { return &n.Entries },
		New:     func(*note) entry { return entry{Type: "name"} },
		IsEmpty: func(e *entry) bool { return e.Value == "" && e.Target == "" && e.TargetText == "" },
		Layout: func(func() *note) form.Layout[entry] {
			target := in("target").Among(func(*entry) []record.Choice { return targets() }).Like("What it points to: type part of a title")
			return form.Layout[entry]{Line: form.Line(in("value"), target), Details: []form.Block[entry]{form.Row(in("type"), in("targetText"), in("publish"))}}
		},
		Caution: func(e *entry) string {
			if !slices.ContainsFunc(targets(), func(c record.Choice) bool { return c.Value == e.Target }) {
				return "Choose a component or note from the list, or leave the reference empty."
			}
			return ""
		},
		Check:   func(_ *note, e *entry) record.Faults { return record.IndexEntryFields.Check(e) },
		Publish: publishOf(record.IndexEntryFields),
	}
}
