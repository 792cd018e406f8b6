package reports_test

import (
	"bytes"
	"fmt"
	"image"
	"image/color"
	"image/png"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"fonds/record"
	"fonds/record/markup"
)

func component(level record.Level, id string, title markup.Text, children ...*record.Object) *record.Object {
	c := record.NewObject(record.KindComponent)
	c.Level, c.PersistentID, c.Title, c.Children = level, id, title, children
	return c
}

func resource(children ...*record.Object) *record.Object {
	r := record.NewObject(record.KindResource)
	r.Title, r.Identifier, r.Level, r.Children = "Quill family papers", record.Identifier{"MS 12"}, record.LevelCollection, children
	return r
}

func filed(c *record.Object, box *record.Container, folder string) *record.Object {
	instance := record.Instance{Type: record.InstanceMixed, Container: record.RefTo(box)}
	if folder != "" {
		instance.Child = record.Subcontainer{Type: "folder", Indicator: folder}
	}
	c.Instances = append(c.Instances, instance)
	return c
}

func titled(titles ...markup.Text) *record.Object {
	r := resource()
	for _, title := range titles {
		r.Children = append(r.Children, component(record.LevelFile, "", title))
	}
	return r
}

func sampleRepository() *record.Repository {
	logo := image.NewNRGBA64(image.Rect(0, 0, 300, 120))
	for x := range 300 {
		for y := range 120 {
			logo.Set(x, y, color.NRGBA{R: 30, G: uint8(60 + y), B: 110, A: uint8(255 * (x / 60 % 2))})
		}
	}
	var file bytes.Buffer
	_ = png.Encode(&file, logo)
	return &record.Repository{
		Name: "Harbour Archives", Parent: "Example University", Address: "1 Quay Street\nPort Example",
		Email: "ask@example.org", Website: "example.org", Logo: file.Bytes(),
	}
}

// sample has one of nearly everything that a finding aid can show.
func sample() *record.Object {
	shelf := &record.Location{Building: "Annex", Coordinates: [3]record.Coordinate{{Label: "Bay", Indicator: "77"}}}
	box1, box2 := record.NewContainer("box", "1", "39002012345671"), record.NewContainer("box", "2", "AB-0002")
	box1.Location = record.RefTo(shelf)

	scan := record.NewObject(record.KindDigitalObject)
	scan.Title, scan.FileVersions = "Scan of the log", []record.FileVersion{{URI: "https://example.org/log?a=1&b=2"}}
	log := filed(component(record.LevelFile, "ref3", `Log of the <title>Petrel</title>`), box1, "2-3")
	log.Dates = []record.Date{{Begin: "1902", End: "1904"}}
	log.Instances = append(log.Instances, record.Instance{Type: record.InstanceDigital, DigitalObject: record.RefTo(scan)})
	log.Notes = []record.Note{record.TextNote(record.NoteScope, "Kept by the mate.")}
	draft := filed(component(record.LevelFile, "ref4", "Uncatalogued diary"), box1, "4")
	draft.Unpublished = true
	voyages := component(record.LevelSeries, "ref1", "Voyages", filed(component(record.LevelFile, "ref2", "Charts & tide tables"), box1, "1"), log, draft)
	voyages.Identifier[0] = "1"
	medical := component(record.LevelSeries, "ref5", "Medical files",
		filed(component(record.LevelFile, "ref6", "Case notes"), box2, "1"),
		filed(component(record.LevelItem, "ref7", "Survey"), record.NewContainer("map case", "A", ""), ""))
	medical.Restricted, medical.Notes = true, []record.Note{record.TextNote(record.NoteAccess, "Closed until 2050.")}

	r := resource(voyages, medical)
	r.Language = "eng"
	r.FindingAid = record.FindingAid{Title: "Guide to the Quill family papers <num>MS 12</num>", Author: "Prepared by the archives staff", Date: "2024", Rules: "dacs"}
	r.Dates = []record.Date{{Begin: "1880", End: "1950"}, {Type: record.DateBulk, Expression: "1900-1910"}}
	r.Extents = []record.Extent{{Number: "2.5", Type: "linear feet", ContainerSummary: "2 boxes"}}
	r.Names = []record.NameLink{
		{Role: record.RoleCreator, Name: record.RefTo(record.NewName(record.NameFamily, "Quill family"))},
		{Role: record.RoleSubject, Name: record.RefTo(record.NewName(record.NameCorporate, "Petrel (Schooner)"))},
	}
	r.Subjects = []record.SubjectLink{{Subject: record.RefTo(record.NewSubject("local", record.Term{Text: "Boatbuilding"}, record.Term{Text: "History"}))}}
	r.Notes = []record.Note{
		record.TextNote(record.NoteAbstract, "Papers of an invented family of boatbuilders."),
		{Type: record.NoteBiography, PersistentID: "bio", Parts: []record.NotePart{
			{Type: record.PartText, Content: `The <emph render="bold">Quills</emph> built the <title>Petrel</title>; see <ref target="ref3">her log</ref> and ` +
				`<extref href="https://example.org/yard">the yard</extref>. <emph render="smcaps">Small capitals</emph>, 2<emph render="super">nd</emph>.` +
				"\n\n<blockquote><p>She sailed like a witch.</p></blockquote>"},
			{Type: record.PartChronology, Title: "Chronology", Items: []record.Item{{Label: "1880", Text: "Yard opened\n\nFirst keel laid"}, {Label: "1950", Text: "Yard closed"}}},
		}},
		{Type: record.NoteArrangement, Parts: []record.NotePart{
			{Type: record.PartOrderedList, Numeration: "upperroman", Content: "In two series:", Items: []record.Item{{Text: "Voyages"}, {Text: "Medical files"}}},
			{Type: record.PartText, Content: `<table><tgroup cols="2"><thead><row><entry>Vessel</entry><entry>Tons</entry></row></thead>` +
				`<tbody><row><entry>Petrel</entry><entry align="right">84</entry></row></tbody></tgroup></table>`},
		}},
		record.TextNote(record.NoteUse, "Ask before publishing."),
		{Type: record.NoteIndex, Entries: []record.IndexEntry{{Value: "Doctors", Target: "ref6"}, {Value: "Diaries", Target: "ref4", TargetText: "a diary"}}},
	}
	r.Imported = []record.Imported{{Place: "publicationstmt", Content: "<publisher>Quay Press</publisher><address><addressline>2 Dock Road</addressline></address>"}}
	return r
}

