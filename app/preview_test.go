package app

import (
	"strings"
	"testing"

	"fyne.io/fyne/v2"

	"fonds/app/internal/desk"
	"fonds/app/internal/host"
	"fonds/app/internal/readingroom"
	"fonds/app/internal/readingroom/page"
	"fonds/record"
	"fonds/reports/guide"
)

var previewKey = host.CtrlShift(fyne.KeyP)

// previewing turns the preview on, and reads it as a researcher would.
func (u *user) previewing() researcher {
	u.shortcut(previewKey)
	return researcher{u}
}

func TestThePreviewFollowsTheTypingAndIsRemembered(t *testing.T) {
	u := withTree(t)
	template := u.field("Title").Size()
	r := u.previewing()
	r.reads("R 1950", "A 2 entries")
	if got := u.field("Title").Size(); got != template {
		t.Errorf("the title field was %v, and is %v", template, got)
	}
	u.click("Hierarchy", "E")
	u.fill("Title", "Eel traps")
	r.reads("R › D Eel traps File", "Cite as Eel traps, R, MS 1, Harbour Town Archives.")
	u.shortcut(&fyne.ShortcutUndo{})
	r.doesNotRead("Eel traps")
	u.fill("Title", "Eels")
	r.follows("D")
	u.sees("Title=D")
	r.reads("Contents Eels")
	u.press("Child")
	u.fill("Title", "Nets")
	r.reads("R › D Nets")
	u.press("Save")

	path := u.archive().Path()
	u.menu("File", "Close Archive")
	again := startIn(t, u.folder)
	openPath(again, path)
	researcher{again}.reads("R › D Nets")
	again.press("Preview")
	if len(all[*page.View](again)) > 0 {
		t.Error("the preview is still there")
	}
}

func TestThePreviewOfANewResource(t *testing.T) {
	u := withNewArchive(t)
	u.press("New Resource")
	r := u.previewing()
	u.fill("Title", "Tide papers")
	r.reads("Tide papers")
}

func TestThePreviewHasAColumnInAWideWindow(t *testing.T) {
	u := withTree(t)
	r := u.previewing()
	leftOf := func(o fyne.CanvasObject) float32 { return fyne.CurrentApp().Driver().AbsolutePositionForObject(o).X }
	if leftOf(r.view()) > leftOf(u.field("Title")) || topOf(r.view()) < topOf(u.list("Hierarchy")) {
		t.Error("the preview is not under the hierarchy")
	}
	u.w.Window.Resize(fyne.NewSize(1900, 1000))
	if leftOf(r.view()) < leftOf(u.field("Title")) {
		t.Error("the preview is not beside the template")
	}
	r.reads("A 2 entries")
}

func TestThePreviewShowsOnlyWhatIsPublic(t *testing.T) {
	u := withClosedSeries(t)
	r := u.previewing()
	r.reads("Researchers see nothing of this record", "Hidden, because “Cases” is unpublished.")
	r.doesNotRead("Lark")
	u.click("Hierarchy", "R")
	r.reads("Letters")
	r.doesNotRead("Cases")
	u.click("Hierarchy", "Cases")
	r.reads("because Publish is not ticked")
	u.tick("Publish")
	r.reads("Cases Restricted until 2160", "Lark Restricted until 2160")
	u.click("Hierarchy", "Lark")
	u.fill("Repository Processing Note", "Mouldy")
	r.reads("Lark Restricted until 2160", "Restrictions apply to this material")
	r.doesNotRead("Mouldy")
}

