// Package rapid is Rapid Data Entry: a grid in which components are added and edited as in a spreadsheet.
package rapid

import (
	"context"
	"crypto/rand"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"

	"fonds/app/internal/control"
	"fonds/app/internal/desk"
	"fonds/app/internal/host"
	"fonds/app/internal/look"
	"fonds/app/internal/rapid/table"
	"fonds/record"
	"fonds/store"
)

// Name is what the tool, and the change that it makes, are called.
const Name = "Rapid Data Entry"

// Screen is the grid of the components under one parent.
type Screen struct {
	desk *desk.Desk
	grid *Grid
	// resource is as it was last read.
	resource *record.Object
	// current says that nothing can have changed since then.
	current bool
	// template names the one that the columns are, or is empty.
	template string
	dirty    bool

	// keepKey tells this grid's unsaved work from any other's. keepDue says that it is about to be kept.
	keepKey string
	keepDue bool

	title, state, about *control.Text
	templates           *control.Button
	buttons             host.Buttons
	content             fyne.CanvasObject
}

// Open shows the grid for a resource, or for one of its components.
func Open(d *desk.Desk, resource, parent record.ID) {
	var tree *record.Object
	d.Try("Opening the grid", "The grid cannot be opened", func(ctx context.Context) (err error) {
		if tree, err = d.Archive.Tree(ctx, resource); err == nil && parent == resource {
			err = store.CanHold(tree, record.KindComponent)
		}
		return err
	}, func() { d.Push(newScreen(d, tree, parent)) })
}

func newScreen(d *desk.Desk, resource *record.Object, parent record.ID) *Screen {
	s := &Screen{desk: d, grid: newGrid(), resource: resource, current: true}
	s.keepKey = rand.Text()
	layout := s.lastLayout()
	s.template = layout.Name
	columns, widths := columnsOf(layout)
	g := s.grid
	g.Table, g.Widths = table.New(d.Archive, s.repository(), resource, parent, columns), widths
	g.onChange, g.onMove, g.onResize = s.changed, s.describe, s.remember
	g.onShortcut = func(typed fyne.Shortcut) bool { return host.Dispatch(s.commands().all(), typed) }
	g.onKey, g.onMenu = s.typedKey, s.popUp
	g.onTooLong = func() { d.Say("That is too long to edit in a cell. Ctrl+E opens the whole record.") }
	s.content = s.layOut()
	return s
}

func (s *Screen) repository() *record.Repository { return s.desk.Repository(s.resource.RepositoryID) }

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
	keys := control.NewText("Enter: next row · F2: amend · Ctrl+B: next box · Ctrl+E: whole record")
	keys.Whole, keys.Colour, keys.SizeName = true, look.Muted, look.LabelSize
	return control.Inset(control.Wide, 8, control.Wide, control.Gap,
		container.NewBorder(control.Column(control.Gap, bar, tools), control.Bar(s.about, keys), nil, nil, s.grid))
}

// Content is part of desk.Screen.
func (s *Screen) Content() fyne.CanvasObject { return s.content }

// Focus is part of desk.Screen.
func (s *Screen) Focus() { control.Focus(s.grid) }

// Reload is part of desk.Screen. Unsaved work is laid over the archive as it is now.
func (s *Screen) Reload() {
	if s.current {
		s.current = false
		s.refresh()
		return
	}
	s.read(func() {})
}

// read reads the resource again, and then goes on.
func (s *Screen) read(then func()) {
	var tree *record.Object
	s.grid.commit()
	s.desk.Run("Reading the resource", func(ctx context.Context, _ host.Report) (err error) {
		tree, err = s.desk.Archive.Tree(ctx, s.resource.ID)
		return err
	}, func(err error) {
		t := s.grid.Table
		if err != nil || !holds(tree, t.Parent().ID) {
			if !s.dirty {
				s.desk.Back()
				return
			}
			if s.desk.Failed("The resource cannot be read", err) {
				return
			}
			s.desk.Say("“" + t.Parent().Label() + "” is no longer in the resource, so what you typed is now directly under the resource.")
		}
		if !sameTree(tree, s.resource) { // or else Undo in the grid would be lost for nothing
			s.show(tree, t.Draft())
		}
		s.refresh()
		then()
	})
}

func holds(resource *record.Object, id record.ID) bool {
	for o := range resource.All() {
		if o.ID == id {
			return true
		}
	}
	return false
}

func sameTree(a, b *record.Object) bool {
	sameTarget := func(a, b record.Link) bool {
		return a.Target != nil && b.Target != nil && a.Target.Control().Version == b.Target.Control().Version
	}
	return a.ID == b.ID && a.Version == b.Version && slices.EqualFunc(a.Links(), b.Links(), sameTarget) && slices.EqualFunc(a.Children, b.Children, sameTree)
}

// show replaces the table with one for the resource as it has just been read.
func (s *Screen) show(resource *record.Object, draft table.Draft) {
	earlier := s.grid.Table
	s.resource = resource
	t := table.New(s.desk.Archive, s.repository(), resource, earlier.Parent().ID, earlier.Columns)
	if !draft.IsEmpty() {
		t.Restore(draft)
	}
	t.Follow(earlier)
	s.grid.Table = t
}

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
	s.title.Set(Name + ": " + t.Parent().Label())
	switch faulty := t.Faulty(); {
	case faulty > 0:
		s.state.SetIn(record.Count(faulty, "row")+" to mend (F8)", theme.ColorNameError)
	case s.dirty:
		s.state.SetIn(record.Count(len(draft.Changes)+len(draft.Deleted), "row")+" not saved", theme.ColorNameWarning)
	default:
		s.state.Set("")
	}
	if name := strings.TrimSuffix("Template: "+s.template, ": "); name != s.templates.Text {
		s.templates.SetText(name)
	}
	s.buttons.Update()
	s.describe()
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
