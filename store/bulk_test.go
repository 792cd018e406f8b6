package store

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"fonds/record"
	"fonds/record/markup"
	"fonds/store/internal/collect"
)

func andUnder(ids ...record.ID) Scope { return Scope{IDs: ids, Below: true} }

func (f fixture) plan(bulk Bulk, scope Scope) *Plan {
	f.t.Helper()
	plan, err := f.Plan(f.ctx, bulk, scope)
	f.must(err)
	return plan
}

// wantLines compares a plan with lines written "label: before>after", with "!" after one that is refused and "?" after a warning.
func (f fixture) wantLines(plan *Plan, want ...string) {
	f.t.Helper()
	var got []string
	for _, l := range plan.Lines {
		line := l.Label + ": " + l.Before + ">" + l.After
		if l.Refused {
			line += "!"
		} else if l.Remark != "" {
			line += "?"
		}
		got = append(got, line)
	}
	if !slices.Equal(got, want) {
		f.t.Fatalf("the plan is\n%s\nand should be\n%s", strings.Join(got, "\n"), strings.Join(want, "\n"))
	}
}

func (f fixture) allRows() string {
	f.t.Helper()
	var rows string
	f.must(f.db.QueryRow(`SELECT group_concat(concat_ws('|', ` + rowColumns + `), char(10)) FROM records`).Scan(&rows))
	return rows
}

// applyPlan applies a plan, and checks that one Undo reverses all of it.
func (f fixture) applyPlan(plan *Plan) {
	f.t.Helper()
	before := f.allRows()
	f.must(f.Apply(f.ctx, plan))
	f.sound()
	f.undo()
	if f.allRows() != before {
		f.t.Fatalf("Undo did not reverse %s", plan.Name)
	}
	_, err := f.Redo(f.ctx, nil)
	f.must(err)
}

func inFolder(o *record.Object, box, folder string) *record.Object {
	boxed(o, box, "").Instances[len(o.Instances)-1].Child = record.Subcontainer{Type: "folder", Indicator: folder}
	return o
}

func filed(title, box, folder string, children ...*record.Object) *record.Object {
	return inFolder(component(title, children...), box, folder)
}

func asItem(o *record.Object) *record.Object {
	o.Level = record.LevelItem
	return o
}

// withWords gives an object dates as an import does, with no begin or end.
func withWords(o *record.Object, expressions ...markup.Text) *record.Object {
	o.Dates = nil
	for _, words := range expressions {
		o.Dates = append(o.Dates, record.Date{Label: record.DateCreation, Type: record.DateInclusive, Expression: words})
	}
	return o
}

// wantHousing compares the containers of a resource, written "title box/folder".
func (f fixture) wantHousing(top record.ID, want string) {
	f.t.Helper()
	var got []string
	for o := range f.tree(top).All() {
		for _, i := range o.Instances {
			got = append(got, o.Label()+" "+i.Container.To.Indicator+"/"+i.Child.Indicator)
		}
	}
	if strings.Join(got, ", ") != want {
		f.t.Fatalf("the containers are\n%s\nand should be\n%s", strings.Join(got, ", "), want)
	}
}

func TestPlanIsRefusedOnceTheRecordsChange(t *testing.T) {
	f := newFixture(t)
	ids := f.imported(resource("R"), component("B"), component("A"))
	other := f.save(resource("Other"))
	for name, meddle := range map[string]func() error{
		"edit":   func() error { return f.edit(ids["A"], func(o *record.Object) { o.Title = "Z" }) },
		"move":   func() error { return f.Move(f.ctx, []record.ID{ids["A"]}, ids["R"], ids["B"]) },
		"delete": func() error { return f.Delete(f.ctx, ids["R"]) },
	} {
		plan := f.plan(SortByTitle(), andUnder(ids["R"]))
		f.must(meddle())
		before := f.allRows()
		f.wantError(f.Apply(f.ctx, plan), ErrStale)
		if f.allRows() != before {
			t.Errorf("after %s, the refused plan changed something", name)
		}
		f.undo()
	}
	plan := f.plan(SortByTitle(), andUnder(ids["R"]))
	f.must(f.edit(other, func(o *record.Object) { o.Title = "Elsewhere" }))
	f.applyPlan(plan)
	f.wantError(f.Apply(f.ctx, plan), ErrStale)
}

