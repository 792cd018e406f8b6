package control

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/widget"
)

// Button is a button that Enter presses, and that lets Escape through.
type Button struct {
	widget.Button
	// Name says what a button with no text does. It is shown as a Hint.
	Name    string
	OnFocus func()
}

// Hint shows the name of whatever the pointer is over, or takes it away when given "".
var Hint = func(string) {}

// NewButton returns a button with text, an icon, or both.
func NewButton(text string, icon fyne.Resource, tapped func()) *Button {
	b := &Button{Name: text}
	b.Text, b.Icon, b.OnTapped = text, icon, tapped
	b.ExtendBaseWidget(b)
	return b
}

// IconButton returns a flat button with only an icon.
func IconButton(name string, icon fyne.Resource, tapped func()) *Button {
	b := NewButton("", icon, tapped).Flat()
	b.Name = name
	return b
}

// Flat draws the button without a ground.
func (b *Button) Flat() *Button {
	b.Importance = widget.LowImportance
	return b
}

// Primary marks the button as the one that people usually want.
func (b *Button) Primary() *Button {
	b.Importance = widget.HighImportance
	return b
}

// MinSize leaves a little more room beside words than Fyne does.
func (b *Button) MinSize() fyne.Size {
	if b.Text == "" {
		return b.Button.MinSize()
	}
	return b.Button.MinSize().AddWidthHeight(Gap, 0)
}

// TypedKey is part of fyne.Focusable.
func (b *Button) TypedKey(key *fyne.KeyEvent) {
	if IsEnter(key) || key.Name == fyne.KeySpace {
		b.Tapped(nil)
		return
	}
	PassKey(b, key)
}

// FocusGained is part of fyne.Focusable.
func (b *Button) FocusGained() {
	b.Button.FocusGained()
	if b.OnFocus != nil {
		b.OnFocus()
	}
}

// MouseIn is part of desktop.Hoverable.
func (b *Button) MouseIn(event *desktop.MouseEvent) {
	b.Button.MouseIn(event)
	if b.Text == "" {
		Hint(b.Name)
	}
}

// MouseOut is part of desktop.Hoverable.
func (b *Button) MouseOut() {
	b.Button.MouseOut()
	if b.Text == "" {
		Hint("")
	}
}

// Allow enables or disables a widget, and does nothing if it already is.
func Allow(w fyne.Disableable, enabled bool) {
	switch {
	case enabled != w.Disabled():
	case enabled:
		w.Enable()
	default:
		w.Disable()
	}
}

// Check is a tick box that lets Enter and Escape through.
type Check struct {
	widget.Check
	OnFocus func()
}

// NewCheck returns a tick box.
func NewCheck(text string, changed func(bool)) *Check {
	c := &Check{}
	c.Text, c.OnChanged = text, changed
	c.ExtendBaseWidget(c)
	return c
}

// TypedKey is part of fyne.Focusable.
func (c *Check) TypedKey(key *fyne.KeyEvent) { PassKey(c, key) }

// FocusGained is part of fyne.Focusable.
func (c *Check) FocusGained() {
	c.Check.FocusGained()
	if c.OnFocus != nil {
		c.OnFocus()
	}
}
