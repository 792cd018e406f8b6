// Package app is the window of Fonds.
package app

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"strings"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"fonds/app/internal/control"
	"fonds/app/internal/files"
	"fonds/app/internal/host"
	"fonds/app/internal/jobs"
	"fonds/app/internal/look"
	"fonds/app/internal/sample"
	"fonds/app/internal/settings"
	"fonds/app/internal/welcome"
	"fonds/assets"
	"fonds/internal/base/xslices"
	"fonds/record"
	"fonds/store"
)

// Options say what the window starts with.
type Options struct {
	// Archive is the file to open, if any.
	Archive string
	// Kiosk fills the screen with Archive, which must be a published copy, and clears it after being Idle for so long.
	Kiosk bool
	Idle  time.Duration
}

// Run shows the window until it is closed. It fails only if a kiosk's archive cannot be opened.
func Run(application fyne.App, options Options) error {
	folder, err := os.UserConfigDir()
	if err != nil {
		folder = os.TempDir()
	}
	w := newWindow(application, settings.Load(filepath.Join(folder, "fonds")))
	w.backsUpDaily = true
	application.Lifecycle().SetOnEnteredForeground(w.noticeOthers)
	if options.Kiosk {
		if err := w.becomeKiosk(options); err != nil {
			return err
		}
	} else if options.Archive != "" {
		application.Lifecycle().SetOnStarted(func() { w.open(options.Archive) })
	}
	w.Window.ShowAndRun()
	w.closeArchive()
	return nil
}

var icon = fyne.NewStaticResource("fonds.png", assets.Icon)

// window shows the welcome screen or one archive.
type window struct {
	*host.Host
	application fyne.App
	// workspace is nil while no archive is open.
	workspace *workspace
	keeper    *keeper
	// backsUpDaily is off in a window that is only being tested. It covers the backup on closing too.
	backsUpDaily bool
	room         *room // nil unless the reading room is showing
	body         *fyne.Container
	status       *statusLine
	menus        string // what the menu bar was last built from
}

func newWindow(application fyne.App, preferences *settings.Settings) *window {
	application.SetIcon(icon)
	application.Settings().SetTheme(look.Theme(preferences.Appearance, preferences.TextSteps))
	w := &window{Host: host.New(application.NewWindow("Fonds"), preferences), application: application, body: container.NewStack()}
	w.status = newStatusLine(w.Host)
	w.Say, control.Hint = w.status.say, w.status.hint
	w.OnStrayKey = func(key *fyne.KeyEvent) {
		if w.workspace != nil && w.room == nil {
			w.workspace.strayKey(key)
		}
	}
	w.Window.SetPadded(false)
	w.Window.SetContent(container.New(control.Frame{}, w.body, w.status.content))
	w.Window.SetOnDropped(func(_ fyne.Position, items []fyne.URI) { w.dropped(items) })
	w.Window.SetCloseIntercept(w.quit)
	w.Window.Resize(w.rememberedSize())
	w.showWelcome()
	return w
}

func (w *window) showWelcome() {
	screen, first := welcome.Screen(icon, w.Settings.Recent, welcome.Actions{New: w.askNew, Choose: w.choose, Sample: w.openSample, Open: w.open})
	control.Swap(w.body, screen)
	w.Window.SetTitle("Fonds")
	w.status.describe("")
	w.Say("")
	w.updateMenus()
	w.Window.Canvas().Focus(first)
}

// leave goes on once the archive that is open, if one is, has no unsaved work and has been backed up.
func (w *window) leave(then func()) {
	w.finishWork(func() {
		if w.workspace == nil {
			then()
			return
		}
		w.keeper.backUpOnClosing(then)
	})
}

// finishWork goes on once there is no unsaved work in the archive that is open, if one is.
func (w *window) finishWork(then func()) {
	w.endPreview()
	w.rememberPlace()
	if w.workspace == nil {
		then()
		return
	}
	w.workspace.settleAll(then)
}

func (w *window) closeArchive() {
	w.closeRoom()
	if w.workspace != nil {
		archive := w.workspace.desk.Archive
		w.workspace = nil
		w.StopFetching()
		w.keeper.stop()
		w.Failed("The archive was not closed cleanly", archive.Close())
	}
}

