package reports_test

import (
	"bytes"
	"encoding/csv"
	"io"
	"slices"
	"strings"
	"testing"

	"fonds/record"
	"fonds/record/markup"
	"fonds/reports"
)

func writeLabels(t *testing.T, view *record.Object, options reports.LabelOptions) (path string, warnings []string) {
	t.Helper()
	var file bytes.Buffer
	warnings, err := reports.Labels(t.Context(), &file, view, sampleRepository(), options)
	if err != nil {
		t.Fatal(err)
	}
	path = save(t, "labels.pdf", file.Bytes())
	run(t, "qpdf", "--check", path)
	return path, warnings
}

func labelRows(t *testing.T, view *record.Object, folders bool) []string {
	t.Helper()
	var file strings.Builder
	if err := reports.LabelsCSV(&file, view, sampleRepository(), reports.LabelOptions{Folders: folders}); err != nil {
		t.Fatal(err)
	}
	content, marked := strings.CutPrefix(file.String(), "\ufeff")
	records, err := csv.NewReader(strings.NewReader(content)).ReadAll()
	if err != nil || !marked {
		t.Fatalf("error %v, byte order mark %v", err, marked)
	}
	var rows []string
	for _, cells := range records[1:] {
		rows = append(rows, strings.Join(cells[3:], "|"))
	}
	return rows
}

func TestBarcodesReadBack(t *testing.T) {
	for _, sheet := range reports.LabelSheets() {
		path, _ := writeLabels(t, sample(), reports.LabelOptions{Sheet: sheet.Name})
		run(t, "pdftoppm", "-r", "150", "-H", "500", "-gray", "-singlefile", path, path)
		codes := strings.Fields(run(t, "zbarimg", "--quiet", "--nodbus", path+".pgm"))
		slices.Sort(codes)
		if !slices.Equal(codes, []string{"CODE-128:39002012345671", "CODE-128:AB-0002"}) {
			t.Errorf("%s: read %q", sheet, codes)
		}
	}
}

func TestLongTextStaysOnItsLabel(t *testing.T) {
	long := markup.Text(strings.Repeat("Extraordinarily long wording ", 20))
	file := filed(component(record.LevelFile, "", long), record.NewContainer("oversize box", "104a", "39002012345671"), "12")
	file.Close(record.Closure{Unpublished: true, Restricted: true, Until: "2060-06-30"})
	r := resource(component(record.LevelSeries, "", long, file))
	r.Title, r.Identifier = long, record.Identifier{"2024", "017", "ADDITION", "B"}
	// Left, top, right and bottom of a label, in points, from the makers' templates.
	for _, c := range []struct {
		sheet string
		start int
		edges [4]float64
	}{
		{"Avery 5160", 5, [4]float64{211.5, 108, 400.5, 180}},
		{"5163", 1, [4]float64{11.25, 36, 299.25, 180}},
		{"Avery 5366", 30, [4]float64{326.25, 708, 573.75, 756}},
		{"Avery L7160", 3, [4]float64{394.8, 43, 574.8, 151}},
		{"Avery L7165", 4, [4]float64{301.4, 229, 582.2, 421}},
	} {
		for _, folders := range []bool{false, true} {
			path, _ := writeLabels(t, r, reports.LabelOptions{Sheet: c.sheet, Start: c.start, Folders: folders})
			for _, w := range wordBoxes(t, path)[0].Words {
				if w.Left < c.edges[0] || w.Top < c.edges[1] || w.Right > c.edges[2] || w.Bottom > c.edges[3] {
					t.Fatalf("%s, folders %v: %+v is off the label", c.sheet, folders, w)
				}
			}
			wantAll(t, pageTexts(t, path)[0], "2024.017.ADDITION.B", "104a", "Restricted until 2060-06-30", "Unpublished")
		}
	}
}

func TestLabelsContinueOnTheNextSheet(t *testing.T) {
	path, warnings := writeLabels(t, sample(), reports.LabelOptions{Start: 10})
	pages := pageTexts(t, path)
	if len(pages) != 2 || !slices.Equal(warnings, []string{"No barcode is recorded for 1 container."}) {
		t.Fatalf("pages %q, warnings %q", pages, warnings)
	}
	wantAll(t, pages[0], "Harbour Archives Quill family papers Voyages MS 12 · Box 1 39002012345671")
	wantAll(t, pages[1], "Box 2 Restricted", "Map case A")
}

func TestLabelWarningsAndErrors(t *testing.T) {
	for barcode, cause := range map[string]string{"ñ1": "cannot hold", strings.Repeat("AB", 35): "too long"} {
		r := resource(filed(component(record.LevelFile, "", "File"), record.NewContainer("box", "1", barcode), ""))
		if _, warnings := writeLabels(t, r, reports.LabelOptions{}); len(warnings) != 1 || !strings.Contains(warnings[0], cause) {
			t.Errorf("%s: %q", barcode, warnings)
		}
	}
	if _, warnings := writeLabels(t, resource(), reports.LabelOptions{Folders: true}); len(warnings) != 1 || !strings.Contains(warnings[0], "no folders") {
		t.Errorf("with nothing to label: %q", warnings)
	}
	for cause, options := range map[string]reports.LabelOptions{"1 to 10": {Start: 11}, "label -1": {Start: -1}, "Avery 5160": {Sheet: "9999"}} {
		if _, err := reports.Labels(t.Context(), io.Discard, sample(), nil, options); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("%+v: %v", options, err)
		}
	}
}

func TestBoxesAreListedOnceInNaturalOrder(t *testing.T) {
	r := resource()
	for _, box := range [][2]string{{"10", ""}, {"2a", ""}, {"2", "B"}, {"2", "A"}, {"10", ""}, {"=1+1", "@x"}} {
		r.Children = append(r.Children, filed(component(record.LevelFile, "", "File"), record.NewContainer("box", box[0], box[1]), ""))
	}
	want := []string{"|box|2|A|||||2 of 2", "|box|2|B|||||1 of 2", "|box|2a||||||", "|box|10||||||", "|box|'=1+1|'@x|||||"}
	if got := labelRows(t, r, false); !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}

func TestFolderLabels(t *testing.T) {
	r := sample()
	voyages := r.Children[0]
	box := voyages.Children[0].Instances[0].Container.To
	filed(voyages, box, "1-4")
	voyages.Children[0].Children = []*record.Object{filed(component(record.LevelItem, "", "One chart"), box, "1")}
	const in = "Voyages|box|1|39002012345671|Annex, Bay 77|"
	want := []string{
		in + "||folder|1|Charts & tide tables|||",
		in + "||folder|2|Log of the Petrel|1902–1904||",
		in + "||folder|3|Log of the Petrel|1902–1904||",
		in + "|Yes|folder|4|Uncatalogued diary|||",
		"Medical files|box|2|AB-0002||Yes||folder|1|Case notes|||",
	}
	if got := labelRows(t, r, true); !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}
