package diff

import (
	"slices"
	"strings"

	"fonds/internal/base/wording"
	"fonds/record"
)

// sublist is a list of sub-records S on a T.
type sublist[T, S any] struct {
	// title names the list, and label one item of it.
	title string
	label func(*S) string
	at    func(*T) *[]S
	lines func(*S) []string
	// identity, if set and not empty, is what stays the same when an item is edited.
	identity func(*S) string
	// words, if set and not empty, pairs items before identity does, for lists whose identities can be handed out afresh.
	words func(*S) string
}

func (l sublist[T, S]) facet() facet { return facet{l.compare, l.reconcile} }

func (l sublist[T, S]) of(r record.Record) []S { return *l.at(as[T](r)) }

// describe is lines for an item that may be absent.
func (l sublist[T, S]) describe(item *S) []string {
	if item == nil {
		return nil
	}
	return l.lines(item)
}

// match finds what has become of each item of before: its index in after, or -1.
func (l sublist[T, S]) match(before, after []S) []int {
	matches, taken := slices.Repeat([]int{-1}, len(before)), make([]bool, len(after))
	pair := func(key func(*S) string) {
		free := map[string][]int{}
		for j := range after {
			if !taken[j] {
				k := key(&after[j])
				free[k] = append(free[k], j)
			}
		}
		for i := range before {
			if matches[i] >= 0 {
				continue
			}
			if k := key(&before[i]); k != "" && len(free[k]) > 0 {
				matches[i], taken[free[k][0]], free[k] = free[k][0], true, free[k][1:]
			}
		}
	}
	pair(fingerprint[S])
	if l.words != nil {
		pair(l.words)
	}
	if l.identity != nil {
		pair(l.identity)
		return matches
	}
	for i := range before {
		if matches[i] < 0 {
			matches[i] = l.mostAlike(&before[i], after, taken)
			if matches[i] >= 0 {
				taken[matches[i]] = true
			}
		}
	}
	return matches
}

// mostAlike returns the free item that has most lines in common with one, or -1 if none has any.
func (l sublist[T, S]) mostAlike(item *S, among []S, taken []bool) int {
	lines, best, most := l.lines(item), -1, 0
	for j := range among {
		if taken[j] {
			continue
		}
		if common := len(slices.DeleteFunc(l.lines(&among[j]), func(line string) bool { return !slices.Contains(lines, line) })); common > most {
			best, most = j, common
		}
	}
	return best
}

func (l sublist[T, S]) compare(earlier, later record.Record) (found []Difference) {
	before, after := l.of(earlier), l.of(later)
	matches := l.match(before, after)
	for i, j := range matches {
		switch {
		case j < 0:
			found = append(found, Difference{l.label(&before[i]), strings.Join(l.lines(&before[i]), "\n"), ""})
		case fingerprint(&before[i]) != fingerprint(&after[j]):
			texts := contrast(l.lines(&before[i]), l.lines(&after[j]))
			found = append(found, Difference{l.label(&after[j]), texts[0], texts[1]})
		}
	}
	for j := range after {
		if !slices.Contains(matches, j) {
			found = append(found, Difference{l.label(&after[j]), "", strings.Join(l.lines(&after[j]), "\n")})
		}
	}
	if isReordered(matches) {
		found = append(found, Difference{"Order of " + l.title, l.outline(before), l.outline(after)})
	}
	return found
}

func isReordered(matches []int) bool {
	return !slices.IsSorted(slices.DeleteFunc(slices.Clone(matches), func(j int) bool { return j < 0 }))
}

// outline gives the first line of each item.
func (l sublist[T, S]) outline(items []S) string {
	outline := ""
	for i := range items {
		outline = wording.Join("\n", outline, append(l.lines(&items[i]), "")[0])
	}
	return outline
}

// slots numbers the items of one side: by their index in the base, or from next if they are new.
// An addition that the other side has made too is given the same number.
func slots[S any](items []S, matches []int, next *int, added map[string][]int) []int {
	numbers := make([]int, len(items))
	fresh := map[string][]int{}
	for j := range items {
		numbers[j] = slices.Index(matches, j)
		if numbers[j] >= 0 {
			continue
		}
		content := fingerprint(&items[j])
		if same := added[content]; len(same) > 0 {
			numbers[j], added[content] = same[0], same[1:]
			continue
		}
		numbers[j], fresh[content] = *next, append(fresh[content], *next)
		*next++
	}
	for content, numbers := range fresh {
		added[content] = numbers
	}
	return numbers
}

// interleave adds to one order what only the other has, each after the item that it follows there.
func interleave(order, other []int) []int {
	order = slices.Clone(order)
	at := 0
	for _, slot := range other {
		if i := slices.Index(order, slot); i >= 0 {
			at = i + 1
			continue
		}
		for at < len(order) && !slices.Contains(other, order[at]) {
			at++
		}
		order = slices.Insert(order, at, slot)
		at++
	}
	return order
}

func (l sublist[T, S]) reconcile(merged record.Record, v versions[record.Record], keepMine func(Divergence) bool) {
	base, mine, theirs := l.of(v.base), l.of(v.mine), l.of(v.theirs)
	myMatches, next, added := l.match(base, mine), len(base), map[string][]int{}
	theirSlots := slots(theirs, l.match(base, theirs), &next, added)
	mySlots := slots(mine, myMatches, &next, added)
	order := interleave(theirSlots, mySlots)
	if isReordered(myMatches) {
		order = interleave(mySlots, theirSlots)
	}
	at := func(items []S, i int) (*S, string) {
		if i < 0 || i >= len(items) {
			return nil, ""
		}
		return &items[i], "=" + fingerprint(&items[i])
	}
	var items []S
	for _, slot := range order {
		was, basePrint := at(base, slot)
		my, myPrint := at(mine, slices.Index(mySlots, slot))
		kept, theirPrint := at(theirs, slices.Index(theirSlots, slot))
		if was != nil && my != nil && kept != nil && myPrint != basePrint && theirPrint != basePrint {
			if both, ok := blend(was, my, kept); ok { // then mine is an edit of theirs, and no conflict
				my, myPrint, basePrint = both, "="+fingerprint(both), theirPrint
			}
		}
		named := my
		if named == nil {
			named = kept
		}
		if settle(l.label(named), versions[string]{basePrint, myPrint, theirPrint}, l.describe(my), l.describe(kept), keepMine) {
			kept = my
		}
		if kept != nil {
			items = append(items, *kept)
		}
	}
	*l.at(as[T](merged)) = items
}
