package markup

import (
	"reflect"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

func TestTypedTextStaysText(t *testing.T) {
	for _, s := range []string{"AT&T", "a < b > c", "Nets <urgent>", "&amp; &lt; &#38;", "<b>bold</b>", "1<2 & 3>2"} {
		if got := Text(s).Plain(); got != s {
			t.Errorf("Plain(%q) = %q", s, got)
		}
		if err := Text(s).Check("p"); err != nil {
			t.Errorf("Check(%q) = %v", s, err)
		}
	}
}

func TestKnownTagsAreMarkup(t *testing.T) {
	got := Text(`The <title render='italic'>Sea & Sky</title>` + "\nlog").Nodes()
	want := []Node{
		{Text: "The "},
		{Name: "title", Attrs: []Attr{{"render", "italic"}}, Children: []Node{{Text: "Sea & Sky"}}},
		{Name: "lb"},
		{Text: "log"},
	}
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v", got)
	}
}

func TestBlankLinesEndParagraphs(t *testing.T) {
	got := Text("one\n \n\ntwo <emph>a\n\nb</emph>").Paragraphs()
	if len(got) != 2 || Plain(got[0]) != "one" || Plain(got[1]) != "two a b" {
		t.Errorf("got %+v", got)
	}
}

func TestCheckNamesTheProblem(t *testing.T) {
	for text, want := range map[Text]string{
		"from <name> unknown":                 "<name> is never closed",
		"done</emph>":                         "</emph> has no <emph>",
		"<emph render=italic>x</emph>":        "incomplete",
		`<emph render="loud">x</emph>`:        "must be one of",
		`<emph colour="red">x</emph>`:         `no attribute "colour"`,
		"<list><item>x</item></list>":         "<list> is not allowed in this field",
		"<persname><date>x</date></persname>": "<date> is not allowed in <persname>",
	} {
		if err := text.Check("unittitle"); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("Check(%q) = %v, want %q", text, err, want)
		}
	}
}

func TestUnclosedTagKeepsItsWords(t *testing.T) {
	if got := Text("from <name> <emph>un</emph>known").Plain(); got != "from <name> unknown" {
		t.Errorf("got %q", got)
	}
}

func TestPublishedDropsInternalElements(t *testing.T) {
	got := Text("By <persname audience=\"internal\">Secret</persname> gift.\n\nMore.").Published()
	if got != "By  gift.\n\nMore." {
		t.Errorf("got %q", got)
	}
}

func TestRetarget(t *testing.T) {
	got := Text(`See <ref target="a">a</ref>.`).Retarget(strings.ToUpper)
	if got != `See <ref target="A">a</ref>.` {
		t.Errorf("got %q", got)
	}
}

func TestOfferedDependsOnThePlace(t *testing.T) {
	offers := func(before Text, name string) bool {
		return slices.ContainsFunc(Offered(before.Inside("p")), func(t Tag) bool { return t.Name == name })
	}
	if !offers("a <emph>b</emph> ", "persname") || offers("a <title>b ", "persname") || !offers("a <title>b ", "date") {
		t.Error("personal names belong in a paragraph and not in a title; dates belong in both")
	}
}

func TestAnyTextSurvivesFormatting(t *testing.T) {
	pieces := rapid.SampledFrom([]string{"<", ">", "&", "lt;", "amp;", "quot;", "emph", "/", "lb", " a=", `"`, "x", "<title>", "</title>"})
	rapid.Check(t, func(t *rapid.T) {
		s := "x" + strings.Join(rapid.SliceOf(pieces).Draw(t, "pieces"), "")
		want := []Node{{Text: s}, {Name: "extref", Attrs: []Attr{{"href", s}}, Children: []Node{{Text: s}}}}
		if got := Format(want).Nodes(); !reflect.DeepEqual(got, want) {
			t.Fatalf("%q became %+v", Format(want), got)
		}
	})
}
