package store

import (
	"context"

	"fonds/record"
	"fonds/store/internal/query"
)

// Lacking is a top-level or shared record whose description is incomplete.
type Lacking struct {
	Record record.Record
	// Faults are the record's own. Components is how many of its components have some.
	Faults     record.Faults
	Components int
}

// Incomplete lists the records that the user may see and that have faults, or components with faults.
func (a *Archive) Incomplete(ctx context.Context) ([]Lacking, error) {
	return read(ctx, a, func(s *session) ([]Lacking, error) {
		records, err := s.where(`id IN (SELECT coalesce(root_id, id) FROM records WHERE marks & ? AND kind != 'container') ORDER BY kind, id`, Incomplete)
		if err != nil {
			return nil, err
		}
		var found []Lacking
		for _, r := range s.visible(records) {
			l := Lacking{Record: r}
			if l.Faults, err = s.faults(r); err != nil {
				return nil, err
			}
			l.Components, err = query.Scalar[int](s.sql, `SELECT count(*) FROM records WHERE root_id = ? AND marks & ? AND kind != 'container'`, r.Control().ID, Incomplete)
			if err != nil {
				return nil, err
			}
			if len(l.Faults) > 0 || l.Components > 0 {
				found = append(found, l)
			}
		}
		return found, nil
	})
}
