package app

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"fyne.io/fyne/v2"

	"fonds/app/internal/backups"
	"fonds/internal/safefile"
	"fonds/record"
	"fonds/record/markup"
	"fonds/store"
)

// withPapers opens a small resource, MS 1, in a new archive.
func withPapers(t *testing.T) *user {
	u := withNewArchive(t)
	u.imports("papers.xml", findingAid("MS 1", "Harlow papers", c("Letters", c("From Ann"))+c("Diaries")))
	u.open("Resource List", "Harlow")
	return u
}

// afterCrash opens the archive in a new window, without the first having been asked about its unsaved work.
func (u *user) afterCrash(meanwhile func(*store.Archive)) *user {
	archive := u.archive()
	if meanwhile != nil {
		meanwhile(archive)
	}
	u.w.closeArchive()
	next := startIn(u.t, u.folder)
	next.w.open(archive.Path())
	next.settle()
	return next
}

func (u *user) keptFiles() []string {
	u.w.keeper.unsaved.Flush()
	files, _ := filepath.Glob(filepath.Join(u.folder, "settings", "unsaved", "*", "*.json"))
	return files
}

func (u *user) must(err error) {
	u.t.Helper()
	if err != nil {
		u.t.Fatal(err)
	}
}

// elsewhere edits MS 1 behind the window's back.
func (u *user) elsewhere(edit func(*record.Object)) {
	u.t.Helper()
	o := u.stored(record.KindResource, "MS 1")
	edit(o)
	_, err := u.archive().Save(o)
	u.must(err)
}

func TestTypingInATemplateIsOfferedBack(t *testing.T) {
	u := withPapers(t)
	u.fill("Title", "Harlow family papers")
	u.addsNote("scope", "A long morning's work")

	u = u.afterCrash(nil)
	u.sees("Recover unsaved work?", "Changes to the resource “Harlow family papers”")
	u.press("Later")
	u = u.afterCrash(nil)
	u.press("Recover")
	u.sees("Title=Harlow family papers", "Unsaved changes")
	u = u.afterCrash(nil)
	u.wantRows("Unsaved Work", "Changes to the resource")
	u.press("Recover")
	u.press("Save")
	if o := u.stored(record.KindResource, "MS 1"); o.Title != "Harlow family papers" || len(o.Notes) == 0 || o.Notes[len(o.Notes)-1].Plain() != "A long morning's work" {
		t.Errorf("saved %+v", o)
	}
	if files := u.keptFiles(); len(files) > 0 {
		t.Errorf("still kept: %q", files)
	}
}

func TestANewNameIsOfferedBackWithANewComponent(t *testing.T) {
	u := withPapers(t)
	u.click("Hierarchy", "Letters")
	u.press("Child")
	u.fill("Title", "From Ben")
	u.tab("Names & Subjects")
	u.fill("Name", "Okafor, Ben")

	u = u.afterCrash(nil)
	u.sees("New component “From Ben”")
	u.press("Recover")
	u.fill("Level", "File")
	u.press("Save")
	added := u.stored(record.KindResource, "MS 1").Children[0].Children[1]
	if added.Title != "From Ben" || len(added.Names) != 1 || added.Names[0].String() != "Okafor, Ben" {
		t.Errorf("saved %+v", added)
	}
}

func TestTypingThatIsGivenUpIsNotKept(t *testing.T) {
	u := withPapers(t)
	u.tab("Instances")
	u.tool("Add Instance")
	u.choose("Digital object…")
	u.fill("Title", "Second thoughts")
	if len(u.keptFiles()) != 1 {
		t.Fatal("the digital object in its dialog is not kept")
	}
	u.press("Cancel")
	u.press("Discard")
	if len(u.keptFiles()) > 0 {
		t.Error("a discarded digital object is still kept")
	}
	u.click("Hierarchy", "Diaries")
	u.tab("Description")
	u.fill("Title", "Journals")
	u = u.afterCrash(nil)
	u.press("Discard…")
	u.press("Discard")
	if len(u.keptFiles()) > 0 || u.w.Top() != nil || !u.menuItem("Archive", "Recover Unsaved Work…").Disabled {
		t.Error("discarded work is still offered")
	}
}

func TestRecoveredTypingOutlivesItsRecord(t *testing.T) {
	u := withPapers(t)
	u.fill("Title", "Harlow family papers")
	id := u.stored(record.KindResource, "MS 1").ID
	u = u.afterCrash(func(a *store.Archive) { u.must(a.Delete(t.Context(), id)) })
	u.press("Recover")
	u.sees("no longer in the archive")
	u.press("OK")
	u.press("Save")
	if o := u.stored(record.KindResource, "MS 1"); o.Title != "Harlow family papers" {
		t.Errorf("saved %+v", o)
	}
}

