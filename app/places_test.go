package app

import (
	"slices"
	"strings"
	"testing"

	"fyne.io/fyne/v2"

	"fonds/app/internal/control"
	"fonds/app/internal/desk"
	"fonds/app/internal/host"
	"fonds/app/internal/look"
	"fonds/record"
	"fonds/store"
)

var (
	backKey     = host.Ctrl(fyne.KeyLeftBracket)
	forwardKey  = host.Ctrl(fyne.KeyRightBracket)
	onwardKey   = host.Ctrl(fyne.KeyG)
	backwardKey = host.CtrlShift(fyne.KeyG)
)

func (u *user) wantHint(list, row, want string) {
	u.t.Helper()
	if got := u.list(list).Row(u.rowOf(list, row)).Hint; !strings.Contains(got, want) || want == "" && got != "" {
		u.t.Fatalf("the hint of %s is %q, want %q", row, got, want)
	}
}

func (u *user) wantKeyboardIn(name string) {
	u.t.Helper()
	if focused := u.canvas().Focused(); focused != u.field(name) {
		u.t.Fatalf("the keyboard is in %T, and not in %s", focused, name)
	}
}

func (u *user) tabs() *control.Tabs { return all[*control.Tabs](u)[0] }

// withDraftOfE leaves the component E retitled, and not saved.
func withDraftOfE(t *testing.T) *user {
	u := withTree(t)
	u.click("Hierarchy", "E")
	u.fill("Title", "Eel traps")
	return u
}

// changesElsewhere changes the archive as the user might in another module.
func (u *user) changesElsewhere(change func(*store.Archive) error) {
	u.t.Helper()
	if err := change(u.archive()); err != nil {
		u.t.Fatal(err)
	}
	u.w.workspace.desk.Changed("")
	u.settle()
}

func TestARecordStaysOpenWhileAnotherModuleIsVisited(t *testing.T) {
	u := withDraftOfE(t)
	u.goTo("Names")
	u.sees("0 names")
	u.wantHint("Modules", "Resources", "“Eel traps” is open, with unsaved edits.")
	u.goTo("Resources")
	u.wantRows("Hierarchy", "R", "  A", "    B", "    C", "  D", "    E", "  F")
	u.sees("Title=Eel traps", "Unsaved changes")
	u.wantKeyboardIn("Title")
	u.wantHint("Modules", "Resources", "")
	u.shortcut(&fyne.ShortcutUndo{})
	u.doesNotSee("Title=Eel traps")
	u.shortcut(&fyne.ShortcutRedo{})

	u.press("Save")
	u.tab("System")
	u.goTo("Locations")
	u.wantHint("Modules", "Resources", "“Eel traps” is open.")
	u.shortcut(host.Ctrl(fyne.Key1))
	u.sees("Record Created", "Component 5 of 6")
	u.goTo("Resources")
	u.sees("1 resource")
}

func TestTheGridStaysOpenWhileAnotherModuleIsVisited(t *testing.T) {
	u := inGrid(t, "")
	u.strike("Half typed")
	u.goTo("Names")
	u.wantHint("Modules", "Resources", "with unsaved edits")
	u.press("Back")
	u.wantGrid("Half typed||||File")
	u.press("Back")
	u.press("Discard")
	u.sees("Resource 1 of 1")
}

func TestBackAndForwardGoThroughThePlacesVisited(t *testing.T) {
	u := withTree(t)
	u.click("Hierarchy", "E")
	u.click("Hierarchy", "A")
	u.key(fyne.KeyDown, fyne.KeyDown)
	u.goTo("Names")
	u.typeIn("Search", "tides")
	trail := []string{"with “tides”", "0 names", "Title=C", "Title=A", "Title=E", "Title=R", "1 resource"}
	for _, place := range trail[1:] {
		u.shortcut(backKey)
		u.sees(place)
	}
	if !u.button("Back").Disabled() {
		t.Error("there is a place before the first")
	}
	for _, place := range slices.Backward(trail[:len(trail)-1]) {
		u.shortcut(forwardKey)
		u.sees(place)
	}

	u.menu("View", "Back")
	u.goTo("Subjects")
	if !u.button("Forward").Disabled() {
		t.Error("Forward still leads somewhere after a new turn")
	}
}

