package readingroom

import (
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"fonds/app/internal/control"
	"fonds/app/internal/host"
	"fonds/app/internal/rows"
	"fonds/internal/base/collation"
	"fonds/record"
	"fonds/store"
)

// pickHeading asks for a name or a subject from those that the collections have, or for none.
func (r *Room) pickHeading(kind record.Kind, picked func(store.Heading)) {
	all, err := r.archive.Headings(kind)
	r.noteActivity()
	if r.host.Failed("The catalogue cannot be read", err) {
		return
	}
	// An enquiry for one of those that read the same finds what any of them has.
	all = slices.CompactFunc(all, func(a, b store.Heading) bool { return a.Label == b.Label })
	folded := make(map[record.ID]string, len(all))
	for _, h := range all {
		folded[h.ID] = collation.Fold(h.Label)
	}
	slices.SortStableFunc(all, func(a, b store.Heading) int { return strings.Compare(folded[a.ID], folded[b.ID]) })

	shown := all
	list := rows.New("Headings", func() int { return len(shown) }, func(i int) rows.Row {
		r.noteActivity()
		return rows.Plain(shown[i].Label)
	})
	list.Single, list.Empty = true, "No "+kind.Noun()+" like that is listed. Try the search box, which looks at every word."
	var filter *control.Entry
	filter = r.newEntry("Filter", "Type part of a "+kind.Noun(), func() {
		words := strings.Fields(collation.Fold(filter.Text))
		shown = slices.DeleteFunc(slices.Clone(all), func(h store.Heading) bool {
			return !collation.HasAll(folded[h.ID], words)
		})
		list.Update()
		list.MoveCursor(0)
	})
	filter.OnKey = func(key *fyne.KeyEvent) bool {
		moves := key.Name == fyne.KeyDown || key.Name == fyne.KeyUp
		if moves {
			list.TypedKey(key)
		}
		return moves
	}
	d := &host.Dialog{Title: "Choose a " + kind.Noun(), Width: 640, Height: 520, Content: container.NewBorder(filter, nil, nil, nil, list)}
	choose := func(h store.Heading) {
		d.Close()
		picked(h)
	}
	d.Tools = []fyne.CanvasObject{control.NewButton("Any "+kind.Noun(), nil, func() { choose(store.Heading{}) })}
	r.host.Offer(d, "Choose", func() bool {
		if at := list.Cursor(); at >= 0 {
			choose(shown[at])
		}
		return false
	})
	list.OnActivate = func(int) { d.OnEnter() }
	list.Select(0)
	control.Focus(filter)
}
