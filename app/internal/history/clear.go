package history

import (
	"context"

	"fyne.io/fyne/v2"

	"fonds/app/internal/control"
	"fonds/app/internal/desk"
	"fonds/app/internal/host"
	"fonds/record"
)

// ClearAll asks, and then clears the history of the whole archive.
func ClearAll(d *desk.Desk) {
	warn(d, "Clear all history?", "Every earlier version and every deleted record will be erased from the file.", host.Answer{Label: "Clear All History", Do: func() {
		forget(d, "The history has been cleared.", d.Archive.ClearHistory, func() {})
	}})
}

func levelToClear(kind record.Kind) record.StaffLevel {
	if traits := kind.Traits(); traits.Setting && traits.Owner == record.OwnedByArchive {
		return record.Administrator
	}
	return record.Manager
}

// warn asks about clearing. Unlike other questions it has no answer that Enter gives, since there is no way back.
func warn(d *desk.Desk, title, what string, answers ...host.Answer) {
	dialog := &host.Dialog{Title: title, Width: 560, Content: control.Paragraph(what +
		" There is no way to get them back.\n\nUndo will no longer reverse any change made before now, to any record.\n\n" +
		"Backups and other copies that have already been made still hold the old text.")}
	dialog.OnEscape = dialog.Close
	dialog.Buttons = []fyne.CanvasObject{control.NewButton("Cancel", nil, dialog.Close)}
	for _, answer := range answers {
		dialog.Buttons = append(dialog.Buttons, control.NewButton(answer.Label, nil, func() {
			dialog.Close()
			answer.Do()
		}))
	}
	d.Show(dialog)
}

// forget reads the archive again even if it fails, since the history may have gone and only its traces be left.
func forget(d *desk.Desk, done string, work func(context.Context) error, then func()) {
	d.Run("Clearing the history", func(ctx context.Context, _ host.Report) error { return work(ctx) }, func(err error) {
		if err != nil {
			done = ""
		}
		d.Changed(done)
		if !d.Failed("The clearing was not finished", err) {
			then()
		}
	})
}
