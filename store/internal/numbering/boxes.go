package numbering

import (
	"slices"
	"strings"

	"fonds/record"
)

// sequence is a run of containers that are counted together, such as boxes, reels, or the boxes marked "OS".
type sequence struct{ kind, prefix string }

func sequenceOf(box *record.Container) (sequence, Number, bool) {
	number, ok := Parse(box.Indicator)
	return sequence{strings.ToLower(strings.TrimSpace(box.Type)), number.Prefix}, number, ok
}

// Boxes holds the container numbers that are in use in one resource.
type Boxes struct {
	keys    map[string]bool
	highest map[sequence]int
}

// Add marks the number of a container as in use.
func (b *Boxes) Add(box *record.Container) {
	if b.keys == nil {
		b.keys = map[string]bool{}
		b.highest = map[sequence]int{}
	}
	b.keys[box.Key()] = strings.TrimSpace(box.Indicator) != ""
	if s, number, ok := sequenceOf(box); ok {
		b.highest[s] = max(b.highest[s], number.High)
	}
}

// FollowOn adds containers that arrive together. If one has a number that is in use, all those of its sequence
// get indicators after the highest, in their order. One that is in use and has no number gets "".
func (b *Boxes) FollowOn(arriving []*record.Container, indicators map[record.ID]string) {
	clashing := map[sequence]bool{}
	used := map[sequence][]int{}
	for _, box := range arriving {
		s, number, ok := sequenceOf(box)
		if !ok {
			if b.keys[box.Key()] {
				indicators[box.ID] = ""
			}
			continue
		}
		clashing[s] = clashing[s] || b.keys[box.Key()]
		for _, n := range number.Each() {
			used[s] = append(used[s], n.Low)
		}
	}
	for s, numbers := range used {
		slices.Sort(numbers)
		used[s] = slices.Compact(numbers)
	}
	settled := make([]record.Container, len(arriving))
	for i, box := range arriving {
		settled[i] = *box
		s, number, ok := sequenceOf(box)
		if !ok || !clashing[s] {
			continue
		}
		rank, _ := slices.BinarySearch(used[s], number.Low)
		renumbered := number.From(b.highest[s] + 1 + rank)
		if renumbered != number {
			settled[i].Indicator = renumbered.String()
			indicators[box.ID] = settled[i].Indicator
		}
	}
	for i := range settled {
		b.Add(&settled[i])
	}
}
