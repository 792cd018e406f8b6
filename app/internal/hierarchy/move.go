package hierarchy

import (
	"slices"

	"fonds/app/internal/rows"
	"fonds/record"
	"fonds/store"
)

// place is somewhere among a parent's children: before one of them or, for nil, after the last.
type place struct {
	parent, before *store.Node
}

// after is the place that follows a node among its siblings.
func after(n *store.Node) place {
	siblings := n.Parent.Children
	if next := slices.Index(siblings, n) + 1; next < len(siblings) {
		return place{n.Parent, siblings[next]}
	}
	return place{parent: n.Parent}
}

// placeAt reads a spot. Under the last row of a nested list, the depth picks which of the lists ending there is meant.
func (t *Tree) placeAt(spot rows.Spot) (place, rows.Spot) {
	if spot.Inside {
		spot.Depth = t.lines[spot.Gap].depth
		return place{parent: t.lines[spot.Gap].Node}, spot
	}
	spot.Gap = max(spot.Gap, 1)
	above, shallowest := t.lines[spot.Gap-1], 1
	if spot.Gap < len(t.lines) {
		below := t.lines[spot.Gap]
		shallowest = below.depth
		if below.depth > above.depth {
			spot.Depth = below.depth
			return place{above.Node, below.Node}, spot
		}
	}
	if above.depth == 0 {
		return place{parent: above.Node}, spot
	}
	spot.Depth = min(max(spot.Depth, shallowest), above.depth)
	n := above.Node
	for range above.depth - spot.Depth {
		n = n.Parent
	}
	return after(n), spot
}

// refusal says why components cannot go under a parent, or returns "".
func (t *Tree) refusal(ids []record.ID, parent *store.Node) string {
	switch {
	case slices.Contains(ids, t.root.ID):
		return "The top of the hierarchy cannot be moved."
	case parent.ID == 0 || slices.Contains(ids, 0):
		return "Save the new component first."
	}
	for n := parent; n != nil; n = n.Parent {
		if slices.Contains(ids, n.ID) {
			return "A component cannot be moved into itself, or into one of its own components."
		}
	}
	return ""
}

func (t *Tree) aim(spot rows.Spot) (rows.Spot, bool) {
	to, spot := t.placeAt(spot)
	return spot, t.refusal(t.Selected(), to.parent) == ""
}

func (t *Tree) drop(spot rows.Spot) {
	to, _ := t.placeAt(spot)
	t.move(t.Selected(), to)
}

func (t *Tree) move(ids []record.ID, to place) {
	if reason := t.refusal(ids, to.parent); reason != "" {
		t.OnRefuse(reason)
		return
	}
	var before record.ID
	if to.before != nil {
		before = to.before.ID
	}
	t.OnMove(ids, to.parent.ID, before)
}

// Paste moves components to just after the selected node, or inside it.
func (t *Tree) Paste(ids []record.ID, inside bool) {
	if at := t.List.Cursor(); at >= 0 {
		if n := t.lines[at].Node; inside || n.Parent == nil {
			t.move(ids, place{parent: n})
		} else {
			t.move(ids, after(n))
		}
	}
}

// Direction is a way to move components by one step.
type Direction int

// The directions.
const (
	Up Direction = iota
	Down
	Promote
	Demote
)

// Step moves the selected components by one place or level.
func (t *Tree) Step(direction Direction) {
	ids := t.Selected()
	if len(ids) == 0 {
		return
	}
	parent := t.Node(ids[0]).Parent
	if parent == nil {
		t.OnRefuse(t.refusal(ids, t.root))
		return
	}
	siblings, first, last := parent.Children, slices.Index(parent.Children, t.Node(ids[0])), 0
	for _, id := range ids {
		n := t.Node(id)
		for n != nil && (n.Parent != parent || !slices.Contains(ids, n.ID)) {
			n = n.Parent
		}
		if n == nil {
			t.OnRefuse("To move several components by a step, select them under one parent.")
			return
		}
		last = slices.Index(siblings, n)
	}
	switch {
	case direction == Up && first > 0:
		t.move(ids, place{parent, siblings[first-1]})
	case direction == Down && last < len(siblings)-1:
		t.move(ids, after(siblings[last+1]))
	case direction == Promote && parent.Parent != nil:
		t.move(ids, after(parent))
	case direction == Demote && first > 0:
		t.move(ids, place{parent: siblings[first-1]})
	default:
		t.OnRefuse(map[Direction]string{
			Up: "It is already first.", Down: "It is already last.", Promote: "It is already at the top level.",
			Demote: "There is no component above it to move it into.",
		}[direction])
	}
}
