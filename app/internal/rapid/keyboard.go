package rapid

import (
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"fonds/app/internal/control"
	"fonds/app/internal/rapid/table"
	"fonds/app/internal/richtext"
	"fonds/app/internal/richtext/document"
)

// arrows gives the step that each arrow key takes.
var arrows = map[fyne.KeyName]table.Place{fyne.KeyUp: {Row: -1}, fyne.KeyDown: {Row: 1}, fyne.KeyLeft: {Column: -1}, fyne.KeyRight: {Column: 1}}

// TypedRune is part of fyne.Focusable.
func (g *Grid) TypedRune(r rune) {
	if g.mode == moving {
		g.open(entering)
	}
	g.entry.TypedRune(r)
}

// TypedKey is part of fyne.Focusable.
func (g *Grid) TypedKey(key *fyne.KeyEvent) {
	step, isArrow := arrows[key.Name]
	switch {
	case g.offers.typedKey(key):
	case key.Name == fyne.KeyTab:
		g.moveTo(false, g.afterTab)
	case control.IsEnter(key):
		g.moveTo(false, g.afterEnter)
	case key.Name == fyne.KeyEscape:
		g.cancelCell()
		g.Table.Select(g.Table.Cursor, false)
		g.update()
		g.onChange()
	case key.Name == fyne.KeyF2 && g.mode == moving:
		g.open(amending)
	case key.Name == fyne.KeyF2:
		g.mode = amending
	case key.Name == fyne.KeyF8:
		g.onKey(key.Name)
	case isArrow && (g.mode != amending || step.Row != 0 && g.entry.IsOneLine()):
		g.step(step)
	case g.mode != moving:
		g.entry.TypedKey(key)
	default:
		g.movingKey(key.Name)
	}
}

func (g *Grid) movingKey(key fyne.KeyName) {
	page := max(1, int(g.scroll.Size().Height/rowHeight())-2)
	switch key {
	case fyne.KeyHome:
		g.step(table.Place{Column: -len(g.Table.Columns)})
	case fyne.KeyEnd:
		g.step(table.Place{Column: len(g.Table.Columns)})
	case fyne.KeyPageUp:
		g.step(table.Place{Row: -page})
	case fyne.KeyPageDown:
		g.step(table.Place{Row: page})
	case fyne.KeyBackspace:
		g.open(entering)
		g.onChange()
	default:
		g.onKey(key)
	}
}

// step moves the cursor, and with Shift extends the selection.
func (g *Grid) step(by table.Place) {
	g.runStart = -1
	g.moveTo(g.shift && g.mode == moving, func(from table.Place) table.Place {
		return table.Place{Row: from.Row + by.Row, Column: from.Column + by.Column}
	})
}

func (g *Grid) afterTab(from table.Place) table.Place {
	last := len(g.Table.Columns) - 1
	switch {
	case g.shift && from.Column == 0 && from.Row > 0:
		g.runStart = -1
		return table.Place{Row: from.Row - 1, Column: last}
	case g.shift:
		return table.Place{Row: from.Row, Column: from.Column - 1}
	case from.Column == last:
		g.runStart = 0
		return g.afterEnter(from)
	case g.runStart < 0:
		g.runStart = from.Column
	}
	return table.Place{Row: from.Row, Column: from.Column + 1}
}

// afterEnter goes down, to where the run of Tabs began or, in a blank row, to the first cell that is not carried.
func (g *Grid) afterEnter(from table.Place) table.Place {
	to, start := table.Place{Row: min(from.Row+1, g.Table.Len()-1), Column: from.Column}, g.runStart
	g.runStart = -1
	switch {
	case g.shift:
		to.Row = from.Row - 1
	case g.Table.Status(to.Row) == table.Blank:
		to.Column = g.Table.FirstToType()
	case start >= 0:
		to.Column = start
	}
	return to
}

// TypedShortcut is part of fyne.Shortcutable.
func (g *Grid) TypedShortcut(shortcut fyne.Shortcut) {
	keys, _ := shortcut.(*desktop.CustomShortcut)
	paste, pasting := shortcut.(*fyne.ShortcutPaste)
	switch {
	case g.mode == moving:
		if !g.onShortcut(shortcut) && keys != nil {
			g.jump(keys)
		}
	case pasting:
		g.pasteInCell(paste)
	case keys != nil && keys.Modifier == fyne.KeyModifierAlt && control.IsEnter(&fyne.KeyEvent{Name: keys.KeyName}):
		if !g.entry.IsOneLine() {
			g.entry.Edit((*document.Document).Enter)
		}
	case keys != nil && g.mode == entering && g.onShortcut(shortcut):
	default:
		g.entry.TypedShortcut(shortcut)
		g.surface.draw() // Show Tags changes the height and not the text
	}
}

// pasteInCell pastes one cell, or any text in a note, at the caret. A block goes to the grid.
func (g *Grid) pasteInCell(paste *fyne.ShortcutPaste) {
	text := paste.Clipboard.Content()
	source, _ := richtext.Copied()
	switch lines := table.ReadBlock(text); {
	case len(lines) == 1 && len(lines[0]) == 1 && !strings.Contains(source, "<"):
		g.entry.Insert(lines[0][0])
	case len(lines) == 1 && len(lines[0]) == 1, !g.entry.IsOneLine(), g.entry.Text() != "":
		g.entry.TypedShortcut(paste)
	default:
		g.onShortcut(paste)
	}
}

// jump takes Ctrl with an arrow, Home or End to an edge of the grid.
func (g *Grid) jump(keys *desktop.CustomShortcut) {
	if keys.Modifier&^fyne.KeyModifierShift != fyne.KeyModifierShortcutDefault {
		return
	}
	t, extend := g.Table, keys.Modifier&fyne.KeyModifierShift != 0
	to := t.Cursor
	switch keys.KeyName {
	case fyne.KeyUp:
		to.Row = 0
	case fyne.KeyDown:
		to.Row = max(to.Row+1, t.Len()-2)
	case fyne.KeyLeft:
		to.Column = 0
	case fyne.KeyRight:
		to.Column = len(t.Columns) - 1
	case fyne.KeyHome:
		to = table.Place{}
	case fyne.KeyEnd:
		to = (table.Place{Row: t.Len() - 1, Column: t.FirstToType()})
		if extend {
			to.Column = len(t.Columns) - 1
		}
	default:
		return
	}
	g.runStart = -1
	g.moveTo(extend, func(table.Place) table.Place { return to })
}

// KeyDown is part of desktop.Keyable.
func (g *Grid) KeyDown(key *fyne.KeyEvent) {
	g.shift = g.shift || control.IsShift(key)
	if g.mode != moving {
		g.entry.KeyDown(key)
	}
}

// KeyUp is part of desktop.Keyable.
func (g *Grid) KeyUp(key *fyne.KeyEvent) {
	g.shift = g.shift && !control.IsShift(key)
	g.entry.KeyUp(key)
}

// AcceptsTab is part of fyne.Tabbable.
func (g *Grid) AcceptsTab() bool { return true }

// FocusGained is part of fyne.Focusable.
func (g *Grid) FocusGained() {
	g.focused, g.shift = true, false
	if g.mode != moving {
		g.entry.FocusGained()
	}
	g.surface.draw()
}

// FocusLost is part of fyne.Focusable. An open cell stays open, since the user may only be looking something up.
func (g *Grid) FocusLost() {
	g.focused, g.shift = false, false
	g.entry.FocusLost()
	g.surface.draw()
}
