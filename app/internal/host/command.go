package host

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/widget"

	"fonds/app/internal/control"
	"fonds/app/internal/look"
)

// Command is something that the user can do, from a menu, a button or the keyboard.
// The zero Command is a separator.
type Command struct {
	Label    string
	Icon     fyne.Resource
	Shortcut fyne.Shortcut
	// When says whether the command can be used now; nil means always.
	When    func() bool
	Do      func()
	Checked bool
	Submenu []Command
	// CoversTyping is for an Undo or Redo whose steps include the typing in the screen's fields, so that it is not passed on to them.
	CoversTyping bool
}

// Separator divides a menu.
var Separator Command

// Enabled reports whether the command can be used now.
func (c Command) Enabled() bool { return c.When == nil || c.When() }

// Run does the command, if it can be used now.
func (c Command) Run() {
	if c.Enabled() {
		c.Do()
	}
}

// Menu is one menu of the menu bar.
type Menu struct {
	Title    string
	Commands []Command
}

// Ctrl is a key with Ctrl, or with Command on a Mac.
func Ctrl(key fyne.KeyName) fyne.Shortcut { return Keys(fyne.KeyModifierShortcutDefault, key) }

// CtrlShift is Ctrl with Shift as well.
func CtrlShift(key fyne.KeyName) fyne.Shortcut {
	return Keys(fyne.KeyModifierShortcutDefault|fyne.KeyModifierShift, key)
}

// Keys is a key with modifiers.
func Keys(modifier fyne.KeyModifier, key fyne.KeyName) fyne.Shortcut {
	return &desktop.CustomShortcut{KeyName: key, Modifier: modifier}
}

// local is a shortcut that a menu shows and does not take.
type local struct{ fyne.KeyboardShortcut }

func (l local) ShortcutName() string { return "Local" + l.KeyboardShortcut.ShortcutName() }

// Local marks a shortcut as one that works only in the widget that passes it to
// Dispatch. Any other in the menu bar is taken from whatever has the keyboard.
func Local(shortcut fyne.Shortcut) fyne.Shortcut {
	keys, _ := shortcut.(fyne.KeyboardShortcut)
	return local{keys}
}

// Dispatch runs the command that has a Local shortcut, and reports whether there was one.
func Dispatch(commands []Command, typed fyne.Shortcut) bool {
	for _, c := range commands {
		if l, ok := c.Shortcut.(local); ok && l.KeyboardShortcut.ShortcutName() == typed.ShortcutName() {
			c.Run()
			return true
		}
	}
	return false
}

// Items turns commands into menu items. run is what choosing one does.
func Items(commands []Command, run func(Command)) []*fyne.MenuItem {
	items := make([]*fyne.MenuItem, len(commands))
	for i, c := range commands {
		item := &fyne.MenuItem{Label: c.Label, Shortcut: c.Shortcut, Disabled: !c.Enabled(), Checked: c.Checked, IsSeparator: c.Label == ""}
		if c.Submenu != nil {
			item.ChildMenu = fyne.NewMenu("", Items(c.Submenu, run)...)
		} else if c.Do != nil {
			item.Action = func() { run(c) }
		}
		items[i] = item
	}
	return items
}

// The shortcuts that a dialog takes over from the screen behind it.
var (
	SaveKey        = Ctrl(fyne.KeyS)
	MoreKey        = Ctrl(fyne.KeyReturn)
	NextTabKey     = Ctrl(fyne.KeyPageDown)
	PreviousTabKey = Ctrl(fyne.KeyPageUp)
)

// RunFromMenuBar runs a command of the menu bar. Fyne gives the bar every
// shortcut first, even in a text field or behind a dialog, so some are passed on.
func (h *Host) RunFromMenuBar(c Command) {
	canvas := h.Window.Canvas()
	h.hidePopUp()
	entry, typing := canvas.Focused().(interface{ TryShortcut(fyne.Shortcut) bool })
	switch c.Shortcut.(type) {
	case *fyne.ShortcutUndo, *fyne.ShortcutRedo:
		covered := c.CoversTyping && canvas.Overlays().Top() == nil
		if typing && !covered && entry.TryShortcut(c.Shortcut) {
			return
		}
	}
	switch focused, takesKeys := canvas.Focused().(fyne.Shortcutable); {
	case canvas.Overlays().Top() == nil:
		c.Run()
	case h.dialogShortcut(c.Shortcut):
	case takesKeys && c.Shortcut != nil:
		focused.TypedShortcut(c.Shortcut)
	}
}

