package history

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"

	"fonds/app/internal/control"
	"fonds/app/internal/host"
	"fonds/app/internal/rows"
	"fonds/internal/diff"
	"fonds/record"
	"fonds/store"
)

// side is whose version of a field is to be kept.
type side string

const (
	undecided side = "Choose"
	mySide    side = "Mine"
	theirSide side = "Theirs"
)

// Reconcile shows where a draft and the stored record have parted from their base, and hands
// on the record that the user makes of them. It asks nothing if they changed nothing that matters.
func Reconcile(h *host.Host, base, mine, theirs record.Record, accept func(merged record.Record)) {
	c := &choice{comparison: newComparison(string(mySide), string(theirSide))}
	var differences []store.Difference
	diff.Reconcile(base, mine, theirs, func(d diff.Divergence) bool {
		differences = append(differences, store.Difference{Label: d.Label, Before: d.Mine, After: d.Theirs})
		c.divergences, c.sides = append(c.divergences, d), append(c.sides, proposed(d))
		return false
	})
	merge := func() {
		next := -1
		accept(diff.Reconcile(base, mine, theirs, func(diff.Divergence) bool {
			next++
			return c.sides[next] == mySide
		}))
	}
	if !slices.ContainsFunc(c.divergences, func(d diff.Divergence) bool { return d.ByThem }) {
		merge()
		return
	}
	c.layOut(theirs)
	h.Offer(c.dialog, "Save", func() bool {
		if c.goToUndecided() {
			return false
		}
		c.dialog.Close()
		merge()
		return false
	})
	c.show(differences)
	c.goToUndecided()
	control.Focus(c.list)
}

func proposed(d diff.Divergence) side {
	switch {
	case d.ByMe && d.ByThem:
		return undecided
	case d.ByMe:
		return mySide
	}
	return theirSide
}

type choice struct {
	*comparison
	divergences []diff.Divergence
	sides       []side
	dialog      *host.Dialog
}

func (c *choice) layOut(theirs record.Record) {
	m := theirs.Control()
	about := control.Paragraph(m.ModifiedBy + " saved “" + theirs.Label() + "” at " + when(m.Modified) + ", after you had opened it. " +
		"What only one of you changed is kept. Where you both changed the same thing, choose with the buttons, or with the Left and Right keys.")
	c.list.Columns = append(c.list.Columns, rows.Column{Title: "Changed By", Weight: 0.8}, rows.Column{Title: "Keep", Weight: 0.6})
	c.list.Row = func(i int) rows.Row {
		by := map[side]string{undecided: "Both", mySide: "Me", theirSide: "Them"}[proposed(c.divergences[i])]
		kept := rows.Span{Text: string(c.sides[i]), Bold: true}
		if c.sides[i] == undecided {
			kept.Colour = theme.ColorNameError
		}
		row := c.row(i)
		row.Cells = append(row.Cells, rows.Cell{{Text: by}}, rows.Cell{kept})
		return row
	}
	c.list.OnKey = func(key *fyne.KeyEvent) bool {
		s, chooses := map[fyne.KeyName]side{fyne.KeyLeft: mySide, fyne.KeyRight: theirSide}[key.Name]
		if chooses {
			c.keep(s)
		}
		return chooses
	}
	c.dialog = &host.Dialog{Title: "This record has been changed", Width: 1100, Height: 620,
		Content: container.NewBorder(control.Inset(0, 0, 0, control.Gap, about), nil, nil, nil, c.content),
		Tools: []fyne.CanvasObject{
			control.NewButton("Keep Mine", nil, func() { c.keep(mySide) }), control.NewButton("Keep Theirs", nil, func() { c.keep(theirSide) }),
		}}
}

func (c *choice) keep(s side) {
	for _, row := range c.list.Selected() {
		c.sides[row] = s
	}
	c.list.Update()
	c.goToUndecided()
}

// goToUndecided selects the first conflict that is still open, and reports whether there is one.
func (c *choice) goToUndecided() bool {
	open := slices.Index(c.sides, undecided)
	c.dialog.AllowEnter(open < 0)
	if open >= 0 {
		c.choose(open)
	}
	return open >= 0
}
