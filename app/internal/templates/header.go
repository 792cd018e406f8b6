package templates

import (
	"slices"

	"fonds/app/internal/form"
	"fonds/internal/header"
	"fonds/record"
)

// header has the fields that say who holds a resource and who issues its finding aid.
func (m maker) header() objectBlock {
	in := func(key string) *form.Input[object] { return form.Of(header.Fields, key) }
	useRepository := form.Action[object]{
		Label: "Use the Repository's Details",
		When: func(o *object) bool {
			after := &object{FindingAid: o.FindingAid, Prose: o.Prose}
			header.UseRepository(after, m.repository)
			return !slices.Equal(after.Imported, o.Imported) || after.FindingAid.Rules != o.FindingAid.Rules
		},
		Do: func(o *object, changed func()) {
			header.UseRepository(o, m.repository)
			changed()
			m.desk.Host.Say("Exports will give the details of " + m.repository.Name + ". Undo puts back those that were here.")
		},
	}
	return form.Stack(
		form.Row(in("heldBy"), in("publisher")),
		form.Row(in("heldAt").Tall(4), in("publisherAddress").Tall(4)),
		form.Row(in("maintainer").Wide(2), in("countryCode"), in("agencyCode")),
		form.Buttons(useRepository),
		form.Note(func(*object) string {
			return "Where these are empty, exports give the name, address and codes of " + m.repository.Name + "."
		}),
		form.Row(in("creation"), in("rulesStatement")),
		form.Row(in("publicationNote"), in("otherTitle")),
		form.Row(in("eadIdentifier").Wide(2), in("publicID"), in("urn")),
	)
}

func countOtherImported(o *object) int { return len(header.Others(o)) }

// otherImported lists the imported markup that has no field, if there is any.
func otherImported() objectBlock {
	pieces := func(o *object) *[]record.Imported { return &o.Imported }
	return form.When(func(o *object) bool { return countOtherImported(o) > 0 }, form.Subset(pieces, header.Others, imported()))
}
