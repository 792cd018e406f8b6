package exchange_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"fonds/exchange"
	"fonds/exchange/sheet"
	"fonds/record"
	"fonds/store"
)

func (d desk) replace(name, content string) exchange.Item {
	d.Helper()
	item := d.take(name, content, exchange.ImportOptions{OnDuplicate: store.Replace}).Items[0]
	if item.Outcome != exchange.Imported {
		d.Fatalf("%s: %s", item.Outcome, item.Reason)
	}
	return item
}

func (d desk) tree(id record.ID) *record.Object {
	d.Helper()
	root, err := d.archive.Tree(d.Context(), id)
	d.must(err)
	return root
}

func (d desk) edit(id record.ID, change func(*record.Object)) {
	d.Helper()
	o, err := store.Get[*record.Object](d.archive, id)
	d.must(err)
	change(o)
	d.must(failure(d.archive.Save(o)))
}

func folderOfEAD(attributes, title, more string) string {
	return `<c level="file" ` + attributes + `><did><unittitle>` + title + `</unittitle>` + more + `</did></c>`
}

func labels(objects []*record.Object) (all []string) {
	for _, o := range objects {
		all = append(all, o.Label())
	}
	return all
}

func TestReplaceFromMARCKeepsWhatMARCCannotSay(t *testing.T) {
	d := newDesk(t)
	id := d.replace("guide.xml", guide("MS 1", `<accessrestrict><p>Closed by the deed.</p></accessrestrict>
		<scopecontent><p>Old words.</p></scopecontent><dsc>`+folderOfEAD("", "Case file", "")+`</dsc>`)).Records[0].ID
	sealed := record.Closure{Unpublished: true, Restricted: true, Until: "2060"}
	d.edit(id, func(o *record.Object) {
		o.Close(sealed)
		o.FindingAid.Author = "Ada"
	})
	item := d.replace("record.xml", `<record xmlns="http://www.loc.gov/MARC21/slim"><leader>00000npcaa2200000 i 4500</leader>
		<datafield tag="099" ind1=" " ind2=" "><subfield code="a">MS 1</subfield></datafield>
		<datafield tag="245" ind1="0" ind2="0"><subfield code="a">Quay records</subfield></datafield>
		<datafield tag="520" ind1="2" ind2=" "><subfield code="a">New words.</subfield></datafield></record>`)
	root := d.tree(id)
	var notes []string
	for _, note := range root.Notes {
		notes = append(notes, note.Plain())
	}
	if root.Closure() != sealed || root.Label() != "Quay records" || root.FindingAid.Author != "Ada" || len(root.Children) != 1 ||
		!slices.Equal(notes, []string{"New words.", "Closed by the deed."}) {
		t.Errorf("it is now %+v", root)
	}
	d.has(strings.Join(item.Warnings, " "), "“Quay records” was unpublished before, and has been marked to stay so.")
}

func TestReplaceKeepsTheWorkOfStaff(t *testing.T) {
	d := newDesk(t)
	scan := `<dao href="https://example.org/album"/>`
	id := d.replace("guide.xml", guide("MS 1", "<dsc>"+folderOfEAD("", "Album", scan)+folderOfEAD("", "Bills", "")+"</dsc>")).Records[0].ID
	before := d.tree(id)
	album := before.Children[0]
	d.edit(album.ID, func(o *record.Object) { o.ProcessingNote = "Spine is loose." })
	d.edit(before.Children[1].ID, func(o *record.Object) { o.ProcessingNote = "Mouldy." })
	d.edit(id, func(o *record.Object) {
		o.Deaccessions = []record.Deaccession{{Scope: record.Part, Description: "Duplicates", Date: "2001"}}
	})
	page := record.NewObject(record.KindDigitalComponent)
	page.Title = "Page 2"
	page.ParentID = album.Instances[0].DigitalObject.ID
	d.must(failure(d.archive.Save(page)))

	rights := `<userestrict altrender="rights" audience="internal"><list type="deflist">
		<defitem><label>Rights Basis</label><item>copyright</item></defitem></list></userestrict>`
	for range 2 {
		d.replace("guide.xml", guide("MS 1", rights+"<dsc>"+folderOfEAD("", "Atlas", "")+folderOfEAD("", "Album", scan)+"</dsc>"))
	}
	root := d.tree(id)
	if len(root.Deaccessions) != 1 || len(root.Rights) != 1 || root.ProcessingNote != "On “Bills”, which an import removed: Mouldy." {
		t.Errorf("the resource has %+v, %+v and %q", root.Deaccessions, root.Rights, root.ProcessingNote)
	}
	now := root.Children[1]
	if now.ID != album.ID || now.PersistentID != album.PersistentID || now.ProcessingNote != "Spine is loose." {
		t.Errorf("the album is now %+v", now)
	}
	digital, err := d.archive.List(t.Context(), record.KindDigitalObject)
	d.must(err)
	if len(digital) != 1 || !slices.Equal(labels(now.Instances[0].DigitalObject.To.Children), []string{"Page 2"}) {
		t.Errorf("there are %d digital objects, and the album's is %+v", len(digital), now.Instances[0].DigitalObject.To)
	}
}

