package tabular

import (
	"cmp"
	"slices"

	"fonds/internal/base/xslices"
	"fonds/internal/milestones"
	"fonds/record"
)

// task gives the date of each time that something was done to an object: "" if it is not known.
type task func(*record.Object) []string

// accessioned is dated by an accession's own date, and for anything else by those of its accessions.
func (r *run) accessioned(o *record.Object) (dates []string) {
	if o.Kind == record.KindAccession {
		return []string{o.AccessionDetails().Date}
	}
	for _, other := range r.linked(o) {
		if other.Kind == record.KindAccession {
			dates = append(dates, other.AccessionDetails().Date)
		}
	}
	return dates
}

// recorded is a task that counts as done if any of an object's management records says so.
func (r *run) recorded(o *record.Object, milestone func(*record.Management) record.Milestone) (dates []string) {
	for _, m := range r.management(o) {
		if reached := milestone(m); reached.Done {
			dates = append(dates, reached.Date)
		}
	}
	return dates
}

func (r *run) processed(o *record.Object) []string   { return r.recorded(o, milestones.Processed) }
func (r *run) cataloged(o *record.Object) []string   { return r.recorded(o, milestones.Cataloged) }
func (r *run) transferred(o *record.Object) []string { return r.recorded(o, milestones.Transferred) }

// inPeriod returns a test of whether any of some tasks was done in the report's period.
func (r *run) inPeriod(tasks ...task) func(*record.Object) bool {
	return func(o *record.Object) bool {
		return slices.ContainsFunc(tasks, func(t task) bool { return slices.ContainsFunc(t(o), r.scope.covers) })
	}
}

// done returns the units that had any of some tasks done in the period, and counts those left out for want of a date.
func (r *run) done(tasks ...task) (units []*record.Object, undated int) {
	inPeriod := r.inPeriod(tasks...)
	for _, o := range r.units() {
		if inPeriod(o) {
			units = append(units, o)
		} else if slices.ContainsFunc(tasks, func(t task) bool { return slices.ContainsFunc(t(o), isUnknown) }) {
			undated++
		}
	}
	return units, undated
}

func isUnknown(date string) bool { return !record.IsDate(date) }

func (r *run) notDone(t task) []*record.Object {
	return xslices.Filter(r.units(), func(o *record.Object) bool { return len(t(o)) == 0 })
}

// datesColumn gives the dates in the period on which a task was done.
func (r *run) datesColumn(label string, t task) column {
	return column{label: label, text: func(o *record.Object) string {
		dates := xslices.Filter(t(o), r.scope.covers)
		slices.Sort(dates)
		return joined(dates, "; ", func(date *string) string { return cmp.Or(*date, "Undated") })
	}}
}

func doneColumn(label string, t task) column {
	return column{label: label, text: func(o *record.Object) string {
		if len(t(o)) > 0 {
			return record.Yes
		}
		return "No"
	}}
}

// newest is an object's latest management record, or an empty one.
func (r *run) newest(o *record.Object) *record.Management {
	if all := r.management(o); len(all) > 0 {
		return all[len(all)-1]
	}
	return &record.Management{}
}

func (r *run) priorityColumn() column {
	return column{label: "Priority", text: func(o *record.Object) string { return record.ListPriority.Label(r.newest(o).Priority) }}
}

func (r *run) statusColumn() column {
	return column{label: "Status", text: func(o *record.Object) string { return record.ListProcessingStatus.Label(r.newest(o).Status) }}
}
