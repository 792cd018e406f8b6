package record

import "testing"

func TestDateRules(t *testing.T) {
	for _, c := range []struct{ begin, end, want string }{
		{"1950", "", ""}, {"1950-06", "1950", ""}, {"2000-02-29", "2000-03", ""}, {"-0500", "-0400", ""}, {"-0044", "0014", ""},
		{"", "", "expression"}, {"1900-02-29", "", "begin"}, {"50", "", "begin"}, {"1950-6-1", "", "begin"},
		{"1960", "1950", "end"}, {"1950-06-02", "1950-06-01", "end"}, {"-0400", "-0500", "end"},
	} {
		d := year(c.begin)
		d.End = c.end
		if got := faultFields(d.Validate()); got != c.want {
			t.Errorf("%q to %q: faults at %q, want %q", c.begin, c.end, got, c.want)
		}
	}
}

func TestExtentNumbersKeepTheirFormAndHaveAValue(t *testing.T) {
	for typed, want := range map[string]float64{
		"14": 14, "1,200": 1200, "ca. 0.417": 0.417, ".5": 0.5, "2,5": 2.5, "1 1/2": 1.5, "½": 0.5, "ca.300": 300, "12,345.5": 12345.5,
	} {
		if got, ok := (Extent{Number: typed}).Quantity(); !ok || got != want {
			t.Errorf("%q is %v (%v), want %v", typed, got, ok, want)
		}
	}
	for _, typed := range []string{"", "several", "3 or 4"} {
		if got, ok := (Extent{Number: typed}).Quantity(); ok {
			t.Errorf("%q is %v", typed, got)
		}
	}
}

func TestNoteRules(t *testing.T) {
	if n := len(NoteTypes(KindResource)); n != 29 {
		t.Errorf("%d note types", n)
	}
	list := NotePart{Type: PartOrderedList, Items: []Item{{Text: "One"}}}
	for name, c := range map[string]struct {
		note Note
		want string
	}{
		"empty":               {TextNote(NoteScope, " "), "parts"},
		"list":                {Note{Type: NoteScope, Parts: []NotePart{list}}, ""},
		"list in an abstract": {Note{Type: NoteAbstract, Parts: []NotePart{list}}, "type"},
		"list with no items":  {Note{Type: NoteScope, Parts: []NotePart{{Type: PartOrderedList, Content: "x"}}}, "parts"},
		"event with no date":  {Note{Type: NoteBiography, Parts: []NotePart{{Type: PartChronology, Items: list.Items}}}, "parts"},
		"undefined term":      {Note{Type: NoteGeneral, Parts: []NotePart{{Type: PartDefinedList, Items: []Item{{Label: "x"}}}}}, "parts"},
		"bibliography":        {Note{Type: NoteBibliography, Citations: list.Items}, ""},
		"empty bibliography":  {TextNote(NoteBibliography, "x"), "citations"},
		"index":               {Note{Type: NoteIndex, Entries: []IndexEntry{{Value: "x", Type: "name"}}}, ""},
		"untyped index item":  {Note{Type: NoteIndex, Entries: []IndexEntry{{Value: "x"}}}, "entries"},
	} {
		if got := faultFields(c.note.Validate()); got != c.want {
			t.Errorf("%s: faults at %q, want %q", name, got, c.want)
		}
	}
}

func TestAContainerNeedsTypeAndIndicatorOrABarcode(t *testing.T) {
	for box, complete := range map[*Container]bool{
		NewContainer("box", "1", ""): true, NewContainer("", "", "3900"): true, NewContainer("box", "", ""): false, NewContainer("", "1", ""): false,
	} {
		if (len(box.Validate()) == 0) != complete {
			t.Errorf("%+v: %v", box, box.Validate())
		}
	}
}

func TestNameHeadings(t *testing.T) {
	for want, name := range map[string]Name{
		"Harlow, E. M. (Edith May), 1871-1946": {Type: NamePerson, Primary: "Harlow", Rest: "E. M.", FullerForm: "Edith May", Dates: "1871-1946"},
		"Edith de Harlow, Dr.":                 {Type: NamePerson, Primary: "Harlow", Rest: "Edith", Prefix: "de", Title: "Dr.", Order: "direct"},
		"Wren & Co. Sail Loft (Quay End)":      {Type: NameCorporate, Primary: "Wren & Co.", Subordinate1: "Sail Loft", Qualifier: "Quay End"},
		"As written.":                          {Type: NameFamily, Primary: "Harlow", Heading: "As written."},
	} {
		if got := name.Label(); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestManagementLinks(t *testing.T) {
	for _, c := range []struct {
		kinds []Kind
		valid bool
	}{
		{nil, false},
		{[]Kind{KindAccession}, true}, {[]Kind{KindResource}, true}, {[]Kind{KindDigitalObject, KindDigitalObject}, true},
		{[]Kind{KindAccession, KindAccession}, false}, {[]Kind{KindResource, KindDigitalObject}, false},
		{[]Kind{KindComponent}, false}, {[]Kind{KindDigitalComponent}, false},
	} {
		var m Management
		for _, kind := range c.kinds {
			m.Units = append(m.Units, RefTo(valid(kind)))
		}
		if (len(m.Validate()) == 0) != c.valid {
			t.Errorf("CollMgmt-5.4 and 5.5: links to %v: %v", c.kinds, m.Validate())
		}
	}
	if got := (&Management{HoursPerUnit: "3.5", Extent: "2.25"}).TotalHours(); got != "7.88" {
		t.Errorf("total hours %q", got)
	}
}

func TestLanguages(t *testing.T) {
	for typed, want := range map[string]string{"French": "fre", "fra": "fre", "fr": "fre", "ENG": "eng", "castilian": "spa", "Elvish": ""} {
		if got := LanguageCode(typed); got != want {
			t.Errorf("%q is %q, want %q", typed, got, want)
		}
	}
	if n := len(ListLanguage.Choices()); n < 480 {
		t.Errorf("only %d languages", n)
	}
}

func TestRetypingADate(t *testing.T) {
	d := year("")
	for _, step := range []struct{ typed, want string }{
		{"1950", "single 1950 "}, {"1950-19", "single  "}, {"1950-1962", "inclusive 1950 1962"}, {"undated", "single  "},
	} {
		d.Retype(step.typed, "")
		if string(d.Type)+" "+d.Begin+" "+d.End != step.want {
			t.Errorf("%q gave %+v", step.typed, d)
		}
	}
	d.Begin = "1914"
	d.Retype("the Great War", "")
	if d.Begin != "1914" {
		t.Errorf("a begin date set by hand was lost: %+v", d)
	}
}

func TestPersistentIDsAreXMLNamesInEveryEdition(t *testing.T) {
	for id, want := range map[string]bool{"ref1": true, "_a.b-c": true, "šuma": true, "中1": true, "1a": false, "a:b": false, "a b": false, "ĳ": false, "": false} {
		if IsPersistentID(id) != want {
			t.Errorf("%q: want %v", id, want)
		}
	}
}
