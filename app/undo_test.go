package app

import (
	"slices"
	"strings"
	"testing"

	"fyne.io/fyne/v2"

	"fonds/app/internal/control"
	"fonds/app/internal/host"
	"fonds/app/internal/jobs"
	"fonds/record"
)

func (u *user) undo() { u.shortcut(&fyne.ShortcutUndo{}) }
func (u *user) redo() { u.shortcut(&fyne.ShortcutRedo{}) }

// withThreeImports has imported the resources Letters, Maps and Plans together.
func withThreeImports(t *testing.T) *user {
	u := withNewArchive(t)
	var paths []string
	for _, title := range []string{"Letters", "Maps", "Plans"} {
		paths = append(paths, u.writeFile(title+".xml", findingAid("MS "+title, title, c("First")+c("Second"))))
	}
	jobs.Import(u.w.workspace.desk, paths)
	u.settle()
	u.press("Close")
	return u
}

func (u *user) addsNote(kind, content string) {
	u.addNote(kind)
	u.types(content)
}

func (u *user) isNotAsked() {
	u.t.Helper()
	if u.w.Top() != nil {
		u.t.Fatalf("a dialog says:\n%s", u.screen())
	}
}

func TestTwoUndosLoseNeitherTheNoteNorTheImport(t *testing.T) {
	for name, focus := range map[string]func(*user){
		"list":    func(*user) {},
		"tree":    func(u *user) { u.shortcut(host.Ctrl(fyne.KeyH)) },
		"nothing": func(u *user) { u.canvas().Unfocus() },
		"field": func(u *user) {
			u.shortcut(host.NextTabKey)
			u.w.workspace.top().Focus()
			u.key(fyne.KeyReturn)
			control.Focus(u.field("Title"))
		},
	} {
		t.Run(name, func(t *testing.T) {
			u := withThreeImports(t)
			u.open(resources, "Letters")
			u.addsNote("scope", "Boats.")
			focus(u)
			u.undo()
			u.sees("Undone: Typing in Note Content.", "Note Content=\n")
			focus(u)
			u.undo()
			u.sees("Undone: Add Note.")
			u.doesNotSee("Note Content")
			focus(u)
			for range 5 {
				u.undo()
				u.sees("Undo Import 3 files?")
			}
			u.key(fyne.KeyReturn)
			u.stored(record.KindResource, "MS Maps")
			u.redo()
			u.sees("Redone: Add Note.")
			u.redo()
			u.sees("Note Content=Boats.", "Unsaved changes")
		})
	}
}

func TestRedoReturnsTheNoteEvenAfterTheImportWasUndone(t *testing.T) {
	u := withThreeImports(t)
	u.open(resources, "Letters")
	u.click("Hierarchy", "Second")
	u.addsNote("scope", "Boats.")
	u.undo()
	u.undo()
	u.undo()
	u.press("Undo")
	u.wantRows(resources)
	u.redo()
	u.sees("Redo Import 3 files?")
	u.press("Redo")
	u.menu("Edit", "Redo Add Note")
	u.redo()
	u.sees("Boats.")
	u.shortcut(host.SaveKey)
	if notes := u.stored(record.KindResource, "MS Letters").Children[1].Notes; len(notes) != 1 {
		t.Errorf("the notes are %+v", notes)
	}
}

