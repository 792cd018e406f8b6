// Package outline reads a hierarchy as a light tree of labels, and keeps that up to date.
// It may read the records, changes and past tables. It writes nothing, and checks no permission.
package outline

import (
	"cmp"
	"maps"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/sync/errgroup"

	"fonds/record"
	"fonds/store/internal/collect"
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

// Index lets Find work on an outline that the caller has put together, of which n is the top.
func (n *Node) Index() *Node {
	n.whole = &outline{nodes: map[record.ID]*Node{}}
	for _, each := range All(n) {
		n.whole.nodes[each.ID] = each
	}
	return n
}

// PositionStep is the room left between siblings, so that a move seldom renumbers the others.
const PositionStep = 1 << 16

// Position orders a node among its siblings.
func Position(n *Node) int64 { return n.position }

// Top is the label of the top-level record that a component is in.
func Top(n *Node) (label string) {
	for n = n.Parent; n != nil; n = n.Parent {
		label = n.Label
	}
	return label
}

// All returns a node and all those under it, in the order of the finding aid.
func All(n *Node) []*Node { return appendChosen(nil, n, nil, true, true) }

// Scope says which records a bulk change or a review looks at.
type Scope struct {
	IDs []record.ID
	// Below takes in the components under them.
	Below bool
	// All is the whole archive, as far as the user's level reaches.
	All bool
}

// Chosen returns the nodes that a scope takes in, in order. listed is the set of the scope's IDs.
func Chosen(root *Node, scope Scope, listed map[record.ID]bool) []*Node {
	return appendChosen(nil, root, listed, scope.All, scope.Below || scope.All)
}

func appendChosen(chosen []*Node, n *Node, listed map[record.ID]bool, inside, below bool) []*Node {
	inside = inside || listed[n.ID]
	if inside {
		chosen = append(chosen, n)
	}
	for _, child := range n.Children {
		chosen = appendChosen(chosen, child, listed, inside && below, below)
	}
	return chosen
}

// LatestChange is the last change that has not been undone, or zero.
func LatestChange(r query.Reader) int64 {
	return query.Scalar[int64](r, `SELECT id FROM changes WHERE NOT undone ORDER BY id DESC LIMIT 1`)
}

// Read reads the hierarchy of a top-level object, which must be there.
func Read(r query.Reader, root record.ID) (*Node, error) {
	var whole part
	if err := whole.read(r, root, `root_id = ?1 OR id = ?1`, root); err != nil {
		return nil, err
	}
	return whole.assemble(root), nil
}

// ReadInHalves is Read in two transactions side by side, which shortens the wait for a
// large hierarchy. view must run its work in a transaction of its own, in which root is there.
func ReadInHalves(view func(work func(query.Reader) error) error, root record.ID) (top *Node, err error) {
	var middle string
	err = view(func(r query.Reader) error {
		middle = query.Scalar[string](r, `SELECT key FROM records WHERE root_id = ?1 ORDER BY key
			LIMIT 1 OFFSET (SELECT count(*) / 2 FROM records WHERE root_id = ?1)`, root)
		return nil
	})
	if err != nil {
		return nil, err
	}
	var halves [2]part
	var readers errgroup.Group
	for i, condition := range []string{`(root_id = ?1 AND key < ?2) OR id = ?1`, `root_id = ?1 AND key >= ?2`} {
		readHalf := func(r query.Reader) error { return halves[i].read(r, root, condition, root, middle) }
		readers.Go(func() error { return view(readHalf) })
	}
	if err := readers.Wait(); err != nil {
		return nil, err
	}
	whole, rest := halves[0], halves[1]
	if whole.change != rest.change { // a write came between them
		err = view(func(r query.Reader) (err error) {
			top, err = Read(r, root)
			return err
		})
		return top, err
	}
	whole.nodes = append(whole.nodes, rest.nodes...)
	maps.Copy(whole.boxes, rest.boxes)
	return whole.assemble(root), nil
}

// part is rows of a hierarchy as they were after one change.
type part struct {
	nodes  []*Node
	boxes  map[record.ID]string
	change int64
}

func (p *part) read(r query.Reader, root record.ID, condition string, args ...any) (err error) {
	p.change = LatestChange(r)
	p.nodes, p.boxes, err = readRows(r, root, condition, args...)
	return err
}

func (p *part) assemble(root record.ID) *Node {
	o := &outline{nodes: make(map[record.ID]*Node, len(p.nodes)), boxes: p.boxes, change: p.change}
	o.add(p.nodes)
	o.nodes[root].whole = o
	return o.nodes[root]
}

// readRows reads some rows of a hierarchy: the nodes, and the labels of the containers.
func readRows(r query.Reader, root record.ID, condition string, args ...any) (nodes []*Node, boxes map[record.ID]string, err error) {
	// One long string costs far less than a row each. Labels may hold any character, so each comes with its length.
	packed := query.Scalar[string](r, `SELECT coalesce(group_concat(printf('%d %d %d %d %d %d %d %s%s%s',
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
	var block []Node // one allocation for many nodes
	for packed != "" && err == nil {
		if len(block) == 0 {
			block = make([]Node, min(1024, len(packed)/len("0 0 0 0 0 0 0 ")+1))
		}
		n := &block[0]
		block, *n = block[1:], Node{ID: record.ID(number()), parent: record.ID(number()), position: number(), Marks: Marks(number())}
		label, dates, housing := number(), number(), number()
		if n.Label, n.Dates, n.Containers = text(label), text(dates), text(housing); n.parent == 0 && n.ID != root {
			boxes[n.ID] = n.Label
		} else {
			nodes = append(nodes, n)
		}
	}
	return nodes, boxes, cmp.Or(r.Err(), err)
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

// CatchUp reads what has changed since an outline was read, and returns a function that brings it up to date.
// clearedAt is the last change that cleared any history.
func CatchUp(r query.Reader, top *Node, clearedAt int64) (func() *Node, error) {
	if patch, err := readPatch(r, top, clearedAt); patch != nil || err != nil {
		return patch, err
	}
	fresh, err := Read(r, top.ID)
	return func() *Node { return fresh }, err
}

// readPatch returns nil if it would be better, or only possible, to read the outline afresh.
func readPatch(r query.Reader, top *Node, clearedAt int64) (func() *Node, error) {
	const most = 2000
	o := top.whole
	// Where history has been cleared since, it no longer names all that was touched.
	known := query.Scalar[bool](r, `SELECT 1 FROM changes WHERE id = ?`, o.change)
	if !known || clearedAt > o.change {
		return nil, nil
	}
	touched := query.Column[record.ID](r, `WITH since AS (
			SELECT * FROM changes WHERE id > ?1 AND NOT undone UNION ALL SELECT * FROM changes WHERE id <= ?1 AND undone
		) SELECT past.id FROM since JOIN past ON change_id = since.id
		UNION ALL SELECT records.id FROM since JOIN records ON records.id BETWEEN first_id AND last_id LIMIT ?2`, o.change, most+1)
	if len(touched) > most {
		return nil, nil
	}
	nodes, boxes, err := readRows(r, top.ID, `id IN `+query.InList+` AND ?2 IN (+id, +root_id)`, query.List(touched), top.ID)
	if err != nil {
		return nil, err
	}
	for id, label := range boxes {
		if was, ok := o.boxes[id]; ok && was != label {
			return nil, nil
		}
	}
	change := LatestChange(r)
	return func() *Node {
		o.change = change
		maps.Copy(o.boxes, boxes)
		o.replace(touched, nodes)
		return top
	}, err
}

// replace takes out the touched nodes, and puts back those that are still in the hierarchy, with their children.
func (o *outline) replace(touched []record.ID, nodes []*Node) {
	leaving, parents := collect.Set(touched), map[*Node]bool{}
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

// EncodeHousing writes the housing column, which says where a record is kept. It has a line for each boxed instance: the container's ID, a
// space, and the containers within it. An outline looks up the box's own label.
func EncodeHousing(instances []record.Instance) string {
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
