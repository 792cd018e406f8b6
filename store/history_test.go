package store

import (
	"bytes"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"fonds/record"
	"fonds/record/markup"
)

func (f fixture) history(id record.ID) []Version {
	f.t.Helper()
	versions, err := f.History(f.ctx, id)
	f.must(err)
	return versions
}

func (f fixture) wantEvents(id record.ID, want ...Event) {
	f.t.Helper()
	if got := f.history(id); !slices.EqualFunc(got, want, func(v Version, e Event) bool { return v.Event == e }) {
		f.t.Fatalf("the history is %+v, want events %v", got, want)
	}
}

func (f fixture) retitle(id record.ID, title string) {
	f.t.Helper()
	f.must(f.edit(id, func(o *record.Object) { o.Title = markup.Text(title) }))
}

func TestHistorySaysWhoChangedWhat(t *testing.T) {
	f := newFixture(t)
	ids := f.imported(resource("R"), component("A"), component("B"), component("C"))
	f.wantEvents(ids["B"], Created)
	f.must(f.Move(f.ctx, []record.ID{ids["B"]}, ids["R"], 0))
	f.must(f.Move(f.ctx, []record.ID{ids["B"]}, ids["A"], 0))
	user, _ := f.User()
	f.save(&record.Staff{Meta: record.Meta{Kind: record.KindStaff}, Name: "Ben", Memberships: user.Memberships})
	f.must(f.SignIn("Ben", ""))
	f.retitle(ids["B"], "Bills")

	var got []string
	for _, v := range f.history(ids["B"])[:2] {
		got = append(got, fmt.Sprint(v.By, " ", v.Change, " ", v.Differences, " ", v.At.IsZero()))
	}
	if want := []string{"Ben Edit “Bills” [{Title B Bills}] false", "Ann Move “B” [{Part Of R A}] false"}; !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
	f.wantEvents(ids["B"], Edited, Edited, Created)
}

func TestAnEarlierVersionIsRestoredAsANewChange(t *testing.T) {
	f := newFixture(t)
	incomplete := named(named(boxed(resource("R"), "1", "3100"), "Kept"), "Doomed")
	incomplete.Extents = nil
	id := f.imported(incomplete)["R"]
	doomed := f.object(id).Names[1].Name.ID
	f.must(f.edit(id, func(o *record.Object) {
		o.Title, o.Instances, o.Names, o.Extents = "Second", nil, nil, resource("").Extents
	}))
	f.must(f.Delete(f.ctx, doomed))

	lost, err := f.RestoreVersion(f.ctx, f.history(id)[1])
	f.must(err)
	o := f.object(id)
	if lost != 1 || o.Title != "R" || len(o.Names) != 1 || o.Instances[0].Container.To.Barcode != "3100" || !o.Incomplete {
		t.Errorf("lost %d links; restored %+v", lost, o)
	}
	f.wantEvents(id, Edited, Edited, Created)
	f.undo()
	if f.object(id).Title != "Second" {
		t.Error("the restoring was not undone")
	}
}

func TestAVersionWhoseIdentifierIsTakenIsRefused(t *testing.T) {
	f := newFixture(t)
	id := f.save(resource("R"))
	f.must(f.edit(id, func(o *record.Object) { o.Identifier[0] = "MS 2" }))
	f.save(resource("R"))
	_, err := f.RestoreVersion(f.ctx, f.history(id)[1])
	f.wantFault(err, "identifier")
}

func TestRestoringStaffKeepsTheirPassword(t *testing.T) {
	f := newFixture(t)
	user, _ := f.User()
	user.Name, user.PasswordHash = "Anne", "hash"
	f.save(user)
	_, err := f.RestoreVersion(f.ctx, f.history(user.ID)[1])
	user, _ = f.User()
	if err != nil || user.Name != "Ann" || user.PasswordHash != "hash" {
		t.Errorf("%+v, %v", user, err)
	}
}

func TestUndoTakesOnlyTheStepThatWasShown(t *testing.T) {
	f := newFixture(t)
	id := f.save(resource("R"))
	f.must(f.edit(id, func(o *record.Object) { o.ProcessingNote = "mine" }))
	shown, _ := f.Steps()
	other := reopened(t, f.path)
	other.must(other.edit(id, func(o *record.Object) { o.ProcessingNote = "theirs" }))

	_, err := f.Undo(f.ctx, &shown)
	f.wantError(err, ErrStale)
	now, _ := f.Steps()
	if now.Undo != shown.Undo || now == shown || f.object(id).ProcessingNote != "theirs" {
		t.Fatalf("steps were %v and are %v", shown, now)
	}
	_, err = f.Undo(f.ctx, &now)
	f.must(err)
	shown, _ = f.Steps()
	other.undo()
	_, err = f.Redo(f.ctx, &shown)
	f.wantError(err, ErrStale)
}

// traces lists the words that can be found in the bytes of the open archive and its log.
func (f fixture) traces(words ...string) (found []string) {
	file, _ := os.ReadFile(f.path)
	log, _ := os.ReadFile(f.path + "-wal")
	content := bytes.ToLower(append(file, log...))
	for _, word := range words {
		// The search index leaves out the start of a word if it shares it with the one before.
		if bytes.Contains(content, []byte(word[2:])) {
			found = append(found, word)
		}
	}
	return found
}

var oldSecrets = []string{"qqtitlesecret", "xxnotesecret", "zzcomponentsecret", "jjundonesecret", "vvdeletedsecret"}

