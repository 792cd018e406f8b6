package app

import (
	"cmp"
	"context"
	"errors"
	"os"
	"path/filepath"

	"fyne.io/fyne/v2/container"

	"fonds/app/internal/control"
	"fonds/app/internal/files"
	"fonds/app/internal/host"
	"fonds/app/internal/readingroom"
	"fonds/app/internal/rows"
	"fonds/app/internal/settings"
	"fonds/app/internal/welcome"
	"fonds/record"
	"fonds/store"
)

const publishing settings.Purpose = "published"

const notPublished = "Nothing was published"

func (s *workspace) publishCommands() []host.Command {
	return []host.Command{
		host.Separator,
		{Label: "Preview the Reading Room", Do: s.preview},
		{Label: "Publish for the Reading Room…", When: func() bool { return s.desk.User.LevelIn(0) >= record.Archivist },
			Do: func() { s.settleAll(s.publish) }},
	}
}

func (s *workspace) publish() {
	d := s.desk
	d.Settings.Folders[publishing] = cmp.Or(d.Settings.Folders[publishing], d.Settings.Folders[settings.Archives])
	request := files.Request{
		Title: "Publish for the Reading Room", Button: "Publish", Mode: files.NewFile, Purpose: publishing,
		Endings: []string{store.Extension}, Name: welcome.Name(d.Archive.Path()) + " (published)" + store.Extension,
	}
	files.Choose(d.Host, request, func(paths []string) {
		var prepared *store.PreparedCopy
		d.Run("Preparing the copy", func(ctx context.Context, report host.Report) (err error) {
			prepared, err = d.Archive.PrepareCopy(ctx, paths[0], report)
			return err
		}, func(err error) {
			if !d.Failed(notPublished, err) {
				s.confirmPublication(prepared, filepath.Base(paths[0]))
			}
		})
	})
}

// confirmPublication shows what researchers would see for the first time, and publishes if the user agrees.
func (s *workspace) confirmPublication(prepared *store.PreparedCopy, name string) {
	d := s.desk
	dialog := &host.Dialog{Title: "Publish “" + name + "”?", Width: 480, Content: control.Paragraph(prepared.NewsSummary())}
	if len(prepared.News) > 0 {
		list := rows.New("Newly Public", func() int { return len(prepared.News) }, func(i int) rows.Row {
			news := prepared.News[i]
			row := rows.Plain(news.Label, news.Within, news.What)
			row.Hint = news.Label + ": " + news.What
			return row
		})
		list.Columns = []rows.Column{{Title: "Record", Weight: 3}, {Title: "Part Of", Weight: 2}, {Title: "What Is New", Weight: 3}}
		dialog.Content = container.NewBorder(control.Inset(0, 0, 0, control.Gap, dialog.Content), nil, nil, nil, list)
		dialog.Width = 920
		dialog.Height = 480
	}
	dialog.OnEscape = func() {
		dialog.Close()
		prepared.Discard()
		d.Say(notPublished + ".")
	}
	d.Offer(dialog, "Publish", func() bool {
		dialog.Close()
		d.Try("Publishing", notPublished, func(context.Context) error { return prepared.Publish() }, func() {
			d.Tell("Published “"+name+"”", prepared.Publication.String()+
				"\n\nOpen it in Fonds on the reading room's computer. It does not follow later changes, so publish again after them.")
		})
		return true
	})
	if len(prepared.News) > 0 {
		dialog.OnEnter = nil // Enter answers the questions before this one, and one too many must not skip the list.
	}
}

// preview shows a real published copy, made in a temporary folder, over the workspace, which keeps any unsaved work.
func (s *workspace) preview() {
	const failure = "The reading room cannot be previewed"
	w := s.window
	folder, err := os.MkdirTemp("", "fonds-preview-")
	if w.Failed(failure, err) {
		return
	}
	var archive *store.Archive
	w.Run("Preparing the preview", func(ctx context.Context, report host.Report) (err error) {
		archive, err = s.desk.Archive.Preview(ctx, folder, report)
		return err
	}, func(err error) {
		if err == nil {
			err = w.enterRoom(archive, readingroom.Setup{EndPreview: w.endPreview})
		}
		if err != nil {
			w.Failed(failure, errors.Join(err, os.RemoveAll(folder)))
			return
		}
		w.room.previewFolder = folder
	})
}