func TestReplaceFromAPublicExportKeepsWhatThatLeftOut(t *testing.T) {
	d := newDesk(t)
	id := d.replace("guide.xml", guide("MS 1", `<acqinfo audience="internal"><p>Bought cheaply.</p></acqinfo>
		<bioghist><p>Born at sea<persname audience="internal"> to Una Lark</persname>.</p></bioghist><dsc>`+
		folderOfEAD("", "Album", "")+folderOfEAD(`audience="internal"`, "Case file", "")+folderOfEAD("", "Diary", "")+"</dsc>")).Records[0].ID
	public := d.give("ead", id)
	item := d.replace("public.xml", strings.Replace(public, "Diary", "Diaries", 1))
	root := d.tree(id)
	if !slices.Equal(labels(root.Children), []string{"Album", "Case file", "Diaries"}) || len(root.Notes) != 2 {
		t.Errorf("it now has %q and %+v", labels(root.Children), root.Notes)
	}
	d.has(root.Notes[0].Plain()+root.Notes[1].Plain(), "Bought cheaply.", "Una Lark")
	d.has(strings.Join(item.Warnings, " "), "Replace kept 1 closed component")
	if again := d.give("ead", id); again != strings.Replace(public, "Diary", "Diaries", 1) {
		t.Errorf("the public export is now\n%s", again)
	}
}

func TestReplaceKeepsClosedWhatTheFileHasRetitledOrMoved(t *testing.T) {
	d := newDesk(t)
	place := `<container type="box">1</container><container type="folder">4</container>`
	id := d.replace("guide.xml", guide("MS 1", `<dsc><c level="series"><did><unittitle>Cases</unittitle></did>`+folderOfEAD("", "Lark", place)+"</c></dsc>")).Records[0].ID
	sealed := record.Closure{Unpublished: true, Restricted: true}
	d.edit(d.tree(id).Children[0].ID, func(o *record.Object) { o.Close(sealed) })
	d.replace("guide.xml", guide("MS 1", "<dsc>"+folderOfEAD("", "Cases", "")+folderOfEAD("", "Una Lark, case file", place)+"</dsc>"))
	for _, o := range d.tree(id).Children {
		if o.Closure() != sealed {
			t.Errorf("%s is %+v", o.Label(), o.Closure())
		}
	}
}

