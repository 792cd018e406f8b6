package app

import (
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"fonds/app/internal/browse"
	"fonds/app/internal/control"
	"fonds/app/internal/desk"
	"fonds/app/internal/editor"
	"fonds/app/internal/fieldcopy"
	"fonds/app/internal/look"
	"fonds/app/internal/rows"
	"fonds/app/internal/search"
	"fonds/app/internal/welcome"
	"fonds/store"
)

// workspace is an open archive: the sidebar, the search box, and a stack of screens of which the top one shows.
type workspace struct {
	window *window
	desk   *desk.Desk
	// screens has a module's own screen at the bottom, and above it whatever has been opened from there.
	screens []desk.Screen
	modules []module
	module  int
	// moduleScreens keeps each module's screen, with its filter and selection, once it has been made.
	moduleScreens map[int]desk.Screen

	sidebar    *rows.List
	searchBox  *control.Entry
	screenArea *fyne.Container
	content    fyne.CanvasObject

	// origin is nil unless the archive is a field copy.
	origin *store.Origin
}

func newWorkspace(w *window, archive *store.Archive) (*workspace, error) {
	s := &workspace{window: w, modules: allModules(), moduleScreens: map[int]desk.Screen{}, screenArea: container.NewStack(), searchBox: control.NewEntry("Search")}
	s.desk = &desk.Desk{Host: w.Host, Navigator: s, Archive: archive}
	err := s.desk.Read()
	if err == nil {
		s.origin, err = archive.Origin()
	}
	if err != nil {
		return nil, err
	}
	s.sidebar = rows.New("Modules", func() int { return len(s.modules) }, func(i int) rows.Row {
		return rows.Row{Icon: s.modules[i].icon, Cells: []rows.Cell{{{Text: s.modules[i].title, Bold: i == s.module}}}}
	})
	s.sidebar.Single, s.sidebar.Bare, s.sidebar.Passive = true, true, true
	s.sidebar.OnClick = s.goToModule
	s.sidebar.OnKey = func(key *fyne.KeyEvent) bool {
		if control.IsEnter(key) {
			s.goToModule(s.sidebar.Cursor())
		}
		return control.IsEnter(key)
	}
	s.searchBox.PlaceHolder, s.searchBox.OnChanged, s.searchBox.OnKey = "Search all records (Ctrl+F)", s.find, s.searchKey

	name := control.Strong(welcome.Name(archive.Path()))
	top := control.On(look.Panel, control.Column(0,
		control.Pad(control.Wide, 5, control.Row(control.Wide, []float32{1, 1.4, 1}, name, s.searchBox, fieldcopy.Badge(s.origin))), widget.NewSeparator()))
	side := control.On(look.Panel, control.Row(0, nil, control.Roomy(156, 0, control.Pad(0, control.Gap, s.sidebar)), widget.NewSeparator()))
	s.content = container.New(control.Frame{Head: true}, control.Row(0, []float32{0, 1}, side, s.screenArea), top)
	return s, nil
}

func (s *workspace) top() desk.Screen { return s.screens[len(s.screens)-1] }

// show displays the screen on top.
func (s *workspace) show(focus bool) {
	top := s.top()
	s.desk.MadeHere = nil
	if results, ok := top.(*search.Screen); !ok {
		s.searchBox.Load("")
	} else if focus {
		s.searchBox.Load(results.Words())
	}
	if focus {
		s.desk.Window.Canvas().Unfocus()
	}
	control.Hint("")
	control.Swap(s.screenArea, top.Content())
	s.Reload()
	if focus && s.top() == top && s.desk.Top() == nil {
		top.Focus()
	}
}

// Open is part of desk.Navigator.
func (s *workspace) Open(opening desk.Opening) {
	screen, err := editor.New(s.desk, opening)
	if !s.desk.Failed("The record cannot be opened", err) {
		s.Push(screen)
	}
}

// Push is part of desk.Navigator.
func (s *workspace) Push(screen desk.Screen) {
	s.screens = append(s.screens, screen)
	s.show(true)
}

// Back is part of desk.Navigator.
func (s *workspace) Back() { s.back(true) }

func (s *workspace) back(focus bool) {
	if len(s.screens) > 1 {
		s.screens = s.screens[:len(s.screens)-1]
		s.show(focus)
	}
}

// Reload is part of desk.Navigator.
func (s *workspace) Reload() {
	about := s.desk.User.Name
	if s.desk.Archive.ReadOnly() {
		about += " · Read-only"
	}
	s.window.status.describe(about)
	s.top().Reload()
	s.UpdateMenus()
}

// UpdateMenus is part of desk.Navigator.
func (s *workspace) UpdateMenus() { s.window.updateMenus() }

// closeOpenScreens closes the screens above the module's own, asking about any unsaved work, and then goes on.
func (s *workspace) closeOpenScreens(then func()) {
	for len(s.screens) > 1 {
		if drafter, ok := s.top().(desk.Drafter); ok && drafter.HasDraft() {
			if s.screenArea.Objects[0] != s.top().Content() {
				s.show(true)
			}
			drafter.Leave(func() { s.closeOpenScreens(then) })
			return
		}
		s.screens = s.screens[:len(s.screens)-1]
	}
	then()
}

func (s *workspace) goToModule(index int) {
	s.sidebar.Select(s.module)
	s.closeOpenScreens(func() { s.showModule(index) })
}

func (s *workspace) showModule(index int) {
	if s.moduleScreens[index] == nil {
		s.moduleScreens[index] = s.modules[index].screen(s.desk)
	}
	s.module, s.screens = index, []desk.Screen{s.moduleScreens[index]}
	s.sidebar.Select(index)
	s.show(true)
}

// strayKey gives the keyboard back to the screen, which loses it at a click on a button or on empty space.
// Only a list takes any key: elsewhere, a letter would land in whichever field comes first.
func (s *workspace) strayKey(key *fyne.KeyEvent) {
	_, listing := s.top().(*browse.Screen)
	moving := key.Name == fyne.KeyUp || key.Name == fyne.KeyDown
	if !listing && !moving {
		return
	}
	s.top().Focus()
	if list, ok := s.desk.Window.Canvas().Focused().(*rows.List); ok && moving {
		list.TypedKey(key)
	}
}

// find shows results as the user types, over whatever was on show.
func (s *workspace) find(words string) {
	results, searching := s.top().(*search.Screen)
	switch {
	case strings.TrimSpace(words) == "" && searching:
		s.back(false)
	case strings.TrimSpace(words) == "":
	case searching:
		results.Find(words)
	default:
		results = search.New(s.desk)
		s.screens = append(slices.DeleteFunc(s.screens, func(screen desk.Screen) bool {
			_, earlier := screen.(*search.Screen)
			return earlier
		}), results)
		s.show(false)
		results.Find(words)
	}
}

func (s *workspace) searchKey(key *fyne.KeyEvent) bool {
	_, searching := s.top().(*search.Screen)
	switch {
	case key.Name == fyne.KeyEscape && searching:
		s.Back()
	case key.Name == fyne.KeyEscape, key.Name == fyne.KeyDown, control.IsEnter(key):
		s.top().Focus()
	default:
		return false
	}
	return true
}
