package table

import (
	"context"
	"errors"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

func TestSeries(t *testing.T) {
	for _, c := range []struct{ first, second, want string }{
		{"Minutes, 1950", "", "Minutes, 1952"}, {"5", "10", "15"}, {"1950-1954", "1955-1959", "1960-1964"}, {"1950-1951", "", "1952-1953"},
		{"Vol. 1, part 7", "Vol. 2, part 7", "Vol. 3, part 7"}, {"3a", "3b", "3c"}, {"November 1950", "", "January 1951"},
		{"1950-12-30", "", "1951-01-01"}, {"1950-01", "1950-07", "1951-01"}, {"1 May 1950", "8 May 1950", "15 May 1950"}, {"7", "7", "9"},
	} {
		if got := seriesOf(c.first, c.second, true)(2); got != c.want {
			t.Errorf("%q, %q goes on to %q, want %q", c.first, c.second, got, c.want)
		}
	}
}

func TestFillDownAndSeries(t *testing.T) {
	b := newBench(t, folders)
	b.paste(0, "Log 1\t1950\t1\t7\nx\t1952\t1\t7\nx\t\t2\t7\nx\t\t2\t7")
	b.save()
	b.pick(0, 4, Title, Folder)
	b.ok(b.FillSeries())
	b.want("Log 1|1950|1|7|File", "Log 2|1952|1|8|File", "Log 3|1954|2|1|File", "Log 4|1956|2|2|File")
	b.pick(1, 2, Title, Date)
	b.ok(b.FillDown())
	b.pick(4, 4, Title, Title)
	b.ok(b.FillSeries())
	b.wantSaved("Log 1|1950|1|7|File", "Log 2|1952|1|8|File", "Log 2|1952|2|1|File", "Log 4|1956|2|2|File", "Log 5||2|3|File")
	b.pick(0, 0, Title, Title)
	if b.FillDown() == nil {
		t.Error("the first row was filled from nothing")
	}
	b.pick(0, 2, Level, Level)
	if b.FillSeries() == nil {
		t.Error("levels were counted")
	}
}

func TestPasteFromASpreadsheet(t *testing.T) {
	b := newBench(t, "title scopecontent.content instance.box=sticky instance.folder=count")
	b.paste(0, "Title\tScope and Contents\tBox\tFolder\r\n\"The Tides\"\t\"One\r\n\r\nTwo \"\"words\"\"\"\t4\t1\t\r\n\r\n12\" record & <sleeve>\t\t\t2\r\n")
	b.wantSaved("\"The Tides\"|One\n\nTwo \"words\"|4|1", "12\" record & <sleeve>||4|2")
	b.pick(0, 0, Box, Box)
	if _, err := b.Paste("1\t2\t3"); err == nil || !strings.Contains(err.Error(), "3 columns") || !b.Draft().IsEmpty() {
		t.Errorf("a block that is too wide gave %v", err)
	}
	b.pick(0, 1, Box, Box)
	must(b.Paste("9\r\n"))
	b.pick(0, 2, Box, Folder)
	if got, _ := b.Copy(); got != "9\t1\r\n9\t2\r\n" {
		t.Errorf("copied %q", got)
	}
}

func TestAForkLeavesItsTableAlone(t *testing.T) {
	b := newBench(t, folders)
	b.paste(0, "A\t1950\t1\t1")
	b.pick(1, 1, Title, Title)
	paste := func(t *Table) error {
		_, err := t.Paste(strings.Repeat("B\n", 1000))
		return err
	}
	ctx, cancel := context.WithCancel(t.Context())
	stopped, whole := b.Fork(), b.Fork()
	if err := stopped.Watch(ctx, func(int, int) { cancel() }, paste); !errors.Is(err, context.Canceled) || stopped.Len() > 2 {
		t.Errorf("a cancelled paste gave %v and %d rows", err, stopped.Len())
	}
	b.ok(whole.Watch(t.Context(), func(int, int) {}, paste))
	if whole.lines()[1000] != "B||1|1001|File" {
		t.Errorf("the last row is %s", whole.lines()[1000])
	}
	b.want("A|1950|1|1|File")
	b.Undo()
	b.want()
}

func TestFormulasAreGuarded(t *testing.T) {
	if got := writeBlock([][]string{{"=1+1", "a=b"}}); got != "'=1+1\ta=b\r\n" {
		t.Errorf("got %q", got)
	}
}

func TestBlocksSurviveTheClipboard(t *testing.T) {
	cell := rapid.StringOfN(rapid.RuneFrom([]rune("a\"\t\n='é ")), 0, 6, -1)
	rapid.Check(t, func(t *rapid.T) {
		lines := rapid.SliceOfN(rapid.SliceOfN(cell, 1, 4), 1, 4).Draw(t, "lines")
		if got := ReadBlock(writeBlock(lines)); !slices.EqualFunc(got, lines, slices.Equal) {
			t.Fatalf("%q came back as %q", lines, got)
		}
	})
}