func TestBulkChangesNeedAnArchivist(t *testing.T) {
	f := newFixture(t)
	ids := f.imported(resource("R"), component("A"))
	plan := f.plan(SetPublish(false), Scope{IDs: []record.ID{ids["A"]}})
	typist := &record.Staff{Meta: record.Meta{Kind: record.KindStaff}, Name: "Tom"}
	typist.Memberships = []record.Membership{{Repository: record.Ref[record.Repository]{ID: f.object(ids["R"]).RepositoryID}, Level: record.DataEntry}}
	f.save(typist)
	f.must(f.SignIn("Tom", ""))
	f.wantError(f.Apply(f.ctx, plan), ErrDenied)
	for _, scope := range []Scope{andUnder(ids["A"]), {All: true}} {
		_, err := f.Plan(f.ctx, SetPublish(false), scope)
		f.wantError(err, ErrDenied)
	}
	if _, err := f.Review(f.ctx, 0); err != nil {
		t.Errorf("anyone on the staff may review: %v", err)
	}
}

func TestSetLevelAndFlags(t *testing.T) {
	f := newFixture(t)
	ids := f.imported(resource("R"), component("A", asItem(component("B")), component("C")), component("D"))
	plan := f.plan(SetLevel(record.LevelItem, ""), andUnder(ids["R"]))
	f.wantLines(plan, "A: File>Item", "C: File>Item", "D: File>Item")
	plan.Lines[0].Skip = true
	f.applyPlan(plan)
	if a, c := f.object(ids["A"]).Level, f.object(ids["C"]).Level; a != record.LevelFile || c != record.LevelItem {
		t.Errorf("the levels are %s and %s", a, c)
	}
	f.wantFault(SetLevel(record.LevelOther, " ").Err(), "otherLevel")
	f.wantFault(SetLevel("shelf", "").Err(), "level")

	f.applyPlan(f.plan(SetPublish(false), Scope{IDs: []record.ID{ids["A"]}}))
	f.applyPlan(f.plan(SetRestricted(true), andUnder(ids["A"])))
	root, err := f.Outline(f.ctx, ids["R"])
	f.must(err)
	if a := root.Children[0]; a.Marks != Unpublished|Restricted || a.Children[0].Marks != Restricted || root.Children[1].Marks != 0 {
		t.Errorf("the marks are %v, %v and %v", a.Marks, a.Children[0].Marks, root.Children[1].Marks)
	}
	f.wantLines(f.plan(SetPublish(true), andUnder(ids["R"])), "A: No>Yes")
}

func TestSettingALevelCompletesAComponent(t *testing.T) {
	f := newFixture(t)
	bare := component("A")
	bare.Level = ""
	ids := f.imported(resource("R"), bare)
	f.applyPlan(f.plan(SetLevel(record.LevelSeries, ""), andUnder(ids["R"])))
	if f.object(ids["A"]).Incomplete {
		t.Error("it is still marked incomplete")
	}
}

func TestLinkANameOrSubject(t *testing.T) {
	f := newFixture(t)
	ids := f.imported(resource("R"), named(component("A"), "Quill, Ada"), component("B"))
	both := Scope{IDs: []record.ID{ids["A"], ids["B"]}}
	plan := f.plan(LinkName(f.object(ids["A"]).Names[0]), both)
	f.wantLines(plan, "B: >Quill, Ada")
	f.applyPlan(plan)
	subject, err := Get[*record.Subject](f, f.save(record.NewSubject("local", record.Term{Text: "Ferries", Type: record.TermTopical})))
	f.must(err)
	f.applyPlan(f.plan(LinkSubject(record.SubjectLink{Subject: record.RefTo(subject)}), both))
	f.wantLines(f.plan(LinkSubject(record.SubjectLink{Subject: record.RefTo(subject)}), both))
	if hits, err := f.Search(f.ctx, "quill ferries", 10); err != nil || len(hits) != 2 {
		t.Errorf("a search finds %d records: %v", len(hits), err)
	}
}

