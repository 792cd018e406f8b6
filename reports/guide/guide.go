// Package guide is a finding aid for reading on a screen, a unit at a time. It says
// what the PDF and the web page say, and what a researcher needs to ask for material.
package guide

import (
	"cmp"
	"slices"

	"fonds/internal/base/collation"
	"fonds/record"
	"fonds/reports/internal/outline"
)

// Guide is the finding aid of one collection.
type Guide struct {
	Root       *Unit
	Repository *record.Repository
	// Credits are the lines of the title page: the finding aid's own title, its author and so on.
	Credits  []Text
	Sections []Section

	units   map[record.ID]*Unit
	anchors map[string]*Unit
	boxes   *outline.Inventory
}

// Section is a titled part of the description of the whole collection.
type Section struct {
	Anchor      string
	Title       Text
	Blocks      []Block
	Subsections []Section
	// ListsContents is set on the section in which the components belong.
	ListsContents bool
}

// Unit is the collection or one of its components.
type Unit struct {
	Record *record.Object
	// Title has a component's number and dates too.
	Title Text
	// Details is all else that is said of a component, but for its containers and Conditions.
	Details  []Block
	Parent   *Unit
	Children []*Unit
}

// New makes the guide to a resource or digital object of a published copy. The repository may be nil.
func New(view *record.Object, repository *record.Repository) *Guide {
	aid := outline.New(withoutConditions(view), repository, false)
	g := &Guide{
		Root: &Unit{Record: view, Title: Title(view)}, Repository: repository,
		units: map[record.ID]*Unit{}, anchors: map[string]*Unit{}, boxes: outline.NewInventory(view),
	}
	if collation.Fold(aid.Title.String()) == collation.Fold(aid.Name) {
		aid.Title = nil
	}
	g.Credits = append([]Text{Join(": ", aid.Title, aid.Subtitle)}, aid.Credits...)
	g.index(g.Root)
	g.Sections = g.sections(aid.Sections)
	if files := outline.Files(view); len(files) > 0 {
		g.Sections = append(g.Sections, Section{Anchor: "digital files", Title: Plain("Digital Files"), Blocks: files})
	}
	return g
}

// withoutConditions removes the components' access and use notes, which Conditions shows. Links to them go to the component instead.
func withoutConditions(view *record.Object) *record.Object {
	rest, moved := view.CloneTree(), map[string]string{}
	for o := range rest.All() {
		o.Notes = slices.DeleteFunc(o.Notes, func(n record.Note) bool {
			isCondition := o != rest && slices.ContainsFunc(conditionNotes, func(c conditionNote) bool { return c.kind == n.Type })
			if isCondition {
				moved[n.PersistentID] = o.PersistentID
			}
			return isCondition
		})
	}
	delete(moved, "")
	if len(moved) > 0 {
		for o := range rest.All() {
			o.Retarget(func(id string) string { return cmp.Or(moved[id], id) })
		}
	}
	return rest
}

func (g *Guide) sections(from []outline.Section) []Section {
	sections := make([]Section, len(from))
	for i, s := range from {
		sections[i] = Section{s.Anchor, s.Title, s.Blocks, g.sections(s.Subsections), len(s.Components) > 0}
		g.addChildren(g.Root, s.Components)
	}
	return sections
}

func (g *Guide) addChildren(parent *Unit, components []outline.Component) {
	for i, c := range components {
		u := &Unit{Record: parent.Record.Children[i], Title: withoutBadge(c.Title), Details: c.Details, Parent: parent}
		u.Details = append(u.Details, outline.Files(u.Record)...)
		parent.Children, g.anchors[c.Anchor] = append(parent.Children, u), u
		g.index(u)
		g.addChildren(u, c.Children)
	}
}

func withoutBadge(title Text) Text {
	if last := len(title) - 1; last > 0 && title[last].Style&Badge != 0 {
		return slices.Clip(title[:last-1]) // and the space before it
	}
	return title
}

func (g *Guide) index(u *Unit) {
	g.units[u.Record.ID] = u
	EachText(append(Paragraphs(u.Title), u.Details...), func(text Text) {
		for _, span := range text {
			g.anchors[span.Anchor] = u
		}
	})
}

// Unit finds the unit for a record, or returns nil.
func (g *Guide) Unit(id record.ID) *Unit { return g.units[id] }

// Anchored returns the unit in whose description a link's anchor stands.
func (g *Guide) Anchored(anchor string) *Unit {
	if u := g.anchors[anchor]; u != nil && anchor != "" {
		return u
	}
	return g.Root
}

// Dates writes all the dates of an object on one line.
func Dates(o *record.Object) string { return outline.Dates(o) }

// Title is the title of an object in its styles, with no links, or else its label.
func Title(o *record.Object) Text {
	if title := outline.Phrase(o.Title); !title.IsBlank() {
		return title
	}
	return Plain(o.Label())
}

// Lineage lists the units from the collection down to this one.
func (u *Unit) Lineage() []*Unit {
	if u == nil {
		return nil
	}
	return append(u.Parent.Lineage(), u)
}

// Closure is the unit's own together with that of each unit that it is part of.
func (u *Unit) Closure() record.Closure {
	if u == nil {
		return record.Closure{}
	}
	return u.Parent.Closure().With(u.Record.Closure())
}

// Restricted reports whether the unit, or any that it is part of, is marked as restricted.
func (u *Unit) Restricted() bool { return u.Closure().Restricted }

// Condition is what one unit says about access to, or use of, all that is in it.
type Condition struct {
	From   *Unit
	Label  string
	Blocks []Block
}

type conditionNote struct {
	kind  record.NoteType
	label string
}

var conditionNotes = []conditionNote{{record.NoteAccess, "Access"}, {record.NoteUse, "Use"}}

// Conditions lists the restrictions that bear on a unit: its own, and then those of each unit above it.
func (u *Unit) Conditions() []Condition {
	var all []Condition
	for ; u != nil; u = u.Parent {
		explained := false
		for _, c := range conditionNotes {
			if blocks := u.notes(c.kind); len(blocks) > 0 {
				all, explained = append(all, Condition{u, c.label, blocks}), explained || c.kind == record.NoteAccess
			}
		}
		if u.Record.Restricted && !explained {
			all = append(all, Condition{u, "Access", Paragraphs(Plain("Restrictions apply. Ask a member of staff."))})
		}
	}
	return all
}

func (u *Unit) notes(kind record.NoteType) (blocks []Block) {
	for i := range u.Record.Notes {
		if note := &u.Record.Notes[i]; note.Type == kind {
			blocks = append(blocks, outline.NoteBody(note)...)
		}
	}
	return blocks
}

// places are the instances that say which boxes the unit is in: its own or, failing those, the nearest above it.
func (u *Unit) places() []record.Instance {
	for ; u != nil; u = u.Parent {
		own := slices.DeleteFunc(slices.Clone(u.Record.Instances), func(i record.Instance) bool { return i.Container.To == nil })
		if len(own) > 0 {
			return own
		}
	}
	return nil
}

// Boxes lists the boxes of the unit and of all that is in it, in natural order.
func (u *Unit) Boxes() []*record.Container {
	boxes := outline.Containers(u.Record)
	if len(boxes) == 0 {
		boxes = outline.Containers(&record.Object{Instances: u.places()})
	}
	return boxes
}
