package markup

import (
	"reflect"
	"testing"
)

func TestFit(t *testing.T) {
	for _, c := range []struct {
		parent     string
		text, want Text
	}{
		{"p", "  two \t words<lb/> ", "two words"},
		{"abstract", "by<persname>Wren</persname>s", "by Wren s"},
		{NoTags, `M<emph render="super">me</emph> Wren`, "Mme Wren"},
		{"abstract", "<list><item>a</item><item>b</item></list>", "a<lb/>b"},
		{"abstract", `<persname audience="internal">Wren</persname>`, `<emph audience="internal">Wren</emph>`},
		{"head", `<extref href="a">here</extref>`, `here<extptr href="a"/>`},
		{"p", `<date normal="soon" era="our era" colour="red">1</date>`, `<date era="our_era">1</date>`},
		{"p", `<emph render="ITALIC">a</emph><emph> </emph>b`, `<emph render="italic">a</emph> b`},
		{"p", "<list>loose<item>a</item></list>", "<list><item>loose</item><item>a</item></list>"},
		{"p", "<chronlist><chronitem><event>no date</event></chronitem></chronlist>", "no date"},
		{"p", "<table><tgroup><tbody><row>a</row></tbody></tgroup></table>", `<table><tgroup cols="1"><tbody><row><entry>a</entry></row></tbody></tgroup></table>`},
		{"note", "loose <emph>words</emph><p>a</p>", "<p>loose <emph>words</emph></p><p>a</p>"},
	} {
		nodes := c.text.Nodes()
		got := Format(Fit(c.parent, nodes, nil))
		if got != c.want || got.Check(c.parent) != nil {
			t.Errorf("%q in <%s> became %q, want %q", c.text, c.parent, got, c.want)
		}
		if !reflect.DeepEqual(nodes, c.text.Nodes()) {
			t.Errorf("Fit changed its argument %q", c.text)
		}
	}
}

func TestFitReportsWhatItRemoves(t *testing.T) {
	var removed []string
	Fit("abstract", Text(`<persname authfilenumber="n1">Wren</persname> <emph href="a">b</emph>`).Nodes(), func(n Node) {
		removed = append(removed, n.Attr("authfilenumber")+n.Attr("href"))
	})
	if !reflect.DeepEqual(removed, []string{"n1", "a"}) {
		t.Errorf("got %q", removed)
	}
}

func TestRetargetToNothingUnlinks(t *testing.T) {
	if got := Text(`<ref target="a">a</ref>`).Retarget(func(string) string { return "" }); got != "<ref>a</ref>" {
		t.Errorf("got %q", got)
	}
}
