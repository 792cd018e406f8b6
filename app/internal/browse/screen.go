package browse

import (
	"context"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"

	"fonds/app/internal/control"
	"fonds/app/internal/desk"
	"fonds/app/internal/host"
	"fonds/app/internal/look"
	"fonds/internal/base/wording"
	"fonds/internal/base/xslices"
	"fonds/record"
	"fonds/reports/tabular"
)

// Module describes the browse screen of one kind of record.
type Module struct {
	Title string
	Kind  record.Kind
	// Empty says what to do when there are no records.
	Empty string
	// Commands gives the module's own commands. Those with an icon also get a button.
	Commands func(*Screen) []host.Command
}

// Screen is a module's browse list.
type Screen struct {
	Module
	Table *Table

	desk    *desk.Desk
	finder  finder
	fetcher host.Fetcher
	loaded  bool
	// visited is the record last seen in a template, to be selected on coming back.
	visited record.ID
	// onRead, if set, follows the next reading of the list.
	onRead func()

	commands []host.Command
	buttons  host.Buttons
	count    *control.Text
	listAll  *control.Button
	scope    *control.Button
	content  *fyne.Container
}

// NewScreen returns the browse screen of a module.
func NewScreen(d *desk.Desk, m Module) *Screen {
	s := &Screen{Module: m, desk: d, Table: NewTable(d, m.Kind), finder: finder{desk: d, kind: m.Kind}, count: control.NewText("")}
	s.count.Colour = look.Muted
	list := s.Table.List
	list.OnActivate = func(int) { s.edit() }
	list.OnMenu = func(at fyne.Position) { d.PopUp(at, s.commands...) }
	list.OnKey = func(key *fyne.KeyEvent) bool {
		if key.Name == fyne.KeyDelete && s.MayOnSelected(s.deleteLevel()) {
			s.delete()
		}
		return key.Name == fyne.KeyDelete
	}

	heading := control.Heading(m.Title)
	heading.Whole = true
	top := control.Row(control.Gap, []float32{0, 1}, control.Pad(0, 0, heading), control.Pad(control.Gap, 0, s.count))
	s.commands = s.makeCommands()
	for _, c := range s.commands {
		if c.Icon != nil {
			top.Objects = append(top.Objects, s.buttons.Add(c.Label, c))
		}
	}
	first, _ := top.Objects[2].(*control.Button)
	first.Primary()
	s.listAll = control.NewButton("List All", nil, s.all)
	s.scope = control.NewButton("", theme.MenuDropDownIcon(), s.chooseRepositories)
	tools := control.Bar(s.Table.Filter, s.listAll, s.scope,
		control.NewButton("Search…", theme.SearchIcon(), s.find), control.NewButton("Columns…", theme.ListIcon(), s.Table.Arrange))
	s.content = control.Pad(control.Wide, 10, container.NewBorder(control.Column(8, top, control.Pad(0, control.Tight, tools)), nil, nil, nil, list))
	s.Table.OnChanged = s.update
	return s
}

// longestNewLabel keeps the buttons above a list within a small window.
const longestNewLabel = 24

func (s *Screen) makeCommands() []host.Command {
	some := func() bool { return len(s.Table.List.Selected()) > 0 }
	var own []host.Command
	if s.Commands != nil {
		own = append([]host.Command{host.Separator}, s.Commands(s)...)
	}
	newLabel := "New " + desk.Title(s.Kind.Noun())
	if len(newLabel) > longestNewLabel {
		newLabel = "New Record"
	}
	return slices.Concat([]host.Command{
		{Label: newLabel, Icon: theme.ContentAddIcon(), Shortcut: host.Ctrl(fyne.KeyN), Do: s.create,
			When: func() bool { return s.desk.May(s.Kind.Traits().LevelToAdd(), s.desk.Repository(0).ID) }},
		{Label: "Edit", Icon: theme.DocumentCreateIcon(), Shortcut: host.Ctrl(fyne.KeyE), When: some, Do: s.edit},
		{Label: "Delete…", Icon: theme.DeleteIcon(), When: func() bool { return s.MayOnSelected(s.deleteLevel()) }, Do: s.delete},
		host.Separator,
		{Label: "Search…", Shortcut: host.CtrlShift(fyne.KeyF), Do: s.find},
		{Label: "Filter", Shortcut: host.Ctrl(fyne.KeyL), Do: func() { control.Focus(s.Table.Filter) }},
		{Label: "List All", When: s.narrowed, Do: s.all},
		{Label: "List Selected", When: some, Do: func() { s.Table.Narrow(xslices.Set(s.SelectedIDs())) }},
		{Label: "Omit Selected", When: some, Do: s.omit},
		{Label: "Columns…", Do: s.Table.Arrange},
	}, own)
}

