package record

import "testing"

func noteSummary(o *Object) (s string) {
	for _, n := range o.Notes {
		s += string(n.Type) + ":" + n.Plain() + n.PersistentID + " "
	}
	return s
}

func TestSpawningAResource(t *testing.T) {
	gift := valid(KindAccession)
	gift.Title, gift.Restricted, gift.Dates, gift.Extents = "Papers", true, []Date{year("1950")}, []Extent{feet(Whole)}
	gift.Accession.Content, gift.Accession.Condition, gift.Accession.Provenance = "A <name> list", "Damp", "Attic"
	gift.Names = []NameLink{{Name: RefTo(NewName(NamePerson, "Ash")), Role: RoleSource, Unpublished: true}}
	gift.Deaccessions = []Deaccession{{Description: "Copies"}}
	repository := NewRepository("Harbour Town Archives")
	repository.Defaults = []FieldSetting{{KindResource, "language", "fre"}, {KindComponent, "level", "file"}}

	got := gift.SpawnResource(repository)
	if got.Title != "Papers" || !got.Restricted || !got.Names[0].Unpublished || len(got.Dates)+len(got.Extents) != 2 || got.Language != "fre" {
		t.Errorf("got %+v", got)
	}
	if got.Identifier.String() != "" || got.Deaccessions != nil || got.Accession != nil || got.Level != "" {
		t.Errorf("too much came along: %+v", got)
	}
	if notes := noteSummary(got); notes != "scopecontent:A <name> list phystech:Damp custodhist:Attic " {
		t.Errorf("notes %q", notes)
	}
}

func TestSpawningADigitalObject(t *testing.T) {
	source := valid(KindResource)
	source.Notes = []Note{TextNote(NoteAbstract, "A"), TextNote(NoteAccruals, "B"), TextNote(NoteUse, "C")}
	source.Notes[2].PersistentID = "ref1"
	got := source.SpawnDigitalObject(NewRepository("Harbour Town Archives"))
	if got.Title != "Papers" || got.Language != "eng" || len(got.Dates) != 1 || got.Extents != nil || noteSummary(got) != "summary:A userestrict:C " {
		t.Errorf("got %+v", got)
	}
	if noteSummary(source) != "abstract:A accruals:B userestrict:Cref1 " {
		t.Error("the source was changed")
	}
}

func TestLocationRanges(t *testing.T) {
	shelves := func(bays, shelves string) ([]*Location, Faults) {
		return (&Location{Building: "Annex", Coordinates: [3]Coordinate{{"Bay", bays}, {"Shelf", shelves}}}).Range()
	}
	all, faults := shelves("01-10", "A - F")
	if len(faults) > 0 || len(all) != 60 || all[7].Label() != "Annex, Bay 02, Shelf B" {
		t.Errorf("got %d locations, %v", len(all), faults)
	}
	all, _ = shelves("north-east", "3")
	if len(all) != 1 {
		t.Errorf("words with a hyphen made %d locations", len(all))
	}
	for _, bays := range []string{"10-1", "1-99999999"} {
		_, faults = shelves(bays, "A")
		if faultFields(faults) != "indicator1" {
			t.Errorf("bays %s: %v", bays, faults)
		}
	}
}
