package app

import (
	"strings"
	"testing"

	"fyne.io/fyne/v2"

	"fonds/app/internal/settings"
	"fonds/record"
	"fonds/reports/tabular"
	"fonds/store"
)

// showReport moves down or up the list of reports with the keyboard.
func (u *user) showReport(title string) {
	u.t.Helper()
	list := u.list("Reports")
	u.canvas().Focus(list)
	for u.key(fyne.KeyHome); list.Row(list.Cursor()).String() != title; u.key(fyne.KeyDown) {
		if list.Cursor() == list.Count()-1 {
			u.t.Fatalf("%s is not among %q", title, contents(list))
		}
	}
}

func TestReportsOpenOnAnOverview(t *testing.T) {
	u := withSample(t)
	u.goTo("Reports")
	u.sees("Holdings", "17 volumes\n2 resources", "Processing Backlog", "High\n1 record · 3 linear feet", "estimated hours: 24", "Accessions by Year", "2024", "11 linear feet")
	if !u.menuItem("Report", "Save as PDF…").Disabled {
		t.Error("the overview offers to save a report")
	}
	for _, report := range tabular.Reports() {
		u.showReport(report.Title)
		u.sees(report.About)
		if size := u.canvas().Content().MinSize(); size.Width > 1280 || size.Height > 720 || u.button("PDF…").Disabled() {
			t.Errorf("%s needs %v, or cannot be saved", report.Title, size)
		}
	}
}

func TestReportsOfAnEmptyArchiveSayWhatToDo(t *testing.T) {
	u := withNewArchive(t)
	u.goTo("Reports")
	u.sees("No resources yet", "Nothing is waiting", "No dated accessions yet")
	u.showReport("Finding Aids and Labels")
	if !u.button("PDF Finding Aid…").Disabled() {
		t.Error("finding aids are offered with no resources")
	}
	u.showReport("Resource Locations")
	if empty := u.list("Report").Empty; !strings.Contains(empty, "Manage Locations") {
		t.Errorf("the preview says %q", empty)
	}
}

func TestReportFollowsItsChoicesAndIsSaved(t *testing.T) {
	u := withSample(t)
	u.goTo("Reports")
	u.showReport("Acquisitions")
	u.wantRows("Report", "Accession\t1981.4", "Accession\t2024.7", "Resource\t")
	u.press("Records")
	u.choose("All Accessions")
	u.wantRows("Summary", "Units acquired\t2\t11 linear feet")

	u.fill("From", "1990-13")
	if empty := u.list("Report").Empty; !strings.Contains(empty, "not a real date") || !u.button("CSV…").Disabled() {
		t.Errorf("a wrong date gives %q", empty)
	}
	u.fill("From", "1990")
	u.wantRows("Report", "Accession\t2024.7\tQuillhaven Ferry Company papers\t3 linear feet\t2024-09-03\tHigh\tNew")
	u.menu("Report", "Save as CSV…")
	u.press("Save")
	u.sees("Saved the report as Acquisitions.csv")
	u.press("Open File")
	u.sees("Report Saved")
	u.press("Close")
	if saved := u.readFile("Acquisitions.csv"); !strings.Contains(saved, "Units acquired,1,3 linear feet") || strings.Contains(saved, "1981.4") {
		t.Errorf("the file has\n%s", saved)
	}

	u.open("Report", "2024.7")
	u.sees("Accession Date=2024-09-03")
	u.w.workspace.Back()
	u.settle()
	u.sees("From=1990", "2024.7  ·  Quillhaven Ferry Company papers")
}

func TestReceiptForAChosenAccession(t *testing.T) {
	u := withSample(t)
	u.goTo("Reports")
	u.showReport("Receipt")
	u.press("Records")
	u.choose("Select Accessions…")
	u.open("Accession List", "1981.4")
	u.sees("1 receipt", "Accession Number\t1981.4", "Received From\tWrenfield family")
	u.press("HTML…")
	u.press("Save")
	if saved := u.readFile("Receipt_1981.4.html"); !strings.Contains(saved, "1981-05-12") || strings.Contains(saved, "2024.7") {
		t.Errorf("the file has\n%s", saved)
	}
}

