package reports_test

import (
	"bytes"
	"context"
	"encoding/json"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"fonds/record"
	"fonds/record/markup"
	"fonds/reports"
)

func writePDF(t *testing.T, view *record.Object, options reports.Options) (path string, warnings []string) {
	t.Helper()
	var file bytes.Buffer
	warnings, err := reports.PDF(t.Context(), &file, view, sampleRepository(), options)
	if err != nil {
		t.Fatal(err)
	}
	path = save(t, "aid.pdf", file.Bytes())
	run(t, "qpdf", "--check", path)
	return path, warnings
}

// pageTexts gives the words of each page, with single spaces between them.
func pageTexts(t *testing.T, path string) []string {
	t.Helper()
	pages := strings.Split(strings.TrimSuffix(run(t, "pdftotext", "-raw", path, "-"), "\f"), "\f")
	for i, page := range pages {
		pages[i] = strings.Join(strings.Fields(page), " ")
	}
	return pages
}

type wordBox struct {
	Left   float64 `xml:"xMin,attr"`
	Top    float64 `xml:"yMin,attr"`
	Right  float64 `xml:"xMax,attr"`
	Bottom float64 `xml:"yMax,attr"`
	Text   string  `xml:",chardata"`
}

type pageBoxes struct {
	Width  float64   `xml:"width,attr"`
	Height float64   `xml:"height,attr"`
	Words  []wordBox `xml:"word"`
}

func wordBoxes(t *testing.T, path string) []pageBoxes {
	t.Helper()
	var document struct {
		Pages []pageBoxes `xml:"body>doc>page"`
	}
	if err := xml.Unmarshal([]byte(run(t, "pdftotext", "-bbox", path, "-")), &document); err != nil {
		t.Fatal(err)
	}
	return document.Pages
}

func TestPDFShowsTheDescription(t *testing.T) {
	path, warnings := writePDF(t, sample().View(record.Public), reports.Options{})
	if len(warnings) > 0 {
		t.Errorf("warnings: %q", warnings)
	}
	pages := pageTexts(t, path)
	wantAll(t, pages[0], "Guide to the Quill family papers 1880–1950, bulk 1900-1910 · MS 12", "Harbour Archives", "Port Example")
	wantNone(t, pages[0], "Page 1")
	text := strings.Join(pages, " ")
	wantAll(t, text, "2.5 linear feet (2 boxes)", "She sailed like a witch.", "1880 Yard opened First keel laid", "II. Medical files", "Petrel 84",
		"Boatbuilding--History", "Series 1. Voyages", "Charts & tide tables 1 1", "Case notes Restricted 2 1", "Map case A", "Closed until 2050.",
		"Quay Press", fmt.Sprintf("Page 2 of %d", len(pages)))
	wantNone(t, text, "Uncatalogued", "Unpublished", "Annex")

	objects := run(t, "qpdf", "--qdf", "--object-streams=disable", path, "-")
	wantAll(t, objects, "/Lang (en)", "/Creator", "/Author", "/DisplayDocTitle true", "(https://example.org/log?a=1&b=2)", "(https://example.org/yard)", "/Subtype /Image")
}

func TestPDFMarksWhatIsUnpublished(t *testing.T) {
	path, _ := writePDF(t, sample().View(record.Internal), reports.Options{})
	text := strings.Join(pageTexts(t, path), " ")
	wantAll(t, text, "Uncatalogued diary Unpublished")
	wantNone(t, text, "Annex")
}

func TestPDFListsLocationsOnRequest(t *testing.T) {
	path, _ := writePDF(t, sample().ViewWithLocations(record.Public), reports.Options{Locations: true})
	text := strings.Join(pageTexts(t, path), " ")
	wantAll(t, text, "Box 1 39002012345671 Annex, Bay 77")
	wantNone(t, text, "Uncatalogued")
}

func TestPDFPaper(t *testing.T) {
	for _, c := range []struct {
		setting, chosen string
		width           float64
	}{{"", "", 612}, {"a4", "", 595.28}, {"a4", "letter", 612}, {"", "a4", 595.28}} {
		var file bytes.Buffer
		if _, err := reports.PDF(t.Context(), &file, resource(), &record.Repository{Paper: c.setting}, reports.Options{Paper: c.chosen}); err != nil {
			t.Fatal(err)
		}
		if got := wordBoxes(t, save(t, "aid.pdf", file.Bytes()))[0].Width; got != c.width {
			t.Errorf("%+v: the page is %v wide", c, got)
		}
	}
}

