// Package review looks over description for what an archivist should put right: missing elements, dates
// and folder numbers that do not fit, broken references and duplicates. It has no SQL, and only reads.
package review

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"

	"fonds/record"
	"fonds/store/internal/alike"
	"fonds/store/internal/outline"
)

// Reader is one view of the archive, as the signed-in user. The records that it gives must not
// be changed. Each method fails if the file cannot be read or the work is cancelled.
type Reader interface {
	// Outlines visits each hierarchy in a scope. It fails if a chosen record has gone, or if the user lacks the level there.
	Outlines(scope outline.Scope, level record.StaffLevel, visit func(root *outline.Node, chosen []*outline.Node) error) error
	// Walk visits the records of some nodes: all of them, if word is "".
	Walk(nodes []*outline.Node, word string, visit func(*outline.Node, record.Record) error) error
	// Load reads any record, and fails if it has gone. EachShared visits all the names, or all the subjects.
	Load(record.ID) (record.Record, error)
	EachShared(record.Kind, func(record.Record) error) error
	// Boxes reads the containers of a top-level record, in natural order. Contents names what is in one.
	Boxes(top record.ID) ([]*record.Container, error)
	Contents(*record.Container) (string, error)
	// Faults checks a record among the others. TargetFaults are those of them that are about broken references.
	Faults(record.Record) (record.Faults, error)
	TargetFaults(*record.Object) (record.Faults, error)
	// PersistentIDs marks all those under a top-level record.
	PersistentIDs(top record.ID) (map[string]bool, error)
}

// Concern is a kind of finding.
type Concern int

// The concerns, in the order that Run lists them.
const (
	IncompleteRecord Concern = iota
	MissingElement
	DateOutsideParent
	FolderNumbering
	RepeatedIdentifier
	UnshelvedBox
	BrokenReference
	DuplicateName
	DuplicateSubject
	TwinBoxes
	RestrictionDue
)

// Finding is something that a review thinks an archivist should look at.
type Finding struct {
	Concern Concern
	// Record is where it can be put right. Within is the top-level record that it is part of.
	Record        record.ID
	Label, Within string
	Message       string
	// Alike are all the names or subjects that seem to be one, or the containers that have one number.
	Alike []record.ID
}

type reviewer struct {
	Reader
	today    time.Time
	findings []Finding
	// headings are the names and subjects that the records link to.
	headings map[record.ID]bool
	// lacking holds what has been said of repositories, since each is met once for every resource.
	lacking map[lack]bool
}

// Run looks over a top-level record with its components or, for zero, all that the user may see.
func Run(archive Reader, top record.ID) ([]Finding, error) {
	rv := &reviewer{Reader: archive, today: time.Now(), headings: map[record.ID]bool{}, lacking: map[lack]bool{}}
	err := rv.Outlines(outline.Scope{IDs: []record.ID{top}, Below: true, All: top == 0}, record.Reference, rv.hierarchy)
	if err == nil {
		err = cmp.Or(rv.duplicates(DuplicateName, record.KindName, top == 0), rv.duplicates(DuplicateSubject, record.KindSubject, top == 0))
	}
	slices.SortStableFunc(rv.findings, func(a, b Finding) int { return cmp.Compare(a.Concern, b.Concern) })
	return rv.findings, err
}

func (rv *reviewer) note(concern Concern, n *outline.Node, format string, args ...any) {
	rv.findings = append(rv.findings, Finding{Concern: concern, Record: n.ID, Label: n.Label, Within: outline.Top(n), Message: fmt.Sprintf(format, args...)})
}

// duplicates lists the headings of a kind that seem to be the same: all, or those that the records use.
func (rv *reviewer) duplicates(concern Concern, kind record.Kind, all bool) error {
	var headings []alike.Heading
	err := rv.EachShared(kind, func(r record.Record) error {
		switch r := r.(type) {
		case *record.Name:
			headings = append(headings, alike.Name(r))
		case *record.Subject:
			headings = append(headings, alike.Subject(r))
		}
		return nil
	})
	for _, group := range alike.Groups(headings) {
		if !all && !slices.ContainsFunc(group, func(h alike.Heading) bool { return rv.headings[h.ID] }) {
			continue
		}
		finding := Finding{Concern: concern, Record: group[0].ID, Label: group[0].Label, Alike: []record.ID{group[0].ID}}
		var others []string
		for _, h := range group[1:] {
			other := "“" + h.Label + "”"
			if h.Label == finding.Label || slices.Contains(others, other) {
				other += " of another type or source"
			}
			if finding.Alike = append(finding.Alike, h.ID); !slices.Contains(others, other) {
				others = append(others, other)
			}
		}
		finding.Message = "It may be the same as " + strings.Join(others, " and ") + "."
		rv.findings = append(rv.findings, finding)
	}
	return err
}

// lack is an element that a repository does not supply.
type lack struct {
	repository record.ID
	message    string
}

// requiredElements lists what a resource lacks of the ten that DACS, chapter 1, requires of a single-level description.
func (rv *reviewer) requiredElements(n *outline.Node, o *record.Object, repository *record.Repository) {
	ofRepository := func(message string) {
		if l := (lack{repository.ID, message}); !rv.lacking[l] {
			rv.lacking[l] = true
			rv.note(MissingElement, &outline.Node{ID: repository.ID, Label: repository.Label()}, "%s", message)
		}
	}
	if strings.TrimSpace(repository.Address) == "" {
		ofRepository("The repository has no address (DACS 2.2).")
	}
	if _, stated := repository.RightsFor(o); !stated {
		ofRepository("The repository has no Rights in Finding Aids statement (DACS 8.2).")
	}
	for _, element := range resourceElements {
		if !element.has(o) {
			rv.note(MissingElement, n, "It has no %s (DACS %s).", element.what, element.rule)
		}
	}
}

func hasNote(o *record.Object, types ...record.NoteType) bool {
	return slices.ContainsFunc(o.Notes, func(n record.Note) bool { return slices.Contains(types, n.Type) && n.Plain() != "" })
}

var resourceElements = []struct {
	what, rule string
	has        func(*record.Object) bool
}{
	{"identifier", "2.1, Reference Code", func(o *record.Object) bool { return o.Identifier.String() != "" }},
	{"title", "2.3", func(o *record.Object) bool { return !o.Title.IsBlank() }},
	{"date", "2.4", func(o *record.Object) bool { return len(o.Dates) > 0 }},
	{"extent", "2.5", func(o *record.Object) bool { return len(o.Extents) > 0 || hasNote(o, record.NotePhysical) }},
	{"creator", "2.6, required if known", func(o *record.Object) bool {
		return slices.ContainsFunc(o.Names, func(l record.NameLink) bool { return l.Role == record.RoleCreator })
	}},
	{"Scope and Contents note or Abstract", "3.1", func(o *record.Object) bool { return hasNote(o, record.NoteScope, record.NoteAbstract) }},
	{"Conditions Governing Access note", "4.1", func(o *record.Object) bool { return hasNote(o, record.NoteAccess) }},
	{"language", "4.5", func(o *record.Object) bool { return o.Language != "" || hasNote(o, record.NoteLanguage) }},
}