func (h *Host) hidePopUp() {
	if popUp, ok := h.Window.Canvas().Overlays().Top().(*widget.PopUp); ok {
		popUp.Hide()
	}
}

// TakeDialogKeys gives dialogs their shortcuts even where the screen behind has none of them in its menus.
func (h *Host) TakeDialogKeys() {
	for _, key := range []fyne.Shortcut{SaveKey, MoreKey, NextTabKey, PreviousTabKey} {
		h.Window.Canvas().AddShortcut(key, func(fyne.Shortcut) {
			h.hidePopUp()
			h.dialogShortcut(key)
		})
	}
}

// dialogShortcut gives a shortcut to the dialog on top, and reports whether it was one of its own.
func (h *Host) dialogShortcut(shortcut fyne.Shortcut) bool {
	d := h.Top()
	switch {
	case d == nil || shortcut == nil:
		return false
	case (shortcut == SaveKey || shortcut == MoreKey) && d.OnEnter != nil:
		d.OnEnter()
	case shortcut == NextTabKey && d.OnTurn != nil:
		d.OnTurn(1)
	case shortcut == PreviousTabKey && d.OnTurn != nil:
		d.OnTurn(-1)
	default:
		return false
	}
	return true
}

// PopUp shows a menu of commands at a place in the window.
func (h *Host) PopUp(at fyne.Position, commands ...Command) {
	control.ReleaseShift(h.Window.Canvas())
	widget.ShowPopUpMenuAtPosition(fyne.NewMenu("", Items(commands, Command.Run)...), h.Window.Canvas(), at)
}

// DropDown shows a menu of commands under an object.
func (h *Host) DropDown(under fyne.CanvasObject, commands ...Command) {
	h.PopUp(fyne.CurrentApp().Driver().AbsolutePositionForObject(under).AddXY(0, under.Size().Height), commands...)
}

// Buttons keeps buttons enabled in step with their commands.
type Buttons struct {
	buttons  []*control.Button
	commands []Command
}

// Add returns a button for a command, with the given words on it; with none it shows only its icon.
func (b *Buttons) Add(text string, c Command) *control.Button {
	button := control.NewButton(text, c.Icon, c.Run)
	if text == "" {
		button = control.IconButton(c.Label, c.Icon, c.Run)
	}
	b.buttons, b.commands = append(b.buttons, button), append(b.commands, c)
	return button
}

// Update enables the buttons whose commands can be used now.
func (b *Buttons) Update() {
	for i, button := range b.buttons {
		control.Allow(button, b.commands[i].Enabled())
	}
}

// Steps returns First, Previous, Next and Last for a run of things. place gives the
// index of the one on show and how many there are; goTo is given the way to find its target.
func Steps(noun string, place func() (at, count int), goTo func(target func() int)) []Command {
	step := func(label string, icon fyne.Resource, key fyne.KeyName, from func(at, count int) int) Command {
		target := func() int { return from(place()) }
		return Command{Label: label + " " + noun, Icon: icon, Shortcut: Keys(fyne.KeyModifierAlt, key), Do: func() { goTo(target) },
			When: func() bool {
				at, count := place()
				to := from(at, count)
				return to >= 0 && to < count && to != at
			}}
	}
	return []Command{
		step("First", look.First, fyne.KeyHome, func(int, int) int { return 0 }),
		step("Previous", look.Previous, fyne.KeyPageUp, func(at, _ int) int { return at - 1 }),
		step("Next", look.Next, fyne.KeyPageDown, func(at, _ int) int { return at + 1 }),
		step("Last", look.Last, fyne.KeyEnd, func(_, count int) int { return count - 1 }),
	}
}
