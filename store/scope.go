package store

import (
	"database/sql"
	"slices"

	"fonds/record"
	"fonds/store/internal/query"
	"fonds/store/internal/refusal"
)

// Scope says which records a bulk change or a review looks at.
type Scope struct {
	IDs []record.ID
	// Below takes in the components under them.
	Below bool
	// All is the whole archive, as far as the user's level reaches.
	All bool
}

// describedKinds are the kinds of record that Scope.All takes in, with their components.
var describedKinds = []record.Kind{
	record.KindResource, record.KindAccession, record.KindDigitalObject, record.KindManagement, record.KindName, record.KindSubject, record.KindLocation,
}

// walkBatch is how many records are in memory at once.
const walkBatch = 2000

type topRecord struct {
	id, repository record.ID
	hasChildren    bool
}

// topsOf returns the top-level records of a scope, in which the user must have a level.
func (s *session) topsOf(scope Scope, level record.StaffLevel) (tops []topRecord, err error) {
	find := func(condition string, args ...any) error {
		return s.sql.Each(`SELECT id, coalesce(repository_id, 0), EXISTS (SELECT 1 FROM records c WHERE c.parent_id = r.id)
			FROM records r WHERE `+condition+` ORDER BY id`, args, func(rows *sql.Rows) error {
			var top topRecord
			err := rows.Scan(&top.id, &top.repository, &top.hasChildren)
			if denied := s.permitIn(top.repository, level); denied == nil {
				tops = append(tops, top)
			} else if !scope.All {
				return denied
			}
			return err
		})
	}
	if !scope.All {
		missing, err := query.Scalar[bool](s.sql, `SELECT EXISTS (SELECT 1 FROM json_each(?) WHERE value NOT IN (SELECT id FROM records))`, query.List(scope.IDs))
		if err == nil && missing {
			err = refusal.New(ErrNotFound, "A record that was chosen is no longer in the archive.")
		}
		if err == nil {
			err = find(`id IN (SELECT coalesce(root_id, id) FROM records WHERE id IN `+query.InList+`)`, query.List(scope.IDs))
		}
		return tops, err
	}
	err = s.permitIn(0, level)
	for _, kind := range describedKinds {
		if err == nil {
			err = find(`kind = ? AND root_id IS NULL`, kind)
		}
	}
	return tops, err
}

// eachOutline visits the outline of each top-level record of a scope, with the nodes that the scope takes in, in order.
func (s *session) eachOutline(scope Scope, level record.StaffLevel, visit func(root *Node, chosen []*Node) error) error {
	tops, err := s.topsOf(scope, level)
	if err != nil {
		return err
	}
	listed := setOf(scope.IDs)
	for _, top := range tops {
		root := &Node{ID: top.id}
		if top.hasChildren {
			if root, err = s.outline(top.id); err != nil {
				return err
			}
		}
		var chosen []*Node
		var pick func(n *Node, inside bool)
		pick = func(n *Node, inside bool) {
			if inside = inside || listed[n.ID]; inside {
				chosen = append(chosen, n)
			}
			for _, child := range n.Children {
				pick(child, inside && (scope.Below || scope.All))
			}
		}
		pick(root, scope.All)
		if err := visit(root, chosen); err != nil {
			return err
		}
	}
	return nil
}

// andBelow returns the node and all those under it, in the order of the finding aid.
func (n *Node) andBelow() []*Node {
	var all []*Node
	var add func(*Node)
	add = func(n *Node) {
		all = append(all, n)
		for _, child := range n.Children {
			add(child)
		}
	}
	add(n)
	return all
}

// within is the label of the top-level record that a component is in.
func (n *Node) within() (label string) {
	for n = n.Parent; n != nil; n = n.Parent {
		label = n.Label
	}
	return label
}

// walk visits the records of some nodes, in order, and keeps only a batch of them in memory.
// Given a clue of ASCII letters and digits, it passes over records that cannot have it.
func (s *session) walk(nodes []*Node, clue string, visit func(*Node, record.Record) error) error {
	for batch := range slices.Chunk(nodes, walkBatch) {
		if len(s.loaded) > walkBatch {
			clear(s.loaded)
		}
		ids := make([]record.ID, len(batch))
		for i, n := range batch {
			ids[i] = n.ID
		}
		// A tag may stand in the middle of a word.
		found, err := s.where(`id IN (SELECT value FROM json_each(?1))
			AND (?2 = '%%' OR body LIKE ?2 OR prose LIKE ?2 OR instr(body, '<') OR instr(prose, '<'))`, query.List(ids), "%"+clue+"%")
		if err != nil {
			return err
		}
		byID := make(map[record.ID]record.Record, len(found))
		for _, r := range found {
			byID[r.Control().ID] = r
		}
		for _, n := range batch {
			if r, ok := byID[n.ID]; ok {
				if err := visit(n, r); err != nil {
					return err
				}
			}
		}
	}
	return s.ctx.Err()
}

// walkObjects is walk for archival objects alone.
func (s *session) walkObjects(nodes []*Node, visit func(*Node, *record.Object) error) error {
	return s.walk(nodes, "", func(n *Node, r record.Record) error {
		if o, ok := r.(*record.Object); ok {
			return visit(n, o)
		}
		return nil
	})
}

// dayMonthOrder says how the repository of a record reads 03/04/1961.
func (s *session) dayMonthOrder(id record.ID) (string, error) {
	return query.Scalar[string](s.sql, `SELECT coalesce(body ->> '$.dayMonthOrder', '') FROM records
		WHERE id = (SELECT repository_id FROM records WHERE id = ?)`, id)
}