func TestNoPublicExportHasThePathOfAFile(t *testing.T) {
	d := newDesk(t)
	files := `<dao href="/home/ada/wedding.jpg"/><dao href="file:///C:/Users/ada/wedding.jpg"/><dao href="images/launch.jpg"/>`
	id := d.replace("guide.xml", guide("MS 1", `<odd><p>See <extref href="\\quay\ada\list.txt">the list</extref>
		and <extref href="https://ada:tide@example.org/">our site</extref>.</p></odd><dsc>`+folderOfEAD("", "Album", files)+"</dsc>")).Records[0].ID
	for _, format := range []string{"ead", "ead3", "html", "mods", "csv"} {
		if text := d.give(format, id); strings.Contains(text, "ada/") || strings.Contains(text, `ada\`) || strings.Contains(text, "tide") || strings.Contains(text, "wedding") {
			t.Errorf("%s has a path:\n%s", format, text)
		}
	}
	d.has(d.give("ead", id), `href="images/launch.jpg"`, `href="https://example.org/"`, "the list")
	if files := d.tree(id).View(record.Internal).Children[0].Instances[0].DigitalObject.To.FileVersions; len(files) != 1 {
		t.Errorf("staff see the files %+v", files)
	}
}

func TestTheListOfAClosedResourceIsClosedWhereverItIsImported(t *testing.T) {
	d := newDesk(t)
	id := d.replace("guide.xml", guide("MS 1", "<dsc>"+folderOfEAD("", "Case file", "")+"</dsc>")).Records[0].ID
	other := d.replace("other.xml", guide("MS 2", "")).Records[0].ID
	sealed := record.Closure{Unpublished: true, Restricted: true, Until: "2060"}
	d.edit(id, func(o *record.Object) { o.Close(sealed) })
	var list strings.Builder
	d.must(failure(sheet.WriteCSV(&list, d.tree(id).View(record.Internal))))

	fresh := d.take("list.csv", list.String(), exchange.ImportOptions{}).Items[0].Records[0].ID
	d.take("list.csv", list.String(), exchange.ImportOptions{Into: other})
	if resource, folder := d.tree(fresh).Closure(), d.tree(other).Children[0].Closure(); resource != sealed || folder != sealed {
		t.Errorf("a new resource is %+v, and a folder in another is %+v", resource, folder)
	}
	if item := d.take("list.csv", list.String(), exchange.ImportOptions{Into: id}).Items[0]; item.Outcome != exchange.Skipped {
		t.Errorf("in its own resource it is %+v", item)
	}
}

func TestKeepBothDoesNotPublishATwinOfAClosedResource(t *testing.T) {
	d := newDesk(t)
	sealed := record.Closure{Unpublished: true, Restricted: true, Until: "2060"}
	d.edit(d.replace("guide.xml", guide("MS 1", "")).Records[0].ID, func(o *record.Object) { o.Close(sealed) })
	item := d.take("again.xml", guide("MS 1", ""), exchange.ImportOptions{OnDuplicate: store.KeepBoth}).Items[0]
	if twin := d.tree(item.Records[0].ID); twin.Closure() != sealed || twin.Identifier.String() != "MS 1 (2)" {
		t.Errorf("the twin is %+v", twin)
	}
	d.has(strings.Join(item.Warnings, " "), "is unpublished and restricted until 2060, so the new one has been marked so too.")
}

func TestReplaceMakesNoNoteOfAHiddenPagesRestriction(t *testing.T) {
	d := newDesk(t)
	const scans = `<dao href="https://example.org/scans" title="Scans"><daodesc><p>Scans</p>%s</daodesc></dao>`
	id := d.replace("guide.xml", guide("MS 1", "<dsc>"+folderOfEAD("", "Case file", fmt.Sprintf(scans, ""))+"</dsc>")).Records[0].ID
	digital := d.tree(id).Children[0].Instances[0].DigitalObject.ID
	page := &record.Object{Meta: record.Meta{Kind: record.KindDigitalComponent, ParentID: digital}, Title: "Diagnosis"}
	page.Close(record.Closure{Unpublished: true, Restricted: true, Until: "2060"})
	d.must(failure(d.archive.Save(page)))

	unmarked := fmt.Sprintf(scans, "<p>Diagnosis: Restricted until 2060.</p>")
	id = d.replace("again.xml", guide("MS 1", "<dsc>"+folderOfEAD("", "Case file", unmarked)+"</dsc>")).Records[0].ID
	if public := d.give("ead", id); strings.Contains(public, "Diagnosis") || !strings.Contains(public, "Scans") {
		t.Error(public)
	}
}
