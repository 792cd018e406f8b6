package store

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"fonds/record"
	"fonds/record/markup"
)

func (f fixture) redo() {
	f.t.Helper()
	_, err := f.Redo(f.ctx, nil)
	f.must(err)
}

func (f fixture) wantSteps(undo, redo string) {
	f.t.Helper()
	steps, err := f.Steps()
	f.must(err)
	if steps.Undo != undo || steps.Redo != redo {
		f.t.Fatalf("the steps are %+v, want %q and %q", steps, undo, redo)
	}
}

func (f fixture) wantDeletions(want ...string) {
	f.t.Helper()
	if got := f.deletions(); !slices.Equal(got, want) {
		f.t.Fatalf("the deleted records are %q, want %q", got, want)
	}
}

func (f fixture) importedTogether(objects ...*record.Object) {
	f.t.Helper()
	batch := f.NewBatch(false)
	for _, o := range objects {
		f.must(batch.Change(f.ctx, o.Label()+".xml", func(tx *Tx) error {
			_, err := tx.Import(o, KeepBoth)
			return err
		}))
	}
}

func withDigitalObject(o, digital *record.Object) *record.Object {
	o.Instances = append(o.Instances, record.Instance{Type: record.InstanceDigital, DigitalObject: record.RefTo(digital)})
	return o
}

func TestAnUndoneImportComesBackWhole(t *testing.T) {
	f := newFixture(t)
	scan, page := named(digitalObject("Scan"), "Photographer"), record.NewObject(record.KindDigitalComponent)
	page.Title = "Page"
	scan.Children = []*record.Object{page}
	letter := withDigitalObject(boxed(named(component("Letter"), "Shared"), "1", "3100"), scan)
	letter.Subjects = []record.SubjectLink{{Subject: record.RefTo(record.NewSubject("local", record.Term{Text: "Boats", Type: record.TermTopical}))}}
	first, second := named(resource("First"), "Shared"), resource("Second")
	second.Children = []*record.Object{component("Series", letter)}
	f.importedTogether(first, second)

	f.undo()
	f.wantDeletions("/First+0", "/Second+2")
	f.save(resource("Later"))
	f.wantDeletions("/First+0", "/Second+2")

	f.bringBack(second.ID, 0)
	f.wantShape(second.ID, "Second(Series(Letter))")
	back := f.object(letter.ID)
	f.wantShape(back.Instances[1].DigitalObject.ID, "Scan(Page)")
	wantEqual(t, back.Instances[0].Container.To.Barcode, "3100")
	wantEqual(t, back.Subjects[0].String(), "Boats")
	wantEqual(t, f.labels(record.KindName), "Photographer Shared")
	f.wantDeletions("/First+0")

	f.bringBack(first.ID, 0)
	wantEqual(t, f.object(first.ID).Names[0].Name.ID, back.Names[0].Name.ID)
	f.undo()
	f.undo()
	wantEqual(t, f.labels(record.KindName)+f.labels(record.KindSubject)+f.labels(record.KindDigitalObject), "")
	f.wantDeletions("/Second+2", "/First+0")
}

func TestAHeadingMadeAgainSinceAnUndoIsNotDoubled(t *testing.T) {
	f := newFixture(t)
	id := f.save(named(resource("R"), "Harlow"))
	f.undo()
	f.save(named(resource("S"), "Harlow"))
	f.bringBack(id, 0)
	wantEqual(t, f.labels(record.KindName), "Harlow")
	wantEqual(t, f.object(id).Names[0].String(), "Harlow")
}

func TestAnUndoneEditIsRestoredFromHistoryByWhoeverMadeIt(t *testing.T) {
	f := newFixture(t)
	id := f.save(resource("R"))
	f.save(member("Dee", f.object(id).RepositoryID, record.DataEntry))
	f.must(f.SignIn("Dee", ""))
	f.must(f.edit(id, func(o *record.Object) {
		o.Notes = []record.Note{record.TextNote(record.NoteScope, "A day's work.")}
		withDigitalObject(boxed(named(o, "Harlow"), "1", "3100"), digitalObject("Scan"))
	}))
	f.undo()
	f.wantEvents(id, Edited, Edited, Created)
	f.retitle(id, "Later")

	versions := f.history(id)
	if undo := versions[1]; !undo.ByUndo || undo.Change != "Undo Edit “R”" || versions[2].ByUndo {
		t.Fatalf("the history is %+v", versions)
	}
	lost, err := f.RestoreVersion(f.ctx, versions[2])
	f.must(err)
	o := f.object(id)
	if lost != 0 || o.Notes[0].Plain() != "A day's work." || len(o.Names) != 1 || len(o.Instances) != 2 {
		t.Errorf("lost %d links; restored %+v", lost, o)
	}
	f.wantDeletions()
}

func TestUndoPassesOverWhatWasUndoneAndRedoLeavesNoTrace(t *testing.T) {
	f := newFixture(t)
	id := f.save(resource("R"))
	f.retitle(id, "Kept")
	f.retitle(id, "Slip")
	f.undo()
	f.redo()
	f.wantEvents(id, Edited, Edited, Created)
	f.undo()
	f.retitle(id, "Later")
	f.wantSteps("Edit “Later”", "")
	f.undo()
	f.wantSteps("Edit “Kept”", "Edit “Later”")
	f.undo()
	f.wantSteps("Add “R”", "Edit “Kept”")
	f.redo()
	f.redo()
	f.wantSteps("Edit “Later”", "")
	f.wantShape(id, "Later")
}

