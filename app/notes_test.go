package app

import (
	"strings"
	"testing"

	"fyne.io/fyne/v2"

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
	u.fill("New Note", kind)
}

func TestMultiPartNotes(t *testing.T) {
	u := withRegatta(t)
	u.tab("Notes")
	u.tool("Add Note")
	u.key(fyne.KeyDown)
	for _, kind := range record.NoteTypes(record.KindResource) {
		u.rowOf("Suggestions", kind.Label())
	}
	u.keystrokes("biog\nFounded by rowers.\tchron\n")
	u.press("Save")
	u.sees("needs at least one item")
	u.keystrokes("1903\tFirst race.\n\nFirst quarrel.\t1968\tLast race.")
	u.rowMenu("Note", 1, "Add Ordered List")
	u.types("Gigs")
	u.rowMenu("Note", 1, "Add Defined List")
	u.keystrokes("Gig\tA boat")
	u.dragRow("Part", 3, 1)
	u.tool("Note Details")
	u.fill("Note Type", "abstract", "Note Label", "History")
	u.press("Save")
	u.sees("Abstract notes cannot have several parts")
	u.fill("Note Type", "biog")
	u.tick("Publish")
	u.dragRow("Note", 1, 0)
	u.press("Save")

	got := u.stored(record.KindResource, "MS 2").Notes[0]
	if got.Plain() != "Founded by rowers. Gig A boat 1903 First race. First quarrel. 1968 Last race. Gigs" || !got.Unpublished || got.PersistentID == "" {
		t.Errorf("stored %+v", got)
	}
}

func TestBibliographyAndIndex(t *testing.T) {
	u := withBoatyard(t)
	u.addNote("biblio")
	u.press("Save")
	u.sees("A bibliography needs at least one item.")
	u.types("Wooden Boats, 1980.")
	u.addNote("index")
	u.typeIn("Item Value", "Music")
	u.keystrokes("\tno such thing")
	u.sees("Choose a component or note from the list")
	u.shortcut(&fyne.ShortcutSelectAll{})
	u.keystrokes("works band\t")
	u.sees("Reference=Works band programmes")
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
	u.fill("Revision Date", "2001")
	u.tab("More")
	u.fill("Document Title", "Deed", "Document Location", "javascript:alert(1)")
	u.rowMenu("Document", 0, "Open File or Page")
	u.sees("Only web addresses and files are opened")
	u.press("OK")
	u.fill("Rights Basis", "donor", "Description", "Blank forms", "Scope", "part", "Deaccession Date", "1999")
	u.tool("Deaccession Details")
	u.fill("Extent", "1 box")
	u.press("Save")
	got := u.stored(record.KindResource, "MS 2")
	if got.FindingAid.Rules != "dacs" || len(got.FindingAid.Revisions)+len(got.ExternalDocuments)+len(got.Rights)+len(got.Deaccessions[0].Extents) != 4 {
		t.Errorf("stored %+v", got)
	}
	u.tool("Rights Statement Details")
	u.sees("by Ann. Last modified")
	u.rowMenu("Rights Statement", 0, "Remove Rights Statement")
	u.sees("Rights Basis=\n", "Unsaved changes")
}

func TestAnExistingBoxIsOfferedAsItsNumberIsTyped(t *testing.T) {
	u := withBoatyard(t)
	u.click("Hierarchy", "Photographs")
	u.typeIn("Container", "Box 1")
	u.wantRows("Suggestions", "Box 1  3900100001", "Box 10", "Box 11", "Box 12")
	u.types(", Folder 30")
	u.shortcut(detailsKey)
	u.sees("Barcode=3900100001", "Bay 1, Shelf A")
	u.fill("Container 3 Indicator", "2")
	u.press("Save")
	u.sees("Container 3 needs both a type and an indicator.")
	u.fill("Container 3 Type", "page")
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

func TestImportedMarkupSaysWhereItWasFoundInWords(t *testing.T) {
	u := withNewArchive(t)
	u.imports("a.xml", strings.Replace(findingAid("MS 1", "Letters", ""), "</titlestmt>", "</titlestmt><publicationstmt><num>No. 5</num></publicationstmt>", 1))
	u.open(resources, "Letters")
	u.tab("More")
	u.sees("Publication statement", "No. 5")
}

func TestATallWindowShowsMoreOfAList(t *testing.T) {
	u := withBoatyard(t)
	usual := u.list("Accessions").Fit
	u.w.Window.Resize(fyne.NewSize(1920, 1080))
	u.click("Hierarchy", "Vessel files")
	u.click("Hierarchy", "Wrenfield")
	if tall := u.list("Accessions").Fit; usual != 6 || tall != 10 {
		t.Errorf("%d rows fit at the usual size, and %d at 1080 pixels", usual, tall)
	}
}
