package store

import (
	"context"

	"fonds/internal/base/xslices"
	"fonds/record"
	"fonds/store/internal/query"
	"fonds/store/internal/review"
)

// Concern is a kind of finding.
type Concern int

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

// The concerns, in the order that Review lists them.
const (
	IncompleteRecord   = Concern(review.IncompleteRecord)
	MissingElement     = Concern(review.MissingElement)
	DateOutsideParent  = Concern(review.DateOutsideParent)
	FolderNumbering    = Concern(review.FolderNumbering)
	RepeatedIdentifier = Concern(review.RepeatedIdentifier)
	UnshelvedBox       = Concern(review.UnshelvedBox)
	BrokenReference    = Concern(review.BrokenReference)
	DuplicateName      = Concern(review.DuplicateName)
	DuplicateSubject   = Concern(review.DuplicateSubject)
	TwinBoxes          = Concern(review.TwinBoxes)
	RestrictionDue     = Concern(review.RestrictionDue)
	MissingLevel       = Concern(review.MissingLevel)
	MissingLanguage    = Concern(review.MissingLanguage)
	BackwardDate       = Concern(review.BackwardDate)
	DateInWords        = Concern(review.DateInWords)
)

// Review looks over a top-level record with its components or, for zero, all that the user may see.
// Any member of staff may. It fails with ErrNotFound if the record has gone, and ErrDenied if they may not see it.
func (a *Archive) Review(ctx context.Context, top record.ID) ([]ReviewFinding, error) {
	found, err := read(ctx, a, func(s *session) ([]review.Finding, error) { return review.Run(reader{s}, top) })
	return xslices.MapOrNil(found, func(f review.Finding) ReviewFinding {
		return ReviewFinding{Concern(f.Concern), f.Record, f.Label, f.Within, f.Message, f.Alike}
	}), err
}

func (s reader) TargetFaults(o *record.Object) record.Faults { return s.targetFaults(o) }
func (s reader) PersistentIDs(top record.ID) map[string]bool { return s.anchors(top) }

func (s reader) EachShared(kind record.Kind, visit func(record.Record) error) error {
	return s.eachStored(query.Column[record.ID](s.sql, `SELECT id FROM records WHERE `+topsOfKind, kind), visit)
}
