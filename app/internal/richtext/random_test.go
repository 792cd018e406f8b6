package richtext

import (
	"slices"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
	"pgregory.net/rapid"

	"fonds/app/internal/host"
	"fonds/record/markup"
)

func TestRandomUseLeavesTheLayoutAsAFreshOneWouldBe(t *testing.T) {
	const list = "<list><head>h</head><defitem><label>a</label><item>b<list><item>c</item></list></item></defitem></list>"
	const line = `The <title render="doublequote">Gull AV</title> of <name>Ann</name><ptr target="x"/> مرحبا e` + "\u0301<lb/>日本語"
	sources := map[string]string{
		"":              line,
		"unittitle":     line,
		"abstract":      "One\n\ntwo <emph>three</emph>",
		"p":             line + list + "\n\nend",
		markup.Anywhere: "<publisher>Quay</publisher><eadid/><p>" + line + "</p><thead><row><entry>a</entry><entry/></row></thead>" + list,
	}
	keys := []fyne.KeyName{fyne.KeyLeft, fyne.KeyRight, fyne.KeyUp, fyne.KeyDown, fyne.KeyHome, fyne.KeyEnd,
		fyne.KeyPageUp, fyne.KeyPageDown, fyne.KeyBackspace, fyne.KeyDelete, fyne.KeyReturn}
	shortcuts := []fyne.Shortcut{ItalicKey, BoldKey, JoinLinesKey, &fyne.ShortcutCut{}, &fyne.ShortcutCopy{}, &fyne.ShortcutPaste{},
		&fyne.ShortcutSelectAll{}, &fyne.ShortcutUndo{}, &fyne.ShortcutRedo{}}
	for _, key := range keys {
		shortcuts = append(shortcuts, host.Ctrl(key), host.CtrlShift(key))
	}
	e := note(t, "")
	rapid.Check(t, func(t *rapid.T) {
		element := rapid.SampledFrom([]string{"", "unittitle", "abstract", "p", markup.Anywhere}).Draw(t, "element")
		Copy("", "")
		e.Reset(element, element == "unittitle")
		e.Load(sources[element])
		t.Repeat(map[string]func(*rapid.T){
			"key": func(t *rapid.T) {
				e.shift = rapid.Bool().Draw(t, "shift")
				e.press(rapid.SampledFrom(keys).Draw(t, "key"))
			},
			"shortcut": func(t *rapid.T) { e.TypedShortcut(rapid.SampledFrom(shortcuts).Draw(t, "shortcut")) },
			"type":     func(t *rapid.T) { e.TypedRune(rapid.SampledFrom([]rune("AV <&ر\u0301")).Draw(t, "rune")) },
			"drag": func(t *rapid.T) {
				point := func() fyne.Position {
					return fyne.NewPos(rapid.Float32Range(-5, 200).Draw(t, "x"), rapid.Float32Range(-5, 200).Draw(t, "y"))
				}
				e.clicks = clicks{}
				e.MouseDown(&desktop.MouseEvent{PointEvent: fyne.PointEvent{Position: point()}, Button: desktop.MouseButtonPrimary})
				e.Dragged(&fyne.DragEvent{PointEvent: fyne.PointEvent{AbsolutePosition: point()}})
			},
			"resize": func(t *rapid.T) { e.Page.Resize(fyne.NewSize(rapid.Float32Range(20, 400).Draw(t, "width"), 120)) },
			"": func(t *rapid.T) {
				e.drawn()
				var fresh layout
				fresh.update(e.doc, e.laidOut().corner, e.layout.right)
				if !slices.Equal(fresh.advances, e.layout.advances) || !slices.Equal(fresh.lines, e.layout.lines) {
					t.Fatalf("%q is laid out as\n%v, and afresh as\n%v", e.Text(), e.layout.advances, fresh.advances)
				}
				if err := markup.Text(e.Text()).Check(element); element != "" && err != nil {
					t.Fatalf("%q: %v", e.Text(), err)
				}
			},
		})
	})
}
