package store

import (
	"errors"
	"fmt"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"fonds/internal/diff"
	"fonds/record"
)

func (f fixture) deletions() (lines []string) {
	f.t.Helper()
	all, err := f.Deletions(f.ctx)
	f.must(err)
	for _, d := range all {
		lines = append(lines, fmt.Sprintf("%s/%s+%d", d.Within, d.Label, d.Components))
	}
	return lines
}

func (f fixture) bringBack(id record.ID, wantLost int) {
	f.t.Helper()
	if lost, err := f.BringBack(f.ctx, id); err != nil || lost != wantLost {
		f.t.Fatalf("bringing back lost %d links, want %d: %v", lost, wantLost, err)
	}
	f.sound()
}

func (f fixture) shelf() record.ID {
	return f.save(&record.Location{Meta: record.Meta{Kind: record.KindLocation}, Building: "Main", Barcode: "S1"})
}

func TestAResourceComesBackWithAllThatWentWithIt(t *testing.T) {
	f := newFixture(t)
	ids := f.imported(named(resource("R"), "Harlow"), component("A", boxed(component("B"), "1", "3100")), named(component("C"), "Doomed"))
	id, box := ids["R"], f.object(ids["B"]).Instances[0].Container.ID
	doomed := f.object(ids["C"]).Names[0].Name.ID
	f.must(f.Shelve(f.shelf(), box))
	source, management := f.save(accession("2020.1", id)), f.save(managing(id))
	before := f.object(ids["B"])
	f.must(f.Delete(f.ctx, id))
	f.must(f.edit(source, func(o *record.Object) { o.Title = "Edited since" }))
	f.must(f.Delete(f.ctx, doomed))
	if got := f.deletions(); !slices.Equal(got, []string{"/Doomed+0", "/R+3"}) {
		t.Fatalf("deleted: %q", got)
	}

	f.bringBack(id, 1)
	check := func() {
		f.wantShape(id, "R(A(B) C)")
		after, from := f.object(ids["B"]), f.object(source)
		if after.UUID != before.UUID || len(diff.Compare(before, after)) > 0 || after.Instances[0].Container.To.Location.To == nil {
			t.Errorf("the component is now %+v", after)
		}
		if _, err := f.Get(management); err != nil || from.Title != "Edited since" || len(from.Resources) != 1 {
			t.Errorf("its management record: %v; its accession: %+v", err, from)
		}
		f.wantEvents(id, BroughtBack, Deleted, Created)
	}
	check()
	_, err := f.BringBack(f.ctx, id)
	f.wantError(err, ErrRule)

	f.undo()
	f.sound()
	if len(f.list(record.KindResource)) > 0 || len(f.object(source).Resources) > 0 || len(f.deletions()) != 2 {
		t.Fatal("Undo did not take it away again")
	}
	_, err = f.Redo(f.ctx, nil)
	f.must(err)
	check()
}

func TestAComponentComesBackToItsPlace(t *testing.T) {
	f := newFixture(t)
	ids := f.imported(resource("R"), component("S", component("A"), boxed(withID(component("B", component("C")), "b"), "7", "3100"), component("D")))
	other := f.imported(resource("Other"), withID(component("X"), "b"))["Other"]
	f.must(f.Shelve(f.shelf(), f.object(ids["B"]).Instances[0].Container.ID))
	f.must(f.Delete(f.ctx, ids["B"]))
	f.must(f.Move(f.ctx, []record.ID{ids["S"]}, other, 0))
	f.bringBack(ids["B"], 0)
	f.wantShape(other, "Other(X S(A B(C) D))")
	if b := f.object(ids["B"]); b.PersistentID == "b" || b.Instances[0].Container.To.Barcode != "3100" || b.Instances[0].Container.To.Location.ID == 0 {
		t.Errorf("it came back as %+v", b)
	}

	f.must(f.Delete(f.ctx, ids["C"]))
	f.must(f.Delete(f.ctx, ids["S"]))
	f.must(f.Delete(f.ctx, other))
	_, err := f.BringBack(f.ctx, ids["C"])
	f.wantError(err, ErrRule)
	f.bringBack(other, 0)
	f.bringBack(ids["C"], 0)
	f.wantShape(other, "Other(X C)")
}

