package usual

import (
	"strings"
	"testing"
	"time"

	"fonds/record"
)

// identified makes records from identifiers with ";" between them, and "|" between their parts.
func identified(list string) (records []*record.Object) {
	for text := range strings.SplitSeq(list, ";") {
		o := record.NewObject(record.KindAccession)
		o.Accession = &record.Accession{Date: "2025-06-01"}
		copy(o.Identifier[:], strings.Split(text, "|"))
		records = append(records, o)
	}
	return records
}

func parts(id record.Identifier) string { return strings.TrimRight(strings.Join(id[:], "|"), "|") }

var today = time.Date(2026, time.March, 1, 0, 0, 0, 0, time.UTC)

func TestNextIdentifier(t *testing.T) {
	for have, want := range map[string]string{
		"":                            "",
		"Harlow;Ellery":               "",
		"MS 9;MS 10":                  "MS 11",
		"MS 10;MS 9;;":                "MS 11",
		"7":                           "8",
		"MS 009":                      "MS 010",
		"MS 099;MS 100":               "MS 101",
		"MS 01;MS 2":                  "MS 3",
		"ms 4;MS 3":                   "MS 5",
		"MS 1;MS 2;RG 7":              "MS 3",
		"MS 1;MS 2;RG 7;RG 8":         "RG 9",
		"MS 2019":                     "MS 2020",
		"2026.014":                    "2026.015",
		"2025.099;2025.100":           "2026.001",
		"2026.2;2025.40":              "2026.3",
		"2027.003":                    "2027.004",
		"14/2025":                     "1/2026",
		"A25-07":                      "A26-01",
		"12-07":                       "12-08",
		"2026|014":                    "2026|015",
		"MS|9|a;MS|10|a":              "MS|11|a",
		"2026.3;2026|1;2026|2":        "2026|4",
		"2026.01.1;2026.02.1":         "2026.03.1",
		"1998.4.1;1998.4.2":           "1998.4.3",
		"RG 1/8;RG 2/1;RG 2/2":        "RG 2/3",
		"a1b;c2d;e3f":                 "",
		"3f2a-91bc-4e07-8d11":         "",
		"MS 999999999999999999999999": "",
	} {
		if got := parts(NextIdentifier(identified(have), today)); got != want {
			t.Errorf("after %q comes %q, want %q", have, got, want)
		}
	}
}

func TestIdentifierAfterFollowsItsModel(t *testing.T) {
	records := identified("RG 1;RG 4;MS 1;MS 2;MS 3")
	if got := parts(IdentifierAfter(records[0], records, today)); got != "RG 5" {
		t.Errorf("got %q", got)
	}
}

func TestLevelAndLanguageAreThoseOfMostResources(t *testing.T) {
	resources := []*record.Object{{Level: "fonds", Language: "wel"}, {Level: "fonds", Language: "und"}, {Level: "series", Language: "und"}, {}, {}, {}}
	if level, language := ResourceLevel(resources), Language(resources); level.Level != "fonds" || language != "wel" {
		t.Errorf("got %v and %q", level, language)
	}
	if level, language := ResourceLevel(nil), Language(nil); level.Level != record.LevelCollection || language != "" {
		t.Errorf("with no resources, got %v and %q", level, language)
	}
}

func TestLevelUnder(t *testing.T) {
	for parent, want := range map[record.Level]record.Level{
		"fonds": "series", "subgrp": "series", "series": "file", "subseries": "file", "file": "item", "item": "item", "otherlevel": "file", "": "file",
	} {
		if got := LevelUnder(&record.Object{Level: parent}); got.Level != want {
			t.Errorf("under %q comes %q, want %q", parent, got.Level, want)
		}
	}
}