func TestThePreviewKnowsWhatAnIndexPointsAt(t *testing.T) {
	u := withNewArchive(t)
	index := `<index><indexentry><subject>Eels</subject><ptr target="open"/></indexentry>` +
		`<indexentry><subject>Scandal</subject><ptr target="shut"/></indexentry></index><odd audience="internal"><p>Secret</p></odd><dsc>`
	targets := c("A", c("B", `<c id="open" level="item"><did><unittitle>Deep trap</unittitle></did></c>`+
		`<c id="shut" level="item" audience="internal"><did><unittitle>Inquiry</unittitle></did></c>`))
	u.imports("r.xml", strings.Replace(findingAid("MS 1", "R", targets), "<dsc>", index, 1))
	u.open(resources, "MS 1")
	r := u.previewing()
	r.reads("Eels — Deep trap")
	r.doesNotRead("Scandal")
	r.doesNotRead("Secret")
	u.sees("without 1 unpublished note")
	r.follows("Deep trap")
	u.sees("Title=Deep trap")
}

func TestThePreviewKeepsItsPlaceAndShowsWhatIsTyped(t *testing.T) {
	u := withBoatyard(t)
	r := u.previewing()
	r.view().ScrollTo(900)
	u.fill("Repository Processing Note", "Unseen")
	u.press("Save")
	u.goTo("Names")
	u.goTo("Resources")
	if got := r.view().Offset(); got != 900 {
		t.Errorf("the preview has scrolled to %v", got)
	}
	u.tab("Finding Aid")
	u.fill("Description Rules", "Rules of thumb")
	if words := r.view().InView(); !strings.Contains(words, "Rules of thumb") {
		t.Errorf("the preview shows only %q", words)
	}
}

// The preview reads only some of a hierarchy, and must still say what a guide to all of it does.
func TestThePreviewOfEachRecordIsItsPageInTheWholeFindingAid(t *testing.T) {
	u := withBoatyard(t)
	r := u.previewing()
	whole, err := u.archive().TreeToExport(t.Context(), u.stored(record.KindResource, "MS 1").ID)
	if err != nil {
		t.Fatal(err)
	}
	g := guide.New(whole.PublishedCopy(), u.w.workspace.desk.Repository(0).PublishedCopy())
	want := page.NewView()
	want.Margin = r.view().Margin
	want.Resize(r.view().Size())
	for o := range whole.All() {
		if unit := g.Unit(o.ID); unit == nil {
			r.reads("Researchers see nothing")
		} else {
			want.Display(readingroom.Excerpt(g, unit, func(u *guide.Unit) int { return len(u.Children) }, nil))
			if got := r.view().Words(); got != want.Words() {
				t.Errorf("the preview says\n%s\nand the finding aid\n%s", got, want.Words())
			}
		}
		u.shortcut(onwardKey)
	}
}

func TestThePreviewListsOnlyTheFirstOfManyComponents(t *testing.T) {
	u := withNewArchive(t)
	u.imports("r.xml", findingAid("MS 1", "R", strings.Repeat(c("Folder"), readingroom.ListedAtOnce+50)))
	u.open(resources, "MS 1")
	r := u.previewing()
	r.reads("50 entries to go.")
	if got := strings.Count(r.view().Words(), "Folder"); got != readingroom.ListedAtOnce {
		t.Errorf("%d are listed", got)
	}
}

func TestThePreviewTakesADraftWithBlankSubRecords(t *testing.T) {
	u := withTree(t)
	r := u.previewing()
	root := u.stored(record.KindResource, "MS 1")
	for _, stored := range []*record.Object{root, root.Children[0]} {
		stored.Children = nil
		draft := record.Clone(stored)
		draft.Title = "Half done"
		draft.Dates, draft.Extents = []record.Date{{}}, []record.Extent{{}}
		draft.Instances = []record.Instance{{}, {Container: record.RefTo(&record.Container{})}, {DigitalObject: record.RefTo(&record.Object{})}}
		draft.Names = []record.NameLink{{}, {Name: record.RefTo(&record.Name{}), Role: record.RoleCreator}}
		draft.Subjects = []record.SubjectLink{{}, {Subject: record.RefTo(&record.Subject{})}}
		draft.Notes = []record.Note{{}, {Parts: []record.NotePart{{Items: []record.Item{{}}}}, Entries: []record.IndexEntry{{Target: "nowhere"}}}}
		u.w.workspace.Open(desk.Opening{New: stored, Draft: draft})
		u.settle()
		r.reads("Half done")
	}
}
