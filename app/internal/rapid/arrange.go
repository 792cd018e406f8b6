package rapid

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"

	"fonds/app/internal/control"
	"fonds/app/internal/form"
	"fonds/app/internal/host"
	"fonds/app/internal/look"
	"fonds/app/internal/rapid/table"
	"fonds/app/internal/rows"
	"fonds/app/internal/settings"
	"fonds/internal/base/collation"
)

// arranger is the dialog in which columns are chosen.
type arranger struct {
	offered []table.Column
	chosen  []settings.GridColumn

	filter        *control.Entry
	fields, order *rows.List
	buttons       host.Buttons
}

var carryLabels = map[table.Carry]string{table.Sticky: "Sticky", table.Count: "Counts up"}

func (s *Screen) arrange() {
	before := s.layout()
	a := &arranger{chosen: slices.Clone(before.Columns), filter: control.NewEntry("Find a Field")}
	dialog := &host.Dialog{Title: "Columns", Width: 860, Height: 560, Content: container.NewGridWithColumns(2, a.offering(), a.ordering())}
	dialog.Tools = []fyne.CanvasObject{control.AtLeast(560, 0, control.Caption(
		"Type to find a field, and Enter adds it. Add a field again for a second date, instance or note. Ctrl+S is OK."))}
	s.desk.Offer(dialog, "OK", func() bool {
		if !slices.Equal(a.chosen, before.Columns) {
			s.use(settings.Grid{Columns: a.chosen})
		}
		return true
	})
	a.find("")
	a.show(s.grid.Table.Cursor.Column)
	control.Focus(a.filter)
}

func (a *arranger) offering() fyne.CanvasObject {
	a.fields = rows.New("Fields", func() int { return len(a.offered) }, func(i int) rows.Row {
		return rows.Row{Cells: []rows.Cell{{{Text: a.offered[i].Label()}}}, Tail: a.offered[i].Section()}
	})
	a.fields.Single, a.fields.Empty, a.fields.OnSelect = true, "No field has those words in its name.", a.buttons.Update
	add := host.Command{Icon: theme.ContentAddIcon(), When: func() bool { return a.fields.Cursor() >= 0 }, Do: a.add}
	a.fields.OnActivate = func(int) { add.Run() }
	a.filter.PlaceHolder, a.filter.OnChanged = "Find a field", a.find
	a.filter.OnKey = func(key *fyne.KeyEvent) bool {
		switch {
		case key.Name == fyne.KeyUp || key.Name == fyne.KeyDown:
			a.fields.TypedKey(key)
		case control.IsEnter(key) && a.fields.Cursor() >= 0:
			add.Run()
			a.filter.Load("")
			a.find("")
		default:
			return control.IsEnter(key) && a.filter.Text != ""
		}
		return true
	}
	return control.Inset(0, 0, control.Gap, 0, container.NewBorder(control.Bar(a.filter, a.buttons.Add("Add", add)), nil, nil, nil, a.fields))
}

func (a *arranger) ordering() fyne.CanvasObject {
	a.order = rows.New("Columns", func() int { return len(a.chosen) }, func(i int) rows.Row {
		c, _ := table.Find(table.Key(a.chosen[i].Key))
		return rows.Row{Cells: []rows.Cell{{{Text: c.Label()}}, {{Text: carryLabels[table.Carry(a.chosen[i].Carry)], Colour: look.Muted}}}}
	})
	a.order.Single, a.order.OnSelect = true, a.buttons.Update
	a.order.Columns = []rows.Column{{Title: "Columns, from left to right", Weight: 3}, {Title: "In a new row", Weight: 1.3}}
	picked := func() bool { return a.order.Cursor() >= 0 }
	move := func(label string, icon fyne.Resource, key fyne.KeyName, by int) host.Command {
		return host.Command{Label: label, Icon: icon, Shortcut: host.Local(host.Keys(fyne.KeyModifierAlt, key)), When: picked, Do: func() {
			at := a.order.Cursor()
			to := max(0, min(at+by, len(a.chosen)-1))
			a.chosen[at], a.chosen[to] = a.chosen[to], a.chosen[at]
			a.show(to)
		}}
	}
	carry := func(how table.Carry) host.Command {
		return host.Command{When: picked, Do: func() {
			if c := &a.chosen[a.order.Cursor()]; c.Carry == string(how) {
				c.Carry = ""
			} else {
				c.Carry = string(how)
			}
			a.order.Update()
		}}
	}
	up, down := move("Move Up", theme.MoveUpIcon(), fyne.KeyUp, -1), move("Move Down", theme.MoveDownIcon(), fyne.KeyDown, 1)
	remove := host.Command{Label: "Remove Column", Icon: theme.DeleteIcon(), When: func() bool { return picked() && len(a.chosen) > 1 }, Do: func() {
		at := a.order.Cursor()
		a.chosen = slices.Delete(a.chosen, at, at+1)
		a.show(min(at, len(a.chosen)-1))
	}}
	a.order.OnShortcut = func(typed fyne.Shortcut) bool { return host.Dispatch([]host.Command{up, down}, typed) }
	a.order.OnKey = func(key *fyne.KeyEvent) bool {
		if key.Name == fyne.KeyDelete {
			remove.Run()
		}
		return key.Name == fyne.KeyDelete
	}
	tools := control.Row(control.Tight, []float32{0, 0, 1}, a.buttons.Add("Sticky", carry(table.Sticky)), a.buttons.Add("Counts Up", carry(table.Count)),
		control.Space(), a.buttons.Add("", up), a.buttons.Add("", down), a.buttons.Add("", remove))
	return control.Inset(control.Gap, 0, 0, 0, container.NewBorder(tools, nil, nil, nil, a.order))
}

func (a *arranger) find(typed string) {
	a.offered = form.Matching(table.Offered(), typed, func(c table.Column) string { return collation.Fold(c.Label()) })
	a.fields.Update()
	a.fields.Select()
	if typed != "" {
		a.fields.Select(0)
	}
	a.fields.Reveal(0)
	a.buttons.Update()
}

func (a *arranger) show(at int) {
	a.order.Update()
	a.order.Select(at)
	a.order.Reveal(at)
	a.buttons.Update()
}

// add puts the field that is picked after the column that is. If the grid has it already, it is for the next sub-record.
func (a *arranger) add() {
	for c, more := a.offered[a.fields.Cursor()], true; more; c, more = c.Another() {
		at := slices.IndexFunc(a.chosen, func(chosen settings.GridColumn) bool { return chosen.Key == string(c.Key) })
		if at < 0 {
			at = a.order.Cursor() + 1
			a.chosen = slices.Insert(a.chosen, at, settings.GridColumn{Key: string(c.Key)})
			a.show(at)
			return
		}
		if _, repeats := c.Another(); !repeats {
			a.show(at)
		}
	}
}
