package tabular

import (
	"slices"

	"fonds/internal/base/xslices"
	"fonds/internal/milestones"
	"fonds/record"
)

// listUnits lists archival units under their type and identifier, and sums them up.
func (r *run) listUnits(units []*record.Object, total, empty string, columns ...column) *Table {
	t := r.list(units, empty, append([]column{typeColumn, identifierColumn}, columns...)...)
	t.Summary = totalsByKind(total, units, r.asDescribed(units))
	return t
}

// listDone lists the units that had a task done in the period.
func (r *run) listDone(t task, total, empty string, columns ...column) *Table {
	units, missed := r.done(t)
	table := r.listUnits(units, total, empty, columns...)
	table.Summary = withUndatedCount(table.Summary, missed)
	return table
}

// listNotDone lists the units that still need a task, and counts those of which nothing is recorded either way.
func (r *run) listNotDone(t task, total, empty string, columns ...column) *Table {
	units := r.notDone(t)
	table := r.listUnits(units, total, empty, columns...)
	if unmanaged := xslices.Filter(r.asDescribed(units), func(o *record.Object) bool { return len(r.management(o)) == 0 }); len(unmanaged) > 0 {
		table.Summary = append(table.Summary, totalOf("Of these, with no management record", unmanaged))
	}
	return table
}

func acquisitions(r *run) *Table {
	units, missed := r.done(r.accessioned)
	t := r.list(units, "There are no accessions yet.", typeColumn, identifierColumn,
		titleColumn, extentColumn, r.datesColumn("Accession Date", r.accessioned), r.priorityColumn(), r.statusColumn())
	t.Summary = withUndatedCount(totalsByKind("Units acquired", units, r.asAcquired(units)), missed)
	return t
}

func managed(r *run) *Table {
	units := xslices.Filter(r.units(), func(o *record.Object) bool { return len(r.management(o)) > 0 })
	return r.listUnits(units, "Units managed", "Nothing has a collection management record yet.",
		titleColumn, extentColumn, r.priorityColumn(), r.statusColumn())
}

func cataloged(r *run) *Table {
	return r.listDone(r.cataloged, "Units cataloged", "No collection management record has Cataloged ticked.",
		r.linkedColumn(), titleColumn, extentColumn, doneColumn("Cataloged", r.cataloged), r.datesColumn("Date Cataloged", r.cataloged))
}

func notCataloged(r *run) *Table {
	return r.listNotDone(r.cataloged, "Units not cataloged", "Nothing is waiting to be cataloged.",
		r.linkedColumn(), titleColumn, extentColumn, r.priorityColumn(), r.statusColumn())
}

func processed(r *run) *Table {
	return r.listDone(r.processed, "Units processed", "No collection management record has Processed ticked.",
		r.linkedColumn(), titleColumn, extentColumn, doneColumn("Cataloged", r.cataloged), r.datesColumn("Date Processed", r.processed))
}

func notProcessed(r *run) *Table {
	return r.listNotDone(r.processed, "Units not processed", "Nothing is waiting to be processed.",
		r.linkedColumn(), titleColumn, extentColumn, r.priorityColumn(), r.statusColumn())
}

func production(r *run) *Table {
	units, missed := r.done(r.accessioned, r.processed, r.cataloged)
	t := r.list(units, "Nothing has been accessioned, processed or cataloged yet.", typeColumn, identifierColumn, titleColumn, extentColumn,
		r.datesColumn("Accessioned", r.accessioned), r.datesColumn("Processed", r.processed), r.datesColumn("Cataloged", r.cataloged))
	totals := func(label string, done task, counted func([]*record.Object) []*record.Object) []Total {
		some := xslices.Filter(units, r.inPeriod(done))
		return totalsByKind(label, some, counted(some))
	}
	t.Summary = withUndatedCount(slices.Concat(
		totalsByKind("Units worked on", units, r.asWorkedOn(units)),
		totals("Accessioned", r.accessioned, r.asAcquired),
		totals("Processed", r.processed, r.asDescribed),
		totals("Cataloged", r.cataloged, r.asDescribed)), missed)
	return t
}

func receipts(r *run) *Table {
	accessions, _ := r.done(r.accessioned)
	t := r.list(r.described(accessions, false), "There are no accessions yet.",
		column{label: "Accession Number", text: identifier},
		column{label: "Accession Date", text: func(o *record.Object) string { return o.AccessionDetails().Date }},
		column{label: repositoryLabel, text: func(o *record.Object) string { return r.repository(o.RepositoryID).Name }},
		titleColumn, extentColumn, namesColumn("Received From", record.RoleSource))
	t.Layout = Slips
	return t
}

func transferred(r *run) *Table {
	destination := column{label: "Preservation Repository", text: func(o *record.Object) string {
		return joined(r.management(o), "; ", func(m **record.Management) string {
			if transfer := milestones.Transferred(*m); transfer.Done && r.scope.covers(transfer.Date) {
				return (*m).TransferredTo
			}
			return ""
		})
	}}
	return r.listDone(r.transferred, "Units transferred", "No collection management record has Transferred to Preservation ticked.",
		titleColumn, extentColumn, r.datesColumn("Date Transferred", r.transferred), destination)
}

func notTransferred(r *run) *Table {
	return r.listNotDone(r.transferred, "Units not transferred", "Nothing is waiting to be transferred.", titleColumn, extentColumn)
}