func TestUnsavedEditsAreUndoneAndRedoneOneAtATime(t *testing.T) {
	u := withThreeImports(t)
	u.open(resources, "Letters")
	steps := []struct {
		name, before, after string
		do                  func()
	}{
		{"Typing in Title", "Title=Letters\n", "Title=Old\n", func() { u.typeIn("Title", "Old") }},
		{"Typing in Title", "Title=Old\n", "Title=Old diaries\n", func() { u.types(" diaries") }},
		{"Typing in Title", "Title=Old diaries\n", "Title=Old diar\n", func() { u.key(fyne.KeyBackspace, fyne.KeyBackspace, fyne.KeyBackspace) }},
		{"Change Level", "Level=Collection", "Level=Fonds", func() { u.fill("Level", "fon") }},
		{"Tick Restrictions Apply", "", "", func() { u.tick("Restrictions Apply") }},
		{"Add Note", "", "Scope and Contents", func() { u.addNote("scope") }},
		{"Typing in Note Content", "Note Content=\n", "Boats.", func() { u.types("Boats.") }},
		{"Add Note", "Boats.", "Custodial History", func() { u.addNote("custod") }},
		{"Typing in Note Content", "Note Content=\n", "Given.", func() { u.types("Given.") }},
		{"Move Note", "Given.\nNew Note", "Boats.\nNew Note", func() { u.dragRow("Note", 1, 0) }},
		{"Remove Note", "Given.", "Boats.", func() { u.rowMenu("Note", 0, "Remove Note") }},
	}
	for _, step := range steps {
		step.do()
	}
	for _, step := range slices.Backward(steps) {
		u.menu("Edit", "Undo "+step.name)
		u.sees(step.before, "Undone: "+step.name+".")
	}
	u.doesNotSee("Unsaved changes")
	for _, step := range steps {
		u.canvas().Unfocus()
		u.redo()
		u.sees(step.after, "Redone: "+step.name+".")
	}
	u.shortcut(host.SaveKey)
	if o := u.stored(record.KindResource, "MS Letters"); o.Title != "Old diar" || !o.Restricted || o.Level != "fonds" || len(o.Notes) != 1 {
		t.Errorf("saved %+v", o)
	}
}

func TestTypingGoesOnFromWhereUndoLeftIt(t *testing.T) {
	u := withThreeImports(t)
	u.open(resources, "Letters")
	long := strings.Repeat("Some words of a long summary. ", 300) + "End"
	control.Focus(u.field("Container Summary"))
	u.field("Container Summary").TypedShortcut(&fyne.ShortcutPaste{Clipboard: clipboardWith(long)})
	u.shortcut(host.Ctrl(fyne.KeyEnd))
	u.key(fyne.KeyLeft, fyne.KeyLeft, fyne.KeyLeft)
	u.types("Slip")
	u.canvas().Unfocus()
	u.undo()
	u.types("The ")
	u.shortcut(host.SaveKey)
	if got := u.stored(record.KindResource, "MS Letters").ContainerSummary; got != strings.Replace(long, "End", "The End", 1) {
		t.Errorf("it ends %q", got[len(got)-60:])
	}
}

func clipboardWith(text string) fyne.Clipboard {
	clipboard := fyne.CurrentApp().Clipboard()
	clipboard.SetContent(text)
	return clipboard
}

func TestRedoTakesSavedAndUnsavedStepsInTheirOrder(t *testing.T) {
	for _, saved := range []string{"First", "Second"} {
		u := withThreeImports(t)
		u.open(resources, "Letters")
		u.click("Hierarchy", saved)
		u.typeIn("Title", saved+"ly")
		u.shortcut(host.SaveKey)
		u.click("Hierarchy", "Second")
		u.typeIn("Date Expression", "1950")
		u.undo()
		u.undo()
		u.sees("Undone: Edit “" + saved + "ly”.")
		u.menu("Edit", "Redo Edit “"+saved+"ly”")
		u.menu("Edit", "Redo Typing in Date Expression")
		u.shortcut(host.SaveKey)
		u.isNotAsked()
		u.sees(saved+"ly", "1950", "Saved")
	}
}

func TestUndoInADialogStaysThere(t *testing.T) {
	u := withThreeImports(t)
	u.open(resources, "Letters")
	u.typeIn("Title", "Diaries")
	title := u.field("Title")
	u.menu("Archive", "Deleted Records…")
	u.undo()
	u.press("Close")
	u.tab("Instances")
	u.tool("Add Instance")
	u.choose("Digital object…")
	u.fill("Label", "Boats")
	for range 3 {
		u.undo()
	}
	u.sees("Label=\n")
	u.canvas().Unfocus()
	u.undo()
	if textOf(title) != "Diaries" || u.menuItem("Edit", "Undo Typing in Title").Disabled {
		t.Errorf("the title is %q", textOf(title))
	}
}

func TestUndoAndRedoAskAboutAnotherResource(t *testing.T) {
	u := withThreeImports(t)
	u.open(resources, "Maps")
	u.typeIn("Title", "Charts")
	u.shortcut(host.SaveKey)
	u.shortcut(host.Ctrl(fyne.KeyW))
	u.undo()
	u.sees("Undo Edit “Charts”?")
	u.press("Cancel")

	u.open(resources, "Letters")
	u.shortcut(host.Ctrl(fyne.KeyR))
	u.undo()
	u.sees("Undo Edit “Charts”?")
	u.press("Cancel")
	u.shortcut(host.Ctrl(fyne.KeyW))
	u.undo()
	u.press("Undo")
	u.redo()
	u.sees("Redo Edit “Charts”?")
	u.press("Cancel")
	if title := u.stored(record.KindResource, "MS Maps").Title; title != "Maps" {
		t.Errorf("the title is %q", title)
	}
}

