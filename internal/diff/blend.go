package diff

import (
	"reflect"
	"slices"
	"strings"

	"fonds/record"
)

// blend merges two edits of one sub-record, field by field. It fails if they changed the same field differently.
func blend[S any](base, mine, theirs *S) (*S, bool) {
	blended := record.Clone(theirs)
	return blended, blendInto(reflect.ValueOf(blended).Elem(), reflect.ValueOf(base).Elem(), reflect.ValueOf(mine).Elem())
}

func contentOf(v reflect.Value) string {
	var b strings.Builder
	writeContent(&b, v)
	return b.String()
}

// blendInto makes my changes to their value.
func blendInto(theirs, base, mine reflect.Value) bool {
	switch was, my, their := contentOf(base), contentOf(mine), contentOf(theirs); {
	case my == was, my == their:
		return true
	case their == was:
		theirs.Set(mine)
		return true
	}
	switch list := theirs.Addr().Interface().(type) {
	case *[]record.NotePart:
		return blendList(list, base, mine)
	case *[]record.Item:
		return blendList(list, base, mine)
	case *[]record.IndexEntry:
		return blendList(list, base, mine)
	case *[]record.Extent:
		return blendList(list, base, mine)
	}
	if theirs.Kind() != reflect.Struct {
		return false
	}
	for i := range theirs.NumField() {
		if theirs.Field(i).Type() == reflect.TypeFor[record.Stamps]() {
			theirs.Field(i).Set(mine.Field(i))
		} else if !blendInto(theirs.Field(i), base.Field(i), mine.Field(i)) {
			return false
		}
	}
	return true
}

// blendList is blendInto for a list within a sub-record.
func blendList[S any](list *[]S, baseList, myList reflect.Value) bool {
	base, _ := reflect.TypeAssert[[]S](baseList)
	mine, _ := reflect.TypeAssert[[]S](myList)
	theirs, l := *list, sublist[struct{}, S]{lines: filledFields[S]}
	myMatches, theirMatches := l.match(base, mine), l.match(base, theirs)
	next, added := len(base), map[string][]int{}
	theirSlots, mySlots := slots(theirs, theirMatches, &next, added), slots(mine, myMatches, &next, added)
	kept := map[int]*S{}
	for i, slot := range mySlots {
		kept[slot] = &mine[i]
	}
	for i, slot := range theirSlots {
		kept[slot] = &theirs[i]
	}
	for slot := range base {
		my, their, ok := myMatches[slot], theirMatches[slot], false
		switch {
		case my >= 0 && their >= 0:
			kept[slot], ok = blend(&base[slot], &mine[my], &theirs[their])
		case my >= 0 || their >= 0:
			ok = fingerprint(kept[slot]) == fingerprint(&base[slot])
			delete(kept, slot)
		default:
			ok = next == len(base) // or each may have rewritten it beyond knowing
		}
		if !ok {
			return false
		}
	}
	order := interleave(theirSlots, mySlots)
	if isReordered(myMatches) {
		order = interleave(mySlots, theirSlots)
	}
	*list = nil
	for _, slot := range slices.DeleteFunc(order, func(slot int) bool { return kept[slot] == nil }) {
		*list = append(*list, *kept[slot])
	}
	return true
}

// filledFields describes an item well enough to tell what it used to be.
func filledFields[S any](item *S) (lines []string) {
	for field, value := range reflect.ValueOf(item).Elem().Fields() {
		if !value.IsZero() && field.Type != reflect.TypeFor[record.Stamps]() {
			lines = append(lines, field.Name+contentOf(value))
		}
	}
	return lines
}
