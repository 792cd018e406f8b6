package app

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"

	"fonds/app/internal/control"
	"fonds/app/internal/host"
	"fonds/record"
	"fonds/record/markup"
)

var (
	detailsKey  = host.Keys(fyne.KeyModifierAlt, fyne.KeyReturn)
	moveUpKey   = host.Keys(fyne.KeyModifierAlt, fyne.KeyUp)
	removeKey   = host.CtrlShift(fyne.KeyK)
	addMoreKey  = host.CtrlShift(fyne.KeyA)
	moveDownKey = host.Keys(fyne.KeyModifierAlt, fyne.KeyDown)
)

// keystrokes types text in which a tab is the Tab key, and a line break the Enter key.
func (u *user) keystrokes(text string) {
	for i, run := range strings.Split(text, "\t") {
		switch {
		case i == 0:
		case u.suggesting():
			u.key(fyne.KeyTab)
		default:
			u.canvas().FocusNext()
		}
		u.types(run)
	}
}

// tool clicks the last of the words with a name that stand above a list or beside a row.
func (u *user) tool(name string) {
	u.t.Helper()
	test.Tap(named(u, name, func(t *control.Tool) string { return t.Name }))
	u.settle()
}

// handles returns the handle of each row of a list, by the noun of its items.
func (u *user) handles(noun string) (found []*control.Handle) {
	for _, h := range all[*control.Handle](u) {
		if h.Name == noun+" Menu" {
			found = append(found, h)
		}
	}
	return found
}

// rowMenu picks from the menu of a row, counted from 0.
func (u *user) rowMenu(noun string, row int, label string) {
	u.t.Helper()
	test.Tap(u.handles(noun)[row])
	u.choose(label)
}

// dragRow drops a row just above another.
func (u *user) dragRow(noun string, from, above int) {
	handles := u.handles(noun)
	at := fyne.CurrentApp().Driver().AbsolutePositionForObject(handles[above])
	handles[from].Dragged(&fyne.DragEvent{PointEvent: fyne.PointEvent{AbsolutePosition: at}})
	handles[from].DragEnd()
	u.settle()
}

func TestSubrecordsAreTypedWhereTheyAreSeen(t *testing.T) {
	u := withPapers(t)
	u.click("Hierarchy", "Diaries")
	u.typeIn("Date Expression", "1920-35")
	u.keystrokes("\nbulk 1925-30\tBox 3, Folder 7\t2.5 lin\t")
	u.sees("1920 to 1935", "Bulk · 1925 to 1930", "Extent=2.5 linear feet", "Part", "Mixed materials")
	u.tab("Names & Subjects")
	u.typeIn("Name", "Ellery, Margaret, 1902-1978")
	u.sees("New name: Primary Name “Ellery”, Rest of Name “Margaret”, Dates “1902-1978”", "Name Type=Person")
	u.typeIn("Subject", "Fishing--Maine--Photographs")
	u.keystrokes("\t\tgeo\t")
	u.isNotAsked()
	u.press("Save")

	o := u.stored(record.KindResource, "MS 1").Children[1]
	name := o.Names[0].Name.To
	got := fmt.Sprint(o.Dates[0].Begin, " ", o.Dates[0].End, " ", o.Dates[1].Type, "|", o.Extents[0].Number, "|", o.Extents[0].Type, "|", o.Instances[0].String(),
		"|", name.Primary, "|", name.Rest, "|", name.Dates, "|", o.Subjects[0].Subject.To.Terms)
	if got != "1920 1935 bulk|2.5|linear feet|Box 3, Folder 7|Ellery|Margaret|1902-1978|[{Fishing topical} {Maine geographic} {Photographs genre/form}]" {
		t.Error(got)
	}
}

