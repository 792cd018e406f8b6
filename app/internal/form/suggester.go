package form

import (
	"slices"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"fonds/app/internal/control"
	"fonds/app/internal/look"
	"fonds/app/internal/rows"
)

type offer struct {
	label, detail string
	likely        bool
	take          func()
}

// suggester is the list that drops down under a field. Fyne gives the keyboard
// to whatever pops up, so it passes on to the field the keys that are not for it.
type suggester struct {
	widget.BaseWidget
	entry  *control.Entry
	source func(typed string) []offer
	offers []offer
	list   *rows.List
	popUp  *widget.PopUp
	shift  bool
}

func newSuggester(entry *control.Entry, source func(string) []offer) *suggester {
	s := &suggester{entry: entry, source: source}
	s.ExtendBaseWidget(s)
	typed := entry.OnChanged
	entry.OnChanged = func(text string) {
		typed(text)
		if text == "" {
			s.hide()
		} else {
			s.show(text)
		}
	}
	entry.OnKey = func(key *fyne.KeyEvent) bool {
		if key.Name == fyne.KeyDown {
			s.showAll()
		}
		return key.Name == fyne.KeyDown
	}
	return s
}

func (s *suggester) showAll() {
	if !s.entry.Disabled() {
		control.Focus(s.entry)
		s.entry.SelectAll()
		s.show("")
	}
}

func (s *suggester) show(typed string) {
	const tallest = 10
	s.offers = s.source(typed)
	if len(s.offers) == 0 {
		s.hide()
		return
	}
	canvas := control.CanvasOf(s.entry)
	if fyne.CurrentApp().Driver().CanvasForObject(s.entry) == nil {
		s.showOnceDrawn(typed)
		return
	}
	if s.list == nil {
		s.list = rows.New("Suggestions", func() int { return len(s.offers) }, func(i int) rows.Row {
			return rows.Row{Cells: []rows.Cell{{{Text: s.offers[i].label}, {Text: "  " + s.offers[i].detail, Colour: look.Muted}}}}
		})
		s.list.Single, s.list.Bare, s.list.Passive, s.list.Fit, s.list.OnClick = true, true, true, tallest, s.take
		s.popUp = widget.NewPopUp(s, canvas)
	}
	size := fyne.NewSize(max(s.entry.Size().Width, 260), float32(min(len(s.offers), tallest))*rows.Height()+2+theme.InnerPadding())
	at := fyne.CurrentApp().Driver().AbsolutePositionForObject(s.entry).AddXY(0, s.entry.Size().Height)
	if at.Y+size.Height > canvas.Size().Height {
		at.Y -= s.entry.Size().Height + size.Height
	}
	s.popUp.Resize(size)
	s.popUp.Move(at)
	if canvas.Overlays().Top() != s.popUp {
		s.popUp.Show()
		canvas.Focus(s)
	}
	likely := slices.IndexFunc(s.offers, func(o offer) bool { return o.likely })
	s.list.Update()
	s.list.Select(likely)
	s.list.Reveal(max(likely, 0))
}

// showOnceDrawn waits for a field in a new dialog, whose place Fyne knows only after the next frame.
func (s *suggester) showOnceDrawn(typed string) {
	text := s.entry.Text
	var waiting *fyne.Animation
	waiting = fyne.NewAnimation(2*time.Second, func(float32) {
		if fyne.CurrentApp().Driver().CanvasForObject(s.entry) == nil {
			return
		}
		waiting.Stop()
		if s.entry.Text == text && control.CanvasOf(s.entry).Focused() == s.entry {
			s.show(typed)
		}
	})
	waiting.Start()
}

func (s *suggester) hide() {
	if s.popUp != nil && s.popUp.Visible() {
		s.popUp.Hide()
	}
}

func (s *suggester) take(index int) {
	s.hide()
	control.Focus(s.entry)
	if index >= 0 {
		s.offers[index].take()
		s.entry.ToEnd()
	}
}

func (s *suggester) CreateRenderer() fyne.WidgetRenderer { return widget.NewSimpleRenderer(s.list) }

func (s *suggester) TypedKey(key *fyne.KeyEvent) {
	switch key.Name {
	case fyne.KeyUp, fyne.KeyDown, fyne.KeyPageUp, fyne.KeyPageDown:
		s.list.TypedKey(key)
	case fyne.KeyEscape:
		s.take(-1)
	case fyne.KeyReturn, fyne.KeyEnter:
		chosen := s.list.Cursor()
		s.take(chosen)
		if chosen < 0 {
			s.entry.TypedKey(key)
		}
	case fyne.KeyTab:
		s.tab()
	default:
		s.entry.TypedKey(key)
	}
}

func (s *suggester) tab() {
	canvas, back := control.CanvasOf(s.entry), s.shift
	s.take(s.list.Cursor())
	switch {
	case canvas.Focused() != s.entry: // the suggestion opened a dialog
	case back:
		canvas.FocusPrevious()
	default:
		canvas.FocusNext()
	}
}

func (s *suggester) KeyDown(key *fyne.KeyEvent) {
	s.shift = s.shift || control.IsShift(key)
	s.entry.KeyDown(key)
}

func (s *suggester) KeyUp(key *fyne.KeyEvent) {
	s.shift = s.shift && !control.IsShift(key)
	s.entry.KeyUp(key)
}

func (s *suggester) AcceptsTab() bool                     { return true }
func (s *suggester) FocusGained()                         { s.shift = false }
func (s *suggester) FocusLost()                           {}
func (s *suggester) TypedRune(r rune)                     { s.entry.TypedRune(r) }
func (s *suggester) TypedShortcut(shortcut fyne.Shortcut) { s.entry.TypedShortcut(shortcut) }