func TestBackOpensAClosedResourceAsItWas(t *testing.T) {
	u := withTree(t)
	u.click("Hierarchy", "E")
	u.tab("System")
	u.press("Close")
	u.press("Back")
	u.wantRows("Hierarchy", "R", "  A", "    B", "    C", "  D", "    E", "  F")
	u.sees("Component 5 of 6", "Record Created")
}

func TestBackSavesOnTheWayAndPassesOverWhatHasGone(t *testing.T) {
	u := withTree(t)
	u.click("Hierarchy", "F")
	u.click("Hierarchy", "B")
	u.click("Hierarchy", "E")
	u.fill("Title", "Eel traps")
	u.changesElsewhere(func(a *store.Archive) error {
		return a.Delete(t.Context(), u.stored(record.KindResource, "MS 1").Children[0].ID)
	})
	u.press("Back")
	u.sees("Title=F")
	u.wantShape("MS 1", "R(D(Eel traps) F)")
	u.press("Forward")
	u.sees("Title=Eel traps")
}

func TestGoingToAnotherComponentSavesAValidEdit(t *testing.T) {
	u := withDraftOfE(t)
	u.click("Hierarchy", "B")
	u.sees("Title=B", "Saved “Eel traps”. Undo takes that back.")
	u.wantShape("MS 1", "R(A(B C) D(Eel traps) F)")
	u.shortcut(&fyne.ShortcutUndo{})
	u.wantShape("MS 1", "R(A(B C) D(E) F)")
	u.sees("Title=E")

	u.fill("Title", "")
	u.click("Hierarchy", "B")
	u.sees("Save your changes?", "A component needs a title or a date.")
	u.press("Cancel")
	if selected := u.list("Hierarchy").Selected(); !slices.Equal(selected, []int{5}) {
		t.Errorf("rows %v are selected", selected)
	}
	u.fill("Title", "Eels")
	u.press("Sibling")
	u.fill("Title", "Nets")
	u.click("Hierarchy", "F")
	u.wantShape("MS 1", "R(A(B C) D(Eels Nets) F)")
}

func TestOneKeySavesAndGoesToTheNextComponent(t *testing.T) {
	u := withTree(t)
	u.press("Collapse All")
	for _, typed := range []string{"1", "2", "3"} {
		u.shortcut(onwardKey)
		u.wantKeyboardIn("Title")
		u.types(typed)
	}
	u.shortcut(backwardKey)
	u.wantShape("MS 1", "R(A1(B2 C3) D(E) F)")
	u.sees("Title=B2")

	u.fill("Level", "item")
	u.canvas().Focus(u.field("Level"))
	u.shortcut(onwardKey)
	u.wantKeyboardIn("Level")
	u.press("Last Component")
	u.fill("Title", "Floats")
	u.shortcut(onwardKey)
	u.sees("Saved “Floats”. No component comes after this.")
}

func TestTheArrowsSayWhatTheyStepThrough(t *testing.T) {
	u := withBoatyard(t)
	u.sees("Resource 3 of 3")
	u.click("Hierarchy", "Company administration")
	u.sees("Component 1 of ")
	if !u.button("Previous Component").Disabled() {
		t.Error("the arrows lead out of the components")
	}
	u.shortcut(host.Keys(fyne.KeyModifierAlt, fyne.KeyPageDown))
	u.sees("Component 2 of ", "Wrenfield & Daughters")
}

