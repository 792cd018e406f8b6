package store

import (
	"fmt"
	"slices"
	"strings"

	"fonds/internal/wording"
	"fonds/record"
)

// TakeRemarks returns what the latest change did unasked to keep material closed, or from being lost, in whole sentences.
// It returns them only once. A check-in has its own in its report.
func (a *Archive) TakeRemarks() []string {
	remarks := a.remarks.Swap(nil)
	if remarks == nil {
		return nil
	}
	return *remarks
}

// remarks says what the keeper has done.
func (k *keeper) remarks() (remarks []string) {
	for closure, objects := range k.kept {
		format := "%s was %s before, and has been marked to stay so."
		if len(objects) > 1 {
			format = "%s were %s before, and have been marked to stay so."
		}
		remarks = append(remarks, fmt.Sprintf(format, namedObjects(objects), closureWords(closure)))
	}
	slices.Sort(remarks)
	if len(k.withParts) > 0 {
		remarks = append(remarks, "What was unpublished in "+namedObjects(k.withParts)+" stays so.")
	}
	if len(k.withReferences) > 0 {
		remarks = append(remarks, "References in "+namedObjects(k.withReferences)+" led to unpublished material, and are now unpublished themselves.")
	}
	return remarks
}

// closureWords completes "It is …".
func closureWords(c record.Closure) string {
	unpublished := ""
	if c.Unpublished {
		unpublished = "unpublished"
	}
	return wording.Join(" and ", unpublished, strings.ToLower(c.Notice()))
}

// namedObjects names one object, or counts several.
func namedObjects(objects []*record.Object) string {
	first := objects[0]
	if len(objects) == 1 {
		return "“" + wording.Shortened(first.Label(), 40) + "”"
	}
	if slices.ContainsFunc(objects, func(o *record.Object) bool { return o.Kind != first.Kind }) {
		return wording.Count(len(objects), "record")
	}
	return first.Kind.Count(len(objects))
}