func TestANameGetsItsLinksBackUnlessItWasMerged(t *testing.T) {
	f := newFixture(t)
	id := f.save(named(named(resource("R"), "First"), "Second"))
	first, survivor := f.object(id).Names[0].Name.ID, f.save(record.NewName(record.NamePerson, "Survivor"))
	names := func() (labels []string) {
		for _, link := range f.object(id).Names {
			labels = append(labels, link.String())
		}
		return labels
	}
	f.must(f.Delete(f.ctx, first))
	f.bringBack(first, 0)
	if !slices.Equal(names(), []string{"First", "Second"}) {
		t.Errorf("after a deletion: %q", names())
	}
	f.must(f.Merge(f.ctx, survivor, first))
	f.bringBack(first, 0)
	if !slices.Equal(names(), []string{"Survivor", "Second"}) {
		t.Errorf("after a merge: %q", names())
	}
}

func TestALocationGetsItsBoxesBack(t *testing.T) {
	f := newFixture(t)
	id, shelf := f.save(boxed(resource("R"), "1", "")), f.shelf()
	f.must(f.Shelve(shelf, f.object(id).Instances[0].Container.ID))
	f.must(f.Delete(f.ctx, shelf))
	f.bringBack(shelf, 0)
	if f.object(id).Instances[0].Container.To.Location.ID != shelf {
		t.Error("the box is on no shelf")
	}
}

func TestARepositoryAndStaffComeBack(t *testing.T) {
	f := newFixture(t)
	repository := f.save(record.NewRepository("Map Room"))
	member := &record.Staff{Meta: record.Meta{Kind: record.KindStaff}, Name: "Ben",
		Memberships: []record.Membership{{Repository: record.Ref[record.Repository]{ID: repository}, Level: record.DataEntry}}}
	ben := f.save(member)
	f.must(f.Delete(f.ctx, ben))
	f.must(f.Delete(f.ctx, repository))
	_, err := f.BringBack(f.ctx, ben)
	f.wantError(err, ErrRule)
	f.bringBack(repository, 0)
	namesake := f.save(member)
	_, err = f.BringBack(f.ctx, ben)
	f.wantError(err, ErrDuplicate)
	f.must(f.Delete(f.ctx, namesake))
	f.bringBack(ben, 0)
}

func TestAnyMixOfDeletingBringingBackAndClearingStaysSound(t *testing.T) {
	rapid.Check(t, func(r *rapid.T) {
		f := newFixture(t)
		f.t = r
		f.db.SetMaxOpenConns(1)
		_, err := f.db.Exec(`PRAGMA synchronous = OFF`) // only for speed
		f.must(err)
		var ids []record.ID
		for _, title := range []string{"R", "S"} {
			made := f.imported(named(resource(title), "N"), boxed(component("A", boxed(component("B"), "1", "")), "2", ""), named(boxed(component("C"), "1", ""), title))
			ids = append(ids, made[title], made["A"], made["B"], made["C"], f.object(made["C"]).Names[0].Name.ID, f.save(managing(made[title])))
		}
		ids = append(ids, f.save(accession("1", ids[0], ids[6])))
		pick := func() record.ID { return rapid.SampledFrom(ids).Draw(r, "record") }
		for range 12 {
			var err error
			switch rapid.IntRange(0, 11).Draw(r, "action") {
			case 0, 1, 2:
				err = f.Delete(f.ctx, pick(), pick())
			case 3, 4, 5:
				if gone, _ := f.Deletions(f.ctx); len(gone) > 0 {
					_, err = f.BringBack(f.ctx, rapid.SampledFrom(gone).Draw(r, "deletion").ID)
				}
			case 6:
				err = f.Move(f.ctx, []record.ID{pick()}, pick(), 0)
			case 7:
				err = f.Merge(f.ctx, pick(), pick())
			case 8:
				_, err = f.Undo(f.ctx, nil)
			case 9:
				_, err = f.Redo(f.ctx, nil)
			case 10:
				var versions []Version
				versions, err = f.History(f.ctx, pick())
				if err == nil {
					_, err = f.RestoreVersion(f.ctx, rapid.SampledFrom(versions).Draw(r, "version"))
				}
			case 11:
				err = f.ClearHistoryOf(f.ctx, pick(), true)
			}
			if _, faulty := errors.AsType[record.Faults](err); !faulty && !errors.Is(err, ErrRule) && !errors.Is(err, ErrNotFound) && !errors.Is(err, ErrNoStep) {
				f.must(err)
			}
		}
		f.sound()
		for _, err := f.Undo(f.ctx, nil); !errors.Is(err, ErrNoStep); _, err = f.Undo(f.ctx, nil) {
			f.must(err)
		}
		f.sound()
	})
}