type bookmark struct {
	Title string     `json:"title"`
	Page  int        `json:"destpageposfrom1"`
	Kids  []bookmark `json:"kids"`
}

func TestContentsAndBookmarksLeadToTheRightPages(t *testing.T) {
	path, _ := writePDF(t, generated(1500), reports.Options{})
	pages := pageTexts(t, path)
	pageOf := func(title string) int {
		return 3 + slices.IndexFunc(pages[2:], func(page string) bool { return strings.Contains(page, title+" Corr") })
	}
	var document struct{ Outlines []bookmark }
	if err := json.Unmarshal([]byte(run(t, "qpdf", "--json", "--json-key=outlines", path)), &document); err != nil {
		t.Fatal(err)
	}
	list := document.Outlines[len(document.Outlines)-1]
	if list.Title != "Container List" || len(list.Kids) != 2 || len(list.Kids[0].Kids) != 10 || len(list.Kids[1].Kids) != 5 {
		t.Fatalf("bookmarks: %+v", document.Outlines)
	}
	for _, mark := range slices.Concat(list.Kids[0].Kids, list.Kids[1].Kids) {
		// Finding the heading before its first file also shows that it is not stranded.
		if mark.Page != pageOf(mark.Title) {
			t.Errorf("%s is on page %d, but its bookmark leads to %d", mark.Title, pageOf(mark.Title), mark.Page)
		}
	}
	laidOut := run(t, "pdftotext", "-layout", "-f", "2", "-l", "2", path, "-")
	entries := regexp.MustCompile(`(Subdivision \d+) +(\d+)\n`).FindAllStringSubmatch(laidOut, -1)
	if len(entries) != 15 {
		t.Fatalf("the contents list %d subseries:\n%s", len(entries), laidOut)
	}
	for _, entry := range entries {
		if entry[2] != fmt.Sprint(pageOf(entry[1])) {
			t.Errorf("the contents put %s on page %s, not %d", entry[1], entry[2], pageOf(entry[1]))
		}
	}
	for i, page := range pages[3:] {
		if !strings.HasPrefix(page, "Description Box Folder") || !strings.Contains(page, fmt.Sprintf("Page %d of %d", i+4, len(pages))) {
			t.Errorf("page %d lacks its headings or number: %.80s", i+4, page)
		}
	}
	wantAll(t, pages[3], "Continued: Division 1 › Subdivision 1")
}

// awkward has everything long, deep and wide.
func awkward() *record.Object {
	long := strings.Repeat("Extraordinarily long wording ", 150)
	row := "<row>" + strings.Repeat("<entry>Quartermaster general</entry>", 14) + "</row>"
	note := record.TextNote(record.NoteScope, markup.Text(strings.Repeat("x", 400)+"\n\n"+
		`<table><tgroup cols="14"><thead>`+row+"</thead><tbody>"+strings.Repeat(row, 30)+"</tbody></tgroup></table>\n\n"+
		`<chronlist><chronitem><date>`+long[:900]+`</date><event>`+long+`</event></chronitem></chronlist>`+
		strings.Repeat("<list><item>Nested <blockquote><p>quoted</p>", 25)+strings.Repeat("</blockquote></item></list>", 25)))
	box := record.NewContainer("oversize flat storage portfolio", "A-1234567890123456789012345", "")
	deepest := filed(component(record.LevelItem, "", markup.Text(long+"finis")), box, "1, 2, 3, 5, 8, 13, 21, 34, 55, 89")
	deepest.Notes = []record.Note{note}
	for range 80 {
		filed(deepest, box, "7")
	}
	for depth := range 40 {
		deepest = component(record.LevelSeries, "", markup.Text(fmt.Sprint("Level ", 40-depth)), deepest)
	}
	r := resource(deepest)
	r.Title, r.Notes = markup.Text(long), []record.Note{note}
	return r
}

func TestNoTextIsClippedOrOverlaps(t *testing.T) {
	path, _ := writePDF(t, awkward(), reports.Options{Paper: "a4"})
	for i, page := range wordBoxes(t, path) {
		for j, a := range page.Words {
			if a.Left < 67 || a.Right > page.Width-67 || a.Top < 30 || a.Bottom > page.Height-30 {
				t.Fatalf("page %d: %+v is outside the margins", i+1, a)
			}
			for _, b := range page.Words[:j] {
				if min(a.Right, b.Right)-max(a.Left, b.Left) > 0.5 && min(a.Bottom, b.Bottom)-max(a.Top, b.Top) > 0.5 {
					t.Fatalf("page %d: %+v overlaps %+v", i+1, a, b)
				}
			}
		}
	}
	wantAll(t, strings.Join(pageTexts(t, path), " "), "finis", "Level 40")
}

