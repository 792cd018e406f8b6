package threeway

import (
	"slices"

	"fonds/internal/base/xslices"
	"fonds/record"
	"fonds/store/internal/outline"
)

// chooseParents finds what each side moved, and gives every component the parent that it will have.
func (m *merger) chooseParents() {
	rank := map[record.ID]int{}
	for _, siblings := range m.baseOrder {
		for i, id := range siblings {
			rank[id] = i
		}
	}
	for id := range m.moves(m.Main, m.mainOrder, rank) {
		m.nodes[id].mainMoved = true
	}
	for id := range m.moves(m.Field, m.fieldOrder, rank) {
		m.nodes[id].fieldMoved = true
	}
	mainAfter, fieldAfter := m.neighbours(m.mainOrder), m.neighbours(m.fieldOrder)
	for _, n := range m.all {
		if !n.kind().IsComponent() || n.outcome == gone {
			continue
		}
		switch {
		case n.main == nil:
			n.follow(FieldSide)
		case n.field == nil:
			n.follow(ArchiveSide)
		case n.sameParent() && (n.mainMoved == n.fieldMoved && mainAfter[n.id] == fieldAfter[n.id] || !n.mainMoved && !n.fieldMoved):
			n.parent, n.placer = n.main.Control().ParentID, byBoth
		case n.base == nil, n.mainMoved && n.fieldMoved:
			n.follow(m.askAboutMove(n))
		case n.fieldMoved:
			n.follow(FieldSide)
		default:
			n.follow(ArchiveSide)
		}
	}
}

func (n *node) sameParent() bool {
	return n.main != nil && n.field != nil && n.main.Control().ParentID == n.field.Control().ParentID
}

// follow puts a component where one side has it.
func (n *node) follow(side Side) {
	n.parent, n.placer = n.on(side).Control().ParentID, byMain
	if side == FieldSide {
		n.placer = byField
	}
}

// moves finds the components to which one side has given another parent, or another place among their siblings.
func (m *merger) moves(side Snapshot, order map[record.ID][]record.ID, rank map[record.ID]int) map[record.ID]bool {
	moved := map[record.ID]bool{}
	for parent, siblings := range order {
		stayed := func(id record.ID) (int, bool) {
			was := m.Base[id]
			return rank[id], was != nil && was.Control().ParentID == parent
		}
		reordered := displaced(siblings, stayed, func(id record.ID) bool { return m.Base[id].Position == side[id].Position })
		for _, id := range siblings {
			if _, same := stayed(id); reordered[id] || !same && m.Base[id] != nil {
				moved[id] = true
			}
		}
	}
	return moved
}

// neighbours gives the sibling that each component follows, leaving out those that only one side put there.
func (m *merger) neighbours(order map[record.ID][]record.ID) map[record.ID]record.ID {
	after := map[record.ID]record.ID{}
	for _, siblings := range order {
		var previous record.ID
		for _, id := range siblings {
			after[id] = previous
			if n := m.nodes[id]; n.sameParent() && n.mainMoved == n.fieldMoved {
				previous = id
			}
		}
	}
	return after
}

// breakCycles takes back moves until no component is inside itself.
func (m *merger) breakCycles() {
	for cycle := m.findCycle(); cycle != nil; cycle = m.findCycle() {
		disagree := func(side Side) []*node {
			return slices.DeleteFunc(slices.Clone(cycle), func(n *node) bool {
				return n.on(side) == nil || n.on(side).Control().ParentID == n.parent
			})
		}
		// Each side alone has no cycle, so each has a component in this one that it puts elsewhere.
		fieldMoves, mainMoves := disagree(ArchiveSide), disagree(FieldSide)
		mainMoves = slices.DeleteFunc(mainMoves, func(n *node) bool { return n.flipped })
		if len(mainMoves) > 0 && m.askAboutCycle(mainMoves, fieldMoves) == FieldSide {
			for _, n := range mainMoves {
				n.flipped = true
				n.follow(FieldSide)
			}
			continue
		}
		for _, n := range fieldMoves {
			n.follow(ArchiveSide)
		}
	}
}

func (m *merger) findCycle() []*node {
	walk := map[*node]int{} // the walk upwards that first met each node
	for i, start := range m.all {
		var path []*node
		n := start
		for ; n != nil && walk[n] == 0; n = m.nodes[n.parent] {
			walk[n], path = i+1, append(path, n)
		}
		if n != nil && walk[n] == i+1 {
			return path[slices.Index(path, n):]
		}
	}
	return nil
}

func (m *merger) children() map[record.ID][]*node {
	children := map[record.ID][]*node{}
	for _, n := range m.all {
		if n.parent != 0 && n.outcome != gone {
			children[n.parent] = append(children[n.parent], n)
		}
	}
	return children
}

// arrange gives each component its root, parent and position.
func (m *merger) arrange() {
	children := m.children()
	var visit func(n *node, top record.ID)
	visit = func(n *node, top record.ID) {
		n.top = top
		siblings := m.order(n.id, children[n.id])
		m.space(siblings)
		for _, child := range siblings {
			meta := child.merged.Control()
			meta.RootID, meta.ParentID = top, n.id
			visit(child, top)
		}
	}
	for _, n := range m.all {
		if n.outcome == gone || n.kind().IsComponent() {
			continue
		}
		if n.main != nil {
			n.position = n.main.Position
		}
		visit(n, n.merged.Control().Top())
	}
}

