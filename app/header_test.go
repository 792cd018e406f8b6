package app

import (
	"strings"
	"testing"

	"fyne.io/fyne/v2"

	"fonds/app/internal/host"
	"fonds/internal/header"
	"fonds/record"
)

func withImportedHeader(t *testing.T) *user {
	u := withNewArchive(t)
	u.imports("r.xml", strings.NewReplacer("</titlestmt>", `</titlestmt><publicationstmt><p audience="internal">Draft</p><publisher>Old Press</publisher>
<address><addressline>1 Old Lane</addressline></address><num>No. 5</num></publicationstmt>`,
		"</did>", "<repository>Old Library</repository></did>").Replace(findingAid("MS 1", "R", "")))
	u.open("Resource List", "MS 1")
	return u
}

// wantImported saves the resource, and compares the words of its imported markup.
func (u *user) wantImported(want string) {
	u.t.Helper()
	u.shortcut(host.Ctrl(fyne.KeyS))
	var got []string
	for _, piece := range u.stored(record.KindResource, "MS 1").Imported {
		got = append(got, piece.Content.Plain())
	}
	if strings.Join(got, " | ") != want {
		u.t.Fatalf("the imported markup is %q, want %q", strings.Join(got, " | "), want)
	}
}

func TestTheHeaderIsEditedInFieldsAndReplacedInOneStep(t *testing.T) {
	u := withImportedHeader(t)
	u.tab("Finding Aid")
	u.fill("Publisher", "New Press", "Publisher's Address", "2 New Road\nQuillhaven", "Creation", "By Ann")
	u.press("Use the Repository's Details")
	u.doesNotSee("Old Library")
	u.shortcut(&fyne.ShortcutUndo{})
	u.wantImported("Draft | New Press | 2 New Road Quillhaven | No. 5 | Old Library | By Ann")
	u.press("Use the Repository's Details")
	u.wantImported("Draft | No. 5 | By Ann")
	if !u.button("Use the Repository's Details").Disabled() {
		t.Error("the button has nothing left to do, and is offered")
	}
}

func TestMoreListsOnlyImportedMarkupThatHasNoField(t *testing.T) {
	u := withImportedHeader(t)
	u.tab("More")
	u.sees("Draft", "No. 5")
	u.doesNotSee("Old Press")
	u.rowMenu("Imported Text", 0, "Remove Imported Text")
	u.wantImported("Old Press | 1 Old Lane | No. 5 | Old Library")
	u.fill("Imported Markup", "Sixth")
	u.wantImported("Old Press | 1 Old Lane | Sixth | Old Library")
	if got := header.Fields.Only("publisher")[0].Get(u.stored(record.KindResource, "MS 1")); got != "Old Press" {
		t.Errorf("the publisher is %q", got)
	}
}
