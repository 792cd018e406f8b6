package app

import (
	"fmt"
	"strings"
	"testing"

	"fyne.io/fyne/v2"

	"fonds/app/internal/host"
	"fonds/record"
)

// withRegatta opens a resource that has one note and no components.
func withRegatta(t *testing.T) *user {
	u := withSample(t)
	u.open(resources, "Regatta")
	return u
}

func (u *user) addNote(kind string) {
	u.t.Helper()
	u.tab("Notes")
	u.press("Add Note")
	u.fill("Note Type", kind)
}

func TestMultiPartNotes(t *testing.T) {
	u := withRegatta(t)
	u.tab("Notes")
	u.press("Add Note")
	if n := u.list("Suggestions").Count(); n != 29 {
		t.Errorf("%d note types are offered", n)
	}
	u.fill("Note Type", "biog", "Note Label", "History", "Note Content", "Founded by rowers.")
	u.tick("Multi-Part")
	u.press("Add Part")
	u.choose("Chronology")
	u.press("OK")
	u.sees("needs at least one item")
	u.press("Add Item")
	u.fill("Date", "1903", "Events", "First race.\n\nFirst quarrel.")
	u.shortcut(host.MoreKey)
	u.fill("Date", "1968", "Events", "Last race.")
	u.press("OK")
	u.press("OK")
	for _, list := range [][]string{{"Ordered List", "Item", "Gigs"}, {"Defined List", "Term", "Gig", "Definition", "A boat"}} {
		u.press("Add Part")
		u.choose(list[0])
		u.press("Add Item")
		u.fill(list[1:]...)
		u.press("OK")
		u.press("OK")
	}
	u.drag("Parts", "Defined", "Chronology", 120, 0)
	u.fill("Note Type", "abstract")
	u.press("OK")
	u.sees("Abstract notes cannot have several parts")
	u.fill("Note Type", "biog")
	u.tick("Publish")
	u.press("OK")
	u.drag("Notes", "History", "Scope", 120, 0)
	u.press("Save")

	got := u.stored(record.KindResource, "MS 2").Notes[0]
	if got.Plain() != "Founded by rowers. Gig A boat 1903 First race. First quarrel. 1968 Last race. Gigs" || !got.Unpublished || got.PersistentID == "" {
		t.Errorf("stored %+v", got)
	}
}

func TestBibliographyAndIndex(t *testing.T) {
	u := withBoatyard(t)
	u.addNote("biblio")
	u.press("OK")
	u.sees("A bibliography needs at least one item.")
	u.press("Add Item")
	u.fill("Citation", "Wooden Boats, 1980.")
	u.press("OK")
	u.press("+1")
	u.fill("Note Type", "index")
	u.press("Add Index Item")
	u.fill("Item Value", "Music", "Reference", "no such thing")
	u.press("OK")
	u.sees("Choose a component or note from the list")
	u.fill("Reference", "works band")
	u.press("OK")
	u.press("OK")
	u.press("Save")

	root := u.stored(record.KindResource, "MS 1")
	notes := root.Notes[len(root.Notes)-2:]
	for o := range root.All() {
		if o.PersistentID == notes[1].Entries[0].Target && o.Label() == "Works band programmes" && notes[0].Plain() == "Wooden Boats, 1980." {
			return
		}
	}
	t.Errorf("stored %+v", notes)
}

