package store

import (
	"errors"
	"testing"

	"fonds/record"
)

func member(name string, repository record.ID, level record.StaffLevel) *record.Staff {
	return &record.Staff{
		Meta: record.Meta{Kind: record.KindStaff}, Name: name,
		Memberships: []record.Membership{{Repository: record.Ref[record.Repository]{ID: repository}, Level: level}},
	}
}

func TestEachActionNeedsItsLevel(t *testing.T) {
	saving := func(f fixture, r record.Record) error {
		_, err := f.Save(r)
		return err
	}
	type ids = map[string]record.ID
	for name, c := range map[string]struct {
		level record.StaffLevel
		do    func(fixture, ids) error
	}{
		"Ex5.1 edit": {record.DataEntry, func(f fixture, id ids) error {
			return f.edit(id["R"], func(o *record.Object) { o.Extents[0].Number = "3" })
		}},
		"CollMgmt-5.1 create": {record.DataEntry, func(f fixture, id ids) error { return saving(f, managing(id["R"])) }},
		"move":                {record.DataEntry, func(f fixture, id ids) error { return f.Move(f.ctx, []record.ID{id["B"]}, id["A"], 0) }},
		"Res-12.16 delete":    {record.Archivist, func(f fixture, id ids) error { return f.Delete(f.ctx, id["S"]) }},
		"Res-12.17 delete":    {record.Archivist, func(f fixture, id ids) error { return f.Delete(f.ctx, id["A"]) }},
		"merge":               {record.Archivist, func(f fixture, id ids) error { return f.Merge(f.ctx, id["S"], id["R"]) }},
		"transfer":            {record.Archivist, func(f fixture, id ids) error { return f.Transfer(f.ctx, id["S"], id["R"]) }},
		"import": {record.Archivist, func(f fixture, _ ids) error {
			_, err := f.importing(resource("T"), KeepBoth)
			return err
		}},
		"change many": {record.Archivist, func(f fixture, id ids) error {
			return f.Change(f.ctx, "Many", func(tx *Tx) error {
				_, first := tx.Save(f.object(id["A"]))
				_, second := tx.Save(f.object(id["B"]))
				return errors.Join(first, second)
			})
		}},
		"lists": {record.Manager, func(f fixture, id ids) error { return f.AddListValue(record.ListExtentType, id["home"], "trunks") }},
		"staff": {record.Manager, func(f fixture, id ids) error { return saving(f, member("Cy", id["home"], record.Reference)) }},
		"make an administrator": {record.Administrator, func(f fixture, id ids) error {
			return saving(f, member("Cy", id["home"], record.Administrator))
		}},
		"new repository": {record.Administrator, func(f fixture, _ ids) error { return saving(f, record.NewRepository("Other Place")) }},
	} {
		t.Run(name, func(t *testing.T) {
			f := newFixture(t)
			id := f.imported(resource("R"), component("A"), component("B"))
			id["S"], id["home"] = f.save(resource("S")), f.object(id["R"]).RepositoryID
			f.save(member("Below", id["home"], c.level-1))
			f.save(member("Enough", id["home"], c.level))
			f.must(f.SignIn("Below", ""))
			f.wantError(c.do(f, id), ErrDenied)
			f.must(f.SignIn("Enough", ""))
			f.must(c.do(f, id))
			f.must(f.SignIn("Below", ""))
			_, err := f.Undo(f.ctx, nil)
			f.wantError(err, ErrDenied)
		})
	}
}

func TestOtherRepositoriesAreOutOfSight(t *testing.T) { // CollMgmt-5.2
	f := newFixture(t)
	ids := f.imported(resource("Sloops"), component("A"))
	tracking := f.save(managing(ids["Sloops"]))
	other := f.save(record.NewRepository("Other Place"))
	f.save(member("Bo", other, record.Manager))
	seen := func() int {
		f.must(f.SignIn("Bo", ""))
		defer func() { f.must(f.SignIn("Ann", "")) }()
		n := len(f.list(record.KindResource)) + len(f.list(record.KindManagement)) + len(f.found("sloops"))/len("Sloops")
		for _, id := range []record.ID{ids["A"], tracking} {
			if _, err := f.Get(id); !errors.Is(err, ErrDenied) {
				n++
			}
		}
		return n
	}
	if n := seen(); n != 0 {
		t.Errorf("Bo sees %d things", n)
	}
	f.must(f.edit(ids["Sloops"], func(o *record.Object) { o.RepositoryID = other }))
	if n := seen(); n < 5 {
		t.Errorf("after the move Bo sees only %d things", n)
	}
}

func TestPasswordsAndTheLastAdministrator(t *testing.T) {
	f := newFixture(t)
	ann, err := f.User()
	f.must(err)
	f.wantError(f.Delete(f.ctx, ann.ID), ErrRule)
	f.wantError(f.Delete(f.ctx, ann.Memberships[0].Repository.ID), ErrRule)
	demoted := record.Clone(ann)
	demoted.Memberships[0].Level = record.Manager
	_, err = f.Save(demoted)
	f.wantFault(err, "memberships")

	SetPassword(ann, "tide table")
	f.save(ann)
	again, err := Open(f.path)
	f.must(err)
	defer func() { f.must(again.Close()) }()
	_, err = again.List(f.ctx, record.KindResource)
	f.wantError(err, ErrDenied)
	f.wantError(again.SignIn("ann", "wrong"), ErrDenied)
	f.must(again.SignIn("ann", "tide table"))
}