func TestEuropeanScriptsNeedNoSystemFont(t *testing.T) {
	titles := []markup.Text{"Listy z Łodzi i Příbrami", "Thư gửi từ Huế", "Επιστολές από την Αθήνα", "Письма из Одессы"}
	path, warnings := writePDF(t, titled(append(titles, "Cafe\u0301 de\u00adcomposed")...), reports.Options{})
	text := strings.Join(pageTexts(t, path), " ")
	for _, title := range append(titles, "Café decomposed") {
		wantAll(t, text, string(title))
	}
	if len(warnings) > 0 {
		t.Errorf("warnings: %q", warnings)
	}
}

func TestChineseJapaneseAndKorean(t *testing.T) {
	if _, err := os.Stat("/usr/share/fonts-droid-fallback"); err != nil {
		t.Skip("fonts-droid-fallback is not installed")
	}
	var many strings.Builder // more characters than one embedded font takes
	for r := '一'; r < '一'+600; r++ {
		many.WriteRune(r)
	}
	path, warnings := writePDF(t, titled("東京からの手紙", "서울에서", markup.Text(many.String())), reports.Options{})
	wantAll(t, strings.ReplaceAll(strings.Join(pageTexts(t, path), ""), " ", ""), "東京からの手紙", "서울에서", many.String())
	if len(warnings) > 0 {
		t.Errorf("warnings: %q", warnings)
	}
}

func TestRightToLeftTextCanBeSearched(t *testing.T) {
	path, warnings := writePDF(t, titled("رسائل من القاهرة، 1921", "מכתבים מחיפה, 1934", "السلام"), reports.Options{})
	wantAll(t, run(t, "pdftotext", path, "-"), "رسائل من القاهرة", "1921", "מכתבים מחיפה", "1934", "السلام")
	if len(warnings) > 0 {
		t.Errorf("warnings: %q", warnings)
	}
}

func TestMissingCharacterIsNamed(t *testing.T) {
	_, warnings := writePDF(t, titled("Private \U000F0001 use \U000F0001"), reports.Options{})
	if len(warnings) != 1 || !strings.Contains(warnings[0], "U+F0001") {
		t.Errorf("warnings: %q", warnings)
	}
}

func TestBadLogoIsLeftOut(t *testing.T) {
	for _, logo := range [][]byte{[]byte("not a picture"), sampleRepository().Logo[:200]} {
		warnings, err := reports.PDF(t.Context(), io.Discard, resource(), &record.Repository{Logo: logo}, reports.Options{})
		if err != nil || len(warnings) != 1 || !strings.Contains(warnings[0], "logo") {
			t.Errorf("warnings %q, error %v", warnings, err)
		}
	}
}

func TestBadOptionsAreNamed(t *testing.T) {
	for cause, options := range map[string]reports.Options{
		"foolscap":       {Paper: "foolscap"},
		"absent.ttf":     {Font: "absent.ttf"},
		"not a TrueType": {Font: save(t, "words.ttf", []byte("just some words"))},
	} {
		if _, err := reports.PDF(t.Context(), io.Discard, resource(), nil, options); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("%+v: %v", options, err)
		}
	}
}

type fullDisk struct{}

func (fullDisk) Write([]byte) (int, error) { return 0, io.ErrShortWrite }

func TestFailuresAreReported(t *testing.T) {
	type writer func(context.Context, io.Writer, *record.Object, *record.Repository, reports.Options) ([]string, error)
	labels := func(ctx context.Context, w io.Writer, view *record.Object, r *record.Repository, _ reports.Options) ([]string, error) {
		return reports.Labels(ctx, w, view, r, reports.LabelOptions{})
	}
	stopped, stop := context.WithCancel(t.Context())
	stop()
	for name, write := range map[string]writer{"PDF": reports.PDF, "HTML": reports.HTML, "Labels": labels} {
		if _, err := write(stopped, io.Discard, sample(), nil, reports.Options{}); !errors.Is(err, context.Canceled) {
			t.Errorf("%s, when stopped: %v", name, err)
		}
		if _, err := write(t.Context(), fullDisk{}, sample(), nil, reports.Options{}); !errors.Is(err, io.ErrShortWrite) {
			t.Errorf("%s, on a full disk: %v", name, err)
		}
		if _, err := write(t.Context(), io.Discard, nil, nil, reports.Options{}); err == nil {
			t.Errorf("%s took a nil view", name)
		}
	}
}
