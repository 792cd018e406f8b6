package table

import (
	"slices"
	"testing"

	"fonds/record"
)

func TestDatesAreReadAsTyped(t *testing.T) {
	b := newBench(t, folders)
	b.paste(0, "A\tcirca 1920s\nB\t03/04/1961")
	b.wantFault(1, Date, false, "kept as typed")
	b.wantSaved("A|circa 1920s|||File", "B|03/04/1961|||File")
	if d := b.tree().Children[0].Dates[0]; d.Begin != "1920" || d.End != "1929" || d.Certainty != "approximate" {
		t.Errorf("the date is %+v", d)
	}
	b.edit(1, func(o *record.Object) { o.Dates[0].Begin = "1961-04-03" })
	b.reread()
	b.set(1, Date, "Easter Monday")
	b.set(0, Date, "")
	b.save()
	if all := b.tree().Children; len(all[0].Dates) != 0 || all[1].Dates[0].Begin != "1961-04-03" {
		t.Errorf("the dates are %+v and %+v", all[0].Dates, all[1].Dates)
	}
}

func TestFaultsShowInTheirCells(t *testing.T) {
	b := newBench(t, "title level extent.number extent.type date.begin date.end restricted instance.box instance.indicator3")
	b.paste(0, "\tFile\t3\nB\tfolio\t\t\t1960\t1950\tperhaps\t1\t4")
	b.wantFault(0, Title, true, "needs a title or a date")
	b.wantFault(0, "extent.type", true, "required")
	b.wantFault(1, Level, true, "“folio” is not in the list")
	b.wantFault(1, "date.end", true, "comes before")
	b.wantFault(1, "restricted", true, "Yes or No")
	b.wantFault(1, indicator3, true, "Container 3")
	b.GoToFault(false)
	if b.Faulty() != 2 || b.Cursor != (Place{}) {
		t.Errorf("%d rows are faulty, and the cursor is at %v", b.Faulty(), b.Cursor)
	}
	b.GoToFault(true)
	if b.Cursor != (Place{0, 3}) {
		t.Errorf("the next fault is at %v", b.Cursor)
	}
}

func TestEditingACellLeavesTheRestOfTheComponent(t *testing.T) {
	b := newBench(t, folders+" scopecontent.content instance.barcode processingNote")
	b.paste(0, "A\t1950\t1\t01\tFile\tSecret\t3100\tCheck\nB\t\t1\t02\t\t\t3100")
	b.save()
	b.edit(0, func(o *record.Object) {
		o.Notes[0].Unpublished, o.Notes[0].Label = true, "Mine"
		o.Notes = append(o.Notes, record.TextNote(record.NotePhysical, "Torn"))
	})
	b.reread()
	b.set(0, "scopecontent.content", "Still secret")
	b.set(0, Folder, "1")
	b.set(0, "processingNote", "")
	b.set(0, barcode, "3200")
	b.save()
	b.want("A|1950|1|1|File|Still secret|3200|", "B||1|02|File||3200|")
	if notes := b.tree().Children[0].Notes; len(notes) != 2 || !notes[0].Unpublished || notes[0].Label != "Mine" {
		t.Errorf("the notes are %+v", notes)
	}
	b.set(1, Box, "2")
	b.save()
	b.want("A|1950|1|1|File|Still secret|3200|", "B||2|02|File|||")
}

func TestHeadingsAreLinkedOrMade(t *testing.T) {
	b := newBench(t, "title creatorperson topical")
	known := record.NewName(record.NamePerson, "Harlow")
	known.Rest = "Ada"
	name := must(b.archive.Save(known))
	subject := must(b.archive.Save(record.NewSubject("lcsh", record.Term{Text: "Ships", Type: record.TermTopical})))
	b.paste(0, "A\tharlow, ada\tShips | Tides\nB\t\tTides")
	b.wantFault(0, "topical", false, "“Tides” will be a new subject")
	b.save()
	a, second := b.tree().Children[0], b.tree().Children[1]
	if a.Names[0].Name.ID != name || a.Subjects[0].Subject.ID != subject || a.Subjects[1].Subject.ID != second.Subjects[0].Subject.ID {
		t.Errorf("the links are %+v, %+v and %+v", a.Names, a.Subjects, second.Subjects)
	}
	if got := b.Choices(b.Columns[2]); !slices.Equal(got, []record.Choice{{Value: "ships", Label: "Ships"}, {Value: "tides", Label: "Tides"}}) {
		t.Errorf("the subjects offered are %v", got)
	}
}

func TestEveryColumnTakesAValueOrSaysWhyNot(t *testing.T) {
	b := newBench(t, "title")
	sections := map[string]bool{}
	for _, c := range Offered()[1:] {
		sections[c.Section()] = true
		b.Table = b.read(b.resource, []Column{b.Columns[0], c})
		b.add("A")
		before, _ := b.Component(0)
		b.set(0, c.Key, "1950")
		after, _ := b.Component(0)
		isQualifier := c.group() != "" && c.field() != "content"
		if record.Same(before, after) && b.Faulty() == 0 && !isQualifier {
			t.Errorf("%s took nothing", c.Label())
		}
	}
	if len(sections) != 7 {
		t.Errorf("the columns are of %v", sections)
	}
}

func TestUndoAndRedo(t *testing.T) {
	b := newBench(t, "title")
	b.add("A", "B")
	b.ok(b.Indent())
	b.pick(0, 0, Title, Title)
	b.Delete()
	b.want()
	b.Undo()
	b.want("A", ">B")
	b.Undo()
	b.Undo()
	b.want("A")
	b.Redo()
	b.want("A", "B")
	b.add("C")
	if b.CanRedo() {
		t.Error("a new step left one to redo")
	}
}

func TestAnEmptiedRowStartsAfreshUnlessItHoldsOthers(t *testing.T) {
	b := newBench(t, folders)
	b.add("A", "B")
	b.ok(b.Indent())
	b.pick(0, 0, Title, Title)
	b.Clear()
	b.wantFault(0, Title, true, "needs a title")
	b.Set("Again")
	b.pick(1, 1, Title, Level)
	b.Clear()
	b.want("Again||||File")
	b.set(1, Title, "C")
	b.want("Again||||File", ">C||||Item")
}
