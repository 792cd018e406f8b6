package store

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"
	"time"

	"fonds/record"
	"fonds/store/internal/alike"
	"fonds/store/internal/query"
)

// Concern is a kind of finding.
type Concern int

// The concerns, in the order that Review lists them.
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

// ReviewFinding is something that a review thinks an archivist should look at.
type ReviewFinding struct {
	Concern Concern
	// Record is where it can be put right. Within is the top-level record that it is part of.
	Record        record.ID
	Label, Within string
	Message       string
	// Alike are all the names or subjects that seem to be one, or the containers that have one number.
	Alike []record.ID
}

type reviewer struct {
	*session
	today    time.Time
	findings []ReviewFinding
	// headings are the names and subjects that the records link to.
	headings map[record.ID]bool
	// lacking holds what has been said of repositories, since each is met once for every resource.
	lacking map[lack]bool
}

// Review looks over a top-level record with its components or, for zero, all that the user may see.
func (a *Archive) Review(ctx context.Context, top record.ID) ([]ReviewFinding, error) {
	return read(ctx, a, func(s *session) ([]ReviewFinding, error) {
		rv := &reviewer{session: s, today: time.Now(), headings: map[record.ID]bool{}, lacking: map[lack]bool{}}
		err := s.eachOutline(Scope{IDs: []record.ID{top}, Below: true, All: top == 0}, record.Reference, rv.hierarchy)
		if err == nil {
			err = rv.duplicates(DuplicateName, record.KindName, top == 0)
		}
		if err == nil {
			err = rv.duplicates(DuplicateSubject, record.KindSubject, top == 0)
		}
		slices.SortStableFunc(rv.findings, func(a, b ReviewFinding) int { return cmp.Compare(a.Concern, b.Concern) })
		return rv.findings, err
	})
}

func (rv *reviewer) note(concern Concern, n *Node, format string, args ...any) {
	rv.findings = append(rv.findings, ReviewFinding{Concern: concern, Record: n.ID, Label: n.Label, Within: n.within(), Message: fmt.Sprintf(format, args...)})
}

// duplicates lists the headings of a kind that seem to be the same: all, or those that the records use.
func (rv *reviewer) duplicates(concern Concern, kind record.Kind, all bool) error {
	ids, err := query.Column[record.ID](rv.sql, `SELECT id FROM records WHERE kind = ? AND root_id IS NULL ORDER BY id`, kind)
	if err != nil {
		return err
	}
	var headings []alike.Heading
	for batch := range slices.Chunk(ids, walkBatch) {
		found, err := rv.selectWhole(`records WHERE id IN `+query.InList, query.List(batch))
		if err != nil {
			return err
		}
		for _, r := range found {
			switch r := r.(type) {
			case *record.Name:
				headings = append(headings, alike.Name(r))
			case *record.Subject:
				headings = append(headings, alike.Subject(r))
			}
		}
	}
	for _, group := range alike.Groups(headings) {
		if !all && !slices.ContainsFunc(group, func(h alike.Heading) bool { return rv.headings[h.ID] }) {
			continue
		}
		finding := ReviewFinding{Concern: concern, Record: group[0].ID, Label: group[0].Label, Alike: []record.ID{group[0].ID}}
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
	return nil
}
