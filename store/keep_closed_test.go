package store

import (
	"slices"
	"strings"
	"testing"

	"fonds/record"
	"fonds/record/markup"
)

var (
	isOpen   = record.Closure{}
	isHidden = record.Closure{Unpublished: true}
	isSealed = record.Closure{Unpublished: true, Restricted: true, Until: "2060"}
)

func closed(o *record.Object, closure record.Closure) *record.Object {
	o.Close(closure)
	return o
}

func withDigital(o, digital *record.Object) *record.Object {
	o.Instances = append(o.Instances, record.Instance{Type: record.InstanceDigital, DigitalObject: record.RefTo(digital)})
	return o
}

func hiddenNote(kind record.NoteType, words string) record.Note {
	note := record.TextNote(kind, markup.Text(words))
	note.Unpublished = true
	return note
}

func (f fixture) wantClosure(id record.ID, want record.Closure) {
	f.t.Helper()
	if o := f.object(id); o.Closure() != want {
		f.t.Fatalf("%s is %+v, want %+v", o.Label(), o.Closure(), want)
	}
}

func (f fixture) signInAt(level record.StaffLevel) {
	f.t.Helper()
	repository, err := f.Repository(0)
	f.must(err)
	member := &record.Staff{Meta: record.Meta{Kind: record.KindStaff}, Name: "Level " + level.String()}
	member.Memberships = []record.Membership{{Repository: record.RefTo(repository), Level: level}}
	f.save(member)
	f.must(f.SignIn(member.Name, ""))
}

func (f fixture) publicWords(id record.ID) string {
	f.t.Helper()
	root, err := f.TreeToExport(f.ctx, id)
	f.must(err)
	view := root.View(record.Public)
	if view == nil {
		return ""
	}
	var words []string
	for o := range view.All() {
		o.Values(func(v record.Value) { words = append(words, v.Show(v.Text)) })
	}
	return strings.Join(words, " | ")
}

func TestAMoveCarriesClosureAlongAndSaysSo(t *testing.T) {
	f := newFixture(t)
	ids := f.imported(resource("R"), closed(component("Cases", component("Lark", component("Photograph"))), isSealed), component("Letters"))
	f.must(f.Move(f.ctx, []record.ID{ids["Lark"]}, ids["Letters"], 0))
	f.wantClosure(ids["Lark"], isSealed)
	f.wantClosure(ids["Photograph"], isOpen)
	remarks := f.TakeRemarks()
	if want := []string{"“Lark” was unpublished and restricted until 2060 before, and has been marked to stay so."}; !slices.Equal(remarks, want) {
		t.Errorf("the remarks are %q", remarks)
	}
	f.undo()
	f.wantClosure(ids["Lark"], isOpen)
}

func TestAMoveAddsOnlyWhatTheNewParentLacks(t *testing.T) {
	f := newFixture(t)
	ids := f.imported(resource("R"), closed(component("A", component("X"), component("Y")), isSealed),
		closed(component("Sooner"), record.Closure{Unpublished: true, Restricted: true, Until: "2060-06"}),
		closed(component("Never"), record.Closure{Unpublished: true, Restricted: true}))
	f.must(f.Move(f.ctx, []record.ID{ids["X"]}, ids["Sooner"], 0))
	f.wantClosure(ids["X"], record.Closure{Restricted: true, Until: "2060"})
	f.must(f.Move(f.ctx, []record.ID{ids["Y"]}, ids["Never"], 0))
	f.wantClosure(ids["Y"], isOpen)
}

func TestMergeAndTransferCarryTheClosureOfTheResource(t *testing.T) {
	f := newFixture(t)
	target := f.imported(resource("Open"))["Open"]
	merged := f.imported(closed(resource("Merged"), isSealed), component("A"))
	emptied := f.imported(closed(resource("Emptied"), isSealed), component("B"))
	f.must(f.Merge(f.ctx, target, merged["Merged"]))
	f.must(f.Transfer(f.ctx, target, emptied["Emptied"]))
	f.wantClosure(merged["A"], isSealed)
	f.wantClosure(emptied["B"], isSealed)
	f.wantClosure(target, isOpen)
}

