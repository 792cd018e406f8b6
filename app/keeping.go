package app

import (
	"context"
	"errors"
	"io/fs"
	"path/filepath"
	"sync"
	"time"

	"fonds/app/internal/backups"
	"fonds/app/internal/desk"
	"fonds/app/internal/editor"
	"fonds/app/internal/history"
	"fonds/app/internal/host"
	"fonds/app/internal/recovery"
	"fonds/record"
	"fonds/store"
)

// keeper looks after the archive that is open: its backups, and the typing that has not been saved.
type keeper struct {
	desk    *desk.Desk
	unsaved *recovery.Session
	// automatic says whether backups are made without being asked for.
	automatic bool
	// next is the next look at whether a daily backup is due.
	next    *time.Timer
	copying sync.WaitGroup
	warned  bool
	stopped bool
}

func newKeeper(s *workspace) *keeper {
	s.desk.OnDialogEdit = func() {
		if e, ok := s.top().(*editor.Editor); ok {
			e.KeepDraft()
		}
	}
	return &keeper{desk: s.desk, unsaved: recovery.Start(s.desk)}
}

// start follows the showing of the archive.
func (k *keeper) start(automatic bool) {
	if k.unsaved.HasLeftovers() && !k.desk.Archive.ReadOnly() {
		k.unsaved.Offer()
	}
	k.automatic = automatic && !k.desk.Archive.ReadOnly()
	if k.automatic {
		k.backUpDaily()
	}
}

// stop comes after the window has stopped fetching, which cancels a backup that is under way.
func (k *keeper) stop() {
	k.stopped = true
	if k.next != nil {
		k.next.Stop()
	}
	k.desk.OnDialogEdit = nil
	k.unsaved.Close()
	k.copying.Wait()
}

func (k *keeper) folder() string { return backups.Folder(k.desk.Settings, k.desk.Archive.Path()) }

// backUpDaily works in the background, and looks again each hour in case the window is left open for days.
func (k *keeper) backUpDaily() {
	d, folder := k.desk, k.folder()
	if k.stopped {
		return
	}
	k.next = time.AfterFunc(time.Hour, func() { d.Post(k.backUpDaily) })
	k.copying.Add(1)
	new(host.Fetcher).Fetch(d.Host, func(ctx context.Context) func() {
		defer k.copying.Done()
		_, err := d.Archive.BackUpInto(ctx, folder, store.Daily)
		return func() {
			if err != nil && !k.warned {
				k.warned = true
				d.Tell("Today's backup was not made", err.Error()+" You can choose another Backup Folder in the Archive menu.")
			}
		}
	})
}

// backUpOnClosing goes on once the day's work is in a backup, or the user has chosen to do without.
func (k *keeper) backUpOnClosing(then func()) {
	if !k.automatic {
		then()
		return
	}
	d, folder := k.desk, k.folder()
	d.Run("Backing up before closing", func(ctx context.Context, report host.Report) error {
		report(0, 0, "Your work is saved. Cancel closes without this backup.")
		_, err := d.Archive.BackUpInto(ctx, folder, store.OnClosing)
		return err
	}, func(err error) {
		if err == nil || errors.Is(err, context.Canceled) || k.warned {
			then()
			return
		}
		d.Ask("The backup was not made", err.Error()+"\n\nYour work is saved in the archive itself. You can choose another Backup Folder in the Archive menu.",
			host.Answer{Label: "Close Anyway", Do: then}, host.Answer{Label: "Keep It Open"})
	})
}

func (k *keeper) backUpNow() {
	d, folder := k.desk, k.folder()
	d.Try("Backing up", "The backup was not made", func(ctx context.Context) error {
		_, err := d.Archive.BackUpInto(ctx, folder, store.OnRequest)
		return err
	}, func() { d.Say("Backed up and verified, in the folder “" + filepath.Base(folder) + "”.") })
}

func (s *workspace) keepingCommands() []host.Command {
	d, k, path := s.desk, s.window.keeper, s.desk.Archive.Path()
	isAdministrator := func() bool { return d.May(record.Administrator, 0) }
	// A field copy has no administrator, and is one person's own.
	mayRestore := func() bool { return isAdministrator() || s.origin != nil && d.May(record.DataEntry, 0) }
	return []host.Command{
		{Label: "Back Up Now", Do: k.backUpNow},
		{Label: "Restore from a Backup…", When: mayRestore, Do: func() { s.window.restore(path) }},
		{Label: "Backup Folder…", Do: func() { backups.AskFolder(d.Host, path, k.backUpNow) }},
		host.Separator,
		{Label: "Recover Unsaved Work…", When: k.unsaved.HasLeftovers, Do: k.unsaved.Offer},
		{Label: "Deleted Records…", Do: func() { history.ShowDeleted(d) }},
		{Label: "Clear All History…", When: isAdministrator, Do: func() { history.ClearAll(d) }},
	}
}

// restore replaces the archive at a path with a backup that the user chooses, and opens it.
func (w *window) restore(path string) {
	backups.Choose(w.Host, path, func(backup string) {
		// A backup made now could push out the one that was chosen, and the file is kept anyway.
		w.finishWork(func() {
			w.toWelcome()
			var kept string
			w.Run("Restoring the backup", func(ctx context.Context, _ host.Report) (err error) {
				kept, err = store.Restore(ctx, backup, path)
				return err
			}, func(err error) {
				title, message := "The backup has been restored", "The archive is now as it was in “"+filepath.Base(backup)+"”."
				switch {
				case errors.Is(err, context.Canceled):
					title, message = "The backup was not restored", "The archive is as it was."
				case err != nil:
					title, message = "The backup was not restored", err.Error()
				case kept != "":
					message += " The file that it replaced is kept beside it, as “" + filepath.Base(kept) + "”."
				}
				w.Ask(title, message, host.Answer{Label: "Open the Archive", Do: func() { w.open(path) }})
			})
		})
	})
}

// openError is a failure to open the archive at a path.
type openError struct {
	error
	path string
}

func (u openError) Unwrap() error { return u.error }

// opener returns what opens an archive off the UI thread.
func (w *window) opener(path string) func() (*store.Archive, error) {
	folder := backups.Folder(w.Settings, path)
	return func() (*store.Archive, error) {
		archive, err := store.OpenWithBackups(path, folder)
		if err != nil {
			return nil, openError{err, path}
		}
		return archive, nil
	}
}

// failedToOpen is Failed, with the offer of a backup for an archive that is damaged or has gone.
func (w *window) failedToOpen(title string, err error) bool {
	u, ok := errors.AsType[openError](err)
	isLost := errors.Is(err, store.ErrNotArchive) || errors.Is(err, fs.ErrNotExist)
	if !ok || !errors.Is(err, store.ErrDamaged) && (!isLost || len(backups.Of(w.Settings, u.path)) == 0) {
		return w.Failed(title, err)
	}
	w.Ask(title, err.Error(), host.Answer{Label: "Restore from a Backup…", Do: func() { w.restore(u.path) }}, host.Answer{Label: "Close"})
	return true
}

// noticeOthers shows what other programs have changed. It leaves alone whatever is under a dialog.
func (w *window) noticeOthers() {
	if w.workspace == nil || w.Top() != nil {
		return
	}
	d := w.workspace.desk
	if steps, err := d.Archive.Steps(); err == nil && steps != d.Steps {
		d.Changed("Another program has changed the archive. This is how it is now.")
	}
}
