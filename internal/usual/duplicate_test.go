package usual

import (
	"testing"

	"fonds/record"
	"fonds/record/markup"
)

func described(kind record.Kind) *record.Object {
	o := &record.Object{Meta: record.Meta{ID: 7, UUID: "u", Kind: kind, Version: 3}, Title: "Letters", Identifier: record.Identifier{"MS 1"}}
	box := record.NewContainer("box", "1", "3100")
	box.ID, box.Location.ID = 8, 9
	o.Instances = []record.Instance{
		{Type: record.InstanceMixed, Container: record.RefTo(box), Stamps: record.Stamps{CreatedBy: "Ann"}},
		{Type: record.InstanceDigital, DigitalObject: record.Ref[record.Object]{ID: 10}},
	}
	o.Notes = []record.Note{
		record.TextNote(record.NoteScope, `See <ref target="ref2">the affair</ref> in <title id="t1">Tides</title>.`),
		{Type: record.NoteIndex, Entries: []record.IndexEntry{{Value: "Affair", Target: "ref2"}}},
	}
	o.Notes[0].PersistentID, o.Notes[0].Unpublished = "ref1", true
	o.OtherIdentifiers = []record.OtherIdentifier{{}}
	return o
}

func TestADuplicateResourceHasNothingThatMustBeUnique(t *testing.T) {
	original := described(record.KindResource)
	original.FindingAid = record.FindingAid{EADID: "ms1", EADLocation: "ms1.xml", Author: "Ann", Revisions: []record.Revision{{Date: "1990"}}}
	original.Deaccessions, original.Children = []record.Deaccession{{}}, []*record.Object{{}}
	before := record.Clone(original)
	got := Duplicate(original, record.Closure{Unpublished: true, Restricted: true, Until: "2060"})

	want := &record.Object{Meta: record.Meta{Kind: record.KindResource}, Title: "Letters", Unpublished: true, Restricted: true, RestrictedUntil: "2060"}
	want.FindingAid.Author = "Ann"
	want.Instances = []record.Instance{{Type: record.InstanceMixed, Container: record.RefTo(record.NewContainer("box", "1", ""))}}
	want.Notes = []record.Note{record.TextNote(record.NoteScope, `See <ref audience="internal">the affair</ref> in <title>Tides</title>.`)}
	want.Notes[0].Unpublished = true
	if !record.Same(got, want) {
		t.Errorf("the duplicate is\n%+v\nand should be\n%+v", got, want)
	}
	if !record.Same(original, before) || original.Instances[0].Container.To.Barcode == "" {
		t.Error("the original was changed")
	}
}

func TestADuplicateComponentKeepsItsPlaceBoxAndReferences(t *testing.T) {
	original := described(record.KindComponent)
	original.RootID, original.ParentID, original.PersistentID = 1, 2, "ref5"
	got := Duplicate(original, record.Closure{Restricted: true})
	const text markup.Text = `See <ref target="ref2">the affair</ref> in <title>Tides</title>.`
	if got.Meta != (record.Meta{Kind: record.KindComponent, RootID: 1, ParentID: 2}) || got.PersistentID != "" || got.Restricted ||
		len(got.Instances) != 1 || got.Instances[0].Container.ID != 8 || len(got.Notes) != 2 || got.Notes[0].Parts[0].Content != text {
		t.Errorf("the duplicate is %+v", got)
	}
}
