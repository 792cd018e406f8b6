package templates

import (
	"fmt"
	"slices"

	"fonds/app/internal/form"
	"fonds/record"
	"fonds/record/markup"
)

type (
	note      = record.Note
	noteBlock = form.Block[record.Note]
)

func (m maker) notes(kind record.Kind) objectBlock {
	return &form.Sublist[object, note]{
		Key: record.SectionNotes, Title: "Notes", Noun: "Note", Empty: "No notes. Add one, such as Scope and Contents.", Most: 18, Width: 960,
		Items: func(o *object) *[]note { return &o.Notes },
		Columns: []form.Column[note]{
			{Title: "Type", Weight: 2.4, Text: func(n *note) string { return n.Type.Label() }},
			{Title: "Publish", Weight: 0.8, Text: func(n *note) string { return map[bool]string{false: "Yes", true: "No"}[n.Unpublished] }},
			{Title: "Label", Weight: 1.8, Text: func(n *note) string { return n.Label.Plain() }},
			{Title: "Content", Weight: 3, Text: opening},
		},
		Adders: form.Adds(func(*object) note { return note{} }),
		Form:   func(*object) []noteBlock { return m.noteForm(kind) },
		Start:  func(n *note) string { return map[bool]string{true: "parts"}[n.Type != ""] },
		Check:  selfChecked[object, note],
		Stamps: func(n *note) record.Stamps { return n.Stamps },
	}
}

// opening is the start of a note, without the cost of reading a long one to its end.
func opening(n *note) string {
	if len(n.Parts) > 0 && len(n.Parts[0].Content) > 1000 {
		return n.Parts[0].Content[:1000].Plain()
	}
	return n.Plain()
}

// isSimple reports whether a note can be shown as one passage, with nothing about it hidden.
func isSimple(n *note) bool {
	return !n.IsMultiPart() && (len(n.Parts) == 0 || !n.Parts[0].Unpublished)
}

func (m maker) noteForm(kind record.Kind) []noteBlock {
	in := func(key string) *form.Input[note] { return form.Of(record.NoteFields, key) }
	var types []record.Choice
	for _, t := range record.NoteTypes(kind) {
		types = append(types, record.Choice{Value: string(t), Label: t.Label()})
	}
	multiPart := form.Flag("Multi-Part", "For chronologies and lists.", func(n *note) *bool { return &n.MultiPart })
	multiPart.Get = func(n *note) string { return map[bool]string{true: record.Yes}[n.IsMultiPart()] }
	multiPart.If(func(n *note) bool {
		oneText := len(n.Parts) == 0 || len(n.Parts) == 1 && n.Parts[0].Type == record.PartText
		return oneText && (n.MultiPart || n.Type.AllowsParts())
	})
	hasCitations := func(n *note) bool { return n.Type == record.NoteBibliography || len(n.Citations) > 0 }
	hasEntries := func(n *note) bool { return n.Type == record.NoteIndex || len(n.Entries) > 0 }
	contentField := func(n *note) record.Field[record.NotePart] { return record.PartFields(record.PartText, n.Type)[0] }
	return []noteBlock{
		form.Row(in("type").Among(func(*note) []record.Choice { return types }).Wide(1.2), in("label")),
		form.Switch(
			func(n *note) string {
				return fmt.Sprint(isSimple(n), contentField(n).Element, hasCitations(n) || hasEntries(n))
			},
			func(n *note) []noteBlock {
				switch {
				case !isSimple(n):
					return []noteBlock{parts()}
				case hasCitations(n) || hasEntries(n):
					return []noteBlock{content(contentField(n).Spec).Tall(3)}
				}
				whole := contentField(n).Spec
				whole.Required = true
				return []noteBlock{content(whole).Tall(16)}
			}),
		form.When(hasCitations, items("citations", "Bibliography Items", record.CitationFields, func(n *note) *[]record.Item { return &n.Citations })),
		form.When(hasEntries, m.indexEntries()),
		form.Row(in("publish"), multiPart, in("persistentID")),
	}
}

// content edits the one part of a simple note.
func content(spec record.Spec) *form.Input[note] {
	spec.Key = "parts"
	return form.In(record.Field[note]{
		Spec: spec,
		Get: func(n *note) string {
			if len(n.Parts) == 0 {
				return ""
			}
			return string(n.Parts[0].Content)
		},
		Set: func(n *note, text string) {
			n.Parts = nil
			if text != "" {
				n.Parts = []record.NotePart{{Type: record.PartText, Content: markup.Text(text)}}
			}
		},
	})
}

