// Package collect gathers IDs, links and sets from records that are in memory.
package collect

import (
	"fonds/internal/base/xslices"
	"fonds/record"
)

// Only returns those of the records that have the type T.
func Only[T record.Record](records []record.Record) []T {
	var picked []T
	for _, r := range records {
		if t, ok := r.(T); ok {
			picked = append(picked, t)
		}
	}
	return picked
}

// IDs returns the ID of each record.
func IDs[T record.Record](records []T) []record.ID {
	return xslices.Map(records, func(r T) record.ID { return r.Control().ID })
}

// Targets lists, once each, the persistent IDs that an object refers to.
func Targets(o *record.Object) (targets []string) {
	o.Retarget(func(id string) string {
		targets = xslices.AppendNew(targets, id)
		return id
	})
	return targets
}

// LinkedIDs lists what a record links to.
func LinkedIDs(r record.Record) []record.ID {
	return xslices.Map(r.Links(), func(link record.Link) record.ID { return *link.ID })
}
