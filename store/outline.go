package store

import (
	"cmp"
	"context"
	"maps"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/sync/errgroup"

	"fonds/internal/base/xslices"
	"fonds/record"
	"fonds/store/internal/query"
)

// Marks are what a hierarchy shows beside a record's label.
type Marks uint8

// The marks.
const (
	Unpublished Marks = 1 << iota
	Restricted
	Incomplete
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
	// identifier is read only if there are reference codes.
	identifier string
	// whole is set on the top node.
	whole *wholeOutline
}

// wholeOutline is what CatchUp needs to know of a hierarchy that has been read.
type wholeOutline struct {
	nodes map[record.ID]*Node
	boxes map[record.ID]string
	// change is the latest change that the nodes show.
	change   int64
	hasCodes bool
}

// Find returns the node for a record in the outline of which n is the top, or nil.
func (n *Node) Find(id record.ID) *Node {
	if n.whole == nil {
		return nil
	}
	return n.whole.nodes[id]
}

// Index lets Find work on an outline that the caller has put together, of which n is the top.
func (n *Node) Index() *Node {
	n.whole = &wholeOutline{nodes: map[record.ID]*Node{}}
	for pending := []*Node{n}; len(pending) > 0; pending = append(pending[1:], pending[0].Children...) {
		n.whole.nodes[pending[0].ID] = pending[0]
	}
	return n
}

// Outline reads the hierarchy of a top-level object.
func (a *Archive) Outline(ctx context.Context, root record.ID) (*Node, error) {
	middle, err := read(ctx, a, func(s *session) (string, error) {
		return query.Scalar[string](s.sql, `SELECT key FROM records WHERE root_id = ?1 ORDER BY key
			LIMIT 1 OFFSET (SELECT count(*) / 2 FROM records WHERE root_id = ?1)`, root), nil
	})
	if err != nil {
		return nil, err
	}
	// The two halves are read side by side, which shortens the wait for a large hierarchy.
	var halves [2]outlinePart
	var readers errgroup.Group
	for i, condition := range []string{`(root_id = ?1 AND key < ?2) OR id = ?1`, `root_id = ?1 AND key >= ?2`} {
		readers.Go(func() (err error) {
			halves[i], err = readOf(ctx, a, root, func(s *session) (outlinePart, error) { return s.outlineRows(root, condition, root, middle) })
			return err
		})
	}
	if err := readers.Wait(); err != nil {
		return nil, err
	}
	whole, rest := halves[0], halves[1]
	if whole.change != rest.change { // a write came between them
		return readOf(ctx, a, root, func(s *session) (*Node, error) { return s.outline(root) })
	}
	whole.nodes = append(whole.nodes, rest.nodes...)
	maps.Copy(whole.boxes, rest.boxes)
	return whole.assemble(root), nil
}

// latestChange is the last that has not been undone, or zero.
func (s *session) latestChange() int64 {
	return query.Scalar[int64](s.sql, `SELECT id FROM changes WHERE NOT undone ORDER BY id DESC LIMIT 1`)
}

// outline reads the hierarchy of a record that is known to be there.
func (s *session) outline(root record.ID) (*Node, error) {
	whole, err := s.outlineRows(root, `root_id = ?1 OR id = ?1`, root)
	if err != nil {
		return nil, err
	}
	return whole.assemble(root), nil
}

// outlinePart is rows of a hierarchy as they were after one change.
type outlinePart struct {
	nodes    []*Node
	boxes    map[record.ID]string
	change   int64
	hasCodes bool
}

func (p *outlinePart) assemble(root record.ID) *Node {
	o := &wholeOutline{nodes: make(map[record.ID]*Node, len(p.nodes)), boxes: p.boxes, change: p.change, hasCodes: p.hasCodes}
	o.add(p.nodes)
	o.nodes[root].whole = o
	return o.nodes[root]
}

