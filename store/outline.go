package store

import (
	"cmp"
	"context"
	"database/sql"
	"slices"

	"fonds/record"
)

// Node is one line of an outline: enough of a record to show it in a hierarchy.
type Node struct {
	ID    record.ID
	Label string
	// Dates is empty when the label is itself the date.
	Dates      string
	Containers string
	Marks      Marks
	Parent     *Node
	Children   []*Node

	position int64
}

// Outline reads the hierarchy of a top-level object.
func (a *Archive) Outline(ctx context.Context, root record.ID) (*Node, error) {
	return read(ctx, a, func(s *session) (*Node, error) {
		if _, err := s.get(root); err != nil {
			return nil, err
		}
		return s.outline(root)
	})
}

func (s *session) outline(root record.ID) (*Node, error) {
	type entry struct {
		node   *Node
		parent record.ID
	}
	var entries []entry
	nodes, boxes := map[record.ID]*Node{}, map[record.ID]string{}
	err := s.each(`SELECT id, coalesce(parent_id, 0), position, marks, label, dates, housing
		FROM records WHERE id IN (SELECT id FROM records WHERE root_id = ?1 UNION ALL SELECT ?1)`, []any{root},
		func(rows *sql.Rows) error {
			n := &Node{}
			var parent, marks int64
			err := rows.Scan((*int64)(&n.ID), &parent, &n.position, &marks, &n.Label, &n.Dates, &n.Containers)
			n.Marks = Marks(marks)
			if parent == 0 && n.ID != root {
				boxes[n.ID] = n.Label
				return err
			}
			nodes[n.ID] = n
			entries = append(entries, entry{n, record.ID(parent)})
			return err
		})
	if err != nil {
		return nil, err
	}
	for _, e := range entries {
		e.node.Containers = decodeHousing(e.node.Containers, boxes)
		if parent, ok := nodes[e.parent]; ok {
			e.node.Parent = parent
			parent.Children = append(parent.Children, e.node)
		}
	}
	for _, e := range entries {
		slices.SortStableFunc(e.node.Children, func(a, b *Node) int { return cmp.Compare(a.position, b.position) })
	}
	return nodes[root], nil
}

// subtree returns the IDs of records and of all the components under them.
func (s *session) subtree(ids []record.ID) ([]record.ID, error) {
	return column[record.ID](s, `WITH RECURSIVE below (id) AS (
		SELECT value FROM json_each(?) UNION SELECT records.id FROM records JOIN below ON parent_id = below.id
	) SELECT id FROM below`, idList(ids))
}

// lineage returns the IDs of a record and of those above it.
func (s *session) lineage(id record.ID) ([]record.ID, error) {
	return column[record.ID](s, `WITH RECURSIVE above (id) AS (
		SELECT ? UNION SELECT parent_id FROM records JOIN above USING (id) WHERE parent_id IS NOT NULL
	) SELECT id FROM above`, id)
}

func (s *session) children(parent record.ID) ([]record.ID, error) {
	return column[record.ID](s, `SELECT id FROM records WHERE parent_id = ? ORDER BY position, id`, parent)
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
		users, err := scalar[int](s, `SELECT count(DISTINCT from_id) FROM links WHERE to_id IN `+inList, idList(ids))
		return Reach{Components: len(below) - len(ids), Users: users}, err
	})
}
