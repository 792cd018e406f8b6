package diff

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"fonds/record"
	"fonds/record/markup"
)

func comparedObject() *record.Object {
	o := record.NewObject(record.KindResource)
	o.Title, o.Level = "Harlow papers", record.LevelCollection
	o.Dates = []record.Date{{Label: record.DateCreation, Type: record.DateSingle, Begin: "1950"}}
	o.Notes = []record.Note{record.TextNote("scopecontent", "Letters."), record.TextNote("bioghist", "A life.")}
	o.Notes[0].PersistentID, o.Notes[1].PersistentID = "ref1", "ref2"
	name := record.NewName(record.NamePerson, "Harlow")
	name.ID = 7
	o.Names = []record.NameLink{{Name: record.RefTo(name), Role: record.RoleCreator}}
	return o
}

func TestCompareNamesEachFieldThatDiffers(t *testing.T) {
	for name, c := range map[string]struct {
		edit func(*record.Object)
		want []Difference
	}{
		"nothing": {func(*record.Object) {}, nil},
		"stamps and a linked record's own text": {func(o *record.Object) {
			o.Version, o.Dates[0].Stamps.Modified = 9, time.Now()
			o.Names[0].Name.To = record.NewName(record.NamePerson, "Renamed")
		}, nil},
		"tags":      {func(o *record.Object) { o.Title = "<emph>Harlow</emph> papers" }, []Difference{{"Title", "Harlow papers", "<emph>Harlow</emph> papers"}}},
		"a choice":  {func(o *record.Object) { o.Level = record.LevelSeries }, []Difference{{"Level", "Collection", "Series"}}},
		"a flag":    {func(o *record.Object) { o.Unpublished = true }, []Difference{{"Publish", "Yes", "No"}}},
		"a date":    {func(o *record.Object) { o.Dates[0].Begin = "1951" }, []Difference{{"Date", "Begin: 1950", "Begin: 1951"}}},
		"a removal": {func(o *record.Object) { o.Names = nil }, []Difference{{"Name", "Harlow\nRole: Creator", ""}}},
		"a note": {func(o *record.Object) { o.Notes[0].Parts[0].Content = "Diaries." },
			[]Difference{{"Note: Scope and Contents", "Note Content: Letters.", "Note Content: Diaries."}}},
		"notes that have been renumbered": {func(o *record.Object) { o.Notes[0].PersistentID, o.Notes[1].PersistentID = "ref2", "ref3" },
			[]Difference{
				{"Note: Scope and Contents", "Persistent ID: ref1", "Persistent ID: ref2"},
				{"Note: " + record.NoteBiography.Label(), "Persistent ID: ref2", "Persistent ID: ref3"},
			}},
		"a publisher": {func(o *record.Object) {
			o.Imported = []record.Imported{{Place: "publicationstmt", Content: "<publisher>Quillhaven</publisher>"}}
		}, []Difference{{"Finding Aid", "", "Publisher: Quillhaven"}}},
		"an addition": {func(o *record.Object) {
			o.Instances = []record.Instance{{Container: record.RefTo(record.NewContainer("box", "2", "")), Child: record.Subcontainer{Type: "folder", Indicator: "3"}}}
		}, []Difference{{"Instance", "", "Box 2, Folder 3"}}},
	} {
		t.Run(name, func(t *testing.T) {
			after := comparedObject()
			c.edit(after)
			if got := Compare(comparedObject(), after); !slices.Equal(got, c.want) {
				t.Errorf("got %q, want %q", got, c.want)
			}
		})
	}
}

func TestCompareSeesOrder(t *testing.T) {
	after := comparedObject()
	slices.Reverse(after.Notes)
	if got := Compare(comparedObject(), after); len(got) != 1 || got[0].Label != "Order of Notes" || got[0].Before == got[0].After {
		t.Errorf("got %q", got)
	}
}

func TestCompareNeverShowsAPassword(t *testing.T) {
	got := Compare(&record.Staff{PasswordHash: "one"}, &record.Staff{PasswordHash: "two"})
	if want := []Difference{{"Password", "Set", "Set (changed)"}}; !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}

