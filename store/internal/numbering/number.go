// Package numbering reads box and folder numbers, renumbers them, and finds gaps and repeats among them.
// It works on records in memory.
package numbering

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"fonds/internal/base/xslices"
	"fonds/record"
)

// Number is an indicator such as "7", "007", "OS 2a" or "3-5".
type Number struct {
	Low, High      int
	Prefix, Suffix string

	dash   string
	digits int // how many leading zeros pad it to
}

// widest keeps something like "1-999999" from being counted out.
const widest = 2000

var numberPattern = regexp.MustCompile(`^(\D*)(\d{1,9})(?:(\s*(?:-|–|to)\s*)(\d{1,9}))?(\D*)$`)

// Parse reads an indicator that has one number, or one range.
func Parse(indicator string) (Number, bool) {
	m := numberPattern.FindStringSubmatch(strings.TrimSpace(indicator))
	if m == nil {
		return Number{}, false
	}
	n := Number{Prefix: m[1], dash: m[3], Suffix: m[5]}
	n.Low, _ = strconv.Atoi(m[2])
	n.High, _ = strconv.Atoi(cmp.Or(m[4], m[2]))
	if m[2][0] == '0' {
		n.digits = len(m[2])
	}
	return n, n.High >= n.Low && n.High-n.Low < widest
}

// From returns the number moved so that it begins at low.
func (n Number) From(low int) Number {
	n.Low, n.High = low, n.High+low-n.Low
	return n
}

func (n Number) String() string {
	if n.High == n.Low {
		return fmt.Sprintf("%s%0*d%s", n.Prefix, n.digits, n.Low, n.Suffix)
	}
	return fmt.Sprintf("%s%0*d%s%0*d%s", n.Prefix, n.digits, n.Low, cmp.Or(n.dash, "-"), n.digits, n.High, n.Suffix)
}

// Each returns the single numbers that a range is made of.
func (n Number) Each() []Number {
	each := make([]Number, 0, n.High-n.Low+1)
	for i := n.Low; i <= n.High; i++ {
		each = append(each, Number{Low: i, High: i, Prefix: n.Prefix, Suffix: n.Suffix})
	}
	return each
}

func (n Number) holds(other Number) bool {
	return n.Prefix == other.Prefix && n.Suffix == other.Suffix && n.Low <= other.Low && other.High <= n.High
}

// sequence is a run of containers that are counted together, such as boxes, reels, or the boxes marked "OS".
type sequence struct{ kind, prefix string }

func sequenceOf(box *record.Container) (sequence, Number, bool) {
	number, ok := Parse(box.Indicator)
	return sequence{strings.ToLower(strings.TrimSpace(box.Type)), number.Prefix}, number, ok
}

// boxNumbers holds the container numbers that are in use in one resource.
type boxNumbers struct {
	keys    map[string]bool
	highest map[sequence]int
}

// add marks the number of a container as in use.
func (b *boxNumbers) add(box *record.Container) {
	if b.keys == nil {
		b.keys = map[string]bool{}
		b.highest = map[sequence]int{}
	}
	b.keys[box.Key()] = strings.TrimSpace(box.Indicator) != ""
	if s, number, ok := sequenceOf(box); ok {
		b.highest[s] = max(b.highest[s], number.High)
	}
}

// followOn adds containers that arrive together. If one has a number that is in use, all those of its sequence
// get indicators after the highest, in their order. One that is in use and has no number gets "".
func (b *boxNumbers) followOn(arriving []*record.Container, indicators map[record.ID]string) {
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
		b.add(&settled[i])
	}
}

func byAge(a, b *record.Container) int { return cmp.Compare(a.ID, b.ID) }

// Twins groups the boxes that share a type and number. Those known only by barcode have no number to share.
func Twins(boxes []*record.Container) (groups [][]*record.Container) {
	byKey := map[string][]*record.Container{}
	for _, box := range boxes {
		byKey[box.Key()] = append(byKey[box.Key()], box)
	}
	for _, box := range boxes {
		group := byKey[box.Key()]
		if len(group) > 1 && group[0] == box && strings.TrimSpace(box.Indicator) != "" {
			groups = append(groups, slices.SortedFunc(slices.Values(group), byAge))
		}
	}
	return groups
}

// BarcodeAndLocation words the barcode and the location of a box, if it has them.
func BarcodeAndLocation(box *record.Container) (phrases []string) {
	if box.Barcode != "" {
		phrases = append(phrases, "barcode "+box.Barcode)
	}
	if box.Location.To != nil {
		phrases = append(phrases, "location “"+box.Location.To.Label()+"”")
	}
	return phrases
}

// RenumberTwins gives new indicators to those of the chosen boxes that need them. That of a twin with no number in it is "".
func RenumberTwins(all []*record.Container, isChosen map[record.ID]bool) map[record.ID]string {
	chosen, others := xslices.Partition(all, func(box *record.Container) bool { return isChosen[box.ID] })
	var taken boxNumbers
	for _, box := range others {
		taken.add(box)
	}
	indicators := map[record.ID]string{}
	for _, batch := range batchesOf(chosen) {
		taken.followOn(batch, indicators)
	}
	return indicators
}

// batchesOf groups boxes by the resource that they came from. A number that has been seen already starts a new group.
func batchesOf(boxes []*record.Container) (batches [][]*record.Container) {
	var seen map[string]bool
	for _, box := range slices.SortedFunc(slices.Values(boxes), byAge) {
		if seen == nil || seen[box.Key()] {
			seen = map[string]bool{}
			batches = append(batches, nil)
		}
		seen[box.Key()] = strings.TrimSpace(box.Indicator) != ""
		last := len(batches) - 1
		batches[last] = append(batches[last], box)
	}
	return batches
}