func TestSortChildren(t *testing.T) {
	f := newFixture(t)
	ids := f.imported(resource("R"), withWords(component("v10", component("b"), component("Á")), "1920s"), component("v2"),
		withWords(component("“Z”"), "March 1920"), withWords(component("m"), "1899"))
	f.applyPlan(f.plan(SortByTitle(), Scope{IDs: []record.ID{ids["R"]}}))
	f.wantShape(ids["R"], "R(m v2 v10(b Á) “Z”)")
	f.applyPlan(f.plan(SortByDate(), Scope{IDs: []record.ID{ids["R"]}}))
	f.wantShape(ids["R"], "R(m v10(b Á) “Z” v2)")
	plan := f.plan(SortByTitle(), andUnder(ids["R"]))
	f.wantLines(plan, "v2: 4>2", "v10, 1920s: 2>3", "“Z”, March 1920: 3>4", "Á: 2>1", "b: 1>2")
	plan.Lines[2].Skip = true
	f.applyPlan(plan)
	f.wantShape(ids["R"], "R(m v2 “Z” v10(Á b))")
}

func TestRenumberFolders(t *testing.T) {
	f := newFixture(t)
	ids := f.imported(resource("R"),
		filed("S", "1", "2-9", filed("A", "1", "2", asItem(filed("a", "1", "2"))), filed("B", "1", "2a"), filed("C", "1", "7-9")),
		filed("D", "2", "4"), filed("E", "2", "4"), asItem(filed("x", "2", "8")), asItem(filed("y", "2", "8")), filed("F", "2", "Misc"))
	for how, want := range map[Renumbering]string{
		{First: 1}:                    "S 1/1-5, A 1/1, a 1/1, B 1/2, C 1/3-5, D 2/1, E 2/2, x 2/3, y 2/3, F 2/Misc",
		{First: 11, Continuous: true}: "S 1/11-15, A 1/11, a 1/11, B 1/12, C 1/13-15, D 2/16, E 2/17, x 2/18, y 2/18, F 2/Misc",
		{First: 3, KeepShared: true}:  "S 1/3-7, A 1/3, a 1/3, B 1/4, C 1/5-7, D 2/1, E 2/1, x 2/2, y 2/2, F 2/Misc",
	} {
		f.applyPlan(f.plan(RenumberFolders(how), andUnder(ids["R"])))
		f.wantHousing(ids["R"], want)
		f.undo()
	}
	f.wantLines(f.plan(RenumberFolders(Renumbering{First: 8}), andUnder(ids["E"], ids["F"])), "E: Folder 4>Folder 8?", "F: Folder Misc>!")
	f.wantError(RenumberFolders(Renumbering{}).Err(), ErrRule)
}

func TestShiftBoxes(t *testing.T) {
	f := newFixture(t)
	ids := f.imported(resource("R"), filed("A", "1", "1"), boxed(component("B"), "2", "39001"), filed("C", "3", "1"),
		filed("D", "03a", "1"), filed("E", "Oversize", "1"))
	f.wantLines(f.plan(ShiftBoxes("", 0, 1), andUnder(ids["A"], ids["B"])), "Box 1: Box 1>Box 2!", "Box 2: Box 2>Box 3!")
	f.wantLines(f.plan(ShiftBoxes("", 0, -1), andUnder(ids["A"])), "Box 1: Box 1>!")
	f.wantLines(f.plan(ShiftBoxes("reel", 0, 1), andUnder(ids["R"])))

	plan := f.plan(ShiftBoxes("Box", 2, 1), andUnder(ids["R"]))
	f.wantLines(plan, "Box 2: Box 2>Box 3", "Box 3: Box 3>Box 4", "Box 03a: Box 03a>Box 04a", "Box Oversize: Box Oversize>!")
	plan.Lines[1].Skip = true
	f.wantError(f.Apply(f.ctx, plan), ErrRule)
	plan.Lines[1].Skip = false
	f.applyPlan(plan)
	f.wantHousing(ids["R"], "A 1/1, B 3/, C 4/1, D 04a/1, E Oversize/1")
	if barcode := f.object(ids["B"]).Instances[0].Container.To.Barcode; barcode != "39001" {
		t.Errorf("the box has the barcode %q", barcode)
	}
}

