package store

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"fonds/record"
	"fonds/record/markup"
)

// trip is an archive, and a field copy of it in which Bea works.
type trip struct {
	main, field fixture
	// ids are by title, and the same on both sides for all that was checked out.
	ids map[string]record.ID
}

// newTrip checks out R(A(A1 A2) B(B1) C) and its accession, and leaves the resource T behind.
func newTrip(t *testing.T) trip {
	main := newFixture(t)
	a1 := boxed(named(component("A1"), "Harlow"), "1", "")
	a1.Notes = []record.Note{record.TextNote(record.NoteScope, "Letters home.")}
	ids := main.imported(named(resource("R"), "Quill"), component("A", a1, component("A2")), component("B", component("B1")), component("C"))
	ids["T"] = main.imported(named(named(resource("T"), "Quill"), "Stayer"))["T"]
	ids["gift"] = main.save(accession("2020.1", ids["R"], ids["T"]))
	return trip{main, main.checkOut(t, ids["R"], ids["gift"]), ids}
}

func (f fixture) checkOut(t testing.TB, ids ...record.ID) fixture {
	path := filepath.Join(t.TempDir(), "trip.fonds")
	f.must(f.CheckOut(f.ctx, path, ids))
	field := f.openCopy(t, path)
	user, err := field.User()
	f.must(err)
	user.Name = "Bea"
	field.save(user)
	return field
}

func (f fixture) openCopy(t testing.TB, path string) fixture {
	a, err := Open(path)
	f.must(err)
	opened := fixture{a, t, f.ctx}
	t.Cleanup(func() {
		opened.sound()
		opened.must(a.Close())
	})
	return opened
}

// duplicate opens a copy of the file as it is now.
func (f fixture) duplicate(t *testing.T) fixture {
	path := filepath.Join(t.TempDir(), "duplicate.fonds")
	_, err := f.db.Exec(`VACUUM INTO ?`, path)
	f.must(err)
	return f.openCopy(t, path)
}

func (f fixture) checkIn(field fixture, options CheckInOptions) *CheckIn {
	f.t.Helper()
	report, err := f.CheckIn(f.ctx, field.Path(), options)
	f.must(err)
	return report
}

// merge checks in, and wants no conflict.
func (tr trip) merge() *CheckIn {
	tr.main.t.Helper()
	report := tr.main.checkIn(tr.field, CheckInOptions{})
	if !report.Done {
		tr.main.t.Fatalf("the copy was not checked in: %+v", report)
	}
	return report
}

func (f fixture) setTitle(id record.ID, title string) {
	f.t.Helper()
	f.must(f.edit(id, func(o *record.Object) { o.Title = markup.Text(title) }))
}

func (f fixture) move(id, parent, before record.ID) {
	f.t.Helper()
	f.must(f.Move(f.ctx, []record.ID{id}, parent, before))
}

func (f fixture) labels(kind record.Kind) string {
	var labels []string
	for _, r := range f.list(kind) {
		labels = append(labels, r.Label())
	}
	slices.Sort(labels)
	return strings.Join(labels, " ")
}

func wantEqual[T comparable](t *testing.T, got, want T) {
	t.Helper()
	if got != want {
		t.Fatalf("got %v, want %v", got, want)
	}
}

func TestAFieldCopyHoldsWhatItsRecordsNeed(t *testing.T) {
	main := newFixture(t)
	shelf := main.save(&record.Location{Meta: record.Meta{Kind: record.KindLocation}, Building: "Annex", Barcode: "L1"})
	main.save(&record.Location{Meta: record.Meta{Kind: record.KindLocation}, Building: "Cellar", Barcode: "L2"})
	scanned := boxed(component("A"), "1", "")
	scanned.Instances = append(scanned.Instances, record.Instance{Type: record.InstanceDigital, DigitalObject: record.RefTo(digitalObject("Scan"))})
	ids := main.imported(named(resource("R"), "Quill"), scanned)
	main.imported(named(resource("Secret"), "Stayer"))
	main.must(main.Shelve(shelf, main.object(ids["A"]).Instances[0].Container.ID))
	main.must(main.AddListValue(record.ListContainerType, main.object(ids["R"]).RepositoryID, "tea chest"))
	main.save(managing(ids["R"]))
	user, _ := main.User()
	SetPassword(user, "open sesame")
	main.save(user)

	field := main.checkOut(t, ids["R"]) // which it could not change without a sign-in
	field.wantShape(ids["R"], "R(A)")
	wantEqual(t, field.labels(record.KindResource)+field.labels(record.KindName)+field.labels(record.KindDigitalObject), "RQuillScan")
	wantEqual(t, len(field.list(record.KindLocation))+len(field.list(record.KindManagement)), 2)
	wantEqual(t, field.object(ids["A"]).Instances[0].Container.To.Location.To.Building, "Annex")
	wantEqual(t, field.object(ids["A"]).Stamps, main.object(ids["A"]).Stamps)
	list, err := field.Lookup(record.ListContainerType, 0)
	field.must(err)
	wantEqual(t, list.Index("tea chest") >= 0, true)
	origin, err := field.Origin()
	field.must(err)
	wantEqual(t, origin.Archive+" "+origin.TakenBy, "test Ann")
	wantEqual(t, main.checkIn(field, CheckInOptions{}).NothingNew, true)
}

