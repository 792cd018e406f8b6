package main

import (
	"os"
	"strings"
	"testing"
)

func TestExportTakesTheChoicesOfTheWindow(t *testing.T) {
	s := newShell(t)
	if err := os.WriteFile("list.csv", []byte("Title,Box,Folder\nPlans,1,7\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	s.run(statusOK, "import", "a.fonds", "list.csv")
	export := func(status int, args ...string) string {
		_, errs := s.run(status, append([]string{"export", "a.fonds", "--all", "--out", "out"}, args...)...)
		return errs
	}
	export(statusOK, "html", "--index")
	export(statusOK, "labels-csv", "--folders")
	export(statusOK, "pdf", "--paper", "a4")
	for file, want := range map[string]string{"index.html": `list.html"`, "list.folder-labels.csv": "7,Plans", "list.pdf": "595."} {
		if data, err := os.ReadFile("out/" + file); !strings.Contains(string(data), want) {
			t.Errorf("%s lacks %s: %v", file, want, err)
		}
	}
	if errs := export(statusFailed, "labels", "--stock", "Avery 5164", "--start", "7"); !strings.Contains(errs, "positions 1 to 6") {
		t.Errorf("printed %s", errs)
	}
	export(statusUsage, "ead", "--index")
}

func TestLayoutHeadingsAreExportedButNotSearchedOrPrinted(t *testing.T) {
	s := newShell(t)
	if err := os.WriteFile("papers.xml", []byte(strings.Replace(papers, "<controlaccess>", "<controlaccess><head>Occupations</head>", 1)), 0o600); err != nil {
		t.Fatal(err)
	}
	s.run(statusOK, "import", "a.fonds", "papers.xml")
	if found := s.titles("search", "a.fonds", "occupations"); len(found) > 0 {
		t.Errorf("found %q", found)
	}
	for format, file := range map[string]string{"ead": "out/MS_1.xml", "html": "out/MS_1.html"} {
		s.run(statusOK, "export", "a.fonds", format, "--all", "--out", "out")
		if data, err := os.ReadFile(file); err != nil || strings.Contains(string(data), "Occupations") != (format == "ead") {
			t.Errorf("%s: %v\n%s", file, err, data)
		}
	}
}
