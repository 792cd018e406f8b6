package app

import (
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"fonds/app/internal/control"
	"fonds/app/internal/readingroom/page"
	"fonds/record"
)

// researcher is a user in the reading room.
type researcher struct{ *user }

const publishedName = "Public.fonds"

func (u *user) publishes() {
	u.choosesWhereToPublish()
	u.press("Publish")
}

func (u *user) choosesWhereToPublish() {
	u.t.Helper()
	u.menu("Archive", "Publish for the Reading Room…")
	u.fill("Name", publishedName)
	u.press("Publish")
}

// readsPublished publishes the archive that is open, and opens the copy.
func (u *user) readsPublished() researcher {
	u.publishes()
	u.press("OK")
	u.w.open(filepath.Join(u.folder, publishedName))
	u.settle()
	return researcher{u}
}

// atKiosk publishes the sample, and starts another window on it as a kiosk.
func atKiosk(t *testing.T) (staff *user, r researcher) {
	staff = withSample(t)
	staff.publishes()
	r = researcher{start(t)}
	if err := r.w.becomeKiosk(Options{Archive: filepath.Join(staff.folder, publishedName), Idle: time.Hour}); err != nil {
		t.Fatal(err)
	}
	r.settle()
	return staff, r
}

func (r researcher) view() *page.View { return all[*page.View](r.user)[0] }

func (r researcher) reads(texts ...string) {
	r.t.Helper()
	for _, text := range texts {
		if !strings.Contains(r.view().Words(), text) {
			r.t.Fatalf("%q is not on the page, which says:\n%s", text, r.view().Words())
		}
	}
}

func (r researcher) doesNotRead(text string) {
	r.t.Helper()
	if strings.Contains(r.view().Words(), text) {
		r.t.Fatalf("%q is on the page, which says:\n%s", text, r.view().Words())
	}
}

// follows goes by the keyboard to the first link or button with some words in it, and presses Enter.
func (r researcher) follows(words string) {
	r.t.Helper()
	view := r.view()
	r.canvas().Focus(view)
	r.key(fyne.KeyHome)
	for range 20 {
		r.key(fyne.KeyLeft)
	}
	for step := 0; !strings.Contains(view.Current(), words); step++ {
		r.key(fyne.KeyRight)
		if step > 300 {
			r.t.Fatalf("no link says %q. The page says:\n%s", words, view.Words())
		}
	}
	r.key(fyne.KeyReturn)
}

// withPrinter puts a stand-in for lp first on the path, and returns the file that it writes to.
func withPrinter(t *testing.T, script string) string {
	if runtime.GOOS == "windows" {
		t.Skip("there is no lp on Windows")
	}
	folder := t.TempDir()
	if err := os.WriteFile(filepath.Join(folder, "lp"), []byte("#!/bin/sh\ncd \"$(dirname \"$0\")\"\n"+script), 0o700); err != nil {
		t.Fatal(err)
	}
	t.Setenv("PATH", folder+string(os.PathListSeparator)+os.Getenv("PATH"))
	return filepath.Join(folder, "printed")
}

func TestReadingRoomBrowsesAFindingAid(t *testing.T) {
	r := withSample(t).readsPublished()
	r.reads("3 collections", "Gull Rock lighthouse keepers' logs 1871-1954 · MS 10 · 14 volumes Daily notes")
	r.doesNotRead("Ferry")
	if menus := r.w.Window.MainMenu().Items; len(menus) != 2 || menus[1].Label != "Help" || r.w.workspace != nil {
		t.Errorf("a researcher has %d menus", len(menus))
	}
	r.follows("Wrenfield")
	r.reads("History of the Yard", "1917 Fire destroys the sail loft.", "3. Vessel files", "Open for research")
	r.click("Contents", "Access and Use")
	left := r.view().Offset()
	r.follows("Sea Wren")
	r.reads("› Series 3. Vessel files", "Cite as", "Wrenfield & Daughters boatyard records, MS 1, Quillhaven Town Archives.")
	if tree := r.list("Contents"); left == 0 || !strings.Contains(tree.Row(tree.Cursor()).String(), "Sea Wren") {
		t.Errorf("the section was at %v, and the tree is at %q", left, tree.Row(tree.Cursor()))
	}
	r.canvas().Focus(r.list("Contents"))
	r.key(fyne.KeyLeft, fyne.KeyLeft)
	r.reads("Contents No. 1, Sea Wren")
	r.key(fyne.KeyEscape, fyne.KeyEscape)
	r.follows("Wrenfield, Tamsin")
	r.reads("Search Results", "Wrenfield & Daughters boatyard records")
	r.menu("File", "Close Archive")
	r.button("Try the Sample Archive")
}

