package history

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"fonds/app/internal/control"
	"fonds/app/internal/desk"
	"fonds/app/internal/host"
	"fonds/app/internal/rows"
	"fonds/internal/base/wording"
	"fonds/internal/base/xslices"
	"fonds/record"
	"fonds/store"
)

// Show opens the history of a stored record that is in a repository.
func Show(d *desk.Desk, r record.Record, repository record.ID) {
	v := &versions{desk: d, record: r, repository: repository}
	d.Try("Reading the history", "The history cannot be read", func(ctx context.Context) (err error) {
		v.all, err = d.Archive.History(ctx, r.Control().ID)
		return err
	}, v.show)
}

type versions struct {
	desk       *desk.Desk
	record     record.Record
	repository record.ID
	all        []store.Version

	list   *rows.List
	dialog *host.Dialog
}

func (v *versions) chosen() store.Version { return v.all[max(0, v.list.Cursor())] }

func (v *versions) show() {
	d, fields, about := v.desk, newComparison("Before", "After"), control.NewText("")
	fields.list.Single, fields.list.Empty = true, "No field was changed."
	v.list = rows.New("Versions", func() int { return len(v.all) }, func(i int) rows.Row {
		return rows.Plain(when(v.all[i].At), v.all[i].By, summary(v.all[i]))
	})
	v.list.Columns, v.list.Single = []rows.Column{{Title: "When", Weight: 1.45}, {Title: "Who", Weight: 1}, {Title: "What", Weight: 1.7}}, true
	var buttons host.Buttons
	v.list.OnSelect = func() {
		about.Set(cmp.Or(v.chosen().Change, "Earlier history has been cleared."))
		fields.show(v.chosen().Differences)
		buttons.Update()
	}
	v.dialog = &host.Dialog{Title: "History of “" + v.record.Label() + "”", Width: 1200, Height: 660,
		Content: control.Row(control.Wide, []float32{1, 1.8}, v.list, container.NewBorder(about, nil, nil, nil, fields.content))}
	v.dialog.Tools = []fyne.CanvasObject{buttons.Add("Clear This History…", host.Command{Do: v.clear,
		When: func() bool { return d.May(levelToClear(v.record.Control().Kind), v.repository) }})}
	v.dialog.Buttons = []fyne.CanvasObject{buttons.Add("Restore This Version", host.Command{Do: v.restore,
		When: func() bool {
			return v.list.Cursor() > 0 && v.chosen().Record != nil && d.MayEdit(v.record, v.repository)
		}})}
	d.Present(v.dialog)
	v.list.Select(0)
	v.list.OnSelect()
	control.Focus(v.list)
}

// summary says in a few words what a change did.
func summary(v store.Version) string {
	switch {
	case !v.ByUndo:
		return outcome(v)
	case v.Event == store.Deleted:
		return "Removed by Undo"
	case v.Event == store.BroughtBack:
		return "Put back by Undo"
	}
	return "Undo of " + outcome(v)
}

func outcome(v store.Version) string {
	switch v.Event {
	case store.Created:
		return "Created"
	case store.Earliest:
		return "Earliest version kept"
	case store.Deleted:
		return "Deleted"
	case store.BroughtBack:
		return "Brought back"
	default:
		labels := xslices.Map(v.Differences, func(d store.Difference) string { return d.Label })
		return strings.Join(slices.Compact(labels), ", ")
	}
}

func (v *versions) restore() {
	d, version, lost := v.desk, v.chosen(), 0
	d.Try("Restoring the version", "The version was not restored", func(ctx context.Context) (err error) {
		lost, err = d.Archive.RestoreVersion(ctx, version)
		return err
	}, func() {
		v.dialog.Close()
		d.Changed("Restored the version of " + when(version.At) + ". The later ones are still in the history.")
		tellLost(d, lost)
	})
}

func tellLost(d *desk.Desk, links int) {
	if links > 0 {
		d.Tell(wording.Count(links, "link")+" left out", "What was linked to has since been deleted, merged or given to another record. Look under Deleted Records in the Archive menu.")
	}
}

func (v *versions) clear() {
	d, m := v.desk, v.record.Control()
	answer := func(label string, withComponents bool) host.Answer {
		return host.Answer{Label: label, Do: func() {
			v.dialog.Close()
			forget(d, "The history of “"+v.record.Label()+"” has been cleared.", func(ctx context.Context) error {
				return d.Archive.ClearHistoryOf(ctx, m.ID, withComponents)
			}, func() {})
		}}
	}
	answers := []host.Answer{answer("Clear", true)}
	if m.Kind.Child() != "" {
		answers = []host.Answer{answer("This Record Only", false), answer("With Its Components", true)}
	}
	warn(d, "Clear this history?", "The earlier versions of “"+v.record.Label()+"” will be erased from the file.", answers...)
}
