package app

import (
	"strings"
	"testing"

	"fyne.io/fyne/v2"

	"fonds/app/internal/host"
	"fonds/app/internal/look"
	"fonds/record"
)

// withTree opens R(A(B C) D(E) F), expanded.
func withTree(t *testing.T) *user {
	u := withNewArchive(t)
	u.imports("r.xml", findingAid("MS 1", "R", c("A", c("B"), c("C"))+c("D", c("E"))+c("F")))
	u.open("Resource List", "MS 1")
	u.press("Expand All")
	return u
}

func shape(o *record.Object) string {
	var children []string
	for _, child := range o.Children {
		children = append(children, shape(child))
	}
	if children == nil {
		return o.Label()
	}
	return o.Label() + "(" + strings.Join(children, " ") + ")"
}

func (u *user) wantShape(identifier, want string) {
	u.t.Helper()
	if got := shape(u.stored(record.KindResource, identifier)); got != want {
		u.t.Fatalf("the hierarchy is %s, want %s", got, want)
	}
}

func TestDragAndDrop(t *testing.T) { // Res-12.23
	u := withTree(t)
	const untouched = "R(A(B C) D(E) F)"
	for _, move := range []struct {
		from, to  string
		x, height float32
		want      string
	}{
		{"F", "A", 120, 0, "R(F A(B C) D(E))"},
		{"B", "E", 120, 0, "R(A(C) D(B E) F)"},
		{"F", "B", 120, 0.5, "R(A(B(F) C) D(E))"},
		{"B", "C", 120, 1, "R(A(C B) D(E) F)"},
		{"B", "C", 30, 1, "R(A(C) B D(E) F)"},
		{"A", "F", 120, 0.5, "R(D(E) F(A(B C)))"},
	} {
		u.drag("Hierarchy", move.from, move.to, move.x, move.height)
		u.wantShape("MS 1", move.want)
		u.menu("Edit", "Undo Move “"+move.from+"”")
		u.wantShape("MS 1", untouched)
	}
	u.drag("Hierarchy", "A", "C", 120, 0.5)
	u.sees("cannot be moved into itself")
	u.wantShape("MS 1", untouched)

	u.click("Hierarchy", "B")
	u.click("Hierarchy", "F", fyne.KeyModifierShortcutDefault)
	u.drag("Hierarchy", "F", "D", 120, 0.5)
	u.wantShape("MS 1", "R(A(C) D(E B F))")
}

func TestMovingByKeyboard(t *testing.T) {
	u := withTree(t)
	u.click("Hierarchy", "C")
	for _, step := range []struct {
		key  fyne.KeyName
		want string
	}{
		{fyne.KeyUp, "R(A(C B) D(E) F)"}, {fyne.KeyUp, "R(A(C B) D(E) F)"}, {fyne.KeyLeft, "R(A(B) C D(E) F)"},
		{fyne.KeyDown, "R(A(B) D(E) C F)"}, {fyne.KeyRight, "R(A(B) D(E C) F)"},
	} {
		u.shortcut(host.Keys(fyne.KeyModifierAlt, step.key))
		u.wantShape("MS 1", step.want)
	}
	u.click("Hierarchy", "E", fyne.KeyModifierShift)
	u.shortcut(&fyne.ShortcutCut{})
	u.click("Hierarchy", "A")
	u.shortcut(&fyne.ShortcutPaste{})
	u.wantShape("MS 1", "R(A(B) E C D F)")
}

func TestCutAndPasteIntoAnotherResource(t *testing.T) {
	u := withTree(t)
	u.imports("s.xml", findingAid("MS 2", "S", c("G")))
	u.click("Hierarchy", "A")
	u.menu("Components", "Cut")
	u.press("Close")
	u.open("Resource List", "MS 2")
	u.click("Hierarchy", "G")
	u.menu("Components", "Paste Inside")
	u.wantShape("MS 1", "R(D(E) F)")
	u.wantShape("MS 2", "S(G(A(B C)))")
}

func TestAMoveKeepsUnsavedEdits(t *testing.T) {
	u := withTree(t)
	u.click("Hierarchy", "F")
	u.fill("Title", "Fx")
	u.menu("Components", "Move Up")
	u.press("Save")
	u.wantShape("MS 1", "R(A(B C) Fx D(E))")
}

func TestDeletingComponentsAndThenTheResource(t *testing.T) { // Res-12.17 and 12.18
	u := withTree(t)
	u.click("Hierarchy", "A")
	u.click("Hierarchy", "D", fyne.KeyModifierShift)
	u.key(fyne.KeyDelete)
	u.sees("2 components will be deleted, with 3 components")
	u.press("Delete")
	u.wantRows("Hierarchy", "R", "  F")
	u.click("Hierarchy", "R")
	u.key(fyne.KeyDelete, fyne.KeyReturn)
	u.sees("No resources yet.")
}

func TestWhatTheHierarchyShows(t *testing.T) { // Res-12.21 and 12.22
	u := withBoatyard(t)
	u.press("Expand All")
	tree := u.list("Hierarchy")
	row := func(text string) (icon fyne.Resource, marks []fyne.Resource) {
		r := tree.Row(u.rowOf("Hierarchy", text))
		return r.Icon, r.Marks
	}
	if icon, marks := row("Workforce"); icon != look.Branch || len(marks) != 1 || marks[0] != look.Restricted {
		t.Error("Workforce should be a folder, marked restricted")
	}
	if icon, marks := row("Accident book"); icon != look.Leaf || len(marks) != 2 || marks[0] != look.Unpublished || marks[1] != look.InheritsRestricted {
		t.Error("the accident book should be a leaf, marked unpublished, and restricted by its series")
	}
	u.click("Hierarchy", "1888-1891[Box 2, Folder 20]")
	u.sees("Title=\n", "Box 2, Folder 20")
	u.press("Collapse All")
	if tree.Count() != 7 {
		t.Errorf("%d rows are left", tree.Count())
	}
	u.sees("Title=Correspondence")
}

func TestMergeAndTransfer(t *testing.T) {
	u := withTree(t)
	u.imports("s.xml", findingAid("MS 2", "S", c("G")))
	u.imports("t.xml", findingAid("MS 3", "T", c("H", c("I"))))
	u.menu("Record", "Transfer Components Here…")
	u.open("Resource List", "MS 2")
	u.sees("Transfer 1 component?")
	u.press("Transfer")
	u.sees("G")
	u.wantShape("MS 2", "S")
	u.press("Close")

	u.click("Resource List", "MS 1")
	u.click("Resource List", "MS 3", fyne.KeyModifierShortcutDefault)
	u.press("Merge…")
	u.types("Willcox")
	if l := u.list("Resource List"); len(contents(l)) > 0 || !strings.Contains(l.Empty, "Only the 2 resources that you selected") {
		t.Errorf("the picker lists %q, or else says %q", contents(l), l.Empty)
	}
	u.press("Cancel")
	u.press("Merge…")
	u.open("Resource List", "MS 3")
	u.sees("7 components will move to the end of “T”", "1 date, 1 extent")
	u.press("Merge")
	u.wantShape("MS 3", "T(H(I) A(B C) D(E) F G)")
	u.wantRows("Resource List", "HTA\tS", "HTA\tT")
	u.menu("Edit", "Undo Merge into “T”")
	u.wantShape("MS 1", "R(A(B C) D(E) F G)")
}
