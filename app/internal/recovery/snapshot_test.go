package recovery

import (
	"encoding/json"
	"os"
	"path/filepath"
	"testing"

	"fonds/internal/diff"
	"fonds/record"
	"fonds/store"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func TestASnapshotKeepsWhatHangsOffLinks(t *testing.T) {
	archive, err := store.Create(filepath.Join(t.TempDir(), "a.fonds"), "Harbour Town Archives", "Ann")
	must(t, err)
	defer func() { _ = archive.Close() }()
	boxed := func(number string) record.Instance {
		return record.Instance{Type: record.InstanceMixed, Container: record.RefTo(record.NewContainer("box", number, ""))}
	}
	named := func(heading string) record.NameLink {
		return record.NameLink{Role: record.RoleSource, Name: record.RefTo(record.NewName(record.NamePerson, heading))}
	}
	o := record.NewObject(record.KindAccession)
	o.Identifier[0], o.Accession = "2020.1", &record.Accession{Date: "2020"}
	o.Instances, o.Names = []record.Instance{boxed("1")}, []record.NameLink{named("Stored"), named("Deleted since")}
	id, err := archive.Save(o)
	must(t, err)

	o, err = store.Get[*record.Object](archive, id)
	must(t, err)
	digital := record.NewObject(record.KindDigitalObject)
	digital.Title, digital.Identifier[0], digital.Names = "Scan", "D1", []record.NameLink{named("Photographer")}
	digital.Notes = []record.Note{record.TextNote("odd", "Faded")}
	o.Instances[0].Container.To.Barcode = "3100"
	o.Instances = append(o.Instances, boxed("2"), record.Instance{Type: record.InstanceDigital, DigitalObject: record.RefTo(digital)})
	o.Names = append(o.Names, named("New"), record.NameLink{Role: record.RoleCreator})
	content, err := json.Marshal(Snap(o))
	must(t, err)
	must(t, archive.Delete(t.Context(), o.Names[1].Name.ID))

	var kept Snapshot
	must(t, json.Unmarshal(content, &kept))
	r, err := kept.Record(archive)
	must(t, err)
	back, _ := r.(*record.Object)
	if len(back.Names) != 3 || back.Names[0].Name.ID != o.Names[0].Name.ID || back.Names[1].Name.ID != 0 || back.Names[1].String() != "Deleted since" {
		t.Errorf("names: %+v", back.Names)
	}
	back.Names, o.Names = back.Names[2:], o.Names[2:3]
	if differences := diff.Compare(o, back); len(differences) > 0 || back.Meta != o.Meta || back.Instances[2].DigitalObject.To.Notes[0].Plain() != "Faded" {
		t.Errorf("came back with %q", differences)
	}
}

func TestOnlyWholeWorkOfEndedRunsIsLeftOver(t *testing.T) {
	path := filepath.Join(t.TempDir(), "unsaved")
	failed := func(err error) { t.Error(err) }
	first, second := newFolder(path, failed), newFolder(path, failed)
	first.Keep("../a", []byte(`{"title":"old"}`))
	first.Keep("../a", []byte(`{"title":"new"}`))
	first.Keep("b", []byte(`{"title":"saved"}`))
	first.flush()
	first.Drop("b")
	if left := second.leftovers(); len(left) > 0 {
		t.Errorf("a live run's work is offered: %v", left)
	}
	must(t, os.WriteFile(filepath.Join(path, first.run+"-c.json.new"), []byte(`{"ti`), 0o600))
	first.close()
	left := second.leftovers()
	if files, _ := os.ReadDir(path); len(left) != 1 || left[0].Title != "new" || len(files) != 1 {
		t.Errorf("%v is offered, from %v", left, files)
	}
}