func TestReadingRoomSearchesWithFilters(t *testing.T) {
	r := withSample(t).readsPublished()
	r.types("mould")
	r.reads("Oriel in the mould loft")
	r.fill("Search", "accident")
	r.reads("Nothing has all of those words")
	r.fill("Search", "minute")
	r.reads("Quillhaven Regatta Committee", "In Wrenfield & Daughters boatyard records ›")
	r.press("Choose a name")
	r.types("tamsin\n")
	r.doesNotRead("Regatta")
	r.reads("In Wrenfield")
	r.fill("From year", "1990")
	r.reads("Nothing matches")
	r.fill("To year", "soon")
	r.sees("Type a year in figures")
	r.press("Clear Filters")
	r.reads("Regatta")
	r.press("Collections")
	r.fill("To year", "1880")
	r.reads("1 collection", "Gull Rock")
	r.press("Collections")
	r.press("Choose a subject")
	r.press("Choose")
	r.reads("Search Results", "Wrenfield")
}

func TestEnterGoesOnFromTheSearchBoxToTheFirstResult(t *testing.T) {
	r := withSample(t).readsPublished()
	r.types("lighthouse")
	r.key(fyne.KeyReturn, fyne.KeyReturn)
	r.reads("Request This Material")
}

func TestAResearcherSizesTheTextUntilTheKioskClears(t *testing.T) {
	_, r := atKiosk(t)
	usual := theme.TextSize()
	r.press("Larger Text")
	if theme.TextSize() <= usual || r.w.Settings.TextSteps != 0 {
		t.Errorf("the text is %v, and the setting %d", theme.TextSize(), r.w.Settings.TextSteps)
	}
	r.w.room.CheckIdle(time.Now().Add(time.Hour))
	r.settle()
	if theme.TextSize() != usual {
		t.Errorf("the next researcher has text of %v", theme.TextSize())
	}
}

func TestReadingRoomTurnsPages(t *testing.T) {
	u := withNewArchive(t)
	u.imports("many.xml", findingAid("MS 1", "Harbour papers", strings.Repeat(c("Chart"), 180)+strings.Repeat(c("Tide table"), 29)+c("Tide table, last")))
	r := u.readsPublished()
	r.follows("Harbour papers")
	r.reads("10 entries to go")
	r.follows("Show More")
	r.reads("Tide table, last")
	r.fill("Search", "tide")
	r.reads("30 results, showing 1 to 25")
	r.follows("Next Page")
	r.reads("showing 26 to 30")
	r.follows("last")
	r.follows("Request This Material")
	r.press("Requests")
	r.reads("No box number", "To see Tide table, last")
}

func TestReadingRoomRequestsRestrictedBoxesAndPrints(t *testing.T) {
	printed := withPrinter(t, "cat > printed")
	r := withSample(t).readsPublished()
	r.follows("Wrenfield")
	r.follows("Workforce")
	r.doesNotRead("Accident book")
	r.follows("Wage")
	r.reads("Restrictions apply to this material", "From Series 5. Workforce", "Open for research, except", "From the collection as a whole")
	r.follows("Request Box")
	r.reads("Requested")
	r.press("Collections")
	r.follows("Gull Rock")
	r.follows("Request This Material")
	r.press("Requests")
	r.reads("Staff will say whether it can be seen", "Identifier MS 1", "Identifier MS 10", "Preferred form [Item]")
	r.fill("Your name", "Mo Reader")
	r.press("Print Call Slips")
	r.sees("Your call slips are printing")
	r.press("OK")
	r.press("Save as PDF…")
	r.press("Save")
	if pdf, err := os.ReadFile(printed); !strings.HasPrefix(string(pdf), "%PDF") || !strings.HasPrefix(r.readFile("Call slips.pdf"), "%PDF") {
		t.Errorf("no PDF was printed or saved: %v", err)
	}
	r.follows("Remove")
	r.doesNotRead("Wrenfield")
	r.press("Empty the List")
	r.press("Empty")
	r.reads("You have not asked for anything yet")
}