// withOldSecrets returns a resource whose history has oldSecrets, and another with a history of its own.
func withOldSecrets(f fixture) (secret, other record.ID) {
	other = f.save(resource("Other"))
	f.retitle(other, "Other again")
	o := resource("R")
	o.Title, o.Notes = "A title that says qqtitlesecret and runs on for long", []record.Note{record.TextNote("odd", markup.Text(strings.Repeat("xxnotesecret and ", 2000)))}
	secret = f.save(o)
	management := f.save(managing(secret))
	m, _ := Get[*record.Management](f, management)
	m.Plan = "Soon"
	f.save(m)
	f.retitle(f.save(under(secret, component("zzcomponentsecret"))), "Plain")
	f.must(f.Delete(f.ctx, f.save(under(secret, component("vvdeletedsecret")))))
	f.must(f.edit(secret, func(o *record.Object) { o.Title, o.Notes = "Harmless", nil }))
	f.retitle(secret, "jjundonesecret")
	f.undo()
	if got := f.traces(oldSecrets...); !slices.Equal(got, oldSecrets) {
		f.t.Fatalf("only %q were planted", got)
	}
	return secret, other
}

func TestClearingOneHistoryLeavesNoByteOfIt(t *testing.T) {
	f := newFixture(t)
	secret, other := withOldSecrets(f)
	f.must(f.ClearHistoryOf(f.ctx, secret, false))
	if got := f.traces(oldSecrets...); !slices.Equal(got, []string{"zzcomponentsecret", "vvdeletedsecret"}) {
		t.Errorf("without the components, the file has %q", got)
	}
	f.must(f.ClearHistoryOf(f.ctx, secret, true))
	if got := f.traces(oldSecrets...); len(got) > 0 {
		t.Errorf("the file still has %q", got)
	}
	f.wantEvents(secret, Earliest)
	f.wantEvents(other, Edited, Created)
	_, err := f.Undo(f.ctx, nil)
	f.wantError(err, ErrNoStep)

	f.retitle(secret, "Later")
	f.undo()
	_, err = f.Undo(f.ctx, nil)
	f.wantError(err, ErrNoStep)
	f.wantShape(secret, "Harmless(Plain)")
}

func TestClearingAllHistoryLeavesNoByteOfIt(t *testing.T) {
	f := newFixture(t)
	secret, other := withOldSecrets(f)
	stale := f.object(other)
	f.retitle(other, "Third")
	reopened(t, f.path) // another program, which is idle
	f.must(f.ClearHistory(f.ctx))
	if got := f.traces(oldSecrets...); len(got) > 0 || len(f.deletions()) > 0 {
		t.Errorf("the file still has %q and %q", got, f.deletions())
	}
	f.wantEvents(secret, Earliest)
	_, err := f.Save(stale)
	f.wantError(err, ErrStale)
	f.retitle(secret, "Later")
	f.undo()
	f.must(f.Verify(f.ctx))
}

func TestADeletedRecordCanBeErasedForGood(t *testing.T) {
	f := newFixture(t)
	secret, other := withOldSecrets(f)
	f.must(f.Delete(f.ctx, secret, other))
	f.must(f.ClearHistoryOf(f.ctx, secret, false))
	if got := f.traces(append(oldSecrets, "harmless")...); len(got) > 0 {
		t.Errorf("the file still has %q", got)
	}
	_, err := f.BringBack(f.ctx, secret)
	f.wantError(err, ErrNotFound)
	f.bringBack(other, 0)
}

func TestKeepingNeedsItsStaffLevel(t *testing.T) {
	f := newFixture(t)
	id, gone := f.save(resource("R")), f.save(resource("Gone"))
	f.must(f.Delete(f.ctx, gone))
	user, _ := f.User()
	for level, name := range map[record.StaffLevel]string{record.DataEntry: "Dee", record.Manager: "Max"} {
		f.save(&record.Staff{Meta: record.Meta{Kind: record.KindStaff}, Name: name, Memberships: []record.Membership{{Repository: user.Memberships[0].Repository, Level: level}}})
	}
	f.must(f.SignIn("Dee", ""))
	_, err := f.BringBack(f.ctx, gone)
	f.wantError(err, ErrDenied)
	f.wantError(f.ClearHistoryOf(f.ctx, id, false), ErrDenied)
	f.must(f.SignIn("Max", ""))
	f.wantError(f.ClearHistory(f.ctx), ErrDenied)
	f.must(f.ClearHistoryOf(f.ctx, id, false))
}

func TestAnOutlineCatchesUpAcrossClearedHistory(t *testing.T) {
	f := newFixture(t)
	ids := f.imported(resource("R"), component("A"))
	top, err := f.Outline(f.ctx, ids["R"])
	f.must(err)
	f.must(f.Delete(f.ctx, ids["A"]))
	f.must(f.ClearHistoryOf(f.ctx, ids["A"], true))
	now, err := f.CatchUp(f.ctx, top)
	f.must(err)
	if len(now().Children) > 0 {
		t.Error("the erased component is still shown")
	}
}

func TestClearingAfterACheckInLosesNoLaterFieldWork(t *testing.T) {
	tr := newTrip(t)
	tr.field.retitle(tr.ids["C"], "A secret")
	added := tr.field.save(under(tr.ids["B"], component("New")))
	tr.merge()
	tr.main.retitle(tr.ids["C"], "Harmless")
	tr.main.must(tr.main.ClearHistoryOf(tr.main.ctx, tr.ids["C"], false))
	if found := tr.main.traces("a secret"); len(found) > 0 {
		t.Errorf("the file still has %q", found)
	}
	if !tr.main.checkIn(tr.field, CheckInOptions{}).NothingNew {
		t.Error("checking in twice adds something")
	}
	tr.field.save(under(added, component("Later")))
	tr.merge()
	tr.main.wantShape(tr.ids["R"], "R(A(A1 A2) B(B1 New(Later)) Harmless)")
}
