package main

import (
	"bytes"
	"database/sql"
	"os"
	"slices"
	"strings"
	"testing"
)

func TestBackupWritesACopyAndReplacesNothing(t *testing.T) {
	s := newShell(t)
	s.run(statusOK, "import", "a.fonds", "papers.xml")
	s.run(statusOK, "backup", "a.fonds", "b.fonds")
	s.run(statusOK, "undo", "a.fonds")
	for _, taken := range []string{"a.fonds", "b.fonds", "papers.xml"} {
		if _, errs := s.run(statusFailed, "backup", "a.fonds", taken); !strings.Contains(errs, "already exists") {
			t.Errorf("a backup to %s printed %s", taken, errs)
		}
	}
	s.run(statusFailed, "backup", "a.fonds", "missing/b.fonds")
	s.run(statusUsage, "backup", "a.fonds")
	if got := s.titles("list", "b.fonds"); !slices.Equal(got, []string{"Lefèvre papers"}) {
		t.Errorf("the backup holds %q", got)
	}
	if files, _ := os.ReadDir("."); len(files) != 3 {
		t.Errorf("the folder holds %v", files)
	}
}

func TestCheckFailsForDamageAndOnlyListsWhatIsIncomplete(t *testing.T) {
	s := newShell(t)
	s.run(statusOK, "import", "a.fonds", "papers.xml")
	if out, _ := s.run(statusOK, "check", "a.fonds"); !strings.Contains(out, "Incomplete: resource “Lefèvre papers”") || !strings.HasSuffix(out, "sound.\n") {
		t.Errorf("check printed %s", out)
	}

	content, _ := os.ReadFile("a.fonds")
	copy(content[16384:], bytes.Repeat([]byte{0xff}, 16384))
	if err := os.WriteFile("torn.fonds", content, 0o600); err != nil {
		t.Fatal(err)
	}
	if _, errs := s.run(statusFailed, "check", "torn.fonds"); !strings.Contains(errs, "damaged") {
		t.Errorf("check printed %s", errs)
	}

	db, _ := sql.Open("sqlite", "a.fonds")
	defer func() { _ = db.Close() }()
	if _, err := db.Exec(`UPDATE records SET parent_id = id WHERE label = 'Letters' AND kind = 'component'`); err != nil {
		t.Fatal(err)
	}
	if _, errs := s.run(statusFailed, "check", "a.fonds"); !strings.Contains(errs, "“Letters” is outside any hierarchy") {
		t.Errorf("check printed %s", errs)
	}
}