var partNames = []record.Choice{
	{Value: string(record.PartText), Label: "Text"},
	{Value: string(record.PartChronology), Label: "Chronology"},
	{Value: string(record.PartOrderedList), Label: "Ordered List"},
	{Value: string(record.PartDefinedList), Label: "Defined List"},
}

func parts() noteBlock {
	type part = record.NotePart
	name := func(p *part) string {
		return partNames[max(0, slices.IndexFunc(partNames, func(c record.Choice) bool { return c.Value == string(p.Type) }))].Label
	}
	return &form.Sublist[note, part]{
		Key: "parts", Title: "Parts", Noun: "Part", Empty: "No parts. Add text, a chronology or a list.", Most: 10, Width: 900,
		Items: func(n *note) *[]part { return &n.Parts },
		Columns: []form.Column[part]{
			{Title: "Part Type", Weight: 1, Text: name},
			{Title: "Content", Weight: 5, Text: func(p *part) string { return opening(&note{Parts: []part{*p}}) }},
		},
		Adders: func(*note) (adders []form.Adder[note, part]) {
			for _, c := range partNames {
				adders = append(adders, form.Adder[note, part]{Label: c.Label, New: func(*note) part { return part{Type: record.PartType(c.Value)} }})
			}
			return adders
		},
		Form: func(n *note) []form.Block[part] {
			return []form.Block[part]{form.Switch(name, func(p *part) []form.Block[part] {
				fields := record.PartFields(p.Type, n.Type)
				if p.Type == record.PartText {
					return []form.Block[part]{form.Of(fields, "content").Tall(16), form.Of(fields, "publish")}
				}
				short := fields.Without("content", "publish")
				return []form.Block[part]{
					form.Grid(len(short), short), form.Of(fields, "content").Tall(2),
					items("items", name(p)+" Items", record.ItemFields(p.Type), func(p *part) *[]record.Item { return &p.Items }),
					form.Of(fields, "publish"),
				}
			})}
		},
		Check:  func(n *note, p *part) record.Faults { return p.Validate(n.Type) },
		Hidden: func(p *part) bool { return p.Unpublished },
		Tidy:   func(n *note) { n.MultiPart = true },
	}
}

// items lists the items of a list, chronology or bibliography.
func items[T any](key, title string, fields record.Fields[record.Item], at func(*T) *[]record.Item) form.Block[T] {
	shown := columns(fields, 1)
	if len(fields.Without("publish")) == 2 {
		shown = columns(fields, 1, 3)
	}
	return &form.Sublist[T, record.Item]{
		Key: key, Title: title, Required: true, Noun: "Item", Empty: "No items yet.", Most: 8, Items: at, Columns: shown,
		Adders: form.Adds(func(*T) record.Item { return record.Item{} }),
		Form:   func(*T) []form.Block[record.Item] { return []form.Block[record.Item]{form.Grid(1, fields)} },
		Check:  func(_ *T, item *record.Item) record.Faults { return fields.Check(item) },
		Hidden: func(item *record.Item) bool { return item.Unpublished },
	}
}

func (m maker) indexEntries() noteBlock {
	type entry = record.IndexEntry
	in := func(key string) *form.Input[entry] { return form.Of(record.IndexEntryFields, key) }
	var targets []record.Choice
	return &form.Sublist[note, entry]{
		Key: "entries", Title: "Index Items", Required: true, Noun: "Index Item", Empty: "No items yet.", Most: 8,
		Items:   func(n *note) *[]entry { return &n.Entries },
		Columns: columns(record.IndexEntryFields, 2.5, 1.2, 1, 2),
		Adders:  form.Adds(func(*note) entry { return entry{Type: "name"} }),
		Form: func(*note) []form.Block[entry] {
			targets = append([]record.Choice{{Label: ""}}, m.targets()...)
			target := in("target").Among(func(*entry) []record.Choice { return targets })
			target.Help = "Type part of a title to find the component or note that it points to."
			return []form.Block[entry]{form.Row(in("value").Wide(2), in("type")), target, in("targetText"), in("publish")}
		},
		Check: func(_ *note, e *entry) record.Faults {
			faults := record.IndexEntryFields.Check(e)
			if !slices.ContainsFunc(targets, func(c record.Choice) bool { return c.Value == e.Target }) {
				faults = append(faults, record.Fault{Field: "target", Message: "Choose a component or note from the list, or leave this empty."})
			}
			return faults
		},
		Hidden: func(e *entry) bool { return e.Unpublished },
	}
}