func TestFieldCopyRefusals(t *testing.T) {
	tr := newTrip(t)
	main, r := tr.main, []record.ID{tr.ids["R"]}
	folder := t.TempDir()
	text := filepath.Join(folder, "notes.txt")
	main.must(os.WriteFile(text, []byte("keep me"), 0o600))
	main.wantError(main.CheckOut(main.ctx, text, r), fs.ErrExist)
	main.wantError(main.CheckOut(main.ctx, filepath.Join(folder, "a.fonds"), []record.ID{tr.ids["A"]}), ErrRule)
	main.wantError(tr.field.CheckOut(main.ctx, filepath.Join(folder, "b.fonds"), r), ErrRule)
	content, _ := os.ReadFile(text)
	left, _ := os.ReadDir(folder)
	wantEqual(t, string(content), "keep me")
	wantEqual(t, len(left), 1)

	for path, cause := range map[string]error{text: ErrNotArchive, main.Path(): ErrNotFieldCopy, newTrip(t).field.Path(): ErrNotFieldCopy} {
		_, err := main.CheckIn(main.ctx, path, CheckInOptions{})
		main.wantError(err, cause)
	}

	tr.field.setTitle(tr.ids["A"], "Changed")
	main.save(&record.Staff{Meta: record.Meta{Kind: record.KindStaff}, Name: "Cal", Memberships: []record.Membership{
		{Repository: record.Ref[record.Repository]{ID: main.object(r[0]).RepositoryID}, Level: record.DataEntry}}})
	main.must(main.SignIn("Cal", ""))
	_, err := main.CheckIn(main.ctx, tr.field.Path(), CheckInOptions{})
	main.wantError(err, ErrDenied)
}

func TestEditsToOneRecordAreMergedAndStamped(t *testing.T) {
	tr := newTrip(t)
	a1 := tr.ids["A1"]
	tr.main.must(tr.main.edit(a1, func(o *record.Object) {
		o.Notes[0].Unpublished = true
		o.Notes = append(o.Notes, record.TextNote(record.NoteScope, "From the office."))
		o.Instances[0].Container.To.Barcode = "3100"
	}))
	tr.field.must(tr.field.edit(a1, func(o *record.Object) {
		o.Notes[0].Parts[0].Content = "Letters home, from sea."
		o.Dates = []record.Date{{Label: record.DateCreation, Type: record.DateSingle, Begin: "1912"}}
		o.Instances[0].Child = record.Subcontainer{Type: "sleeve", Indicator: "4"}
	}))
	added := tr.field.save(under(tr.ids["B"], component("B2")))
	wantEqual(t, tr.merge().Summary(), "1 record added, 1 record edited")

	o := tr.main.object(a1)
	wantEqual(t, o.Notes[0].Plain()+o.Notes[1].Plain()+o.DateSummary(), "Letters home, from sea.From the office.1912")
	wantEqual(t, o.Notes[0].Unpublished, true)
	wantEqual(t, o.Instances[0].String()+" "+o.Instances[0].Container.To.Barcode, "Box 1, Sleeve 4 3100")
	wantEqual(t, o.CreatedBy+o.ModifiedBy+o.Dates[0].Stamps.CreatedBy+o.Notes[1].Stamps.CreatedBy, "AnnBeaBeaAnn")
	wantEqual(t, tr.main.tree(tr.ids["R"]).Children[1].Children[1].Stamps, tr.field.object(added).Stamps)
	list, _ := tr.main.Lookup(record.ListContainerType, 0)
	wantEqual(t, list.Index("sleeve") >= 0, true)
}