func TestAnUndoneDeletionIsNotListedAsDeleted(t *testing.T) {
	f := newFixture(t)
	id := f.save(resource("R"))
	f.must(f.Delete(f.ctx, id))
	f.undo()
	f.save(resource("Later"))
	f.wantDeletions()
	f.wantEvents(id, BroughtBack, Deleted, Created)
}

func TestAnUndoneImportCanBeErasedForGood(t *testing.T) {
	f := newFixture(t)
	o := resource("qqtitlesecret")
	f.imported(o, component("zzcomponentsecret"))
	f.undo()
	f.must(f.ClearHistoryOf(f.ctx, o.ID, true))
	f.wantDeletions()
	if got := f.traces(oldSecrets...); len(got) > 0 {
		t.Errorf("the file still has %q", got)
	}
}

func TestAnUndoneCheckInIsMadeAgainAfterPartOfItIsBroughtBack(t *testing.T) {
	tr := newTrip(t)
	tr.field.save(under(tr.ids["B"], boxed(named(component("New"), "Fresh"), "9", "")))
	tr.field.save(under(tr.ids["C"], component("Other")))
	tr.merge()
	tr.main.undo()
	tr.main.wantDeletions("R/New+0", "R/Other+0")
	gone, err := tr.main.Deletions(tr.main.ctx)
	tr.main.must(err)
	tr.main.bringBack(gone[0].ID, 0)
	tr.merge()
	tr.main.wantShape(tr.ids["R"], "R(A(A1 A2) B(B1 New) C(Other))")
	tr.main.wantDeletions()
	tr.main.undo()
	tr.main.wantShape(tr.ids["R"], "R(A(A1 A2) B(B1 New) C)")
}

// Format 1 kept the rows from after an undone change beside those from before it.
func TestChangesUndoneInFormat1AreRedoneOrRecovered(t *testing.T) {
	open := func() fixture {
		r := release{fixture{t: t, ctx: t.Context()}, t, 1, "Letters"}
		path := r.file(archiveFile)
		runSQL(t, path, `
			INSERT INTO changes VALUES (900, 900, 'Import “a.xml”', 0, 'Ann', 3, 1, 900, 900, 1), (901, 901, 'Delete “Wages”', 0, 'Ann', 3, 1, 901, 900, 1);
			UPDATE counters SET last = 900 WHERE scope = 0;
			INSERT INTO past SELECT 900, 1, 900, kind, repository_id, root_id, parent_id, position + 1, marks, 'Rates', dates, housing, 'ref900',
				'uuid', 900, 0, '', 0, '', replace(json_set(body, '$.persistentID', 'ref900'), 'Wages', 'Rates'), prose FROM records WHERE label = 'Wages';
			INSERT INTO past SELECT 901, 0, * FROM records WHERE label = 'Wages'`)
		return r.signedIn(path)
	}
	shape := func(f fixture, middle string) {
		t.Helper()
		release{f, t, 1, "Letters"}.wantBoatyard(f, "Letters and telegrams(Letters from Edith) "+middle+" Private")
	}

	f := open()
	effect, err := f.RedoEffect(f.ctx, 0)
	f.must(err)
	wantEqual(t, effect.Import, true)
	f.redo()
	f.redo()
	shape(f, "Rates")

	f = open()
	f.save(resource("Later"))
	f.bringBack(900, 0)
	shape(f, "Wages Rates")
}

func TestUndoAndRedoAgreeWithAModelAndLoseNoTitle(t *testing.T) {
	rapid.Check(t, func(r *rapid.T) {
		f := newFixture(t)
		f.t = r
		f.db.SetMaxOpenConns(1)
		_, err := f.db.Exec(`PRAGMA synchronous = OFF`) // only for speed
		f.must(err)
		top := f.save(resource("R"))
		outline, err := f.Outline(f.ctx, top)
		f.must(err)
		shapes, at := []string{f.shape(top)}, 0
		titles := map[record.ID][]string{}
		var ids []record.ID
		for n := range 14 {
			title := fmt.Sprint("T", n)
			switch action := rapid.IntRange(0, 6).Draw(r, "action"); {
			case action <= 1 && at > 0:
				f.undo()
				at--
			case action == 2 && at+1 < len(shapes):
				f.redo()
				at++
			default:
				if action <= 3 || len(ids) == 0 {
					ids = append(ids, f.save(under(top, boxed(named(component(title), title), "1", ""))))
					titles[ids[len(ids)-1]] = []string{title}
				} else {
					id := rapid.SampledFrom(ids).Draw(r, "record")
					switch _, err := f.Get(id); {
					case errors.Is(err, ErrNotFound):
						f.bringBack(id, 0)
					case action == 4:
						f.must(f.Delete(f.ctx, id))
					default:
						f.must(f.edit(id, func(o *record.Object) { o.Title = markup.Text(title) }))
						titles[id] = append(titles[id], title)
					}
				}
				at++
				shapes = append(shapes[:at], f.shape(top))
			}
			f.wantShape(top, shapes[at])
			catchUp, err := f.CatchUp(f.ctx, outline)
			f.must(err)
			outline = catchUp()
			var labels []string
			for _, child := range outline.Children {
				labels = append(labels, child.Label)
			}
			f.wantShape(top, strings.TrimSuffix("R("+strings.Join(labels, " ")+")", "()"))
		}
		for id, want := range titles {
			if _, err := f.Get(id); err != nil {
				f.bringBack(id, 0)
			}
			for _, title := range want {
				if !slices.ContainsFunc(f.history(id), func(v Version) bool { return v.Record != nil && v.Record.Label() == title }) {
					r.Fatalf("%s is not in the history", title)
				}
			}
		}
	})
}
