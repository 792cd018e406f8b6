package bulk

import (
	"cmp"
	"slices"
	"strings"

	"fonds/internal/usual"
	"fonds/record"
	"fonds/store/internal/numbering"
	"fonds/store/internal/outline"
)

// FillLevels gives each resource and component that has no level the one that its place suggests.
func FillLevels() Bulk {
	return Bulk{name: "Fill In Levels", plan: func(p *Planner, root *outline.Node, chosen []*outline.Node) error {
		guess := levelGuesser{levels: p.Levels(root.ID), ofSiblings: map[likeness]usual.Level{}}
		lacking := slices.DeleteFunc(slices.Clone(chosen), func(n *outline.Node) bool {
			level, hasField := guess.levels[n.ID]
			return !hasField || level.Level != ""
		})
		return p.walkObjects(lacking, func(n *outline.Node, o *record.Object) error {
			level := guess.of(n, inOneFolder(o))
			return p.revise(n, o, func(r record.Record, offer func(Line) bool) {
				draft, _ := r.(*record.Object)
				if offer(Line{Field: "Level", After: (&record.Object{Level: level.Level, OtherLevel: level.Other}).LevelLabel()}) {
					level.GiveTo(draft)
				}
			})
		})
	}}
}

func inOneFolder(o *record.Object) bool {
	if len(o.Instances) != 1 {
		return false
	}
	folder, isNumber := numbering.Parse(o.Instances[0].Child.Indicator)
	return isNumber && folder.Low == folder.High
}

// likeness groups the children of a parent into those that hold others and those that do not.
type likeness struct {
	parent *outline.Node
	branch bool
}

func likenessOf(n *outline.Node) likeness { return likeness{n.Parent, len(n.Children) > 0} }

// levelGuesser works down one hierarchy, so that what it gives a parent bears on its children.
type levelGuesser struct {
	levels map[record.ID]usual.Level
	// ofSiblings has the level that most of a group had before any was guessed.
	ofSiblings map[likeness]usual.Level
}

func (g levelGuesser) of(n *outline.Node, inOneFolder bool) usual.Level {
	if known := g.levels[n.ID]; known.Level != "" {
		return known
	}
	level := usual.Level{Level: record.LevelCollection}
	if n.Parent != nil {
		level = cmp.Or(g.like(n), usual.LevelByPlace(g.of(n.Parent, false).Level, n.Parent.Parent == nil, len(n.Children) > 0 && !inOneFolder))
	}
	g.levels[n.ID] = level
	return level
}

func (g levelGuesser) like(n *outline.Node) usual.Level {
	group := likenessOf(n)
	level, known := g.ofSiblings[group]
	if !known {
		level = usual.CommonestLevel(n.Parent.Children, func(sibling *outline.Node) usual.Level {
			level := g.levels[sibling.ID]
			if likenessOf(sibling) != group || level.Level == "" {
				return usual.Level{}
			}
			return usual.LevelOf(&record.Object{Level: level.Level, OtherLevel: level.Other})
		})
		g.ofSiblings[group] = level
	}
	return level
}

// FillLanguage gives a language to the resources that have none.
func FillLanguage(code string) Bulk {
	field := record.ObjectFields(record.KindResource).Only("language")
	if faults := field.Check(&record.Object{Language: code}); len(faults) > 0 {
		return Bulk{err: faults}
	}
	return reviseObjects("Fill In the Language", func(o *record.Object, offer func(Line) bool) {
		if o.Kind == record.KindResource && o.Language == "" && offer(languageLine(o, field[0].Show(code))) {
			o.Language = code
		}
	})
}

// languageLine begins unticked where a note may name another language.
func languageLine(o *record.Object, language string) Line {
	line := Line{Field: "Language", After: language}
	for _, note := range o.Notes {
		if words := note.Plain(); note.Type == record.NoteLanguage && !strings.Contains(strings.ToLower(words), strings.ToLower(language)) {
			line.Skip, line.Remark = true, "Its note on language says: "+words
		}
	}
	return line
}
