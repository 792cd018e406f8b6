package jobs

import (
	"context"

	"fyne.io/fyne/v2"

	"fonds/app/internal/control"
	"fonds/app/internal/desk"
	"fonds/app/internal/files"
	"fonds/app/internal/form"
	"fonds/app/internal/host"
	"fonds/app/internal/settings"
	"fonds/exchange"
	"fonds/record"
	"fonds/store"
)

// ChooseFiles asks for files, or with Folder for a folder, and imports them.
func ChooseFiles(d *desk.Desk, mode files.Mode) {
	request := files.Request{Title: "Import Files", Button: "Import", Mode: mode, Purpose: settings.Imports, Endings: exchange.ImportEndings()}
	if mode == files.Folder {
		request.Title, request.Button, request.Endings = "Import a Folder", "Import Folder", nil
	}
	files.Choose(d.Host, request, func(paths []string) { Import(d, paths) })
}

// Import imports files and folders, once it knows which repository they are for.
func Import(d *desk.Desk, paths []string) {
	options := &exchange.ImportOptions{Repository: d.Repository(0).ID}
	if len(d.Shown()) == 1 {
		runImport(d, paths, *options)
		return
	}
	where := form.ID(record.Spec{Key: "repository", Label: "Repository", Help: "The records will belong to it."},
		func(o *exchange.ImportOptions) *record.ID { return &o.Repository }, func() []record.Choice { return desk.RepositoryChoices(d.Shown()) })
	form.Ask(form.Simple(d.Env(0), where), form.Question{Title: "Import", Button: "Import", Width: 460}, options, func() { runImport(d, paths, *options) })
}

func runImport(d *desk.Desk, paths []string, options exchange.ImportOptions) {
	var log *exchange.Log
	d.Run("Importing", func(ctx context.Context, report host.Report) error {
		options.Progress, options.Ask = reporting(report), duplicateAsker(d)
		log = exchange.Import(ctx, d.Archive, paths, options)
		return nil
	}, func(error) {
		d.Changed(log.Summary())
		finish(d, "Import Log", log, func() []fyne.CanvasObject { return nil })
	})
}

// duplicateAsker returns a function for the import's goroutine, which waits for the user's answer.
func duplicateAsker(d *desk.Desk) func(string) store.OnDuplicate {
	var standing *store.OnDuplicate
	return func(problem string) store.OnDuplicate {
		if standing != nil {
			return *standing
		}
		answer := make(chan store.OnDuplicate)
		d.Post(func() {
			always := control.NewCheck("Do the same for the rest of this import", nil)
			dialog := &host.Dialog{Title: "This identifier is in use", Width: 560, Content: control.Column(control.Gap, control.Paragraph(problem+"\n\n"+
				"Keep Both adds a number to the new record's identifier. Replace gives the record that is here the new description and components."), always)}
			button := func(label string, choice store.OnDuplicate) *control.Button {
				return control.NewButton(label, nil, func() {
					if dialog.Close(); always.Checked {
						standing = &choice
					}
					answer <- choice
				})
			}
			skip, keep := button("Skip", store.Skip), button("Keep Both", store.KeepBoth).Primary()
			dialog.Buttons, dialog.OnEnter, dialog.OnEscape = []fyne.CanvasObject{skip, button("Replace", store.Replace), keep}, keep.OnTapped, skip.OnTapped
			d.Show(dialog)
		})
		return <-answer
	}
}
