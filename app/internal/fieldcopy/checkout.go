// Package fieldcopy is the window's side of field copies: checking them out and in, and settling conflicts.
package fieldcopy

import (
	"context"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"

	"fonds/app/internal/browse"
	"fonds/app/internal/control"
	"fonds/app/internal/desk"
	"fonds/app/internal/files"
	"fonds/app/internal/host"
	"fonds/app/internal/look"
	"fonds/app/internal/rows"
	"fonds/app/internal/settings"
	"fonds/internal/base/collation"
	"fonds/internal/base/wording"
	"fonds/internal/base/xslices"
	"fonds/record"
	"fonds/store"
)

// checkOutDialog is the dialog in which resources and accessions are ticked for a field copy.
type checkOutDialog struct {
	desk       *desk.Desk
	all, shown []*record.Object
	ticked     map[record.ID]bool

	list   *rows.List
	count  *control.Text
	dialog *host.Dialog
}

// CheckOut asks what to take and where to put it, and makes a field copy. The given records start out ticked.
func CheckOut(d *desk.Desk, suggested []record.ID) {
	p := &checkOutDialog{desk: d, ticked: map[record.ID]bool{}}
	d.Try("Reading the archive", "The archive cannot be read", p.read, func() {
		for _, o := range p.all {
			p.ticked[o.ID] = slices.Contains(suggested, o.ID)
		}
		p.show()
	})
}

func (p *checkOutDialog) read(ctx context.Context) error {
	for _, kind := range record.Kinds(func(t record.Traits) bool { return t.Checkout == record.CheckedOutIfChosen }) {
		found, err := p.desk.Archive.List(ctx, kind)
		if err != nil {
			return err
		}
		start, keys := len(p.all), map[record.ID]string{}
		for _, r := range found {
			if o, ok := r.(*record.Object); ok && p.desk.User.LevelIn(o.RepositoryID) >= record.DataEntry {
				p.all, keys[o.ID] = append(p.all, o), collation.SortKey(o.Label())
			}
		}
		slices.SortStableFunc(p.all[start:], func(a, b *record.Object) int { return strings.Compare(keys[a.ID], keys[b.ID]) })
	}
	return nil
}

func (p *checkOutDialog) show() {
	p.shown, p.count = p.all, control.NewText("")
	p.count.Whole, p.count.Colour = true, look.Muted
	p.list = rows.New("Records to Take", func() int { return len(p.shown) }, p.row)
	p.list.Columns = []rows.Column{{Title: "Title", Weight: 4}, {Title: "Identifier", Weight: 1.3}, {Title: "Kind", Weight: 1}}
	p.list.Single, p.list.OnClick, p.list.Empty = true, p.toggle, "No resource or accession matches. Change the filter, or add one first."
	p.list.OnRune = func(r rune) {
		if r == ' ' && p.list.Cursor() >= 0 {
			p.toggle(p.list.Cursor())
		}
	}
	filter := control.NewEntry("Filter")
	filter.PlaceHolder, filter.OnChanged = "Filter by title or identifier", p.filter
	filter.OnKey = func(key *fyne.KeyEvent) bool {
		if key.Name == fyne.KeyDown {
			control.Focus(p.list)
			p.list.MoveCursor(0)
		}
		return key.Name == fyne.KeyDown
	}
	about := control.Paragraph("Tick what to take, with a click or the space bar. The names, subjects, boxes, locations and digital objects " +
		"that it needs go with it. Nothing is locked, so work can go on here too.")
	p.dialog = &host.Dialog{Title: "Check Out a Field Copy", Width: 820, Height: 520, Tools: []fyne.CanvasObject{p.count},
		Content: container.NewBorder(control.Column(control.Gap, about, filter), nil, nil, nil, p.list)}
	p.desk.Offer(p.dialog, "Check Out…", func() bool {
		if ids := p.chosen(); len(ids) > 0 {
			p.save(ids)
		}
		return false
	})
	p.update()
	control.Focus(filter)
}

func (p *checkOutDialog) row(i int) rows.Row {
	o := p.shown[i]
	row := rows.Plain(o.Label(), o.Identifier.String(), desk.Title(o.Kind.Noun()))
	row.Icon = rows.Tick(p.ticked[o.ID])
	return row
}

func (p *checkOutDialog) filter(text string) {
	words := strings.Fields(collation.Fold(text))
	p.shown = xslices.Filter(p.all, func(o *record.Object) bool {
		return collation.HasAll(collation.Fold(o.Label()+" "+o.Identifier.String()), words)
	})
	p.list.Select()
	p.update()
}

func (p *checkOutDialog) toggle(i int) {
	p.ticked[p.shown[i].ID] = !p.ticked[p.shown[i].ID]
	p.update()
}

func (p *checkOutDialog) chosen() []record.ID {
	return browse.IDs(xslices.Filter(p.all, func(o *record.Object) bool { return p.ticked[o.ID] }))
}

func (p *checkOutDialog) update() {
	count := len(p.chosen())
	p.list.Update()
	p.count.Set(wording.Count(count, "record") + " ticked")
	p.dialog.AllowEnter(count > 0)
	p.dialog.Refit()
}

func (p *checkOutDialog) save(ids []record.ID) {
	d := p.desk
	request := files.Request{Title: "Save the Field Copy", Button: "Check Out", Mode: files.NewFile, Purpose: settings.Archives,
		Endings: []string{store.Extension}, Name: "Field copy " + time.Now().Format(time.DateOnly) + store.Extension}
	files.Choose(d.Host, request, func(paths []string) {
		d.Try("Checking out", "No field copy was made", func(ctx context.Context) error { return d.Archive.CheckOut(ctx, paths[0], ids) }, func() {
			p.dialog.Close()
			d.Tell("Checked out "+wording.Count(len(ids), "record"), "Take “"+filepath.Base(paths[0])+"” with you, and open it in Fonds. "+
				"It needs no sign-in, and holds unpublished material too, so keep it safe.\n\n"+
				"When you are back, open this archive and choose Check In a Field Copy.")
		})
	})
}

// Badge says which archive a field copy is of. It is empty space for any other archive, which has no origin.
func Badge(origin *store.Origin) fyne.CanvasObject {
	if origin == nil {
		return control.Space()
	}
	text := control.Strong("Field copy of “" + origin.Archive + "”")
	text.Colour, text.Align = theme.ColorNamePrimary, fyne.TextAlignTrailing
	return text
}

func taken(origin store.Origin) string {
	return "checked out by " + origin.TakenBy + " on " + origin.Taken.Local().Format(time.DateOnly)
}

// Explain tells where a field copy came from, and how its work gets back.
func Explain(h *host.Host, origin store.Origin) {
	h.Tell("This is a field copy", "It is part of the archive “"+origin.Archive+"”, "+taken(origin)+".\n\n"+
		"To bring your work back, open that archive and choose Check In a Field Copy from its Archive menu. "+
		"You can go on working here afterwards, and check in again. Changes made in the archive do not come to this copy.")
}
