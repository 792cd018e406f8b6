// Package sample makes the sample archive, in which everything is invented.
package sample

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"os"
	"path/filepath"
	"strconv"

	"fonds/assets"
	"fonds/ead"
	"fonds/record"
	"fonds/record/markup"
	"fonds/store"
)

// Create makes the sample archive, with something in every module.
func Create(path, user string) (*store.Archive, error) {
	if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
		return nil, err
	}
	archive, err := store.Create(path, "Quillhaven Town Archives", cmp.Or(user, "Archivist"))
	if err != nil {
		return nil, err
	}
	if err := archive.Change(context.Background(), "Add the Sample Records", fill); err != nil {
		return nil, errors.Join(err, archive.Close(), os.Remove(path))
	}
	return archive, nil
}

// saver saves records until one fails.
type saver struct {
	tx  *store.Tx
	err error
}

func (f *saver) save(r record.Record) (id record.ID) {
	if f.err == nil {
		id, f.err = f.tx.Save(r)
	}
	return id
}

func fill(tx *store.Tx) error {
	document, err := ead.Read(bytes.NewReader(assets.SampleFindingAid))
	if err != nil {
		return err
	}
	f, boatyard := &saver{tx: tx}, document.Resource
	shelves := f.shelves()
	for o := range boatyard.All() {
		for _, instance := range o.Instances {
			const boxesToAShelf = 3
			number, _ := strconv.Atoi(instance.Container.To.Indicator)
			instance.Container.To.Location.ID = shelves[(number-1)/boxesToAShelf]
		}
		switch o.Label() {
		case "Workforce":
			o.Restricted = true
		case "Launch of Spindrift":
			o.Instances = append(o.Instances, record.Instance{Type: record.InstanceDigital, DigitalObject: record.RefTo(launchAlbum())})
		}
	}
	if _, err := tx.Import(boatyard, store.KeepBoth); err != nil {
		return err
	}
	f.save(resource("MS 2", "Quillhaven Regatta Committee minute books", "1903-1968", "3", "volumes", "Minutes, race results and lists of subscribers."))
	f.save(resource("MS 10", "Gull Rock lighthouse keepers' logs", "1871-1954", "14", "volumes", "Daily notes of weather, passing ships and wrecks."))
	f.accessions(boatyard.ID)

	repository, err := store.Get[*record.Repository](tx, boatyard.RepositoryID)
	if err != nil {
		return err
	}
	repository.Address, repository.Email, repository.ShowContainers = "The Old Custom House\nQuillhaven", "archives@quillhaven.example", true
	repository.DescriptionRights = "This description may be reused freely."
	f.save(repository)
	return f.err
}

func (f *saver) shelves() (ids []record.ID) {
	rack := record.Location{Meta: record.Meta{Kind: record.KindLocation}, Building: "Custom House", Room: "Strongroom"}
	rack.Coordinates = [3]record.Coordinate{{Label: "Bay", Indicator: "1-3"}, {Label: "Shelf", Indicator: "A-D"}}
	shelves, _ := rack.Range()
	for i, shelf := range shelves {
		shelf.Barcode = strconv.Itoa(5001 + i)
		ids = append(ids, f.save(shelf))
	}
	return ids
}

func described(kind record.Kind, identifier string, title, dates markup.Text) *record.Object {
	o := record.NewObject(kind)
	date, _ := record.ParseDate(dates, "")
	o.Identifier[0], o.Title, o.Dates = identifier, title, []record.Date{date}
	return o
}

func resource(identifier string, title, dates markup.Text, number, unit string, scope markup.Text) *record.Object {
	o := described(record.KindResource, identifier, title, dates)
	o.Level, o.Language, o.Notes = record.LevelCollection, "eng", []record.Note{record.TextNote(record.NoteScope, scope)}
	o.Extents = []record.Extent{{Portion: record.Whole, Number: number, Type: unit}}
	return o
}

func launchAlbum() *record.Object {
	album := described(record.KindDigitalObject, "DO 1", `Launch of <emph render="italic">Spindrift</emph>, scanned prints`, "1943")
	album.Digital.Type = "still image"
	for i, caption := range []string{"On the slip", "Afloat"} {
		page := record.NewObject(record.KindDigitalComponent)
		page.Digital.Label = caption
		page.FileVersions = []record.FileVersion{{
			URI: "https://quillhaven.example/scans/spindrift-" + strconv.Itoa(i+1) + ".jpg", Use: "service", Format: "image/jpeg",
		}}
		album.Children = append(album.Children, page)
	}
	return album
}

func (f *saver) accessions(boatyard record.ID) {
	gift := described(record.KindAccession, "1981.4", "Wrenfield family gift", "1887-1974")
	gift.Accession = &record.Accession{Date: "1981-05-12", AcquisitionType: "gift", ResourceType: "records",
		Content: "The office papers of the boatyard.", Condition: "Some damp in the early cash books."}
	gift.Extents = []record.Extent{{Portion: record.Whole, Number: "8", Type: "linear feet"}}
	gift.Names = []record.NameLink{{Role: record.RoleSource, Name: record.RefTo(record.NewName(record.NameFamily, "Wrenfield family"))}}
	gift.Resources = []record.Ref[record.Object]{{ID: boatyard}}
	f.save(&record.Management{
		Meta: record.Meta{Kind: record.KindManagement}, Units: []record.Ref[record.Object]{{ID: f.save(gift)}},
		Status: "completed", Processed: true, Start: "1982-01-11", End: "1982-03-26", HoursPerUnit: "12", Extent: "8", ExtentType: "linear feet",
		Acknowledgement: record.Milestone{Done: true, Date: "1981-05-20"}, Cataloged: record.Milestone{Done: true, Date: "1982-04-02"},
	})

	backlog := described(record.KindAccession, "2024.7", "Quillhaven Ferry Company papers", "circa 1930-1990")
	backlog.Accession = &record.Accession{Date: "2024-09-03", AcquisitionType: "deposit", ResourceType: "records",
		Content: "Timetables, log books and letters.", Provenance: "Found in the ticket office when it was cleared."}
	backlog.Extents = []record.Extent{{Portion: record.Whole, Number: "3", Type: "linear feet"}}
	backlog.Instances = []record.Instance{{Type: record.InstanceMixed, Container: record.RefTo(record.NewContainer("carton", "1", "3900200001"))}}
	f.save(&record.Management{
		Meta: record.Meta{Kind: record.KindManagement}, Units: []record.Ref[record.Object]{{ID: f.save(backlog)}},
		Status: "new", Priority: "high", HoursPerUnit: "8", Extent: "3", ExtentType: "linear feet",
	})
}
