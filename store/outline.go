package store

import (
	"cmp"
	"context"
	"maps"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/sync/errgroup"

	"fonds/record"
	"fonds/store/internal/query"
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

	parent   record.ID
	position int64
	// whole is set on the top node.
	whole *outline
}

// outline is what CatchUp needs to know of a hierarchy that has been read.
type outline struct {
	nodes map[record.ID]*Node
	boxes map[record.ID]string
	// change is the latest change that the nodes show.
	change int64
}

// Find returns the node for a record in the outline of which n is the top, or nil.
func (n *Node) Find(id record.ID) *Node {
	if n.whole == nil {
		return nil
	}
	return n.whole.nodes[id]
}

// Outline reads the hierarchy of a top-level object.
func (a *Archive) Outline(ctx context.Context, root record.ID) (*Node, error) {
	middle, err := read(ctx, a, func(s *session) (string, error) {
		return query.Scalar[string](s.sql, `SELECT key FROM records WHERE root_id = ?1 ORDER BY key
			LIMIT 1 OFFSET (SELECT count(*) / 2 FROM records WHERE root_id = ?1)`, root)
	})
	if err != nil {
		return nil, err
	}
	// The two halves are read side by side, which shortens the wait for a large hierarchy.
	var (
		halves  [2]outlinePart
		readers errgroup.Group
	)
	for i, condition := range []string{`(root_id = ?1 AND key < ?2) OR id = ?1`, `root_id = ?1 AND key >= ?2`} {
		readers.Go(func() (err error) {
			halves[i], err = read(ctx, a, func(s *session) (outlinePart, error) { return s.outlinePart(root, condition, root, middle) })
			return err
		})
	}
	if err := readers.Wait(); err != nil {
		return nil, err
	}
	whole, rest := halves[0], halves[1]
	if whole.change != rest.change { // a write came between them
		return read(ctx, a, func(s *session) (*Node, error) { return s.outline(root) })
	}
	whole.nodes = append(whole.nodes, rest.nodes...)
	maps.Copy(whole.boxes, rest.boxes)
	return whole.assemble(root), nil
}

func (s *session) latestChange() (int64, error) {
	return query.Scalar[int64](s.sql, `SELECT id FROM changes WHERE NOT undone ORDER BY id DESC LIMIT 1`)
}

func (s *session) outline(root record.ID) (*Node, error) {
	whole, err := s.outlinePart(root, `root_id = ?1 OR id = ?1`, root)
	if err != nil {
		return nil, err
	}
	return whole.assemble(root), nil
}

// outlinePart is rows of a hierarchy as they were after one change.
type outlinePart struct {
	nodes  []*Node
	boxes  map[record.ID]string
	change int64
}

func (s *session) outlinePart(root record.ID, condition string, args ...any) (part outlinePart, err error) {
	if _, err = s.get(root); err != nil {
		return part, err
	}
	if part.change, err = s.latestChange(); err != nil {
		return part, err
	}
	part.nodes, part.boxes, err = s.outlineRows(root, condition, args...)
	return part, err
}

func (p outlinePart) assemble(root record.ID) *Node {
	o := &outline{nodes: make(map[record.ID]*Node, len(p.nodes)), boxes: p.boxes, change: p.change}
	o.add(p.nodes)
	o.nodes[root].whole = o
	return o.nodes[root]
}

// outlineRows reads some rows of a hierarchy: the nodes, and the labels of the containers.
func (s *session) outlineRows(root record.ID, condition string, args ...any) (nodes []*Node, boxes map[record.ID]string, err error) {
	// One long string costs far less than a row each. Labels may hold any character, so each comes with its length.
	packed, err := query.Scalar[string](s.sql, `SELECT coalesce(group_concat(printf('%d %d %d %d %d %d %d %s%s%s',
		id, parent_id, position, marks, octet_length(label), octet_length(dates), octet_length(housing), label, dates, housing), ''), '')
		FROM records WHERE `+condition, args...)
	number := func() int64 {
		digits, rest, _ := strings.Cut(packed, " ")
		n, bad := strconv.ParseInt(digits, 10, 64)
		packed, err = rest, cmp.Or(err, bad)
		return n
	}
	text := func(length int64) (s string) {
		s, packed = packed[:min(int(length), len(packed))], packed[min(int(length), len(packed)):]
		return s
	}
	boxes = map[record.ID]string{}
	var slab []Node // one allocation for many nodes
	for packed != "" && err == nil {
		if len(slab) == 0 {
			slab = make([]Node, min(1024, len(packed)/len("0 0 0 0 0 0 0 ")+1))
		}
		n := &slab[0]
		slab, *n = slab[1:], Node{ID: record.ID(number()), parent: record.ID(number()), position: number(), Marks: Marks(number())}
		label, dates, housing := number(), number(), number()
		if n.Label, n.Dates, n.Containers = text(label), text(dates), text(housing); n.parent == 0 && n.ID != root {
			boxes[n.ID] = n.Label
		} else {
			nodes = append(nodes, n)
		}
	}
	return nodes, boxes, err
}