func (m *merger) order(parent record.ID, children []*node) []*node {
	if len(children) == 0 {
		return nil
	}
	ids := mergeOrders(m.mainOrder[parent], m.fieldOrder[parent], func(id record.ID) placer {
		if n := m.nodes[id]; n.outcome != gone && n.parent == parent {
			return n.placer
		}
		return nobody
	})
	ordered := xslices.Map(ids, func(id record.ID) *node { return m.nodes[id] })
	// Last come those that neither side put here.
	return append(ordered, slices.DeleteFunc(children, func(n *node) bool { return n.placer != nobody })...)
}

// space gives siblings rising positions, and changes those that the archive has only if there is no room between them.
func (m *merger) space(siblings []*node) {
	var low int64
	start := 0
	for end := 0; end <= len(siblings); end++ {
		step := int64(outline.PositionStep)
		if end < len(siblings) {
			n := siblings[end]
			if n.placer != byMain && n.placer != byBoth {
				continue
			}
			step = (n.main.Position - low) / int64(end-start+1)
			if step <= 0 {
				continue
			}
			n.position = n.main.Position
		}
		for _, n := range siblings[start:end] {
			low += step
			n.position = low
		}
		start = end + 1
		if end < len(siblings) {
			low = siblings[end].position
		}
	}
}

// copyBoxes gives material that is now in another resource than its box a box there, as a move between resources does.
func (m *merger) copyBoxes() {
	type place struct {
		top          record.ID
		key, barcode string
	}
	boxes := map[place]record.ID{}
	for _, n := range m.all {
		if box, ok := n.merged.(*record.Container); ok && n.base == nil {
			boxes[place{box.RootID, box.Key(), box.Barcode}] = n.id
		}
	}
	for _, n := range m.all {
		o, ok := n.merged.(*record.Object)
		for i := 0; ok && n.outcome != gone && i < len(o.Instances); i++ {
			ref := &o.Instances[i].Container
			if ref.ID == 0 {
				continue
			}
			box, _ := m.nodes[ref.ID].merged.(*record.Container)
			if box.RootID == n.top {
				continue
			}
			at := place{n.top, box.Key(), box.Barcode}
			if boxes[at] == 0 {
				box = record.Clone(box)
				m.Identify(box)
				box.RootID, boxes[at] = n.top, box.ID
				m.nodes[box.ID] = &node{id: box.ID, merged: box, top: n.top}
				m.all = append(m.all, m.nodes[box.ID])
			}
			ref.ID = boxes[at]
		}
	}
}

// displaced finds the fewest items that must have been moved to give a list
// its order. rank is an item's place in the earlier list, if it was there.
// Where there is a choice, those for which still is true count as unmoved.
func displaced[K comparable](list []K, rank func(K) (int, bool), still func(K) bool) map[K]bool {
	var keys []K
	var ranks []int
	for _, key := range list {
		if r, ok := rank(key); ok {
			keys, ranks = append(keys, key), append(ranks, r)
		}
	}
	if slices.IsSorted(ranks) {
		return nil
	}
	// The heaviest rising subsequence, with a Fenwick tree of the best run that ends below each rank.
	type run struct {
		weight int64
		last   int // index+1 in keys
	}
	tree, previous := make([]run, slices.Max(ranks)+2), make([]int, len(keys))
	var best run
	for i, r := range ranks {
		var below run
		for at := r; at > 0; at -= at & -at {
			if tree[at].weight > below.weight {
				below = tree[at]
			}
		}
		longer := run{below.weight + int64(len(keys)) + 1, i + 1}
		previous[i] = below.last
		if still != nil && still(keys[i]) {
			longer.weight++
		}
		for at := r + 1; at < len(tree); at += at & -at {
			if longer.weight > tree[at].weight {
				tree[at] = longer
			}
		}
		if longer.weight > best.weight {
			best = longer
		}
	}
	moved := xslices.Set(keys)
	for at := best.last; at > 0; at = previous[at-1] {
		delete(moved, keys[at-1])
	}
	return moved
}

// placer says whose list decides where an item goes.
type placer int

const (
	nobody placer = iota // it is not in the merged list
	byBoth
	byMain
	byField
)

// mergeOrders merges two orders. What the field copy placed follows the same
// neighbour as it does there, after anything that the archive put in that gap.
func mergeOrders[K comparable](main, field []K, placedBy func(K) placer) []K {
	var waiting, merged []K
	after := map[K][]K{}
	var neighbour *K
	for i, key := range field {
		switch by := placedBy(key); {
		case by == byBoth:
			neighbour = &field[i]
		case by == byField && neighbour == nil:
			waiting = append(waiting, key)
		case by == byField:
			after[*neighbour] = append(after[*neighbour], key)
		}
	}
	for _, key := range main {
		switch placedBy(key) {
		case byBoth:
			merged, waiting = append(append(merged, waiting...), key), after[key]
		case byMain:
			merged = append(merged, key)
		default:
		}
	}
	return append(merged, waiting...)
}