func TestUnsavedWorkInAnotherModuleIsAskedAbout(t *testing.T) {
	u := withDraftOfE(t)
	for _, command := range [][2]string{
		{"File", "Quit"}, {"File", "Close Archive"}, {"Edit", "Find and Replace…"}, {"Edit", "Fill In Dates…"},
		{"Archive", "Publish for the Reading Room…"}, {"Archive", "Check Out a Field Copy…"}, {"Archive", "Check In a Field Copy…"},
	} {
		u.goTo("Names")
		u.menu(command[0], command[1])
		u.sees("“Eel traps” has changes that have not been saved.")
		u.press("Cancel")
		u.sees("Title=Eel traps")
	}
	u.goTo("Subjects")
	u.press("New Subject")
	u.goTo("Accessions")
	u.press("New Accession")
	u.fill("Title", "Gift")
	path := u.archive().Path()
	u.menu("File", "Close Archive")
	u.sees("The new accession has not been saved.")
	u.press("Discard")
	u.press("Save")
	openPath(u, path)
	u.wantShape("MS 1", "R(A(B C) D(Eel traps) F)")
}

func TestADraftThatAChangeOvertakesSaysSo(t *testing.T) {
	u := withDraftOfE(t)
	u.goTo("Names")
	u.changesElsewhere(func(a *store.Archive) error {
		e := u.stored(record.KindResource, "MS 1").Children[1].Children[0]
		e.Level = record.LevelItem
		_, err := a.Save(e)
		return err
	})
	u.wantHint("Modules", "Resources", "It has been changed since you began.")
	u.goTo("Resources")
	u.sees("Title=Eel traps", "It has been changed since you began.")
	u.click("Hierarchy", "B")
	u.press("Save")
	u.press("Save")
	u.sees("Title=B")
	u.doesNotSee("since you began")
	if e := u.stored(record.KindResource, "MS 1").Children[1].Children[0]; e.Title != "Eel traps" || e.Level != record.LevelItem {
		t.Errorf("it is %s, at level %s", e.Title, e.Level)
	}
}

func TestADraftOutlivesAnUndoInAnotherModule(t *testing.T) {
	u := withDraftOfE(t)
	u.goTo("Names")
	u.shortcut(&fyne.ShortcutUndo{})
	u.sees("“Eel traps” is open under Resources with unsaved edits")
	u.press("Undo")
	u.wantHint("Modules", "Resources", "It has been deleted since you began.")
	u.goTo("Resources")
	u.sees("Title=Eel traps", "It has been deleted since you began.")
	u.press("Save")
	u.press("Bring It Back")
	u.sees("Saved “Eel traps”.")
	u.wantShape("MS 1", "R(A(B C) D(Eel traps) F)")
}

func TestANewComponentOutlivesItsParent(t *testing.T) {
	u := withTree(t)
	u.click("Hierarchy", "D")
	u.press("Child")
	u.fill("Title", "Nets")
	u.goTo("Names")
	u.changesElsewhere(func(a *store.Archive) error {
		return a.Delete(t.Context(), u.stored(record.KindResource, "MS 1").Children[1].ID)
	})
	u.goTo("Resources")
	u.sees("Title=Nets", "What it was being added to has been deleted.")
	u.press("Save")
	u.press("Bring It Back")
	u.wantShape("MS 1", "R(A(B C) D(E Nets) F)")
}

func TestADraftFollowsItsComponentIntoAnotherResource(t *testing.T) {
	u := withDraftOfE(t)
	u.goTo("Names")
	u.imports("s.xml", findingAid("MS 2", "S", ""))
	u.changesElsewhere(func(a *store.Archive) error {
		return a.Merge(t.Context(), u.stored(record.KindResource, "MS 2").ID, u.stored(record.KindResource, "MS 1").ID)
	})
	u.goTo("Resources")
	u.sees("Title=Eel traps")
	u.wantRows("Hierarchy", "S", "  A", "  D", "    E", "  F")
	u.press("Save")
	u.wantShape("MS 2", "S(A(B C) D(Eel traps) F)")
}

