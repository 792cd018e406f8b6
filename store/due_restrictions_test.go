package store

import (
	"slices"
	"testing"
	"time"

	"fonds/record"
)

func TestDueRestrictionsAreThoseWhoseLastDayHasPassed(t *testing.T) {
	f := newFixture(t)
	ending := func(o *record.Object, until string) *record.Object {
		o.Restricted, o.RestrictedUntil = true, until
		return o
	}
	first := f.imported(ending(resource("R"), "2029"),
		ending(component("Yesterday"), "2030-06-14"), ending(component("Today"), "2030-06-15"),
		ending(component("This year"), "2030"), ending(component("No end"), ""),
		component("Open", ending(component("Last month"), "2030-05")))
	f.imported(resource("S"), ending(component("Elsewhere"), "1999"))
	f.save(ending(accession("2020.1"), "2025"))
	for top, want := range map[record.ID][]string{
		0:          {"2029", "2030-06-14", "2030-05", "1999", "2025"},
		first["R"]: {"2029", "2030-06-14", "2030-05"},
	} {
		due, err := f.DueRestrictions(f.ctx, top, time.Date(2030, 6, 15, 12, 0, 0, 0, time.UTC))
		f.must(err)
		var ends []string
		for _, o := range due {
			ends = append(ends, o.RestrictedUntil)
		}
		if !slices.Equal(ends, want) {
			t.Errorf("under %d, %v are due, want %v", top, ends, want)
		}
	}
}
