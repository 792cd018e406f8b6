package store

import (
	"maps"
	"slices"
	"testing"

	"fonds/record"
)

func TestIncompleteComponentsAreCountedByResource(t *testing.T) {
	f := newFixture(t)
	lacking := func(title string) *record.Object {
		o := component(title)
		o.Level = ""
		return o
	}
	ids := f.imported(resource("R"), component("A", lacking("B")), lacking("C"))
	f.imported(resource("S"), component("D"))
	counts, err := f.IncompleteComponents(t.Context())
	f.must(err)
	if want := map[record.ID]int{ids["R"]: 2}; !maps.Equal(counts, want) {
		t.Errorf("got %v, want %v", counts, want)
	}
}

func TestHoldersAreFoundOnlyInTheirOwnHierarchy(t *testing.T) {
	f := newFixture(t)
	noted := component("B")
	noted.Notes = []record.Note{record.TextNote(record.NoteScope, "Letters")}
	noted.Notes[0].PersistentID = "note"
	ids := f.imported(resource("R"), withID(component("A"), "first"), noted, component("C"))
	f.imported(resource("S"), withID(component("D"), "other"))
	holders, err := f.Holders(t.Context(), ids["R"], []string{"first", "note", "other"})
	f.must(err)
	slices.Sort(holders)
	if want := []record.ID{ids["A"], ids["B"]}; !slices.Equal(holders, want) {
		t.Errorf("got %v, want %v", holders, want)
	}
}