func TestReportsOnASelection(t *testing.T) {
	u := withSample(t)
	u.click("Resource List", "Regatta")
	u.click("Resource List", "Gull Rock", fyne.KeyModifierShortcutDefault)
	u.press("Reports…")
	u.doesNotSee("Receipt")
	u.showReport("Resource List")
	u.wantRows("Summary", "Resources\t2\t17 volumes")
	u.press("Records")
	u.choose("All Resources")
	u.wantRows("Report", "Gull Rock", "Quillhaven Regatta", "Wrenfield")
	u.press("Close")

	u.goTo("Management")
	u.click("Collection Management Record List", "2024.7")
	u.press("Reports…")
	u.doesNotSee("Resource Records")
	u.showReport("Units Managed")
	u.wantRows("Report", "Accession\t2024.7")
	u.press("Close")

	for module, want := range map[string]string{"Accessions": "Units not transferred\t2\t11 linear feet", "Digital Objects": "Units not transferred\t1\t"} {
		u.goTo(module)
		u.menu("List", "Reports…")
		u.showReport("Not Transferred")
		u.sees(want)
		u.press("Close")
	}
}

func TestFindingAidsFromTheReportsPage(t *testing.T) {
	u := withSample(t)
	u.goTo("Reports")
	u.showReport("Finding Aids and Labels")
	u.click("Resource List", "Regatta")
	u.press("HTML Finding Aid…")
	u.press("Export")
	u.button("Open File")
	if !strings.Contains(u.readFile("MS_2.html"), "Minutes, race results") {
		t.Error("the finding aid lacks its note")
	}
}

func TestBrowseListSavedAsAReport(t *testing.T) {
	u := withSample(t)
	gift := u.stored(record.KindAccession, "1981.4")
	gift.Accession.User.Strings[0], gift.ProcessingNote = "Deed 44", "SECRET"
	repository, err := store.Get[*record.Repository](u.archive(), gift.RepositoryID)
	if err != nil {
		t.Fatal(err)
	}
	repository.Labels = []record.FieldSetting{{Kind: record.KindAccession, Field: "userString1", Value: "Deed Number"}}
	for _, r := range []record.Record{gift, repository} {
		if _, err := u.archive().Save(r); err != nil {
			t.Fatal(err)
		}
	}
	u.w.workspace.desk.Changed("")
	u.w.Settings.Lists[record.KindAccession] = settings.Layout{Sort: []settings.Order{{Key: "identifier", Descending: true}},
		Columns: []settings.Column{{Key: "identifier", Weight: 1}, {Key: "processingNote", Weight: 1}, {Key: "userString1", Weight: 1}}}
	u.goTo("Accessions")
	u.sees("SECRET")
	u.menu("List", "Save List as Report…")
	u.sees("Repository Processing Note is left out")
	u.doesNotSee("SECRET")
	u.press("CSV…")
	u.press("Save")
	want := "\ufeffIdentifier,Deed Number,Unpublished\r\n2024.7,,\r\n1981.4,Deed 44,\r\n,,\r\nAccessions,2,11 linear feet\r\n"
	if saved := u.readFile("Accessions.csv"); saved != want {
		t.Errorf("the file has %q", saved)
	}
	u.press("Close")
	u.press("Close")

	u.fill("Filter", "deed")
	u.menu("List", "Save List as Report…")
	u.sees("1 of 2 accessions")
	u.wantRows("Summary", "Accessions\t1\t8 linear feet")
}

func TestReportsLeaveOutHiddenRepositories(t *testing.T) {
	u := withSample(t)
	if _, err := u.archive().Save(record.NewRepository("County Record Office")); err != nil {
		t.Fatal(err)
	}
	u.w.workspace.desk.Changed("")
	u.settle()
	u.press("Repositories")
	u.choose("Only CRO")
	u.goTo("Reports")
	u.sees("No resources yet", "Only CRO")
	u.showReport("Resource List")
	u.sees("0 rows · Only CRO")
}

func TestReportsOnTheOpenRecord(t *testing.T) {
	u := withTree(t)
	u.imports("other.xml", findingAid("MS 2", "Other", ""))
	u.goTo("Resources")
	u.open("Resource List", "MS 1")
	u.click("Hierarchy", "F")
	u.menu("Record", "Reports on the Whole Resource…")
	u.showReport("Resource List")
	u.wantRows("Report", "R\t")
	u.press("Close")
	u.list("Hierarchy")
}

func TestTabReachesAReportsChoicesBeforeItsRows(t *testing.T) {
	u := withSample(t)
	u.goTo("Reports")
	u.showReport("Acquisitions")
	u.canvas().Focus(u.list("Reports"))
	u.canvas().FocusNext()
	if u.canvas().Focused() != u.button("PDF…") {
		t.Errorf("Tab went to %T", u.canvas().Focused())
	}
}

func TestAnOpenDigitalObjectHasReports(t *testing.T) {
	u := withSample(t)
	u.goTo("Digital Objects")
	u.open("Digital Object List", "DO 1")
	u.menu("Record", "Reports…")
	u.click("Reports", "Not Cataloged")
	u.sees("DO 1")
	u.doesNotSee("MS 10")
}
