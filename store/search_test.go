package store

import (
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"fonds/record"
	"fonds/store/internal/collect"
)

func (f fixture) found(typed string) string {
	f.t.Helper()
	hits, err := f.Search(f.ctx, typed, 10)
	f.must(err)
	var labels []string
	for _, hit := range hits {
		labels = append(labels, hit.Record.Label())
	}
	return strings.Join(labels, "|")
}

func TestSearch(t *testing.T) {
	f := newFixture(t)
	root := resource("Boatyard")
	root.Notes = []record.Note{record.TextNote(record.NoteScope, "Mostly <emph>letters</emph> about the sloop Sea-Wren, from O’Hara.")}
	f.imported(root, named(component("Bills"), "Lefèvre"), component("Letters z Łodzi"), component("東京からの手紙"), component("Επιστολές"))
	for typed, want := range map[string]string{
		"LETTERS":      "Boatyard|Letters z Łodzi",
		"lodzi lett":   "Letters z Łodzi",
		"lefevre":      "Lefèvre|Bills",
		"sea-wren":     "Boatyard",
		`"wren sea"`:   "",
		`"the sloop`:   "Boatyard",
		"o'hara":       "Boatyard",
		"手紙":           "東京からの手紙",
		"ΕΠΙΣΤΟΛΕΣ":    "Επιστολές",
		"emph":         "",
		"top":          "",
		"bills OR not": "",
		"* - ( ) : ^":  "",
	} {
		if got := f.found(typed); got != want {
			t.Errorf("%s found %q, want %q", typed, got, want)
		}
	}
	hits, _ := f.Search(f.ctx, "sloop", 10)
	if hit := hits[0]; hit.Field != "Scope and Contents" || hit.Before+"["+hit.Match+"]" != "Mostly letters about the [sloop]" {
		t.Errorf("context %+v", hit)
	}
}

func TestNoQueryIsAnError(t *testing.T) {
	f := newFixture(t)
	f.save(resource("R"))
	pieces := rapid.OneOf(rapid.String(), rapid.SampledFrom([]string{`"`, "*", " NEAR(", " AND ", "title:", "\x00", "½", "″"}))
	rapid.Check(t, func(t *rapid.T) {
		if _, err := f.Search(f.ctx, strings.Join(rapid.SliceOf(pieces).Draw(t, "query"), ""), 5); err != nil {
			t.Fatal(err)
		}
	})
}

func TestSearchFollowsARenamedHeadingAndItsUndo(t *testing.T) {
	f := newFixture(t)
	name := f.object(f.save(named(resource("R"), "Ash"))).Names[0].Name.To
	name.Primary = "Birch"
	f.save(name)
	if f.found("birch") != "Birch|R" || f.found("ash") != "" {
		t.Errorf("found %q and %q", f.found("birch"), f.found("ash"))
	}
	f.undo()
	if f.found("birch") != "" || f.found("ash") != "Ash|R" {
		t.Errorf("after Undo found %q and %q", f.found("birch"), f.found("ash"))
	}
}

func TestHeadingsAreReusedAndCanBeMerged(t *testing.T) {
	f := newFixture(t)
	withNumber := func(o *record.Object, number string) *record.Object {
		o.Names[0].Name.To.AuthorityID = number
		return o
	}
	ids := f.imported(named(named(resource("R"), "Ash"), "Ashe"),
		withNumber(named(component("A"), "Ash"), "n1"), withNumber(named(component("B"), "Ash"), "n2"))
	names := collect.Only[*record.Name](f.list(record.KindName))
	if len(names) != 3 || names[0].AuthorityID != "n1" {
		t.Fatalf("got %+v", names)
	}
	untyped := named(resource("S"), "Ashe")
	untyped.Names[0].Name.To.Type = ""
	f.must(f.Delete(f.ctx, f.imported(untyped)["S"]))
	_, err := f.Save(record.NewName(record.NamePerson, "Ashe"))
	f.wantFault(err, "primary")

	f.must(f.Merge(f.ctx, names[0].ID, names[1].ID, names[2].ID))
	users, _ := f.Users(f.ctx, names[0].ID)
	if len(users) != 3 || len(f.object(ids["R"]).Names) != 1 || len(f.list(record.KindName)) != 1 {
		t.Errorf("after merging: %d users, links %+v", len(users), f.object(ids["R"]).Names)
	}
}

func TestLookupLists(t *testing.T) {
	f := newFixture(t)
	o := resource("R")
	o.Extents[0].Type = "Tea chests"
	id := f.save(o)
	home := f.object(id).RepositoryID
	has := func(value string) bool {
		list, err := f.Lookup(record.ListExtentType, home)
		f.must(err)
		return slices.Contains(list.Entries, value)
	}
	if !has("Tea chests") {
		t.Fatal("a new value was not added")
	}
	f.wantError(f.RemoveListValue(f.ctx, record.ListExtentType, home, "tea chests"), ErrRule)
	f.must(f.RenameListValue(f.ctx, record.ListExtentType, home, "Tea chests", "crates"))
	f.must(f.RenameListValue(f.ctx, record.ListExtentType, home, "crates", "Boxes"))
	if f.object(id).Extents[0].Type != "boxes" || has("crates") || has("Tea chests") {
		t.Errorf("after renaming and merging: %+v", f.object(id).Extents)
	}
	f.must(f.AddListValue(record.ListExtentType, home, "trunks"))
	f.wantFault(f.AddListValue(record.ListExtentType, home, "Trunks"), "entries")
	f.must(f.RemoveListValue(f.ctx, record.ListExtentType, home, "trunks"))
	if has("trunks") {
		t.Error("an unused value was not removed")
	}
	f.wantFault(f.RemoveListValue(f.ctx, record.ListInstanceType, home, record.InstanceDigital), "entries")
	f.wantFault(f.RenameListValue(f.ctx, record.ListInstanceType, home, record.InstanceDigitalLink, "Link"), "entries")
	f.wantError(f.AddListValue(record.ListLevel, home, "heap"), ErrRule)
}
