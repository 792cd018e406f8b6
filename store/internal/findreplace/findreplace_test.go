package findreplace

import (
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"fonds/record/markup"
)

func takeAll(hit) bool { return true }

func TestReplace(t *testing.T) {
	const ship = `Launch of <emph render='italic'>Spindrift</emph>`
	pattern := Replacement{Pattern: true}
	for _, c := range []struct {
		text, find, with string
		options          Replacement
		want             string
	}{
		{ship, "italic", "x", Replacement{}, ship},
		{ship, "emph", "x", Replacement{}, ship},
		{ship, "spindrift", "Gull", Replacement{}, `Launch of <emph render='italic'>Gull</emph>`},
		{ship, "of Spindrift", "of Gull", Replacement{}, `Launch of <emph render='italic'>Gull</emph>`},
		{ship, "Launch of Spindrift", "Loss of Spindrift", Replacement{}, `Loss of <emph render='italic'>Spindrift</emph>`},
		{ship, "of Spindrift", "day", Replacement{}, ship},
		{"a b", "b", "<emph>b</emph>", Replacement{}, "a &lt;emph>b&lt;/emph>"},
		{"<x>", "x", "lb/", Replacement{}, "&lt;lb/>"},
		{"a &lt;emph> b", "<emph>", "&", Replacement{}, "a & b"},
		{"one\n\ntwo<lb/>three", `\s+`, "-", pattern, "one\n\ntwo<lb/>three"},
		{"one<lb/>two", "onetwo", "x", Replacement{}, "one<lb/>two"},
		{"Café Caf Cafe", "caf", "x", Replacement{WholeWord: true}, "Café x Cafe"},
		{"Cafe\u0301 Café", "café", "x", Replacement{}, "x x"},
		{"Cafe\u0301", "cafe", "x", Replacement{}, "Cafe\u0301"},
		{"a.c abc", "a.c", "$1", Replacement{}, "$1 abc"},
		{"Smithson", "Smith|Smithson", "x", Replacement{Pattern: true, WholeWord: true}, "x"},
		{"No. 21", `No\. (\d+)`, "$1st, $$5 or $", pattern, "21st, $5 or $"},
		{"Quill, Ada", `(?P<last>\w+), (\w+)`, "$2 ${last}", pattern, "Ada Quill"},
		{"Letters", `^`, "Draft: ", pattern, "Draft: Letters"},
	} {
		c.options.Find, c.options.With = c.find, c.with
		finder, err := newFinder(c.options)
		if err != nil {
			t.Fatal(err)
		}
		if got := finder.replace(c.text, true, takeAll); got != c.want {
			t.Errorf("%q for %q in %q gives %q, want %q", c.with, c.find, c.text, got, c.want)
		}
	}
}

func TestBadRequestsNameTheirCause(t *testing.T) {
	for _, c := range [][3]string{{"", "", "words to find"}, {"(a", "", "missing closing )"}, {"(a)", "$2", "no group for $2"}, {"a", "b\n", "line break"}} {
		if _, err := newFinder(Replacement{Find: c[0], With: c[1], Pattern: true}); err == nil || !strings.Contains(err.Error(), c[2]) {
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
		finder, err := newFinder(Replacement{Find: words.Draw(t, "find"), With: words.Draw(t, "with")})
		if err != nil {
			t.Fatal(err)
		}
		got := finder.replace(string(text), true, takeAll)
		if !slices.Equal(tags(got), tags(string(text))) || text.Check("p") == nil && markup.Text(got).Check("p") != nil {
			t.Fatalf("%q became %q", text, got)
		}
	})
}
