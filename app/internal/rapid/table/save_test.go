package table

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"fonds/record"
	"fonds/store"
)

func TestAnyRearrangementIsSavedRestoredAndUndone(t *testing.T) {
	b, count := newBench(t, "title"), 0
	title := func() string {
		count++
		return "C" + strconv.Itoa(count)
	}
	moves := []func(){
		func() { _ = b.Indent() }, func() { _ = b.Indent() }, func() { _ = b.Outdent() }, func() { _ = b.MoveUp() }, func() { _ = b.MoveDown() },
		func() { b.Set(title()) }, func() { b.Insert(false) }, func() { b.Delete() }, func() { b.Undo() },
		func() {
			b.Insert(true)
			b.Set(title())
		},
	}
	rapid.Check(t, func(t *rapid.T) {
		b.newResource(title(), "title")
		b.add(title(), title(), title(), title(), title(), title())
		for range 2 {
			before := b.read(b.resource, b.Columns).lines()
			for range rapid.IntRange(1, 14).Draw(t, "steps") {
				row := rapid.IntRange(0, b.Len()-1).Draw(t, "row")
				b.pick(row, row+rapid.IntRange(0, 1).Draw(t, "more"), Title, Title)
				moves[rapid.IntRange(0, len(moves)-1).Draw(t, "move")]()
			}
			want, unchanged := b.lines(), b.Draft().IsEmpty()
			b.reread()
			if !slices.Equal(b.lines(), want) {
				t.Fatalf("%v was restored as %v", want, b.lines())
			}
			b.save()
			if !slices.Equal(b.lines(), want) {
				t.Fatalf("%v was saved as %v", want, b.lines())
			}
			if unchanged {
				continue
			}
			must(b.archive.Undo(t.Context(), nil))
			if got := b.read(b.resource, b.Columns).lines(); !slices.Equal(got, before) {
				t.Fatalf("Undo left %v, want %v", got, before)
			}
			must(b.archive.Redo(t.Context(), nil))
			b.Table = b.read(b.resource, b.Columns)
		}
	})
}

func TestARefusedRowSavesNothing(t *testing.T) {
	b := newBench(t, "title persistentID")
	b.paste(0, "A\tsame\nB\tsame")
	err := b.write()
	inRow, _ := errors.AsType[*RowError](err)
	faults, _ := errors.AsType[record.Faults](err)
	if inRow == nil || inRow.Row != 1 || len(b.tree().Children) != 0 {
		t.Fatalf("got %v, and %d components", err, len(b.tree().Children))
	}
	b.Refuse(inRow.Row, faults)
	b.wantFault(1, "persistentID", false, "same")
}

func TestOthersWorkIsKept(t *testing.T) {
	b := newBench(t, "title date.expression")
	b.add("A", "B", "C", "D")
	b.save()
	stored := b.tree().Children
	b.set(0, Date, "1950")
	b.set(1, Title, "Mine")
	b.set(2, Date, "1960")
	b.pick(3, 3, Title, Title)
	b.Delete()
	b.edit(0, func(o *record.Object) { o.Title = "A again" })
	b.edit(1, func(o *record.Object) { o.Title = "Theirs" })
	b.ok(b.archive.Delete(t.Context(), stored[2].ID))
	b.addUnder(stored[3].ID, "New")
	if err := b.write(); !errors.Is(err, store.ErrStale) {
		t.Fatalf("a stale save gave %v", err)
	}
	b.reread()
	if clashes := b.Clashes(); len(clashes) != 1 || !strings.Contains(clashes[0], "saved “Theirs”, and you typed “Mine”") {
		t.Errorf("the clashes are %q", clashes)
	}
	b.wantSaved("A again|1950", "Mine|", "D|", ">New|", "C|1960")
}

func TestDeletingSparesWhatTheGridNeverShowed(t *testing.T) {
	b := newBench(t, "title")
	b.add("A")
	b.save()
	b.pick(0, 0, Title, Title)
	b.Delete()
	b.addUnder(b.tree().Children[0].ID, "New")
	if err := b.write(); !errors.Is(err, store.ErrStale) || len(b.tree().Children) != 1 {
		t.Errorf("got %v", err)
	}
}

func largeBlock() string {
	var block strings.Builder
	for i := range 5000 {
		fmt.Fprintf(&block, "Letters %d\t1950-1955\t%d\t%d\n", i, i/25+1, i%25+1)
	}
	return block.String()
}

// BenchmarkRowAfter5000 is the work of one finished cell at the end of a long series.
func BenchmarkRowAfter5000(t *testing.B) {
	b := newBench(t, folders)
	b.paste(0, largeBlock())
	b.save()
	for t.Loop() {
		b.add("More")
		b.Draft()
		b.Faulty()
		b.Undo()
	}
}

func BenchmarkPaste5000(t *testing.B) {
	b, block := newBench(t, folders), largeBlock()
	for t.Loop() {
		b.paste(0, block)
		b.Faulty()
		b.Undo()
	}
}

// BenchmarkPaste5000Carried pastes under a series, and leaves boxes and folders to be carried.
func BenchmarkPaste5000Carried(t *testing.B) {
	b := newBench(t, folders)
	b.paste(0, "Letters\t\t\t\tSeries\nFirst\t\t1\t1\tFile")
	b.pick(1, 1, Title, Title)
	b.ok(b.Indent())
	for t.Loop() {
		b.paste(2, strings.Repeat("Letters\t1950\n", 5000))
		b.Faulty()
		b.Undo()
	}
}

func BenchmarkSave5000(t *testing.B) {
	b := newBench(t, folders)
	b.paste(0, largeBlock())
	for t.Loop() {
		b.ok(b.write())
	}
}