func TestMovesAndAdditionsKeepTheirPlaces(t *testing.T) {
	tr := newTrip(t)
	id := tr.ids
	tr.main.move(id["C"], id["R"], id["A"])
	tr.main.save(under(id["A"], component("M")))
	tr.main.must(tr.main.Delete(tr.main.ctx, id["B1"]))
	tr.field.move(id["A2"], id["A"], id["A1"])
	tr.field.move(tr.field.save(under(id["R"], component("F"))), id["R"], id["B"])
	tr.field.save(under(id["A"], component("G")))
	tr.merge()
	tr.main.wantShape(id["R"], "R(C A(A2 A1 M G) F B)")
}

func TestConflictsAreSettledEitherWay(t *testing.T) {
	type ids = map[string]record.ID
	remove := func(title string) func(fixture, ids) {
		return func(f fixture, id ids) { f.must(f.Delete(f.ctx, id[title])) }
	}
	retitle := func(title, to string) func(fixture, ids) {
		return func(f fixture, id ids) { f.setTitle(id[title], to) }
	}
	move := func(title, parent, before string) func(fixture, ids) {
		return func(f fixture, id ids) { f.move(id[title], id[parent], id[before]) }
	}
	for name, c := range map[string]struct {
		main, field                    func(fixture, ids)
		problem, archiveWins, copyWins string
	}{
		"same field": {retitle("C", "M"), retitle("C", "F"), "Title was changed on both sides.",
			"R(A(A1 A2) B(B1) M)", "R(A(A1 A2) B(B1) F)"},
		"edit against delete": {remove("A"), retitle("A1", "F"), "It was deleted in the archive, and edited in the field copy.",
			"R(B(B1) C)", "R(A(F A2) B(B1) C)"},
		"delete against edit": {retitle("A1", "M"), remove("A1"), "It was deleted in the field copy, and edited in the archive.",
			"R(A(M A2) B(B1) C)", "R(A(A2) B(B1) C)"},
		"child of a deleted parent": {remove("B"), func(f fixture, id ids) { f.save(under(id["B1"], component("F"))) },
			"It was deleted in the archive, and added to in the field copy.", "R(A(A1 A2) C)", "R(A(A1 A2) B(B1(F)) C)"},
		"move into a deleted parent": {move("C", "B", ""), remove("B"), "It was deleted in the field copy, and added to in the archive.",
			"R(A(A1 A2) B(B1 C))", "R(A(A1 A2) C)"},
		"different parents": {move("C", "A", ""), move("C", "B", ""), "It was moved to a different place on each side.",
			"R(A(A1 A2 C) B(B1))", "R(A(A1 A2) B(B1 C))"},
		"different places": {move("C", "A", "A1"), move("C", "A", "A2"), "It was moved to a different place on each side.",
			"R(A(C A1 A2) B(B1))", "R(A(A1 C A2) B(B1))"},
		"cycle": {move("A", "B1", ""), move("B", "A1", ""), "The moves on the two sides would put it inside itself.",
			"R(B(B1(A(A1 A2))) C)", "R(A(A1(B(B1)) A2) C)"},
	} {
		t.Run(name, func(t *testing.T) {
			tr := newTrip(t)
			c.main(tr.main, tr.ids)
			c.field(tr.field, tr.ids)
			before := tr.main.shape(tr.ids["R"])
			report := tr.main.checkIn(tr.field, CheckInOptions{})
			if report.Done || len(report.Conflicts) != 1 || report.Conflicts[0].Problem != c.problem {
				t.Fatalf("got %+v", report)
			}
			tr.main.wantShape(tr.ids["R"], before)
			for side, want := range map[Side]string{ArchiveSide: c.archiveWins, FieldSide: c.copyWins} {
				tr.main.checkIn(tr.field, CheckInOptions{Winners: map[string]Side{report.Conflicts[0].Key: side}})
				tr.main.wantShape(tr.ids["R"], want)
				tr.main.sound()

				// Later work in the copy does not bring the conflict back.
				tr.field.must(tr.field.edit(tr.ids["R"], func(o *record.Object) { o.ProcessingNote += "More." }))
				wantEqual(t, tr.merge().Summary(), "1 record edited")
				tr.main.wantShape(tr.ids["R"], want)
				tr.main.undo()
				tr.main.undo()
				tr.main.wantShape(tr.ids["R"], before)
			}
		})
	}
}

