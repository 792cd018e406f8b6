package main

import (
	"encoding/json"
	"os"
	"slices"
	"strings"
	"testing"

	"fonds/record"
	"fonds/store"
)

const papers = `<ead><eadheader><eadid>p.xml</eadid></eadheader><archdesc level="fonds"><did><unittitle>Lefèvre papers</unittitle>
<unitid>MS 1</unitid><origination><persname>Lefèvre, Anne</persname></origination></did><controlaccess><subject>Sloops</subject></controlaccess>
<dsc><c level="file"><did><unittitle>Letters</unittitle><dao href="https://example.org/1.jpg"/></did></c>
<c level="file" audience="internal"><did><unittitle>Disputes</unittitle></did></c></dsc></archdesc></ead>`

// shell runs commands in an empty folder that holds papers.xml.
type shell struct{ t *testing.T }

func newShell(t *testing.T) shell {
	t.Chdir(t.TempDir())
	if err := os.WriteFile("papers.xml", []byte(papers), 0o600); err != nil {
		t.Fatal(err)
	}
	return shell{t}
}

// run wants an exit status, and returns standard output and standard error.
func (s shell) run(status int, args ...string) (out, errs string) {
	s.t.Helper()
	var stdout, stderr strings.Builder
	if got := run(s.t.Context(), args, &stdout, &stderr); got != status {
		s.t.Fatalf("%q exited with %d, not %d:\n%s%s", args, got, status, &stdout, &stderr)
	}
	return stdout.String(), stderr.String()
}

func (s shell) titles(args ...string) (titles []string) {
	s.t.Helper()
	out, _ := s.run(statusOK, append(args, "--json")...)
	var rows []struct{ Title string }
	if err := json.Unmarshal([]byte(out), &rows); err != nil || rows == nil {
		s.t.Fatalf("%q printed %s: %v", args, out, err)
	}
	for _, row := range rows {
		titles = append(titles, row.Title)
	}
	return titles
}

func TestImportListSearchExportUndo(t *testing.T) {
	s := newShell(t)
	if out, _ := s.run(statusOK, "import", "a.fonds", "papers.xml", "--repository", "Harbour Town Archives"); !strings.Contains(out, "Incomplete:") {
		t.Errorf("import printed %s", out)
	}
	for kind, want := range map[string]int{"resources": 1, "accessions": 0, "digital-objects": 1, "names": 1, "subjects": 1, "locations": 0, "management": 0} {
		if got := s.titles("list", "a.fonds", kind); len(got) != want {
			t.Errorf("%s: %q", kind, got)
		}
	}
	if got := s.titles("search", "a.fonds", "LEFEVRE", `"papers`); !slices.Equal(got, []string{"Lefèvre papers"}) {
		t.Errorf("search found %q", got)
	}
	s.run(statusOK, "export", "a.fonds", "ead", "MS 1", "--out", "public")
	s.run(statusOK, "export", "a.fonds", "ead", "--all", "--internal", "--numbered", "--out", "staff")
	s.run(statusOK, "export", "a.fonds", "pdf", "--all", "--out", "public")
	public, _ := os.ReadFile("public/MS_1.xml")
	staff, _ := os.ReadFile("staff/MS_1.xml")
	if _, err := os.Stat("public/MS_1.pdf"); err != nil || strings.Contains(string(public), "Disputes") || !strings.Contains(string(staff), "Disputes") ||
		!strings.Contains(string(staff), "<c01") || !strings.Contains(string(public), "Harbour Town Archives") {
		t.Errorf("%v\n%s\n%s", err, public, staff)
	}
	s.run(statusOK, "undo", "a.fonds")
	if got := s.titles("list", "a.fonds"); got != nil {
		t.Errorf("after undo: %q", got)
	}
	s.run(statusFailed, "undo", "a.fonds")
}

func TestFailuresAndWrongUsage(t *testing.T) {
	s := newShell(t)
	if _, errs := s.run(statusFailed, "import", "a.fonds", "missing.xml", "papers.xml"); !strings.Contains(errs, "missing.xml") || len(s.titles("list", "a.fonds")) != 1 {
		t.Errorf("standard error has %q", errs)
	}
	s.run(statusFailed, "export", "a.fonds", "ead", "MS 404", "--out", "out")
	s.run(statusFailed, "list", "missing.fonds")
	if _, errs := s.run(statusFailed, "import", "papers.xml", "papers.xml"); !strings.Contains(errs, "not a Fonds archive") {
		t.Errorf("standard error has %q", errs)
	}
	for _, args := range []string{"", "frob", "list", "list a.fonds cats", "export a.fonds doc --all --out x", "export a.fonds ead --out x",
		"export a.fonds ead --all", "import b.fonds papers.xml --on-duplicate maybe", "undo a.fonds --hard"} {
		s.run(statusUsage, append([]string{}, strings.Fields(args)...)...)
	}
}

func TestDryRunsAndDuplicates(t *testing.T) {
	s := newShell(t)
	s.run(statusOK, "import", "a.fonds", "papers.xml", "--dry-run")
	if entries, _ := os.ReadDir("."); len(entries) != 1 {
		t.Errorf("a dry run left %v", entries)
	}
	for _, choice := range []string{"skip", "skip", "replace", "keep-both"} {
		s.run(statusOK, "import", "a.fonds", "papers.xml", "--on-duplicate", choice)
	}
	if got := s.titles("list", "a.fonds"); len(got) != 2 || len(s.titles("list", "a.fonds", "digital-objects")) != 2 {
		t.Errorf("got %q", got)
	}
}

func TestTheCommandLineObeysStaffLevels(t *testing.T) {
	s := newShell(t)
	archive, err := store.Create("a.fonds", "Harbour Town Archives", "Ann")
	if err != nil {
		t.Fatal(err)
	}
	ann, _ := archive.User()
	bo := &record.Staff{Meta: record.Meta{Kind: record.KindStaff}, Name: "Bo", Memberships: ann.Memberships}
	bo.Memberships[0].Level = record.DataEntry
	store.SetPassword(bo, "tide")
	if _, err := archive.Save(bo); err != nil || archive.Close() != nil {
		t.Fatal(err)
	}
	s.run(statusFailed, "list", "a.fonds")
	t.Setenv(passwordVariable, "wrong")
	s.run(statusFailed, "list", "a.fonds", "--user", "Bo")
	t.Setenv(passwordVariable, "tide")
	s.run(statusOK, "list", "a.fonds", "--user", "Bo")
	if _, errs := s.run(statusFailed, "import", "a.fonds", "papers.xml", "--user", "Bo"); !strings.Contains(errs, "level 3") {
		t.Errorf("standard error has %q", errs)
	}
	s.run(statusOK, "import", "a.fonds", "papers.xml", "--user", "Ann")
}
