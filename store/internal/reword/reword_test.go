package reword

import (
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"fonds/record/markup"
)

func takeAll(Hit) bool { return true }

func TestReplace(t *testing.T) {
	const ship = `Launch of <emph render='italic'>Spindrift</emph>`
	pattern := Options{Pattern: true}
	for _, c := range []struct {
		text, find, with string
		options          Options
		want             string
	}{
		{ship, "italic", "x", Options{}, ship},
		{ship, "emph", "x", Options{}, ship},
		{ship, "spindrift", "Gull", Options{}, `Launch of <emph render='italic'>Gull</emph>`},
		{ship, "of Spindrift", "of Gull", Options{}, `Launch of <emph render='italic'>Gull</emph>`},
		{ship, "Launch of Spindrift", "Loss of Spindrift", Options{}, `Loss of <emph render='italic'>Spindrift</emph>`},
		{ship, "of Spindrift", "day", Options{}, ship},
		{"a b", "b", "<emph>b</emph>", Options{}, "a &lt;emph>b&lt;/emph>"},
		{"<x>", "x", "lb/", Options{}, "&lt;lb/>"},
		{"a &lt;emph> b", "<emph>", "&", Options{}, "a & b"},
		{"one\n\ntwo<lb/>three", `\s+`, "-", pattern, "one\n\ntwo<lb/>three"},
		{"one<lb/>two", "onetwo", "x", Options{}, "one<lb/>two"},
		{"Café Caf Cafe", "caf", "x", Options{WholeWord: true}, "Café x Cafe"},
		{"Cafe\u0301 Café", "café", "x", Options{}, "x x"},
		{"Cafe\u0301", "cafe", "x", Options{}, "Cafe\u0301"},
		{"a.c abc", "a.c", "$1", Options{}, "$1 abc"},
		{"Smithson", "Smith|Smithson", "x", Options{Pattern: true, WholeWord: true}, "x"},
		{"No. 21", `No\. (\d+)`, "$1st, $$5 or $", pattern, "21st, $5 or $"},
		{"Quill, Ada", `(?P<last>\w+), (\w+)`, "$2 ${last}", pattern, "Ada Quill"},
		{"Letters", `^`, "Draft: ", pattern, "Draft: Letters"},
	} {
		finder, err := New(c.find, c.with, c.options)
		if err != nil {
			t.Fatal(err)
		}
		if got := finder.Replace(c.text, true, takeAll); got != c.want {
			t.Errorf("%q for %q in %q gives %q, want %q", c.with, c.find, c.text, got, c.want)
		}
	}
}

func TestBadRequestsNameTheirCause(t *testing.T) {
	for _, c := range [][3]string{{"", "", "words to find"}, {"(a", "", "missing closing )"}, {"(a)", "$2", "no group for $2"}, {"a", "b\n", "line break"}} {
		if _, err := New(c[0], c[1], Options{Pattern: true}); err == nil || !strings.Contains(err.Error(), c[2]) {
			t.Errorf("%q gives %v", c, err)
		}
	}
}

func TestTagsAreNeverDamaged(t *testing.T) {
	bits := rapid.SampledFrom([]string{"a", "b", " ", "<", ">", "/", "&", "lt;", "amp;", "emph", "lb", `render="`, `"`, "é", "<emph>", "</emph>"})
	words := rapid.Custom(func(t *rapid.T) string { return strings.Join(rapid.SliceOfN(bits, 1, 4).Draw(t, "bits"), "") })
	tags := func(text string) (found []string) {
		for _, p := range markup.Text(text).Pieces() {
			if p.Fixed {
				found = append(found, p.Source)
			}
		}
		return found
	}
	rapid.Check(t, func(t *rapid.T) {
		run := func() markup.Node { return markup.Node{Text: words.Draw(t, "words")} }
		text := markup.Format([]markup.Node{run(), markup.Element("emph", run()).With("render", "bold"), run(), markup.Element("lb"), run()})
		finder, err := New(words.Draw(t, "find"), words.Draw(t, "with"), Options{})
		if err != nil {
			t.Fatal(err)
		}
		got := finder.Replace(string(text), true, takeAll)
		if !slices.Equal(tags(got), tags(string(text))) || text.Check("p") == nil && markup.Text(got).Check("p") != nil {
			t.Fatalf("%q became %q", text, got)
		}
	})
}
