package history

import (
	"context"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"fonds/app/internal/control"
	"fonds/app/internal/desk"
	"fonds/app/internal/host"
	"fonds/app/internal/rows"
	"fonds/internal/collation"
	"fonds/internal/wording"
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
	may := func(level func(record.Kind) record.StaffLevel) func() bool {
		return func() bool { return b.list.Cursor() >= 0 && b.desk.May(level(b.chosen().Kind), 0) }
	}
	bringBack := host.Command{When: may(func(record.Kind) record.StaffLevel { return record.Archivist }), Do: b.bringBack}
	b.list.Single, b.list.OnSelect, b.list.OnActivate = true, b.buttons.Update, func(int) { bringBack.Run() }
	b.dialog = &host.Dialog{Title: "Deleted Records", Width: 1040, Height: 560,
		Content: container.NewBorder(control.Inset(0, 0, 0, control.Gap, b.filter), nil, nil, nil, b.list),
		Tools:   []fyne.CanvasObject{b.buttons.Add("Erase for Good…", host.Command{When: may(levelToClear), Do: b.erase})},
		Buttons: []fyne.CanvasObject{b.buttons.Add("Bring Back", bringBack)}}
	b.desk.Present(b.dialog)
	b.narrow()
	control.Focus(b.list)
}

func (b *deletedList) chosen() store.Deletion { return b.shown[b.list.Cursor()] }

func (b *deletedList) narrow() {
	wanted := collation.Fold(strings.TrimSpace(b.filter.Text))
	b.shown = slices.DeleteFunc(slices.Clone(b.all), func(d store.Deletion) bool { return !strings.Contains(collation.Fold(d.Label+" "+d.Within), wanted) })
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

func (b *deletedList) bringBack() {
	d, chosen, lost := b.desk, b.chosen(), 0
	d.Try("Bringing the record back", "The record was not brought back", func(ctx context.Context) (err error) {
		lost, err = d.Archive.BringBack(ctx, chosen.ID)
		return err
	}, func() {
		b.dialog.Close()
		d.Changed("Brought back “" + chosen.Label + "”" + componentsAfter(", with ", chosen) + ".")
		tellLost(d, lost)
	})
}

func (b *deletedList) erase() {
	d, chosen := b.desk, b.chosen()
	warn(d, "Erase this record?", "All versions of “"+chosen.Label+"”"+componentsAfter(" and its ", chosen)+" will be erased from the file.",
		host.Answer{Label: "Erase", Do: func() {
			forget(d, "Erased.", func(ctx context.Context) error { return d.Archive.ClearHistoryOf(ctx, chosen.ID, true) }, func() { b.read(b.narrow) })
		}})
}
