package app

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/driver/desktop"

	"fonds/app/internal/host"
	"fonds/app/internal/rapid"
	"fonds/app/internal/rapid/table"
	"fonds/record"
)

// inGrid opens the grid of a resource that has the given components.
func inGrid(t testing.TB, components string) *user {
	u := withNewArchive(t)
	u.imports("aid.xml", findingAid("MS 1", "Tide papers", components))
	u.open("Resource List", "Tide papers")
	u.shortcut(host.Ctrl(fyne.KeyR))
	return u
}

func (u *user) grid() *rapid.Grid {
	u.t.Helper()
	return named(u, "grid", func(*rapid.Grid) string { return "grid" })
}

// strike types text in which a tab is Tab and a newline is Enter.
func (u *user) strike(text string) {
	for _, r := range text {
		if r == '\t' {
			u.key(fyne.KeyTab)
		} else {
			u.types(string(r))
		}
	}
}

func (u *user) withShift(names ...fyne.KeyName) {
	shift := &fyne.KeyEvent{Name: desktop.KeyShiftLeft}
	u.grid().KeyDown(shift)
	u.key(names...)
	u.grid().KeyUp(shift)
}

// wantGrid wants the rows that are not blank, with a > for each level and | between cells.
func (u *user) wantGrid(want ...string) {
	u.t.Helper()
	var got []string
	for t, at := u.grid().Table, 0; at < t.Len(); at++ {
		var texts []string
		for _, cell := range t.Row(at) {
			texts = append(texts, cell.Text)
		}
		if t.Status(at) != table.Blank {
			got = append(got, strings.Repeat(">", t.Depth(at))+strings.Join(texts, "|"))
		}
	}
	if !slices.Equal(got, want) {
		u.t.Fatalf("the grid has\n%s\nand should have\n%s", strings.Join(got, "\n"), strings.Join(want, "\n"))
	}
}

func (u *user) gridComponents() []*record.Object {
	return u.stored(record.KindResource, "MS 1").Children
}