func TestMoveToAnotherBox(t *testing.T) {
	f := newFixture(t)
	ids := f.imported(resource("R"), filed("A", "1", "1"), filed("B", "2", "1", filed("b", "2", "1")), filed("C", "2", "5-6"), component("D"))
	box := func(number, barcode string) *record.Container { return record.NewContainer("box", number, barcode) }
	f.wantLines(f.plan(MoveToBox(box("1", ""), false), andUnder(ids["A"], ids["C"], ids["b"])),
		"b: Box 2, Folder 1>Box 1, Folder 1?", "C: Box 2, Folder 5-6>Box 1, Folder 5-6")
	f.applyPlan(f.plan(MoveToBox(box("1", "39001"), true), andUnder(ids["B"], ids["C"], ids["D"])))
	f.wantHousing(ids["R"], "A 1/1, B 1/2, b 1/2, C 1/3-4, D 1/")
	if boxes, _ := f.Containers(ids["R"]); len(boxes) != 1 || boxes[0].Barcode != "39001" {
		t.Errorf("the boxes are %v", boxes)
	}
	f.applyPlan(f.plan(MoveToBox(box("9", ""), true), andUnder(ids["B"], ids["C"])))
	f.wantHousing(ids["R"], "A 1/1, B 9/1, b 9/1, C 9/2-3, D 1/")
	_, err := f.Plan(f.ctx, MoveToBox(box("9", "39001"), true), andUnder(ids["D"]))
	f.wantError(err, ErrRule)
}

func TestMergeBoxes(t *testing.T) {
	f := newFixture(t)
	ids := f.imported(resource("R"), filed("A", "1", "1"), filed("B", "2", "1"), filed("C", "3", "1"), filed("D", "4", "1"))
	boxes, err := f.Containers(ids["R"])
	f.must(err)
	f.applyPlan(f.plan(MergeBoxes(boxes[0], collect.IDs(boxes[:3]), true), andUnder(ids["R"])))
	f.wantHousing(ids["R"], "A 1/1, B 1/2, C 1/3, D 4/1")
	if left, _ := f.Containers(ids["R"]); len(left) != 2 {
		t.Errorf("%d boxes are left", len(left))
	}
}

func TestSumUp(t *testing.T) {
	f := newFixture(t)
	top := resource("R")
	top.Extents = append(top.Extents, record.Extent{Portion: record.Part, Number: "9", Type: "document boxes"})
	mostly := withWords(filed("C", "3", "2"), "1944", "1700-1701")
	mostly.Dates[1].Type = record.DateBulk
	ids := f.imported(top,
		withWords(component("S", withWords(filed("A", "1", "1"), "3 May 1921"), withWords(filed("B", "2-3", "1"), "1930s", "undated")), "1800"),
		mostly, component("Empty"))
	chosen := Scope{IDs: []record.ID{ids["R"], ids["S"], ids["Empty"]}}
	plan := f.plan(SumUp(), chosen)
	f.wantLines(plan, "R: 1950>1921-1944", "R: 9 document boxes>3 document boxes", "S: 1800>1921-1939", "S: >3 boxes")
	f.applyPlan(plan)
	if d := f.object(ids["S"]).Dates; len(d) != 1 || d[0].Begin != "1921" || d[0].End != "1939" || d[0].Type != record.DateInclusive {
		t.Errorf("the dates are %+v", d)
	}
	f.wantLines(f.plan(SumUp(), chosen))

	f.must(f.edit(ids["R"], func(o *record.Object) { o.Extents, o.Extents[0].ContainerSummary = o.Extents[:1], "(1 box)" }))
	f.wantLines(f.plan(SumUp(), chosen), "R: (1 box)>(3 boxes)")
}

