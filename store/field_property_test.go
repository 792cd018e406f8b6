package store

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"fonds/record"
	"fonds/record/markup"
	"fonds/store/internal/collect"
)

// facts are small statements about an archive, each beginning with the UUID or heading that it is about.
// Everything typed in a test is typed once, so work that is lost or repeated shows as a fact missing or spare.
type facts map[string]bool

func (f facts) without(other facts) facts {
	left := maps.Clone(f)
	maps.DeleteFunc(left, func(fact string, _ bool) bool { return other[fact] })
	return left
}

func (f fixture) everyObject() (all []*record.Object) {
	for _, kind := range []record.Kind{record.KindResource, record.KindAccession} {
		for _, top := range f.list(kind) {
			all = slices.AppendSeq(all, f.tree(top.Control().ID).All())
		}
	}
	return all
}

func (f fixture) facts() facts {
	all := facts{}
	state := func(about, what string, value any) {
		fact := fmt.Sprint(about, "|", what, "|", value)
		if all[fact] {
			f.t.Fatalf("%s is there twice", fact)
		}
		all[fact] = true
	}
	for _, o := range f.everyObject() {
		state(o.UUID, "title", o.Title)
		state(o.UUID, "processing", o.ProcessingNote)
		for _, child := range o.Children {
			state(child.UUID, "parent", o.UUID)
		}
		for _, d := range o.Dates {
			state(o.UUID, "date", d.Expression)
		}
		for _, n := range o.Notes {
			state(o.UUID, "note", n.Plain())
		}
		for _, i := range o.Instances {
			state(o.UUID, "instance", i.String())
		}
		for _, n := range o.Names {
			state(o.UUID, "name", n.Name.To.Label())
		}
		for _, r := range o.Resources {
			state(o.UUID, "resource", r.To.UUID)
		}
	}
	for _, name := range collect.Only[*record.Name](f.list(record.KindName)) {
		state(name.Label(), "heading", "")
		if name.History != "" {
			state(name.Label(), "history", name.History)
		}
	}
	return all
}

var referencePattern = regexp.MustCompile(`<ref(?: target="([^"]*)")?>([^<]*)</ref>`)

// references says whether each reference finds its target, whose UUID is its text, and which find something else.
type references struct{ found, astray map[string]bool }

func (f fixture) references() references {
	objects := f.everyObject()
	holders, tops := map[string]string{}, map[string]record.ID{}
	for _, o := range objects {
		holders[fmt.Sprint(o.Top(), o.PersistentID)], tops[o.UUID] = o.UUID, o.Top()
	}
	found, astray := map[string]bool{}, map[string]bool{}
	for _, o := range objects {
		for _, n := range o.Notes {
			ref := referencePattern.FindStringSubmatch(string(n.Parts[0].Content))
			if ref == nil {
				continue
			}
			holder := holders[fmt.Sprint(o.Top(), ref[1])]
			if ref[1] != "" && holder != "" && holder != ref[2] {
				astray[n.Plain()] = true
			}
			if tops[ref[2]] == o.Top() {
				found[n.Plain()] = holder == ref[2]
			}
		}
	}
	return references{found, astray}
}

// fieldWorker does random work in one archive.
type fieldWorker struct {
	fixture
	t     *rapid.T
	typed *int
}

func (w fieldWorker) word() string {
	*w.typed++
	return fmt.Sprint("w", *w.typed, "x")
}

func (w fieldWorker) number(below int) int { return rapid.IntRange(0, below-1).Draw(w.t, "which") }

func (w fieldWorker) date() record.Date {
	return record.Date{Label: record.DateCreation, Type: record.DateSingle, Expression: markup.Text(w.word())}
}

func (w fieldWorker) note() record.Note {
	return record.TextNote(record.NoteScope, markup.Text(w.word()))
}

