package editor

import (
	"slices"

	"fyne.io/fyne/v2"

	"fonds/app/internal/control"
	"fonds/app/internal/desk"
	"fonds/app/internal/host"
	"fonds/app/internal/look"
	"fonds/internal/base/wording"
)

// arrows are First, Previous, Next and Last. On a component they go through the
// components, and otherwise through the list that the record was opened from.
type arrows struct {
	buttons  []*control.Button
	position *control.Text
	content  *fyne.Container
}

func (e *Editor) layOutArrows() fyne.CanvasObject {
	a := &e.arrows
	for _, command := range e.arrowCommands() {
		a.buttons = append(a.buttons, e.buttons.Add("", command))
	}
	a.position = control.NewText("")
	a.position.Whole, a.position.Colour = true, look.Muted
	a.content = control.Row(0, nil, a.buttons[0], a.buttons[1], control.Pad(control.Tight, 0, a.position), a.buttons[2], a.buttons[3])
	return a.content
}

func (e *Editor) updateArrows() {
	a := &e.arrows
	for i, command := range e.arrowCommands() {
		a.buttons[i].Name = command.Label
	}
	at, count := e.arrowPlace()
	position := ""
	if at >= 0 {
		position = e.arrowNoun() + " " + wording.Number(at+1) + " of " + wording.Number(count)
	}
	a.position.Set(position)
	control.Reveal(a.content, count > 0)
}

func (e *Editor) arrowNoun() string {
	switch {
	case e.meta().Kind.IsComponent():
		return "Component"
	case e.tree != nil:
		return desk.Title(e.topKind().Noun())
	}
	return "Record"
}

func (e *Editor) arrowPlace() (at, count int) {
	if e.meta().Kind.IsComponent() {
		return e.number - 1, len(e.tree.InOrder()) - 1
	}
	return slices.Index(e.opening.Among, e.top), len(e.opening.Among)
}

func (e *Editor) arrowCommands() []host.Command {
	return host.Steps(e.arrowNoun(), e.arrowPlace, func(target func() int) {
		if e.meta().Kind.IsComponent() {
			e.moveTo(e.tree.InOrder()[target()+1].ID, e.keepKeyboard)
			return
		}
		next := e.opening.Among[target()]
		e.Leave(func() { e.goTo(next, true, func() {}) })
	})
}

// onwardCommands go through the whole hierarchy, its top included, and never leave it.
func (e *Editor) onwardCommands() []host.Command {
	command := func(label string, shortcut fyne.Shortcut, by int, atEnd string) host.Command {
		return host.Command{Label: label, Shortcut: shortcut, Do: func() {
			all := e.tree.InOrder()
			switch to := e.number + by; {
			case e.number >= 0 && to >= 0 && to < len(all):
				e.moveTo(all[to].ID, e.keepKeyboard)
			case e.dirty:
				e.save(func() { e.desk.Say("Saved “" + e.Label() + "”. " + atEnd) })
			default:
				e.desk.Say(atEnd)
			}
		}}
	}
	return []host.Command{
		command("Save and Go to the Next", host.Ctrl(fyne.KeyG), 1, "No component comes after this."),
		command("Save and Go to the Previous", host.CtrlShift(fyne.KeyG), -1, "This is the top of the hierarchy."),
	}
}
