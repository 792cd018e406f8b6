package app

import (
	"strings"
	"testing"

	"fyne.io/fyne/v2"

	"fonds/record"
)

// withTwoBoxOnes opens the resource of withFolderList, beside another whose one folder is in a Box 1 of its own.
func withTwoBoxOnes(t *testing.T) *user {
	u := withFolderList(t)
	u.imports("s.xml", findingAid("MS 2", "S", folderEAD("Nets", "1950", "1", "1")))
	return u
}

func (u *user) wantNetsIn(want string, boxes int) {
	u.t.Helper()
	top := u.stored(record.KindResource, "MS 1")
	all, err := u.archive().Containers(top.ID)
	u.must(err)
	if got := top.Children[1].Instances[0].String(); got != want || len(all) != boxes {
		u.t.Fatalf("it is in %s, of %d boxes", got, len(all))
	}
}

func (u *user) transfersFromS() {
	u.menu("Record", "Transfer Components Here…")
	u.open("Resource List", "MS 2")
}

func TestTransferOffersToRenumberTwinBoxes(t *testing.T) {
	u := withTwoBoxOnes(t)
	u.transfersFromS()
	u.press("Transfer")
	u.sees("There is more than one Box 1, so")
	u.press("Join…")
	u.press("Cancel")
	u.press("Renumber…")
	u.wantRows("Changes", "Box 1, with “Nets”")
	u.press("Apply")
	u.wantNetsIn("Box 3, Folder 1", 3)
	u.doesNotSee("There is more than one")
}

func TestTwinBoxesLeftAfterAMergeAreJoinedFromReview(t *testing.T) {
	u := withTwoBoxOnes(t)
	u.press("Close")
	u.click("Resource List", "MS 1")
	u.click("Resource List", "MS 2", fyne.KeyModifierShortcutDefault)
	u.press("Merge…")
	u.open("Resource List", "MS 1")
	u.press("Merge")
	u.press("Leave Them")
	u.wantNetsIn("Box 1, Folder 1", 3)

	u.menu("Edit", "Review the Archive")
	u.click("Concerns", "same number")
	u.wantRows("Findings", "Box 1  R\t2 containers have this number: one holds “Misc. tides” and 1 more; one holds “Nets”.")
	u.press("Renumber or Join…")
	u.press("Join…")
	u.press("Apply")
	u.wantRows("Findings")
	u.wantNetsIn("Box 1, Folder 5", 2)
}

func TestMergeAndTransferSayThatClosedComponentsStayClosed(t *testing.T) {
	const said = "“S” is unpublished and restricted until 2990, and its components will stay so."
	u := withTwoBoxOnes(t)
	source := u.stored(record.KindResource, "MS 2")
	source.Close(record.Closure{Unpublished: true, Restricted: true, Until: "2990"})
	_, err := u.archive().Save(source)
	u.must(err)
	u.transfersFromS()
	u.sees(said)
	u.press("Cancel")

	u.press("Close")
	u.click("Resource List", "MS 1")
	u.click("Resource List", "MS 2", fyne.KeyModifierShortcutDefault)
	for target, want := range map[string]string{"MS 1": said, "MS 2": strings.Replace(said, "its components will stay so", "so is all that goes into it", 1)} {
		u.press("Merge…")
		u.open("Resource List", target)
		u.sees(want)
		u.press("Cancel")
	}
}
