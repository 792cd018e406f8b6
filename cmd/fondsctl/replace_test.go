package main

import (
	"slices"
	"strings"
	"testing"
)

func TestReplacePreviewsUnlessToldToApply(t *testing.T) {
	s := newShell(t)
	s.run(statusOK, "import", "a.fonds", "papers.xml")
	wantTitle := func(want string) {
		t.Helper()
		if got := s.titles("list", "a.fonds"); !slices.Equal(got, []string{want}) {
			t.Fatalf("the resources are %q, want %q", got, want)
		}
	}
	out, _ := s.run(statusOK, "replace", "a.fonds", "PAPERS", "<fonds> & more", "MS 1")
	if !strings.Contains(out, "Title: Lefèvre [papers → <fonds> & more]") || !strings.Contains(out, "1 replacement in 1 record would be made") {
		t.Errorf("the preview is %s", out)
	}
	wantTitle("Lefèvre papers")
	s.run(statusOK, "replace", "a.fonds", "PAPERS", "x", "--all", "--match-case", "--apply")
	s.run(statusOK, "replace", "a.fonds", `(\S+) papers`, "Papers of $1", "--all", "--pattern", "--field", "title", "--apply")
	wantTitle("Papers of Lefèvre")
	s.run(statusOK, "undo", "a.fonds")
	wantTitle("Lefèvre papers")

	s.run(statusFailed, "replace", "a.fonds", "papers", "x", "MS 1", "MS 404", "--apply")
	wantTitle("Lefèvre papers")
	if out, _ := s.run(statusFailed, "replace", "a.fonds", "Disputes", "", "--all", "--apply"); !strings.Contains(out, "needs a title") {
		t.Errorf("emptying a title printed %s", out)
	}
	for _, wrong := range [][]string{{"a", "b"}, {"a", "b", "MS 1", "--all"}, {"", "b", "--all"}, {"(", "b", "--all", "--pattern"}, {"a", "b", "--all", "--field", "Colour"}} {
		s.run(statusUsage, append([]string{"replace", "a.fonds"}, wrong...)...)
	}
}
