package control

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"fonds/app/internal/look"
)

// Tabs is a strip of tabs. It shows no pages itself, so that they can be built when first wanted.
// Those that do not fit go on to another line.
type Tabs struct {
	widget.BaseWidget
	OnSelected func(index int)

	tabs     []*Tab
	selected int
	focused  bool
}

// Tab is one tab of a strip.
type Tab struct {
	widget.BaseWidget
	Name   string
	tapped func()
	text   *Text
	mark   *Fill
	alert  fyne.ThemeColorName
}

// NewTabs returns a strip with the first tab selected.
func NewTabs(names ...string) *Tabs {
	t := &Tabs{}
	for i, name := range names {
		tapped := func() {
			Focus(t) // or the keyboard would stay with a field on the page that is being hidden
			t.Select(i)
		}
		tab := &Tab{Name: name, tapped: tapped, text: NewText(name), mark: NewFill(theme.ColorNamePrimary, "")}
		tab.text.Whole = true
		tab.ExtendBaseWidget(tab)
		t.tabs = append(t.tabs, tab)
	}
	t.ExtendBaseWidget(t)
	t.paint()
	return t
}

// Selected is the index of the selected tab.
func (t *Tabs) Selected() int { return t.selected }

// Select selects a tab. An index beyond either end comes round to the other.
func (t *Tabs) Select(index int) {
	index = (index + len(t.tabs)) % len(t.tabs)
	if index != t.selected {
		t.selected = index
		t.paint()
		t.OnSelected(index)
	}
}

// Annotate adds a note, such as a count, to a tab's name, and a colour if its page has faults.
func (t *Tabs) Annotate(index int, note string, alert fyne.ThemeColorName) {
	tab := t.tabs[index]
	tab.alert = alert
	tab.text.Set(tab.Name + note)
	t.paint()
}

func (t *Tabs) paint() {
	for i, tab := range t.tabs {
		colour := look.Muted
		switch {
		case tab.alert != "":
			colour = tab.alert
		case i == t.selected && t.focused:
			colour = theme.ColorNamePrimary
		case i == t.selected:
			colour = theme.ColorNameForeground
		}
		tab.text.SetIn(tab.text.Text, colour)
		Reveal(tab.mark, i == t.selected)
	}
}

// FocusGained is part of fyne.Focusable.
func (t *Tabs) FocusGained() {
	t.focused = true
	t.paint()
}

// FocusLost is part of fyne.Focusable.
func (t *Tabs) FocusLost() {
	t.focused = false
	t.paint()
}

// TypedRune is part of fyne.Focusable.
func (t *Tabs) TypedRune(rune) {}

// TypedKey moves between tabs with the left and right arrows.
func (t *Tabs) TypedKey(key *fyne.KeyEvent) {
	switch key.Name {
	case fyne.KeyLeft:
		t.Select(t.selected - 1)
	case fyne.KeyRight:
		t.Select(t.selected + 1)
	default:
		PassKey(t, key)
	}
}

// CreateRenderer is part of fyne.Widget.
func (t *Tabs) CreateRenderer() fyne.WidgetRenderer {
	strip := container.New(&flow{})
	for _, tab := range t.tabs {
		strip.Objects = append(strip.Objects, tab)
	}
	return widget.NewSimpleRenderer(Column(0, strip, widget.NewSeparator()))
}

// Tapped is part of fyne.Tappable.
func (t *Tab) Tapped(*fyne.PointEvent) { t.tapped() }

// CreateRenderer is part of fyne.Widget.
func (t *Tab) CreateRenderer() fyne.WidgetRenderer {
	return widget.NewSimpleRenderer(Column(0, Pad(10, Gap, t.text), AtLeast(0, 2, t.mark)))
}