func TestAChoiceHoldsOnlyForWhatWasShown(t *testing.T) {
	tr := newTrip(t)
	tr.main.setTitle(tr.ids["C"], "M")
	tr.field.setTitle(tr.ids["C"], "F")
	shown := tr.main.checkIn(tr.field, CheckInOptions{}).Conflicts[0]
	wantEqual(t, shown.Within+shown.Archive+shown.Field, "RMF")
	tr.main.setTitle(tr.ids["C"], "Later")
	wantEqual(t, tr.main.checkIn(tr.field, CheckInOptions{Winners: map[string]Side{shown.Key: FieldSide}}).Unsettled(), 1)
}

func TestAnIdentifierUsedTwiceGoesToTheWinner(t *testing.T) {
	tr := newTrip(t)
	rival := resource("T")
	rival.Title = "Found in the field"
	tr.field.save(rival)
	wantEqual(t, tr.main.checkIn(tr.field, CheckInOptions{}).Conflicts[0].Problem, "The identifier MS T is now used twice.")
	for side, want := range map[Side]string{ArchiveSide: "T Found in the field", FieldSide: "Found in the field T"} {
		tr.main.checkIn(tr.field, CheckInOptions{Prefer: side})
		keeper, _ := tr.main.Find(record.KindResource, "MS T")
		other, _ := tr.main.Find(record.KindResource, "MS T (2)")
		wantEqual(t, keeper[0].Label()+" "+other[0].Label(), want)
		tr.main.undo()
	}
}

func TestHeadingsAndBoxesMadeOnBothSidesBecomeOne(t *testing.T) {
	tr := newTrip(t)
	tr.main.must(tr.main.edit(tr.ids["B"], func(o *record.Object) { boxed(named(o, "Newcomer"), "2", "") }))
	tr.field.must(tr.field.edit(tr.ids["C"], func(o *record.Object) { boxed(named(named(o, "Newcomer"), "Stayer"), "2", "3200") }))
	tr.merge()
	wantEqual(t, tr.main.labels(record.KindName), "Harlow Newcomer Quill Stayer")
	wantEqual(t, tr.main.object(tr.ids["B"]).Instances[0].Container.To.Barcode, "3200")

	name := tr.field.object(tr.ids["C"]).Names[0].Name.To
	name.Primary = "Old-timer"
	tr.field.save(name)
	tr.merge()
	wantEqual(t, tr.main.labels(record.KindName), "Harlow Old-timer Quill Stayer")
	wantEqual(t, tr.main.object(tr.ids["B"]).Names[0].Name.To.Label(), "Old-timer")
}

func TestPersistentIDsStayUniqueAndReferencesFollow(t *testing.T) {
	tr := newTrip(t)
	ours := tr.main.object(tr.main.save(under(tr.ids["C"], component("M"))))
	theirs := tr.field.object(tr.field.save(under(tr.ids["C"], component("F"))))
	wantEqual(t, ours.PersistentID, theirs.PersistentID)
	tr.field.must(tr.field.edit(tr.ids["R"], func(o *record.Object) { indexed(o, theirs.PersistentID) }))
	tr.merge()
	tr.field.must(tr.field.edit(tr.ids["R"], func(o *record.Object) {
		o.Notes[0].Entries = append(o.Notes[0].Entries, record.IndexEntry{Value: "Again", Type: "name", Target: theirs.PersistentID})
	}))
	tr.merge()
	root := tr.main.tree(tr.ids["R"])
	m, f := root.Children[2].Children[0], root.Children[2].Children[1]
	wantEqual(t, m.PersistentID, ours.PersistentID)
	wantEqual(t, len(root.Notes), 1)
	wantEqual(t, root.Notes[0].Entries[0].Target+root.Notes[0].Entries[1].Target, f.PersistentID+f.PersistentID)
}

