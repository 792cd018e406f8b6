package control

import (
	"strings"
	"unicode/utf8"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/widget"
)

// Entry is a field for one line of plain text, whose keys can be intercepted. Tab always leaves it.
type Entry struct {
	widget.Entry
	// Name is the label of the field.
	Name string
	// OnKey and OnShortcut see a key first, and report whether they have used it.
	OnKey      func(*fyne.KeyEvent) bool
	OnShortcut func(fyne.Shortcut) bool
	OnFocus    func()
	OnBlur     func()
	OnClick    func()
	// OnReveal asks for the field to be scrolled into view, once it has the keyboard.
	OnReveal func()

	// pressing is set while the field handles a press of a mouse button.
	pressing bool
	// edited says that the field has steps to undo, which belong to the text that it was last given.
	edited bool
}

// NewEntry returns a field for one line.
func NewEntry(name string) *Entry {
	e := &Entry{Name: name}
	e.Wrapping = fyne.TextWrap(fyne.TextTruncateClip)
	e.ExtendBaseWidget(e)
	return e
}

// Load shows text that did not come from the keyboard, so OnChanged is not called.
func (e *Entry) Load(text string) {
	if text == e.Text && !e.edited {
		return
	}
	e.Quietly(func() {
		e.edited = false
		if text != e.Text { // after a save the text is the same, and the caret stays
			e.CursorRow, e.CursorColumn = 0, 0
		}
		e.SetText(text)
	})
}

// Quietly makes a change without calling OnChanged.
func (e *Entry) Quietly(change func()) {
	changed := e.OnChanged
	e.OnChanged = nil
	change()
	e.OnChanged = changed
}

// TryShortcut gives the field a shortcut, and reports whether that changed its text.
func (e *Entry) TryShortcut(shortcut fyne.Shortcut) bool {
	before := e.Text
	e.TypedShortcut(shortcut)
	return e.Text != before
}

// TypedRune is part of fyne.Focusable.
func (e *Entry) TypedRune(r rune) {
	e.edited = true
	e.Entry.TypedRune(r)
}

// ToEnd puts the caret after the text.
func (e *Entry) ToEnd() { e.Entry.TypedKey(&fyne.KeyEvent{Name: fyne.KeyPageDown}) }

// PlaceCaret puts the caret after so many characters, with nothing selected.
func (e *Entry) PlaceCaret(offset int) {
	e.Entry.TypedKey(&fyne.KeyEvent{Name: fyne.KeyLeft})
	e.CursorColumn = min(offset, utf8.RuneCountInString(e.Text))
	e.Refresh()
}

// SelectAll selects the text, so that typing replaces it.
func (e *Entry) SelectAll() { e.Entry.TypedShortcut(&fyne.ShortcutSelectAll{}) }

// Insert puts text in place of the selection, as a step that the field's own Undo can reverse.
func (e *Entry) Insert(text string) {
	e.edited = true
	text = strings.NewReplacer("\r\n", " ", "\r", " ", "\n", " ").Replace(text)
	e.Entry.TypedShortcut(&fyne.ShortcutPaste{Clipboard: &privateClipboard{text}})
}

type privateClipboard struct{ text string }

func (c *privateClipboard) Content() string        { return c.text }
func (c *privateClipboard) SetContent(text string) { c.text = text }

// AcceptsTab is part of fyne.Tabbable.
func (e *Entry) AcceptsTab() bool { return false }

// TypedKey is part of fyne.Focusable.
func (e *Entry) TypedKey(key *fyne.KeyEvent) {
	switch {
	case e.OnKey != nil && e.OnKey(key):
	case key.Name == fyne.KeyEscape, IsEnter(key) && e.OnSubmitted == nil:
		PassKey(e, key)
	default:
		e.edited = true
		e.Entry.TypedKey(key)
	}
}

// TypedShortcut is part of fyne.Shortcutable.
func (e *Entry) TypedShortcut(shortcut fyne.Shortcut) {
	paste, pasting := shortcut.(*fyne.ShortcutPaste)
	switch {
	case e.OnShortcut != nil && e.OnShortcut(shortcut):
	case pasting:
		e.Insert(paste.Clipboard.Content())
	default:
		e.Entry.TypedShortcut(shortcut)
		PassShortcut(e, shortcut)
	}
}

// FocusGained is part of fyne.Focusable.
func (e *Entry) FocusGained() {
	e.Entry.FocusGained()
	if e.OnReveal != nil && !e.pressing {
		e.OnReveal()
	}
	if e.OnFocus != nil {
		e.OnFocus()
	}
}

// FocusLost is part of fyne.Focusable.
func (e *Entry) FocusLost() {
	e.Entry.FocusLost()
	if e.OnBlur != nil {
		e.OnBlur()
	}
}

// MouseDown is part of desktop.Mouseable. The field must stay under the pointer until the button is let go, or Fyne takes the keyboard from it.
func (e *Entry) MouseDown(event *desktop.MouseEvent) {
	e.pressing = true
	e.Entry.MouseDown(event)
	e.pressing = false
}

// MouseUp is part of desktop.Mouseable.
func (e *Entry) MouseUp(event *desktop.MouseEvent) {
	e.Entry.MouseUp(event)
	if e.OnReveal != nil {
		fyne.Do(e.OnReveal)
	}
	if e.OnClick != nil && event.Button == desktop.MouseButtonPrimary && !e.Disabled() {
		fyne.Do(e.OnClick) // later, since Fyne ends a click by taking the keyboard from whatever has popped up
	}
}

// wheel takes the mouse wheel from what is under it, and nothing else.
type wheel struct {
	widget.BaseWidget
	scrolled func(*fyne.ScrollEvent)
}

// PassWheel makes the mouse wheel over an object scroll something else. A field
// would otherwise keep it, and stop the page that it is on from scrolling.
func PassWheel(o fyne.CanvasObject, scrolled func(*fyne.ScrollEvent)) fyne.CanvasObject {
	w := &wheel{scrolled: scrolled}
	w.ExtendBaseWidget(w)
	return container.NewStack(o, w)
}

func (w *wheel) Scrolled(event *fyne.ScrollEvent)    { w.scrolled(event) }
func (w *wheel) CreateRenderer() fyne.WidgetRenderer { return widget.NewSimpleRenderer(Space()) }
