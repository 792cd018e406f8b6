package app

import "testing"

func TestASeriesIsNumberedAndFoundByItsCodes(t *testing.T) {
	u := withFolderList(t)
	u.menu("Bulk", "Number Components…")
	u.fill("First Number", "3")
	u.tick("Number every level inside, too")
	u.previewAndApply()
	u.click("Hierarchy", "Misc. boats")
	u.doesNotSee("MS 1/3")

	u.goTo("Repositories")
	u.open("Repository List", "")
	u.tab("Settings")
	u.tick("Full Reference Codes")
	u.press("Save")
	u.typeIn("Search", "MS 1/3/2\n")
	u.wantRows("Search Results", "MS 1/3/2  Misc. boats")
	u.open("Search Results", "Misc. boats")
	u.rowOf("Hierarchy", "MS 1/3/3  Accounts")
	u.fill("Component Unique Identifier", "2a")
	u.sees("MS 1/3/2a")
	u.press("Save")
	u.rowOf("Hierarchy", "MS 1/3/2a  Misc. boats")

	r := u.readsPublished()
	r.typeIn("Search", "boats\n")
	r.reads("MS 1/3/2a")
}
