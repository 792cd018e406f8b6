package threeway

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"fonds/internal/base/wording"
	"fonds/internal/base/xslices"
	"fonds/internal/diff"
	"fonds/record"
)

func sideName(side Side) string {
	if side == FieldSide {
		return "the field copy"
	}
	return "the archive"
}

func quoted(r record.Record) string { return "“" + r.Label() + "”" }

func named(r record.Record) string { return r.Control().Kind.Noun() + " " + quoted(r) }

func (m *merger) label(id record.ID) string {
	if r := m.find(id); r != nil {
		return r.Label()
	}
	return ""
}

var tokenPattern = regexp.MustCompile(tokenPrefix + `\d+--?\d+`)

// ask has a conflict settled. The topic tells it from others about the same record.
func (m *merger) ask(n *node, topic, problem, archive, field string) Side {
	plain := func(text string) string {
		return tokenPattern.ReplaceAllStringFunc(text, func(token string) string {
			if a := m.anchors[token]; a != nil {
				return a.wanted()
			}
			return token
		})
	}
	r := cmp.Or(n.base, n.main, n.field) // by the name that both sides know, if there is one
	c := Conflict{Key: r.Control().UUID + " " + topic, Kind: r.Control().Kind, Label: r.Label(), Problem: problem, Archive: plain(archive), Field: plain(field)}
	if root := r.Control().RootID; root != 0 {
		c.Within = m.label(root)
	}
	return cmp.Or(m.Settle(c), ArchiveSide)
}

func (m *merger) askAboutField(n *node, number int, d diff.Divergence) Side {
	problem := d.Label + " was changed on both sides."
	switch {
	case n.base == nil:
		problem = "It was added on both sides, and they differ in " + d.Label + "."
	case d.Theirs == "":
		problem = d.Label + " was removed in the archive, and changed in the field copy."
	case d.Mine == "":
		problem = d.Label + " was changed in the archive, and removed in the field copy."
	}
	return m.ask(n, strconv.Itoa(number), problem, cmp.Or(d.Theirs, "Removed."), cmp.Or(d.Mine, "Removed."))
}

func (m *merger) askAboutRepository(n *node) Side {
	return m.ask(n, "repository", "It was moved to a different repository on each side.",
		m.label(n.main.Control().RepositoryID), m.label(n.field.Control().RepositoryID))
}

// place says where one side has a component.
func (m *merger) place(n *node, side Side) string {
	records, order := m.Main, m.mainOrder
	if side == FieldSide {
		records, order = m.Field, m.fieldOrder
	}
	parent := n.on(side).Control().ParentID
	if at := slices.Index(order[parent], n.id); at > 0 {
		return "into " + quoted(records[parent]) + ", after " + quoted(records[order[parent][at-1]])
	}
	return "to the top of " + quoted(records[parent])
}

func (m *merger) askAboutMove(n *node) Side {
	return m.ask(n, "move", "It was moved to a different place on each side.",
		"Moved "+m.place(n, ArchiveSide)+".", "Moved "+m.place(n, FieldSide)+".")
}

func (m *merger) moveLines(moved []*node, side Side) []string {
	return xslices.Map(moved, func(n *node) string { return "Moved " + quoted(n.on(side)) + " " + m.place(n, side) + "." })
}

func (m *merger) askAboutCycle(mainMoves, fieldMoves []*node) Side {
	return m.ask(fieldMoves[0], "cycle", "The moves on the two sides would put it inside itself.",
		brief(m.moveLines(mainMoves, ArchiveSide)), brief(m.moveLines(fieldMoves, FieldSide)))
}

func (m *merger) askAboutDeletion(d *deletion) Side {
	n, side := d.members[0], other(d.side)
	deleted := "Deleted."
	if count := len(d.members) - 1; count > 0 {
		deleted = "Deleted, with " + wording.Count(count, "component") + "."
	}
	var verbs []string
	lines := m.editLines(d.edited, side)
	did := func(verb string, to []*node) {
		if len(to) > 0 {
			verbs = append(verbs, verb)
		}
	}
	did("edited", d.edited)
	did("rearranged", d.moved)
	did("added to", d.arrived)
	did("linked to", d.linked)
	lines = append(lines, m.moveLines(d.moved, side)...)
	for _, child := range d.arrived {
		verb := "Added "
		if child.base != nil {
			verb = "Moved "
		}
		lines = append(lines, verb+quoted(child.merged)+" under "+quoted(m.nodes[child.parent].merged)+".")
	}
	for _, user := range d.linked {
		lines = append(lines, "The "+named(user.merged)+" links to it.")
	}
	problem := "It was deleted in " + sideName(d.side) + ", and " + strings.Join(verbs, " and ") + " in " + sideName(side) + "."
	if d.side == FieldSide {
		return m.ask(n, "deletion", problem, brief(lines), deleted)
	}
	return m.ask(n, "deletion", problem, deleted, brief(lines))
}

func (m *merger) editLines(edited []*node, side Side) (lines []string) {
	for _, n := range edited {
		entry := "Edited " + quoted(n.base) + "."
		for _, d := range diff.Compare(n.base.Record, n.on(side).Record) {
			entry += "\n" + d.Label + ": " + cmp.Or(d.After, "removed")
		}
		lines = append(lines, entry)
	}
	return lines
}

// brief joins lines, and counts those that would be too many to read.
func brief(lines []string) string {
	const most = 25
	if len(lines) > most {
		lines = append(lines[:most:most], "And "+wording.Count(len(lines)-most, "more change")+".")
	}
	return strings.Join(lines, "\n")
}
