// Package jobs is the window's side of imports and exports: their choices, progress and logs.
package jobs

import (
	"cmp"
	"path/filepath"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"

	"fonds/app/internal/control"
	"fonds/app/internal/desk"
	"fonds/app/internal/files"
	"fonds/app/internal/host"
	"fonds/app/internal/look"
	"fonds/app/internal/rows"
	"fonds/app/internal/settings"
	"fonds/exchange"
)

// logView is the dialog that shows a log.
type logView struct {
	desk   *desk.Desk
	log    *exchange.Log
	lines  []logLine
	list   *rows.List
	detail *control.Text
	dialog *host.Dialog
}

type logLine struct {
	exchange.Line
	// file is the exported file that the line is about, or "".
	file string
}

// showLog shows a log, with its failures first. The folder is that of an export, or "".
func showLog(d *desk.Desk, title string, log *exchange.Log, folder string) {
	v := &logView{desk: d, log: log, detail: control.Paragraph("")}
	items := slices.Clone(log.Items)
	slices.SortStableFunc(items, func(a, b exchange.Item) int {
		rank := map[exchange.Outcome]int{exchange.Failed: -2, exchange.Skipped: -1}
		return cmp.Compare(rank[a.Outcome], rank[b.Outcome])
	})
	for _, item := range items {
		file := ""
		if item.Outcome == exchange.Exported {
			file = item.File
		}
		for _, line := range item.Lines(exchange.AllLines) {
			v.lines = append(v.lines, logLine{line, file})
		}
	}
	v.list = rows.New("Log", func() int { return len(v.lines) }, v.row)
	v.list.Single, v.list.Empty, v.list.OnActivate = true, "Nothing was done.", v.open
	var tools host.Buttons
	open := tools.Add("Open Record", host.Command{Do: func() { v.open(v.list.Cursor()) }, When: func() bool { return v.current().Record != 0 }})
	var buttons []fyne.CanvasObject
	if folder != "" {
		buttons = append(buttons, Opener(d.Host, "Open Folder", folder), tools.Add("Open File", host.Command{
			Do: func() { show(d.Host, v.current().file) }, When: func() bool { return v.current().file != "" }}))
	}
	if log.Index != "" {
		buttons = append(buttons, Opener(d.Host, "Open Index", log.Index))
	}
	v.list.OnSelect = func() {
		tools.Update()
		v.detail.Set(v.current().Text)
	}
	v.dialog = &host.Dialog{
		Title: title, Width: 900, Height: min(760, 250+float32(len(v.lines))*rows.Height()), Buttons: buttons,
		Tools: []fyne.CanvasObject{control.NewButton("Save Log…", nil, v.save), open},
		Content: container.NewBorder(control.Pad(0, control.Tight, control.Paragraph(log.Summary())),
			control.AtLeast(0, 2.5*rows.Height(), container.NewVScroll(v.detail)), nil, nil, v.list),
	}
	d.Present(v.dialog)
	v.list.Select(0)
	v.list.OnSelect()
	control.Focus(v.list)
}

func (v *logView) current() logLine { return rows.AtCursor(v.list, v.lines) }

func (v *logView) row(i int) rows.Row {
	line := v.lines[i]
	row := rows.Plain(line.Text)
	switch line.Outcome {
	case "":
		row.Depth = 2
		row.Cells[0][0].Colour = look.Muted
		if line.Record != 0 {
			row.Cells[0][0].Colour, row.Hint = theme.ColorNameHyperlink, "Double-click to open the record."
		}
	case exchange.Failed:
		row.Icon, row.Cells[0][0].Colour = look.Failed, theme.ColorNameError
	case exchange.Skipped:
		row.Icon = look.Incomplete
	default:
		row.Icon = look.Done
	}
	return row
}

// open leaves the log where the File menu can bring it back.
func (v *logView) open(i int) {
	if id := v.lines[i].Record; id != 0 {
		v.dialog.Close()
		v.desk.Open(desk.Opening{ID: id})
		v.desk.Say("Show Last Log, in the File menu, brings the log back.")
	}
}

func (v *logView) save() {
	request := files.Request{Title: "Save the Log", Button: "Save", Mode: files.NewFile, Purpose: settings.Exports, Endings: []string{".txt"}, Name: "Fonds log.txt"}
	files.Choose(v.desk.Host, request, func(paths []string) {
		if !v.desk.Failed("The log was not saved", v.log.Save(paths[0])) {
			v.desk.Say("Saved the log as " + filepath.Base(paths[0]) + ".")
		}
	})
}

// showAndKeepLog shows the log of a job, and keeps it for Show Last Log.
func showAndKeepLog(d *desk.Desk, title string, log *exchange.Log, folder string) {
	d.LastLog = func() { showLog(d, title, log, folder) }
	d.LastLog()
}

func progressTo(report host.Report) func(exchange.Progress) {
	return func(p exchange.Progress) { report(p.Done, p.Total, p.Current) }
}
