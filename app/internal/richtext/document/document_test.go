package document

import (
	"slices"
	"strings"
	"testing"

	"fonds/record/markup"
)

// short writes the commonest tags briefly.
var short = strings.NewReplacer("<i>", `<emph render="italic">`, "<b>", `<emph render="bold">`, "<bi>", `<emph render="bolditalic">`,
	"</i>", "</emph>", "</b>", "</emph>", "</bi>", "</emph>", "<secret>", `<emph audience="internal">`, "</secret>", "</emph>")

// open reads a source in which | is the caret, or [ and ] are the selection.
func open(source, element string) *Document {
	source = short.Replace(strings.Replace(source, "|", "[]", 1))
	marked := Read(source, element)
	from := slices.IndexFunc(marked.Cells, func(c Cell) bool { return c.Rune == '[' })
	to := slices.IndexFunc(marked.Cells, func(c Cell) bool { return c.Rune == ']' })
	d := Read(strings.NewReplacer("[", "", "]", "").Replace(source), element)
	d.Select(from, to-1)
	return d
}

type action = func(*Document)

func types(text string) action {
	return func(d *Document) {
		for _, r := range text {
			d.Type(string(r))
		}
	}
}

func pastes(source string) action { return func(d *Document) { d.Paste(short.Replace(source)) } }
func wraps(name string) action    { return func(d *Document) { d.Wrap(markup.Element(name)) } }
func italic(d *Document)          { d.Toggle(Italic) }
func bold(d *Document)            { d.Toggle(Bold) }
func enter(d *Document)           { d.Enter() }
func breakLine(d *Document)       { d.BreakLine() }
func backspace(d *Document)       { d.Erase(d.Step(d.Caret, -1)) }
func selectAll(d *Document)       { d.Select(0, d.Len()) }
func joinAll(d *Document)         { d.JoinLines(0, d.Len()) }

func untag(d *Document) {
	span, _ := d.TagAtCaret()
	d.Untag(span)
}

func cutAndPasteAtEnd(d *Document) {
	source := d.Copy()
	d.Erase(0)
	d.Select(d.Len(), d.Len())
	d.Paste(source)
}

type example struct {
	before string
	do     []action
	after  string
}

func do(actions ...action) []action { return actions }

func check(t *testing.T, element string, examples []example) {
	t.Helper()
	for _, e := range examples {
		d := open(e.before, element)
		for _, act := range e.do {
			act(d)
		}
		if got, want := d.Source(), short.Replace(e.after); got != want {
			t.Errorf("from %q\n got %q\nwant %q", e.before, got, want)
		}
	}
}

func TestItalicAndBoldToggle(t *testing.T) {
	check(t, "p", []example{
		{"a [b] c", do(italic), "a <i>b</i> c"},
		{"a [b] c", do(italic, italic), "a b c"},
		{"a [b] c", do(italic, bold), "a <bi>b</bi> c"},
		{"a [b] c", do(italic, bold, italic), "a <b>b</b> c"},
		{"[a <i>b] c</i>", do(italic), "<i>a b c</i>"},
		{"<i>a [b] c</i>", do(italic), "<i>a </i>b<i> c</i>"},
		{"[<i>a</i> <i>b]</i>", do(italic), "a b"},
		{"a |", do(italic, types("b c"), italic, types(" d")), "a <i>b c</i> d"},
		{"a |", do(italic, italic, types("b")), "a b"},
		{"|", do(italic, types("a"), enter, types("b")), "<i>a</i>\n\n<i>b</i>"},
		{"[a\n\nb]", do(bold), "<b>a</b>\n\n<b>b</b>"},
		{"[a <persname>B</persname>]", do(italic), "<i>a </i><persname><i>B</i></persname>"},
		{"<abbr>U[S]A</abbr>", do(bold), "<b><abbr>USA</abbr></b>"},
		{"<b>a <title>b[c]</title></b>", do(bold), "<b>a </b><title><b>b</b>c</title>"},
		{"<title>[A]</title>", do(italic), `<title render="altrender" altrender="normal">A</title>`},
		{`<title render="italic">[A]</title>`, do(italic, italic), `<title render="italic">A</title>`},
		{`<emph render="italic" audience="internal">[A]</emph>`, do(italic), "<secret>A</secret>"},
		{`<emph render="boldunderline">[A]</emph>`, do(bold), `<emph render="underline">A</emph>`},
	})
}

func TestTyping(t *testing.T) {
	check(t, "p", []example{
		{"|", do(types("R&D <title>A</title> &lt;p>")), "R&D &lt;title>A&lt;/title> &amp;lt;p>"},
		{"A <persname>B|", do(types("C")), "A &lt;persname>BC"},
		{"<persname>Goe|</persname>", do(types("the, poet")), "<persname>Goethe</persname>, poet"},
		{"<persname>|Goethe</persname>", do(types("To ")), "To <persname>Goethe</persname>"},
		{"To <persname>[Goethe]</persname>.", do(types("F. Schiller")), "To <persname>F. Schiller</persname>."},
		{"<persname>[Goethe] </persname>", do(selectAll, types("Maps")), "Maps"},
		{"a <i>[b]</i> c", do(types("d e")), "a <i>d e</i> c"},
		{"<secret>a|</secret>", do(types(" b"), enter, types("c")), "<secret>a b</secret>\n\n<secret>c</secret>"},
		{"<secret>a|</secret>", do((*Document).StepOut, types(" b")), "<secret>a</secret> b"},
		{"a|", do(enter, enter, enter, types("b"), breakLine, types("c"), breakLine, breakLine, types("d")), "a\n\nb\nc\n<lb/>d"},
		{`<name id="n">a|b</name>`, do(enter), "<name id=\"n\">a</name>\n\n<name>b</name>"},
		{"<i>a</i>\n\n<i>|b</i>", do(backspace), "<i>ab</i>"},
		{"a <i>b|</i>", do(backspace), "a "},
		{"e\u0301|", do(backspace), ""},
		{"🇫🇷🇩🇪|", do(backspace), "🇫🇷"},
		{`a<ptr target="x"/>|`, do(backspace), "a"},
		{"<name  role='x' >a</name ><lb></lb>b\n  c|", do(types("d")), "<name  role='x' >a</name ><lb>&lt;/lb>b\n  cd"},
	})
}

