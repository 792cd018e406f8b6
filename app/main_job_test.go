package app

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/storage"

	"fonds/app/internal/host"
	"fonds/record"
)

func TestTheMainJob(t *testing.T) {
	u := start(t)
	u.press("New Archive…")
	u.press("Create")
	u.sees("Repository Name is required.")
	u.fill("Repository Name", "Harbour Town Archives")
	u.press("Create")
	u.sees("No resources yet.")

	u.writeFile("aids/boats.xml", findingAid("MS 10", "Boatyard records", c("Orders", c("Nets"), c("Rope"))+c("Ledgers")))
	u.writeFile("aids/broken.xml", "<ead>\n<eadheader>\n</ead>")
	u.writeFile("aids/choir.xml", strings.Replace(findingAid("MS 9", "Choir papers", ""), "<extent>2 boxes</extent>", "", 1))
	u.menu("File", "Import a Folder…")
	u.click("Files", "aids")
	u.press("Import Folder")
	u.sees("Imported 2 resources and 4 components", "1 failed", "broken.xml: failed: line 3", "Incomplete: “Choir papers” (MS 9): A resource needs an extent")
	u.press("Close")

	u.wantRows("Resource List", "HTA\tBoatyard", "HTA\tChoir")
	u.sortBy("Identifier", 0)
	u.wantRows("Resource List", "HTA\tChoir", "HTA\tBoatyard")
	u.fill("Filter", "boat")
	u.wantRows("Resource List", "HTA\tBoatyard")
	u.key(fyne.KeyReturn)

	u.click("Hierarchy", "Orders")
	u.key(fyne.KeyRight, fyne.KeyDown)
	u.sees("Title=Nets")
	u.fill("Title", "Nets & <floats>")
	u.fill("Date Expression", "circa 1920s")
	u.shortcut(detailsKey)
	u.sees("Begin=1920", "End=1929", "Certainty=Approximate")
	u.fill("Extent", "3 fold")
	u.addsNote("scope", "Herring nets.")
	u.press("Save")

	u.press("Sibling")
	u.press("Save")
	u.sees("A component needs a title or a date.")
	u.fill("Title", "Tar")
	u.press("Child")
	u.fill("Title", "Samples", "Level", "item")
	u.click("Hierarchy", "Rope")
	u.press("Delete…")
	u.press("Delete")
	edited := []string{"Boatyard records", "  Orders", "    Nets & <floats>  circa 1920s", "    Tar", "      Samples", "  Ledgers"}
	u.wantRows("Hierarchy", edited...)
	u.menu("Edit", "Undo Delete “Rope”")
	u.sees("Rope")
	u.menu("Edit", "Redo Delete “Rope”")
	u.wantRows("Hierarchy", edited...)

	for _, format := range []string{"EAD 2002", "PDF finding"} {
		u.press("Export…")
		u.fill("Format", format, "Folder", filepath.Join(u.folder, "out"))
		u.press("Export")
		u.sees("Exported 1")
		u.press("Close")
	}
	for _, want := range []string{"Nets &amp; &lt;floats", `normal="1920/1929"`, "3 folders", "Herring nets."} {
		if !strings.Contains(u.readFile("out/MS_10.xml"), want) {
			t.Errorf("the EAD lacks %s", want)
		}
	}
	if !strings.HasPrefix(u.readFile("out/MS_10.pdf"), "%PDF-") {
		t.Error("the PDF is not one")
	}
	u.menu("File", "Quit")

	u = startIn(t, u.folder)
	u.click("Recent Archives", "Harbour Town Archives")
	u.sees("Title=Tar") // where work stopped
	u.press("Expand All")
	u.wantRows("Hierarchy", edited...)
}

