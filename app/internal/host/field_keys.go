package host

import (
	"fyne.io/fyne/v2"

	"fonds/app/internal/control"
)

// fieldKeys are the keys of one part of a form, which its fields pass on.
type fieldKeys struct {
	within *fyne.Container
	enter  func()
}

// SetFieldKeys gives a part of a form Enter, and the Local shortcuts of some commands, for as long as the keyboard is in it.
func (h *Host) SetFieldKeys(within *fyne.Container, commands func() []Command, enter func()) {
	h.fieldKeys = fieldKeys{within, enter}
	for _, c := range commands() {
		if keys, ok := c.Shortcut.(local); ok {
			h.Window.Canvas().AddShortcut(keys.KeyboardShortcut, func(typed fyne.Shortcut) {
				if control.HasKeyboard(within) {
					Dispatch(commands(), typed)
				}
			})
		}
	}
}

// enterInField reports whether a key is an Enter that a part of a form has taken.
func (h *Host) enterInField(key *fyne.KeyEvent) bool {
	taken := control.IsEnter(key) && h.fieldKeys.within != nil && control.HasKeyboard(h.fieldKeys.within)
	if taken {
		h.fieldKeys.enter()
	}
	return taken
}
