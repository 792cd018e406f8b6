package store

import "fonds/record"

// Index lets Find work on an outline that the caller has put together, of which n is the top.
func (n *Node) Index() *Node {
	n.whole = &outline{nodes: map[record.ID]*Node{}}
	var add func(*Node)
	add = func(each *Node) {
		n.whole.nodes[each.ID] = each
		for _, child := range each.Children {
			add(child)
		}
	}
	add(n)
	return n
}
