// Package replacing fits an imported description to the stored one that it replaces, so that
// whatever the file cannot say stays as it was. It works on records in memory, and touches no file.
package replacing

import (
	"slices"
	"strings"

	"fonds/internal/wording"
	"fonds/record"
	"fonds/store/internal/hidden"
)

// Coverage says how much of a description a format can hold.
type Coverage int

// The kinds of format.
const (
	// Whole is a finding aid. What it leaves out has been taken out, unless only staff would see it.
	Whole Coverage = iota
	// Summary is a catalog record or a row of a spreadsheet. What it leaves out stays.
	Summary
)

// Plan is what the store must do besides writing the new description.
type Plan struct {
	// Succeeded gives, for each component of the new description, the stored one that it is.
	Succeeded map[*record.Object]*record.Object
	// EditedDigital are stored digital objects, with what the file says of them.
	EditedDigital []*record.Object
	// UnlinkedDigital are those that the new description no longer links to.
	UnlinkedDigital []*record.Object
	// Remarks tell of what was kept although the file does not have it.
	Remarks []string
}

type planner struct {
	Plan
	coverage Coverage
	// successors is Succeeded the other way round, and has the two top-level records too.
	successors map[*record.Object]*record.Object
	// says is the closure that is anywhere in the file. One with none is a public export, or was made from one.
	says record.Closure
	// kept counts the components that stay although the file does not have them.
	kept int
}

// Prepare adds to an imported object what it must keep of a stored one. Both have their components
// in Children, as do the stored one's digital objects. It may change the stored ones, or take them over.
func Prepare(incoming, stored *record.Object, coverage Coverage) Plan {
	p := &planner{coverage: coverage, says: closureIn(incoming)}
	p.Succeeded = map[*record.Object]*record.Object{}
	p.successors = map[*record.Object]*record.Object{stored: incoming}
	if len(incoming.Children) == 0 {
		stored.Children = nil
	}
	p.matchComponents(incoming, stored)
	digital := digitalObjectsIn(stored)
	for earlier := range stored.All() {
		if o := p.successors[earlier]; o != nil {
			p.inherit(o, earlier)
		}
	}
	p.keepMissing(stored, incoming, incoming)
	p.relinkDigital(incoming, digital)
	if p.kept > 0 {
		p.Remarks = append(p.Remarks, "Replace kept "+wording.Count(p.kept, "closed component")+" that the file does not have.")
	}
	return p.Plan
}

func closureIn(root *record.Object) (says record.Closure) {
	for o := range root.All() {
		says = says.With(o.Closure())
		says.Unpublished = says.Unpublished || hidden.HasParts(o)
	}
	return says
}

// inherit gives an imported object what the file cannot say of the one that it succeeds.
func (p *planner) inherit(o, earlier *record.Object) {
	if p.coverage == Summary {
		fillGaps(o, earlier)
	}
	if p.coverage == Summary || !p.says.Unpublished {
		hidden.Carry(o, earlier)
	}
	if o.PersistentID == "" {
		o.PersistentID = earlier.PersistentID
	}
	if !strings.Contains(o.ProcessingNote, earlier.ProcessingNote) {
		o.ProcessingNote = wording.Join("\n\n", earlier.ProcessingNote, o.ProcessingNote)
	}
	o.Deaccessions = union(earlier.Deaccessions, o.Deaccessions, record.DeaccessionFields)
	o.Rights = union(earlier.Rights, o.Rights, record.RightsFields)
	keepLocalDocuments(o, earlier)
	keepUnseenDigital(o, earlier)
	if len(o.Resources) == 0 {
		o.Resources = earlier.Resources
	}
}

// union returns the stored sub-records, and then the incoming ones that are not among them.
func union[T any](stored, incoming []T, fields record.Fields[T]) []T {
	all := slices.Clone(stored)
	for _, item := range incoming {
		isSame := func(other T) bool {
			return !slices.ContainsFunc(fields, func(f record.Field[T]) bool {
				return !slices.Equal(strings.Fields(f.Get(&item)), strings.Fields(f.Get(&other)))
			})
		}
		if !slices.ContainsFunc(stored, isSame) {
			all = append(all, item)
		}
	}
	return all
}

// publicPart returns what a public export would have of an object itself, if that were published.
func publicPart(o record.Object) *record.Object {
	o.Unpublished = false
	o.Children = nil
	return o.View(record.Public)
}

// keepLocalDocuments keeps the pointers to the institution's own files, which no public export has.
func keepLocalDocuments(o, earlier *record.Object) {
	for _, d := range earlier.ExternalDocuments {
		isLocal := len(publicPart(record.Object{ExternalDocuments: []record.ExternalDocument{d}}).ExternalDocuments) == 0
		isThere := slices.ContainsFunc(o.ExternalDocuments, func(other record.ExternalDocument) bool { return other.Location == d.Location })
		if isLocal && !isThere && !d.Unpublished {
			o.ExternalDocuments = append(o.ExternalDocuments, d)
		}
	}
}

// fillGaps keeps each field, list and type of note of which a summary says nothing.
func fillGaps(o, earlier *record.Object) {
	if o.Identifier.String() == earlier.Identifier.String() {
		o.Identifier = earlier.Identifier
	}
	for _, f := range record.ObjectFields(o.Kind) {
		if was := f.Get(earlier); was != "" && f.Get(o) == "" && f.Key != "publish" && !strings.HasPrefix(f.Key, "identifier") {
			f.Set(o, was)
		}
	}
	keepIfNone(&o.OtherIdentifiers, earlier.OtherIdentifiers)
	keepIfNone(&o.Dates, earlier.Dates)
	keepIfNone(&o.Extents, earlier.Extents)
	keepIfNone(&o.Instances, earlier.Instances)
	keepIfNone(&o.Names, earlier.Names)
	keepIfNone(&o.Subjects, earlier.Subjects)
	keepIfNone(&o.ExternalDocuments, earlier.ExternalDocuments)
	keepIfNone(&o.FindingAid.Revisions, earlier.FindingAid.Revisions)
	keepIfNone(&o.Imported, earlier.Imported)
	o.Notes = withUnmentionedNotes(o.Notes, earlier.Notes)
}

func keepIfNone[T any](list *[]T, earlier []T) {
	if len(*list) == 0 {
		*list = slices.Clone(earlier)
	}
}

// withUnmentionedNotes puts a stored note in the place of an incoming one with the same words,
// since it has the tags and lists that a summary flattens, and adds those of types that the summary lacks.
func withUnmentionedNotes(incoming, stored []record.Note) []record.Note {
	notes := slices.Clone(incoming)
	for _, note := range stored {
		same := slices.IndexFunc(incoming, func(n record.Note) bool { return n.Plain() == note.Plain() })
		switch {
		case same >= 0:
			notes[same] = note
		case !slices.ContainsFunc(incoming, func(n record.Note) bool { return n.Type == note.Type }):
			notes = append(notes, note)
		}
	}
	return notes
}
