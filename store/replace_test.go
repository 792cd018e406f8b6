package store

import (
	"testing"

	"fonds/record"
)

func withScopeNote(o *record.Object, text string) *record.Object {
	o.Notes = append(o.Notes, record.TextNote(record.NoteScope, ""))
	record.PartFields(record.PartText, record.NoteScope)[0].Set(&o.Notes[len(o.Notes)-1].Parts[0], text)
	return o
}

func TestReplaceByScopeAndField(t *testing.T) {
	f := newFixture(t)
	ids := f.imported(resource("R"), withScopeNote(component("Ferry", component("ferry logs")), "The Fer<emph>ry</emph>, a ferry."), component("Ferryman"))
	f.save(named(resource("Ferry Co"), "Ferry, Ann"))
	count := func(r Replacement, scope Scope) int {
		r.Find, r.With = "ferry", "Boat"
		return len(f.plan(ReplaceWords(r), scope).Lines)
	}
	for name, c := range map[string]struct{ got, want int }{
		"archive":    {count(Replacement{}, Scope{All: true}), 8},
		"resource":   {count(Replacement{}, andUnder(ids["R"])), 5},
		"selection":  {count(Replacement{}, andUnder(ids["Ferry"])), 4},
		"nothing":    {count(Replacement{}, Scope{}), 0},
		"titles":     {count(Replacement{Field: "title"}, Scope{All: true}), 4},
		"notes":      {count(Replacement{Field: "Any Note"}, Scope{All: true}), 2},
		"one note":   {count(Replacement{Field: "Scope and Contents"}, Scope{All: true}), 2},
		"other note": {count(Replacement{Field: "Abstract"}, Scope{All: true}), 0},
		"names":      {count(Replacement{Field: "Names"}, Scope{All: true}), 1},
		"case":       {count(Replacement{MatchCase: true}, andUnder(ids["R"])), 2},
		"whole word": {count(Replacement{WholeWord: true}, andUnder(ids["R"])), 4},
	} {
		if c.got != c.want {
			t.Errorf("%s: %d hits, want %d", name, c.got, c.want)
		}
	}
	f.wantError(ReplaceWords(Replacement{Find: "a", Field: "Colour"}).Err(), ErrRule)

	f.applyPlan(f.plan(ReplaceWords(Replacement{Find: "ferry", With: "Boat"}), Scope{All: true}))
	if hits, err := f.Search(f.ctx, "boat ann", 10); err != nil || len(hits) != 2 {
		t.Errorf("a search finds %d of the name and its resource: %v", len(hits), err)
	}
}

func TestSingleHitsCanBeUnticked(t *testing.T) {
	f := newFixture(t)
	ids := f.imported(resource("R"), withScopeNote(component("St Ann, St Bee"), "St Cuthbert"))
	plan := f.plan(ReplaceWords(Replacement{Find: "St", With: "Saint", WholeWord: true}), andUnder(ids["R"]))
	plan.Lines[0].Skip = true
	if changes, records := plan.Ticked(); changes != 2 || records != 1 {
		t.Errorf("%d changes in %d records", changes, records)
	}
	f.applyPlan(plan)
	f.wantShape(ids["R"], "R(St Ann, Saint Bee)")
	if note := f.object(ids["St Ann, St Bee"]).Notes[0].Plain(); note != "Saint Cuthbert" {
		t.Errorf("the note is %q", note)
	}
}

func TestReplaceAddsNoFault(t *testing.T) {
	f := newFixture(t)
	ids := f.imported(resource("R"), withScopeNote(component("Misc"), "Misc letters"))
	plan := f.plan(ReplaceWords(Replacement{Find: "Misc"}), andUnder(ids["R"]))
	f.wantLines(plan, "Misc: Misc>!", "Misc: Misc>")
	f.applyPlan(plan)
	if o := f.object(ids["Misc"]); o.Title != "Misc" || o.Notes[0].Parts[0].Content != "letters" {
		t.Errorf("the record is %q: %q", o.Title, o.Notes[0].Plain())
	}
	f.save(resource("Q"))
	f.wantLines(f.plan(ReplaceWords(Replacement{Find: "MS R", With: "MS Q"}), andUnder(ids["R"])), "R: MS R>MS Q!")
	f.wantLines(f.plan(ReplaceWords(Replacement{Find: "ref", With: "x"}), andUnder(ids["R"])))
}

func TestReplaceInBoxNumbers(t *testing.T) {
	f := newFixture(t)
	ids := f.imported(resource("R"), filed("OS maps", "OS 1", "1"), filed("B", "OS 2", "1"), filed("C", "Flat 2", "1"), filed("D", "OS", "1"))
	flat := Replacement{Find: "OS", With: "Flat", MatchCase: true}
	f.wantLines(f.plan(ReplaceWords(flat), andUnder(ids["D"])), "Box OS: Box OS>Box Flat")
	f.wantLines(f.plan(ReplaceWords(Replacement{Find: "OS"}), andUnder(ids["D"])), "Box OS: Box OS>Box!")
	f.wantLines(f.plan(ReplaceWords(Replacement{Find: `OS \d`, With: "9", Pattern: true}), andUnder(ids["R"])), "Box OS 1: Box OS 1>Box 9", "Box OS 2: Box OS 2>Box 9!")
	f.wantLines(f.plan(ReplaceWords(Replacement{Find: "OS", With: "Flat", Field: "Title"}), andUnder(ids["R"])), "OS maps: OS>Flat")
	f.applyPlan(f.plan(ReplaceWords(flat), Scope{All: true}))
	f.wantHousing(ids["R"], "Flat maps Flat 1/1, B OS 2/1, C Flat 2/1, D Flat/1")
}

func TestReplaceInLocations(t *testing.T) {
	f := newFixture(t)
	shelf := func(building string) record.ID {
		return f.save(&record.Location{Meta: record.Meta{Kind: record.KindLocation}, Building: building, Barcode: building, Classification: "A"})
	}
	annex := shelf("Annex")
	shelf("Store")
	f.wantLines(f.plan(ReplaceWords(Replacement{Find: "Annex", With: "Store"}), Scope{All: true}), "Annex, A: Annex>Store!")
	f.applyPlan(f.plan(ReplaceWords(Replacement{Find: "Annex", With: "East Wing", Field: "Locations"}), Scope{All: true}))
	if l, err := Get[*record.Location](f.Archive, annex); err != nil || l.Building != "East Wing" || l.Barcode != "Annex" {
		t.Errorf("the location is %+v, %v", l, err)
	}
}

func TestReplaceKeepsDatesInStep(t *testing.T) {
	f := newFixture(t)
	o := withWords(component("A"), "1905", "1905", "1905")
	o.Dates[0].Begin, o.Dates[1].Begin = "1905", "1904-12"
	ids := f.imported(resource("R"), o)
	f.applyPlan(f.plan(ReplaceWords(Replacement{Find: "1905", With: "1950"}), andUnder(ids["A"])))
	if d := f.object(ids["A"]).Dates; d[0].Begin != "1950" || d[1].Begin != "1904-12" || d[2].Begin != "" {
		t.Errorf("the dates are %+v", d)
	}
}
