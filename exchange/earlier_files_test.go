package exchange_test

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"fonds/exchange"
	"fonds/record"
	"fonds/store"
)

const openFolder = `<c level="file"><did><unittitle>Letters</unittitle><container type="box">1</container><container type="folder">1</container></did></c>`

func (d desk) exportWith(name string, id record.ID, options exchange.ExportOptions) exchange.Item {
	d.Helper()
	formats := exchange.Formats(record.KindResource)
	options.Format = formats[slices.IndexFunc(formats, func(f exchange.Format) bool { return f.Name == name })]
	options.Folder = filepath.Join(d.folder, "out")
	log, err := exchange.Export(d.Context(), d.archive, []record.ID{id}, options)
	d.must(err)
	return log.Items[0]
}

func TestFolderLabelsLeaveBoxLabelsAlone(t *testing.T) {
	d := newDesk(t)
	id := d.take("guide.xml", guide("MS 1", "<dsc>"+openFolder+"</dsc>"), exchange.ImportOptions{}).Items[0].Records[0].ID
	for _, format := range []string{"labels", "labels-csv", "csv"} {
		var options exchange.ExportOptions
		d.exportWith(format, id, options)
		options.Labels.Folders = true
		d.exportWith(format, id, options)
	}
	files, err := os.ReadDir(filepath.Join(d.folder, "out"))
	d.must(err)
	var names []string
	for _, file := range files {
		names = append(names, file.Name())
	}
	want := []string{"MS_1.csv", "MS_1.folder-labels.csv", "MS_1.folder-labels.pdf", "MS_1.labels.csv", "MS_1.labels.pdf"}
	if !slices.Equal(names, want) {
		t.Errorf("the folder has %v, want %v", names, want)
	}
}

func TestTheLogWarnsWhenAnExportForStaffReplacesAnother(t *testing.T) {
	d := newDesk(t)
	const hidden = `<c level="file" audience="internal"><did><unittitle>Inquest</unittitle></did></c>`
	mixed := d.take("1.xml", guide("MS 1", "<dsc>"+openFolder+hidden+"</dsc>"), exchange.ImportOptions{}).Items[0].Records[0].ID
	open := d.take("2.xml", guide("MS 2", "<dsc>"+openFolder+"</dsc>"), exchange.ImportOptions{}).Items[0].Records[0].ID
	public, staff := exchange.ExportOptions{}, exchange.ExportOptions{Audience: record.Internal}
	for i, step := range []struct {
		id       record.ID
		options  exchange.ExportOptions
		warnings int
	}{
		{mixed, staff, 0}, {mixed, public, 0}, {mixed, staff, 1},
		{open, public, 0}, {open, staff, 0},
		{mixed, exchange.ExportOptions{Index: true}, 0},
		{mixed, exchange.ExportOptions{Index: true, Audience: record.Internal}, 2},
	} {
		warnings := d.exportWith("html", step.id, step.options).Warnings
		if len(warnings) != step.warnings || strings.Count(strings.Join(warnings, ""), "replaced an earlier") != step.warnings {
			t.Errorf("export %d warns %q", i+1, warnings)
		}
	}
}

func TestTheLogWarnsOfAnEarlierExportOfWhatIsNowUnpublished(t *testing.T) {
	d := newDesk(t)
	id := d.take("1.xml", guide("MS 1", ""), exchange.ImportOptions{}).Items[0].Records[0].ID
	d.exportWith("html", id, exchange.ExportOptions{})
	resource, err := store.Get[*record.Object](d.archive, id)
	d.must(err)
	resource.Unpublished = true
	_, err = d.archive.Save(resource)
	d.must(err)
	d.has(strings.Join(d.exportWith("html", id, exchange.ExportOptions{}).Warnings, ""), "MS_1.html, is still in the folder")
	if warnings := d.exportWith("ead", id, exchange.ExportOptions{}).Warnings; len(warnings) > 0 {
		t.Errorf("what was never exported warns %q", warnings)
	}
}
