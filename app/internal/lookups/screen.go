// Package lookups is the screen on which a repository edits its lookup lists.
package lookups

import (
	"context"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"

	"fonds/app/internal/control"
	"fonds/app/internal/desk"
	"fonds/app/internal/form"
	"fonds/app/internal/host"
	"fonds/app/internal/look"
	"fonds/app/internal/rows"
	"fonds/record"
)

// Screen shows the editable lists beside the values of one of them.
type Screen struct {
	desk       *desk.Desk
	repository record.ID
	names      []record.List
	choices    []record.Choice

	lists, values *rows.List
	whose         *control.Button
	commands      []host.Command
	buttons       host.Buttons
	content       fyne.CanvasObject
}

// New returns the screen.
func New(d *desk.Desk) *Screen {
	s := &Screen{desk: d, names: record.EditableLists()}
	s.lists = rows.New("Lists", func() int { return len(s.names) }, func(i int) rows.Row { return rows.Plain(s.names[i].Title()) })
	s.values = rows.New("Values", func() int { return len(s.choices) }, s.row)
	s.lists.Single, s.values.Single, s.values.Empty = true, true, "This list is empty."
	s.lists.Select(0)
	s.lists.OnSelect = func() {
		s.values.Select()
		s.Reload()
	}
	may := func() bool { return d.May(record.Manager, s.repository) }
	unlocked := func() bool { return may() && s.values.Cursor() >= 0 && !s.list().IsLocked(s.value()) }
	rename := host.Command{Label: "Rename…", When: unlocked, Do: s.rename}
	remove := host.Command{Label: "Delete", Icon: theme.DeleteIcon(), When: unlocked, Do: s.remove}
	s.commands = []host.Command{
		{Label: "Add…", Icon: theme.ContentAddIcon(), Shortcut: host.Ctrl(fyne.KeyN), When: may, Do: s.add},
		rename,
		{Label: "Merge Into…", When: unlocked, Do: s.merge},
		remove,
	}
	s.values.OnSelect, s.values.OnActivate = s.update, func(int) { rename.Run() }
	s.values.OnKey = func(key *fyne.KeyEvent) bool {
		if key.Name == fyne.KeyDelete {
			remove.Run()
		}
		return key.Name == fyne.KeyDelete
	}
	s.values.OnMenu = func(at fyne.Position) { d.PopUp(at, s.commands...) }
	s.whose = control.NewButton("", theme.MenuDropDownIcon(), s.chooseRepository)
	top := control.Bar(control.Heading("Lookup Lists"), s.whose)
	for _, c := range s.commands {
		top.Add(s.buttons.Add(c.Label, c))
	}
	about := control.Caption("Renaming or merging a value changes every record that uses it. Levels, languages and note types are set by standards, and are not here.")
	s.content = control.Pad(control.Wide, 10, container.NewBorder(control.Inset(0, 0, 0, control.Gap, top), about, nil, nil,
		control.Row(control.Wide, []float32{1, 2}, s.lists, s.values)))
	return s
}

func (s *Screen) list() record.List { return s.names[s.lists.Cursor()] }
func (s *Screen) value() string     { return s.choices[s.values.Cursor()].Value }

func (s *Screen) row(i int) rows.Row {
	c := s.choices[i]
	row := rows.Plain(c.Label)
	if !strings.EqualFold(c.Label, c.Value) {
		row.Cells[0] = append(row.Cells[0], rows.Span{Text: "  " + c.Value, Colour: look.Muted})
	}
	if s.list().IsLocked(c.Value) {
		row.Tail = "Locked"
	}
	return row
}

// Content is part of desk.Screen.
func (s *Screen) Content() fyne.CanvasObject { return s.content }

// Menus is part of desk.Screen.
func (s *Screen) Menus() []host.Menu { return []host.Menu{{Title: "List", Commands: s.commands}} }

// Focus is part of desk.Screen.
func (s *Screen) Focus() { control.Focus(s.lists) }

// Reload is part of desk.Screen.
func (s *Screen) Reload() {
	repository := s.desk.Repository(s.repository)
	lookup, err := s.desk.Archive.Lookup(s.list(), repository.ID)
	if s.desk.Failed("The list cannot be read", err) {
		return
	}
	s.repository, s.choices = repository.ID, lookup.Choices()
	s.whose.SetText(repository.ShortName)
	control.Reveal(s.whose, len(s.desk.Repositories) > 1)
	s.values.Update()
	s.update()
}

func (s *Screen) update() {
	s.buttons.Update()
	s.desk.UpdateMenus()
}

func (s *Screen) chooseRepository() {
	var commands []host.Command
	for _, r := range s.desk.Repositories {
		commands = append(commands, host.Command{Label: r.Name, Checked: r.ID == s.repository, Do: func() {
			s.repository = r.ID
			s.Reload()
		}})
	}
	s.desk.DropDown(s.whose, commands...)
}

// ask asks for a value: a new one or, if merging, one that the list has.
func (s *Screen) ask(title, button, start string, merging bool, then func(string)) {
	others := slices.DeleteFunc(slices.Clone(s.choices), func(c record.Choice) bool {
		return (start != "" || merging) && c.Value == s.value() || merging && s.list().IsLocked(c.Value)
	})
	in := form.Text(record.Spec{Key: "value", Label: "Value", Required: true}, func(value *string) *string { return value })
	in.Proposed = true
	if merging {
		in.Among(func(*string) []record.Choice { return others })
	}
	sheet := form.Simple(s.desk.Env(s.repository), in)
	sheet.Check = func(value *string) record.Faults {
		known := slices.ContainsFunc(others, func(c record.Choice) bool { return strings.EqualFold(c.Value, *value) })
		switch {
		case *value == "" || merging && !known:
			return record.Faults{{Field: "value", Message: map[bool]string{true: "Choose a value from the list.", false: "Type a value."}[merging]}}
		case !merging && known:
			return record.Faults{{Field: "value", Message: "The list already has that value."}}
		}
		return nil
	}
	form.Ask(sheet, form.Question{Title: title, Button: button, Width: 440}, &start, func() { then(start) })
}

func (s *Screen) change(done string, work func(context.Context, record.List) error) {
	list := s.list()
	s.desk.Change("Changing the list", "The list was not changed", done, func(ctx context.Context) error { return work(ctx, list) })
}

func (s *Screen) add() {
	s.ask("Add to "+s.list().Title(), "Add", "", false, func(value string) {
		s.change("Added “"+value+"”.", func(_ context.Context, list record.List) error {
			return s.desk.Archive.AddListValue(list, s.repository, value)
		})
	})
}

func (s *Screen) replacing(from string) func(string) {
	return func(to string) {
		s.change("Changed “"+from+"” to “"+to+"” everywhere.", func(ctx context.Context, list record.List) error {
			return s.desk.Archive.RenameListValue(ctx, list, s.repository, from, to)
		})
	}
}

func (s *Screen) rename() {
	s.ask("Rename “"+s.value()+"”", "Rename", s.value(), false, s.replacing(s.value()))
}
func (s *Screen) merge() {
	s.ask("Merge “"+s.value()+"” into", "Merge", "", true, s.replacing(s.value()))
}

func (s *Screen) remove() {
	value := s.value()
	s.change("Deleted “"+value+"”.", func(ctx context.Context, list record.List) error {
		return s.desk.Archive.RemoveListValue(ctx, list, s.repository, value)
	})
}