func TestAStaleSaveShowsBothVersionsAndLosesNeither(t *testing.T) {
	u := withPapers(t)
	u.fill("Title", "My title", "Container Summary", "Two boxes")
	u.elsewhere(func(o *record.Object) {
		o.Title, o.Notes = "Their title", append(o.Notes, record.TextNote("odd", "Their note"))
	})
	u.press("Save")
	u.sees("This record has been changed", "My title", "Their title", "Two boxes", "Their note")
	if !u.button("Save").Disabled() {
		t.Error("a conflict can be saved without a choice")
	}
	u.press("Cancel")
	u.sees("Title=My title")
	u.press("Save")
	u.key(fyne.KeyRight)
	u.press("Save")
	o := u.stored(record.KindResource, "MS 1")
	if o.Title != "Their title" || o.ContainerSummary != "Two boxes" || o.Notes[len(o.Notes)-1].Plain() != "Their note" {
		t.Errorf("saved %+v", o)
	}

	u.fill("Title", "Mine after all")
	u = u.afterCrash(func(*store.Archive) { u.elsewhere(func(o *record.Object) { o.Title = "Theirs again" }) })
	u.press("Recover")
	u.press("Save")
	u.press("Keep Mine")
	u.press("Save")
	if o := u.stored(record.KindResource, "MS 1"); o.Title != "Mine after all" {
		t.Errorf("saved %+v", o)
	}
}

func TestSavingARecordThatWasDeletedElsewhere(t *testing.T) {
	for answer, components := range map[string]int{"Bring It Back": 1, "Save as New": 0} {
		u := withPapers(t)
		u.click("Hierarchy", "Letters")
		u.fill("Title", "Correspondence")
		u.must(u.archive().Delete(t.Context(), u.stored(record.KindResource, "MS 1").Children[0].ID))
		u.w.noticeOthers()
		u.settle()
		u.press("Save")
		u.press(answer)
		found := false
		for _, child := range u.stored(record.KindResource, "MS 1").Children {
			found = found || child.Title == "Correspondence" && len(child.Children) == components
		}
		if !found {
			t.Errorf("%s did not save it:\n%s", answer, u.screen())
		}
	}
}

func TestTheWindowNoticesOtherProgramsAndUndoesOnlyWhatItNames(t *testing.T) {
	u := withPapers(t)
	u.elsewhere(func(o *record.Object) { o.Title = "Retitled elsewhere" })
	u.w.noticeOthers()
	u.settle()
	u.sees("Title=Retitled elsewhere")

	u.elsewhere(func(o *record.Object) { o.ContainerSummary = "Unseen" })
	u.menu("Edit", "Undo Edit “Retitled elsewhere”")
	u.sees("Another program has changed the archive")
	u.press("OK")
	u.sees("Container Summary=Unseen")
	u.menu("Edit", "Undo Edit “Retitled elsewhere”")
	if o := u.stored(record.KindResource, "MS 1"); o.ContainerSummary != "" || o.Title != "Retitled elsewhere" {
		t.Errorf("after Undo: %+v", o)
	}
}

func TestHistoryIsShownRestoredAndCleared(t *testing.T) {
	u := withPapers(t)
	long := strings.Repeat("Many words come first. ", 200)
	for _, ending := range []string{"The donor is a spy.", "The donor is a poet."} {
		u.elsewhere(func(o *record.Object) {
			o.Notes = []record.Note{{Type: "odd", PersistentID: "n", Parts: record.TextNote("odd", markup.Text(long+ending)).Parts}}
		})
	}
	u.w.noticeOthers()
	u.settle()
	u.menu("Record", "History…")
	u.sees("Ann", "Created", "is a spy.", "is a poet.")
	if !u.button("Restore This Version").Disabled() {
		t.Error("the present version can be restored")
	}
	u.key(fyne.KeyDown)
	u.press("Restore This Version")
	if o := u.stored(record.KindResource, "MS 1"); !strings.HasSuffix(o.Notes[0].Plain(), "spy.") {
		t.Errorf("restored %+v", o.Notes)
	}
	u.menu("Edit", "Undo Restore “Harlow papers”")

	u.menu("Record", "History…")
	u.press("Clear This History…")
	u.sees("Undo will no longer reverse any change made before now, to any record.")
	u.key(fyne.KeyReturn)
	u.press("This Record Only")
	u.menu("Record", "History…")
	u.sees("Earliest version kept")
	if u.list("Versions").Count() != 1 || !u.menuItem("Edit", "Undo").Disabled {
		t.Errorf("there is still history:\n%s", u.screen())
	}
}

