package store

import (
	"context"

	"fonds/record"
	"fonds/store/internal/query"
	"fonds/store/internal/review"
)

type (
	// Concern is a kind of finding.
	Concern = review.Concern
	// ReviewFinding is something that a review thinks an archivist should look at.
	ReviewFinding review.Finding
)

// The concerns, in the order that Review lists them.
const (
	IncompleteRecord   = review.IncompleteRecord
	MissingElement     = review.MissingElement
	DateOutsideParent  = review.DateOutsideParent
	FolderNumbering    = review.FolderNumbering
	RepeatedIdentifier = review.RepeatedIdentifier
	UnshelvedBox       = review.UnshelvedBox
	BrokenReference    = review.BrokenReference
	DuplicateName      = review.DuplicateName
	DuplicateSubject   = review.DuplicateSubject
	TwinBoxes          = review.TwinBoxes
	RestrictionDue     = review.RestrictionDue
)

// Review looks over a top-level record with its components or, for zero, all that the user may see.
// Any member of staff may. It fails with ErrNotFound if the record has gone, and ErrDenied if they may not see it.
func (a *Archive) Review(ctx context.Context, top record.ID) (findings []ReviewFinding, err error) {
	found, err := read(ctx, a, func(s *session) ([]review.Finding, error) { return review.Run(reader{s}, top) })
	for _, finding := range found {
		findings = append(findings, ReviewFinding(finding))
	}
	return findings, err
}

func (s reader) TargetFaults(o *record.Object) record.Faults { return s.targetFaults(o) }
func (s reader) PersistentIDs(top record.ID) map[string]bool { return s.anchors(top) }

func (s reader) EachShared(kind record.Kind, visit func(record.Record) error) error {
	return s.eachStored(query.Column[record.ID](s.sql, `SELECT id FROM records WHERE `+topsOfKind, kind), visit)
}
