package main

import (
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

func TestPublishedCopyCanBeReadButNotChanged(t *testing.T) {
	s := newShell(t)
	s.run(statusOK, "import", "a.fonds", "papers.xml")
	for range 2 {
		if out, _ := s.run(statusOK, "publish", "a.fonds", "public.fonds"); !strings.Contains(out, "It holds 1 resource") {
			t.Errorf("publish printed %s", out)
		}
	}
	titles := s.titles("list", "public.fonds")
	if !slices.Equal(titles, s.titles("list", "a.fonds")) || len(s.titles("search", "public.fonds", titles[0])) == 0 {
		t.Errorf("the copy lists %q, or cannot be searched", titles)
	}
	s.run(statusOK, "export", "public.fonds", "ead", "--all", "--out", "out")
	if files, _ := filepath.Glob("*public*"); len(files) != 1 {
		t.Errorf("there is %q", files)
	}
	for _, args := range [][]string{{"import", "public.fonds", "papers.xml"}, {"undo", "public.fonds"}, {"publish", "a.fonds", "a.fonds"}, {"publish", "a.fonds", "papers.xml"}} {
		if out, errs := s.run(statusFailed, args...); !strings.Contains(out+errs, "published copy") {
			t.Errorf("%q said %s%s", args, out, errs)
		}
	}
	s.run(statusUsage, "publish", "a.fonds")
}

func TestPublishDryRunListsWhatIsNewAndWritesNothing(t *testing.T) {
	s := newShell(t)
	s.run(statusOK, "import", "a.fonds", "papers.xml")
	title := s.titles("list", "a.fonds")[0]
	for range 2 {
		if out, _ := s.run(statusOK, "publish", "a.fonds", "public.fonds", "--dry-run"); !strings.Contains(out, title) {
			t.Errorf("the dry run printed %s", out)
		}
	}
	if files, _ := filepath.Glob("*public*"); len(files) != 0 {
		t.Errorf("there is %q", files)
	}
	s.run(statusOK, "publish", "a.fonds", "public.fonds")
	if out, _ := s.run(statusOK, "publish", "a.fonds", "public.fonds", "--dry-run"); !strings.HasPrefix(out, "Nothing is newly public") {
		t.Errorf("after publishing, the dry run printed %s", out)
	}
}