func (w fieldWorker) edit(o *record.Object, others []*record.Object) {
	switch w.number(12) {
	case 0:
		o.Title = markup.Text(w.word())
	case 1:
		o.ProcessingNote = w.word()
	case 2:
		o.Notes = slices.Insert(o.Notes, w.number(len(o.Notes)+1), w.note())
	case 3:
		if len(o.Notes) > 0 {
			o.Notes[w.number(len(o.Notes))].Parts[0].Content = markup.Text(w.word())
		}
	case 4:
		o.Notes = o.Notes[min(1, len(o.Notes)):]
	case 5:
		o.Dates = append(o.Dates, w.date())
	case 6:
		if len(o.Dates) > 0 {
			o.Dates[w.number(len(o.Dates))].Expression = markup.Text(w.word())
		}
	case 7:
		boxed(o, fmt.Sprint(w.number(3)+1), "").Instances[len(o.Instances)-1].Child = record.Subcontainer{Type: "folder", Indicator: w.word()}
	case 8:
		o.Instances = o.Instances[min(1, len(o.Instances)):]
	case 9:
		if name := fmt.Sprint("Person", w.number(4)); !slices.ContainsFunc(o.Names, func(l record.NameLink) bool { return l.Name.To.Label() == name }) {
			named(o, name)
		}
	case 10:
		o.Names = o.Names[min(1, len(o.Names)):]
	default:
		if target := others[w.number(len(others))]; target.RootID == o.Top() {
			text := w.word() + ` <ref target="` + target.PersistentID + `">` + target.UUID + `</ref>`
			o.Notes = append(o.Notes, record.TextNote(record.NoteScope, markup.Text(text)))
		}
	}
}

func (w fieldWorker) work() {
	all := w.everyObject()
	if len(all) == 0 {
		w.save(resource(w.word()))
		return
	}
	o, place := all[w.number(len(all))], all[w.number(len(all))]
	names := w.list(record.KindName)
	var err error
	switch action := w.number(20); {
	case action < 3:
		_, err = w.Save(under(place.ID, component(w.word())))
	case action < 8 && o.RootID != 0:
		before := append(collect.IDs(place.Children), 0)
		err = w.Move(w.ctx, []record.ID{o.ID}, place.ID, before[w.number(len(before))])
	case action == 8, action == 9 && o.RootID != 0:
		err = w.Delete(w.ctx, o.ID)
	case action == 10 && w.number(2) == 0:
		_, err = w.Save(resource(w.word()))
	case action == 10 && place.Kind != record.KindAccession:
		_, err = w.Save(accession(fmt.Sprint("A", w.number(2)), place.Top()))
	case action == 11 && len(names) > 0:
		name := collect.Only[*record.Name](names)[w.number(len(names))]
		name.History = w.word()
		if w.number(3) == 0 {
			err = w.Delete(w.ctx, name.ID)
		} else {
			_, err = w.Save(name)
		}
	case action == 12:
		err = w.AssignPersistentIDs(w.ctx, o.Top())
	default:
		o = record.Clone(o)
		w.edit(o, all)
		_, err = w.Save(o)
	}
	if _, refused := errors.AsType[record.Faults](err); !refused && !errors.Is(err, ErrRule) {
		w.must(err)
	}
}

// mayCost reports whether any of the conflicts could explain the loss of a fact.
func mayCost(conflicts []Conflict, fact string) bool {
	parts := strings.Split(fact, "|")
	word, _, _ := strings.Cut(parts[2], " ")
	if parts[1] == "instance" {
		word = parts[2]
	}
	return slices.ContainsFunc(conflicts, func(c Conflict) bool {
		switch {
		case strings.Contains(c.Problem, "was deleted"):
			return true
		case parts[1] == "parent":
			return strings.Contains(c.Problem, "move")
		}
		return word != "" && strings.Contains(c.Archive+c.Field, word)
	})
}

// account checks a merge against what each side had. Only a conflict may cost any work, and never the winner's.
func account(t *rapid.T, report *CheckIn, winner Side, base, main, field, merged facts) {
	for side, work := range map[Side]facts{FieldSide: field.without(base), ArchiveSide: main.without(base)} {
		for fact := range work.without(merged) {
			if side == winner || !mayCost(report.Conflicts, fact) {
				t.Fatalf("side %d lost %s\n%+v", side, fact, report)
			}
		}
	}
	for fact := range merged {
		isHeading := strings.Contains(fact, "|heading|") || strings.Contains(fact, "|history|")
		switch {
		case strings.Contains(fact, "|parent|") && strings.Contains(strings.Join(report.Remarks, ""), "had no parent left"):
		case !main[fact] && !field[fact]:
			t.Fatalf("neither side has %s\n%+v", fact, report)
		case base[fact] && (!main[fact] || !field[fact]) && !isHeading && len(report.Conflicts) == 0:
			t.Fatalf("one side removed %s, and it is back\n%+v", fact, report)
		}
	}
	for fact := range main.without(merged) {
		if field[fact] && !mayCost(report.Conflicts, fact) {
			t.Fatalf("both sides have %s, and it is lost\n%+v", fact, report)
		}
	}
}

