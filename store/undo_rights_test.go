package store

import (
	"strings"
	"testing"

	"fonds/record"
)

// twoRepositories has a resource that links to one name in each. Hal and Mo are
// managers of one each, and Bo of both.
type twoRepositories struct {
	fixture
	home, maps, atHome, inMaps, name record.ID
}

func newTwoRepositories(t *testing.T) twoRepositories {
	f := twoRepositories{fixture: newFixture(t)}
	f.atHome = f.imported(named(resource("R"), "Harlow"), component("A"))["R"]
	f.home, f.maps = f.object(f.atHome).RepositoryID, f.save(record.NewRepository("Map Room"))
	other := named(resource("M"), "Harlow")
	other.RepositoryID = f.maps
	f.inMaps, f.name = f.save(other), f.object(f.atHome).Names[0].Name.ID
	f.save(member("Hal", f.home, record.Manager))
	f.save(member("Mo", f.maps, record.Manager))
	both := member("Bo", f.home, record.Manager)
	both.Memberships = append(both.Memberships, member("", f.maps, record.Manager).Memberships...)
	f.save(both)
	return f
}

func TestUndoAndRedoNeedRightsInEveryRepositoryTouched(t *testing.T) {
	for name, change := range map[string]func(twoRepositories) error{
		"transfer":           func(f twoRepositories) error { return f.Transfer(f.ctx, f.inMaps, f.atHome) },
		"delete in both":     func(f twoRepositories) error { return f.Delete(f.ctx, f.inMaps, f.atHome) },
		"delete a used name": func(f twoRepositories) error { return f.Delete(f.ctx, f.name) },
		"change repository": func(f twoRepositories) error {
			return f.edit(f.atHome, func(o *record.Object) { o.RepositoryID = f.maps })
		},
		"staff of both": func(f twoRepositories) error {
			cy := member("Cy", f.home, record.Reference)
			cy.Memberships = append(cy.Memberships, member("", f.maps, record.Reference).Memberships...)
			_, err := f.Save(cy)
			return err
		},
	} {
		t.Run(name, func(t *testing.T) {
			f := newTwoRepositories(t)
			f.must(change(f))
			for _, redo := range []bool{false, true} {
				for user, lacking := range map[string]string{"Hal": "Map Room", "Mo": "Harbour Town Archives"} {
					f.must(f.SignIn(user, ""))
					_, err := f.takeStep(f.ctx, redo, nil)
					f.wantError(err, ErrDenied)
					if !strings.Contains(err.Error(), lacking) {
						t.Errorf("%s is told: %v", user, err)
					}
				}
				f.must(f.SignIn("Bo", ""))
				_, err := f.takeStep(f.ctx, redo, nil)
				f.must(err)
			}
		})
	}
}

func TestAChangeFromFormat1NeedsRightsWhereNoneWereNoted(t *testing.T) {
	f := newTwoRepositories(t)
	f.must(f.Transfer(f.ctx, f.inMaps, f.atHome))
	_, err := f.db.Exec(`DELETE FROM change_rights WHERE repository_id = ?`, f.maps)
	f.must(err)
	f.must(f.SignIn("Hal", ""))
	_, err = f.Undo(f.ctx, nil)
	f.wantError(err, ErrDenied)
}

func TestTheEffectOfAStepIsKnownBeforehand(t *testing.T) {
	inside, outside := StepEffect{}, StepEffect{Outside: true}
	for name, c := range map[string]struct {
		change func(trip)
		want   StepEffect
	}{
		"edit with a new heading, box and list value": {func(tr trip) {
			tr.main.must(tr.main.edit(tr.ids["C"], func(o *record.Object) {
				boxed(named(o, "Fresh"), "9", "").Extents = []record.Extent{{Portion: record.Part, Number: "1", Type: "trunks"}}
			}))
		}, inside},
		"delete a component": {func(tr trip) { tr.main.must(tr.main.Delete(tr.main.ctx, tr.ids["A"])) }, inside},
		"edit another":       {func(tr trip) { tr.main.retitle(tr.ids["T"], "Other") }, outside},
		"move to another":    {func(tr trip) { tr.main.move(tr.ids["C"], tr.ids["T"], 0) }, outside},
		"add a name":         {func(tr trip) { tr.main.save(record.NewName(record.NamePerson, "Fresh")) }, outside},
		"delete a name": {func(tr trip) {
			tr.main.must(tr.main.Delete(tr.main.ctx, tr.main.object(tr.ids["A1"]).Names[0].Name.ID))
		}, outside},
		"edit a list": {func(tr trip) {
			tr.main.must(tr.main.RenameListValue(tr.main.ctx, record.ListContainerType, tr.main.object(tr.ids["R"]).RepositoryID, "box", "crate"))
		}, outside},
		"import another": {func(tr trip) { tr.main.imported(resource("New")) }, StepEffect{Import: true, Outside: true}},
		"import into it": {func(tr trip) {
			tr.main.must(tr.main.NewBatch(false).Change(tr.main.ctx, "list.csv", func(tx *Tx) error {
				return tx.ImportComponents(tr.ids["C"], []*record.Object{component("New")})
			}))
		}, StepEffect{Import: true}},
		"check in": {func(tr trip) {
			tr.field.retitle(tr.ids["C"], "From the field")
			tr.merge()
		}, StepEffect{CheckIn: true}},
	} {
		t.Run(name, func(t *testing.T) {
			tr := newTrip(t)
			f := tr.main
			c.change(tr)
			undo, err := f.UndoEffect(f.ctx, tr.ids["R"])
			f.must(err)
			wantEqual(t, undo, c.want)
			f.undo()
			redo, err := f.RedoEffect(f.ctx, tr.ids["R"])
			f.must(err)
			wantEqual(t, redo, c.want)
		})
	}
}

func TestAStepThatWouldRemoveTheRecordSaysSo(t *testing.T) {
	f := newFixture(t)
	id := f.save(resource("R"))
	effect, err := f.UndoEffect(f.ctx, id)
	f.must(err)
	wantEqual(t, effect, StepEffect{Removes: true})
	f.must(f.Delete(f.ctx, id))
	f.undo()
	effect, err = f.RedoEffect(f.ctx, id)
	f.must(err)
	wantEqual(t, effect, StepEffect{Removes: true})
}