func TestLinksToWhatStayedBehindAreKept(t *testing.T) {
	tr := newTrip(t)
	gift := tr.ids["gift"]
	wantEqual(t, len(tr.field.object(gift).Resources), 1)
	tr.field.setTitle(gift, "Gift")
	tr.field.must(tr.field.Delete(tr.field.ctx, tr.field.object(tr.ids["R"]).Names[0].Name.ID, tr.field.object(tr.ids["A1"]).Names[0].Name.ID))
	wantEqual(t, strings.Join(tr.merge().Remarks, ""), "The name “Quill” was deleted in the field copy, but is kept: records in the archive link to it.")
	wantEqual(t, len(tr.main.object(gift).Resources), 2)
	wantEqual(t, tr.main.labels(record.KindName), "Quill Stayer")
	wantEqual(t, len(tr.main.object(tr.ids["R"]).Names), 0)

	tr.main.save(accession("2021.1", tr.ids["R"]))
	tr.field.must(tr.field.Delete(tr.field.ctx, tr.ids["R"]))
	wantEqual(t, tr.main.checkIn(tr.field, CheckInOptions{}).Conflicts[0].Archive, "The accession “2021.1” links to it.")
}

func TestWorkFollowsAComponentIntoAnotherResource(t *testing.T) {
	tr := newTrip(t)
	tr.main.move(tr.ids["A"], tr.ids["T"], 0)
	tr.field.save(under(tr.ids["A"], boxed(component("F"), "1", "")))
	tr.field.setTitle(tr.ids["A1"], "Edited")
	tr.merge()
	tr.main.wantShape(tr.ids["T"], "T(A(Edited A2 F))")
	boxes, _ := tr.main.Containers(tr.ids["T"])
	wantEqual(t, len(boxes), 1)
}

func TestOlderAndDuplicatedCopiesTakeNothingAway(t *testing.T) {
	tr := newTrip(t)
	tr.field.save(under(tr.ids["C"], component("One")))
	older, sibling := tr.field.duplicate(t), tr.field.duplicate(t)
	tr.field.save(under(tr.ids["C"], component("Two")))
	sibling.save(under(tr.ids["C"], component("Other")))
	tr.merge()
	wantEqual(t, tr.main.checkIn(older, CheckInOptions{}).NothingNew, true)
	wantEqual(t, tr.main.checkIn(sibling, CheckInOptions{}).Summary(), "1 record added")
	tr.field.undo()
	wantEqual(t, tr.merge().Summary(), "1 record deleted")
	tr.main.wantShape(tr.ids["R"], "R(A(A1 A2) B(B1) C(One Other))")
}

func TestAnUndoneCheckInCanBeRedoneOrMadeAgain(t *testing.T) {
	tr := newTrip(t)
	tr.field.save(under(tr.ids["C"], component("F")))
	tr.merge()
	tr.main.undo()
	wantEqual(t, tr.main.checkIn(tr.field, CheckInOptions{DryRun: true}).Summary(), "1 record added")
	name, err := tr.main.Redo(tr.main.ctx, nil)
	tr.main.must(err)
	wantEqual(t, name, "Check In “trip”")
	wantEqual(t, tr.main.checkIn(tr.field, CheckInOptions{}).NothingNew, true)
	tr.main.undo()
	tr.main.setTitle(tr.ids["B"], "M")
	tr.merge()
	tr.main.wantShape(tr.ids["R"], "R(A(A1 A2) M(B1) C(F))")
}

func TestListsAndTheRepositoryAreMerged(t *testing.T) {
	tr := newTrip(t)
	home := tr.main.object(tr.ids["R"]).RepositoryID
	tr.main.must(tr.main.AddListValue(record.ListContainerType, home, "crate"))
	tr.field.must(tr.field.AddListValue(record.ListContainerType, home, "tea chest"))
	repository, err := tr.field.Repository(0)
	repository.Phone = "555 0100"
	_, saveErr := tr.field.Save(repository)
	tr.field.must(errors.Join(err, saveErr))
	tr.merge()
	list, _ := tr.main.Lookup(record.ListContainerType, 0)
	wantEqual(t, strings.Join(list.Entries[len(list.Entries)-2:], ", "), "crate, tea chest")
	repository, _ = tr.main.Repository(0)
	wantEqual(t, repository.Phone, "555 0100")
}

func BenchmarkCheckInOf20000Components(b *testing.B) {
	main := newFixture(b)
	var series []*record.Object
	for range 200 {
		s := component("Series")
		for range 99 {
			s.Children = append(s.Children, boxed(component("File"), "1", ""))
		}
		series = append(series, s)
	}
	ids := main.imported(resource("R"), series...)
	field := main.checkOut(b, ids["R"])
	field.setTitle(ids["File"], "Edited")
	for b.Loop() {
		main.checkIn(field, CheckInOptions{DryRun: true})
	}
}

