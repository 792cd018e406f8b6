package richtext

import (
	"runtime"
	"unicode"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"fonds/app/internal/control"
	"fonds/app/internal/host"
	"fonds/app/internal/richtext/document"
)

// onMac is a variable so that tests can try both sets of keys.
var onMac = runtime.GOOS == "darwin"

// TypedRune is part of fyne.Focusable. A dead key and its letter arrive as one.
func (e *Editor) TypedRune(r rune) {
	kind := typingWord
	if unicode.IsSpace(r) {
		kind = typingSpace
	}
	e.edit(kind, func(d *document.Document) { d.Type(string(r)) })
}

// KeyDown is part of desktop.Keyable.
func (e *Editor) KeyDown(key *fyne.KeyEvent) { e.shift = e.shift || control.IsShift(key) }

// KeyUp is part of desktop.Keyable.
func (e *Editor) KeyUp(key *fyne.KeyEvent) { e.shift = e.shift && !control.IsShift(key) }

// TypedKey is part of fyne.Focusable.
func (e *Editor) TypedKey(key *fyne.KeyEvent) {
	switch {
	case key.Name == fyne.KeyEscape, control.IsEnter(key) && e.IsOneLine():
		control.PassKey(e, key)
	case control.IsEnter(key) && e.shift:
		e.Edit((*document.Document).BreakLine)
	case control.IsEnter(key):
		e.Edit((*document.Document).Enter)
	case key.Name == fyne.KeyBackspace:
		e.eraseOne(-1)
	case key.Name == fyne.KeyDelete:
		e.eraseOne(1)
	default:
		e.move(key.Name)
	}
}

func (e *Editor) eraseOne(direction int) {
	until := e.doc.Step(e.doc.Caret, direction)
	if c := e.doc.Cells[min(until, e.doc.Caret)]; c.IsSpace() || c.EndsLine() {
		e.history.last = otherEdit
	}
	e.edit(erasingOne, func(d *document.Document) { d.Erase(until) })
}

func (e *Editor) move(key fyne.KeyName) {
	d := e.doc
	from, to := d.Selection()
	collapses := from < to && !e.shift
	switch {
	case key == fyne.KeyLeft && collapses:
		e.moveTo(place{at: from}, false)
	case key == fyne.KeyRight && collapses:
		e.moveTo(place{at: to}, false)
	case key == fyne.KeyLeft:
		e.moveTo(place{at: d.Step(d.Caret, -1)}, e.shift)
	case key == fyne.KeyRight && from == d.Len():
		d.StepOut()
		e.redraw()
	case key == fyne.KeyRight:
		e.moveTo(place{at: d.Step(d.Caret, 1)}, e.shift)
	case key == fyne.KeyHome:
		e.moveTo(e.lineStart(), e.shift)
	case key == fyne.KeyEnd:
		e.moveTo(e.lineEnd(), e.shift)
	case key == fyne.KeyUp:
		e.moveBy(-1)
	case key == fyne.KeyDown:
		e.moveBy(1)
	case key == fyne.KeyPageUp:
		e.movePage(-1)
	case key == fyne.KeyPageDown:
		e.movePage(1)
	}
}

func (e *Editor) caret() place     { return place{e.doc.Caret, e.atLineEnd} }
func (e *Editor) lineStart() place { return place{at: e.laidOut().lineAt(e.caret()).from} }
func (e *Editor) lineEnd() place   { return e.laidOut().lineAt(e.caret()).end() }

func (e *Editor) moveTo(p place, extend bool) {
	anchor := p.at
	if extend {
		anchor = e.doc.Anchor
	}
	e.selectRange(anchor, p.at)
	e.atLineEnd = p.atLineEnd
	e.Reveal()
}

// moveBy goes to the nearest line that is at least some distance above or below, and keeps the column.
func (e *Editor) moveBy(distance float32) {
	from, column := e.laidOut().position(e.caret()), e.column
	if column == nil {
		column = &from.X
	}
	e.moveTo(e.layout.placeBeyond(fyne.NewPos(*column, from.Y), distance), e.shift)
	e.column = column
}

