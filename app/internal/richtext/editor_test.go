package richtext

import (
	"slices"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/test"

	"fonds/app/internal/control"
	"fonds/app/internal/host"
	"fonds/app/internal/look"
	"fonds/app/internal/settings"
)

// onPage shows notes one under another, and gives the first the keyboard.
func onPage(t *testing.T, sources ...string) []*Editor {
	app := test.NewTempApp(t)
	app.Settings().SetTheme(look.Theme(look.Light, 0))
	window, column := app.NewWindow(""), control.Column(control.Gap)
	h, page := host.New(window, settings.Load(t.TempDir())), container.NewVScroll(column)
	var editors []*Editor
	for _, source := range sources {
		e := New(h, "Note", "p", false)
		e.Page = page
		e.Load(source)
		editors, column.Objects = append(editors, e), append(column.Objects, e)
	}
	window.SetContent(page)
	window.Resize(fyne.NewSize(400, 300))
	page.Refresh()
	window.Canvas().Focus(editors[0])
	return editors
}

func note(t *testing.T, source string) *Editor { return onPage(t, source)[0] }

func (e *Editor) press(keys ...fyne.KeyName) {
	for _, key := range keys {
		e.TypedKey(&fyne.KeyEvent{Name: key})
	}
}

// pointAt is a point just inside the first of some words.
func (e *Editor) pointAt(words string) *desktop.MouseEvent {
	event := &desktop.MouseEvent{Button: desktop.MouseButtonPrimary}
	for at := range e.doc.Len() {
		if strings.HasPrefix(e.doc.Words(at, e.doc.Len()), words) {
			event.Position = e.laidOut().position(place{at: at}).AddXY(1, 5)
			break
		}
	}
	event.AbsolutePosition = fyne.CurrentApp().Driver().AbsolutePositionForObject(e).Add(event.Position)
	return event
}

func (e *Editor) drawn() (texts []string) {
	for _, o := range test.WidgetRenderer(e).Objects() {
		if text, ok := o.(*canvas.Text); ok {
			texts = append(texts, text.Text)
		}
	}
	return texts
}

func wantSelected(t *testing.T, e *Editor, words string) {
	t.Helper()
	if got := e.SelectedText(); got != words {
		t.Errorf("%q is selected, not %q", got, words)
	}
}

func wantCaretBefore(t *testing.T, e *Editor, words string) {
	t.Helper()
	if got := e.doc.Words(e.doc.Caret, e.doc.Len()); !strings.HasPrefix(got, words) {
		t.Errorf("the caret is before %.40q, not %q", got, words)
	}
}

func TestTheMouseSelects(t *testing.T) {
	e := note(t, "One <name>Ann's</name> boat, sunk.\n\nTwo more")
	e.MouseDown(e.pointAt("nn's"))
	wantCaretBefore(t, e, "nn's")
	e.MouseDown(e.pointAt("nn's"))
	wantSelected(t, e, "Ann's")
	e.Dragged(&fyne.DragEvent{PointEvent: e.pointAt("oat").PointEvent})
	wantSelected(t, e, "Ann's boat")
	e.MouseDown(e.pointAt("nn's"))
	wantSelected(t, e, "One Ann's boat, sunk.")

	e.MouseDown(e.pointAt("sunk"))
	shifted := e.pointAt(" more")
	shifted.Modifier = fyne.KeyModifierShift
	e.MouseDown(shifted)
	wantSelected(t, e, "sunk.\n\nTwo")
}

func TestKeysGoByWordsOnEachSystem(t *testing.T) {
	defer func(was bool) { onMac = was }(onMac)
	const shift = fyne.KeyModifierShift
	for _, system := range []struct {
		mac        bool
		word       fyne.KeyModifier
		end        fyne.Shortcut
		firstWords string
	}{
		{false, fyne.KeyModifierControl, host.Keys(fyne.KeyModifierControl, fyne.KeyEnd), "The old "},
		{true, fyne.KeyModifierAlt, host.Keys(fyne.KeyModifierSuper, fyne.KeyDown), "The old"},
	} {
		onMac = system.mac
		e := note(t, "The <emph>ol</emph>d yard\n\nwas sold")
		e.TypedShortcut(host.Keys(system.word|shift, fyne.KeyRight))
		e.TypedShortcut(host.Keys(system.word|shift, fyne.KeyRight))
		wantSelected(t, e, system.firstWords)
		e.TypedShortcut(system.end)
		e.TypedShortcut(host.Keys(system.word, fyne.KeyBackspace))
		if e.Words() != "The old yard\n\nwas " {
			t.Errorf("the note says %q", e.Words())
		}
	}
}

func TestUpAndDownKeepTheColumnThroughBlocks(t *testing.T) {
	e := note(t, "0000x\n0\n0000y<list><item><list><item><list><item>deep</item></list></item></list></item></list>"+
		"<table><tgroup><tbody><row><entry>a</entry><entry>b</entry></row><row><entry>c</entry><entry>d</entry></row></tbody></tgroup></table>")
	e.MouseDown(e.pointAt("x"))
	e.press(fyne.KeyDown, fyne.KeyDown)
	wantCaretBefore(t, e, "y")
	e.press(fyne.KeyHome, fyne.KeyDown)
	wantCaretBefore(t, e, "deep")
	e.MouseDown(e.pointAt("b"))
	e.press(fyne.KeyDown)
	wantCaretBefore(t, e, "d")
}

func TestEndStaysOnALineThatWraps(t *testing.T) {
	e := note(t, strings.Repeat("word ", 40))
	e.press(fyne.KeyEnd, fyne.KeyEnd, fyne.KeyHome)
	if e.doc.Caret != 0 {
		t.Errorf("the caret is at %d", e.doc.Caret)
	}
}

