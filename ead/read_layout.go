package ead

import (
	"slices"
	"strings"

	"fonds/ead/internal/ead3"
	"fonds/internal/base/xslices"
	"fonds/record"
	"fonds/record/markup"
)

// layout collects the headings that divide a description and belong to no field. They become imported markup.
// A heading that covers only some notes or terms lists the names of their elements in its altrender.
type layout struct {
	headings   []heading
	noteGroups []noteGroup
	termGroups []termGroup
	columns    []node // the distinct rows of <thead>
	depth      int    // of the <controlaccess> being read
}

type heading struct {
	place string
	heads []node
	over  []string
}

// noteGroup is a <descgrp>, whose notes are those from first up to end.
type noteGroup struct {
	head       node
	first, end int
}

// termGroup is a <controlaccess>, with the elements of the terms directly in it.
type termGroup struct {
	heads     []node
	terms     []string
	outermost bool
}

// overNoTerms stands in for the elements under a heading that has no terms. Such a group is exported with an empty paragraph.
const overNoTerms = "p"

// keepHeading holds on to a <head>. Headings that an export could not tell apart become one.
func (u *unitReader) keepHeading(place string, head node, over []string) {
	if head.IsEmpty() {
		return
	}
	merged := heading{place: place}
	u.layout.headings = slices.DeleteFunc(u.layout.headings, func(h heading) bool {
		same := h.place == place && (len(h.over)+len(over) == 0 || slices.ContainsFunc(h.over, func(name string) bool { return slices.Contains(over, name) }))
		if same {
			merged.heads, merged.over = append(merged.heads, h.heads...), append(merged.over, h.over...)
		}
		return same
	})
	merged.heads, merged.over = distinct(append(merged.heads, head)), append(merged.over, over...)
	slices.Sort(merged.over)
	merged.over = slices.Compact(merged.over)
	u.layout.headings = append(u.layout.headings, merged)
}

// joinHeads makes one <head> of several, with the separator in place of any colon between them.
func joinHeads(separator string, heads ...node) node {
	heads = slices.DeleteFunc(slices.Clone(heads), node.IsEmpty)
	for i := range len(heads) - 1 {
		content := slices.Clone(heads[i].Children)
		if last := len(content) - 1; last >= 0 {
			content[last].Text = strings.TrimRight(content[last].Text, ": \t\r\n")
		}
		heads[i].Children = content
	}
	return element("head", ead3.Join(text(separator), heads...)...)
}

func (u *unitReader) keepColumnHeadings(thead node) {
	for _, valid := range u.fit(markup.Anywhere, []node{thead}) {
		if valid.Name != "thead" {
			valid = element("thead", element("row", element("entry", u.fit("entry", []node{valid})...)))
		}
		u.layout.columns = distinct(append(u.layout.columns, slices.DeleteFunc(valid.Content(), node.IsEmpty)...))
	}
}

// addNoteGroup records a heading over the notes from index first on. If there are none, the heading becomes a note.
func (u *unitReader) addNoteGroup(head node, first int) {
	if end := len(u.object.Notes); end > first {
		u.layout.noteGroups = append(u.layout.noteGroups, noteGroup{head, first, end})
	} else {
		u.generalNote(head)
	}
}

func (u *unitReader) finishLayout() {
	if len(u.layout.columns) > 0 && len(u.object.Children) == 0 { // With no components, an export has no place for column headings.
		u.generalNote(element("p", u.layout.columns...))
		u.layout.columns = nil
	}
	u.keepTermGroups()
	u.keepNoteGroups()
	for _, h := range u.layout.headings {
		u.readAndSalvage(element("did", h.heads...), func(node) {
			head := oneHead(h.heads)
			if content := u.fit("head", head.Children); len(content) > 0 {
				marked := element("head", content...).With("altrender", strings.Join(h.over, " "))
				u.addImported(h.place, "head", markup.Format([]node{marked}), head.IsInternal())
			}
		})
	}
	if len(u.layout.columns) > 0 {
		u.addImported("dsc", "thead", markup.Format([]node{element("thead", u.layout.columns...)}), false)
	}
}

// keepTermGroups gives the head of a sole <controlaccess> to all the terms, and that of any other to the terms in it.
func (u *unitReader) keepTermGroups() {
	outermost := len(xslices.Filter(u.layout.termGroups, func(g termGroup) bool { return g.outermost }))
	for _, g := range u.layout.termGroups {
		if g.outermost && (outermost == 1 || len(g.terms) == 0) {
			g.terms = nil
		} else if len(g.terms) == 0 {
			g.terms = []string{overNoTerms}
		}
		for _, head := range g.heads {
			u.keepHeading("controlaccess", head, g.terms)
		}
	}
}

// keepNoteGroups ties each heading to the types of note that occur only in its group. Inner groups go first.
// A group with no such type, like an appendix of general notes, passes its heading to its first note.
func (u *unitReader) keepNoteGroups() {
	notes := u.object.Notes
	claimed := []string{string(record.NoteGeneral), string(record.NoteIndex), string(record.NoteBibliography)}
	for _, g := range u.layout.noteGroups {
		var over []string
		for _, note := range notes[g.first:g.end] {
			alike := func(other record.Note) bool { return other.Type == note.Type }
			if kind := string(note.Type); !note.Type.IsPhrase() && !slices.Contains(claimed, kind) &&
				!slices.ContainsFunc(notes[:g.first], alike) && !slices.ContainsFunc(notes[g.end:], alike) {
				over, claimed = append(over, kind), append(claimed, kind)
			}
		}
		if len(over) > 0 {
			u.keepHeading("descgrp", g.head, over)
			continue
		}
		first := &notes[g.first]
		if first.Type.IsPhrase() || hasInternal(g.head) != first.Unpublished {
			u.generalNote(g.head)
			notes = u.object.Notes
			continue
		}
		u.readAndSalvage(g.head, func(head node) {
			own := element("head", first.Label.Nodes()...)
			first.Label = u.line("head", joinHeads(": ", distinct([]node{element("head", head.Children...), own})...).Children)
		})
	}
}