func (e *Editor) movePage(direction float32) {
	distance := e.Size().Height
	if e.Page != nil {
		distance = max(1, e.Page.Size().Height-2*e.laidOut().fonts.height)
		if e.Size().Height > distance {
			e.scrollTo(e.Page.Offset.Y + direction*distance)
		}
	}
	e.moveBy(direction * distance)
}

// TypedShortcut is part of fyne.Shortcutable.
func (e *Editor) TypedShortcut(shortcut fyne.Shortcut) {
	switch s := shortcut.(type) {
	case *fyne.ShortcutUndo:
		e.step(&e.history.done, &e.history.undone)
	case *fyne.ShortcutRedo:
		e.step(&e.history.undone, &e.history.done)
	case *desktop.CustomShortcut:
		if !e.modifiedKey(s) && !host.Dispatch(e.commands(), s) {
			control.PassShortcut(e, s)
		}
	default:
		host.Dispatch(e.commands(), s)
	}
}

// TryShortcut gives the field a shortcut, and reports whether that changed its text.
func (e *Editor) TryShortcut(shortcut fyne.Shortcut) bool {
	before := e.Text()
	e.TypedShortcut(shortcut)
	return e.Text() != before
}

// modifiedKey moves or erases by more than a character, and reports whether the keys were for that.
func (e *Editor) modifiedKey(keys *desktop.CustomShortcut) bool {
	key, modifier := keys.KeyName, keys.Modifier&^fyne.KeyModifierShift
	if arrow, erases := erasers[key]; erases {
		if modifier != keys.Modifier {
			return false // with Shift they are for the row that the field is in
		}
		until, ok := e.target(arrow, modifier)
		if ok {
			e.Edit(func(d *document.Document) { d.Erase(until.at) })
		}
		return ok
	}
	to, ok := e.target(key, modifier)
	if ok {
		e.moveTo(to, modifier != keys.Modifier)
	}
	return ok
}

// erasers gives the arrow that goes as far as each key erases.
var erasers = map[fyne.KeyName]fyne.KeyName{fyne.KeyBackspace: fyne.KeyLeft, fyne.KeyDelete: fyne.KeyRight}

func (e *Editor) target(key fyne.KeyName, modifier fyne.KeyModifier) (place, bool) {
	switch {
	case !onMac && modifier == fyne.KeyModifierControl:
		return e.controlTarget(key)
	case onMac && modifier == fyne.KeyModifierSuper:
		return e.commandTarget(key)
	case onMac && modifier == fyne.KeyModifierAlt && key == fyne.KeyLeft:
		return place{at: e.doc.WordStart(e.doc.Caret)}, true
	case onMac && modifier == fyne.KeyModifierAlt && key == fyne.KeyRight:
		return place{at: e.doc.WordEnd(e.doc.Caret)}, true
	}
	return place{}, false
}

func (e *Editor) controlTarget(key fyne.KeyName) (place, bool) {
	switch d := e.doc; key {
	case fyne.KeyLeft:
		return place{at: d.WordStart(d.Caret)}, true
	case fyne.KeyRight:
		return place{at: d.NextWord(d.Caret)}, true
	case fyne.KeyUp:
		from, _ := d.ParagraphAt(max(0, d.Caret-1))
		return place{at: from}, true
	case fyne.KeyDown:
		_, to := d.ParagraphAt(d.Caret)
		return place{at: to + 1}, true
	case fyne.KeyHome:
		return place{}, true
	case fyne.KeyEnd:
		return place{at: d.Len()}, true
	}
	return place{}, false
}

func (e *Editor) commandTarget(key fyne.KeyName) (place, bool) {
	switch key {
	case fyne.KeyLeft:
		return e.lineStart(), true
	case fyne.KeyRight:
		return e.lineEnd(), true
	case fyne.KeyUp, fyne.KeyHome:
		return place{}, true
	case fyne.KeyDown, fyne.KeyEnd:
		return place{at: e.doc.Len()}, true
	}
	return place{}, false
}