func TestANewResourceNeedsItsRequiredFields(t *testing.T) {
	u := withNewArchive(t)
	u.press("New Resource")
	u.fill("Title", "Choir papers")
	u.press("Save")
	u.sees("Resource Identifier is required.", "A resource needs a date.", "A resource needs an extent", "Title=Choir papers")
	if u.canvas().Focused() != u.field("Resource Identifier") {
		t.Error("the first field at fault does not have the keyboard")
	}
	u.fill("Resource Identifier", "MS 1", "Level", "coll", "Language", "wels")
	u.doesNotSee("is required")
	u.tool("Date Details")
	u.fill("Begin", "1950-02-30")
	u.press("Save")
	u.sees("Begin must be a real date")
	u.fill("Begin", "1950", "Extent", "2 tea chests\n")
	u.shortcut(detailsKey)
	u.typeIn("Portion", "w")
	if u.suggesting() {
		t.Error("a second extent of the whole is offered")
	}
	u.press("+1")
	u.sees("New Resource")
	if got := u.stored(record.KindResource, "MS 1"); got.Language != "wel" || got.Extents[0].String() != "2 tea chests" {
		t.Errorf("stored %+v", got)
	}
	u.fill("Resource Identifier", "ms 1")
	u.press("Save")
	u.sees("already used by “Choir papers”")
}

func TestLeavingUnsavedWorkAsksFirst(t *testing.T) {
	u := withBoatyard(t)
	u.fill("Title", "Changed")
	for _, leave := range []func(){
		func() { u.press("Close") }, func() { u.goTo("Resources") }, func() { u.press("First Resource") },
		func() { u.menu("File", "Quit") }, func() { u.menu("File", "Close Archive") }, func() { u.press("Back") },
	} {
		leave()
		u.sees("Save your changes?")
		u.key(fyne.KeyEscape)
		u.sees("Title=Changed", "Unsaved changes")
	}
	u.goTo("Resources")
	u.press("Discard")
	u.sees("3 resources")
	if u.stored(record.KindResource, "MS 1").Title == "Changed" {
		t.Error("discarded work was saved")
	}
}

func TestUndoTakesTypingThenUnsavedEditsThenTheArchive(t *testing.T) {
	u := withBoatyard(t)
	u.fill("Repository Processing Note", "a")
	u.shortcut(host.SaveKey)
	u.tick("Restrictions Apply")
	u.fill("Restricted Until", "2")
	u.shortcut(&fyne.ShortcutUndo{})
	u.sees("Restricted Until=\n", "Unsaved changes")
	u.menu("Edit", "Undo Tick Restrictions Apply")
	u.doesNotSee("Unsaved changes")
	u.menu("Edit", "Redo Tick Restrictions Apply")
	u.menu("Edit", "Undo Tick Restrictions Apply")
	u.canvas().Unfocus()
	u.shortcut(&fyne.ShortcutUndo{})
	u.sees("Repository Processing Note=\n", "Undone: Edit “Wrenfield")
}

func TestAStaleSaveKeepsWhatWasTyped(t *testing.T) {
	u := withBoatyard(t)
	u.fill("Title", "Mine")
	theirs := u.stored(record.KindResource, "MS 1")
	theirs.Title = "Theirs"
	if _, err := u.archive().Save(theirs); err != nil {
		t.Fatal(err)
	}
	u.press("Save")
	u.sees("Ann saved “Theirs”")
	u.press("Cancel")
	u.sees("Title=Mine")
}

func TestDroppedFilesAreImportedAndDuplicatesAskedAbout(t *testing.T) {
	u := withNewArchive(t)
	drop := func() {
		u.w.dropped([]fyne.URI{storage.NewFileURI(u.writeFile("a b#1.xml", findingAid("MS 1", "Papers", "")))})
		u.settle()
	}
	drop()
	u.press("Close")
	drop()
	u.sees("already used by “Papers”")
	u.press("Keep Both")
	u.open("Log", "MS 1 (2)")
	u.sees("Resource Identifier=MS 1 (2)")
}

func TestABadArchiveIsRefusedInPlainWords(t *testing.T) {
	u := start(t)
	path := u.writeFile("letter.fonds", strings.Repeat("Dear sir,\n", 40))
	u.press("Open Archive…")
	u.open("Files", "letter.fonds")
	u.sees("letter.fonds is not a Fonds archive.")
	u.press("OK")
	if entries, _ := os.ReadDir(filepath.Dir(path)); u.button("New Archive…") == nil || len(entries) != 2 {
		t.Errorf("the folder holds %v", entries)
	}
}
