package store

import (
	"slices"

	"fonds/internal/base/xslices"
	"fonds/record"
	"fonds/store/internal/outline"
	"fonds/store/internal/query"
	"fonds/store/internal/refusal"
)

// Scope says which records a bulk change or a review looks at: some IDs, with those Below them, or else All.
type Scope outline.Scope

// describedKinds are the kinds of record that Scope.All takes in, with their components.
var describedKinds = slices.Concat(
	record.Kinds(func(t record.Traits) bool { return !t.Setting && t.Owner == record.OwnedByRepository }),
	record.Kinds(func(t record.Traits) bool { return !t.Setting && t.Owner == record.OwnedByArchive }))

// walkBatch is how many records are in memory at once.
const walkBatch = 2000

type topRecord struct {
	id, repository record.ID
	hasChildren    bool
}

// topsOf returns the top-level records of a scope, in which the user must have a level.
func (s *session) topsOf(scope outline.Scope, level record.StaffLevel) (tops []topRecord, err error) {
	find := func(condition string, args ...any) []topRecord {
		return query.Rows(s.sql, func(t *topRecord) []any { return []any{&t.id, &t.repository, &t.hasChildren} },
			`SELECT id, coalesce(repository_id, 0), EXISTS (SELECT 1 FROM records c WHERE c.parent_id = r.id)
			FROM records r WHERE `+condition+` ORDER BY id`, args...)
	}
	if scope.All {
		for _, kind := range describedKinds {
			tops = append(tops, find(`kind = ? AND root_id IS NULL`, kind)...)
		}
		return slices.DeleteFunc(tops, func(t topRecord) bool { return s.user.LevelIn(t.repository) < level }), s.permitIn(0, level)
	}
	if query.Scalar[bool](s.sql, `SELECT EXISTS (SELECT 1 FROM json_each(?) WHERE value NOT IN (SELECT id FROM records))`, query.List(scope.IDs)) {
		return nil, refusal.New(ErrNotFound, "A record that was chosen is no longer in the archive.")
	}
	tops = find(`id IN (SELECT coalesce(root_id, id) FROM records WHERE id IN `+query.InList+`)`, query.List(scope.IDs))
	return tops, forEach(tops, func(t topRecord) error { return s.permitIn(t.repository, level) })
}

// Outlines visits the outline of each top-level record of a scope, with the nodes that the scope takes in, in order.
func (s reader) Outlines(scope outline.Scope, level record.StaffLevel, visit func(root *outline.Node, chosen []*outline.Node) error) error {
	tops, err := s.topsOf(scope, level)
	if err != nil {
		return err
	}
	listed := xslices.Set(scope.IDs)
	for _, top := range tops {
		root := &outline.Node{ID: top.id}
		if top.hasChildren {
			whole, err := s.outline(top.id)
			if err != nil {
				return err
			}
			root = plainOutline(whole, nil)
		}
		if err := visit(root, outline.Chosen(root, scope, listed)); err != nil {
			return err
		}
	}
	return nil
}

func plainOutline(n *Node, parent *outline.Node) *outline.Node {
	plain := &outline.Node{ID: n.ID, Label: n.Label, Dates: n.Dates, Containers: n.Containers, Restricted: n.Marks&Restricted != 0, Position: n.position, Parent: parent}
	plain.Children = xslices.Map(n.Children, func(child *Node) *outline.Node { return plainOutline(child, plain) })
	return plain
}

// Walk visits the records of some nodes, in order, and keeps only a batch of them in memory.
// Given a word of ASCII letters and digits, it passes over records that cannot have it.
func (s reader) Walk(nodes []*outline.Node, word string, visit func(*outline.Node, record.Record) error) error {
	for batch := range slices.Chunk(nodes, walkBatch) {
		if len(s.loaded) > walkBatch {
			clear(s.loaded)
		}
		// A tag may stand in the middle of a word.
		found, err := s.where(`id IN (SELECT value FROM json_each(?1))
			AND (?2 = '%%' OR body LIKE ?2 OR prose LIKE ?2 OR instr(body, '<') OR instr(prose, '<'))`, nodeList(batch), "%"+word+"%")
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

func nodeList(nodes []*outline.Node) string {
	return query.List(xslices.Map(nodes, func(n *outline.Node) record.ID { return n.ID }))
}

// DayMonthOrder says how the repository of a record reads 03/04/1961.
func (s reader) DayMonthOrder(id record.ID) string {
	return query.Scalar[string](s.sql, `SELECT coalesce(body ->> '$.dayMonthOrder', '') FROM records
		WHERE id = (SELECT repository_id FROM records WHERE id = ?)`, id)
}
