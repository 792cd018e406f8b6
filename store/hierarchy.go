package store

import (
	"context"

	"fonds/record"
	"fonds/store/internal/query"
)

// subtree returns the IDs of records and of all the components under them.
func (s *session) subtree(ids []record.ID) ([]record.ID, error) {
	return query.Column[record.ID](s.sql, `WITH RECURSIVE below (id) AS (
		SELECT value FROM json_each(?) UNION SELECT records.id FROM records JOIN below ON parent_id = below.id
	) SELECT id FROM below`, query.List(ids))
}

// lineage returns the IDs of a record and of those above it.
func (s *session) lineage(id record.ID) ([]record.ID, error) {
	return query.Column[record.ID](s.sql, `WITH RECURSIVE above (id) AS (
		SELECT ? UNION SELECT parent_id FROM records JOIN above USING (id) WHERE parent_id IS NOT NULL
	) SELECT id FROM above`, id)
}

func (s *session) children(parent record.ID) ([]record.ID, error) {
	return query.Column[record.ID](s.sql, `SELECT id FROM records WHERE parent_id = ? ORDER BY position, id`, parent)
}

// Reach says how much depends on some records.
type Reach struct {
	// Components is the number of components under them.
	Components int
	// Users is the number of other records that link to them.
	Users int
}

// Reach counts what deleting or merging the records would affect.
func (a *Archive) Reach(ids ...record.ID) (Reach, error) {
	return read(context.Background(), a, func(s *session) (Reach, error) {
		below, err := s.subtree(ids)
		if err != nil {
			return Reach{}, err
		}
		users, err := query.Scalar[int](s.sql, `SELECT count(DISTINCT from_id) FROM links WHERE to_id IN `+query.InList, query.List(ids))
		return Reach{Components: len(below) - len(ids), Users: users}, err
	})
}
