package templates

import (
	"slices"
	"strings"

	"fonds/app/internal/control"
	"fonds/app/internal/form"
	"fonds/internal/base/collation"
	"fonds/internal/base/xslices"
	"fonds/record"
	"fonds/record/markup"
)

type (
	note      = record.Note
	noteBlock = form.Block[record.Note]
)

// notes is the page of the notes of a kind of record, each in full. offer gives notes that are ready to add.
func notes[T any](m maker, kind record.Kind, items func(*T) *[]note, offer func(*T) []note) *form.Repeat[T, note] {
	list := &form.Repeat[T, note]{
		Key: record.SectionNotes, Title: "Notes", Noun: "Note", Items: items, Gap: control.Wide,
		Layout:  func(func() *T) form.Layout[note] { return m.noteLayout(kind) },
		Check:   selfChecked[T, note],
		Publish: publishOf(record.NoteFields),
		Stamps:  func(n *note) record.Stamps { return n.Stamps },
	}
	for _, c := range partTypes {
		list.Actions = append(list.Actions, form.Action[note]{
			Label: "Add " + c.Label, When: func(n *note) bool { return n.Type.AllowsParts() }, Then: newestPart,
			Do: func(n *note, changed func()) {
				n.Parts = append(n.Parts, part{Type: record.PartType(c.Value)})
				changed()
			},
		})
	}
	starter := form.In(record.Field[T]{
		Spec: record.Spec{Key: "newNote", Label: "New Note"},
		Get:  func(*T) string { return "" },
		Set:  func(*T, string) {},
	}).Like("Add a note: type its kind, such as scope, biography or chronology")
	starter.OffersAll = true
	starter.Suggest = func(owner *T, words string) (offered []form.Suggestion[T]) {
		all := slices.Concat(readyNotes(list, offer(owner)), emptyNotes(list, kind), newParts(list, *items(owner)))
		fitting := form.Matching(all, words, func(o noteOffer) string { return collation.Fold(o.label + " " + o.alsoCalled) })
		isLikely := words != ""
		if len(fitting) == 0 {
			// One word is more often a misspelt kind than the start of a note.
			fitting, isLikely = begunNotes(list, kind, words), strings.Contains(words, " ")
		}
		for _, o := range fitting {
			offered = append(offered, form.Suggestion[T]{Label: o.label, Detail: o.detail, Likely: isLikely, Apply: func(_ *T, changed func()) {
				changed()
				o.take()
			}})
		}
		return offered
	}
	list.Starter = form.Line(starter)
	return list
}

// noteOffer is one thing that can be added to the notes.
type noteOffer struct {
	label, detail string
	// alsoCalled are other words that find it.
	alsoCalled string
	take       func()
}

var otherNoteNames = map[record.NoteType]string{
	record.NoteBiography: "biography history", record.NoteAccess: "restrictions", record.NoteUse: "copyright",
	record.NoteCustodialHistory: "provenance", record.NoteAcquisition: "donor",
}

func emptyNotes[T any](list *form.Repeat[T, note], kind record.Kind) (offers []noteOffer) {
	for _, t := range record.NoteTypes(kind) {
		offers = append(offers, noteOffer{label: t.Label(), alsoCalled: otherNoteNames[t], take: func() { list.Add(note{Type: t}) }})
	}
	return offers
}

// begunNotes offers to make a note of words that were typed in place of its kind.
func begunNotes[T any](list *form.Repeat[T, note], kind record.Kind, words string) (offers []noteOffer) {
	for _, t := range []record.NoteType{record.NoteScope, record.NoteSummary, record.NoteGeneral} {
		if slices.Contains(record.NoteTypes(kind), t) {
			begun := note{Type: t, Parts: []part{{Type: record.PartText, Content: markup.Literal(words)}}}
			offers = append(offers, noteOffer{label: t.Label(), detail: "with these words", take: func() { list.Add(begun) }})
		}
	}
	return offers
}

func readyNotes[T any](list *form.Repeat[T, note], ready []note) (offers []noteOffer) {
	if len(ready) > 1 {
		offers = append(offers, noteOffer{label: "All Standard Notes", take: func() { list.Add(ready...) }})
	}
	for _, n := range ready {
		offers = append(offers, noteOffer{label: n.Heading(), detail: "standard wording", alsoCalled: "all standard " + otherNoteNames[n.Type], take: func() { list.Add(n) }})
	}
	return offers
}

