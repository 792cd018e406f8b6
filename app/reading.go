package app

import (
	"errors"
	"os"
	"path/filepath"

	"fyne.io/fyne/v2"

	"fonds/app/internal/control"
	"fonds/app/internal/help"
	"fonds/app/internal/host"
	"fonds/app/internal/look"
	"fonds/app/internal/readingroom"
	"fonds/app/internal/welcome"
	"fonds/store"
)

// room is the reading room that the window is showing.
type room struct {
	*readingroom.Room
	// previewFolder holds the copy that staff are previewing, and is empty for a copy that was opened.
	previewFolder string
}

// read shows a published copy that has been opened like any archive.
func (w *window) read(archive *store.Archive) {
	if w.Failed("The archive cannot be opened", w.enterRoom(archive, readingroom.Setup{})) {
		return
	}
	if path, err := filepath.Abs(archive.Path()); err == nil {
		w.Settings.Remember(path)
	}
	w.Window.SetTitle(welcome.Name(archive.Path()) + " – Fonds")
}

// becomeKiosk fills the screen with a published copy, and takes away every way out of it.
func (w *window) becomeKiosk(options Options) error {
	archive, err := store.OpenPublished(options.Archive)
	if err != nil {
		return err
	}
	w.Window.SetCloseIntercept(func() {})
	w.Window.SetOnDropped(func(fyne.Position, []fyne.URI) {})
	w.Window.SetFullScreen(true)
	w.application.Lifecycle().SetOnStarted(func() { // Fyne leaves a gap where the menu bar was
		w.Window.Content().Move(fyne.Position{})
		w.Window.Content().Resize(w.Window.Canvas().Size())
	})
	return w.enterRoom(archive, readingroom.Setup{Kiosk: true, Idle: options.Idle})
}

// enterRoom shows a published copy, or closes it if that fails.
func (w *window) enterRoom(archive *store.Archive, setup readingroom.Setup) error {
	r, err := readingroom.New(w.Host, archive, setup)
	if err != nil {
		return errors.Join(err, archive.Close())
	}
	w.room, w.menus = &room{Room: r}, ""
	w.switchTheme(readingroom.TextSteps(w.Host))
	control.Swap(w.body, r.Content)
	w.Window.SetMainMenu(w.roomMenu(setup))
	w.status.describe(r.About())
	r.Start()
	return nil
}

// switchTheme empties the window first, so that what is leaving it is not drawn again in the new theme.
func (w *window) switchTheme(textSteps int) {
	w.Window.Canvas().Unfocus()
	control.Swap(w.body, control.Space())
	w.application.Settings().SetTheme(look.Theme(w.Settings.Appearance, textSteps))
}

func (w *window) roomMenu(setup readingroom.Setup) *fyne.MainMenu {
	if setup.Kiosk {
		return nil
	}
	commands := []host.Command{{Label: "Open Archive…", Shortcut: host.Ctrl(fyne.KeyO), Do: w.choose}, {Label: "Close Archive", Do: w.toWelcome}}
	if setup.EndPreview != nil {
		commands = []host.Command{{Label: "Close Preview", Shortcut: host.Ctrl(fyne.KeyW), Do: setup.EndPreview}}
	}
	items := host.Items(append(commands, host.Separator, host.Command{Label: quitLabel, Shortcut: host.Ctrl(fyne.KeyQ), Do: w.quit}), w.RunFromMenuBar)
	items[len(items)-1].IsQuit = true
	manual := help.Menu(w.Host)
	return fyne.NewMainMenu(fyne.NewMenu("File", items...), fyne.NewMenu(manual.Title, host.Items(manual.Commands, w.RunFromMenuBar)...))
}

// closeRoom closes the reading room, if one is showing.
func (w *window) closeRoom() {
	r := w.room
	if r == nil {
		return
	}
	w.room = nil
	err := r.Close()
	if r.previewFolder != "" {
		err = errors.Join(err, os.RemoveAll(r.previewFolder))
	}
	w.Say("")
	w.Failed("The reading room was not closed cleanly", err)
}

// leaveRoom closes the reading room, if one is showing, and reports whether one was.
func (w *window) leaveRoom() bool {
	showing := w.room != nil
	w.closeRoom()
	if showing {
		w.switchTheme(w.Settings.TextSteps)
	}
	return showing
}

// endPreview goes back to the workspace, if a preview is over it.
func (w *window) endPreview() {
	if w.workspace != nil && w.leaveRoom() {
		control.Swap(w.body, w.workspace.content)
		w.workspace.show(true)
	}
}