// outlineRows reads some rows of a hierarchy: the nodes, and the labels of the containers.
func (s *session) outlineRows(root record.ID, condition string, args ...any) (_ outlinePart, err error) {
	// One long string costs far less than a row each. Labels may hold any character, so each comes with its length.
	packed := query.Scalar[string](s.sql, `SELECT coalesce(group_concat(printf('%d %d %d %d %d %d %d %s%s%s',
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
	var nodes []*Node
	boxes := map[record.ID]string{}
	var block []Node // one allocation for many nodes
	for packed != "" && err == nil {
		if len(block) == 0 {
			block = make([]Node, min(1024, len(packed)/len("0 0 0 0 0 0 0 ")+1))
		}
		n := &block[0]
		block, *n = block[1:], Node{ID: record.ID(number()), parent: record.ID(number()), position: number(), Marks: Marks(number())}
		label, dates, housing := number(), number(), number()
		n.Label, n.Dates, n.Containers = text(label), text(dates), text(housing)
		if n.parent == 0 && n.ID != root {
			boxes[n.ID] = n.Label
		} else {
			nodes = append(nodes, n)
		}
	}
	hasCodes := s.hasCodes(root)
	if hasCodes {
		identifiers := query.Map[record.ID, string](s.sql, `SELECT id, `+identifierColumn+` FROM records WHERE `+condition, args...)
		for _, n := range nodes {
			n.identifier = identifiers[n.ID]
		}
	}
	change := s.latestChange()
	return outlinePart{nodes, boxes, change, hasCodes}, cmp.Or(s.sql.Err(), err)
}

// add puts nodes in their places.
func (o *wholeOutline) add(nodes []*Node) {
	for _, n := range nodes {
		n.Containers = decodeHousing(n.Containers, o.boxes)
		o.nodes[n.ID] = n
	}
	grown := map[*Node]bool{}
	for _, n := range nodes {
		n.Parent = o.nodes[n.parent]
		if n.Parent != nil {
			n.Parent.Children, grown[n.Parent] = append(n.Parent.Children, n), true
		}
	}
	for parent := range grown {
		slices.SortFunc(parent.Children, func(a, b *Node) int { return cmp.Compare(a.position, b.position) })
	}
}

// CatchUp reads what has changed since an outline was read, by anyone. It leaves the nodes
// alone; the function that it returns gives the outline as it is now, and may do so by changing them.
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
	known := query.Scalar[bool](s.sql, `SELECT 1 FROM changes WHERE id = ?`, o.change)
	if !known || s.counter(undoLimitScope) > o.change || s.hasCodes(top.ID) != o.hasCodes {
		return nil, nil
	}
	touched := query.Column[record.ID](s.sql, `WITH since AS (
			SELECT * FROM changes WHERE id > ?1 AND NOT undone UNION ALL SELECT * FROM changes WHERE id <= ?1 AND undone
		) SELECT past.id FROM since JOIN past ON change_id = since.id
		UNION ALL SELECT records.id FROM since JOIN records ON records.id BETWEEN first_id AND last_id LIMIT ?2`, o.change, most+1)
	if len(touched) > most {
		return nil, nil
	}
	now, err := s.outlineRows(top.ID, `id IN `+query.InList+` AND ?2 IN (+id, +root_id)`, query.List(touched), top.ID)
	if err != nil {
		return nil, err
	}
	for id, label := range now.boxes {
		if was, ok := o.boxes[id]; ok && was != label {
			return nil, nil
		}
	}
	return func() *Node {
		o.change = now.change
		maps.Copy(o.boxes, now.boxes)
		o.replace(touched, now.nodes)
		return top
	}, err
}

// replace takes out the touched nodes, and puts back those that are still in the hierarchy, with their children.
func (o *wholeOutline) replace(touched []record.ID, nodes []*Node) {
	leaving, parents := xslices.Set(touched), map[*Node]bool{}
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

// encodeHousing writes the housing column, which says where a record is kept. It has a line for each boxed instance: the container's ID, a
// space, and the containers within it. An outline looks up the box's own label.
func encodeHousing(instances []record.Instance) string {
	var b strings.Builder
	for i := range instances {
		if box := instances[i].Container.ID; box != 0 {
			b.WriteString(strconv.FormatInt(int64(box), 10) + " " + strings.ReplaceAll(instances[i].Within(), "\n", " ") + "\n")
		}
	}
	return b.String()
}

func decodeHousing(housing string, boxes map[record.ID]string) string {
	places := ""
	for line := range strings.Lines(housing) {
		number, within, _ := strings.Cut(strings.TrimSpace(line), " ")
		box, _ := strconv.ParseInt(number, 10, 64)
		before, between := "; ", ", "
		if places == "" {
			before = ""
		}
		if within == "" {
			between = ""
		}
		places += before + boxes[record.ID(box)] + between + within
	}
	return places
}
