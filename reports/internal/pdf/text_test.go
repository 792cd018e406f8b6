package pdf

import (
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"fonds/reports/internal/rich"
)

var testStyle = Style{Size: 10}

func newDocument(t rapid.TB) *Document {
	t.Helper()
	d, err := New(Setup{Paper: Letter, Margin: 72})
	if err != nil {
		t.Fatal(err)
	}
	return d
}

// drawn gives the characters of each line from left to right.
func drawn(strips Strips) []string {
	lines := make([]string, len(strips))
	for i, s := range strips {
		for _, m := range s.marks {
			if m.kind == markText {
				lines[i] += m.text
			}
		}
	}
	return lines
}

func TestOrderOnThePage(t *testing.T) {
	// Capitals stand for Hebrew letters, and with a leading "@" for Arabic ones.
	spell := func(s string, first rune) string {
		return strings.Map(func(r rune) rune {
			if r >= 'A' && r <= 'Z' {
				return first + r - 'A'
			}
			return r
		}, s)
	}
	d := newDocument(t)
	for logical, visual := range map[string]string{
		"ABC DEF, 1934":            "1934 ,FED CBA",
		"letters (ABC) to":         "letters (CBA) to",
		"from ABC 1921 DEF back":   "from FED 1921 CBA back",
		"from ABC 12.5% back":      "from 12.5% CBA back",
		"from ABC (DEF)":           "from )FED( CBA", // the font mirrors the brackets
		"ABC (cairo 1921) DEF":     "FED )cairo 1921( CBA",
		"ABC 1900-1950":            "1900-1950 CBA",
		"@ABC 1900-1950":           "1950-1900 CBA",
		"@ABC, letter 7 of 9. DEF": "FED .letter 7 of 9 ,CBA",
	} {
		first := 'א'
		if rest, arabic := strings.CutPrefix(logical, "@"); arabic {
			logical, first = rest, 'ا'
		}
		if got := drawn(d.Text(rich.Plain(spell(logical, first)), testStyle, 0, 500)); !slices.Equal(got, []string{spell(visual, first)}) {
			t.Errorf("%s: got %+q, want %+q", logical, got, spell(visual, first))
		}
	}
}

func TestRightToLeftLinesWrapInReadingOrder(t *testing.T) {
	lines := newDocument(t).Text(rich.Plain("אבג דהו"), testStyle, 0, 20)
	if got := drawn(lines); !slices.Equal(got, []string{"גבא", "והד"}) {
		t.Errorf("got %+q", got)
	}
	if m := lines[0].marks[0]; m.x+m.w < 19.99 {
		t.Errorf("the line ends at %v, not at the right edge", m.x+m.w)
	}
}

func TestWhereLinesBreak(t *testing.T) {
	d := newDocument(t)
	for text, want := range map[string][]string{
		"harbour board":     {"harbour", "board"},
		"harbour-board":     {"harbour-", "board"},
		"in 1900-1950":      {"in", "1900-1950"},
		"a\nb":              {"a", "b"},
		"mmmmmmmmm":         {"mmmmmm", "mmm"},
		"see box\u00a0four": {"see", "box\u00a0four"},
	} {
		if got := drawn(d.Text(rich.Plain(text), testStyle, 0, 48)); !slices.Equal(got, want) {
			t.Errorf("%q: got %q", text, got)
		}
	}
	short := testStyle
	short.MaxLines = 2
	if got := drawn(d.Text(rich.Plain("harbour board harbour board"), short, 0, 48)); !slices.Equal(got, []string{"harbour", "board…"}) {
		t.Errorf("shortened to %q", got)
	}
}

func TestWrappingKeepsEveryLetterInsideTheColumn(t *testing.T) {
	d := newDocument(t)
	letters := func(s string) []rune {
		return slices.Sorted(slices.Values([]rune(strings.Join(strings.Fields(s), ""))))
	}
	rapid.Check(t, func(t *rapid.T) {
		text := rapid.StringOf(rapid.RuneFrom([]rune("aW1 \n-/(),жאבلاسم"))).Draw(t, "text")
		width := rapid.Float64Range(15, 200).Draw(t, "width")
		lines := d.Text(rich.Plain(text), testStyle, 0, width)
		if got := strings.Join(drawn(lines), ""); !slices.Equal(letters(got), letters(text)) {
			t.Fatalf("drew %q", got)
		}
		for _, line := range lines {
			for _, m := range line.marks {
				if m.x < -0.02 || float64(m.x+m.w) > width+0.02 {
					t.Fatalf("%q runs from %v to %v", m.text, m.x, m.x+m.w)
				}
			}
		}
	})
}

func TestHeadingsStayWithWhatFollows(t *testing.T) {
	for filler := 40; filler < 52; filler++ {
		d := newDocument(t)
		blocks := []rich.Block{
			rich.Paragraph{Text: rich.Plain(strings.Repeat("filler\n", filler))},
			rich.Heading{Text: rich.Plain("heading")},
			rich.Paragraph{Text: rich.Plain("one\ntwo\nthree\nfour")},
		}
		d.Add(d.Blocks(blocks, testStyle, d.Left, d.Width))
		for _, p := range d.pages {
			text := drawn(Strips{p.Strip})[0]
			if strings.HasSuffix(text, "heading") || strings.HasSuffix(text, "one") || strings.HasPrefix(text, "four") {
				t.Errorf("after %d lines, a page has %q", filler, strings.ReplaceAll(text, "filler", ""))
			}
		}
	}
}

func TestIntroductionStaysWithItsList(t *testing.T) {
	for filler := 40; filler < 52; filler++ {
		d := newDocument(t)
		blocks := rich.Paragraphs(rich.Plain(strings.Repeat("filler\n", filler)), rich.Plain("As follows:"))
		d.Add(d.Blocks(append(blocks, rich.List{Items: [][]rich.Block{rich.Paragraphs(rich.Plain("item"))}}), testStyle, d.Left, d.Width))
		if last := drawn(Strips{d.page().Strip})[0]; !strings.HasSuffix(last, "As follows:item") {
			t.Errorf("after %d lines, the last page has only %q", filler, last)
		}
	}
}

func TestTableRepeatsItsHeadings(t *testing.T) {
	d := newDocument(t)
	row := func(s string) []rich.Cell { return []rich.Cell{{Blocks: rich.Paragraphs(rich.Plain(s))}} }
	table := rich.Table{HeadRows: 1, Rows: append([][]rich.Cell{row("Vessel")}, slices.Repeat([][]rich.Cell{row("x")}, 100)...)}
	d.Add(d.Table(table, testStyle, d.Left, d.Width))
	rows := 0
	for i, p := range d.pages {
		rest, headed := strings.CutPrefix(drawn(Strips{p.Strip})[0], "Vessel")
		rows += len(rest)
		if !headed {
			t.Errorf("page %d has no heading", i+1)
		}
	}
	if rows != 100 || len(d.pages) < 2 {
		t.Errorf("%d rows on %d pages", rows, len(d.pages))
	}
}
