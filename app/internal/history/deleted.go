package history

import (
	"context"
	"errors"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"fonds/app/internal/control"
	"fonds/app/internal/desk"
	"fonds/app/internal/host"
	"fonds/app/internal/rows"
	"fonds/internal/base/collation"
	"fonds/internal/base/wording"
	"fonds/internal/base/xslices"
	"fonds/record"
	"fonds/store"
)

// ShowDeleted lists the deleted records, to be brought back or erased.
func ShowDeleted(d *desk.Desk) {
	b := &deletedList{desk: d}
	b.read(b.show)
}

type deletedList struct {
	desk       *desk.Desk
	all, shown []store.Deletion

	filter  *control.Entry
	list    *rows.List
	buttons host.Buttons
	dialog  *host.Dialog
}

func (b *deletedList) read(then func()) {
	b.desk.Try("Looking for deleted records", "The history cannot be read", func(ctx context.Context) (err error) {
		b.all, err = b.desk.Archive.Deletions(ctx)
		return err
	}, then)
}

func (b *deletedList) show() {
	b.filter = control.NewEntry("Filter")
	b.filter.PlaceHolder, b.filter.OnChanged = "Filter by title", func(string) { b.narrow() }
	b.list = rows.New("Deleted Records", func() int { return len(b.shown) }, b.row)
	b.filter.OnKey = control.OnTo(b.list)
	b.list.Columns = []rows.Column{{Title: "Record", Weight: 3.2}, {Title: "Kind", Weight: 2.6}, {Title: "Deleted", Weight: 1.2}, {Title: "By", Weight: 1.4}}
	mayErase := func() bool { return len(b.chosen()) == 1 && b.desk.May(levelToClear(b.chosen()[0].Kind), 0) }
	bringBack := host.Command{When: func() bool { return len(b.chosen()) > 0 && b.desk.May(record.Archivist, 0) }, Do: b.bringBack}
	b.list.OnSelect, b.list.OnActivate = b.buttons.Update, func(int) { bringBack.Run() }
	b.dialog = &host.Dialog{Title: "Deleted Records", Width: 1040, Height: 560,
		Content: container.NewBorder(control.Inset(0, 0, 0, control.Gap, b.filter), nil, nil, nil, b.list),
		Tools:   []fyne.CanvasObject{b.buttons.Add("Erase for Good…", host.Command{When: mayErase, Do: b.erase})},
		Buttons: []fyne.CanvasObject{b.buttons.Add("Bring Back", bringBack)}}
	b.desk.Present(b.dialog)
	b.narrow()
	control.Focus(b.list)
}

func (b *deletedList) chosen() []store.Deletion {
	return xslices.Map(b.list.Selected(), func(i int) store.Deletion { return b.shown[i] })
}

func (b *deletedList) narrow() {
	wanted := collation.Fold(strings.TrimSpace(b.filter.Text))
	b.shown = xslices.Filter(b.all, func(d store.Deletion) bool { return strings.Contains(collation.Fold(d.Label+" "+d.Within), wanted) })
	b.list.Empty = "No deleted record has those words in its title."
	if len(b.all) == 0 {
		b.list.Empty = "There are none. A record that is deleted, or that Undo takes away, stays here until the history is cleared."
	}
	b.list.Update()
	b.list.Select(0)
	b.buttons.Update()
}

func (b *deletedList) row(i int) rows.Row {
	d := b.shown[i]
	kind := desk.Title(d.Kind.Noun())
	if d.Within != "" {
		kind += " of " + d.Within
	}
	by := d.By
	if d.ByUndo {
		by += ", by Undo"
	}
	row := rows.Plain(d.Label+componentsAfter(", with ", d), kind, when(d.At), by)
	row.Hint = d.Change
	return row
}

func componentsAfter(lead string, d store.Deletion) string {
	if d.Components == 0 {
		return ""
	}
	return lead + wording.Count(d.Components, "component")
}

// bringBack goes from the latest deletion to the earliest, so a resource is back before a component that left it earlier.
func (b *deletedList) bringBack() {
	d, chosen := b.desk, b.chosen()
	var back, lost int
	d.Run("Bringing back", func(ctx context.Context, _ host.Report) error {
		for _, deletion := range chosen {
			links, err := d.Archive.BringBack(ctx, deletion.ID)
			if err != nil {
				return err
			}
			back++
			lost += links
		}
		return nil
	}, func(err error) {
		if back > 0 {
			b.dialog.Close()
			d.Changed("Brought back " + named(chosen[:back]) + ".")
			tellLost(d, lost)
		}
		stoppedAfterSome := back > 0 && errors.Is(err, context.Canceled)
		if err != nil && !stoppedAfterSome {
			d.Failed("“"+chosen[back].Label+"” was not brought back", err)
		}
	})
}

func named(deletions []store.Deletion) string {
	if len(deletions) == 1 {
		return "“" + deletions[0].Label + "”" + componentsAfter(", with ", deletions[0])
	}
	return wording.Count(len(deletions), "record")
}

func (b *deletedList) erase() {
	d, chosen := b.desk, b.chosen()[0]
	warn(d, "Erase this record?", "All versions of “"+chosen.Label+"”"+componentsAfter(" and its ", chosen)+" will be erased from the file.",
		host.Answer{Label: "Erase", Do: func() {
			forget(d, "Erased.", func(ctx context.Context) error { return d.Archive.ClearHistoryOf(ctx, chosen.ID, true) }, func() { b.read(b.narrow) })
		}})
}
