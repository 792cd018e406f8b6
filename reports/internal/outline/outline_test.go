package outline

import (
	"slices"
	"testing"

	"fonds/record"
	"fonds/record/markup"
	"fonds/reports/internal/rich"
)

func TestComponentTitles(t *testing.T) {
	year := []record.Date{{Expression: "1921"}}
	for want, o := range map[string]record.Object{
		"Letters, 1921":            {Title: "Letters", Dates: year},
		"Diaries, 1921":            {Title: "Diaries,", Dates: year},
		"Diary for 1921":           {Title: "Diary for <unitdate>1921</unitdate>", Dates: year},
		"Ledger 19210, 1921":       {Title: "Ledger 19210", Dates: year},
		"1921":                     {Dates: year},
		"Map, circa 1900":          {Title: "Map", Dates: []record.Date{{Begin: "1900", Certainty: "approximate"}}},
		"Deeds, 1921, bulk 1922":   {Title: "Deeds", Dates: []record.Date{{Type: record.DateBulk, Begin: "1922"}, year[0]}},
		"Series IV. Letters":       {Title: "Letters", Level: record.LevelSeries, Identifier: record.Identifier{"IV"}},
		"Series 2: Letters":        {Title: "Letters", Level: record.LevelSeries, Identifier: record.Identifier{"Series 2:"}},
		"Series 3: Deeds":          {Title: "Series 3: Deeds", Level: record.LevelSeries, Identifier: record.Identifier{"3"}},
		"MS 12/3/4 Letter to Anne": {Title: "Letter to Anne", Identifier: record.Identifier{"MS 12/3/4"}},
		"Burns, John S., 1921":     {Title: "Burns, John S.", Dates: year},
		"Sundry letters. 1921":     {Title: "Sundry letters.", Dates: year},
		"7. Minutes":               {Title: "Minutes", Identifier: record.Identifier{"7"}},
		"Box 4":                    {Instances: []record.Instance{{Container: record.RefTo(record.NewContainer("box", "4", ""))}}},
		"Untitled":                 {},
	} {
		if got := newBuilder(&record.Object{}).componentTitle(&o).String(); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestLanguageOfTheFindingAid(t *testing.T) {
	for statement, want := range map[markup.Text]string{
		"":                                    "en",
		"ger":                                 "de",
		"The finding aid is written in Dutch": "nl",
		`Rédigé en <language langcode="fre">français</language>`: "fr",
		`<language langcode="und">Undetermined</language>`:       "en",
	} {
		if got := languageOf(record.FindingAid{Languages: statement}); got != want {
			t.Errorf("%q: got %q, want %q", statement, got, want)
		}
	}
}

func TestEveryTypeOfNoteIsShownOnce(t *testing.T) {
	r := record.NewObject(record.KindResource)
	for _, kind := range record.NoteTypes(record.KindResource) {
		r.Notes = append(r.Notes, record.TextNote(kind, "Words"))
	}
	aid := New(r, nil, false)
	var shown []string
	for _, entry := range aid.Headings() {
		shown = append(shown, entry.Title.String())
	}
	for _, field := range aid.Sections[0].Blocks[0].(rich.Pairs) {
		shown = append(shown, field.Label.String())
	}
	for _, note := range r.Notes {
		if i := slices.Index(shown, note.Heading()); i < 0 || slices.Contains(shown[i+1:], note.Heading()) {
			t.Errorf("%s is not once among %q", note.Heading(), shown)
		}
	}
}

func TestColumnsAreNamedAfterTheCommonestContainers(t *testing.T) {
	r := record.NewObject(record.KindResource)
	for _, kinds := range [][2]string{{"reel", "frame"}, {"Reel", ""}, {"box", "frame"}} {
		instance := record.Instance{Container: record.RefTo(record.NewContainer(kinds[0], "1", ""))}
		if kinds[1] != "" {
			instance.Child = record.Subcontainer{Type: kinds[1], Indicator: "2"}
		}
		r.Children = append(r.Children, &record.Object{Instances: []record.Instance{instance}})
	}
	aid := New(r, nil, false)
	got := slices.Clone(aid.Columns)
	for _, c := range aid.Sections[0].Components {
		got = append(got, c.Places[0][0].Name.String(), c.Places[0][1].Name.String())
	}
	if !slices.Equal(got, []string{"Reel", "Frame", "1", "2", "1", "", "Box 1", "2"}) {
		t.Errorf("got %q", got)
	}
}

func TestLongContentsLeaveOutLowerLevels(t *testing.T) {
	for subseries, want := range map[int]int{5: 7, 200: 2} {
		series := &record.Object{Level: record.LevelSeries}
		for range subseries {
			series.Children = append(series.Children, &record.Object{Level: "subseries"})
		}
		if got := len(New(&record.Object{Children: []*record.Object{series}}, nil, false).Contents()); got != want {
			t.Errorf("with %d subseries there are %d entries, not %d", subseries, got, want)
		}
	}
}
