package tabular

import (
	"slices"

	"fonds/internal/base/xslices"
	"fonds/record"
)

// withoutLinked leaves out each unit that is linked to another among them which stands for it.
func (r *run) withoutLinked(units []*record.Object, standsFor func(other, unit *record.Object) bool) []*record.Object {
	listed := map[record.ID]bool{}
	for _, o := range units {
		listed[o.ID] = true
	}
	return xslices.Filter(units, func(o *record.Object) bool {
		return !slices.ContainsFunc(r.linked(o), func(other *record.Object) bool { return listed[other.ID] && standsFor(other, o) })
	})
}

// asAcquired counts what came in as its accession, since a resource may hold much that came at other times.
func (r *run) asAcquired(units []*record.Object) []*record.Object {
	return r.withoutLinked(units, func(other, _ *record.Object) bool { return other.Kind == record.KindAccession })
}

// asDescribed counts an accession as the resource that it went into.
func (r *run) asDescribed(units []*record.Object) []*record.Object {
	return r.withoutLinked(units, func(other, unit *record.Object) bool {
		return unit.Kind == record.KindAccession && other.Kind == record.KindResource
	})
}

// asWorkedOn is asAcquired for the units that were only accessioned in the period, and asDescribed for the rest.
func (r *run) asWorkedOn(units []*record.Object) []*record.Object {
	described, acquired := r.inPeriod(r.processed, r.cataloged), r.inPeriod(r.accessioned)
	return r.asDescribed(r.withoutLinked(units, func(other, unit *record.Object) bool {
		return other.Kind == record.KindAccession && acquired(other) && !described(unit)
	}))
}

// totalsByKind gives the total of the units that count, so that no material is in it twice.
// If several kinds are listed, all those of each kind follow it.
func totalsByKind(label string, listed, counted []*record.Object) []Total {
	totals := []Total{totalOf(label, counted)}
	for _, kind := range unitKinds {
		some := xslices.Filter(listed, func(o *record.Object) bool { return o.Kind == kind })
		if len(some) > 0 && len(some) < len(listed) {
			totals = append(totals, subtotal(plural(kind), some))
		}
	}
	if repeats := len(listed) - len(counted); repeats > 0 {
		totals = append(totals, Total{Label: "Not added, being the same material", Count: repeats, Part: true})
	}
	return totals
}