func TestDeletedRecordsAreBroughtBackOrErased(t *testing.T) {
	u := withPapers(t)
	for _, child := range u.stored(record.KindResource, "MS 1").Children {
		u.must(u.archive().Delete(t.Context(), child.ID))
	}
	u.menu("Archive", "Deleted Records…")
	u.wantRows("Deleted Records", "Diaries", "Letters, with 1 component")
	u.fill("Filter", "i")
	u.key(fyne.KeyDown)
	if u.canvas().Focused() != u.list("Deleted Records") {
		t.Error("Down does not lead from the filter to the list")
	}
	u.fill("Filter", "")
	u.press("Erase for Good…")
	u.press("Erase")
	u.wantRows("Deleted Records", "Letters")
	u.press("Bring Back")
	u.wantRows("Hierarchy", "Harlow papers", "  Letters")

	u.menu("Edit", "Undo Bring Back “Letters”")
	u.menu("Archive", "Clear All History…")
	u.press("Clear All History")
	u.menu("Archive", "Deleted Records…")
	u.wantRows("Deleted Records")
}

func TestABackupInAChosenFolderIsRestored(t *testing.T) {
	u := withPapers(t)
	path, elsewhere := u.archive().Path(), t.TempDir()
	u.menu("Archive", "Backup Folder…")
	u.press("Choose Another…")
	u.fill("Name", elsewhere)
	u.press("Choose")
	u.menu("Archive", "Back Up Now")
	if made, _ := filepath.Glob(filepath.Join(elsewhere, "*", "* on request.fonds")); len(made) != 2 {
		t.Fatalf("the backups are %q", made)
	}
	u.fill("Title", "A mistake")
	u.menu("Archive", "Restore from a Backup…")
	u.press("Restore…")
	u.press("Restore")
	u.press("Save")
	u.sees("The backup has been restored", "replaced.fonds")
	u.press("Open the Archive")
	u.sees("Harlow papers")

	kept, _ := filepath.Glob(filepath.Join(filepath.Dir(path), "* replaced.fonds"))
	u.w.open(kept[0])
	u.settle()
	u.sees("A mistake")
}

func TestADamagedArchiveIsOfferedItsDailyBackup(t *testing.T) {
	u := withPapers(t)
	path := u.archive().Path()
	u.w.backsUpDaily = true
	for range 2 {
		u.w.open(path)
		u.settle()
	}
	if all := backups.Of(u.w.Settings, path); len(all) != 1 || all[0].Occasion != store.Daily {
		t.Fatalf("the backups are %v", all)
	}
	u.menu("File", "Close Archive")
	u.must(os.Truncate(path, 10000))
	u.w.open(path)
	u.settle()
	u.sees("is damaged")
	u.press("Restore from a Backup…")
	u.press("Restore…")
	u.press("Restore")
	u.press("Open the Archive")
	u.sees("Harlow papers")
}

func TestADailyBackupThatFailsIsReported(t *testing.T) {
	u := withNewArchive(t)
	path := u.archive().Path()
	u.w.backsUpDaily, u.w.Settings.Backups = true, map[string]string{path: filepath.Join(u.folder, "unplugged", "backups")}
	u.w.open(path)
	u.settle()
	u.sees("Today's backup was not made", "unplugged")
}

func TestSeveralDeletedRecordsComeBackAtOnce(t *testing.T) {
	u := withNewArchive(t)
	u.imports("r.xml", findingAid("MS 1", "Rope", c("Letters")))
	resource := u.stored(record.KindResource, "MS 1")
	u.must(u.archive().Delete(t.Context(), resource.Children[0].ID))
	u.must(u.archive().Delete(t.Context(), resource.ID))
	u.menu("Archive", "Deleted Records…")
	u.shortcut(&fyne.ShortcutSelectAll{})
	if !u.button("Erase for Good…").Disabled() {
		t.Error("several records can be erased at once")
	}
	u.press("Bring Back")
	u.sees("Brought back 2 records.")
	u.open("Resource List", "MS 1")
	u.wantRows("Hierarchy", "Rope", "  Letters")
}

// To read it would drop SQLite's locks.
func TestPartOfTheOpenArchiveIsNotReadAsALogo(t *testing.T) {
	u := withNewArchive(t)
	u.goTo("Repositories")
	u.open("Repository List", "")
	u.press("Choose a Logo…")
	u.fill("Name", u.archive().Path()+"-shm")
	u.key(fyne.KeyReturn)
	u.sees("That cannot be the logo", safefile.ErrHeld.Error())
}
