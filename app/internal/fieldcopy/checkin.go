package fieldcopy

import (
	"context"
	"path/filepath"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"fonds/app/internal/control"
	"fonds/app/internal/desk"
	"fonds/app/internal/files"
	"fonds/app/internal/host"
	"fonds/app/internal/rows"
	"fonds/app/internal/settings"
	"fonds/store"
)

// checkIn is one field copy on its way in, with the conflicts settled so far.
type checkIn struct {
	desk    *desk.Desk
	path    string
	winners map[string]store.Side
}

// CheckIn asks for a field copy, has its conflicts settled, shows what it would change, and merges it.
func CheckIn(d *desk.Desk) {
	request := files.Request{Title: "Check In a Field Copy", Button: "Compare", Purpose: settings.Archives, Endings: []string{store.Extension}}
	files.Choose(d.Host, request, func(paths []string) {
		a := &checkIn{desk: d, path: paths[0], winners: map[string]store.Side{}}
		a.run(true)
	})
}

func (a *checkIn) name() string {
	return "“" + strings.TrimSuffix(filepath.Base(a.path), store.Extension) + "”"
}

func (a *checkIn) run(dryRun bool) {
	d, working := a.desk, "Checking in"
	if dryRun {
		working = "Comparing the field copy with the archive"
	}
	var report *store.CheckIn
	d.Try(working, "Nothing was checked in", func(ctx context.Context) (err error) {
		report, err = d.Archive.CheckIn(ctx, a.path, store.CheckInOptions{Winners: a.winners, DryRun: dryRun})
		return err
	}, func() {
		switch {
		case report.Done:
			d.Changed("Checked in: " + report.Summary() + ".")
		case report.NothingNew:
			d.Tell("There is nothing new to check in", "The archive already has all the work in "+a.name()+".")
		case report.Unsettled() > 0:
			a.settle(report.Conflicts)
		default:
			a.review(report)
		}
	})
}

// review shows what the check-in will do, before it does it.
func (a *checkIn) review(report *store.CheckIn) {
	list := rows.New("Changes", func() int { return len(report.Changes) }, func(i int) rows.Row {
		c := report.Changes[i]
		return rows.Plain(c.Action, c.Label, desk.Title(c.Kind.Noun()), c.Within)
	})
	list.Columns = []rows.Column{{Title: "Change", Weight: 1.3}, {Title: "Record", Weight: 3}, {Title: "Kind", Weight: 1.2}, {Title: "Part Of", Weight: 2.5}}
	list.Single, list.Empty = true, "No record will change. Check in all the same, so that this work is not offered again."
	about := "This copy was " + taken(report.Origin) + ". Nothing has changed yet, and one Undo will take it all back.\n" +
		"In the archive there will be " + report.Summary() + "."
	var remarks fyne.CanvasObject
	if len(report.Remarks) > 0 {
		text := container.NewVScroll(control.Paragraph(strings.Join(report.Remarks[:min(len(report.Remarks), mostRemarks)], "\n")))
		remarks = control.Column(control.Tight, control.Strong("Worth Knowing"), control.AtLeast(0, 3*rows.Height(), text))
	}
	dialog := &host.Dialog{Title: "Check In " + a.name(), Width: 900, Height: 520,
		Content: container.NewBorder(control.Paragraph(about), remarks, nil, nil, list)}
	if len(report.Conflicts) > 0 {
		dialog.Tools = []fyne.CanvasObject{control.NewButton("Back to the Conflicts", nil, func() {
			dialog.Close()
			a.settle(report.Conflicts)
		})}
	}
	a.desk.Offer(dialog, "Check In", func() bool {
		dialog.Close()
		a.run(false)
		return false
	})
	control.Focus(list)
}

// mostRemarks is as many as one passage can show without slowing the window.
const mostRemarks = 200
