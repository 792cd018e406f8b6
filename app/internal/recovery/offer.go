package recovery

import (
	"errors"
	"path/filepath"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"fonds/app/internal/control"
	"fonds/app/internal/desk"
	"fonds/app/internal/host"
	"fonds/app/internal/rows"
)

// Session keeps the unsaved work of an open archive, and knows what earlier runs have left.
type Session struct {
	desk   *desk.Desk
	folder *folder
	left   []leftover
}

// Start makes a desk keep unsaved work. Each member of staff is offered only their own.
func Start(d *desk.Desk) *Session {
	archive, _ := filepath.Abs(d.Archive.Path())
	if resolved, err := filepath.EvalSymlinks(archive); err == nil {
		archive = resolved
	}
	f := newFolder(filepath.Join(d.Settings.Folder(), "unsaved", digest(archive+"\n"+d.User.UUID)), func(err error) {
		d.Post(func() { d.Say(unprotected(err)) })
	})
	d.Keeper = f
	return &Session{desk: d, folder: f, left: f.leftovers()}
}

// Flush waits until all that has been kept or dropped is so on the disk.
func (s *Session) Flush() { s.folder.flush() }

// Close ends the session.
func (s *Session) Close() { s.folder.close() }

// HasLeftovers reports whether there is anything to Offer.
func (s *Session) HasLeftovers() bool { return len(s.left) > 0 }

// Offer lists the work that earlier runs have left, to be recovered or discarded.
func (s *Session) Offer() {
	d := s.desk
	list := rows.New("Unsaved Work", func() int { return len(s.left) }, func(i int) rows.Row {
		return rows.Plain(s.left[i].Title, s.left[i].Typed.Local().Format("2006-01-02 15:04"))
	})
	list.Columns = []rows.Column{{Title: "What", Weight: 3}, {Title: "Typed", Weight: 1}}
	list.Single, list.Fit = true, 6
	chosen := func() leftover { return s.left[max(0, list.Cursor())] }
	about := control.Paragraph("Fonds stopped before this was saved. Recover it to go on where you left off; the archive changes only when you save.")
	dialog := &host.Dialog{Title: "Recover unsaved work?", Width: 640, Content: container.NewBorder(control.Inset(0, 0, 0, control.Gap, about), nil, nil, nil, list)}
	dialog.OnEnter = func() {
		dialog.Close()
		s.reopen(chosen())
	}
	dialog.OnEscape = func() {
		dialog.Close()
		d.Say("It is kept. To get it back, choose Recover Unsaved Work in the Archive menu.")
	}
	list.OnActivate = func(int) { dialog.OnEnter() }
	dialog.Tools = []fyne.CanvasObject{control.NewButton("Discard…", nil, func() {
		work := chosen()
		d.Confirm("Discard this work?", work.Title+": what was typed will be lost.", "Discard", func() {
			s.forget(work)
			if !s.HasLeftovers() {
				dialog.Close()
				return
			}
			list.Update()
			list.Select(0)
		})
	})}
	dialog.Buttons = []fyne.CanvasObject{control.NewButton("Later", nil, dialog.OnEscape), control.NewButton("Recover", nil, dialog.OnEnter).Primary()}
	d.Show(dialog)
	list.Select(0)
	control.Focus(list)
}

func (s *Session) reopen(work leftover) {
	d := s.desk
	err := errors.New("it was kept by a newer version of Fonds")
	if reopen := reopeners[work.Kind]; reopen != nil {
		err = reopen(d, work.Content)
	}
	if d.Failed("The work cannot be recovered", err) {
		return
	}
	// The old copy goes only once the screen's own is on the disk.
	if !s.folder.flush() {
		return
	}
	message := "Recovered. It has not been saved yet."
	s.forget(work)
	if s.HasLeftovers() {
		message += " There is more under Recover Unsaved Work in the Archive menu."
	}
	d.Say(message)
}

func (s *Session) forget(work leftover) {
	if !s.desk.Failed("The kept copy cannot be removed", remove(work.path)) {
		s.left = slices.DeleteFunc(s.left, func(l leftover) bool { return l.path == work.path })
		s.desk.UpdateMenus()
	}
}
