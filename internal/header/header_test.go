package header

import (
	"bytes"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"fonds/ead"
	"fonds/record"
)

const findingAid = `<ead><eadheader><eadid countrycode="GB" mainagencycode="GB-99" identifier="ark:/1/2">ms1</eadid><filedesc>
<titlestmt><titleproper>Guide</titleproper></titlestmt>
<publicationstmt><publisher audience="internal">Backroom Press</publisher><publisher>Old <emph render="italic">Press</emph></publisher>
<address><addressline>1 Old Lane</addressline><addressline audience="internal">Ask for Wren</addressline></address></publicationstmt>
<notestmt><note type="control" label="Maintained by"><p>Old Keeper</p></note></notestmt></filedesc>
<profiledesc><creation>Typed in <date>1999</date></creation><descrules>House rules, <title>second edition</title></descrules></profiledesc></eadheader>
<archdesc level="fonds"><did><head>Summary</head><unittitle>Papers</unittitle>
<repository label="At"><corpname>Old Library</corpname><address><addressline>Old Town</addressline></address></repository></did></archdesc></ead>`

func read(t *testing.T, source string) *record.Object {
	t.Helper()
	document, err := ead.Read(strings.NewReader(source))
	if err != nil {
		t.Fatal(err)
	}
	return document.Resource
}

func written(t *testing.T, o *record.Object, r *record.Repository, version ead.Version) string {
	t.Helper()
	var file bytes.Buffer
	if _, err := ead.Write(&file, o.View(record.Public), r, ead.Options{Version: version}); err != nil {
		t.Fatal(err)
	}
	return file.String()
}

func field(key string) record.Field[record.Object] { return Fields.Only(key)[0] }

func wantFields(t *testing.T, o *record.Object, want map[string]string) {
	t.Helper()
	for _, f := range Fields {
		if got := f.Get(o); got != want[f.Key] {
			t.Errorf("%s is %q, want %q", f.Label, got, want[f.Key])
		}
	}
}

func TestAnImportedHeaderFillsTheFields(t *testing.T) {
	o := read(t, findingAid)
	wantFields(t, o, map[string]string{
		"heldBy": "<corpname>Old Library</corpname>", "heldAt": "Old Town", "publisher": `Old <emph render="italic">Press</emph>`,
		"publisherAddress": "1 Old Lane\n" + `<emph audience="internal">Ask for Wren</emph>`, "maintainer": "Old Keeper",
		"countryCode": "GB", "agencyCode": "GB-99", "eadIdentifier": "ark:/1/2",
		"creation": "Typed in <date>1999</date>", "rulesStatement": "House rules, <title>second edition</title>",
	})
	var others []string
	for _, at := range Others(o) {
		others = append(others, o.Imported[at].Content.Plain())
	}
	if !slices.Equal(others, []string{"Backroom Press", "Summary"}) {
		t.Errorf("what has no field is %q", others)
	}
}

func TestAnEditKeepsAttributesAndWhatIsInternal(t *testing.T) {
	o := read(t, findingAid)
	field("publisher").Set(o, "New Press")
	field("heldBy").Set(o, "New Library")
	field("publisherAddress").Set(o, field("publisherAddress").Get(o)+" or Lark\nQuillhaven")
	file := written(t, o, nil, ead.EAD2002)
	for _, want := range []string{">New Press<", ">1 Old Lane<", "or Lark", ">Quillhaven<", `label="At">New Library`, "Old Town"} {
		if !strings.Contains(file, want) {
			t.Errorf("no %q in\n%s", want, file)
		}
	}
	if strings.Contains(file, "Wren") || strings.Contains(file, "Backroom") {
		t.Errorf("internal words are in\n%s", file)
	}
}

func TestTypedFieldsComeBackFromEAD(t *testing.T) {
	o, typed := record.NewObject(record.KindResource), map[string]string{}
	o.Title = "Papers"
	for _, f := range Fields {
		typed[f.Key] = f.Key
		if f.Type == record.TypePassage {
			typed[f.Key] += "\n<emph render=\"bold\">A & B</emph>"
		}
		f.Set(o, typed[f.Key])
	}
	typed["rulesStatement"] = "Our own rules, as they were set down in the minutes of the committee."
	field("rulesStatement").Set(o, typed["rulesStatement"])
	wantFields(t, read(t, written(t, o, nil, ead.EAD2002)), typed)
	for _, f := range Fields {
		f.Set(o, "")
	}
	if len(o.Imported) > 0 {
		t.Errorf("empty fields leave %v", o.Imported)
	}
}

func TestTheRepositoryTakesThePlaceOfImportedDetails(t *testing.T) {
	o := read(t, findingAid)
	r := &record.Repository{Name: "Quay Archives", Address: "2 Quay Street", Country: "IE", AgencyCode: "IE-1"}
	r.Defaults = []record.FieldSetting{{Kind: record.KindResource, Field: "descriptionRules", Value: "isadg"}}
	UseRepository(o, r)
	wantFields(t, o, map[string]string{"eadIdentifier": "ark:/1/2", "creation": "Typed in <date>1999</date>"})
	for _, version := range []ead.Version{ead.EAD2002, ead.EAD3} {
		file := written(t, o, r, version)
		for _, want := range []string{">Quay Archives</publisher>", "2 Quay Street", "IE-1", "ISADG"} {
			if !strings.Contains(file, want) || strings.Contains(file, "Old") || strings.Contains(file, "GB") {
				t.Fatalf("no %q, or something old, in\n%s", want, file)
			}
		}
	}
	if len(Others(o)) != 2 {
		t.Errorf("what had no field is now %v", o.Imported)
	}
}

func allWords(o *record.Object) []string {
	var found []string
	for _, piece := range o.Imported {
		found = append(found, strings.Fields(piece.Content.Plain())...)
	}
	slices.Sort(found)
	return found
}

func TestEditingRealHeadersLosesNoWord(t *testing.T) {
	paths, _ := filepath.Glob(filepath.Join(os.Getenv("FONDS_SHARED"), "corpus", "ead", "*.xml"))
	if len(paths) == 0 {
		t.Skip("FONDS_SHARED has no corpus")
	}
	for _, path := range paths {
		source, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		o := read(t, string(source))
		before := record.Clone(o)
		for _, f := range Fields {
			f.Set(o, f.Get(o))
		}
		if !slices.Equal(o.Imported, before.Imported) {
			t.Errorf("%s: setting the fields to what they are changes them", path)
		}
		for _, f := range Fields {
			was := f.Get(o)
			f.Set(o, "x "+was)
			f.Set(o, was)
			if f.Get(o) != was {
				t.Errorf("%s: %s was %q, and is %q", path, f.Label, was, f.Get(o))
			}
		}
		if !slices.Equal(allWords(o), allWords(before)) || len(o.Validate().Beyond(before.Validate())) > 0 {
			t.Errorf("%s: %v became %v", path, before.Imported, o.Imported)
		}
	}
}
