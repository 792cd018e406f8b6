// Package collect gathers IDs, links and sets from records that are in memory.
package collect

import (
	"slices"

	"fonds/record"
)

// Set marks each item.
func Set[T comparable](items []T) map[T]bool {
	set := make(map[T]bool, len(items))
	for _, item := range items {
		set[item] = true
	}
	return set
}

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
	return Converted(records, func(r T) record.ID { return r.Control().ID })
}

// Targets lists, once each, the persistent IDs that an object refers to.
func Targets(o *record.Object) (targets []string) {
	o.Retarget(func(id string) string {
		if !slices.Contains(targets, id) {
			targets = append(targets, id)
		}
		return id
	})
	return targets
}

// LinkedIDs lists what a record links to.
func LinkedIDs(r record.Record) []record.ID {
	return Converted(r.Links(), func(link record.Link) record.ID { return *link.ID })
}

// CopyLinks gives a record the links to target that an earlier version of it had.
func CopyLinks(now, then record.Record, target record.ID) {
	switch now := now.(type) {
	case *record.Object:
		then, _ := then.(*record.Object)
		now.Names = withLinks(now.Names, then.Names, func(l record.NameLink) bool { return l.Name.ID == target })
		now.Subjects = withLinks(now.Subjects, then.Subjects, func(l record.SubjectLink) bool { return l.Subject.ID == target })
		now.Instances = withLinks(now.Instances, then.Instances, func(i record.Instance) bool { return i.DigitalObject.ID == target })
		now.Resources = withLinks(now.Resources, then.Resources, func(r record.Ref[record.Object]) bool { return r.ID == target })
	case *record.Management:
		then, _ := then.(*record.Management)
		now.Units = withLinks(now.Units, then.Units, func(r record.Ref[record.Object]) bool { return r.ID == target })
	case *record.Staff:
		then, _ := then.(*record.Staff)
		now.Memberships = withLinks(now.Memberships, then.Memberships, func(m record.Membership) bool { return m.Repository.ID == target })
	case *record.Container:
		if then, _ := then.(*record.Container); now.Location.IsZero() {
			now.Location = then.Location
		}
	}
}

func withLinks[L any](now, then []L, wanted func(L) bool) []L {
	for i, link := range then {
		if wanted(link) {
			now = slices.Insert(now, min(i, len(now)), link)
		}
	}
	return now
}

// Converted returns what a function makes of each item. It is nil if there are none.
func Converted[From, To any](items []From, convert func(From) To) []To {
	converted := slices.Grow([]To(nil), len(items))
	for _, item := range items {
		converted = append(converted, convert(item))
	}
	return converted
}
