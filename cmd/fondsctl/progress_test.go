package main

import (
	"strings"
	"testing"

	"fonds/assets"
	"fonds/exchange"
)

func TestTheProgressBarFitsItsTerminalAndStaysOutOfFiles(t *testing.T) {
	var out strings.Builder
	half := exchange.Progress{Done: 1, Total: 2, Current: "a very long name indeed.xml"}
	newProgressBar(&out).show(half)
	progressBar{&out, 40}.show(half)
	if want := "\r[============            ] 1/2 a very l\r"; out.String() != want {
		t.Errorf("got %q", out.String())
	}
}

func TestVersionAndCompletion(t *testing.T) {
	s := newShell(t)
	if out, _ := s.run(statusOK, "--version"); !strings.Contains(out, assets.Version) {
		t.Errorf("got %q", out)
	}
	s.run(statusOK, "import", "a.fonds", "papers.xml")
	for args, want := range map[string]string{"export a.fonds ": "marcxml", "export a.fonds ead ": "MS 1", "list a.fonds ": "subjects"} {
		if out, _ := s.run(statusOK, append([]string{"__complete"}, strings.Split(args, " ")...)...); !strings.Contains(out, want) {
			t.Errorf("%q is completed by %q", args, out)
		}
	}
}
