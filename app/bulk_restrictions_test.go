package app

import (
	"testing"

	"fyne.io/fyne/v2"

	"fonds/record"
)

func (u *user) wantFolderEnds(want ...string) {
	u.t.Helper()
	for i, o := range u.stored(record.KindResource, "MS 1").Children[0].Children {
		if got := o.Closure().Notice(); got != want[i] {
			u.t.Fatalf("%s is %q, want %q", o.Label(), got, want[i])
		}
	}
}

func TestSetRestrictionsWithAnEnd(t *testing.T) {
	u := withFolderList(t)
	u.click("Hierarchy", "Series")
	u.menu("Bulk", "Set Restrictions…")
	u.tick("Include all the components inside")
	u.fill("End of the Restriction", "Years")
	u.press("Preview…")
	u.sees("Years is required")
	u.fill("Years", "900")
	u.press("Preview…")
	u.sees("Yes, until 2852 (from 1952)", "Its date, “03/04/1950”, cannot be read for sure.")
	u.press("Apply")
	u.wantFolderEnds("Restricted until 2852", "Restricted until 2850", "")

	u.menu("Bulk", "Set Restrictions…")
	u.tick("Include all the components inside")
	u.fill("End of the Restriction", "A date")
	u.press("Preview…")
	u.sees("Give its last day or year.")
	u.fill("Restricted Until", "2851")
	u.press("Preview…")
	u.sees("restricted for longer already", "This would shorten its restriction")
	u.press("Apply")
	u.wantFolderEnds("Restricted until 2852", "Restricted until 2851", "Restricted until 2851")
}

func TestAListShowsAndSearchesRestrictedUntil(t *testing.T) {
	u := withFolderList(t)
	u.menu("Bulk", "Set Restrictions…")
	u.fill("End of the Restriction", "A date", "Restricted Until", "2851")
	u.previewAndApply()
	u.imports("s.xml", findingAid("MS 2", "S", ""))
	u.press("Close")
	u.doesNotSee("until 2851")
	u.doesNotSee("\t2851")

	u.press("Columns…")
	u.press("Add Column")
	u.choose("Restricted Until")
	u.press("OK")
	u.press("Search…")
	u.fill("Field", "restricted until", "Up To", "2900")
	u.press("Search")
	u.wantRows("Resource List", "HTA\tR\tMS 1\t1950\t2 boxes\t2851")
}

func TestReviewLiftsRestrictionsThatAreDue(t *testing.T) {
	u := withFolderList(t)
	u.click("Hierarchy", "Misc. tides")
	u.click("Hierarchy", "Accounts", fyne.KeyModifierShift)
	u.menu("Bulk", "Set Restrictions…")
	u.fill("End of the Restriction", "A date", "Restricted Until", "2001")
	u.previewAndApply()

	const due = "Restricted until 2001"
	u.menu("Edit", "Review the Archive")
	u.wantRows("Findings", "Misc. tides", "Misc. boats", "Accounts")
	u.wantFolderEnds(due, due, due)
	u.click("Findings", "Accounts")
	u.press("Lift…")
	u.press("Apply")
	u.wantFolderEnds(due, due, "")

	u.fill("Filter", "boats")
	u.press("Lift All Listed…")
	u.press("Apply")
	u.wantRows("Findings")
	u.wantFolderEnds(due, "", "")
}
