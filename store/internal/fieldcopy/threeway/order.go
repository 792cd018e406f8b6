package threeway

import "slices"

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
		if previous[i] = below.last; still != nil && still(keys[i]) {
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
	moved := map[K]bool{}
	for _, key := range keys {
		moved[key] = true
	}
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

// weave merges two orders. What the field copy placed follows the same
// neighbour as it does there, after anything that the archive put in that gap.
func weave[K comparable](main, field []K, placedBy func(K) placer) []K {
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