func TestBlocksKeepTheirStructure(t *testing.T) {
	list := func(items ...string) string {
		return "<list><item>" + strings.Join(items, "</item><item>") + "</item></list>"
	}
	table := func(rows string) string {
		return `<table><tgroup cols="2"><colspec colwidth="1*"/><tbody>` + rows + "</tbody></tgroup></table>"
	}
	const row = "<row><entry>a</entry><entry>b</entry></row>"
	check(t, "p", []example{
		{list("a|b"), do(enter), list("a", "b")},
		{list("a", "|b"), do(backspace), list("ab")},
		{list("a[b", "c", "d]e"), do(backspace), list("ae")},
		{list("a|"), do(enter, enter, types("b")), list("a") + "b"},
		{"x" + list("a|") + "y", do(backspace, backspace), "x\n\ny"},
		{"[x" + list("a") + "]y", do(backspace), "y"},
		{"x\n\n" + list("a|") + "\n\ny", do(types("b")), "x\n\n" + list("ab") + "\n\ny"},
		{"<list>\n <item>a|</item>\n</list>", do(types("b")), "<list>\n <item>ab</item>\n</list>"},
		{"<list><head>h[</head><item>a</item><item>b</item></list>]x", do(backspace), "<list><head>h</head><item></item></list>x"},
		{`<list><item>a</item><item audience="internal">|b</item></list>`, do(backspace), `<list><item>a</item><item audience="internal">b</item></list>`},
		{table("<row><entry>[a</entry><entry>b]</entry></row>"), do(types("c")), table("<row><entry>c</entry><entry></entry></row>")},
		{table("<row><entry>a</entry><entry>|b</entry></row>"), do(backspace), table(row)},
		{table("<row><entry>|a</entry><entry>b</entry></row>"), do(enter, types("x")), "x" + table(row)},
		{table("<row><entry>a</entry><entry>b|</entry></row>"), do(enter, types("c")), table(row + "<row><entry>c</entry><entry/></row>")},
		{table("<row><entry>a</entry><entry>b|</entry></row>"), do(enter, backspace), table(row)},
		{"[x" + table(row) + "]y", do(cutAndPasteAtEnd), "yx" + table(row)},
		{table(row) + "|", do(selectAll, backspace), ""},
	})
	check(t, markup.Anywhere, []example{
		{"<publisher>Quay|</publisher>", do(types(" Press")), "<publisher>Quay Press</publisher>"},
		{"<p>a|</p>", do(enter, types("b")), "<p>a</p><p>b</p>"},
		{`<eadid countrycode="us"/>`, do(types("a")), `<eadid countrycode="us">a</eadid>`},
	})
}

func TestTagsAndPaste(t *testing.T) {
	check(t, "p", []example{
		{"a[ B ]c", do(wraps("persname")), "a <persname>B</persname> c"},
		{"<i>a [B] c</i>", do(wraps("persname")), "<i>a </i><persname><i>B</i></persname><i> c</i>"},
		{"[a <persname>B]C</persname>", do(wraps("extref")), "<extref>a <persname>BC</persname></extref>"},
		{"<persname>[B]</persname>", do(wraps("extref")), "<extref><persname>B</persname></extref>"},
		{"<persname>B|</persname>", do(untag), "B"},
		{"<bibref>|a <imprint>b</imprint></bibref>", do(untag), "a b"},
		{"<i>a|b</i>", do(pastes("<i>c</i>")), "<i>acb</i>"},
		{"<name>a|b</name>", do(pastes(`<date audience="internal">c</date>`)), "<name>a<secret>c</secret>b</name>"},
	})
	check(t, "abstract", []example{{"|", do(pastes("<name>A</name> <title>B</title><list><item>c</item><item>d</item></list>")), "A <title>B</title>\n\nc\n\nd\n\n"}})
	check(t, "", []example{{"|", do(pastes("<name>A</name> &lt;p>"), enter, enter), "A <p>\n\n"}})
}

func TestJoinLines(t *testing.T) {
	check(t, "p", []example{{
		"The well-known yard was founded by a ship-\nwright of <i>Quillhaven</i>, an Anglo-\nIrish man, who was well-\nknown there from 1902 to the war of 1914.\n" +
			"He died in 1950.\nHis daughter kept the yard and all of its \n  papers.\n\nThe end|",
		do(joinAll),
		"The well-known yard was founded by a shipwright of <i>Quillhaven</i>, an Anglo-Irish man, who was well-known there from 1902 to the war of 1914. " +
			"He died in 1950.\n\nHis daughter kept the yard and all of its papers.\n\nThe end",
	}})
}

func TestTheSelectionSurvivesShowingTheSource(t *testing.T) {
	source := open("&lt;p> é <persname>A [B]</persname>\n\nc", "p").AsSource()
	if from, to := source.Selection(); !strings.HasPrefix(source.Words(from, to), "B") {
		t.Errorf("%q is selected in the source", source.Words(from, to))
	}
	back := source.AsMarkup("p")
	if got := back.Words(back.Selection()); got != "B" {
		t.Errorf("%q is selected afterwards", got)
	}
}
