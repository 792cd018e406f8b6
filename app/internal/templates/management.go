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
	in := func(key string) *form.Input[management] { return form.Of(record.ManagementFields, key) }
	task := func(key string, more block) block { return form.Row(in(key), in(key+"Date"), more) }
	units := objectLinks(m, &form.Sublist[management, record.Ref[object]]{
		Key: "units", Title: "What Is Managed", Required: true, Noun: "Link", Empty: "Link one accession, one resource, or one or more digital objects.",
		Items: func(r *management) *[]record.Ref[object] { return &r.Units },
	}, record.KindManagement.Traits().LinksTo...)
	hours := form.Fact("Processing Hours Total", func(r *management) string { return cmp.Or(r.TotalHours(), "Estimate × extent") })
	return sheet(m,
		form.Page[management]{Title: "Processing", Blocks: []block{
			units, form.Row(in("priority"), in("status"), in("start"), in("end")),
			form.Row(in("hoursPerUnit"), in("extent"), in("extentType"), hours), in("processed"),
			form.Row(in("processors"), in("plan")), stamped[management](),
		}},
		form.Page[management]{Title: "Tasks", Blocks: []block{
			task("acknowledgement", nil), task("agreementSent", nil), task("agreementReceived", nil),
			task("cataloged", in("catalogedNote").Tall(2)), task("transferred", in("transferredTo")), in("rightsDetermined"),
		}},
		form.Page[management]{Title: "User-Defined", Blocks: []block{
			form.Grid(3, record.Relabel(m.repository, record.KindManagement, record.ManagementUserFields)),
		}},
	)
}
