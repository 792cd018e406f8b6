// Package outline is a hierarchy as a light tree of labels, for the packages that go through many records. It touches no file.
package outline

import "fonds/record"

// Node is enough of a record to find it, and to say where it is.
type Node struct {
	ID                       record.ID
	Label, Dates, Containers string
	// Restricted is the record's own flag. Position orders it among its siblings.
	Restricted bool
	Position   int64
	Parent     *Node
	Children   []*Node
}

// PositionStep is the room left between siblings, so that a move seldom renumbers the others.
const PositionStep = 1 << 16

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
