package reports_test

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"fonds/record"
	"fonds/reports/tabular"
)

var trickyCells = []string{"=1+1", "+44 20", "-5", "@SUM(A1)", "007", `<script>"a" & b</script>`, "Ελληνικά, кириллица"}

// listOf makes a report of accessions with the given contents, each of 1.5 boxes, from a list that shows a private column.
func listOf(texts ...string) *tabular.Table {
	list := tabular.List{Title: "Gifts <new>", Kind: record.KindAccession, Repositories: []*record.Repository{sampleRepository()}}
	for _, f := range record.ObjectFields(record.KindAccession).Only("content", "processingNote", "userInteger1") {
		list.Columns = append(list.Columns, tabular.ListColumn{Spec: f.Spec, Text: func(r record.Record) string {
			o, _ := r.(*record.Object)
			return f.Get(o)
		}})
	}
	for i, text := range texts {
		o := record.NewObject(record.KindAccession)
		o.Accession, o.ProcessingNote = &record.Accession{Content: text}, "SECRET"
		o.Accession.User.Integers[0], o.Extents = fmt.Sprint(i+1), []record.Extent{{Number: "1.5", Type: "boxes"}}
		list.Records = append(list.Records, o)
	}
	return list.Table()
}

func writeTable(t *testing.T, table *tabular.Table, format tabular.Format) (content []byte, warnings []string) {
	t.Helper()
	var file bytes.Buffer
	warnings, err := table.Write(t.Context(), &file, format, "")
	if err != nil {
		t.Fatal(err)
	}
	return file.Bytes(), warnings
}

func TestTableAsCSV(t *testing.T) {
	content, _ := writeTable(t, listOf(trickyCells...), tabular.CSV)
	text, marked := strings.CutPrefix(string(content), "\ufeff")
	got, err := csv.NewReader(strings.NewReader(text)).ReadAll()
	want := [][]string{
		{"Content Description", "User Integer 1", "Unpublished"}, {"'=1+1", "1", ""}, {"'+44 20", "2", ""}, {"'-5", "3", ""}, {"'@SUM(A1)", "4", ""}, {"007", "5", ""},
		{trickyCells[5], "6", ""}, {trickyCells[6], "7", ""}, {"", "", ""}, {"Accessions", "7", "10.5 boxes"},
	}
	if err != nil || !marked || !slices.EqualFunc(got, want, slices.Equal) {
		t.Errorf("got %q, %v", got, err)
	}
}

func TestTableAsXLSX(t *testing.T) {
	content, warnings := writeTable(t, listOf(append(slices.Clone(trickyCells), strings.Repeat("long ", 7000))...), tabular.XLSX)
	file, err := excelize.OpenReader(bytes.NewReader(content))
	if err != nil {
		t.Fatal(err)
	}
	rows, _ := file.GetRows("Report")
	if !slices.Equal(rows[0], []string{"Content Description", "User Integer 1", "Unpublished"}) {
		t.Errorf("the headings are %q", rows[0])
	}
	for i, text := range trickyCells {
		formula, _ := file.GetCellFormula("Report", fmt.Sprint("A", i+2))
		kind, _ := file.GetCellType("Report", fmt.Sprint("A", i+2))
		figure, _ := file.GetCellType("Report", fmt.Sprint("B", i+2))
		if rows[i+1][0] != text || formula != "" || kind != excelize.CellTypeInlineString || figure != excelize.CellTypeUnset {
			t.Errorf("%q became %q, of types %v and %v, with the formula %q", text, rows[i+1], kind, figure, formula)
		}
	}
	if summary, _ := file.GetRows("Summary"); !slices.Equal(summary[len(summary)-1], []string{"Accessions", "8", "12", "boxes"}) {
		t.Errorf("the summary is %q", summary)
	}
	if len(warnings) != 1 || !strings.Contains(warnings[0], "1 cell is cut off") {
		t.Errorf("the warnings are %q", warnings)
	}
}

func TestTableAsHTML(t *testing.T) {
	for _, layout := range []tabular.Layout{tabular.Grid, tabular.Entries, tabular.Slips} {
		table := listOf(trickyCells...)
		table.Layout = layout
		content, _ := writeTable(t, table, tabular.HTML)
		for text, wanted := range map[string]bool{"&lt;script&gt;": true, "Gifts &lt;new&gt;": true, "10.5 boxes": true, "=1+1": true, "<script": false, "SECRET": false} {
			if bytes.Contains(content, []byte(text)) != wanted {
				t.Errorf("layout %d: has %q: %t", layout, text, !wanted)
			}
		}
	}
}

func TestTableAsPDF(t *testing.T) {
	texts := slices.Clone(trickyCells)
	for i := range 100 {
		texts = append(texts, fmt.Sprintf("Gift%03d %s", i, strings.Repeat("words ", i%40)))
	}
	for _, layout := range []tabular.Layout{tabular.Grid, tabular.Entries, tabular.Slips} {
		table := listOf(texts...)
		table.Layout = layout
		content, warnings := writeTable(t, table, tabular.PDF)
		path := save(t, "report.pdf", content)
		run(t, "qpdf", "--check", path)
		pages := pageTexts(t, path)
		whole := strings.Join(pages, " ")
		for _, text := range texts {
			if !strings.Contains(whole, strings.TrimSpace(text)) {
				t.Errorf("layout %d lacks %q", layout, text)
			}
		}
		for i, page := range pages {
			if layout == tabular.Grid && !strings.Contains(page, "Content Description User Integer 1") {
				t.Errorf("page %d has no column headings", i+1)
			}
		}
		if layout == tabular.Slips && len(pages) != len(texts) || layout != tabular.Slips && !strings.Contains(pages[0], "Accessions 107 160.5 boxes") {
			t.Errorf("layout %d has %d pages, and starts %.200s", layout, len(pages), pages[0])
		}
		if len(warnings) > 0 || strings.Contains(whole, "SECRET") {
			t.Errorf("layout %d has the private column, or the warnings %q", layout, warnings)
		}
	}
}

func TestAListOfOnlyPrivateColumnsNamesItsRecords(t *testing.T) {
	name := record.NewName(record.NameFamily, "Dunn family")
	table := tabular.List{Kind: record.KindName, Records: []record.Record{name},
		Columns: []tabular.ListColumn{{Spec: record.NameFields.Only("contact")[0].Spec, Text: func(record.Record) string { return "SECRET" }}}}.Table()
	if got := table.Rows[0].Cells; !slices.Equal(got, []string{"Dunn family"}) || table.Summary[0].Count != 1 {
		t.Errorf("got %q and %v", got, table.Summary)
	}
}