func TestADraftFollowsTheNamesThatItLinksTo(t *testing.T) {
	u := withTree(t)
	id, err := u.archive().Save(&record.Name{Meta: record.Meta{Kind: record.KindName}, Type: record.NamePerson, Primary: "Quill", Source: "local"})
	if err != nil {
		t.Fatal(err)
	}
	name, _ := store.Get[*record.Name](u.archive(), id)
	stored, _ := store.Get[*record.Object](u.archive(), u.stored(record.KindResource, "MS 1").ID)
	draft := record.Clone(stored)
	draft.Names = []record.NameLink{{Name: record.RefTo(name), Role: record.RoleCreator}}
	u.w.workspace.Open(desk.Opening{New: stored, Draft: draft})
	u.settle()
	u.tab("Names & Subjects")

	u.goTo("Names")
	u.changesElsewhere(func(a *store.Archive) error {
		renamed := record.Clone(name)
		renamed.Primary = "Quiller"
		_, err := a.Save(renamed)
		return err
	})
	u.goTo("Resources")
	u.sees("Quiller")

	u.goTo("Names")
	u.click("Name List", "Quiller")
	u.press("Delete…")
	u.sees("“R” is open under Resources with unsaved edits")
	u.press("Delete")
	u.goTo("Resources")
	u.sees("“Quiller” has been deleted or merged.")
}

func TestWhatIsIncompleteShowsThroughBranchesAndInTheList(t *testing.T) {
	u := withNewArchive(t)
	const noLevel = `<c><did><unittitle>Loose</unittitle></did></c>`
	u.imports("r.xml", findingAid("MS 1", "R", c("A", c("B", noLevel, noLevel))+c("D", c("E"))))
	marked := func(list, row string) bool {
		return slices.Contains(u.list(list).Row(u.rowOf(list, row)).Marks, look.HoldsIncomplete)
	}
	u.wantHint(resources, "MS 1", "Has 2 incomplete components.")
	u.open(resources, "MS 1")
	u.wantHint("Hierarchy", "A", "Has 2 incomplete components.")
	if !marked("Hierarchy", "A") || marked("Hierarchy", "D") || marked("Hierarchy", "R") {
		t.Error("only A should be marked")
	}
	u.press("Expand All")
	u.click("Hierarchy", "Loose")
	u.fill("Level", "item")
	u.shortcut(onwardKey)
	u.fill("Level", "item")
	u.press("Collapse All")
	if marked("Hierarchy", "A") {
		t.Error("A is still marked")
	}
	u.press("Close")
	if marked(resources, "MS 1") {
		t.Error("the resource is still marked")
	}
}

func TestADropThatMovesNothingSaysSo(t *testing.T) {
	u := withTree(t)
	u.drag("Hierarchy", "B", "C", 120, 0)
	u.sees("Nothing was moved")
	u.doesNotSee("Moved")
}

func TestSavingSettingsKeepsTheTab(t *testing.T) {
	u := withTree(t)
	u.tab("System")
	u.goTo("Repositories")
	u.open("Repository List", "Harbour")
	u.tab("Settings")
	u.fill("Paper Size", "A4")
	u.fill("Day and Month Order", "Day")
	u.press("Save")
	u.sees("Saved “", "Default Values")
	u.goTo("Resources")
	u.sees("Record Created")
}

func TestEveryTabIsInViewAtTheLargestText(t *testing.T) {
	u := withBoatyard(t)
	for range largestText {
		u.menu("View", "Larger Text")
	}
	u.w.Window.Resize(fyne.NewSize(1280, 700))
	strip := u.tabs()
	for _, tab := range all[*control.Tab](u) {
		if corner := tab.Position().Add(tab.Size()); corner.X > strip.Size().Width || corner.Y > strip.Size().Height {
			t.Errorf("%s ends at %v, in a strip of %v", tab.Name, corner, strip.Size())
		}
	}
}

func TestNameTabEnterSignsIn(t *testing.T) {
	u := withNewArchive(t)
	u.changesElsewhere(func(a *store.Archive) error {
		member, _ := u.w.workspace.desk.New(record.KindStaff, 0).(*record.Staff)
		member.Name = "Bea"
		_, err := a.Save(member)
		return err
	})
	u.menu("File", "Switch User…")
	u.fill("Name", "Bea")
	u.key(fyne.KeyReturn)
	if u.w.workspace == nil || u.w.workspace.desk.User.Name != "Bea" {
		t.Fatalf("Bea is not signed in. The screen says:\n%s", u.screen())
	}
}