func (s *Screen) deleteLevel() record.StaffLevel {
	return max(s.Kind.Traits().LevelToAdd(), record.Archivist)
}

// SelectedIDs returns the IDs of the selected records, in the order listed.
func (s *Screen) SelectedIDs() []record.ID { return IDs(s.Table.Selected()) }

// Chosen returns the selected records or, if there are none, all that are listed.
func (s *Screen) Chosen() []record.Record {
	if selected := s.Table.Selected(); len(selected) > 0 {
		return selected
	}
	return s.Table.Listed()
}

// MayOnSelected reports whether records are selected, and the user has a level for all of them.
func (s *Screen) MayOnSelected(level record.StaffLevel) bool {
	selected := s.Table.Selected()
	return len(selected) > 0 && !slices.ContainsFunc(selected, func(r record.Record) bool { return !s.desk.May(level, r.Control().RepositoryID) })
}

// Content is part of desk.Screen.
func (s *Screen) Content() fyne.CanvasObject { return s.content }

// Menus is part of desk.Screen.
func (s *Screen) Menus() []host.Menu { return []host.Menu{{Title: "List", Commands: s.commands}} }

// Focus is part of desk.Screen.
func (s *Screen) Focus() { control.Focus(s.Table.List) }

// Reload is part of desk.Screen.
func (s *Screen) Reload() {
	// At once if it can be, so that a slow read never moves a selection that the user has made since.
	returning := s.visited != 0
	s.selectVisited()
	s.update()
	s.fetcher.Fetch(s.desk.Host, func(ctx context.Context) func() {
		records, err := s.desk.Archive.List(ctx, s.Kind)
		var incomplete map[record.ID]int
		if err == nil && s.Kind.Child() != "" {
			incomplete, err = s.desk.Archive.IncompleteComponents(ctx)
		}
		return func() {
			if s.desk.Failed("The list cannot be read", err) {
				return
			}
			s.loaded, s.Table.incomplete = true, incomplete
			s.Table.Set(slices.DeleteFunc(records, func(r record.Record) bool { return s.desk.Hidden[r.Control().RepositoryID] }))
			s.selectVisited()
			if returning {
				s.Table.List.Reveal(max(0, s.Table.List.Cursor()))
			}
			then := s.onRead
			s.visited, s.onRead = 0, nil
			if then != nil {
				then()
			}
		}
	})
}

func (s *Screen) selectVisited() {
	if slices.Contains(IDs(s.Table.Listed()), s.visited) {
		s.Table.Select(s.visited)
		s.visited = 0
	}
}

func (s *Screen) narrowed() bool { return s.Table.only != nil || s.Table.Filter.Text != "" }