func TestEmptyingARowTakesItOutAndTypingPutsItBackWithItsDetails(t *testing.T) {
	u := withPapers(t)
	u.typeIn("Date Expression", "1950")
	u.shortcut(detailsKey)
	u.fill("Date Label", "copyright")
	u.typeIn("Date Expression", "")
	u.press("Save")
	u.sees("A resource needs a date.")
	u.typeIn("Date Expression", "1951")
	u.doesNotSee("A resource needs a date.")
	u.press("Save")
	if got := u.stored(record.KindResource, "MS 1").Dates; len(got) != 1 || got[0].Label != "copyright" || got[0].Begin != "1951" {
		t.Errorf("stored %+v", got)
	}
}

func TestRowsAreMovedAndRemovedAndUndoFollows(t *testing.T) {
	u := withPapers(t)
	u.typeIn("Date Expression", "1950")
	u.keystrokes("\n1960\n1970")
	dates := func(want string) {
		t.Helper()
		var got []string
		for line := range strings.SplitSeq(u.screen(), "\n") {
			if words, ok := strings.CutPrefix(line, "Date Expression="); ok {
				got = append(got, words)
			}
		}
		if strings.Join(got, " ") != want {
			t.Fatalf("the dates are %q, and should be %q", got, want)
		}
	}
	u.shortcut(moveUpKey)
	u.shortcut(moveUpKey)
	u.shortcut(moveUpKey)
	dates("1970 1950 1960")
	u.shortcut(moveDownKey)
	u.shortcut(removeKey)
	dates("1950 1960")
	u.dragRow("Date", 1, 0)
	dates("1960 1950")
	u.rowMenu("Date", 0, "Publish")
	u.sees("Unpublished")
	for _, step := range [][2]string{{"Unpublish Date", "1960 1950"}, {"Move Date", "1950 1960"}, {"Remove Date", "1950 1970 1960"}} {
		u.menu("Edit", "Undo "+step[0])
		dates(step[1])
	}
	u.shortcut(addMoreKey)
	u.types("1980")
	dates("1950 1970 1960 1980")
}

func TestFaultsShowAsTheyAreTyped(t *testing.T) {
	u := withPapers(t)
	u.press("Close")
	u.press("New Resource")
	u.typeIn("Resource Identifier", "ms 1")
	u.sees("already used by “Harlow papers”")
	u.doesNotSee("is required")
	u.types("0")
	u.doesNotSee("already used")
	u.typeIn("Date Expression", "1960-1950")
	u.sees("“1960-1950” is kept as typed")
	u.shortcut(detailsKey)
	u.keystrokes("1960\t1950")
	u.sees("The end date comes before the begin date.")
}

func TestARefusedSaveGoesToTheFieldInItsRow(t *testing.T) {
	u := withPapers(t)
	u.typeIn("Extent", "14")
	u.tab("Notes")
	u.press("Save")
	u.sees("Extent Type is required.")
	u.keystrokes("reel\t")
	u.press("Save")
	if got := u.stored(record.KindResource, "MS 1").Extents[0]; got.String() != "14 reels" || got.Portion != record.Whole {
		t.Errorf("stored %+v", got)
	}
}

func TestTodayIsADate(t *testing.T) {
	u := withNewArchive(t)
	u.goTo("Accessions")
	u.press("New Accession")
	before := time.Now().Format(time.DateOnly)
	u.fill("Accession Identifier", "1", "Accession Date", "today", "Date Expression", "Today")
	u.press("Save")
	o := u.stored(record.KindAccession, "1")
	for _, got := range []string{o.Accession.Date, o.Dates[0].Begin} {
		if got < before || got > time.Now().Format(time.DateOnly) || strings.Contains(o.Dates[0].String(), "oday") {
			t.Errorf("stored %q and %+v", got, o.Dates)
		}
	}
}

func TestATypedHeadingLinksOnlyToItself(t *testing.T) {
	u := withRegatta(t)
	u.tab("Names & Subjects")
	before := len(u.stored(record.KindResource, "MS 2").Names)
	u.fill("Name", "Wrenfield")
	u.fill("Name", "wrenfield family")
	u.typeIn("Name", "oriel")
	u.key(fyne.KeyDown, fyne.KeyReturn)
	u.fill("Name", "Quay Players")
	u.press("Save")
	var got []string
	for _, link := range u.stored(record.KindResource, "MS 2").Names[before:] {
		got = append(got, link.String())
	}
	if fmt.Sprint(got) != "[Wrenfield Wrenfield family Wrenfield, Oriel, 1894-1983 Quay Players]" {
		t.Error(got)
	}
}

