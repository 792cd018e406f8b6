package rapid

import (
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"fonds/app/internal/control"
	"fonds/app/internal/form"
	"fonds/app/internal/rapid/table"
	"fonds/app/internal/rows"
	"fonds/internal/base/collation"
	"fonds/record"
)

const (
	mostOffers  = 200
	offersShown = 8
)

// offers is the list under an open cell. It is drawn in the grid, since a pop-up would take the keyboard.
type offers struct {
	grid    *Grid
	choices []record.Choice
	// stem is the headings before the one that is being typed.
	stem string
	list *rows.List
	box  *fyne.Container
}

func newOffers(g *Grid) *offers {
	o := &offers{grid: g}
	o.list = rows.New("Offers", func() int { return len(o.choices) }, func(i int) rows.Row { return rows.Plain(o.choices[i].Label) })
	o.list.Single, o.list.Passive, o.list.Fit = true, true, offersShown
	o.list.OnClick = func(int) {
		control.Focus(g)
		g.moveTo(false, func(from table.Place) table.Place { return from })
	}
	o.box = control.On(theme.ColorNameMenuBackground, o.list)
	o.box.Hidden = true
	return o
}

func (o *offers) refresh() { o.box.Refresh() }

func (o *offers) hide() {
	o.choices = nil
	o.list.Select()
	control.Reveal(o.box, false)
}

// show offers what fits the words typed. A value of a list is taken without being picked; a name or subject is not.
func (o *offers) show(typed string) {
	c := o.grid.column()
	if !c.IsChoice() && !c.IsHeading() {
		return
	}
	o.stem = ""
	if bar := strings.LastIndex(typed, "|"); c.IsHeading() && bar >= 0 {
		o.stem, typed = typed[:bar+1]+" ", typed[bar+1:]
	}
	all := o.grid.Table.Choices(c)
	typed = strings.TrimSpace(typed)
	switch {
	case typed == "":
		o.hide()
	case c.IsHeading():
		o.offer(form.Matching(all, typed, func(c record.Choice) string { return c.Value }), -1)
	default:
		o.offer(fitting(c, all, typed), 0)
	}
}

func fitting(c table.Column, all []record.Choice, typed string) []record.Choice {
	found := form.Matching(all, typed, func(c record.Choice) string { return collation.Fold(c.Label) })
	if i := slices.IndexFunc(all, func(c record.Choice) bool { return c.Value == typed }); i >= 0 && !slices.Contains(found, all[i]) {
		found = append([]record.Choice{all[i]}, found...)
	}
	if c.Key == table.Level { // f is for File, and s for Series, far more often than for Fonds or Subfonds
		usual := []string{"file", "item", "series", "subseries"}
		rank := func(c record.Choice) int {
			if slices.Contains(usual, c.Value) && strings.HasPrefix(c.Value, collation.Fold(typed)) {
				return 0
			}
			return 1
		}
		slices.SortStableFunc(found, func(a, b record.Choice) int { return rank(a) - rank(b) })
	}
	known := len(found) > 0 && (strings.EqualFold(found[0].Label, typed) || found[0].Value == typed)
	if !known && c.Spec.Type == record.TypeChoice && !c.Spec.List.IsFixed() {
		found = append(found, record.Choice{Label: "Add “" + typed + "” to the list"})
	}
	return found
}

func (o *offers) showAll(current string) {
	all := o.grid.Table.Choices(o.grid.column())
	o.stem = ""
	o.offer(all, slices.IndexFunc(all, func(c record.Choice) bool { return c.Label == current }))
}

func (o *offers) offer(choices []record.Choice, picked int) {
	o.choices = choices
	if o.grid.column().IsHeading() {
		o.choices = choices[:min(len(choices), mostOffers)]
	}
	control.Reveal(o.box, len(choices) > 0)
	o.grid.surface.draw()
	o.list.Update()
	o.list.Select(picked)
	o.list.Reveal(max(0, picked))
}

// taken returns the text of the cell with the offer that is picked, if one is.
func (o *offers) taken(typed string) (string, bool) {
	switch picked := o.list.Cursor(); {
	case picked < 0 || picked >= len(o.choices):
		return "", false
	case o.choices[picked].Value == "":
		return typed, true
	default:
		return o.stem + o.choices[picked].Label, true
	}
}

// typedKey reports whether the key was for the list.
func (o *offers) typedKey(key *fyne.KeyEvent) bool {
	if len(o.choices) == 0 {
		return false
	}
	switch key.Name {
	case fyne.KeyUp, fyne.KeyDown, fyne.KeyPageUp, fyne.KeyPageDown:
		o.list.TypedKey(key)
		return true
	}
	return false
}
