// Package hidden follows the unpublished parts of an archival object from one
// version of it to the next. It works on records in memory, and touches no file.
package hidden

import (
	"cmp"
	"slices"
	"strings"

	"fonds/internal/base/xslices"
	"fonds/record"
	"fonds/record/markup"
	"fonds/store/internal/alike"
)

// part is a sub-record that has a Publish flag.
type part struct {
	// name is the same for two versions of a part, if it is not "". Otherwise its words must be.
	name, words string
	unpublished *bool
}

// list is one of an object's lists of such sub-records.
type list struct {
	parts func(*record.Object) []part
	// carry appends one of from's parts to those of to. It is nil for what is inside a note.
	carry func(to, from *record.Object, index int)
	// isProse says that a part is still the same one after some of its words have changed.
	isProse bool
}

func listOf[T any](at func(*record.Object) *[]T, describe func(*T) part) list {
	return list{
		parts: func(o *record.Object) []part { return describeEach(*at(o), describe) },
		carry: func(to, from *record.Object, index int) {
			*at(to) = append(*at(to), *record.Clone(&(*at(from))[index]))
		},
	}
}

func describeEach[T any](items []T, describe func(*T) part) []part {
	parts := make([]part, len(items))
	for i := range items {
		parts[i] = describe(&items[i])
	}
	return parts
}

func (l list) prose() list {
	l.isProse = true
	return l
}

var notes = listOf(func(o *record.Object) *[]record.Note { return &o.Notes }, func(n *record.Note) part {
	p := part{words: n.Plain(), unpublished: &n.Unpublished}
	if n.PersistentID != "" {
		p.name = string(n.Type) + " " + n.PersistentID
	}
	return p
}).prose()

// lists must have every sub-record that can be unpublished. A test sees to that.
var lists = []list{
	notes,
	{parts: insideNotes, isProse: true},
	listOf(func(o *record.Object) *[]record.OtherIdentifier { return &o.OtherIdentifiers }, func(x *record.OtherIdentifier) part {
		return part{words: x.Value.Plain(), unpublished: &x.Unpublished}
	}),
	listOf(func(o *record.Object) *[]record.Date { return &o.Dates }, func(x *record.Date) part {
		return part{words: x.String(), unpublished: &x.Unpublished}
	}),
	listOf(func(o *record.Object) *[]record.Extent { return &o.Extents }, func(x *record.Extent) part {
		return part{words: x.String(), unpublished: &x.Unpublished}
	}),
	listOf(func(o *record.Object) *[]record.Instance { return &o.Instances }, func(x *record.Instance) part {
		p := part{words: x.String(), unpublished: &x.Unpublished}
		if x.DigitalObject.To != nil {
			p.name = x.DigitalObject.To.UUID
		}
		return p
	}),
	listOf(func(o *record.Object) *[]record.NameLink { return &o.Names }, func(x *record.NameLink) part {
		return part{words: heading(x.String()), unpublished: &x.Unpublished}
	}),
	listOf(func(o *record.Object) *[]record.SubjectLink { return &o.Subjects }, func(x *record.SubjectLink) part {
		return part{words: heading(x.String()), unpublished: &x.Unpublished}
	}),
	listOf(func(o *record.Object) *[]record.ExternalDocument { return &o.ExternalDocuments }, func(x *record.ExternalDocument) part {
		return part{words: x.Location, unpublished: &x.Unpublished}
	}),
	listOf(func(o *record.Object) *[]record.FileVersion { return &o.FileVersions }, func(x *record.FileVersion) part {
		return part{words: x.URI, unpublished: &x.Unpublished}
	}),
	listOf(func(o *record.Object) *[]record.Revision { return &o.FindingAid.Revisions }, func(x *record.Revision) part {
		return part{words: x.Date.Plain() + " " + x.Description.Plain(), unpublished: &x.Unpublished}
	}).prose(),
	listOf(func(o *record.Object) *[]record.Imported { return &o.Imported }, func(x *record.Imported) part {
		return part{words: x.Content.Plain(), unpublished: &x.Unpublished}
	}).prose(),
}

// heading takes no notice of a final full stop, which catalogers add or not by house style.
func heading(words string) string { return strings.TrimSuffix(words, ".") }

func insideNotes(o *record.Object) []part {
	item := func(x *record.Item) part {
		return part{words: x.Label.Plain() + " " + x.Text.Plain(), unpublished: &x.Unpublished}
	}
	var parts []part
	for i := range o.Notes {
		note := &o.Notes[i]
		for j := range note.Parts {
			alone := record.Note{Parts: note.Parts[j : j+1]}
			parts = append(parts, part{words: alone.Plain(), unpublished: &note.Parts[j].Unpublished})
			parts = append(parts, describeEach(note.Parts[j].Items, item)...)
		}
		parts = append(parts, describeEach(note.Citations, item)...)
		parts = append(parts, describeEach(note.Entries, func(x *record.IndexEntry) part {
			return part{words: x.Value.Plain() + " " + x.TargetText.Plain(), unpublished: &x.Unpublished}
		})...)
	}
	return parts
}

