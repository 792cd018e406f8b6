package page

import (
	"strconv"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"

	"fonds/app/internal/look"
	"fonds/reports/guide"
)

func shown(t testing.TB, p *Page) *View {
	test.NewTempApp(t).Settings().SetTheme(look.Theme(look.Light, 2))
	v := NewView()
	window := test.NewTempWindow(t, v)
	window.Resize(fyne.NewSize(600, 400))
	v.Display(p)
	return v
}

func cell(words string) guide.Cell { return guide.Cell{Blocks: guide.Paragraphs(guide.Plain(words))} }

// long is a 50 KB paragraph and a table of 12,000 rows.
func long() *Page {
	var note strings.Builder
	for i := 0; note.Len() < 50_000; i++ {
		note.WriteString("word" + strconv.Itoa(i%2500) + " ")
	}
	var table guide.Table
	for i := range 12_000 {
		table.Rows = append(table.Rows, []guide.Cell{cell("Letters about the harbour, " + strconv.Itoa(1800+i%200)), cell("Box " + strconv.Itoa(i/30))})
	}
	p := New("")
	p.Say(Body, guide.Plain(note.String()))
	p.AddAt("table", Body, table)
	return p
}

func TestNoWordIsLostClippedOrOverlaid(t *testing.T) {
	sentence := strings.Repeat("Letters about the harbour wall. ", 8)
	address, chinese := "https://example.org/"+strings.Repeat("deep/", 40), strings.Repeat("港口書信", 30)
	wide := cell("Across both")
	wide.MoreColumns = 1
	p := New("harb")
	p.Say(Title, guide.Join("", guide.Plain(sentence), guide.Styled("Sea Wren", guide.Italic), guide.Plain(",\nnext line")))
	p.Say(Body, guide.Plain(address), guide.Plain(chinese))
	p.Add(Warning, guide.Pairs{{Label: guide.Plain("A long label for a date"), Body: []guide.Block{
		guide.List{Marker: "arabic", Items: [][]guide.Block{{guide.Quote{Blocks: cell(sentence).Blocks}}}},
		guide.Table{HeadRows: 1, Rows: [][]guide.Cell{{wide}, {cell("1901"), cell(sentence)}}},
	}}})
	v := shown(t, p)
	want := sentence + "Sea Wren,next line" + address + chinese + "A long label for a date 1." + sentence + "Across both 1901" + sentence
	if strings.ReplaceAll(v.Words(), " ", "") != strings.ReplaceAll(want, " ", "") {
		t.Errorf("the page says %s", v.Words())
	}
	highlighted := 0
	for i, a := range v.pieces {
		if a.ground == highlight && a.words == "harbour" {
			highlighted++
		}
		if a.x < 0 || a.x+a.width > v.Size().Width || a.y+a.height > v.height {
			t.Errorf("%q is off the page", a.words)
		}
		for _, b := range v.pieces[:i] {
			if a.words != "" && b.words != "" && b.holds(fyne.NewPos(a.x+1, a.y+1)) {
				t.Errorf("%q is over %q", a.words, b.words)
			}
		}
	}
	if highlighted != 24 {
		t.Errorf("%d words are highlighted", highlighted)
	}
}

func TestOnlyWhatIsInViewIsDrawn(t *testing.T) {
	v := shown(t, long())
	v.ScrollToAnchor("table")
	if drawn := len(v.sheet.content.Objects); drawn == 0 || drawn > 80 || v.Offset() < 10*v.Size().Height {
		t.Errorf("%d objects are drawn at %v", drawn, v.Offset())
	}
}

func TestClickingAButton(t *testing.T) {
	p, chosen := New(""), false
	p.Say(Body, p.Toggle("Request", "Requested", func() bool { return chosen }, func() { chosen = !chosen }))
	v := shown(t, p)
	at := fyne.NewPos(v.pieces[0].x+5, v.pieces[0].y+5)
	for _, click := range []fyne.Position{at, at.AddXY(300, 0)} {
		test.TapAt(v.sheet, click)
		if v.Words() != "Requested" {
			t.Errorf("the button says %q", v.Words())
		}
	}
}

func BenchmarkSetLongPage(b *testing.B) {
	p := long()
	v := shown(b, p)
	for b.Loop() {
		v.Display(p)
	}
}

func BenchmarkScrollLongPage(b *testing.B) {
	v := shown(b, long())
	for b.Loop() {
		v.ScrollTo(v.Offset() + 45)
	}
}
