package app

import (
	"path/filepath"
	"testing"

	"fyne.io/fyne/v2"

	"fonds/record"
	"fonds/record/markup"
	"fonds/store"
)

// withFieldCopy has the resource "Papers" checked out to trip.fonds, and the archive still open.
func withFieldCopy(t *testing.T) (u *user, copyPath string) {
	u = withNewArchive(t)
	u.imports("papers.xml", findingAid("MS 1", "Papers", c("Letters")+c("Diaries")+c("Maps")))
	u.imports("other.xml", findingAid("MS 2", "Ledgers", ""))
	u.list("Resource List").Select()
	u.menu("Archive", "Check Out a Field Copy…")
	if !u.button("Check Out…").Disabled() {
		t.Fatal("nothing is ticked, and it can be checked out")
	}
	u.wantRows("Records to Take", "Ledgers", "Papers")
	u.fill("Filter", "pap")
	u.wantRows("Records to Take", "Papers")
	u.key(fyne.KeyDown)
	u.types(" ")
	u.sees("1 record ticked")
	u.press("Check Out…")
	u.fill("Name", "trip")
	u.press("Check Out")
	u.sees("Checked out 1 record")
	u.press("OK")
	return u, filepath.Join(u.folder, "trip.fonds")
}

// renameComponents gives the first components of MS 1 new titles, and deletes those whose title is "".
func renameComponents(u *user, titles ...markup.Text) {
	for i, o := range u.stored(record.KindResource, "MS 1").Children[:len(titles)] {
		var err error
		o.Title = titles[i]
		if o.Title == "" {
			err = u.archive().Delete(u.t.Context(), o.ID)
		} else {
			_, err = u.archive().Save(o)
		}
		if err != nil {
			u.t.Fatal(err)
		}
	}
}

func wantComponents(u *user, want string) {
	u.t.Helper()
	got := ""
	for _, o := range u.stored(record.KindResource, "MS 1").Children {
		got += o.Label() + ";"
	}
	if got != want {
		u.t.Fatalf("the components are %s, want %s", got, want)
	}
}

func openPath(u *user, path string) {
	u.w.open(path)
	u.settle()
}

func checkInFile(u *user, name string) {
	u.menu("Archive", "Check In a Field Copy…")
	u.open("Files", name)
}

func TestAFieldCopyGoesOutAndComesBackWithConflicts(t *testing.T) {
	u, copyPath := withFieldCopy(t)
	home := u.archive().Path()
	renameComponents(u, "Letters home", "")

	openPath(u, copyPath)
	u.sees("Field copy of “" + filepath.Base(home[:len(home)-len(store.Extension)]) + "”")
	u.wantRows("Resource List", "")
	u.menu("Archive", "About This Field Copy")
	u.sees("checked out by Ann")
	u.press("OK")
	renameComponents(u, "Letters abroad", "Journals", "Charts")

	openPath(u, home)
	u.doesNotSee("Field copy of")
	checkInFile(u, "trip.fonds")
	u.sees("2 Conflicts", "Title was changed on both sides.", "Letters home", "Letters abroad", "0 of 2 settled")
	if !u.button("Continue").Disabled() {
		t.Fatal("the check-in can go on with conflicts unsettled")
	}
	u.key(fyne.KeyLeft)
	u.sees("It was deleted in the archive, and edited in the field copy.", "Title: Journals")
	u.press("The Rest from the Archive")
	u.press("Continue")
	u.wantRows("Changes", "Edited\tCharts")
	u.press("Back to the Conflicts")
	u.click("Conflicts", "Journals")
	u.press("Keep the Field Copy’s")
	u.press("Continue")
	u.wantRows("Changes", "Brought back\tJournals", "Edited\tCharts")
	wantComponents(u, "Letters home;Maps;")
	u.press("Check In")
	u.sees("Checked in: 1 record brought back, 1 record edited.")
	wantComponents(u, "Letters home;Journals;Charts;")

	checkInFile(u, "trip.fonds")
	u.sees("There is nothing new to check in")
	u.press("OK")
	u.menu("Edit", "Undo Check In “trip”")
	u.press("Undo")
	wantComponents(u, "Letters home;Maps;")
}

func TestAFieldCopyIsNeverReplacedOrMistaken(t *testing.T) {
	u, _ := withFieldCopy(t)
	checkInFile(u, filepath.Base(u.archive().Path()))
	u.sees("Nothing was checked in", "not a field copy")
	u.press("OK")

	u.click("Resource List", "Ledgers")
	u.menu("Archive", "Check Out a Field Copy…")
	u.sees("1 record ticked")
	u.press("Check Out…")
	u.fill("Name", "trip")
	u.press("Check Out")
	u.sees("trip.fonds already exists")
}

func TestAFieldCopyIsRestoredFromItsOwnBackup(t *testing.T) {
	u, copyPath := withFieldCopy(t)
	openPath(u, copyPath)
	u.menu("Archive", "Back Up Now")
	renameComponents(u, "A mistake")
	u.menu("Archive", "Restore from a Backup…")
	u.press("Restore…")
	u.press("Restore")
	u.press("Open the Archive")
	wantComponents(u, "Letters;Diaries;Maps;")
}