const unpaired = -1

// pair gives, for each earlier part, the index of what it has become, or unpaired.
// The surest pairs are made first, so that a part which has not changed is never taken for another.
func (l list) pair(earlier, now []part) []int {
	const mostWords = 0.6
	tests := []func(a, b part) bool{
		func(a, b part) bool { return a.words == b.words && *a.unpublished == *b.unpublished },
		func(a, b part) bool { return a.words == b.words },
		func(a, b part) bool { return a.name != "" && a.name == b.name },
		func(a, b part) bool { return l.isProse && alike.SharedWords(a.words, b.words) >= mostWords },
	}
	became := slices.Repeat([]int{unpaired}, len(earlier))
	taken := make([]bool, len(now))
	for _, isSame := range tests {
		for i := range earlier {
			for j := 0; j < len(now) && became[i] == unpaired; j++ {
				if !taken[j] && isSame(earlier[i], now[j]) {
					became[i] = j
					taken[j] = true
				}
			}
		}
	}
	return became
}

func (p part) isHidden() bool { return *p.unpublished }

// HasParts reports whether any part of an object is unpublished.
func HasParts(o *record.Object) bool {
	return o.IdentifierUnpublished || len(internalPassages(o)) > 0 ||
		slices.ContainsFunc(lists, func(l list) bool { return slices.ContainsFunc(l.parts(o), part.isHidden) })
}

// Keep unpublishes the parts of an object that were unpublished in an earlier version, and reports whether it had to.
func Keep(o, earlier *record.Object) (changed bool) {
	if earlier.IdentifierUnpublished && !o.IdentifierUnpublished {
		o.IdentifierUnpublished = true
		changed = true
	}
	for _, l := range lists {
		was := l.parts(earlier)
		if !slices.ContainsFunc(was, part.isHidden) {
			continue
		}
		now := l.parts(o)
		for i, j := range l.pair(was, now) {
			if j != unpaired && was[i].isHidden() && !now[j].isHidden() {
				*now[j].unpublished = true
				changed = true
			}
		}
	}
	return keepPassages(o, earlier) || changed
}

// Reveals reports whether an object shows a part that was unpublished in an earlier version.
func Reveals(o, earlier *record.Object) bool { return Keep(record.Clone(o), earlier) }

// Carry gives an object that was read from a public file the unpublished parts of
// its earlier version, which such a file cannot have.
func Carry(o, earlier *record.Object) {
	if earlier.IdentifierUnpublished && o.Identifier == (record.Identifier{}) {
		o.Identifier = earlier.Identifier
	}
	if earlier.Title.Published().Plain() == o.Title.Plain() && earlier.Title.Plain() != o.Title.Plain() {
		o.Title = earlier.Title
	}
	carryPartlyHiddenNotes(o, earlier)
	for _, l := range lists {
		was := l.parts(earlier)
		if l.carry == nil || !slices.ContainsFunc(was, part.isHidden) {
			continue
		}
		// An unpublished part is never in a public file, so a part there with the same ID is a different one.
		for i := range was {
			if was[i].isHidden() {
				was[i].name = ""
			}
		}
		for i, j := range l.pair(was, l.parts(o)) {
			if j == unpaired && was[i].isHidden() {
				l.carry(o, earlier, i)
			}
		}
	}
}

// carryPartlyHiddenNotes keeps a published note that has unpublished words in it. If the
// file has changed its published words too, the earlier note stays beside the new, unpublished.
func carryPartlyHiddenNotes(o, earlier *record.Object) {
	for _, note := range earlier.Notes {
		alone := &record.Object{Prose: record.Prose{Notes: []record.Note{note}}}
		if note.Unpublished || !HasParts(alone) {
			continue
		}
		published := ""
		for _, shown := range alone.View(record.Public).Notes {
			published = shown.Plain()
		}
		kept := *record.Clone(&note)
		at := slices.IndexFunc(o.Notes, func(n record.Note) bool {
			return n.Type == note.Type && (n.Plain() == published || n.Plain() == note.Plain())
		})
		if at >= 0 {
			o.Notes[at] = kept
			continue
		}
		kept.Unpublished = true
		kept.PersistentID = ""
		o.Notes = append(o.Notes, kept)
	}
}

