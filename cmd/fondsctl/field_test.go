package main

import (
	"os"
	"slices"
	"strings"
	"testing"

	"fonds/record"
	"fonds/record/markup"
	"fonds/store"
)

func setResourceTitle(t *testing.T, path string, title markup.Text) {
	archive, err := store.Open(path)
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = archive.Close() }()
	found, _ := archive.Find(record.KindResource, "MS 1")
	resource, _ := found[0].(*record.Object)
	resource.Title = title
	if _, err := archive.Save(resource); err != nil {
		t.Fatal(err)
	}
}

func TestCheckOutAndCheckIn(t *testing.T) {
	s := newShell(t)
	says := func(status int, want string, args ...string) {
		t.Helper()
		if out, errs := s.run(status, args...); !strings.Contains(out+errs, want) {
			t.Fatalf("%v said %q and %q, want %q", args, out, errs, want)
		}
	}
	titled := func(want string) {
		t.Helper()
		if got := s.titles("list", "a.fonds"); !slices.Equal(got, []string{want}) {
			t.Fatalf("the archive has %q, want %q", got, want)
		}
	}
	s.run(statusOK, "import", "a.fonds", "papers.xml")
	s.run(statusOK, "import", "other.fonds", "papers.xml")
	says(statusUsage, "--out", "checkout", "a.fonds", "MS 1")
	says(statusFailed, `"MS 9"`, "checkout", "a.fonds", "MS 1", "MS 9", "--out", "trip.fonds")
	if _, err := os.Stat("trip.fonds"); err == nil {
		t.Fatal("a field copy was made without all that was asked for")
	}
	says(statusOK, "Checked out 1 record", "checkout", "a.fonds", "MS 1", "--out", "trip.fonds")
	says(statusFailed, "already exists", "checkout", "a.fonds", "MS 1", "--out", "trip.fonds")
	says(statusFailed, "field copy of another archive, called “a”", "checkin", "other.fonds", "trip.fonds")
	says(statusFailed, "not a field copy", "checkin", "a.fonds", "other.fonds")
	says(statusUsage, "archive, field", "checkin", "a.fonds", "trip.fonds", "--prefer", "both")

	setResourceTitle(t, "a.fonds", "Office title")
	setResourceTitle(t, "trip.fonds", "Field title")
	says(statusFailed, "  archive:        Office title\n  field:          Field title\n", "checkin", "a.fonds", "trip.fonds")
	says(statusOK, "Edited resource “Field title”", "checkin", "a.fonds", "trip.fonds", "--prefer", "field", "--dry-run")
	titled("Office title")
	says(statusOK, "Checked in: 1 record edited.", "checkin", "a.fonds", "trip.fonds", "--prefer", "field")
	titled("Field title")
	says(statusOK, "Nothing new", "checkin", "a.fonds", "trip.fonds")
	says(statusOK, "Check In “trip”", "undo", "a.fonds")
	titled("Office title")
}