func TestTheTypeOfANewNameCanBeCorrected(t *testing.T) {
	u := withPapers(t)
	u.tab("Names & Subjects")
	u.typeIn("Name", "Swift, Hale")
	u.keystrokes("\tcorp\t")
	u.sees("Primary Name “Swift, Hale”")
	u.undo()
	u.sees("Primary Name “Swift”, Rest of Name “Hale”")
	u.redo()
	u.press("Save")
	if got := u.stored(record.KindResource, "MS 1").Names[0].Name.To; got.Type != record.NameCorporate || got.Label() != "Swift, Hale" || got.Heading != "" {
		t.Errorf("stored %+v", got)
	}
}

func TestALongIndexIsShownAPageAtATime(t *testing.T) {
	u := withPapers(t)
	u.press("Close")
	u.elsewhere(func(o *record.Object) {
		index := record.Note{Type: record.NoteIndex}
		for i := range 2000 {
			index.Entries = append(index.Entries, record.IndexEntry{Type: "name", Value: markup.Text(fmt.Sprint("Entry ", i+1)), Target: o.Children[1].PersistentID})
		}
		o.Notes = []record.Note{index}
	})
	u.open(resources, "Harlow")
	u.tab("Notes")
	u.sees("1 to 25 of 2,000", "Item Value=Entry 25\n", "Reference=Diaries")
	u.tool("Next")
	u.typeIn("Item Value", "Fifty")
	u.tool("Add Index Item")
	u.types("Last")
	u.sees("1,976 to 2,001 of 2,001")
	u.press("Save")
	if got := u.stored(record.KindResource, "MS 1").Notes[0].Entries; len(got) != 2001 || got[49].Value != "Fifty" || got[2000].Value != "Last" {
		t.Errorf("there are %d entries, and the fiftieth is %q", len(got), got[49].Value)
	}
}

func TestStandardNotesAreFilledIn(t *testing.T) {
	u := withPapers(t)
	u.fill("Title", "Harlow & <Sons> papers")
	u.press("Save")
	u.press("Close")
	u.goTo("Repositories")
	u.open("Repository List", "Harbour")
	u.tab("Standard Notes")
	u.fill("New Note", "access")
	u.sees("The collection is open for research.")
	u.fill("Note Content", "{identifier} may be seen at {repository}.")
	u.press("Save")
	u.press("Close")
	u.goTo("Resources")
	u.open(resources, "Harlow")
	u.tab("Notes")
	u.fill("New Note", "all standard")
	u.press("Save")
	var got []string
	for _, n := range u.stored(record.KindResource, "MS 1").Notes {
		got = append(got, n.Heading()+": "+n.Plain())
	}
	if strings.Join(got, "\n") != "Conditions Governing Access: MS 1 may be seen at Harbour Town Archives.\n"+
		"Preferred Citation: [Identification of item], Harlow & <Sons> papers, MS 1, Harbour Town Archives." {
		t.Error(got)
	}
	u.typeIn("New Note", "standard")
	u.doesNotSee("standard wording")
}

func TestOnlyALinkFromMARCShowsItsField(t *testing.T) {
	u := withPapers(t)
	u.press("Close")
	u.elsewhere(func(o *record.Object) {
		subject := record.NewSubject("", record.Term{Text: "Nets", Type: record.TermTopical})
		o.Subjects = []record.SubjectLink{{Subject: record.RefTo(subject), MARCField: "650 _4 $a Nets."}}
	})
	u.open(resources, "Harlow")
	u.tab("Names & Subjects")
	u.tool("Subject Link Details")
	u.doesNotSee("MARC Field")
	u.rowMenu("Subject Link", 0, "Details")
	u.sees("MARC Field=650 _4 $a Nets.")
}
