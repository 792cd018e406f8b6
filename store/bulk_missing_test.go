package store

import (
	"fmt"
	"testing"

	"fonds/record"
	"fonds/record/markup"
)

func at(level record.Level, o *record.Object) *record.Object {
	o.Level = level
	return o
}

func unlevelled(title string, children ...*record.Object) *record.Object {
	return at("", component(title, children...))
}

func TestFillLevelsGoesBySiblingsAndThenByPlace(t *testing.T) {
	f := newFixture(t)
	ids := f.imported(at("", resource("R")),
		unlevelled("Letters", unlevelled("Family", unlevelled("Ada")), at("", filed("Folder", "1", "2", unlevelled("Postcard")))),
		unlevelled("Loose"),
		unlevelled("Maps", unlevelled("Harbour"), at(record.LevelItem, component("Bay")), unlevelled("Atlas", unlevelled("Plate"))))
	f.wantFindings(0, MissingLevel, "R: Level is", "Letters", "Family", "Ada", "Folder", "Postcard", "Loose", "Maps", "Harbour", "Atlas", "Plate")
	f.wantLines(f.plan(FillLevels(), Scope{IDs: []record.ID{ids["Ada"], ids["Bay"]}}), "Ada: >File")
	plan := f.plan(FillLevels(), Scope{All: true})
	f.wantLines(plan, "R: >Collection", "Letters: >Series", "Family: >Subseries", "Ada: >File", "Folder: >File", "Postcard: >Item",
		"Loose: >File", "Maps: >Series", "Harbour: >Item", "Atlas: >Subseries", "Plate: >File")
	f.applyPlan(plan)
	f.wantFindings(0, MissingLevel)
	f.wantFindings(0, IncompleteRecord)
	if hits, err := f.Search(f.ctx, "postcard", 5); err != nil || len(hits) != 1 {
		t.Errorf("afterwards a search finds %v, %v", hits, err)
	}
}

func TestFillLanguageLeavesWhatIsSaid(t *testing.T) {
	f := newFixture(t)
	f.imported(resource("Said"), component("A"))
	for _, title := range []string{"Bare", "French", "Welsh"} {
		o := resource(title)
		o.Language = ""
		if title != "Bare" {
			o.Notes = []record.Note{record.TextNote(record.NoteLanguage, markup.Text("In "+title+"."))}
		}
		f.imported(o)
	}
	f.wantFindings(0, MissingLanguage, "Bare: Language is", "French", "Welsh")
	plan := f.plan(FillLanguage("wel"), Scope{All: true})
	f.wantLines(plan, "Bare: >Welsh", "French: >Welsh?", "Welsh: >Welsh")
	f.applyPlan(plan)
	f.wantFindings(0, MissingLanguage, "French")
	f.wantFault(FillLanguage("elvish").Err(), "language")
}

func TestReviewFindsDatesThatRunBackwardsOrAreOnlyWords(t *testing.T) {
	f := newFixture(t)
	with := func(title string, d record.Date) *record.Object {
		o := component(title)
		d.Label, d.Type = record.DateCreation, record.DateInclusive
		o.Dates = []record.Date{d}
		return o
	}
	ids := f.imported(resource("R"), with("Words", record.Date{Expression: "1960-1950"}), with("Ends", record.Date{Begin: "1960", End: "1950"}),
		with("Both", record.Date{Expression: "1960-1950", Begin: "1950", End: "1960"}), with("Ancient", record.Date{Expression: "1960-1950", Era: "bce"}),
		with("Readable", record.Date{Expression: "circa 1920s"}), with("Undated", record.Date{Expression: "undated"}), with("Unsure", record.Date{Expression: "3/4/1961"}))
	f.wantFindings(0, BackwardDate, "Words: The date “1960-1950” ends before it begins.", "Ends: A date begins in 1960 and ends in 1950.", "Both: The date")
	f.wantFindings(0, DateInWords, "Readable: The date “circa 1920s” has no begin or end.")
	f.applyPlan(f.plan(FillDates(), andUnder(ids["R"])))
	f.wantFindings(0, DateInWords)
}

func BenchmarkFillLevels(b *testing.B) {
	f := newFixture(b)
	for r := range 20 {
		var series []*record.Object
		for s := range 20 {
			series = append(series, unlevelled(fmt.Sprint("Series ", s)))
			for n := range 499 {
				series[s].Children = append(series[s].Children, at("", filed(fmt.Sprint("Letters of the harbour board, ", n), fmt.Sprint(s), fmt.Sprint(n))))
			}
		}
		top := resource(fmt.Sprint("R", r))
		top.Children = series
		_, err := f.importing(top, KeepBoth)
		f.must(err)
	}
	var plan *Plan
	b.Run("preview 200,000", func(b *testing.B) {
		for b.Loop() {
			plan = f.plan(FillLevels(), Scope{All: true})
		}
	})
	b.Run("apply 200,000", func(b *testing.B) {
		for b.Loop() {
			f.must(f.Apply(f.ctx, plan))
			b.StopTimer()
			f.undo()
			plan = f.plan(FillLevels(), Scope{All: true})
			b.StartTimer()
		}
	})
}