func TestADigitalObjectInheritsFromWhatLinksToIt(t *testing.T) {
	f := newFixture(t)
	ids := f.imported(resource("R"), closed(component("Cases", withDigital(component("Lark"), digitalObject("Scan"))), isSealed))
	scan := f.list(record.KindDigitalObject)[0].Control().ID
	if words := f.publicWords(scan); words != "" {
		t.Errorf("the public sees %q", words)
	}
	inherited, err := f.Inherited(f.object(scan))
	f.must(err)
	if inherited != (Inheritance{Closure: isSealed, HiddenBy: "Cases", RestrictedBy: "Cases"}) {
		t.Errorf("it inherits %+v", inherited)
	}
	f.must(f.Delete(f.ctx, ids["Lark"]))
	f.wantClosure(scan, isSealed)
}

func TestTheDigitalObjectOfADeletedAccessionIsNoCollection(t *testing.T) {
	f := newFixture(t)
	f.must(f.Delete(f.ctx, f.save(withDigital(accession("2020.1"), digitalObject("Deed")))))
	f.wantClosure(f.list(record.KindDigitalObject)[0].Control().ID, isHidden)
}

func TestWhatIsBroughtBackIsAsClosedAsItWas(t *testing.T) {
	f := newFixture(t)
	ids := f.imported(resource("R"), closed(component("Cases", component("Lark")), isSealed))
	f.must(f.Delete(f.ctx, ids["Lark"]))
	f.must(f.Delete(f.ctx, ids["Cases"]))
	_, err := f.BringBack(f.ctx, ids["Lark"])
	f.must(err)
	f.wantShape(ids["R"], "R(Lark)")
	f.wantClosure(ids["Lark"], isSealed)

	// Undo must take it away again, and not merely the marks that it was given.
	f.undo()
	f.wantShape(ids["R"], "R")
	_, err = f.Redo(f.ctx, nil)
	f.must(err)
	f.wantClosure(ids["Lark"], isSealed)
}

func TestRestoringAVersionOpensNothing(t *testing.T) {
	f := newFixture(t)
	o := resource("R")
	o.Notes = []record.Note{record.TextNote(record.NoteBiography, "She was adopted."), record.TextNote(record.NoteScope, "Letters from Una Lark.")}
	id := f.save(o)
	f.must(f.edit(id, func(o *record.Object) {
		o.Title = "Retitled"
		o.Restricted = true
		o.Notes[0].Unpublished = true
		o.Notes[1].Parts[0].Content = `Letters from <persname audience="internal">Una Lark</persname>.`
	}))
	versions, err := f.History(f.ctx, id)
	f.must(err)
	_, err = f.RestoreVersion(f.ctx, versions[1])
	f.must(err)
	f.wantClosure(id, record.Closure{Restricted: true})
	if words := f.publicWords(id); strings.Contains(words, "adopted") || strings.Contains(words, "Lark") || !strings.HasPrefix(words, "R |") || !strings.Contains(words, "Letters from") {
		t.Errorf("the public sees %q", words)
	}
}

func TestOnlyAnArchivistOpens(t *testing.T) {
	f := newFixture(t)
	o := closed(resource("R"), isSealed)
	o.IdentifierUnpublished = true
	o.Notes = []record.Note{hiddenNote(record.NoteBiography, "She was adopted.")}
	id := f.save(o)
	openings := []func(*record.Object){
		func(o *record.Object) { o.Unpublished = false },
		func(o *record.Object) { o.RestrictedUntil = "2059-12-31" },
		func(o *record.Object) { o.Restricted = false },
		func(o *record.Object) { o.IdentifierUnpublished = false },
		func(o *record.Object) {
			o.Notes[0].Unpublished = false
			o.Notes[0].Parts[0].Content = "Reworded altogether."
		},
	}
	f.signInAt(record.DataEntry)
	for _, open := range openings {
		f.wantError(f.edit(id, open), ErrDenied)
	}
	f.must(f.edit(id, func(o *record.Object) {
		o.RestrictedUntil = "2070"
		o.Notes[0].Parts[0].Content = "She was adopted in 1920."
		o.Notes = append(o.Notes, record.TextNote(record.NoteScope, "Letters."))
	}))
	f.must(f.SignIn("Ann", ""))
	for _, open := range openings {
		f.must(f.edit(id, open))
	}
	f.wantClosure(id, isOpen)
	if !strings.Contains(f.publicWords(id), "Reworded") {
		t.Error("the note was not published")
	}
}

