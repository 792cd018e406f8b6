package typed

import (
	"fmt"
	"strings"
	"testing"
	"unicode"

	"pgregory.net/rapid"

	"fonds/record"
	"fonds/record/markup"
)

func TestExtents(t *testing.T) {
	for line, want := range map[string]string{
		"2.5 linear feet":            "2.5|linear feet|",
		"2.5 Lin. Ft.":               "2.5|linear feet|",
		"3lf":                        "3|linear feet|",
		"1 volume":                   "1|volumes|",
		"1 leaf":                     "1|leaves|",
		"1 linear foot":              "1|linear feet|",
		"1 box":                      "1|boxes|",
		"ca. 1,200 items":            "ca. 1,200|items|",
		"1 1/2 cubic feet (4 boxes)": "1 1/2|cubic feet|4 boxes",
		".5 cu. ft.":                 ".5|cubic feet|",
		"2 tea chests (one damp":     "2|tea chests|one damp",
		"12 35mm slides":             "12|35mm slides|",
		"3 8-track tapes":            "3|8-track tapes|",
		"some boxes":                 "|some boxes|",
		"14":                         "14||",
		"":                           "||",
	} {
		var e record.Extent
		SetExtent(&e, line, record.ListExtentType.Choices())
		if got := fmt.Sprintf("%s|%s|%s", e.Number, e.Type, e.ContainerSummary); got != want {
			t.Errorf("%q is read as %s", line, got)
		}
	}
}

func TestAnExtentKeepsTheTagsOfItsSummary(t *testing.T) {
	summary := markup.Text(`<emph render="italic">4</emph> boxes`)
	e := record.Extent{Number: "2", Type: "linear feet", ContainerSummary: summary}
	SetExtent(&e, strings.Replace(ExtentLine(&e), "2", "3", 1), nil)
	if e.Number != "3" || e.ContainerSummary != summary {
		t.Errorf("%+v", e)
	}
}

func TestContainers(t *testing.T) {
	for line, want := range map[string]string{
		"Box 3, Folder 7":           "[{box 3} {folder 7} { }]",
		"box 3 folder 7 page 2":     "[{box 3} {folder 7} {page 2}]",
		"3":                         "[{box 3} { } { }]",
		"3, 7":                      "[{box 3} {folder 7} { }]",
		"3/7":                       "[{box 3} {folder 7} { }]",
		"b3a f7":                    "[{box 3a} {folder 7} { }]",
		"Box 3, Folders 1-3, 5":     "[{box 3} {folder 1-3, 5} { }]",
		"Box OS 3":                  "[{box OS 3} { } { }]",
		"Box 3 B":                   "[{box 3 B} { } { }]",
		"Box 2001/4":                "[{box 2001/4} { } { }]",
		"Map case 4, Drawer B":      "[{map case 4} {drawer B} { }]",
		"Vol. 2":                    "[{volume 2} { } { }]",
		"Box":                       "[{box } { } { }]",
		"Box 1, Reel 2, Frame 3, x": "[{box 1} {reel 2} {frame 3, x}]",
		"":                          "[{ } { } { }]",
	} {
		var got []string
		for _, level := range Containers(line, record.ListContainerType.Choices()) {
			got = append(got, "{"+level.Type+" "+level.Indicator+"}")
		}
		if fmt.Sprint(got) != want {
			t.Errorf("%q is read as %s", line, got)
		}
	}
}

func TestNames(t *testing.T) {
	person := func(n record.Name) record.Name {
		n.Type = record.NamePerson
		return n
	}
	for heading, want := range map[string]record.Name{
		"Ellery, Margaret, 1902-1978":              person(record.Name{Primary: "Ellery", Rest: "Margaret", Dates: "1902-1978"}),
		"Eliot, T. S. (Thomas Stearns), 1888-1965": person(record.Name{Primary: "Eliot", Rest: "T. S.", FullerForm: "Thomas Stearns", Dates: "1888-1965"}),
		"King, Martin Luther, Jr., 1929-1968":      person(record.Name{Primary: "King", Rest: "Martin Luther", Suffix: "Jr.", Dates: "1929-1968"}),
		"Scott, Walter, Sir, b. 1771":              person(record.Name{Primary: "Scott", Rest: "Walter", Title: "Sir", Dates: "b. 1771"}),
		"Church, Frederic":                         person(record.Name{Primary: "Church", Rest: "Frederic"}),
		"Björk":                                    person(record.Name{Primary: "Björk"}),
		"Harlow family":                            {Type: record.NameFamily, Primary: "Harlow family"},
		"Wrenfield & Daughters":                    {Type: record.NameCorporate, Primary: "Wrenfield & Daughters"},
		"Acme, Inc.":                               {Type: record.NameCorporate, Primary: "Acme, Inc."},
		"St. Mary's School":                        {Type: record.NameCorporate, Primary: "St. Mary's School"},
		"United States. Bureau of Reclamation":     {Type: record.NameCorporate, Primary: "United States", Subordinate1: "Bureau of Reclamation"},
	} {
		want.Kind = record.KindName
		if got := Name(heading, ""); *got != want {
			t.Errorf("%q is read as %+v", heading, *got)
		}
	}
}

func TestTerms(t *testing.T) {
	known := func(folded string) record.TermType {
		return map[string]record.TermType{"maine": record.TermGeographic}[folded]
	}
	got := Terms("Fishing -- Maine--1900-1950--Photographs--", []record.Term{{Text: "Fishing", Type: record.TermOccupation}}, known)
	if fmt.Sprint(got) != "[{Fishing occupation} {Maine geographic} {1900-1950 temporal} {Photographs genre/form}]" {
		t.Error(got)
	}
}

func TestNoLetterOrDigitIsLost(t *testing.T) {
	words := rapid.SampledFrom([]string{"Ab", "é", "Jr.", "12", "1.5", "3/4", "1900-", " ", " ", ", ", ". ", "(", ")", "&", "<"})
	kept := func(s string) string {
		return strings.ToLower(strings.Join(strings.FieldsFunc(s, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) }), ""))
	}
	rapid.Check(t, func(t *rapid.T) {
		line := strings.Join(rapid.SliceOfN(words, 0, 8).Draw(t, "words"), "")
		var e record.Extent
		SetExtent(&e, line, nil)
		var containers string
		for _, level := range Containers(line, record.ListContainerType.Choices()) {
			containers += strings.NewReplacer("box", "", "folder", "").Replace(level.Type) + level.Indicator
		}
		for _, got := range []string{e.Number + e.Type + e.ContainerSummary.Plain(), containers, Name(line, "").Label()} {
			if kept(got) != kept(line) {
				t.Fatalf("%q became %q", line, got)
			}
		}
	})
}