func TestUndoTakesAWordAtATimeAndGoesToIt(t *testing.T) {
	const source = "Broken <name>tag end"
	e := note(t, source)
	e.MouseDown(e.pointAt("end"))
	test.Type(e, "two words ")
	e.press(fyne.KeyHome)
	e.TypedShortcut(&fyne.ShortcutUndo{})
	wantCaretBefore(t, e, "end")
	if e.Words() != "Broken <name>tag two end" {
		t.Errorf("the note says %q", e.Words())
	}
	e.TypedShortcut(&fyne.ShortcutUndo{})
	if e.Text() != source {
		t.Errorf("the source is %q", e.Text())
	}
	e.TypedShortcut(&fyne.ShortcutRedo{})
	e.TypedShortcut(&fyne.ShortcutRedo{})
	if e.Words() != "Broken <name>tag two words end" {
		t.Errorf("the note says %q", e.Words())
	}
}

func TestOnlyFondsGetsTheFormattingOfACopy(t *testing.T) {
	const source = `The <emph render="italic">Gull</emph>`
	editors := onPage(t, source, "")
	editors[0].SelectAll()
	editors[0].TypedShortcut(&fyne.ShortcutCut{})
	editors[1].TypedShortcut(&fyne.ShortcutPaste{})
	clipboard := fyne.CurrentApp().Clipboard()
	if clipboard.Content() != "The Gull" || editors[0].Text() != "" || editors[1].Text() != source {
		t.Errorf("the clipboard has %q, and the notes %q and %q", clipboard.Content(), editors[0].Text(), editors[1].Text())
	}
	clipboard.SetContent("<title>A</title>")
	editors[0].TypedShortcut(&fyne.ShortcutPaste{})
	if got := editors[0].Words(); got != "<title>A</title>" {
		t.Errorf("another program's text shows as %q", got)
	}
}

func TestJoinLinesIsOfferedAfterAPasteOfBrokenLines(t *testing.T) {
	e := note(t, "Quay\nHarbour\n\n")
	e.ToEnd()
	e.Insert("The yard was founded by a ship-\r\nwright in the year 1902.")
	if e.tools.join.Hidden {
		t.Fatal("it is not offered")
	}
	e.tools.join.Tapped(nil)
	if e.Text() != "Quay\nHarbour\n\nThe yard was founded by a shipwright in the year 1902." || !e.tools.join.Hidden {
		t.Errorf("the note is %q", e.Text())
	}
}

func TestAReadOnlyFieldCanOnlyBeCopied(t *testing.T) {
	e := note(t, "Log")
	e.Disable()
	e.OnChanged = func(text string) { t.Errorf("it became %q", text) }
	e.SelectAll()
	for _, shortcut := range []fyne.Shortcut{&fyne.ShortcutCopy{}, &fyne.ShortcutCut{}, &fyne.ShortcutPaste{}, ItalicKey, ShowTagsKey} {
		e.TypedShortcut(shortcut)
	}
	e.TypedRune('x')
	e.press(fyne.KeyDelete, fyne.KeyReturn)
	if got := fyne.CurrentApp().Clipboard().Content(); got != "Log" {
		t.Errorf("the clipboard has %q", got)
	}
}

func TestOnlyWhatIsInViewIsDrawnAndThePageFollowsTheCaret(t *testing.T) {
	long := "First " + strings.Repeat("The crews rowed hard. ", 200) + "\n\nLast"
	editors := onPage(t, slices.Repeat([]string{long}, 50)...)
	e := editors[0]
	if drawn := e.drawn(); len(drawn) > 20 || !strings.HasPrefix(drawn[0], "First") || len(editors[1].drawn())+len(editors[49].drawn()) > 0 {
		t.Fatalf("%d lines of the first note are drawn, and %d of the second", len(drawn), len(editors[1].drawn()))
	}
	e.press(fyne.KeyPageDown)
	if e.Page.Offset.Y < 200 || e.doc.Caret == 0 {
		t.Errorf("Page Down scrolled to %v", e.Page.Offset.Y)
	}
	height := e.Size().Height
	e.ToEnd()
	e.press(fyne.KeyReturn)
	test.Type(e, "New")
	if drawn := e.drawn(); len(drawn) > 20 || drawn[len(drawn)-1] != "New" || e.Size().Height <= height {
		t.Errorf("the note has gone from %v to %v high, and shows %q", height, e.Size().Height, drawn)
	}
}

func TestTextIsAsWideAsFyneDrawsItAtEachSize(t *testing.T) {
	const words = "AVATAR’s office, Wavy Ty. e\u0301te\u0301"
	e := note(t, "")
	for _, steps := range []int{0, 5} {
		fyne.CurrentApp().Settings().SetTheme(look.Theme(look.Dark, steps))
		e.SelectAll()
		test.Type(e, words)
		l := e.laidOut()
		if got, want := sum(l.advances), l.fonts.width(words, 0); outside(got, want-1, want+1) > 0 {
			t.Errorf("at size %v the letters add up to %v, and are drawn %v wide", l.fonts.size, got, want)
		}
	}
}

func TestTheToolsComeIntoViewForASelectionInALongNote(t *testing.T) {
	e := note(t, strings.Repeat("The crews rowed hard. ", 400))
	e.press(fyne.KeyPageDown, fyne.KeyPageDown)
	showsTools := func() bool { return slices.Contains(test.WidgetRenderer(e).Objects(), fyne.CanvasObject(e.tools)) }
	if showsTools() {
		t.Error("they cover the text for nothing")
	}
	e.TypedShortcut(host.CtrlShift(fyne.KeyRight))
	if !showsTools() || !e.inView().meets(e.tools.Position().Y, 1) {
		t.Errorf("they are at %v, and the view is %v", e.tools.Position(), e.inView())
	}
}
