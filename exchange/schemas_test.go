package exchange_test

import (
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"fonds/exchange"
	"fonds/internal/base/xslices"
	"fonds/record"
)

// sharedForSchemas gives the folder with the schemas and the corpus.
func sharedForSchemas(t *testing.T) string {
	t.Helper()
	shared := os.Getenv("FONDS_SHARED")
	if shared == "" {
		t.Skip("FONDS_SHARED is not set")
	}
	if _, err := exec.LookPath("xmllint"); err != nil {
		t.Skip("xmllint is not installed")
	}
	return shared
}

// validateCatalogExports exports every record of a kind as MODS and Dublin Core, for both audiences.
func (d desk) validateCatalogExports(shared string, kind record.Kind) {
	d.Helper()
	records, err := d.archive.List(d.Context(), kind)
	d.must(err)
	ids := xslices.Map(records, func(r record.Record) record.ID { return r.Control().ID })
	for name, schema := range map[string]string{"mods": "mods-3-7.xsd", "dc": "oai_dc.xsd"} {
		format := xslices.Find(exchange.Formats(kind), func(f exchange.Format) bool { return f.Name == name })
		var files []string
		for _, audience := range []record.Audience{record.Public, record.Internal} {
			log, err := exchange.Export(d.Context(), d.archive, ids, exchange.ExportOptions{Format: format, Audience: audience, Folder: d.TempDir()})
			d.must(err)
			for _, item := range log.Items {
				if item.Outcome == exchange.Exported {
					files = append(files, item.File)
				} else if item.Outcome != exchange.Skipped {
					d.Errorf("%s: %s", item.File, item.Reason)
				}
			}
		}
		if len(files) == 0 {
			d.Fatalf("no %s was exported as %s", kind.Noun(), name)
		}
		arguments := append([]string{"--nonet", "--noout", "--huge", "--schema", filepath.Join(shared, "schemas", schema)}, files...)
		if out, err := exec.CommandContext(d.Context(), "xmllint", arguments...).CombinedOutput(); err != nil {
			complaints := slices.DeleteFunc(strings.Split(string(out), "\n"), func(line string) bool { return strings.HasSuffix(line, " validates") })
			d.Errorf("%v\n%.6000s", err, strings.Join(complaints, "\n"))
		}
	}
}

func TestSharedCorpusGivesValidMODSAndDublinCore(t *testing.T) {
	const sampleSize, largest = 40, 200 << 10
	shared := sharedForSchemas(t)
	d := newDesk(t)
	paths, err := filepath.Glob(filepath.Join(shared, "corpus", "ead", "*.xml"))
	d.must(err)
	paths = xslices.Filter(paths, func(path string) bool {
		info, err := os.Stat(path)
		return err == nil && info.Size() <= largest
	})
	rand.New(rand.NewPCG(1, 1)).Shuffle(len(paths), func(i, j int) { paths[i], paths[j] = paths[j], paths[i] })
	paths = append(paths[:min(len(paths), sampleSize)], filepath.Join(shared, "corpus", "marc"))
	exchange.Import(t.Context(), d.archive, paths, exchange.ImportOptions{})
	d.validateCatalogExports(shared, record.KindResource)
	d.validateCatalogExports(shared, record.KindDigitalObject)
}

// awkwardAddresses are what people put in a field for one.
var awkwardAddresses = []string{
	"https://example.org/a b.tif", `C:\Scans\Box 1\[2].tif`, `\\server\scans\1.tif`, "scans/100%.tif", "https://example.org/?q[]=1#a#b",
	"https://example.org/?q=50%&r=a b|c", "urn:x:%zz", "http://example.org:port/", "1:2.tif", "https://例え.example/é", "mailto:a b@example.org", "http://",
	"http://example.org:/a", "http://a@b@example.org/",
}

// describedInFull has each type of note, date and term that there is.
func describedInFull(kind record.Kind) *record.Object {
	o := record.NewObject(kind)
	o.Title, o.Language, o.Restricted = "Plans & <emph>views</emph>", "wel", true
	for _, noteType := range record.NoteTypes(kind) {
		if noteType != record.NoteIndex && noteType != record.NoteBibliography {
			o.Notes = append(o.Notes, record.TextNote(noteType, "Words"))
		}
	}
	certainties := record.ListCertainty.Choices()
	for i, label := range record.ListDateLabel.Choices() {
		o.Dates = append(o.Dates, record.Date{Label: label.Value, Type: record.DateInclusive, Begin: "1901-02", End: "1950",
			Certainty: certainties[i%len(certainties)].Value})
	}
	for _, termType := range record.ListTermType.Choices() {
		subject := &record.Subject{Meta: record.Meta{Kind: record.KindSubject}, Source: "local", Terms: []record.Term{{Text: termType.Label, Type: record.TermType(termType.Value)}}}
		o.Subjects = append(o.Subjects, record.SubjectLink{Subject: record.RefTo(subject)})
	}
	for _, address := range awkwardAddresses {
		o.FileVersions = append(o.FileVersions, record.FileVersion{URI: address, Format: "image/tiff", Caption: "A view"})
	}
	return o
}

func TestDigitalObjectsGiveValidMODSAndDublinCore(t *testing.T) {
	shared := sharedForSchemas(t)
	d := newDesk(t)
	for _, objectType := range append(record.ListDigitalType.Choices(), record.Choice{Value: "lantern slide"}) {
		o := describedInFull(record.KindDigitalObject)
		o.Identifier[0], o.Digital.Type = objectType.Value, objectType.Value
		o.FileVersions[0].Use = "thumbnail"
		page := describedInFull(record.KindDigitalComponent)
		id, err := d.archive.Save(o)
		d.must(err)
		page.ParentID = id
		d.must(failure(d.archive.Save(page)))
	}
	d.validateCatalogExports(shared, record.KindDigitalObject)
}
