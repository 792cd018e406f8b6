package store

import (
	"path/filepath"
	"strings"
	"testing"

	"fonds/record"
)

func (f fixture) useCodes(on bool) {
	f.t.Helper()
	repository, err := f.Repository(0)
	f.must(err)
	repository.ReferenceCodes = on
	f.save(repository)
}

func identified(identifier string, o *record.Object) *record.Object {
	o.Identifier[0] = identifier
	return o
}

func (f fixture) withSeries() map[string]record.ID {
	return f.imported(resource("12"),
		identified("3", component("Letters", identified("7", component("Wren")), component("Lark", identified("9", component("Card"))))),
		identified("4", component("Maps", identified("7", component("Quay")))))
}

// codesIn writes the code of each component of an outline, with "-" for none.
func codesIn(n *Node) (codes []string) {
	for _, child := range n.Children {
		code := child.Code()
		if code == "" {
			code = "-"
		}
		codes = append(append(codes, code), codesIn(child)...)
	}
	return codes
}

func TestAnOutlinesCodesFollowTheSettingAndEachChange(t *testing.T) {
	f := newFixture(t)
	ids := f.withSeries()
	top, err := f.Outline(f.ctx, ids["12"])
	f.must(err)
	want := func(codes string) {
		t.Helper()
		now, err := f.CatchUp(f.ctx, top)
		f.must(err)
		top = now()
		wantEqual(t, strings.Join(codesIn(top), ", "), codes)
	}
	want("-, -, -, -, -, -")
	f.useCodes(true)
	want("MS 12/3, MS 12/3/7, -, MS 12/3/9, MS 12/4, MS 12/4/7")
	f.must(f.Move(f.ctx, []record.ID{ids["Lark"]}, ids["Maps"], 0))
	f.must(f.edit(ids["12"], func(o *record.Object) { o.Identifier = record.Identifier{"D", "5"} }))
	want("D.5/3, D.5/3/7, D.5/4, D.5/4/7, -, D.5/4/9")
	code, err := f.ReferenceCode(under(ids["Lark"], identified("10", component("Unsaved"))))
	f.must(err)
	wantEqual(t, code, "D.5/4/10")
	f.useCodes(false)
	want("-, -, -, -, -, -")
}

func (f fixture) foundWithCodes(typed string) string {
	f.t.Helper()
	hits, err := f.Search(f.ctx, typed, 10)
	f.must(err)
	var found []string
	for _, hit := range hits {
		found = append(found, hit.Record.Label()+"="+hit.Code)
	}
	return strings.Join(found, ", ")
}

func TestSearchFindsAndShowsCodes(t *testing.T) {
	f := newFixture(t)
	ids := f.withSeries()
	wantEqual(t, f.foundWithCodes("MS 12/3/7"), "")
	f.useCodes(true)
	for typed, want := range map[string]string{"MS 12/3/7": "Wren=MS 12/3/7", " ms12/4/7 ": "Quay=MS 12/4/7", "MS 12/3/8": "", "card": "Card=MS 12/3/9"} {
		wantEqual(t, f.foundWithCodes(typed), want)
	}
	wantEqual(t, f.checkOut(t, ids["12"]).foundWithCodes("MS 12/3/7"), "Wren=MS 12/3/7")
}

func TestAPublishedCopyHasCodesButNoneUnderAHiddenIdentifier(t *testing.T) {
	f := newFixture(t)
	ids := f.withSeries()
	f.useCodes(true)
	f.must(f.edit(ids["Maps"], func(o *record.Object) { o.IdentifierUnpublished = true }))
	path := filepath.Join(t.TempDir(), "public.fonds")
	_, err := f.Publish(f.ctx, path, nil)
	f.must(err)
	public, err := Open(path)
	f.must(err)
	defer func() { f.must(public.Close()) }()
	published := fixture{public, t, f.ctx}
	var identifiers []string
	for o := range published.tree(published.list(record.KindResource)[0].Control().ID).All() {
		identifiers = append(identifiers, o.Identifier.String())
	}
	wantEqual(t, strings.Join(identifiers, ", "), "MS 12, MS 12/3, MS 12/3/7, , MS 12/3/9, , 7")
	wantEqual(t, published.foundWithCodes("MS 12/3/7"), "Wren=")
	wantEqual(t, published.foundWithCodes("MS 12/7"), "")
	repository, _ := published.list(record.KindRepository)[0].(*record.Repository)
	wantEqual(t, repository.ReferenceCodes, true)
}

func TestNumberComponents(t *testing.T) {
	f := newFixture(t)
	ids := f.withSeries()
	f.wantError(NumberComponents(-1).Err(), ErrRule)
	f.wantLines(f.plan(NumberComponents(7), Scope{IDs: []record.ID{ids["Letters"]}}), "Lark: >8")
	f.useCodes(true)
	f.must(f.edit(ids["Quay"], func(o *record.Object) { o.IdentifierUnpublished = true }))
	plan := f.plan(NumberComponents(4), andUnder(ids["12"]))
	f.wantLines(plan, "Letters: MS 12/3>MS 12/4", "Wren: MS 12/3/7>MS 12/4/1", "Lark: >MS 12/4/2", "Card: MS 12/3/9>MS 12/4/2/1",
		"Maps: MS 12/4>MS 12/5", "Quay: MS 12/4/7>MS 12/5/1?")
	f.applyPlan(plan)
	wantEqual(t, f.foundWithCodes("MS 12/4/2/1"), "Card=MS 12/4/2/1")
	wantEqual(t, f.object(ids["Quay"]).IdentifierUnpublished, true)
	f.wantLines(f.plan(NumberComponents(4), andUnder(ids["12"])))
}

func TestReviewComparesCodesWhereTheyAreUsed(t *testing.T) {
	f := newFixture(t)
	ids := f.withSeries()
	f.wantFindings(0, RepeatedIdentifier, "Quay: Its identifier, 7, is also that of “Wren”.")
	f.useCodes(true)
	f.wantFindings(0, RepeatedIdentifier)
	f.must(f.Move(f.ctx, []record.ID{ids["Quay"]}, ids["Letters"], 0))
	f.wantFindings(0, RepeatedIdentifier, "Quay: Its identifier, MS 12/3/7, is also that of “Wren”.")
}
