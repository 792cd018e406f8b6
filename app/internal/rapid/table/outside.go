package table

import (
	"slices"
	"strings"
	"unicode"

	"fonds/record"
)

// lastHousedBefore is the row of the last file or item that is in a container and comes before the head, or nil.
func lastHousedBefore(resource, head *record.Object) (last *row) {
	var found *record.Object
	for o := range resource.All() {
		if o == head {
			break
		}
		boxed := slices.ContainsFunc(o.Instances, func(i record.Instance) bool { return i.Container.To != nil })
		if boxed && !isGrouping(levelLabel(o.Level)) {
			found = o
		}
	}
	if found == nil {
		return nil
	}
	return storedRow(found, -1)
}

// NextFree counts on from a folder's number, as the grid does, until it comes to one that is not in use.
// It gives the number back if there is nothing in it to count.
func NextFree(number string, inUse []string) string {
	free := next(number)
	// Each turn passes one of those in use.
	for range inUse {
		at := slices.IndexFunc(inUse, func(used string) bool { return beginsAt(used, free) })
		if at < 0 {
			break
		}
		free = next(inUse[at])
	}
	return free
}

// beginsAt reports whether a folder such as 4, 4a or 4-6 takes up a number.
func beginsAt(used, number string) bool {
	rest, begins := strings.CutPrefix(used, number)
	return begins && (rest == "" || spanned.MatchString(used) && !unicode.IsDigit(rune(rest[0])))
}