func TestRapidFiftyFoldersCostTitleTabDateEnter(t *testing.T) {
	u := inGrid(t, "")
	for i := range 50 {
		if i%20 == 0 {
			u.shortcut(host.CtrlShift(fyne.KeyB)) // a new box is one key more
		}
		// These are all the keys there are: the row must be whole after them, and the next one ready.
		u.strike(fmt.Sprintf("Log %d\t%d\n", i, 1900+i))
		if grid := u.grid().Table; grid.Status(i) != table.Added || grid.Faulty() > 0 || grid.Cursor != (table.Place{Row: i + 1}) {
			t.Fatalf("row %d is %v, and the cursor is at %v", i+1, grid.Row(i), grid.Cursor)
		}
	}
	u.shortcut(host.SaveKey)
	u.sees("Saved: 50 components added.")
	if len(u.gridComponents()) != 50 {
		t.Fatalf("%d components were saved", len(u.gridComponents()))
	}
	for i, o := range u.gridComponents() {
		got := fmt.Sprint(o.Title, "|", o.Dates[0].Begin, "|", o.Instances[0].String(), "|", o.Level, "|", o.Incomplete)
		if want := fmt.Sprintf("Log %d|%d|Box %d, Folder %d|file|false", i, 1900+i, i/20+1, i%20+1); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
	u.menu("Edit", "Undo Rapid Data Entry")
	u.wantGrid()
	if len(u.gridComponents()) != 0 {
		t.Errorf("Undo left %d components", len(u.gridComponents()))
	}
}

func TestRapidEditsExistingRowsAndUndoesStepByStep(t *testing.T) {
	u := inGrid(t, c("Letters", c("Ada"))+c("Diary"))
	u.shortcut(host.Ctrl(fyne.KeyHome))
	u.strike("\t1950\n")
	u.key(fyne.KeyF2, fyne.KeyLeft)
	u.strike("nit\nJournal")
	u.key(fyne.KeyEscape)
	u.shortcut(host.Keys(fyne.KeyModifierAlt, fyne.KeyRight))
	u.wantGrid("Letters|1950|||File", ">Adnita||||File", ">Diary||||File")
	u.shortcut(&fyne.ShortcutUndo{})
	u.shortcut(&fyne.ShortcutUndo{})
	u.wantGrid("Letters|1950|||File", ">Ada||||File", "Diary||||File")
	u.shortcut(&fyne.ShortcutRedo{})
	u.wantGrid("Letters|1950|||File", ">Adnita||||File", "Diary||||File")
	u.shortcut(host.Ctrl(fyne.KeyW))
	u.sees("2 components edited")
	u.press("Save")
	u.wantRows("Hierarchy", "Tide papers", "  Letters  1950", "  Diary")
}

func TestRapidLeavingAsksAndCountsTheOpenCell(t *testing.T) {
	u := inGrid(t, "")
	u.strike("Half typed")
	u.goTo("Resources")
	u.press("Cancel")
	u.wantGrid("Half typed||||File")
	u.press("Close")
	u.press("Discard")
	u.press("Rapid Entry")
	u.wantGrid()
}

func TestRapidChoicesAndFaults(t *testing.T) {
	u := inGrid(t, "")
	u.strike("Letters\tca. 1920s")
	u.sees("Read as 1920 to 1929, inclusive, approximate.")
	u.strike("\t\t\ts")
	u.wantRows("Offers", "Series", "Subseries", "Subfonds", "Subgroup", "Fonds", "Class")
	u.key(fyne.KeyDown)
	u.strike("\nMaps\t\t\t\tzz\n")
	u.wantGrid("Letters|ca. 1920s|||Subseries", "Maps||||zz")
	u.shortcut(host.SaveKey)
	u.sees("Not saved.", "1 row to mend", "“zz” is not in the list for Level")
	u.strike("f\n")
	u.shortcut(host.SaveKey)
	if got := u.gridComponents(); len(got) != 2 || got[1].Level != record.LevelFile {
		t.Errorf("saved %v", got)
	}
}

func TestRapidBlocks(t *testing.T) {
	u := inGrid(t, "")
	clipboard := fyne.CurrentApp().Clipboard()
	clipboard.SetContent("A\t1950\t3\t1\r\nB\t\t\t2\r\nC\t\t\t3\r\n")
	u.shortcut(&fyne.ShortcutPaste{Clipboard: clipboard})
	u.shortcut(host.Ctrl(fyne.KeyHome))
	u.key(fyne.KeyRight)
	u.withShift(fyne.KeyDown, fyne.KeyDown)
	u.shortcut(host.CtrlShift(fyne.KeyD))
	u.withShift(fyne.KeyLeft)
	u.shortcut(&fyne.ShortcutCopy{Clipboard: clipboard})
	if got := clipboard.Content(); got != "A\t1950\r\nB\t1951\r\nC\t1952\r\n" {
		t.Errorf("copied %q", got)
	}
	u.withShift(fyne.KeyRight, fyne.KeyUp)
	u.key(fyne.KeyDelete)
	u.wantGrid("A||3|1|File", "B||3|2|File", "C|1952|3|3|File")
}

func TestRapidWholeRecordIsOneKeyAway(t *testing.T) {
	u := inGrid(t, "")
	u.shortcut(host.CtrlShift(fyne.KeyB))
	u.strike("Letters")
	u.shortcut(host.Ctrl(fyne.KeyE))
	u.sees("Title=Letters", "Box 1, Folder 1")
	u.fill("Container Summary", "Tied with tape")
	u.press("OK")
	u.strike("\t1950\nDiary\n")
	u.wantGrid("Letters|1950|1|1|File", "Diary||1|2|File")
	u.press("Save")
	if got := u.gridComponents(); got[0].ContainerSummary != "Tied with tape" || got[0].DateSummary() != "1950" || got[1].ContainerSummary != "" {
		t.Errorf("saved %+v", got)
	}
}

func TestRapidTemplatesAreKept(t *testing.T) {
	u := inGrid(t, "")
	u.shortcut(host.Ctrl(fyne.KeyL))
	u.strike("subjects\ndate\n")
	u.press("OK")
	u.key(fyne.KeyRight)
	u.shortcut(host.Ctrl(fyne.KeyK))
	u.menu("Columns", "Save as Template…")
	u.strike("Photographs\n")
	u.menu("Columns", "Folders")
	u.press("Close")
	u.press("Rapid Entry")
	u.menu("Columns", "Photographs")
	u.strike("A\tShips\t1960\t1950\nB\n")
	u.wantGrid("A|Ships|1960|1950|||File", "B|Ships|||||File")
	u.press("Save")
	if got := u.gridComponents(); len(got[0].Dates) != 2 || got[0].Dates[1].Begin != "1960" || got[1].Subjects[0].String() != "Ships" {
		t.Errorf("saved %+v", got)
	}
	if !strings.Contains(u.readFile("settings/settings.json"), "Photographs") {
		t.Error("the template is not in the settings")
	}
}

func TestRapidStaleSaveShowsBothVersions(t *testing.T) {
	u := inGrid(t, c("Letters"))
	u.key(fyne.KeyUp)
	u.strike("Mine\n")
	theirs := u.gridComponents()[0]
	theirs.Title, theirs.Restricted = "Theirs", true
	if _, err := u.archive().Save(theirs); err != nil {
		t.Fatal(err)
	}
	u.shortcut(host.SaveKey)
	u.sees("saved “Theirs”, and you typed “Mine”")
	u.press("Save Mine Over Theirs")
	if got := u.gridComponents()[0]; got.Title != "Mine" || !got.Restricted {
		t.Errorf("saved %+v", got)
	}
}

func TestRapidDataEntryStaffAddAndDoNotDelete(t *testing.T) {
	u := inGrid(t, c("Letters"))
	d := u.w.workspace.desk
	clerk, _ := d.New(record.KindStaff, 0).(*record.Staff)
	clerk.Name = "Bo"
	if _, err := d.Archive.Save(clerk); err != nil {
		t.Fatal(err)
	}
	if err := d.Archive.SignIn("Bo", ""); err != nil {
		t.Fatal(err)
	}
	d.Changed("")
	u.settle()
	u.shortcut(host.CtrlShift(fyne.KeyB))
	u.strike("Diary\t1950\n")
	u.shortcut(host.Ctrl(fyne.KeyHome))
	u.shortcut(host.CtrlShift(fyne.KeyDelete))
	u.sees("needs staff level 3")
	u.shortcut(host.Keys(fyne.KeyModifierAlt, fyne.KeyDown))
	u.press("Save")
	if got := u.gridComponents(); len(got) != 2 || got[0].CreatedBy != "Bo" || got[1].Title != "Letters" {
		t.Errorf("saved %+v", got)
	}
	u.shortcut(host.Ctrl(fyne.KeyHome))
	u.strike("Journal\n")
	u.doesNotSee("one saved row at a time")
	u.strike("Cards\n")
	u.sees("one saved row at a time")
}

func TestRapidDrawsOnlyWhatIsInView(t *testing.T) {
	u := inGrid(t, "")
	clipboard := fyne.CurrentApp().Clipboard()
	clipboard.SetContent(strings.Repeat("Letters\n", 1999) + "Last\n")
	u.shortcut(&fyne.ShortcutPaste{Clipboard: clipboard})
	texts := all[*canvas.Text](u)
	if len(texts) > 200 || !slices.ContainsFunc(texts, func(text *canvas.Text) bool { return text.Text == "Last" }) {
		t.Errorf("%d texts are drawn; there should be few, and the last row among them", len(texts))
	}
}

// pasteLong pastes more rows than the UI thread would take on, and leaves the work under way.
func (u *user) pasteLong(rows int) {
	fyne.CurrentApp().Clipboard().SetContent(strings.Repeat("Letters\t1950\n", rows))
	u.grid().TypedShortcut(&fyne.ShortcutPaste{})
}

func TestRapidLongPasteCanBeCancelled(t *testing.T) {
	u := inGrid(t, c("Diary"))
	u.pasteLong(300_000)
	u.sees("Pasting")
	u.press("Cancel")
	u.sees("Cancelled. Nothing was changed.")
	u.wantGrid("Diary||||File")
}

func TestRapidLongWorkIsOneStepAndCarriesDown(t *testing.T) {
	u := inGrid(t, "")
	u.pasteLong(400)
	u.settle()
	u.shortcut(host.Ctrl(fyne.KeyHome))
	u.strike("\t\t7\t")
	grid := u.grid().Table
	if last := grid.Row(399); last[2].Text != "7" || last[3].Text != "400" || grid.Cursor != (table.Place{Column: 3}) {
		t.Errorf("the last row is %v, and the cursor is at %v", last, grid.Cursor)
	}
	u.shortcut(&fyne.ShortcutUndo{})
	if box := grid.Row(399)[2].Text; box != "" {
		t.Errorf("after Undo the last row is in box %s", box)
	}
	u.shortcut(&fyne.ShortcutUndo{})
	u.wantGrid()
}

func TestRapidLongDraftComesBackAfterACrash(t *testing.T) {
	u := inGrid(t, "")
	u.pasteLong(400)
	for u.settle(); len(u.keptFiles()) == 0; u.settle() {
		time.Sleep(50 * time.Millisecond)
	}
	u = u.afterCrash(nil)
	u.press("Recover")
	u.sees("400 rows not saved")
	u.press("Save")
	if len(u.gridComponents()) != 400 || len(u.keptFiles()) != 0 {
		t.Errorf("saved %d, and kept %v", len(u.gridComponents()), u.keptFiles())
	}
}

func TestRapidReplaceLooksInItsResource(t *testing.T) {
	u := inGrid(t, c("Letters"))
	u.shortcut(host.CtrlShift(fyne.KeyR))
	u.sees("This resource")
	u.fill("Find", "Letters", "Replace With", "Cards")
	u.previewAndApply()
	u.wantGrid("Cards||||File")
}

func TestRapidTypingComesBackAfterACrash(t *testing.T) {
	u := inGrid(t, c("Letters"))
	u.key(fyne.KeyUp)
	u.strike("\t1940\n")
	u.shortcut(host.CtrlShift(fyne.KeyB))
	u.strike("Diary")
	u.shortcut(host.Ctrl(fyne.KeyE))
	u.fill("Container Summary", "Tied with tape")
	u.press("OK")
	u.strike("\nHalf ty")

	u = u.afterCrash(nil)
	u.sees("Rapid Data Entry: Tide papers")
	u.press("Recover")
	u.wantGrid("Letters|1940|||File", "Diary||1|1|File", "Half ty||1|2|File")
	u.press("Save")
	if got := u.gridComponents(); len(got) != 3 || got[1].ContainerSummary != "Tied with tape" || len(u.keptFiles()) != 0 {
		t.Errorf("saved %+v, and kept %v", got, u.keptFiles())
	}
}

func TestANewRowDoesNotTakeAnUnnamedOtherLevel(t *testing.T) {
	u := inGrid(t, `<c level="otherlevel"><did><unittitle>Odd</unittitle></did></c>`)
	u.strike("Letters\n")
	u.shortcut(host.SaveKey)
	if got := u.gridComponents(); len(got) != 2 || got[1].Level != record.LevelFile {
		t.Errorf("stored %+v", got)
	}
}
