package table

import (
	"strings"
	"testing"
	"time"
)

func TestAnEmptySecondSeriesGoesOnInTheLastBox(t *testing.T) {
	b := newBench(t, folders)
	b.paste(0, "Letters\t\t\t\tSeries\nAda\t\t4\t7\tFile\nDiaries\t\t\t\tSeries")
	b.pick(1, 1, Title, Title)
	b.ok(b.Indent())
	b.save()
	diaries := b.tree().Children[1].ID
	b.Table = b.read(diaries, b.Columns)
	b.add("A", "B")
	b.want("A||4|8|File", "B||4|9|File")

	b.Table = b.read(diaries, b.Columns)
	b.ok(b.NextBox())
	b.set(0, Title, "A")
	b.wantSaved("A||5|1|File")
}

func TestTodayIsADate(t *testing.T) {
	b := newBench(t, "title date.expression restrictedUntil")
	before := time.Now().Format(time.DateOnly)
	b.paste(0, "Today\tToday\ttoday")
	b.save()
	o, after := b.tree().Children[0], time.Now().Format(time.DateOnly)
	if begin := o.Dates[0].Begin; o.Title != "Today" || begin < before || begin > after || o.RestrictedUntil < before || o.RestrictedUntil > after {
		t.Errorf("%q is dated %+v, and restricted until %q", o.Title, o.Dates, o.RestrictedUntil)
	}
}

func TestNextFree(t *testing.T) {
	for _, c := range []struct{ number, inUse, want string }{
		{"3", "1 2 3 40", "4"}, {"3", "3 5-7 4 8a 10", "9"}, {"A", "A B", "C"}, {"Loose", "Loose", "Loose"},
	} {
		if got := NextFree(c.number, strings.Fields(c.inUse)); got != c.want {
			t.Errorf("after %s among %s comes %s, want %s", c.number, c.inUse, got, c.want)
		}
	}
}
