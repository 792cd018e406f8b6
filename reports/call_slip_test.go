package reports_test

import (
	"bytes"
	"slices"
	"strings"
	"testing"
	"time"

	"fonds/record"
	"fonds/reports"
	"fonds/reports/guide"
)

func TestGuideFollowsLinksAndInheritsRestrictions(t *testing.T) {
	g := guide.New(sample().View(record.Public), sampleRepository())
	log, notes := g.Anchored("ref3"), g.Anchored("ref6")
	const citation = "Log of the Petrel, 1902–1904, Box 1, Folder 2-3, Quill family papers, MS 12, Harbour Archives, Example University."
	if got := g.Citation(log, nil).String(); got != citation || g.Anchored("bio") != g.Root {
		t.Errorf("the citation is %q", got)
	}
	var conditions []string
	for _, c := range notes.Conditions() {
		conditions = append(conditions, c.Label+" of "+c.From.Title.String())
	}
	if !slices.Equal(conditions, []string{"Access of Medical files", "Use of Quill family papers"}) || !notes.Restricted() || log.Restricted() {
		t.Errorf("the conditions are %q", conditions)
	}
}

func TestAnItemIsInTheBoxOfItsFile(t *testing.T) {
	box := record.NewContainer("box", "7", "")
	closed := filed(component(record.LevelFile, "closed", "Case notes"), box, "2")
	closed.Restricted = true
	g := guide.New(resource(filed(component(record.LevelFile, "", "Letters", component(record.LevelItem, "item", "Postcard")), box, "1"), closed), nil)
	request := guide.Request{Guide: g, Box: g.Anchored("item").Boxes()[0], Wanted: []*guide.Unit{g.Anchored("item")}}
	if got := g.Citation(request.Wanted[0], request.Box).String(); got != "Postcard, Box 7, Folder 1, Quill family papers, MS 12." {
		t.Errorf("the citation is %q", got)
	}
	if !strings.Contains(request.Warning(), "also holds restricted material") {
		t.Errorf("the warning is %q", request.Warning())
	}
}

func TestASlipAndACitationGiveTheReferenceCode(t *testing.T) {
	item := component(record.LevelItem, "item", "Postcard")
	file := filed(component(record.LevelFile, "file", "Letters", item), record.NewContainer("box", "7", ""), "1")
	file.Identifier[0] = "MS 12/3"
	g := guide.New(resource(file), &record.Repository{ReferenceCodes: true})
	for id, title := range map[string]string{"file": "Letters", "item": "Postcard"} {
		request := guide.Request{Guide: g, Box: g.Anchored(id).Boxes()[0], Wanted: []*guide.Unit{g.Anchored(id)}}
		if got := g.Citation(request.Wanted[0], request.Box).String(); got != title+", Box 7, Folder 1, Quill family papers, MS 12/3." {
			t.Errorf("the citation is %q", got)
		}
		guide.EachText(request.Fields()[1].Body, func(identifier guide.Text) {
			if identifier.String() != "MS 12/3" {
				t.Errorf("the identifier is %q", identifier)
			}
		})
	}
}

func TestGuideToADigitalObjectLinksToItsFiles(t *testing.T) {
	tape := record.NewObject(record.KindDigitalObject)
	tape.Title, tape.FileVersions = "Interview", []record.FileVersion{{URI: "https://example.org/tape.mp3"}}
	var addresses []string
	for _, section := range guide.New(tape, nil).Sections {
		guide.EachText(section.Blocks, func(text guide.Text) {
			if len(text) > 0 && text[0].Link.IsLive() {
				addresses = append(addresses, text[0].Link.URL())
			}
		})
	}
	if !slices.Equal(addresses, []string{"https://example.org/tape.mp3"}) {
		t.Errorf("it links to %q", addresses)
	}
}

func BenchmarkGuide(b *testing.B) {
	view := generated(12_000)
	for b.Loop() {
		guide.New(view, nil)
	}
}

func TestCallSlips(t *testing.T) {
	g := guide.New(sample().View(record.Public), sampleRepository())
	var requests []guide.Request
	for _, id := range []string{"ref3", "ref6", "ref7"} {
		requests = append(requests, guide.Request{Guide: g, Box: g.Anchored(id).Boxes()[0], Wanted: []*guide.Unit{g.Anchored(id)}})
	}
	var file bytes.Buffer
	visit := reports.Visit{Researcher: "Zoë <Reader>", Desk: "4", Date: time.Date(2030, 3, 9, 0, 0, 0, 0, time.UTC)}
	if warnings, err := reports.CallSlips(t.Context(), &file, requests, visit); err != nil || len(warnings) > 0 {
		t.Fatal(warnings, err)
	}
	pages := pageTexts(t, save(t, "slips.pdf", file.Bytes()))
	wantAll(t, strings.Join(pages, " "), "Call slip 1 of 3", "Box 1", "Folder 2-3: Log of the Petrel", "MS 12, Harbour Archives",
		"Closed until 2050.", "Applies to Medical files", "Zoë <Reader>", "9 March 2030", "Map case A")
	for _, page := range pages {
		if strings.Count(page, "Call slip") != strings.Count(page, "Returned by") {
			t.Errorf("a slip runs over the end of a page:\n%s", page)
		}
	}
	if _, err := reports.CallSlips(t.Context(), &file, nil, visit); err == nil {
		t.Error("slips were made for no requests")
	}
}