func TestAReferenceToWhatWasHiddenStaysHiddenWhenItsTargetGoes(t *testing.T) {
	for name, take := range map[string]func(f fixture, id record.ID) error{
		"deleted": func(f fixture, id record.ID) error { return f.Delete(f.ctx, id) },
		"moved": func(f fixture, id record.ID) error {
			return f.Move(f.ctx, []record.ID{id}, f.save(resource("For "+f.object(id).Label())), 0)
		},
	} {
		f := newFixture(t)
		letters := indexed(component("Letters"), "lark", "wren")
		letters.Notes = append(letters.Notes, record.TextNote(record.NoteScope, `See <ref target="lark">the lark case</ref>.`))
		ids := f.imported(resource("R"), letters, withID(component("Wren"), "wren"), closed(component("Cases", withID(component("Case"), "lark")), isHidden))
		f.must(take(f, ids["Case"]))
		f.must(take(f, ids["Wren"]))
		if words := f.publicWords(ids["R"]); strings.Contains(words, "lark") || !strings.Contains(words, "To wren") {
			t.Errorf("once it is %s, the public sees %q", name, words)
		}
	}
}

func TestABoxIsMarkedForWhatAnotherResourceHasInIt(t *testing.T) {
	f := newFixture(t)
	open := f.imported(resource("Open"), boxed(component("Letters"), "1", "39001"), boxed(component("Diaries"), "2", "39002"))
	f.imported(closed(resource("Closed"), isSealed), boxed(component("Case"), "7", "39001"))
	root, err := f.TreeToExport(f.ctx, open["Open"])
	f.must(err)
	folders := root.PublishedCopy().Children
	if shared, own := folders[0].Instances[0].Container.To, folders[1].Instances[0].Container.To; shared.Holds.Notice() != "Restricted until 2060" || own.Holds != isOpen {
		t.Errorf("the boxes hold %+v and %+v", shared.Holds, own.Holds)
	}
}

func TestCheckInOpensOnlyWhatAnArchivistHasSeenAndOpened(t *testing.T) {
	f := newFixture(t)
	ids := f.imported(resource("R"), component("Letters", component("Moved")), closed(component("Cases", component("Seen")), isHidden))
	field := f.checkOut(t, ids["R"])
	f.must(field.Move(f.ctx, []record.ID{ids["Moved"]}, ids["R"], 0))
	f.must(field.edit(ids["Cases"], func(o *record.Object) { o.Unpublished = false }))
	f.must(f.edit(ids["Letters"], func(o *record.Object) { o.Close(isSealed) }))
	unseen := f.save(under(ids["Cases"], component("Unseen")))

	report := f.checkIn(field, CheckInOptions{})
	f.wantClosure(ids["Moved"], isSealed)
	f.wantClosure(unseen, isHidden)
	f.wantClosure(ids["Cases"], isOpen)
	f.wantClosure(ids["Seen"], isOpen)
	if remarks := strings.Join(report.Remarks, "\n"); !strings.Contains(remarks, "“Cases” was published") || !strings.Contains(remarks, "“Unseen” was unpublished before") {
		t.Errorf("the remarks are %s", remarks)
	}
}

func TestCheckInDoesNotOpenForSomeoneWhoIsNoArchivist(t *testing.T) {
	f := newFixture(t)
	id := f.save(closed(resource("R"), isSealed))
	f.signInAt(record.Archivist)
	worker, err := f.User()
	f.must(err)
	field := f.checkOut(t, id)
	f.must(field.edit(id, func(o *record.Object) { o.Unpublished = false }))
	f.must(f.SignIn("Ann", ""))
	worker.Memberships[0].Level = record.DataEntry
	f.save(worker)
	f.checkIn(field, CheckInOptions{})
	f.wantClosure(id, isSealed)
}