// eachText visits the fields of an object that can hold tags.
func eachText(o *record.Object, visit func(text markup.Text, field record.Value)) {
	o.Values(func(v record.Value) {
		if v.Element != "" {
			visit(markup.Text(v.Text), v)
		}
	})
}

// rewrite passes each paragraph of a text through edit.
func rewrite(text markup.Text, edit func([]markup.Node) []markup.Node) markup.Text {
	return markup.FormatParagraphs(xslices.Map(text.Paragraphs(), edit))
}

// internalPassages returns the words of each tag in an object that is marked as internal.
func internalPassages(o *record.Object) (passages []string) {
	var gather func([]markup.Node)
	gather = func(nodes []markup.Node) {
		for _, n := range nodes {
			if !n.IsInternal() {
				gather(n.Children)
			} else if words := markup.Plain(n.Children); words != "" {
				passages = append(passages, words)
			}
		}
	}
	eachText(o, func(text markup.Text, _ record.Value) {
		if strings.Contains(string(text), "audience") {
			gather(text.Nodes())
		}
	})
	return passages
}

func timesShown(o *record.Object, words string) (count int) {
	eachText(o, func(text markup.Text, _ record.Value) { count += strings.Count(text.Published().Plain(), words) })
	return count
}

// keepPassages marks as internal again the passages that have lost the mark.
func keepPassages(o, earlier *record.Object) (changed bool) {
	was := internalPassages(earlier)
	if len(was) == 0 {
		return false
	}
	still := internalPassages(o)
	for _, words := range was {
		if slices.Contains(still, words) || timesShown(o, words) <= timesShown(earlier, words) {
			continue
		}
		changed = true
		eachText(o, func(text markup.Text, field record.Value) {
			shows := func() bool { return strings.Contains(text.Published().Plain(), words) }
			if !shows() {
				return
			}
			text = rewrite(text, func(nodes []markup.Node) []markup.Node { return withInternal(nodes, words) })
			if shows() {
				// The words run across tags.
				text = rewrite(text, func(nodes []markup.Node) []markup.Node {
					return markup.Element("p", nodes...).InternalIf(true).Content()
				})
			}
			field.Set(string(text))
		})
	}
	return changed
}

func withInternal(nodes []markup.Node, words string) (marked []markup.Node) {
	for _, n := range nodes {
		switch {
		case n.IsInternal():
			marked = append(marked, n)
		case n.Name == "":
			for i, between := range strings.Split(n.Text, words) {
				if i > 0 {
					marked = append(marked, markup.Node{Text: words}.InternalIf(true))
				}
				marked = append(marked, markup.Node{Text: between})
			}
		case markup.Plain(n.Children) == words:
			marked = append(marked, n.InternalIf(true))
		default:
			n.Children = withInternal(n.Children, words)
			marked = append(marked, n)
		}
	}
	return marked
}

// Reference is an index entry, or a link in a note, that leads to a component or note.
// The public does not see one that leads to what is unpublished, since its words usually name that.
type Reference struct {
	// Target is a persistent ID. It is "" once the link has been cut.
	Target, Words string
}

// References lists an object's references that are not themselves unpublished.
func References(o *record.Object) (found []Reference) {
	HideReferences(record.Clone(o), func(r Reference) bool {
		found = append(found, r)
		return false
	})
	return found
}

// HideReferences unpublishes the references that are picked, and reports whether there were any.
func HideReferences(o *record.Object, picked func(Reference) bool) (changed bool) {
	for i := range o.Notes {
		for j := range o.Notes[i].Entries {
			entry := &o.Notes[i].Entries[j]
			if !entry.Unpublished && picked(Reference{entry.Target, entry.Value.Plain()}) {
				entry.Unpublished = true
				changed = true
			}
		}
	}
	eachText(o, func(text markup.Text, field record.Value) {
		// The words of a title name the record itself, so they stay.
		if field.Element == "unittitle" || !strings.Contains(string(text), "<") {
			return
		}
		found := false
		text = rewrite(text, func(nodes []markup.Node) []markup.Node {
			found = hideLinks(nodes, picked) || found
			return nodes
		})
		if found {
			field.Set(string(text))
			changed = true
		}
	})
	return changed
}

func hideLinks(nodes []markup.Node, picked func(Reference) bool) (changed bool) {
	for i, n := range nodes {
		target := strings.TrimSpace(n.Attr("target"))
		if id, isWithin := strings.CutPrefix(strings.TrimSpace(n.Attr("href")), "#"); isWithin {
			target = cmp.Or(target, id)
		}
		switch {
		case n.IsInternal():
		case (target != "" || n.Name == "ref") && picked(Reference{target, markup.Plain(n.Children)}):
			nodes[i] = n.InternalIf(true)
			changed = true
		default:
			changed = hideLinks(n.Children, picked) || changed
		}
	}
	return changed
}