func (w *window) toWelcome() {
	w.leaveRoom()
	w.closeArchive()
	w.showWelcome()
}

func (w *window) quit() {
	if w.Top() != nil {
		w.Say("Finish or cancel what is open first.")
		return
	}
	w.leave(func() {
		w.closeArchive()
		w.Window.Close()
	})
}

// load closes the archive that is open, and shows the one that get returns.
func (w *window) load(working, failure string, get func() (*store.Archive, error)) {
	w.leave(func() {
		w.toWelcome()
		var archive *store.Archive
		w.Run(working, func(context.Context, host.Report) (err error) {
			archive, err = get()
			return err
		}, func(err error) {
			if w.failedToOpen(failure, err) {
				return
			}
			if _, err := archive.User(); errors.Is(err, store.ErrDenied) {
				welcome.SignIn(w.Host, archive, func() { w.enter(archive) }, func() { _ = archive.Close() })
				return
			}
			w.enter(archive)
		})
	})
}

func (w *window) enter(archive *store.Archive) {
	if archive.Published() {
		w.read(archive)
		return
	}
	space, err := newWorkspace(w, archive)
	if w.Failed("The archive cannot be opened", err) {
		_ = archive.Close()
		return
	}
	if path, err := filepath.Abs(archive.Path()); err == nil {
		w.Settings.Remember(path)
	}
	w.workspace, w.keeper = space, newKeeper(space)
	w.Window.SetTitle(welcome.Name(archive.Path()) + " – Fonds")
	control.Swap(w.body, space.content)
	space.returnToPlace()
	if archive.ReadOnly() {
		w.Tell("This archive is read-only", "The file, or the folder that it is in, cannot be written. You can read, search and export, but not change anything.")
	}
	w.keeper.start(w.backsUpDaily)
	// This waits, so as not to slow the first things that the user does.
	time.AfterFunc(15*time.Second, func() { w.Post(func() { w.verifyRest(space) }) })
}

func (w *window) verifyRest(space *workspace) {
	if w.workspace != space {
		return
	}
	archive := space.desk.Archive
	new(host.Fetcher).Fetch(w.Host, func(ctx context.Context) func() {
		err := archive.VerifyRest(ctx)
		return func() {
			if errors.Is(err, store.ErrDamaged) {
				w.toWelcome()
				w.failedToOpen("The archive is damaged", openError{err, archive.Path()})
			}
		}
	})
}

func (w *window) open(path string) {
	w.load("Opening "+filepath.Base(path), "The archive cannot be opened", w.opener(path))
}

func (w *window) choose() {
	request := files.Request{Title: "Open Archive", Button: "Open", Purpose: settings.Archives, Endings: []string{store.Extension}}
	files.Choose(w.Host, request, func(paths []string) { w.open(paths[0]) })
}

func (w *window) askNew() {
	welcome.AskNew(w.Host, func(f *welcome.NewArchive) {
		w.load("Creating the archive", "The archive was not created", func() (*store.Archive, error) { return store.Create(f.Path(), f.Repository, f.User) })
	})
}

// openSample opens the user's own copy of the sample, making it the first time.
func (w *window) openSample() {
	path, user := filepath.Join(w.Settings.Folder(), "Sample archive"+store.Extension), welcome.UserName(w.Settings)
	open := w.opener(path)
	w.load("Opening the sample", "The sample cannot be opened", func() (*store.Archive, error) {
		if _, err := os.Stat(path); err == nil {
			return open()
		}
		return sample.Create(path, user)
	})
}

func (w *window) dropped(items []fyne.URI) {
	paths := xslices.Map(items, fyne.URI.Path)
	switch {
	case len(paths) == 0:
	case w.Top() != nil:
		w.Say("Finish or cancel what is open, then drop the files again.")
	case len(paths) == 1 && strings.EqualFold(filepath.Ext(paths[0]), store.Extension):
		w.open(paths[0])
	case w.workspace == nil:
		w.Tell("Open an archive first", "Files are imported into an archive. Make a new one or open one, then drop them again.")
	case !w.workspace.desk.May(record.Archivist, 0):
		w.Tell("You cannot import here", "Importing needs staff level "+record.Archivist.String()+", and an archive that is not read-only.")
	default:
		jobs.Import(w.workspace.desk, paths)
	}
}
