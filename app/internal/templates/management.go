package templates

import (
	"cmp"

	"fonds/app/internal/form"
	"fonds/record"
)

func (m maker) management() *form.Sheet[record.Management] {
	type (
		management = record.Management
		block      = form.Block[record.Management]
	)
	processing, tasks := record.ProcessingFields, record.TaskFields
	in := func(key string) *form.Input[management] { return form.Of(processing, key) }
	units := objectLinks(m, &form.Sublist[management, record.Ref[object]]{
		Key: "units", Title: "What Is Managed *", Noun: "Link", Empty: "Link one accession, one resource, or one or more digital objects.",
		Items: func(r *management) *[]record.Ref[object] { return &r.Units },
	}, record.KindAccession, record.KindResource, record.KindDigitalObject)
	hours := form.Fact("Processing Hours Total", func(r *management) string { return cmp.Or(r.TotalHours(), "Estimate × extent") })
	return sheet(m,
		form.Page[management]{Title: "Processing", Blocks: []block{
			units, form.Row(in("priority"), in("status"), in("start"), in("end")),
			form.Row(in("hoursPerUnit"), in("extent"), in("extentType"), hours), in("processed"),
			form.Row(in("processors"), in("plan")), stamped[management](),
		}},
		form.Page[management]{Title: "Tasks", Blocks: []block{form.Grid(2, tasks)}},
		form.Page[management]{Title: "User-Defined", Blocks: []block{
			form.Grid(3, record.Relabel(m.repository, record.KindManagement, record.ManagementUserFields)),
		}},
	)
}
