package record

import (
	"slices"
	"strings"

	"fonds/internal/base/xslices"
)

// Fault is one thing that keeps a record from being complete and correct.
type Fault struct {
	// Field is the key of the field, or of the list of sub-records, at fault.
	Field string
	// Item numbers the sub-record at fault, from 1; it is 0 for the field itself.
	Item    int
	Message string
}

// Faults is a list of faults. As an error, it reads as their messages.
type Faults []Fault

func (faults Faults) Error() string {
	var messages []string
	for _, f := range faults {
		messages = xslices.AppendNew(messages, f.Message)
	}
	return strings.Join(messages, " ")
}

// Beyond returns the faults that earlier does not have. An incomplete record
// can be saved as long as the edit adds none.
func (faults Faults) Beyond(earlier Faults) Faults {
	earlier = slices.Clone(earlier)
	var added Faults
	for _, f := range faults {
		i := slices.IndexFunc(earlier, func(e Fault) bool { return e.Field == f.Field && e.Message == f.Message })
		if i < 0 {
			added = append(added, f)
			continue
		}
		earlier = slices.Delete(earlier, i, i+1)
	}
	return added
}

func (faults *Faults) add(field, message string) {
	*faults = append(*faults, Fault{Field: field, Message: message})
}

func (faults *Faults) addIf(field, message string) {
	if message != "" {
		faults.add(field, message)
	}
}

// checkEach reports the faults of sub-records against the list that holds them.
func checkEach[T any, P interface {
	*T
	Validate() Faults
}](faults *Faults, field string, items []T) {
	for i := range items {
		faults.addItem(field, i, P(&items[i]).Validate())
	}
}

func (faults *Faults) addItem(field string, index int, inner Faults) {
	for _, f := range inner {
		*faults = append(*faults, Fault{Field: field, Item: index + 1, Message: f.Message})
	}
}

func blank(s string) bool { return strings.TrimSpace(s) == "" }
