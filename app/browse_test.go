package app

import (
	"path/filepath"
	"strings"
	"testing"

	"fyne.io/fyne/v2"

	"fonds/app/internal/rows"
	"fonds/record"
)

const (
	resources = "Resource List"
	logs      = "QTA\tGull Rock"
	regatta   = "QTA\tQuillhaven Regatta"
	boatyard  = "QTA\tWrenfield"
)

func TestSortingAndNarrowingTheList(t *testing.T) {
	u := withSample(t)
	u.sortBy("Identifier", 0)
	u.wantRows(resources, boatyard, regatta, logs)
	u.sortBy("Repository", 0)
	u.sortBy("Extent", fyne.KeyModifierShift)
	u.sortBy("Extent", fyne.KeyModifierShift)
	u.wantRows(resources, logs, boatyard, regatta)

	u.open(resources, "Wrenfield")
	u.press("Next Resource")
	u.sees("Resource Identifier=MS 2", "3 of 3")
	u.press("First Resource")
	u.press("Close")
	if selected := u.list(resources).Selected(); len(selected) != 1 || selected[0] != 0 {
		t.Errorf("the list has %v selected, and not the record last shown", selected)
	}

	u.click(resources, "Regatta", fyne.KeyModifierShortcutDefault)
	u.rightClick(resources, "Regatta")
	u.choose("List Selected")
	u.wantRows(resources, logs, regatta)
	u.click(resources, "Gull")
	u.menu("List", "Omit Selected")
	u.wantRows(resources, regatta)
	u.press("List All")
	u.wantRows(resources, logs, boatyard, regatta)
}

func TestColumnsAreRemembered(t *testing.T) {
	const columns = "Columns, from left to right. Drag to reorder."
	u := withSample(t)
	u.press("Columns…")
	u.click(columns, "Repository")
	u.key(fyne.KeyDelete)
	u.press("Add Column")
	u.choose("Language")
	u.drag(columns, "Language", "Title", 120, 0)
	u.fill("Sort By", "date")
	u.press("OK")
	u.menu("File", "Quit")

	u = startIn(t, u.folder)
	u.press("Try the Sample Archive")
	u.wantRows(resources, "English\tGull Rock", "English\tWrenfield", "English\tQuillhaven")
}

func TestTheSearchEditor(t *testing.T) {
	u := withSample(t)
	u.press("Search…")
	u.fill("Field", "date", "Value", "1960", "Up To", "soon")
	u.press("Search")
	u.sees("Give YYYY")
	u.fill("Up To", "")
	u.press("Search")
	u.wantRows(resources, regatta, boatyard)

	u.press("Search…")
	u.press("Add Condition")
	u.fill("Join", "and not", "Field", "linked name", "Value", "TAMSIN")
	u.press("Search")
	u.wantRows(resources, regatta)

	u.press("Search…")
	u.press("Add Condition")
	u.fill("Join", "or", "Field", "note: scope", "Value", "wrecks")
	u.press("Search")
	u.wantRows(resources, logs, regatta)
}

func TestASearchHitOpensAtItsPlaceInTheTree(t *testing.T) {
	u := withSample(t)
	u.fill("Search", `"launch SUPPER`)
	u.wantRows("Search Results", "No. 1, Sea Wren")
	u.sees("Scope and Contents: ", "a bill for the launch supper.")
	u.key(fyne.KeyReturn, fyne.KeyReturn)
	if tree := u.list("Hierarchy"); !strings.Contains(contents(tree)[tree.Cursor()], "      No. 1, Sea Wren") {
		t.Errorf("the cursor is on %q", contents(tree)[tree.Cursor()])
	}
	u.press("Close")
	u.sees("Search=\"launch SUPPER")
}

func TestBatchExportWithAnIndexPage(t *testing.T) {
	u := withSample(t)
	u.press("Export…")
	u.fill("Format", "html", "Folder", filepath.Join(u.folder, "site"))
	u.press("Export")
	u.sees("Exported 3 HTML finding aid files")
	if index := u.readFile("site/index.html"); !strings.Contains(index, "MS_10.html") || strings.Contains(u.readFile("site/MS_1.html"), "Disciplinary") {
		t.Error("the index should link each finding aid, and none should hold unpublished components")
	}
}

func TestAssigningPersistentIDs(t *testing.T) {
	u := withSample(t)
	u.rightClick(resources, "Wrenfield")
	u.choose("Assign Persistent IDs…")
	u.press("Assign")
	root := u.stored(record.KindResource, "MS 1")
	if vessels := root.Children[2].PersistentID; !strings.HasPrefix(vessels, "ref") ||
		!strings.Contains(string(root.Notes[2].Parts[0].Content), `target="`+vessels+`"`) {
		t.Errorf("the series is %s, and the note says %s", vessels, root.Notes[2].Parts[0].Content)
	}
}

func TestTheWindowRemembersHowItWasLeft(t *testing.T) {
	u := withSample(t)
	usual := rows.Height()
	u.menu("View", "Larger Text")
	u.menu("View", "Larger Text")
	u.w.Window.Resize(fyne.NewSize(1500, 900))
	u.goTo("Accessions")
	u.open("Accession List", "2024.7")
	u.menu("File", "Quit")

	u = startIn(t, u.folder)
	if size := u.canvas().Size(); size.Width != 1500 || rows.Height() <= usual {
		t.Errorf("the window is %v, with rows of %v", size, rows.Height())
	}
	u.press("Try the Sample Archive")
	u.sees("Accession Identifier=2024.7", "2 of 2")
	u.press("Close")
	u.sees("2 accessions")
}

func TestAboutShowsTheLicences(t *testing.T) {
	u := start(t)
	u.menu("Help", "About Fonds")
	u.sees("MIT License")
	u.click("Parts", "fyne.io/fyne/v2 (LICENSE)")
	u.sees("BSD 3-Clause")
}

func TestAListThatIsStillBeingReadLeavesTheSelectionToTheUser(t *testing.T) {
	u := withBoatyard(t)
	u.menuItem("Record", "Close").Action() // and the list's new rows have yet to arrive
	u.list(resources).TypedKey(&fyne.KeyEvent{Name: fyne.KeyHome})
	u.settle()
	if u.list(resources).Cursor() != 0 {
		t.Errorf("the selection went to row %d", u.list(resources).Cursor())
	}
}