func TestPublishingRefusesToReplaceAnArchive(t *testing.T) {
	u := withSample(t)
	u.writeFile(publishedName, "someone's work")
	u.choosesWhereToPublish()
	u.press("Replace")
	u.sees("Nothing was published", "is not a published copy")
	if u.readFile(publishedName) != "someone's work" {
		t.Error("the file was replaced")
	}
}

func TestPreviewKeepsUnsavedWork(t *testing.T) {
	u := withBoatyard(t)
	u.fill("Title", "Half typed")
	u.menu("Archive", "Preview the Reading Room")
	u.sees("Preview: this is what researchers would see")
	researcher{u}.reads("Wrenfield & Daughters boatyard records")
	folder := u.w.room.previewFolder
	u.press("Close Preview")
	u.sees("Title=Half typed")
	u.menuItem("Archive", "Preview the Reading Room")
	if _, err := os.Stat(folder); !os.IsNotExist(err) {
		t.Errorf("the preview was left behind: %v", err)
	}
}

func TestKioskLeadsNowhereElse(t *testing.T) {
	withPrinter(t, "echo 'lp: No default destination' >&2; exit 1")
	staff, r := atKiosk(t)
	if !r.w.Window.FullScreen() || r.w.Window.MainMenu() != nil {
		t.Error("the kiosk is not full screen, or has menus")
	}
	r.types("scanned prints")
	r.follows("scanned prints")
	r.follows("On the slip")
	r.sees("It cannot be opened here", "https://quillhaven.example/scans/spindrift-1.jpg")
	r.press("OK")
	r.follows("Request Box")
	r.press("Requests")
	if slices.ContainsFunc(all[*control.Button](r.user), func(b *control.Button) bool { return strings.HasPrefix(b.Name, "Save") }) {
		t.Error("the kiosk offers to save a file")
	}
	r.press("Print Call Slips")
	r.sees("show this list to a member of staff", "No default destination")
	if err := r.w.becomeKiosk(Options{Archive: staff.archive().Path()}); err == nil || !strings.Contains(err.Error(), "working archive") {
		t.Errorf("a kiosk on the working archive gave %v", err)
	}
}

func TestKioskClearsItselfAndTakesUpANewCopy(t *testing.T) {
	staff, r := atKiosk(t)
	idle := func(d time.Duration) {
		r.w.room.CheckIdle(time.Now().Add(d))
		r.settle()
	}
	r.types("lighthouse")
	r.follows("Gull Rock")
	r.follows("Request This Material")
	r.press("Requests")
	r.fill("Your name", "Mo Reader")
	idle(time.Hour - 10*time.Second)
	r.press("I’m Still Here")
	r.reads("Gull Rock")

	logs := staff.stored(record.KindResource, "MS 10")
	logs.Unpublished = true
	if _, err := staff.archive().Save(logs); err != nil {
		t.Fatal(err)
	}
	if _, err := staff.archive().Publish(t.Context(), filepath.Join(staff.folder, publishedName), nil); err != nil {
		t.Fatal(err)
	}
	idle(time.Hour - 10*time.Second)
	idle(time.Hour)
	r.reads("2 collections")
	box := r.field("Search")
	box.TypedShortcut(&fyne.ShortcutUndo{})
	if textOf(box) != "" || !r.button("Back").Disabled() {
		t.Errorf("the search %q, or the way back to it, was kept", textOf(box))
	}
	r.press("Requests")
	r.reads("You have not asked for anything yet")
	r.doesNotSee("Mo Reader")
}
