package backups

import (
	"fmt"
	"path/filepath"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"fonds/app/internal/control"
	"fonds/app/internal/files"
	"fonds/app/internal/host"
	"fonds/app/internal/rows"
	"fonds/app/internal/settings"
	"fonds/internal/base/wording"
	"fonds/store"
)

// Of lists an archive's backups, the latest first: those in its folder, and any from before that was chosen.
func Of(s *settings.Settings, archive string) (found []store.Backup) {
	for _, folder := range folders(s, archive) {
		some, _ := store.Backups(archive, folder) // a folder that cannot be read has none to offer
		found = append(found, some...)
	}
	slices.SortStableFunc(found, func(a, b store.Backup) int { return b.Made.Compare(a.Made) })
	return found
}

// Choose asks which backup is to replace an archive, and makes sure of it.
func Choose(h *host.Host, archive string, restore func(backup string)) {
	all := Of(h.Settings, archive)
	list := rows.New("Backups", func() int { return len(all) }, func(i int) rows.Row {
		b := all[i]
		row := rows.Plain(b.Made.Format("2006-01-02 15:04, Monday"), wording.Capitalised(string(b.Occasion)), fmt.Sprintf("%.1f MB", float64(b.Size)/1e6))
		row.Hint = b.Path
		return row
	})
	list.Columns = []rows.Column{{Title: "Made", Weight: 2.2}, {Title: "Why", Weight: 1.3}, {Title: "Size", Weight: 1}}
	list.Single, list.Empty = true, "There are no backups in this archive's backup folder. If you have one elsewhere, choose Other File."
	about := control.Paragraph("The whole archive goes back to how it was. To get back one record, use its History, or Deleted Records.")
	dialog := &host.Dialog{Title: "Restore from a Backup", Width: 640, Height: 460,
		Content: container.NewBorder(control.Inset(0, 0, 0, control.Gap, about), nil, nil, nil, list)}
	confirm := func(backup string) {
		h.Confirm("Restore this backup?", "“"+filepath.Base(archive)+"” will be replaced by a copy of “"+filepath.Base(backup)+
			"”. The file as it is now will be kept beside it.", "Restore", func() {
			dialog.Close()
			restore(backup)
		})
	}
	dialog.Tools = []fyne.CanvasObject{control.NewButton("Other File…", nil, func() {
		request := files.Request{Title: "Choose a Backup", Button: "Choose", Purpose: settings.Backups, Endings: []string{store.Extension}}
		files.Choose(h, request, func(paths []string) { confirm(paths[0]) })
	})}
	h.Offer(dialog, "Restore…", func() bool {
		if list.Cursor() >= 0 {
			confirm(all[list.Cursor()].Path)
		}
		return false
	})
	dialog.AllowEnter(len(all) > 0)
	list.OnActivate = func(int) { dialog.OnEnter() }
	list.Select(0)
	control.Focus(list)
}