func (s *Screen) update() {
	t := s.Table
	count := s.Kind.Count(len(t.all))
	if s.narrowed() {
		count = wording.Number(len(t.shown)) + " of " + count
	}
	if selected := len(t.List.Selected()); selected > 1 {
		count += ", " + wording.Number(selected) + " selected"
	}
	switch {
	case !s.loaded:
		count, t.List.Empty = "", ""
	case len(t.all) > 0:
		t.List.Empty = "Nothing matches. List All shows everything again."
	default:
		t.List.Empty = s.Empty
	}
	s.count.Set(count)
	control.Reveal(s.listAll, s.narrowed())
	control.Reveal(s.scope, len(s.desk.Repositories) > 1 && s.desk.New(s.Kind, 0).Control().RepositoryID != 0)
	if label := s.scopeLabel(); label != s.scope.Text {
		s.scope.Name = "Repositories"
		s.scope.SetText(label)
	}
	s.buttons.Update()
	s.desk.UpdateMenus()
}

func (s *Screen) scopeLabel() string {
	switch shown := s.desk.Shown(); len(shown) {
	case len(s.desk.Repositories):
		return "All repositories"
	case 1:
		return shown[0].ShortName
	default:
		return record.KindRepository.Count(len(shown))
	}
}

func (s *Screen) chooseRepositories() {
	d := s.desk
	hiding := func(hide func(id record.ID) bool) func() {
		return func() {
			hidden := map[record.ID]bool{}
			for _, r := range d.Repositories {
				hidden[r.ID] = hide(r.ID)
			}
			d.Hidden = hidden
			d.Changed("")
		}
	}
	commands := []host.Command{{Label: "All Repositories", Do: hiding(func(record.ID) bool { return false })}, host.Separator}
	var only []host.Command
	for _, r := range d.Repositories {
		commands = append(commands, host.Command{Label: r.Name, Checked: !d.Hidden[r.ID],
			Do: hiding(func(id record.ID) bool { return d.Hidden[id] != (id == r.ID) })})
		only = append(only, host.Command{Label: "Only " + r.ShortName, Do: hiding(func(id record.ID) bool { return id != r.ID })})
	}
	d.DropDown(s.scope, slices.Concat(commands, []host.Command{host.Separator}, only)...)
}

func (s *Screen) all() { s.Table.Narrow(nil) }

func (s *Screen) omit() {
	kept := xslices.Set(IDs(s.Table.Listed()))
	for _, id := range s.SelectedIDs() {
		delete(kept, id)
	}
	s.Table.Narrow(kept)
}

func (s *Screen) find() {
	s.finder.ask(func(found map[record.ID]bool) {
		s.Table.Narrow(found)
		s.Focus()
	})
}

func (s *Screen) open(opening desk.Opening) {
	opening.Among, opening.Visited = IDs(s.Table.Listed()), func(id record.ID) { s.visited = id }
	s.desk.Open(opening)
}

// Resume opens a record as if from the list, once that has been read, so that Previous and Next work.
// It does nothing if the user has gone elsewhere by then.
func (s *Screen) Resume(id record.ID, stillHere func() bool) {
	s.onRead = func() {
		if stillHere() {
			s.open(desk.Opening{ID: id})
		}
	}
}

func (s *Screen) create() {
	s.all()
	s.open(desk.Opening{New: s.desk.Start(s.Kind, 0)})
}

func (s *Screen) edit() {
	if cursor := s.Table.List.Cursor(); cursor >= 0 {
		s.open(desk.Opening{ID: s.Table.shown[cursor].Control().ID})
	}
}

func (s *Screen) delete() { Delete(s.desk, s.Table.Selected()) }

// AsReport returns the list as it stands, with its columns and in its order: all that is listed, or only what is selected.
func (s *Screen) AsReport(selected bool) tabular.List {
	list := tabular.List{Title: s.Title, Kind: s.Kind, Repositories: s.desk.Shown(), Records: s.Table.Listed()}
	if selected {
		list.Records = s.Table.Selected()
	}
	list.Criteria = []string{s.Kind.Count(len(s.Table.all))}
	if len(list.Records) < len(s.Table.all) {
		list.Criteria[0] = wording.Number(len(list.Records)) + " of " + list.Criteria[0]
	}
	list.Columns = xslices.Map(s.Table.columns, func(c column) tabular.ListColumn { return tabular.ListColumn{Spec: c.Spec, Text: c.text} })
	return list
}