func TestOtherSubrecords(t *testing.T) {
	u := withRegatta(t)
	u.tab("Finding Aid")
	u.fill("Finding Aid Author", "Ann", "Description Rules", "describing")
	u.press("Add Revision")
	u.fill("Revision Date", "2001")
	u.press("OK")
	u.tab("More")
	u.press("Add Document")
	u.fill("Document Title", "Deed", "Document Location", "javascript:alert(1)")
	u.press("Open File or Page")
	u.sees("Only web addresses and files are opened")
	u.press("OK")
	u.press("OK")
	u.press("Add Rights Statement")
	u.fill("Rights Basis", "donor")
	u.press("OK")
	u.press("Add Deaccession")
	u.fill("Description", "Blank forms", "Scope", "part", "Deaccession Date", "1999")
	u.press("Add Extent")
	u.fill("Extent Number", "1", "Extent Type", "boxes")
	u.press("OK")
	u.press("OK")
	u.press("Save")
	got := u.stored(record.KindResource, "MS 2")
	if got.FindingAid.Rules != "dacs" || len(got.FindingAid.Revisions)+len(got.ExternalDocuments)+len(got.Rights)+len(got.Deaccessions[0].Extents) != 4 {
		t.Errorf("stored %+v", got)
	}
	u.open("Rights", "Donor")
	u.sees("by Ann. Last modified")
	u.press("Cancel")
	u.click("Rights", "Donor")
	u.press("Remove Rights Statement")
	u.press("Remove")
	u.sees("No rights statements.", "Unsaved changes")
}

func TestAnExistingBoxIsOfferedAsItsNumberIsTyped(t *testing.T) {
	u := withBoatyard(t)
	u.click("Hierarchy", "Photographs")
	u.press("Add Instance")
	u.choose("Container…")
	u.typeIn("Container 1 Indicator", "1")
	u.wantRows("Suggestions", "Box 1  3900100001", "Box 10", "Box 11", "Box 12")
	u.key(fyne.KeyTab)
	u.sees("Barcode=3900100001", "Bay 1, Shelf A")
	u.fill("Container 2 Indicator", "30", "Container 3 Indicator", "2")
	u.press("OK")
	u.sees("Container 3 needs both a type and an indicator.")
	u.fill("Container 3 Type", "page")
	u.press("OK")
	u.press("Save")
	root := u.stored(record.KindResource, "MS 1")
	if got := root.Children[5].Instances[0]; got.String() != "Box 1, Folder 30, Page 2" || got.Container.ID != root.Children[0].Children[0].Instances[0].Container.ID {
		t.Errorf("stored %+v", got)
	}
}

func TestALongTitleWrapsAndEnterAddsNoLine(t *testing.T) {
	u := withRegatta(t)
	usual := u.field("Title").MinSize().Height
	u.fill("Title", strings.Repeat("Minutes of the committee ", 6)+"\n")
	if title := u.field("Title"); title.MinSize().Height <= usual || strings.Contains(textOf(title), "\n") {
		t.Errorf("the field is %v high, and holds %q", title.MinSize().Height, textOf(title))
	}
}

func TestTheKeysThatGoThroughRecordsGoThroughNotesInTheirDialog(t *testing.T) {
	u := withBoatyard(t)
	u.tab("Notes")
	count := u.list("Notes").Count()
	u.open("Notes", contents(u.list("Notes"))[0])
	for _, step := range []struct {
		key  fyne.KeyName
		want int
	}{{fyne.KeyPageDown, 2}, {fyne.KeyEnd, count}, {fyne.KeyPageDown, count}, {fyne.KeyPageUp, count - 1}, {fyne.KeyHome, 1}} {
		u.shortcut(host.Keys(fyne.KeyModifierAlt, step.key))
		u.sees(fmt.Sprintf("Note %d of %d", step.want, count))
	}
}

func TestImportedMarkupSaysWhereItWasFoundInWords(t *testing.T) {
	u := withNewArchive(t)
	u.imports("a.xml", strings.Replace(findingAid("MS 1", "Letters", ""), "</titlestmt>", "</titlestmt><publicationstmt><publisher>Quay Press</publisher></publicationstmt>", 1))
	u.open(resources, "Letters")
	u.tab("More")
	u.wantRows("Imported Markup", "Publication statement\tQuay Press")
}

func TestATallWindowShowsMoreOfAList(t *testing.T) {
	u := withBoatyard(t)
	u.tab("Names & Subjects")
	usual := u.list("Names").Fit
	u.w.Window.Resize(fyne.NewSize(1920, 1080))
	u.click("Hierarchy", "Vessel files")
	u.click("Hierarchy", "Wrenfield")
	if tall := u.list("Names").Fit; usual != 8 || tall != 13 {
		t.Errorf("%d rows fit at the usual size, and %d at 1080 pixels", usual, tall)
	}
}
