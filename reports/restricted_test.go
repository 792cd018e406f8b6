package reports_test

import (
	"bytes"
	"slices"
	"strings"
	"testing"

	"fonds/record"
	"fonds/reports"
	"fonds/reports/guide"
)

func storedBox(id record.ID, number string) *record.Container {
	box := record.NewContainer("box", number, "")
	box.ID = id
	return box
}

// mixedBox has an open folder and, in the same box, one of a series that is closed as given.
func mixedBox(closure record.Closure) *record.Object {
	box := storedBox(1, "1")
	cases := component(record.LevelSeries, "", "Asylum", filed(component(record.LevelFile, "case", "Patient Lark"), box, "2"))
	cases.Close(closure)
	return resource(filed(component(record.LevelFile, "open", "Letters"), box, "1"), cases)
}

func wordsOfPDF(t *testing.T, path string) string {
	t.Helper()
	return strings.Join(strings.Fields(strings.Join(pageTexts(t, path), " ")), " ")
}

func labelWords(t *testing.T, view *record.Object, folders bool) string {
	t.Helper()
	path, _ := writeLabels(t, view, reports.LabelOptions{Folders: folders})
	return wordsOfPDF(t, path)
}

// slipWords asks for the box of each anchored component.
func slipWords(t *testing.T, view *record.Object, anchors ...string) string {
	t.Helper()
	g := guide.New(view, nil)
	var requests []guide.Request
	for _, anchor := range anchors {
		requests = append(requests, guide.Request{Guide: g, Box: g.Anchored(anchor).Boxes()[0], Wanted: []*guide.Unit{g.Anchored(anchor)}})
	}
	var file bytes.Buffer
	if _, err := reports.CallSlips(t.Context(), &file, requests, reports.Visit{}); err != nil {
		t.Fatal(err)
	}
	return wordsOfPDF(t, save(t, "slips.pdf", file.Bytes()))
}

func TestABoxIsMarkedWithoutSayingWhatIsInside(t *testing.T) {
	r := mixedBox(record.Closure{Unpublished: true, Restricted: true, Until: "2060"})
	for _, words := range []string{
		labelWords(t, r.View(record.Public), false), labelWords(t, r.View(record.Internal), false),
		slipWords(t, r.View(record.Public), "open"), slipWords(t, r.PublishedCopy(), "open"),
	} {
		wantAll(t, words, "Box 1", "Restricted until 2060")
		wantNone(t, words, "Asylum", "Lark", "Unpublished")
	}
	wantNone(t, labelWords(t, r.View(record.Public), true), "Restricted")
	staffAid, _ := writePDF(t, r.View(record.Internal), reports.Options{Locations: true})
	wantAll(t, wordsOfPDF(t, staffAid), "Box 1 Restricted until 2060 Not recorded")
	wantNone(t, labelWords(t, mixedBox(record.Closure{Unpublished: true}).View(record.Public), false), "Restricted")
}

func TestTheEndOfARestrictionIsPrinted(t *testing.T) {
	view := mixedBox(record.Closure{Restricted: true, Until: "2060"}).View(record.Public)
	aid, _ := writePDF(t, view, reports.Options{})
	wantAll(t, wordsOfPDF(t, aid), "Asylum Restricted until 2060", "Patient Lark Restricted until 2060")
	wantAll(t, writeHTML(t, view), `Patient Lark <strong class="badge">Restricted until 2060`)
	wantAll(t, labelWords(t, view, true), "Folder 2 Restricted until 2060")
	wantAll(t, slipWords(t, view, "case"), "Restrictions apply to this material until 2060.")
	if got := labelRows(t, view, false); !slices.Equal(got, []string{"Asylum|box|1|||Yes||2060|"}) {
		t.Errorf("the mail merge has %q", got)
	}
}

func TestTwinBoxesAreToldApart(t *testing.T) {
	nets := filed(component(record.LevelFile, "nets", "Nets"), storedBox(2, "1"), "1")
	nets.Restricted = true
	r := resource(filed(component(record.LevelFile, "tides", "Tides"), storedBox(1, "1"), "1"), nets)
	if got := labelRows(t, r.View(record.Public), false); !slices.Equal(got, []string{"|box|1||||||Tides", "|box|1|||Yes|||Nets"}) {
		t.Errorf("the labels are %q", got)
	}
	wantAll(t, labelWords(t, r.View(record.Public), false), "(Tides)", "(Nets)")
	wantAll(t, slipWords(t, r.PublishedCopy(), "tides", "nets"), "Box 1 (Tides)", "Box 1 (Nets)")
}
