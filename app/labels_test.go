package app

import (
	"slices"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
)

func (u *user) wantLabels(file string, want ...string) {
	u.t.Helper()
	u.fill("Format", "CSV")
	u.press("Export")
	u.press("Close")
	lines := strings.Split(strings.TrimSpace(u.readFile(file)), "\n")[1:]
	if !slices.EqualFunc(lines, want, strings.Contains) {
		u.t.Fatalf("the labels are %q, want %q", lines, want)
	}
}

func TestLabelsForTheSelection(t *testing.T) {
	u := withFolders(t)
	u.click("Hierarchy", "Ada")
	u.click("Hierarchy", "Cy", fyne.KeyModifierShortcutDefault)
	u.menu("Components", "Labels for the Selection…")
	u.sees("Labels for 2 components")
	u.wantLabels("MS_9.selected-folder-labels.csv", "Ada", "Cy", "Cy")

	u.menu("Record", "Manage Locations of the Whole Resource…")
	u.click("Containers", "Box 2")
	u.press("Labels…")
	u.wantLabels("MS_9.selected-labels.csv", "box,2,")
}
