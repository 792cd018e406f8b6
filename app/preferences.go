package app

import (
	"maps"
	"path/filepath"
	"slices"

	"fyne.io/fyne/v2"

	"fonds/app/internal/browse"
	"fonds/app/internal/desk"
	"fonds/app/internal/editor"
	"fonds/app/internal/host"
	"fonds/app/internal/look"
	"fonds/app/internal/settings"
)

// The range of settings.TextSteps. At one step more, the toolbar of a browse list is wider than 1280 pixels.
const (
	smallestText = -2
	largestText  = 4
)

func (w *window) lookCommands() []host.Command {
	s := w.Settings
	changing := func(change func()) func() {
		return func() {
			change()
			s.Save()
			w.application.Settings().SetTheme(look.Theme(s.Appearance, s.TextSteps))
			w.updateMenus()
		}
	}
	appearance := func(label string, a look.Appearance) host.Command {
		return host.Command{Label: label, Checked: s.Appearance == a, Do: changing(func() { s.Appearance = a })}
	}
	return []host.Command{
		appearance("Light", look.Light), appearance("Dark", look.Dark), appearance("Follow the System", look.System),
		host.Separator,
		{Label: "Larger Text", Shortcut: host.Ctrl(fyne.KeyEqual), When: func() bool { return s.TextSteps < largestText }, Do: changing(func() { s.TextSteps++ })},
		{Label: "Smaller Text", Shortcut: host.Ctrl(fyne.KeyMinus), When: func() bool { return s.TextSteps > smallestText }, Do: changing(func() { s.TextSteps-- })},
		{Label: "Usual Text Size", Shortcut: host.Ctrl(fyne.Key0), When: func() bool { return s.TextSteps != 0 }, Do: changing(func() { s.TextSteps = 0 })},
	}
}

func (w *window) rememberedSize() fyne.Size {
	if size := w.Settings.Window; size[0] > 0 && size[1] > 0 {
		return fyne.NewSize(size[0], size[1])
	}
	return fyne.NewSize(1280, 720)
}

// rememberPlace notes the size of the window, and where the user is in the archive.
func (w *window) rememberPlace() {
	s := w.Settings
	defer s.Save()
	if size := w.Window.Canvas().Size(); !w.Window.FullScreen() {
		s.Window = [2]float32{size.Width, size.Height}
	}
	if w.workspace == nil || len(w.workspace.screens()) == 0 {
		return
	}
	place := settings.Place{User: w.workspace.desk.User.ID, Module: w.workspace.modules[w.workspace.module].title}
	for _, screen := range w.workspace.screens() {
		if open, ok := screen.(*editor.Editor); ok {
			place.Record = open.Showing()
		}
	}
	path, _ := filepath.Abs(w.workspace.desk.Archive.Path())
	places := map[string]settings.Place{}
	maps.Copy(places, s.Places)
	places[path] = place
	maps.DeleteFunc(places, func(path string, _ settings.Place) bool { return !slices.Contains(s.Recent, path) })
	s.Places = places
}

// returnToPlace shows the module and record that were showing when the archive was last closed.
func (s *workspace) returnToPlace() {
	path, _ := filepath.Abs(s.desk.Archive.Path())
	place := s.desk.Settings.Places[path]
	if place.User != s.desk.User.ID {
		place = settings.Place{}
	}
	s.showModule(max(0, slices.IndexFunc(s.modules, func(m module) bool { return m.title == place.Module })))
	if _, err := s.desk.Archive.Get(place.Record); err != nil {
		return
	}
	if list, ok := s.top().(*browse.Screen); ok {
		list.Resume(place.Record, func() bool { return s.top() == list })
	} else {
		s.Open(desk.Opening{ID: place.Record})
	}
}