func TestARecordThatIsKeptAfterAllIsTheSameRecord(t *testing.T) {
	tr := newTrip(t)
	tr.main.must(tr.main.Delete(tr.main.ctx, tr.ids["C"]))
	tr.field.setTitle(tr.ids["C"], "Kept")
	tr.main.checkIn(tr.field, CheckInOptions{Prefer: FieldSide})
	wantEqual(t, tr.main.object(tr.ids["C"]).Label(), "Kept")

	tr.main.must(tr.main.ClearHistory(tr.main.ctx))
	wantEqual(t, tr.main.checkIn(tr.field, CheckInOptions{}).NothingNew, true)
}

func TestAResourceThatIsKeptKeepsItsLinks(t *testing.T) {
	main := newFixture(t)
	r := main.save(resource("R"))
	gift := main.save(accession("2020.1", r))
	main.save(managing(r))
	field := main.checkOut(t, r, gift)
	main.setTitle(r, "Edited")
	field.must(field.Delete(field.ctx, r))

	wantEqual(t, len(main.checkIn(field, CheckInOptions{Prefer: ArchiveSide}).Conflicts), 1)
	wantEqual(t, len(main.object(gift).Resources)+len(main.list(record.KindManagement)), 2)
	main.undo()
	main.checkIn(field, CheckInOptions{Prefer: FieldSide})
	wantEqual(t, len(main.object(gift).Resources)+len(main.list(record.KindManagement))+len(main.list(record.KindResource)), 0)
}

func TestNewWorkInTheFieldComesWithAllThatItLinksTo(t *testing.T) {
	tr := newTrip(t)
	scan := digitalObject("Scan")
	scan.Children = []*record.Object{{Title: "Page"}}
	file := boxed(component("File"), "1", "")
	file.Instances = append(file.Instances, record.Instance{Type: record.InstanceDigital, DigitalObject: record.RefTo(scan)})
	ids := tr.field.imported(resource("New"), file)
	shelf := tr.field.save(&record.Location{Meta: record.Meta{Kind: record.KindLocation}, Building: "Barn", Barcode: "L9"})
	tr.field.must(tr.field.Shelve(shelf, tr.field.object(ids["File"]).Instances[0].Container.ID))
	tr.field.save(managing(tr.field.save(accession("2021.1", ids["New"]))))
	tr.main.save(&record.Location{Meta: record.Meta{Kind: record.KindLocation}, Building: "Barn", Barcode: "L9"})

	wantEqual(t, tr.merge().Summary(), "7 records added")
	management, err := Get[*record.Management](tr.main, tr.main.list(record.KindManagement)[0].Control().ID)
	tr.main.must(err)
	instances := tr.main.tree(management.Units[0].To.Resources[0].ID).Children[0].Instances
	wantEqual(t, instances[0].Container.To.Location.ID, tr.main.list(record.KindLocation)[0].Control().ID)
	tr.main.wantShape(instances[1].DigitalObject.ID, "Scan(Page)")
}

func TestACheckInLeavesOtherReferencesAsTheyWereTyped(t *testing.T) {
	const text = `See <ref target="ref1" show="replace">the first series</ref>.`
	main := newFixture(t)
	r := resource("R")
	r.Notes = []record.Note{record.TextNote(record.NoteScope, text)}
	id := main.imported(r, withID(component("A"), "ref1"))["R"]
	field := main.checkOut(t, id)
	field.setTitle(id, "Edited")
	main.checkIn(field, CheckInOptions{})
	wantEqual(t, main.object(id).Title+main.object(id).Notes[0].Parts[0].Content, "Edited"+text)
}

func TestAComponentOutlivesBothOfItsNewParents(t *testing.T) {
	tr := newTrip(t)
	tr.main.move(tr.ids["C"], tr.ids["A2"], 0)
	tr.main.must(tr.main.Delete(tr.main.ctx, tr.ids["B"]))
	tr.field.move(tr.ids["C"], tr.ids["B"], 0)
	tr.field.must(tr.field.Delete(tr.field.ctx, tr.ids["A2"]))
	options := CheckInOptions{Winners: map[string]Side{}}
	for report := tr.main.checkIn(tr.field, options); !report.Done; report = tr.main.checkIn(tr.field, options) {
		for _, c := range report.Conflicts {
			options.Winners[c.Key] = ArchiveSide
			if strings.HasPrefix(c.Field, "Deleted") {
				options.Winners[c.Key] = FieldSide
			}
		}
	}
	tr.main.wantShape(tr.ids["R"], "R(A(A1) C)")
}