// newParts offers a chronology or list in each note that can have one, the last note first.
func newParts[T any](list *form.Repeat[T, note], all []note) (offers []noteOffer) {
	for i, n := range slices.Backward(all) {
		for _, c := range partTypes[1:] {
			if !n.Type.AllowsParts() {
				continue
			}
			offers = append(offers, noteOffer{label: c.Label, detail: "in " + n.Heading(), take: func() {
				changed := slices.Clone(all)
				changed[i].Parts = append(slices.Clone(n.Parts), part{Type: record.PartType(c.Value)})
				list.Replace(changed, "Add "+c.Label, i, newestPart(&changed[i]))
			}})
		}
	}
	if len(offers) == 0 {
		offers = append(offers, noteOffer{label: "Chronology", detail: "in a new " + record.NoteBiography.Label() + " note", take: func() {
			added := note{Type: record.NoteBiography, Parts: []part{{Type: record.PartChronology}}}
			list.Replace(append(slices.Clone(all), added), "Add Note", len(all), newestPart(&added))
		}})
	}
	return offers
}

// newestPart is the key of the field in which the last part of a note is begun.
func newestPart(n *note) string {
	last := len(n.Parts) - 1
	if n.Parts[last].Type == record.PartText {
		return form.ItemKey(keyParts, last, "")
	}
	return form.ItemKey(keyParts, last, form.ItemKey(keyItems, 0, ""))
}

func (m maker) noteLayout(kind record.Kind) form.Layout[note] {
	in := func(key string) *form.Input[note] { return form.Of(record.NoteFields, key) }
	types := xslices.Map(record.NoteTypes(kind), func(t record.NoteType) record.Choice { return record.Choice{Value: string(t), Label: t.Label()} })
	multiPart := form.Flag("Multi-Part", "Set by adding a chronology or list.", func(n *note) *bool { return &n.MultiPart })
	multiPart.Get = func(n *note) string { return map[bool]string{true: record.Yes}[n.IsMultiPart()] }
	multiPart.If(func(n *note) bool { return isOnePassage(n) && (n.MultiPart || n.Type.AllowsParts()) })
	hasCitations := func(n *note) bool { return n.Type == record.NoteBibliography || len(n.Citations) > 0 }
	hasEntries := func(n *note) bool { return n.Type == record.NoteIndex || len(n.Entries) > 0 }
	// Only these types of note have fields of their own for a passage.
	passageType := func(n *note) string {
		if n.Type.IsPhrase() {
			return string(n.Type)
		}
		return ""
	}
	return form.Layout[note]{
		Line: form.Heading(noteHeading),
		Body: form.Stack(
			form.Switch(passageType, func(n *note) []noteBlock { return []noteBlock{parts(n.Type)} }),
			form.When(hasCitations, items("citations", "Citations", record.CitationFields, func(n *note) *[]record.Item { return &n.Citations })),
			form.When(hasEntries, m.indexEntries()),
		),
		Details: []noteBlock{
			form.Row(in("type").Among(func(*note) []record.Choice { return types }), in("label")),
			form.Row(in("publish"), multiPart, in("persistentID")),
		},
	}
}

// noteHeading is the note's label, with its type if that says something else.
func noteHeading(n *note) string {
	if strings.EqualFold(n.Heading(), n.Type.Label()) {
		return n.Heading()
	}
	return n.Heading() + "  (" + n.Type.Label() + ")"
}

// standardNotes offers those of the repository's standard notes whose type an object lacks.
func (m maker) standardNotes(o *object) []note {
	title, identifier := o.Title, o.Identifier
	if o.Kind.IsComponent() {
		top, err := m.desk.Archive.Get(o.RootID)
		if root, ok := top.(*object); ok && err == nil {
			title, identifier = root.Title, root.Identifier
		}
	}
	return slices.DeleteFunc(m.repository.NotesFor(title, identifier), func(standard note) bool {
		has := slices.ContainsFunc(o.Notes, func(n note) bool { return n.Type == standard.Type })
		return has || !slices.Contains(record.NoteTypes(o.Kind), standard.Type)
	})
}
