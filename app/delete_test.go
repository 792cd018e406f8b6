package app

import (
	"testing"

	"fonds/record"
)

func TestTheRecordMenuDeletesTheRecordOnShow(t *testing.T) {
	u := withFolderList(t)
	u.click("Hierarchy", "Accounts")
	for _, label := range []string{"Export the Whole Resource…", "Transfer Components to the Resource…", "Reports on the Whole Resource…", "Next Component"} {
		u.menuItem("Record", label)
	}
	u.menu("Record", "Delete This Component…")
	u.sees("Delete this component?", "“Accounts” will be deleted, with 1 container.")
	u.press("Delete")
	u.wantShape("MS 1", "R(Series(Misc. tides Misc. boats))")

	u.click("Hierarchy", "Misc. tides")
	u.menu("Components", "Add Sibling")
	if !u.menuItem("Record", "Delete This Component…").Disabled {
		t.Error("a component that has not been saved can be deleted")
	}
	u.menu("Record", "Delete the Whole Resource…")
	u.sees("Delete the whole resource?", "“R” will be deleted, with 3 components and 1 container.")
	u.press("Delete")
	u.sees("No resources yet.")
}

func TestTheDeleteQuestionSaysWhatDeleteThenDoes(t *testing.T) {
	u := withFolderList(t)
	save := func(r record.Record) record.ID {
		id, err := u.archive().Save(r)
		u.must(err)
		return id
	}
	gift := record.NewObject(record.KindAccession)
	gift.Title, gift.Identifier[0], gift.Accession = "Gift", "2020.1", &record.Accession{Date: "2020-01-02"}
	gift.Resources = []record.Ref[record.Object]{{ID: u.stored(record.KindResource, "MS 1").ID}}
	gift.Instances = []record.Instance{{Type: record.InstanceMixed, Container: record.RefTo(record.NewContainer("box", "1", ""))}}
	save(&record.Management{Meta: record.Meta{Kind: record.KindManagement}, Units: []record.Ref[record.Object]{{ID: save(gift)}}})
	shelf := save(&record.Location{Meta: record.Meta{Kind: record.KindLocation}, Building: "Annex", Barcode: "L1"})
	u.must(u.archive().Shelve(shelf, u.stored(record.KindAccession, "2020.1").Instances[0].Container.ID))

	u.goTo("Accessions")
	u.open("Accession List", "Gift")
	u.menu("Record", "Delete This Accession…")
	u.sees("“Gift” will be deleted, with 1 container and 1 collection management record. The shelf location of 1 container will be forgotten.",
		"Linked, and not deleted: 1 resource.")
	u.doesNotSee("lose the link")
	u.press("Delete")
	for kind, want := range map[record.Kind]int{record.KindAccession: 0, record.KindManagement: 0, record.KindResource: 1, record.KindLocation: 1} {
		if left, err := u.archive().List(t.Context(), kind); err != nil || len(left) != want {
			t.Errorf("there are %s, and %v", kind.Count(len(left)), err)
		}
	}
}