// generated has series of subseries of files, n components in all, more or less.
func generated(n int) *record.Object {
	words := strings.Fields("Correspondence with the harbour board concerning dredging, lights, pilots and the new breakwater")
	r := resource()
	var box *record.Container
	for i := range n {
		if i%20 == 0 {
			box = record.NewContainer("box", fmt.Sprint(i/20+1), fmt.Sprint(39002000000000+i))
		}
		if i%1000 == 0 {
			r.Children = append(r.Children, component(record.LevelSeries, fmt.Sprint("s", i), markup.Text(fmt.Sprint("Division ", i/1000+1))))
		}
		series := r.Children[len(r.Children)-1]
		if i%100 == 0 {
			series.Children = append(series.Children, component("subseries", fmt.Sprint("u", i), markup.Text(fmt.Sprint("Subdivision ", i/100+1))))
		}
		file := filed(component(record.LevelFile, fmt.Sprint("f", i), markup.Text(fmt.Sprintf("%s no%d", strings.Join(words[:2+i%11], " "), i))), box, fmt.Sprint(i%20+1))
		file.Dates = []record.Date{{Begin: fmt.Sprint(1900 + i%90)}}
		if i%10 == 0 {
			file.Notes = []record.Note{record.TextNote(record.NoteScope, "Includes a copy of <title>The Pilot</title> and some loose sheets.")}
		}
		parent := series.Children[len(series.Children)-1]
		parent.Children = append(parent.Children, file)
	}
	return r
}

// run runs a tool and returns its output, or skips the test if the tool is not installed.
func run(t *testing.T, tool string, args ...string) string {
	t.Helper()
	if _, err := exec.LookPath(tool); err != nil {
		t.Skip(tool, "is not installed")
	}
	var complaints bytes.Buffer
	cmd := exec.Command(tool, args...)
	cmd.Stderr = &complaints
	out, err := cmd.Output()
	if err != nil || strings.Contains(complaints.String(), "Syntax") {
		t.Fatalf("%s: %v\n%s%s", tool, err, out, &complaints)
	}
	return string(out)
}

func save(t *testing.T, name string, content []byte) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, content, 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func wantAll(t *testing.T, text string, wanted ...string) {
	t.Helper()
	for _, want := range wanted {
		if !strings.Contains(text, want) {
			t.Errorf("%q is missing", want)
		}
	}
}

func wantNone(t *testing.T, text string, unwanted ...string) {
	t.Helper()
	for _, s := range unwanted {
		if strings.Contains(text, s) {
			t.Errorf("%q should not be there", s)
		}
	}
}