// add puts nodes in their places.
func (o *outline) add(nodes []*Node) {
	for _, n := range nodes {
		n.Containers = decodeHousing(n.Containers, o.boxes)
		o.nodes[n.ID] = n
	}
	grown := map[*Node]bool{}
	for _, n := range nodes {
		if n.Parent = o.nodes[n.parent]; n.Parent != nil {
			n.Parent.Children, grown[n.Parent] = append(n.Parent.Children, n), true
		}
	}
	for parent := range grown {
		slices.SortFunc(parent.Children, func(a, b *Node) int { return cmp.Compare(a.position, b.position) })
	}
}

// CatchUp reads what has changed since an outline was read, by anyone. It leaves
// the nodes alone; the function that it returns gives the outline as it is now,
// and may do so by changing them.
func (a *Archive) CatchUp(ctx context.Context, top *Node) (func() *Node, error) {
	return readOf(ctx, a, top.ID, func(s *session) (func() *Node, error) {
		if patch, err := s.outlinePatch(top); patch != nil || err != nil {
			return patch, err
		}
		fresh, err := s.outline(top.ID)
		return func() *Node { return fresh }, err
	})
}

// outlinePatch returns nil if it would be better, or only possible, to read the outline afresh.
func (s *session) outlinePatch(top *Node) (func() *Node, error) {
	const most = 2000
	o := top.whole
	// Where history has been cleared since, it no longer names all that was touched.
	known, err := query.Scalar[bool](s.sql, `SELECT 1 FROM changes WHERE id = ?1
		AND NOT EXISTS (SELECT 1 FROM counters WHERE scope = ?2 AND last > ?1)`, o.change, sealScope)
	if err != nil || !known {
		return nil, err
	}
	touched, err := query.Column[record.ID](s.sql, `WITH since AS (
			SELECT * FROM changes WHERE id > ?1 AND NOT undone UNION ALL SELECT * FROM changes WHERE id <= ?1 AND undone
		) SELECT past.id FROM since JOIN past ON change_id = since.id
		UNION ALL SELECT records.id FROM since JOIN records ON records.id BETWEEN first_id AND last_id LIMIT ?2`, o.change, most+1)
	if err != nil || len(touched) > most {
		return nil, err
	}
	nodes, boxes, err := s.outlineRows(top.ID, `id IN `+query.InList+` AND ?2 IN (+id, +root_id)`, query.List(touched), top.ID)
	if err != nil {
		return nil, err
	}
	for id, label := range boxes {
		if was, ok := o.boxes[id]; ok && was != label {
			return nil, nil
		}
	}
	change, err := s.latestChange()
	return func() *Node {
		o.change = change
		maps.Copy(o.boxes, boxes)
		o.replace(touched, nodes)
		return top
	}, err
}

// replace takes out the touched nodes, and puts back those that are still in the hierarchy, with their children.
func (o *outline) replace(touched []record.ID, nodes []*Node) {
	leaving, parents := setOf(touched), map[*Node]bool{}
	for _, id := range touched {
		if n := o.nodes[id]; n != nil && n.Parent != nil {
			parents[n.Parent] = true
		}
	}
	for parent := range parents {
		parent.Children = slices.DeleteFunc(parent.Children, func(n *Node) bool { return leaving[n.ID] })
	}
	for i, n := range nodes {
		if earlier := o.nodes[n.ID]; earlier != nil {
			n.Children, n.whole = earlier.Children, earlier.whole
			*earlier, nodes[i] = *n, earlier
		}
	}
	for _, id := range touched {
		delete(o.nodes, id)
	}
	o.add(nodes)
}