func TestAListUndoesUnaskedOnlyWhatWasJustDoneOnIt(t *testing.T) {
	u := withThreeImports(t)
	u.undo()
	u.sees("Undo Import 3 files?", "This removes everything that was imported")
	u.press("Cancel")
	for _, title := range []string{"Maps", "Plans"} {
		u.click(resources, title)
		u.key(fyne.KeyDelete)
		u.press("Delete")
	}
	u.undo()
	u.undo()
	u.redo()
	u.isNotAsked()
	u.wantRows(resources, "HTA\tLetters", "HTA\tPlans")

	u.goTo("Accessions")
	u.undo()
	u.sees("Undo Delete “Maps”?")
}

func TestAListAsksBeforeUndoingAnotherProgramsChange(t *testing.T) {
	u := withPapers(t)
	u.shortcut(host.Ctrl(fyne.KeyW))
	u.elsewhere(func(o *record.Object) { o.Title = "Retitled" })
	u.w.noticeOthers()
	u.settle()
	u.undo()
	u.sees("Undo Edit “Retitled”?")
}

func TestUndoAsksBeforeItRemovesTheRecordJustAdded(t *testing.T) {
	u := withNewArchive(t)
	u.goTo("Accessions")
	u.shortcut(host.Ctrl(fyne.KeyN))
	u.fill("Title", "Gift", "Accession Identifier", "7", "Accession Date", "2020-01-02")
	u.undo()
	u.doesNotSee("2020-01-02")
	u.redo()
	u.shortcut(host.SaveKey)
	u.undo()
	u.sees("Undo Add “Gift”?")
	u.press("Cancel")
	u.shortcut(host.MoreKey)
	u.undo()
	u.sees("Undo Add “Gift”?")
}

func TestUndoOfTheParentOfABlankComponent(t *testing.T) {
	u := withThreeImports(t)
	u.open(resources, "Letters")
	u.shortcut(host.Ctrl(fyne.KeyK))
	u.fill("Title", "Third")
	u.shortcut(host.Ctrl(fyne.KeyK))
	u.typeIn("Title", "Child")
	u.undo()
	u.undo()
	u.wantRows("Hierarchy", "Letters", "  First", "  Second")
	u.redo()
	u.redo()
	u.sees("Title=Child")
	u.wantRows("Hierarchy", "Letters", "  First", "  Second", "  Third", "    Child")
}

func TestTheGridAsksBeforeUndoEndsItsRedo(t *testing.T) {
	u := inGrid(t, "")
	u.strike("Saved\n")
	u.shortcut(host.SaveKey)
	u.strike("Unsaved\n")
	u.undo()
	u.undo()
	u.sees("Undo Rapid Data Entry?")
	u.press("Cancel")
	u.redo()
	u.shortcut(host.SaveKey)
	if count := len(u.gridComponents()); count != 2 {
		t.Errorf("there are %d components", count)
	}
}

func TestWhatUndoRemovedIsInDeletedRecordsAndHistory(t *testing.T) {
	u := withThreeImports(t)
	u.undo()
	u.press("Undo")
	u.menu("Archive", "Deleted Records…")
	u.sees("Ann, by Undo")
	u.open("Deleted Records", "Maps, with 2 components")
	u.open(resources, "Maps")
	u.addsNote("scope", "Boats.")
	u.shortcut(host.SaveKey)
	u.undo()
	u.addsNote("custod", "Given.")
	u.shortcut(host.SaveKey)
	u.menu("Record", "History…")
	u.sees("Undo of Note: Scope and Contents", "Removed by Undo")
	u.key(fyne.KeyDown, fyne.KeyDown)
	u.press("Restore This Version")
	u.sees("Boats.")
}

func TestTypingOverAYearIsOneStep(t *testing.T) {
	u := withClosedSeries(t)
	u.click("Hierarchy", "Cases")
	until := u.field("Restricted Until")
	u.canvas().Focus(until)
	until.SelectAll()
	u.types("2140")
	u.shortcut(&fyne.ShortcutUndo{})
	u.sees("Restricted Until=2160")
}
