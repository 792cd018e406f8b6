package app

import (
	"testing"

	"fyne.io/fyne/v2"

	"fonds/app/internal/host"
	"fonds/record"
)

func TestTypingGoesOnAfterASuggestionThatWasTaken(t *testing.T) {
	u := withPapers(t)
	u.typeIn("Extent", "2.5 lin\n (6 boxes)")
	u.sees("Extent=2.5 linear feet (6 boxes)\n")
}

func TestAMisspeltUnitIsSaidToBeNew(t *testing.T) {
	u := withPapers(t)
	u.typeIn("Extent", "1 volume")
	u.doesNotSee("New unit")
	u.typeIn("Extent", "3 linaer feet")
	u.sees("Whole · New unit")
}

func TestTheKeyboardStaysAmongTheDatesOfAComponentThatHasFewer(t *testing.T) {
	u := withPapers(t)
	u.presses(chord{host.Ctrl(fyne.KeyK)}, words("Letters\t1930"), chord{host.MoreKey}, words("Drafts\t1940\n1941"), chord{backwardKey}, words("-35"))
	u.sees("Title=Letters\n", "Date Expression=1930-35\n")
}

func TestEnterInABlankRowLeavesTheList(t *testing.T) {
	u := withPapers(t)
	u.tab("Names & Subjects")
	u.typeIn("Name", "Ellery, Margaret\n\nFishing")
	u.sees("Subject=Fishing\n")
}

func TestASentenceTypedInPlaceOfAKindBeginsANote(t *testing.T) {
	u := withPapers(t)
	u.tab("Notes")
	u.typeIn("New Note", "scpoe\n")
	u.doesNotSee("Note Content")
	u.typeIn("New Note", "Letters about <title>\n and nets.")
	u.press("Save")
	if got := u.stored(record.KindResource, "MS 1").Notes; len(got) != 1 || got[0].Type != record.NoteScope || got[0].Plain() != "Letters about <title> and nets." {
		t.Errorf("the notes are %+v", got)
	}
}

func TestAddListsTheKindsOfNoteAndAllFindsALoneStandardOne(t *testing.T) {
	u := withPapers(t)
	u.tab("Notes")
	u.tool("Add Note")
	u.sees("standard wording", "Abstract")
	u.types("all\n Gift.")
	u.sees("Harbour Town Archives. Gift.")
}
