package store

import (
	"slices"
	"strings"
	"testing"

	"fonds/record"
	"fonds/store/internal/collect"
)

// wantFindings compares the findings of one concern with lines written "label: message".
func (f fixture) wantFindings(top record.ID, concern Concern, want ...string) {
	f.t.Helper()
	findings, err := f.Review(f.ctx, top)
	f.must(err)
	var got []string
	for _, finding := range findings {
		if finding.Concern != concern {
			continue
		}
		r, err := f.Get(finding.Record)
		f.must(err)
		if r.Label() != finding.Label {
			f.t.Fatalf("the finding for %s leads to %s", finding.Label, r.Label())
		}
		got = append(got, finding.Label+": "+finding.Message)
	}
	if !slices.EqualFunc(got, want, strings.HasPrefix) {
		f.t.Fatalf("the findings are\n%s\nand should be\n%s", strings.Join(got, "\n"), strings.Join(want, "\n"))
	}
}

func TestReviewIncompleteAndDACS(t *testing.T) {
	f := newFixture(t)
	top, bare := resource("R"), component("A")
	top.Language, bare.Level = "", ""
	ids := f.imported(top, bare, component("B"))
	f.wantFindings(ids["R"], IncompleteRecord, "R: Language is required.", "A: Level is required.")
	f.wantFindings(0, MissingElement, "Harbour Town Archives: The repository has no address",
		"Harbour Town Archives: The repository has no Rights in Finding Aids statement (DACS 8.2).", "R: It has no creator",
		"R: It has no Scope and Contents", "R: It has no Conditions Governing Access", "R: It has no language")

	whole := named(withScopeNote(resource("Whole"), "Letters."), "Quill, Ada")
	whole.Notes = append(whole.Notes, record.TextNote(record.NoteAccess, "Open."))
	repository, err := f.Repository(0)
	f.must(err)
	repository.Address, repository.DescriptionRights = "1 Quay Street", "Free to reuse."
	f.save(repository)
	if findings, err := f.Review(f.ctx, f.save(whole)); err != nil || len(findings) > 0 {
		t.Errorf("a sound resource has %v, %v", findings, err)
	}
}

func TestReviewRepeatedComponentIdentifiers(t *testing.T) {
	identified := func(o *record.Object, identifier string) *record.Object {
		o.Identifier[0] = identifier
		return o
	}
	f := newFixture(t)
	f.imported(resource("Another"), identified(component("Elsewhere"), "Series 2"))
	f.imported(resource("R"), identified(component("A", identified(component("B"), "series 1")), "Series 1"),
		identified(component("C"), "Series 2"), identified(component("D"), "R"), component("E"), component("F"))
	f.wantFindings(0, RepeatedIdentifier, "B: Its identifier, series 1, is also that of “A”.")
}

func TestReviewFindsALinkThatAMoveHasCut(t *testing.T) {
	f := newFixture(t)
	ids := f.imported(withScopeNote(resource("R"), `See <ref target="boats">the files</ref> and <ref target="nets">the nets</ref>.`),
		withID(component("A"), "boats"), withID(component("B"), "nets"))
	f.wantFindings(0, BrokenReference)
	f.must(f.Move(f.ctx, []record.ID{ids["A"]}, f.save(resource("Other")), 0))
	f.wantFindings(0, BrokenReference, "R: The link “the files” leads nowhere.")
}

func TestReviewDates(t *testing.T) {
	f := newFixture(t)
	ids := f.imported(withWords(resource("R"), "1900-1950", "bulk 1920-1930"),
		component("Undated", withWords(component("Early"), "1899-1901"), withWords(component("Last day"), "31 December 1950")),
		withWords(component("June", withWords(component("Year"), "1940"), withWords(component("July"), "July 1940")), "June 1940"),
		withWords(component("Open", withWords(component("Later"), "1949")), "1945-"))
	f.wantFindings(ids["R"], DateOutsideParent,
		"Early: It is dated 1899–1901, but “R” is dated 1900–1950.", "July: It is dated 1940-07, but “June” is dated 1940-06.")
}

func TestReviewFoldersAndBoxes(t *testing.T) {
	f := newFixture(t)
	ids := f.imported(resource("R"),
		filed("S", "1", "1-7", filed("A", "1", "1-2", filed("a", "1", "2")), filed("B", "1", "2"), filed("B2", "1", "2a"), filed("C", "1", "7")),
		asItem(filed("x", "2", "1")), asItem(filed("y", "2", "1")), filed("D", "3", "4"), filed("E", "4", "1"), filed("F", "5", "8"))
	f.wantFindings(ids["R"], FolderNumbering,
		"C: Box 1 has no folders 3-6 before this one.", "D: Box 3 has no folders 1-3", "B: Box 1, folder 2 is also given to “A”.")

	shelf := f.save(&record.Location{Meta: record.Meta{Kind: record.KindLocation}, Building: "Annex", Coordinates: [3]record.Coordinate{{Label: "Shelf", Indicator: "1"}}})
	boxes, err := f.Containers(ids["R"])
	f.must(err)
	f.must(f.Shelve(shelf, collect.IDs(boxes[1:])...))
	f.wantFindings(0, UnshelvedBox, "Box 1: It has no location.")
}

func TestReviewReferences(t *testing.T) {
	f := newFixture(t)
	ids := f.imported(indexed(resource("R"), "a", "b"), withID(component("A"), "a"), withID(component("B"), "b"),
		withScopeNote(component("C"), `See <ref target="a">A</ref> and <ref target="b">B</ref>.`))
	f.wantFindings(ids["R"], BrokenReference)
	f.must(f.Delete(f.ctx, ids["B"]))
	f.wantFindings(ids["R"], BrokenReference, "R: It refers to “b”", "C: It refers to “b”")
	f.wantFindings(ids["R"], IncompleteRecord)
}

func TestReviewDuplicates(t *testing.T) {
	f := newFixture(t)
	top := f.save(named(resource("R"), "Ada Quill"))
	for _, heading := range []string{"Quill, Ada, 1871-1946", "Quill, Adam", "Reed, Tom, 1800-1850", "Reed, Tom, 1900-1950", "Müller, Eva, b. 1900", "Muller, Eva, 1900-1980."} {
		f.save(record.NewName(record.NamePerson, heading))
	}
	for _, heading := range []string{"Ferries", "ferry.", "Boats & boating", "Boats and boating", "Ferries--History"} {
		f.save(record.NewSubject("local", record.Term{Text: heading, Type: record.TermTopical}))
	}
	f.wantFindings(0, DuplicateName, "Muller, Eva, 1900-1980.: It may be the same as “Müller, Eva, b. 1900”.", "Quill, Ada, 1871-1946: It may be the same as “Ada Quill”.")
	f.wantFindings(0, DuplicateSubject, "Boats & boating: It may be the same as “Boats and boating”.", "Ferries: It may be the same as “ferry.”.")
	f.wantFindings(top, DuplicateName, "Quill, Ada")
	f.wantFindings(top, DuplicateSubject)
}
