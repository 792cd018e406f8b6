package app

import "testing"

func TestPasteFromAnotherResourceOffersToRenumberTwinBoxes(t *testing.T) {
	u := withTwoBoxOnes(t)
	u.press("Close")
	u.open("Resource List", "MS 2")
	u.click("Hierarchy", "Nets")
	u.menu("Components", "Cut")
	u.press("Close")
	u.open("Resource List", "MS 1")
	u.menu("Components", "Paste Inside")
	u.press("Renumber…")
	u.press("Apply")
	u.wantNetsIn("Box 3, Folder 1", 3)
}