// accountForReferences wants a merge to break no reference that was sound.
func accountForReferences(t *rapid.T, base facts, main, field, merged references) {
	for note := range merged.astray {
		if !main.astray[note] && !field.astray[note] {
			t.Fatalf("the reference %s has found something else", note)
		}
	}
	for note, found := range merged.found {
		inMain, mainHas := main.found[note]
		inField, fieldHas := field.found[note]
		isNew := !slices.ContainsFunc(slices.Collect(maps.Keys(base)), func(fact string) bool { return strings.HasSuffix(fact, note) })
		if !found && (inMain && inField || isNew && (inMain && !fieldHas || inField && !mainHas)) {
			t.Fatalf("the reference %s is broken", note)
		}
	}
}

func TestRandomWorkOnBothSidesIsAllKept(t *testing.T) {
	newFolder := t.TempDir
	rapid.Check(t, func(t *rapid.T) {
		here := newFolder()
		open := func(a *Archive, err error) fixture {
			f := fixture{a, t, context.Background()}
			f.must(err)
			t.Cleanup(func() { f.must(a.Close()) })
			return f
		}
		main := fieldWorker{open(Create(filepath.Join(here, "main.fonds"), "Harbour Town Archives", "Ann")), t, new(0)}
		leaf := func() *record.Object {
			o := boxed(named(component(main.word()), "Person0"), "1", "")
			o.Notes, o.Dates = []record.Note{main.note()}, []record.Date{main.date()}
			return o
		}
		first := main.imported(resource("R"), component("A", leaf(), leaf()), component("B", leaf()))["R"]
		second := main.imported(resource("S"), leaf())["S"]
		behind := main.imported(named(resource("T"), "Person1"))["T"]
		path := filepath.Join(here, "field.fonds")
		main.must(main.CheckOut(main.ctx, path, []record.ID{first, second, main.save(accession("2020", first, behind))}))
		field := fieldWorker{open(Open(path)), t, main.typed}

		base := field.facts()
		for range 1 + main.number(3) {
			for _, w := range []fieldWorker{main, field} {
				for range rapid.IntRange(2, 8).Draw(t, "work") {
					w.work()
				}
			}
			checkInEveryWay(main, field.fixture, base)
			base = field.facts()
		}
	})
}

// checkInEveryWay lets each side win any conflicts and undoes that, and then settles each at random.
func checkInEveryWay(main fieldWorker, field fixture, base facts) {
	t := main.t
	before, inField := main.facts(), field.facts()
	mainRefs, fieldRefs := main.references(), field.references()
	verify := func(report *CheckIn, winner Side) {
		main.sound()
		account(t, report, winner, base, before, inField, main.facts())
		accountForReferences(t, base, mainRefs, fieldRefs, main.references())
	}
	options := CheckInOptions{Winners: map[string]Side{}}
	report := main.checkIn(field, options)
	for winner := ArchiveSide; winner <= FieldSide && report.Unsettled() > 0; winner++ {
		verify(main.checkIn(field, CheckInOptions{Prefer: winner}), winner)
		main.undo()
		if !maps.Equal(main.facts(), before) {
			t.Fatal("Undo did not bring the archive back")
		}
	}
	for ; report.Unsettled() > 0; report = main.checkIn(field, options) {
		if report.Done || !maps.Equal(main.facts(), before) {
			t.Fatal("a check-in with conflicts changed the archive")
		}
		for _, c := range report.Conflicts {
			if c.Winner == Undecided {
				options.Winners[c.Key] = ArchiveSide + Side(main.number(2))
			}
		}
	}
	verify(report, Undecided)
	if again := main.checkIn(field, CheckInOptions{}); again.Done || !again.NothingNew {
		t.Fatalf("checking in twice did something: %+v", again)
	}
}
