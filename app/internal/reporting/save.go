package reporting

import (
	"context"
	"path/filepath"
	"strings"

	"fyne.io/fyne/v2"

	"fonds/app/internal/control"
	"fonds/app/internal/desk"
	"fonds/app/internal/files"
	"fonds/app/internal/host"
	"fonds/app/internal/jobs"
	"fonds/app/internal/look"
	"fonds/app/internal/settings"
	"fonds/exchange"
	"fonds/internal/base/xslices"
	"fonds/reports/tabular"
)

var formats = []tabular.Format{tabular.PDF, tabular.HTML, tabular.CSV, tabular.XLSX}

func formatName(format tabular.Format) string { return strings.ToUpper(string(format[1:])) }

// saveCommands has a command for each format. table gives what there is to save, or nil.
func saveCommands(d *desk.Desk, table func() *tabular.Table) (commands []host.Command) {
	for _, format := range formats {
		commands = append(commands, host.Command{Label: "Save as " + formatName(format) + "…",
			When: func() bool { return table() != nil }, Do: func() { save(d, table(), format) }})
	}
	return commands
}

// saveBar has a button for each of the saveCommands.
func saveBar(buttons *host.Buttons, commands []host.Command) *fyne.Container {
	label := control.NewText("Save as")
	label.Whole, label.Colour = true, look.Muted
	bar := control.Row(control.Gap, nil, label)
	for i, format := range formats {
		button := buttons.Add(formatName(format)+"…", commands[i])
		if i == 0 {
			button.Primary()
		}
		bar.Add(button)
	}
	return bar
}

func save(d *desk.Desk, table *tabular.Table, format tabular.Format) {
	request := files.Request{Title: "Save “" + table.Title + "” as " + formatName(format), Button: "Save", Mode: files.NewFile,
		Purpose: settings.Exports, Name: exchange.ReportName(table) + string(format)}
	// Typing another format's ending gives that format.
	request.Endings = xslices.Map(append([]tabular.Format{format}, formats...), func(f tabular.Format) string { return string(f) })
	font := d.Settings.Font
	files.Choose(d.Host, request, func(paths []string) {
		var warnings []string
		d.Try("Saving the report", "The report was not saved", func(ctx context.Context) (err error) {
			warnings, err = exchange.SaveReport(ctx, table, paths[0], font)
			return err
		}, func() { saved(d, paths[0], warnings) })
	})
}

func saved(d *desk.Desk, path string, warnings []string) {
	message := "Saved the report as " + filepath.Base(path) + "."
	d.Say(message)
	d.Present(&host.Dialog{
		Title: "Report Saved", Width: 480, Content: control.Paragraph(strings.Join(append([]string{message}, warnings...), "\n\n")),
		Buttons: []fyne.CanvasObject{jobs.Opener(d.Host, "Open Folder", filepath.Dir(path)), jobs.Opener(d.Host, "Open File", path)},
	})
}
