package exchange_test

import (
	"strings"
	"testing"

	"fonds/exchange"
	"fonds/record"
)

const numberedList = `<dsc><c level="series"><did><unittitle>Letters</unittitle><unitid>3</unitid></did>
<c level="file"><did><unittitle>Wren</unittitle><unitid>7</unitid><container type="box">1</container><container type="folder">2</container></did></c></c></dsc>`

func (d desk) useCodes() {
	d.Helper()
	repository, err := d.archive.Repository(0)
	d.must(err)
	repository.ReferenceCodes = true
	d.must(failure(d.archive.Save(repository)))
}

func (d desk) takeOne(name, content string) record.ID {
	return d.take(name, content, exchange.ImportOptions{}).Items[0].Records[0].ID
}

func TestExportsGiveCodesInFull(t *testing.T) {
	d := newDesk(t)
	id := d.takeOne("guide.xml", guide("MS 12", numberedList))
	d.has(d.give("ead", id), "<unitid>7</unitid>")
	d.useCodes()
	for _, format := range []string{"ead", "ead3", "html"} {
		d.has(d.give(format, id), "MS 12/3/7")
	}
	w := &world{desk: d}
	for _, format := range []string{"pdf", "labels", "labels-csv"} {
		var options exchange.ExportOptions
		options.Labels.Folders = true
		d.has(string(w.readable(d.exportWith(format, id, options).File)), "MS 12/3/7")
	}
	if list := d.give("csv", id); strings.Contains(list, "MS 12/3") {
		t.Errorf("a container list, which is for editing, has codes:\n%s", list)
	}
}

func TestCodesAreNotDoubledByAnImport(t *testing.T) {
	for _, format := range []string{"ead", "ead3"} {
		d := newDesk(t)
		d.useCodes()
		id := d.takeOne("guide.xml", guide("MS 12", numberedList))
		file := d.give(format, id)
		d.replace("again.xml", file)
		if got := d.tree(id).Children[0].Children[0].Identifier.String(); got != "7" {
			t.Errorf("%s: the identifier has become %q", format, got)
		}
		d.has(d.give(format, d.takeOne("twin.xml", file)), ">MS 12 (2)/3/7<")

		elsewhere := newDesk(t)
		id = elsewhere.takeOne("guide.xml", file)
		elsewhere.has(elsewhere.give(format, id), ">MS 12/3/7<")
		elsewhere.useCodes()
		elsewhere.has(elsewhere.give(format, id), ">MS 12/3/7<")
	}
}

func TestOneVolumeIsSingularAndComesBackAsItsType(t *testing.T) {
	d := newDesk(t)
	id := d.takeOne("guide.xml", guide("MS 12", ""))
	for _, unit := range []string{"volumes", "scrapbooks"} {
		d.edit(id, func(o *record.Object) { o.Extents = []record.Extent{{Portion: record.Whole, Number: "1", Type: unit}} })
		for _, format := range []string{"ead", "mods", "dc", "html"} {
			d.has(d.give(format, id), "1 "+strings.TrimSuffix(unit, "s")+"<")
		}
		d.has(d.give("marcxml", id), `"a">1<`, `"f">`+strings.TrimSuffix(unit, "s")+"<")
		for _, format := range []string{"ead", "ead3", "marcxml"} {
			if got := d.tree(d.takeOne("again.xml", d.give(format, id))).Extents; len(got) != 1 || got[0].Type != unit || got[0].Number != "1" {
				t.Errorf("from %s, the extents are %+v", format, got)
			}
		}
	}
}
