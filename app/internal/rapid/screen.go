// Package rapid is Rapid Data Entry: a grid in which components are added and edited as in a spreadsheet.
package rapid

import (
	"crypto/rand"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"

	"fonds/app/internal/control"
	"fonds/app/internal/desk"
	"fonds/app/internal/form"
	"fonds/app/internal/host"
	"fonds/app/internal/look"
	"fonds/app/internal/rapid/table"
	"fonds/internal/base/wording"
	"fonds/record"
)

// Name is what the tool, and the change that it makes, are called.
const Name = "Rapid Data Entry"

// Screen is the grid of the components under one parent.
type Screen struct {
	desk *desk.Desk
	grid *Grid
	// resource and repository are as they were last read.
	resource   *record.Object
	repository *record.Repository
	// current says that nothing can have changed since then.
	current bool
	// template names the one that the columns are, or is empty.
	template string
	dirty    bool

	// keepKey tells this grid's unsaved work from any other's. keepDue says that it is about to be kept.
	keepKey string
	keepDue bool
	// keepings counts the times that it has been kept or dropped.
	keepings int

	title, state, about *control.Text
	templates           *control.Button
	buttons             host.Buttons
	content             fyne.CanvasObject
}

// newScreen returns a screen that has yet to be opened.
func newScreen(d *desk.Desk, resource *record.Object) *Screen {
	s := &Screen{desk: d, grid: newGrid(d.Host), resource: resource, repository: d.Repository(resource.RepositoryID), keepKey: rand.Text()}
	g := s.grid
	g.onChange, g.onMove, g.onCommit, g.onResize = s.changed, s.describe, s.set, s.remember
	g.onShortcut = func(typed fyne.Shortcut) bool { return host.Dispatch(s.commands().all(), typed) }
	g.onKey, g.onMenu = s.typedKey, s.popUp
	g.entry.OnTag = func() { form.AskTag(d.Env(resource.RepositoryID), g.entry) }
	return s
}

func titleUnder(parent *record.Object) string { return Name + ": " + parent.Label() }

func (s *Screen) layOut() fyne.CanvasObject {
	s.title, s.state, s.about = control.Heading(""), control.NewText(""), control.NewText("")
	s.state.Whole = true
	c := s.commands()
	// Tab stays in the grid, so a button hands the keyboard back to it.
	button := func(text string, command host.Command) *control.Button {
		do := command.Do
		command.Do = func() {
			s.Focus()
			do()
		}
		return s.buttons.Add(text, command)
	}
	s.templates = control.NewButton("Template", theme.MenuDropDownIcon(), func() {
		s.Focus()
		s.desk.DropDown(s.templates, s.templateCommands()...)
	}).Flat()
	bar := control.Bar(s.title, s.state, button("Save", c.save).Primary(), button("Close", c.close))
	tools := control.Row(control.Tight, []float32{0, 0, 0, 0, 0, 0, 0, 0, 1},
		button("Next Box", c.nextBox).Flat(), button("Fill Down", c.fillDown).Flat(), button("Fill Series", c.fillSeries).Flat(),
		button("Outdent", c.outdent).Flat(), button("Indent", c.indent).Flat(), button("Row", c.insertBelow).Flat(),
		button("Whole Record…", c.details).Flat(), button("", c.remove), control.Space(), s.templates, button("Columns…", c.columns).Flat())
	keys := control.NewText("Enter: next row · F2: amend · Ctrl+Shift+B: next box · Ctrl+E: whole record")
	keys.Whole, keys.Colour, keys.SizeName = true, look.Muted, look.LabelSize
	return control.Inset(control.Wide, 8, control.Wide, control.Gap,
		container.NewBorder(control.Column(control.Gap, bar, container.NewHScroll(tools)), control.Bar(s.about, keys), nil, nil, s.grid))
}

// Content is part of desk.Screen.
func (s *Screen) Content() fyne.CanvasObject { return s.content }

// Focus is part of desk.Screen.
func (s *Screen) Focus() { control.Focus(s.grid) }

// Resource is the one that the rows are in.
func (s *Screen) Resource() *record.Object { return s.resource }

func (s *Screen) refresh() {
	s.grid.update()
	s.changed()
}

// changed brings the bar, the menus and the kept copy in step with the grid.
func (s *Screen) changed() {
	t := s.grid.Table
	draft := s.draft()
	s.dirty = !draft.IsEmpty()
	s.keep(draft)
	s.title.Set(titleUnder(t.Parent()))
	switch faulty := t.Faulty(); {
	case faulty > 0:
		s.state.SetIn(wording.Count(faulty, "row")+" to mend (F8)", theme.ColorNameError)
	case s.editsTooMany():
		s.state.SetIn("At your staff level, edit one saved row at a time", theme.ColorNameError)
	case s.dirty:
		s.state.SetIn(wording.Count(len(draft.Changes)+len(draft.Deleted), "row")+" not saved", theme.ColorNameWarning)
	default:
		s.state.Set("")
	}
	if name := strings.TrimSuffix("Template: "+s.template, ": "); name != s.templates.Text {
		s.templates.SetText(name)
	}
	s.buttons.Update()
	s.describe()
}

// editsTooMany reports whether the archive will refuse the grid as a change to many records, which is better known before saving.
func (s *Screen) editsTooMany() bool {
	return !s.desk.May(record.Archivist, s.resource.RepositoryID) && s.grid.Table.Saving().Edited > 1
}

// draft is the unsaved work, with whatever is in the open cell.
func (s *Screen) draft() table.Draft {
	if text, typed := s.grid.typing(); typed {
		return s.grid.Table.DraftWith(text)
	}
	return s.grid.Table.Draft()
}

// describe says under the grid what is wrong with the cell at the cursor, or what goes in it.
func (s *Screen) describe() {
	t := s.grid.Table
	cell := t.Row(t.Cursor.Row)[t.Cursor.Column]
	if text, typed := s.grid.typing(); typed {
		cell = table.Cell{Text: text}
	}
	if cell.Fault.Message != "" {
		s.about.SetIn(cell.Fault.Message, faultColour(cell.Fault))
	} else {
		s.about.SetIn(t.Explain(s.grid.column(), cell.Text), look.Muted)
	}
	s.desk.UpdateMenus()
}
