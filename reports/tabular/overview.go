package tabular

import (
	"context"
	"maps"
	"slices"
	"strconv"
	"strings"
	"time"

	"fonds/internal/base/wording"
	"fonds/internal/base/xslices"
	"fonds/record"
)

// Overview is the state of an archive at a glance.
type Overview struct {
	// Kinds has the resources, the accessions and the digital objects.
	Kinds []Total
	// Holdings has, for each unit, the resources that are measured in it; the most used comes first.
	Holdings []Total
	// Backlog has, for each priority, what is not processed: every such accession,
	// and the resources and digital objects that have a management record.
	Backlog []Total
	// Hours is the estimate for all of the backlog that has one, as people read it, or "".
	Hours string
	// Years has the accessions of each year from the first to the last, or of each decade if that is a long time.
	Years    []Total
	ByDecade bool
	// Undated counts the accessions that are in none of the Years.
	Undated int
	// Due lists the records and components whose restriction has ended but not been lifted. It is nil if there are none.
	Due *Table
}

// NewOverview sums up some repositories or, given nil, all that the user may see.
func NewOverview(ctx context.Context, source Source, repositories []record.ID) (*Overview, error) {
	r := newRun(ctx, source, Scope{Repositories: repositories}, unitKinds)
	units := r.units()
	of := func(kind record.Kind) []*record.Object {
		return xslices.Filter(units, func(o *record.Object) bool { return o.Kind == kind })
	}
	v := &Overview{}
	for _, kind := range []record.Kind{record.KindResource, record.KindAccession, record.KindDigitalObject} {
		v.Kinds = append(v.Kinds, totalOf(plural(kind), of(kind)))
	}
	holdings := tallyOf(of(record.KindResource))
	for _, s := range holdings.sums() {
		v.Holdings = append(v.Holdings, Total{Label: s.amount().String(), Count: s.records, Extent: []Amount{s.amount()}})
	}
	if holdings.unmeasured > 0 {
		v.Holdings = append(v.Holdings, Total{Label: "Not measured", Count: holdings.unmeasured, Unmeasured: holdings.unmeasured})
	}
	v.addBacklog(r, xslices.Filter(units, func(o *record.Object) bool {
		return len(r.processed(o)) == 0 && (o.Kind == record.KindAccession || len(r.management(o)) > 0)
	}))
	v.addYears(of(record.KindAccession))
	v.Due = r.due(units, time.Now())
	if r.err != nil {
		return nil, r.err
	}
	return v, nil
}

func (v *Overview) addBacklog(r *run, backlog []*record.Object) {
	if len(backlog) == 0 {
		return
	}
	for _, priority := range append(record.ListPriority.Choices(), record.Choice{Label: "No priority"}) {
		v.Backlog = append(v.Backlog, totalOf(wording.Capitalised(priority.Label), xslices.Filter(backlog, func(o *record.Object) bool { return r.newest(o).Priority == priority.Value })))
	}
	// One record can manage many digital objects, and its estimate is for them all.
	hours, seen := 0.0, map[*record.Management]bool{}
	for _, o := range backlog {
		if m := r.newest(o); !seen[m] {
			estimate, _ := strconv.ParseFloat(m.TotalHours(), 64)
			hours, seen[m] = hours+estimate, true
		}
	}
	if hours > 0 {
		v.Hours = number(hours)
	}
}

func (v *Overview) addYears(accessions []*record.Object) {
	const mostYears = 60
	years := map[int][]*record.Object{}
	for _, o := range accessions {
		date := o.AccessionDetails().Date
		if !record.IsDate(date) || strings.HasPrefix(date, "-") {
			v.Undated++
			continue
		}
		year, _ := strconv.Atoi(date[:4])
		years[year] = append(years[year], o)
	}
	if len(years) == 0 {
		return
	}
	known := slices.Sorted(maps.Keys(years))
	first, last, step, ending := known[0], known[len(known)-1], 1, ""
	v.ByDecade = last-first >= mostYears
	if v.ByDecade {
		first, step, ending = first-first%10, 10, "s"
	}
	for start := first; start <= last; start += step {
		var within []*record.Object
		for year := start; year < start+step; year++ {
			within = append(within, years[year]...)
		}
		v.Years = append(v.Years, totalOf(strconv.Itoa(start)+ending, within))
	}
}
