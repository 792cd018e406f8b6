package exchange_test

import (
	"bytes"
	"encoding/csv"
	"io"
	"os/exec"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"fonds/record"
	"fonds/reports/tabular"
	"fonds/store"
)

// closeAll closes each accession and resource, and leaves the digital objects to inherit that.
func (h *holdings) closeAll(closure record.Closure) {
	for _, id := range h.ids {
		if o, err := store.Get[*record.Object](h.archive, id); err == nil && o.Kind != record.KindDigitalObject {
			o.Close(closure)
			_, err = h.archive.Save(o)
			h.must(err)
		}
	}
}

// written gives the words of a table as a file of some format has them.
func (h *holdings) written(table *tabular.Table, format tabular.Format) string {
	var file bytes.Buffer
	_, err := table.Write(h.t.Context(), &file, format, "")
	h.must(err)
	switch format {
	case tabular.XLSX:
		book, err := excelize.OpenReader(&file)
		h.must(err)
		cells, err := book.GetRows("Report")
		h.must(err)
		return strings.Join(slices.Concat(cells...), "|")
	case tabular.PDF:
		return h.textOfPDF(&file)
	default:
		return file.String()
	}
}

func (h *holdings) textOfPDF(file io.Reader) string {
	if _, err := exec.LookPath("pdftotext"); err != nil {
		h.t.Skip("pdftotext is not installed")
	}
	command := exec.CommandContext(h.t.Context(), "pdftotext", "-raw", "-", "-")
	command.Stdin = file
	text, err := command.Output()
	h.must(err)
	return string(text)
}

func TestEveryReportMarksUnpublishedTitles(t *testing.T) {
	h := newHoldings(t)
	h.closeAll(record.Closure{Unpublished: true})
	for _, report := range tabular.Reports() {
		table := h.report(report.Name, tabular.Scope{})
		title := slices.IndexFunc(table.Columns, func(c tabular.Column) bool { return c.Label == "Title" })
		for _, row := range table.Rows {
			if row.Marked()[title] != "(Unpublished) "+row.Cells[title] {
				t.Errorf("%s has %q", report.Name, row.Marked())
			}
		}
		for _, c := range []struct {
			format tabular.Format
			mark   string
		}{{tabular.CSV, "Whole record"}, {tabular.XLSX, "Whole record"}, {tabular.HTML, `"badge">Unpublished`}, {tabular.PDF, "Unpublished"}} {
			if marks := strings.Count(h.written(table, c.format), c.mark); marks == 0 || marks < len(table.Rows) {
				t.Errorf("%s%s has %d marks for %d rows", report.Name, c.format, marks, len(table.Rows))
			}
		}
	}
}

func TestReportsMarkOnlyWhatIsUnpublished(t *testing.T) {
	h := newHoldings(t)
	ledgers, err := store.Get[*record.Object](h.archive, h.ids["MS 2"])
	h.must(err)
	ledgers.Names[0].Unpublished = true
	_, err = h.archive.Save(ledgers)
	h.must(err)
	text := h.written(h.report("resource-records", tabular.Scope{}), tabular.CSV)
	rows, err := csv.NewReader(strings.NewReader(text)).ReadAll()
	h.must(err)
	var marks []string
	for _, cells := range rows {
		marks = append(marks, cells[len(cells)-1])
	}
	if want := []string{"Unpublished", "Scope and Contents", "Creators (Bell & Co.)", "Whole record"}; !slices.Equal(marks[:4], want) {
		t.Errorf("the marks are %q, want %q", marks, want)
	}
}

func TestOverviewAndReportGiveTheEndsOfRestrictions(t *testing.T) {
	h := emptyHoldings(t)
	papers := measured(record.KindResource, "MS 1", "Papers", "1", "boxes")
	papers.Close(record.Closure{Restricted: true, Until: "1999"})
	thisYear := time.Now().Format("2006")
	for _, until := range []string{"1998-05", thisYear, "2990"} {
		file := fileIn("1", 0, false)
		file.Close(record.Closure{Unpublished: true, Restricted: true, Until: until})
		papers.Children = append(papers.Children, file)
	}
	h.put(papers)
	overview, err := tabular.NewOverview(t.Context(), h.archive, nil)
	h.must(err)
	var due []string
	for _, row := range overview.Due.Rows {
		due = append(due, strings.Join(row.Marked(), "|"))
	}
	if want := []string{"1998-05|(Unpublished) File|Papers", "1999|Papers|"}; !slices.Equal(due, want) {
		t.Errorf("%q are due, want %q", due, want)
	}
	if text := tableText(h.report("restricted", tabular.Scope{})); !strings.Contains(text, "|1999 (some components: 2990)") {
		t.Errorf("the report is\n%s", text)
	}
}