func TestEveryKindCanBeCompared(t *testing.T) {
	for _, r := range []record.Record{
		record.NewName(record.NamePerson, "A"), record.NewSubject("", record.Term{Text: "A"}), &record.Location{Meta: record.Meta{Kind: record.KindLocation}, Room: "A"}, record.NewLookup(record.ListExtentType, 1),
		&record.Container{Meta: record.Meta{Kind: record.KindContainer}, Location: record.Ref[record.Location]{ID: 3}}, &record.Management{Meta: record.Meta{Kind: record.KindManagement}, Units: []record.Ref[record.Object]{{ID: 3}}},
		&record.Repository{Meta: record.Meta{Kind: record.KindRepository}, Logo: []byte("png"), Defaults: []record.FieldSetting{{Kind: record.KindResource, Field: "level", Value: "file"}}},
		&record.Staff{Meta: record.Meta{Kind: record.KindStaff}, Memberships: []record.Membership{{Repository: record.Ref[record.Repository]{ID: 1}, Level: record.Manager}}}, comparedObject(),
	} {
		empty := record.New(r.Control().Kind)
		merged := Reconcile(empty, r, empty, func(d Divergence) bool { return d.ByMe })
		if len(Compare(empty, r)) == 0 || len(Compare(merged, r)) > 0 {
			t.Errorf("%s: differences %q; lost in a merge %q", r.Control().Kind, Compare(empty, r), Compare(merged, r))
		}
	}
}

func TestReconcileAsksOnlyAboutConflicts(t *testing.T) {
	mine, theirs := comparedObject(), comparedObject()
	mine.Title, theirs.Title, theirs.Version = "Mine", "Theirs", 8
	mine.Notes[0].Parts[0].Content, theirs.Notes = "Diaries.", theirs.Notes[1:]
	mine.Restricted, theirs.Restricted = true, true
	mine.Dates[0].Begin, theirs.Names = "1900", nil
	for _, mineWins := range []bool{true, false} {
		var conflicts []string
		merged := as[record.Object](Reconcile(comparedObject(), mine, theirs, func(d Divergence) bool {
			if d.ByMe && d.ByThem {
				conflicts = append(conflicts, d.Label)
				return mineWins
			}
			return d.ByMe
		}))
		if want := []string{"Title", "Note: Scope and Contents"}; !slices.Equal(conflicts, want) {
			t.Errorf("conflicts %q", conflicts)
		}
		if (merged.Title == "Mine") != mineWins || (len(merged.Notes) == 2) != mineWins ||
			merged.Dates[0].Begin != "1900" || len(merged.Names) > 0 || !merged.Restricted || merged.Version != 8 {
			t.Errorf("mine wins %v: %+v", mineWins, merged)
		}
	}
}

func TestReconcileLosesNoEditToSeparateNotes(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		base := record.NewObject(record.KindResource)
		for i := range 6 {
			base.Notes = append(base.Notes, record.TextNote("odd", markup.Text(fmt.Sprint("old", i))))
			base.Notes[i].PersistentID = fmt.Sprint("ref", i)
		}
		var want []string
		sides := [2]*record.Object{record.Clone(base), record.Clone(base)}
		for i, note := range base.Notes {
			side := sides[rapid.IntRange(0, 1).Draw(t, "side")]
			at := slices.IndexFunc(side.Notes, func(n record.Note) bool { return n.PersistentID == note.PersistentID })
			text := fmt.Sprint("new", i)
			switch rapid.SampledFrom([]string{"edit", "remove", "add", "move"}).Draw(t, "action") {
			case "edit":
				side.Notes[at].Parts[0].Content, want = markup.Text(text), append(want, text)
			case "remove":
				side.Notes = slices.Delete(side.Notes, at, at+1)
			case "add":
				side.Notes, want = slices.Insert(side.Notes, at, record.TextNote("odd", markup.Text(text))), append(want, text, note.Plain())
			case "move":
				side.Notes, want = append(slices.Delete(side.Notes, at, at+1), note), append(want, note.Plain())
			}
		}
		merged := as[record.Object](Reconcile(base, sides[0], sides[1], func(d Divergence) bool {
			if d.ByMe && d.ByThem {
				t.Errorf("a conflict in %+v", d)
			}
			return d.ByMe
		}))
		var got []string
		for _, note := range merged.Notes {
			got = append(got, note.Plain())
		}
		slices.Sort(got)
		slices.Sort(want)
		if !slices.Equal(got, want) {
			t.Fatalf("got %s, want %s", strings.Join(got, " "), strings.Join(want, " "))
		}
	})
}
