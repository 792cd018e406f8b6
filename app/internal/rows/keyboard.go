package rows

import (
	"maps"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/theme"

	"fonds/app/internal/control"
)

// choose changes the selection as a click on a row does, with Shift to extend or Ctrl to toggle.
func (l *List) choose(index int, extend, toggle bool) {
	before, cursor := maps.Clone(l.selected), l.cursor
	switch {
	case toggle && !l.Single:
		l.anchor = index
		if l.selected[index] {
			delete(l.selected, index)
		} else {
			l.selected[index] = true
		}
	case extend && !l.Single && l.cursor >= 0:
		clear(l.selected)
		for i := min(l.anchor, index); i <= min(max(l.anchor, index), l.Count()-1); i++ {
			l.selected[i] = true
		}
	default:
		l.selected, l.anchor = map[int]bool{index: true}, index
	}
	l.cursor = index
	l.surface.draw(false)
	if l.OnSelect != nil && (cursor != index || !maps.Equal(before, l.selected)) {
		l.OnSelect()
	}
}

// MoveCursor goes to a row, or the nearest that there is, as an arrow key would.
func (l *List) MoveCursor(index int) {
	index = min(max(index, 0), l.Count()-1)
	if index >= 0 {
		l.Reveal(index)
		l.choose(index, l.shift, false)
	}
}

// TypedKey is part of fyne.Focusable.
func (l *List) TypedKey(key *fyne.KeyEvent) {
	if key.Name == fyne.KeyEscape && l.surface.cancelDrag() || l.OnKey != nil && l.OnKey(key) {
		return
	}
	page := max(1, int(l.body.Size().Height/Height())-1)
	to, moves := map[fyne.KeyName]int{
		fyne.KeyUp: l.cursor - 1, fyne.KeyDown: l.cursor + 1,
		fyne.KeyPageUp: l.cursor - page, fyne.KeyPageDown: l.cursor + page,
		fyne.KeyHome: 0, fyne.KeyEnd: l.Count() - 1,
	}[key.Name]
	switch {
	case moves:
		l.MoveCursor(to)
	case control.IsEnter(key) && l.OnActivate != nil && l.cursor >= 0:
		l.OnActivate(l.cursor)
	case (key.Name == desktop.KeyMenu || key.Name == fyne.KeyF10 && l.shift) && l.OnMenu != nil:
		origin := fyne.CurrentApp().Driver().AbsolutePositionForObject(l.body)
		l.OnMenu(origin.AddXY(4*Height(), max(0, float32(l.cursor+1)*Height()-l.surface.offset())))
	default:
		control.PassKey(l, key)
	}
}

// TypedShortcut selects all rows, or with Ctrl and the arrows and space bar, scattered ones.
func (l *List) TypedShortcut(shortcut fyne.Shortcut) {
	if l.OnShortcut != nil && l.OnShortcut(shortcut) {
		return
	}
	control.PassShortcut(l, shortcut)
	if l.Single || l.Count() == 0 {
		return
	}
	switch shortcut := shortcut.(type) {
	case *fyne.ShortcutSelectAll:
		for i := range l.Count() {
			l.selected[i] = true
		}
		l.cursor = max(l.cursor, 0)
		l.surface.draw(false)
		if l.OnSelect != nil {
			l.OnSelect()
		}
	case *desktop.CustomShortcut:
		step, moves := map[fyne.KeyName]int{fyne.KeyUp: -1, fyne.KeyDown: 1}[shortcut.KeyName]
		switch {
		case shortcut.Modifier != fyne.KeyModifierShortcutDefault:
		case moves:
			l.cursor = min(max(l.cursor+step, 0), l.Count()-1)
			l.Reveal(l.cursor)
			l.surface.draw(false)
		case shortcut.KeyName == fyne.KeySpace:
			l.choose(max(l.cursor, 0), false, true)
		}
	}
}

// TypedRune is part of fyne.Focusable.
func (l *List) TypedRune(r rune) {
	if l.OnRune != nil {
		l.OnRune(r)
	}
}

// KeyDown is part of desktop.Keyable.
func (l *List) KeyDown(key *fyne.KeyEvent) { l.shift = l.shift || control.IsShift(key) }

// KeyUp is part of desktop.Keyable.
func (l *List) KeyUp(key *fyne.KeyEvent) { l.shift = l.shift && !control.IsShift(key) }

// FocusGained is part of fyne.Focusable.
func (l *List) FocusGained() { l.setFocused(true, theme.ColorNamePrimary) }

// FocusLost is part of fyne.Focusable.
func (l *List) FocusLost() { l.setFocused(false, theme.ColorNameInputBorder) }

func (l *List) setFocused(focused bool, border fyne.ThemeColorName) {
	l.focused, l.shift = focused, false
	l.frame.SetBorder(border)
	l.surface.draw(false)
}