func TestSumUpCountsEachTypeOfContainer(t *testing.T) {
	f := newFixture(t)
	large := boxed(component("C"), "1", "")
	large.Instances[0].Container.To.Type = "oversize box"
	ids := f.imported(resource("R"), filed("A", "1", "1"), filed("B", "2", "1"), large)
	plan := f.plan(SumUp(), andUnder(ids["R"]))
	f.wantLines(plan, "R: >2 boxes", "R: >1 oversize box")
	f.applyPlan(plan)
	f.wantLines(f.plan(SumUp(), andUnder(ids["R"])))
}

func TestFillDates(t *testing.T) {
	f := newFixture(t)
	bulk := withWords(component("B"), "1950-1955")
	bulk.Dates[0].Type = record.DateBulk
	ids := f.imported(resource("R"), withWords(component("A"), "circa 1920s", "undated", "03/04/1961"), bulk)
	plan := f.plan(FillDates(), Scope{All: true})
	f.wantLines(plan, "A: >  begin 1920, end 1929, approximate", "A: >!", "B: >  begin 1950, end 1955, bulk")
	if why := plan.Lines[1].Remark; !strings.HasPrefix(why, "It may mean 3 April or March 4") {
		t.Errorf("the reason is %q", why)
	}
	f.applyPlan(plan)
	if d := f.object(ids["A"]).Dates; d[0].Expression != "circa 1920s" || d[0].Begin != "1920" || d[0].End != "1929" || d[2].Begin != "" {
		t.Errorf("the dates are %+v", d)
	}
	repository, err := f.Repository(0)
	f.must(err)
	repository.DayMonthOrder = record.DayFirst
	f.save(repository)
	f.wantLines(f.plan(FillDates(), andUnder(ids["R"])), "A: >  begin 1961-04-03")
}

// withFolders imports a resource of so many dated, boxed components.
func (f fixture) withFolders(count int) record.ID {
	var series []*record.Object
	for i := range count {
		if i%500 == 0 {
			series = append(series, component(fmt.Sprint("Series ", i/500)))
		}
		o := withWords(filed(fmt.Sprintf("Corres. with the harbour board, part %d", i), fmt.Sprint(1+i/30), fmt.Sprint(1+i%30)), "1950-1955")
		if i%10 == 0 {
			o.Notes = []record.Note{record.TextNote(record.NoteScope, `Letters about the <emph render="italic">Spindrift</emph> and her mooring.`)}
		}
		series[i/500].Children = append(series[i/500].Children, o)
	}
	return f.imported(resource("R"), series...)["R"]
}

func TestAPlanOfSeveralBatches(t *testing.T) {
	f := newFixture(t)
	top := f.withFolders(walkBatch + 30)
	f.applyPlan(f.plan(MoveToBox(record.NewContainer("carton", "1", ""), true), andUnder(top)))
	boxes, err := f.Containers(top)
	f.must(err)
	series := f.tree(top).Children[walkBatch/500]
	if last := series.Children[29].Instances[0].String(); len(boxes) != 1 || last != fmt.Sprint("Carton 1, Folder ", walkBatch+30) {
		t.Errorf("there are %d boxes, and the last folder is %s", len(boxes), last)
	}
}

// BenchmarkReplace previews and applies a replacement that changes every one of 12,000 components.
func BenchmarkReplace(b *testing.B) {
	f := newFixture(b)
	top := f.withFolders(12_000)
	words := Replacement{Find: "Corres.", With: "Missives"}
	for b.Loop() {
		plan := f.plan(ReplaceWords(words), andUnder(top))
		f.must(f.Apply(f.ctx, plan))
		if len(plan.Lines) != 12_000 {
			b.Fatalf("%d hits", len(plan.Lines))
		}
		words.Find, words.With = words.With, words.Find
	}
}

func BenchmarkReview(b *testing.B) {
	f := newFixture(b)
	top := f.withFolders(12_000)
	for b.Loop() {
		_, err := f.Review(f.ctx, top)
		f.must(err)
	}
}
