package app

import (
	"fmt"
	"strings"
	"testing"

	"fyne.io/fyne/v2"

	"fonds/app/internal/host"
	"fonds/app/internal/rows"
	"fonds/record"
)

func folderEAD(title, date, box, folder string) string {
	return fmt.Sprintf(`<c level="file"><did><unittitle>%s</unittitle><unitdate>%s</unitdate>
<container type="box">%s</container><container type="folder">%s</container></did></c>`, title, date, box, folder)
}

// withFolderList opens a resource of one series, with three folders in two boxes.
func withFolderList(t *testing.T) *user {
	u := withNewArchive(t)
	u.imports("r.xml", findingAid("MS 1", "R", c("Series",
		folderEAD("Misc. tides", "1952", "1", "1"), folderEAD("Misc. boats", "1950", "1", "4"), folderEAD("Accounts", "03/04/1950", "2", "1"))))
	u.open("Resource List", "MS 1")
	u.press("Expand All")
	return u
}

func (u *user) wantFolders(want string) {
	u.t.Helper()
	var got []string
	for _, o := range u.stored(record.KindResource, "MS 1").Children[0].Children {
		got = append(got, o.Label()+" "+o.Instances[0].Container.To.Indicator+"/"+o.Instances[0].Child.Indicator)
	}
	if strings.Join(got, ", ") != want {
		u.t.Fatalf("the folders are %q, want %q", strings.Join(got, ", "), want)
	}
}

func (u *user) previewAndApply() {
	u.t.Helper()
	u.press("Preview…")
	u.press("Apply")
	if u.w.Top() != nil {
		u.t.Fatalf("a dialog is still open:\n%s", u.screen())
	}
}

func TestBulkReplaceWithAHitUnticked(t *testing.T) {
	u := withFolderList(t)
	u.shortcut(host.CtrlShift(fyne.KeyR))
	u.fill("Find", "(")
	u.tick("Pattern")
	u.press("Preview…")
	u.sees("The pattern cannot be read")
	u.tick("Pattern")
	u.fill("Find", "misc. ", "Replace With", "<Old> ")
	u.press("Preview…")
	u.wantRows("Changes", "Misc. tides\tTitle\tMisc. tides\t<Old> tides", "Misc. boats\tTitle")
	u.types(" ")
	u.sees("1 change in 1 record.")
	u.key(fyne.KeyReturn)
	u.wantFolders("Misc. tides 1/1, <Old> boats 1/4, Accounts 2/1")
	u.sees("<Old> boats")
	u.menu("Edit", "Undo Replace “misc. ”")
	u.wantFolders("Misc. tides 1/1, Misc. boats 1/4, Accounts 2/1")
}

func TestBulkPreviewGoesBackToItsQuestion(t *testing.T) {
	u := withFolderList(t)
	u.menu("Bulk", "Renumber Folders…")
	u.fill("First Folder Number", "x")
	u.press("Preview…")
	u.sees("must be a whole number")
	u.fill("First Folder Number", "1")
	u.press("Preview…")
	u.press("Untick All")
	if !u.button("Apply").Disabled() {
		t.Error("nothing is ticked, yet it can be applied")
	}
	u.key(fyne.KeyEscape)
	u.tick("Count on from box to box")
	u.previewAndApply()
	u.wantFolders("Misc. tides 1/1, Misc. boats 1/2, Accounts 2/3")
}

func TestBulkBoxes(t *testing.T) {
	u := withFolderList(t)
	u.click("Hierarchy", "Series")
	u.menu("Bulk", "Sort Children…")
	u.previewAndApply()
	u.menu("Bulk", "Shift Box Numbers…")
	u.fill("Shift By", "10")
	u.previewAndApply()
	u.wantFolders("Accounts 12/1, Misc. boats 11/4, Misc. tides 11/1")

	u.click("Hierarchy", "Misc. boats")
	u.menu("Bulk", "Move to Another Box…")
	u.fill("Box Number", "12")
	u.previewAndApply()
	u.wantFolders("Accounts 12/1, Misc. boats 12/2, Misc. tides 11/1")

	u.menu("Bulk", "Merge Boxes…")
	u.types(" ")
	u.click("Boxes", "12")
	u.press("Choose")
	u.previewAndApply()
	u.wantFolders("Accounts 11/2, Misc. boats 11/3, Misc. tides 11/1")
}

func TestBulkDescription(t *testing.T) {
	u := withFolderList(t)
	for _, heading := range []record.Record{record.NewName(record.NamePerson, "Quill, Ada"), record.NewSubject("local", record.Term{Text: "Tides", Type: record.TermTopical})} {
		if _, err := u.archive().Save(heading); err != nil {
			t.Fatal(err)
		}
	}
	u.click("Hierarchy", "Series")
	u.menu("Bulk", "Set Level…")
	u.fill("Level", "Series")
	u.previewAndApply()
	u.menu("Bulk", "Set Publish…")
	u.previewAndApply()
	u.menu("Bulk", "Set Restrictions…")
	u.tick("Include all the components inside")
	u.previewAndApply()
	for command, heading := range map[string]string{"Link a Name…": "Quill", "Link a Subject…": "Tides"} {
		u.menu("Bulk", command)
		u.open(all[*rows.List](u)[0].Name, heading)
		u.previewAndApply()
	}
	u.menu("Bulk", "Work Out Dates and Boxes…")
	u.press("Apply")
	u.menu("Edit", "Fill In Dates…")
	u.previewAndApply()

	series := u.stored(record.KindResource, "MS 1").Children[0]
	first := series.Children[0]
	got := fmt.Sprintln(series.Level, series.Unpublished, len(series.Names), len(series.Subjects), series.DateSummary(), series.Extents[0],
		first.Level, first.Unpublished, first.Restricted, first.Dates[0].Begin, series.Children[2].Dates[0].Begin == "")
	if want := "series true 1 1 1950-1952 2 boxes file false true 1952 true\n"; got != want {
		t.Errorf("got %swant %s", got, want)
	}
}

func TestBulkReviewLeadsToRecordsAndMerges(t *testing.T) {
	u := withFolderList(t)
	for _, heading := range []string{"Quill, Ada", "Quill, Ada, 1871-1946"} {
		if _, err := u.archive().Save(record.NewName(record.NamePerson, heading)); err != nil {
			t.Fatal(err)
		}
	}
	u.menu("Edit", "Review This Resource")
	u.click("Concerns", "Folder gaps")
	u.fill("Filter", "ships")
	u.wantRows("Findings")
	u.fill("Filter", "BOATS folders")
	u.wantRows("Findings", "Misc. boats\tBox 1 has no folders 2-3")
	u.sees("1 of ")
	u.fill("Filter", "")
	surface, arrow := u.pointAt("Findings", 12, 0.5)
	surface.MouseDown(arrow)
	surface.MouseUp(arrow)
	u.settle()
	u.sees("Title=Misc. boats")
	u.click("Hierarchy", "Series")
	u.menu("Bulk", "Renumber Folders…")
	u.previewAndApply()
	u.press("Close")
	u.wantRows("Findings")

	u.menu("Edit", "Review the Archive")
	u.click("Concerns", "duplicate names")
	u.press("Merge…")
	u.open(all[*rows.List](u)[0].Name, "1871")
	u.press("Merge")
	u.wantRows("Findings")
}
