package store

import (
	"context"
	"time"

	"fonds/record"
	"fonds/store/internal/query"
)

// Deletion is a record that can be brought back.
type Deletion struct {
	ID    record.ID
	Kind  record.Kind
	Label string
	// Within is the label of the top-level record that a component was in.
	Within string
	// Components is how many went with it.
	Components int
	// Change is the name of the change that deleted it.
	Change, By string
	At         time.Time
	// ByUndo says that the change was an Undo, of the one that had added the record.
	ByUndo bool
}

// lastRows are the rows of deleted records as they last were, under the name gone.
const lastRows = `gone AS (SELECT max(change_id) change_id, p.id, kind, label, repository_id, root_id, parent_id,
		CASE kind WHEN 'management' THEN body ->> '$.units[0].id' END unit_id
	FROM past p WHERE after = 0 AND p.id NOT IN (SELECT id FROM records) GROUP BY p.id)`

// grave is a deleted record, with what it depended on.
type grave struct {
	Deletion
	change, step             int64
	repository, root, holder record.ID
}

// Deletions lists the deleted records that history still has, the latest first.
// What went with another record, such as its components, comes back with it and is not listed.
func (a *Archive) Deletions(ctx context.Context) ([]Deletion, error) {
	return read(ctx, a, func(s *session) ([]Deletion, error) {
		graves, byID, err := s.graves()
		if err != nil {
			return nil, err
		}
		followers, err := s.followers(graves, byID)
		if err != nil {
			return nil, err
		}
		var heads []*grave
		for _, g := range graves {
			head := g
			for byID[head.holder] != nil && byID[head.holder].change == g.change {
				head = byID[head.holder]
			}
			if head == g && !followers[g.ID] {
				heads = append(heads, g)
			} else if g.Kind.IsComponent() {
				head.Components++
			}
		}
		var found []Deletion
		for _, g := range heads {
			if g.root != 0 {
				root, err := s.recall(g.root)
				if err != nil {
					return nil, err
				}
				if root == nil {
					continue
				}
				g.Within, g.repository = root.Label(), root.Control().RepositoryID
			}
			if s.permitIn(g.repository, record.Reference) == nil {
				found = append(found, g.Deletion)
			}
		}
		return found, nil
	})
}

func (s *session) graves() ([]*grave, map[record.ID]*grave, error) {
	rows, err := query.Rows(s.sql, func(g *grave) []any {
		return []any{&g.ID, &g.Kind, &g.Label, &g.repository, &g.root, &g.holder, &g.change, &g.step, &g.Change, &g.By, (*query.Time)(&g.At), &g.ByUndo}
	}, `WITH `+lastRows+` SELECT g.id, kind, label, coalesce(g.repository_id, 0), coalesce(root_id, 0),
			coalesce(parent_id, unit_id, 0), c.id, step, name, made_by, made_at, reverses IS NOT NULL
		FROM gone g JOIN changes c ON c.id = change_id WHERE kind NOT IN ('container', 'lookup') ORDER BY c.id DESC, g.id`)
	graves, byID := make([]*grave, len(rows)), map[record.ID]*grave{}
	for i := range rows {
		graves[i], byID[rows[i].ID] = &rows[i], &rows[i]
	}
	return graves, byID, err
}
