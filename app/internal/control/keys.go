package control

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
)

// CanvasOf returns the canvas that an object is on. Fyne knows that only once
// it has drawn the object, so until then it is that of the one window.
func CanvasOf(o fyne.CanvasObject) fyne.Canvas {
	driver := fyne.CurrentApp().Driver()
	if c := driver.CanvasForObject(o); c != nil {
		return c
	}
	windows := driver.AllWindows()
	return windows[len(windows)-1].Canvas()
}

// Focusable is a widget that can take the keyboard.
type Focusable interface {
	fyne.CanvasObject
	fyne.Focusable
}

// Focus gives a widget the keyboard.
func Focus(o Focusable) { CanvasOf(o).Focus(o) }

// OnTo is the OnKey of a filter: Down and Enter give the keyboard to its list.
func OnTo(list Focusable) func(*fyne.KeyEvent) bool {
	return func(key *fyne.KeyEvent) bool {
		leaves := key.Name == fyne.KeyDown || IsEnter(key)
		if leaves {
			Focus(list)
		}
		return leaves
	}
}

// PassKey hands a key that a widget has no use for to its window, which gives
// Enter and Escape to the dialog on top. Fyne itself drops such keys.
func PassKey(from fyne.CanvasObject, key *fyne.KeyEvent) {
	if handle := CanvasOf(from).OnTypedKey(); handle != nil {
		handle(key)
	}
}

// IsEnter reports whether a key is either of the Enter keys.
func IsEnter(key *fyne.KeyEvent) bool {
	return key.Name == fyne.KeyReturn || key.Name == fyne.KeyEnter
}

// IsShift reports whether a key is either of the Shift keys.
func IsShift(key *fyne.KeyEvent) bool {
	return key.Name == desktop.KeyShiftLeft || key.Name == desktop.KeyShiftRight
}

// PassShortcut is PassKey for a shortcut.
func PassShortcut(from fyne.CanvasObject, shortcut fyne.Shortcut) {
	if canvas, ok := CanvasOf(from).(fyne.Shortcutable); ok {
		canvas.TypedShortcut(shortcut)
	}
}

// ReleaseShift comes before anything pops up. The widget that has the keyboard would
// not hear Shift being let go under it, and would go on selecting with every arrow key.
func ReleaseShift(canvas fyne.Canvas) {
	if focused, ok := canvas.Focused().(desktop.Keyable); ok {
		focused.KeyUp(&fyne.KeyEvent{Name: desktop.KeyShiftLeft})
	}
}

// HasKeyboard reports whether the widget that has the keyboard is in a container, at any depth.
func HasKeyboard(c *fyne.Container) bool {
	focused, ok := CanvasOf(c).Focused().(fyne.CanvasObject)
	return ok && PathTo(c, focused) != nil
}

// PathTo returns the containers from one object down to another, or nil if the other is not in it.
func PathTo(from, to fyne.CanvasObject) []*fyne.Container {
	c, ok := from.(*fyne.Container)
	if !ok {
		return nil
	}
	for _, child := range c.Objects {
		if rest := PathTo(child, to); rest != nil || child == to {
			return append([]*fyne.Container{c}, rest...)
		}
	}
	return nil
}
