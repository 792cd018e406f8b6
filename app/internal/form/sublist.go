package form

import (
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"fonds/app/internal/control"
	"fonds/app/internal/host"
	"fonds/app/internal/rows"
	"fonds/internal/collation"
	"fonds/internal/wording"
	"fonds/record"
)

// Column is one column of a Sublist.
type Column[S any] struct {
	Title  string
	Weight float32
	Text   func(*S) string
}

// Adder is one way to add to a Sublist.
type Adder[T, S any] struct {
	Label string
	// New gives an item to fill in. Pick, in its place, asks for finished items.
	New  func(owner *T) S
	Pick func(owner *T, add func(...S))
}

// Sublist is a list of sub-records S on a form for a T. Each is edited in a dialog.
type Sublist[T, S any] struct {
	// Key is the Field of the faults that the list shows.
	Key, Title, Noun, Empty string
	Items                   func(*T) *[]S
	Columns                 []Column[S]
	// Adders gives the ways to add; with more than one, Add opens a menu. If it is nil, the list only shows.
	Adders func(*T) []Adder[T, S]
	// Form gives the blocks of the dialog. Without it, items are not edited here.
	Form func(owner *T) []Block[S]
	// Start, if set, gives the key of the field that the dialog begins at; "" is the first.
	Start func(*S) string
	Check func(owner *T, item *S) record.Faults
	// Open, if it reports true, has dealt with a double click in place of the dialog.
	Open    func(item *S, changed func()) bool
	Actions []Action[S]
	// Hidden says which items are unpublished, and Stamps where their control data is.
	Hidden func(*S) bool
	Stamps func(*S) record.Stamps
	// Tidy follows every change to the list.
	Tidy func(*T)
	// Required lists are marked as required fields are.
	Required bool
	// Sortable lists sort by a click on a column, which changes only how they are shown.
	Sortable bool
	// Unasked lists remove items without asking first.
	Unasked bool
	// Most is how many rows show before the list scrolls, in a window of the usual size. Width is that of the dialog.
	Most  int
	Width float32

	scope *scope
	draft *T
	// order gives the item on each row.
	order      []int
	sortBy     int
	descending bool
	faults     record.Faults
	editing    S

	list    *rows.List
	add     *control.Button
	buttons host.Buttons
	problem *control.Text
	cell    *fyne.Container
}

// Adds returns the Adders of a list that has just one way to add.
func Adds[T, S any](fresh func(*T) S) func(*T) []Adder[T, S] {
	return func(*T) []Adder[T, S] { return []Adder[T, S]{{New: fresh}} }
}

// Editing is the item in the dialog, as it was before any edits there.
func (l *Sublist[T, S]) Editing() S { return l.editing }

func (l *Sublist[T, S]) items() []S { return *l.Items(l.draft) }

// count can be asked between a change to the draft and the bind that follows it.
func (l *Sublist[T, S]) count() int {
	if l.draft == nil || len(l.order) > len(l.items()) {
		return 0
	}
	return len(l.order)
}

func (l *Sublist[T, S]) editable() bool { return l.Adders != nil && !l.scope.ReadOnly }

func (l *Sublist[T, S]) build(s *scope) fyne.CanvasObject {
	l.scope, l.sortBy, l.problem = s, -1, control.Caption("")
	l.list = rows.New(l.Title, l.count, l.row)
	for _, c := range l.Columns {
		l.list.Columns = append(l.list.Columns, rows.Column{Title: c.Title, Weight: c.Weight})
	}
	l.list.Fit, l.list.Empty = l.room(), l.Empty
	l.list.OnSelect, l.list.OnActivate = l.buttons.Update, func(row int) { l.open(l.order[row]) }
	if l.Sortable {
		l.list.OnSort = l.sort
	}
	header := control.Row(control.Tight, []float32{1}, fieldLabel(starred(l.Title, l.Required)))
	commands := l.commands()
	for _, c := range commands {
		if c.Icon != nil {
			header.Objects = append(header.Objects, l.buttons.Add("", c))
		}
	}
	if l.editable() {
		l.add = control.NewButton("Add", theme.ContentAddIcon(), l.offerAdders).Flat()
		l.add.Name, l.add.OnFocus = "Add "+l.Noun, func() { s.reveal(l.cell) }
		header.Objects = append(header.Objects, l.add)
		l.list.Drag = &rows.Drag{Drop: func(spot rows.Spot) { l.move(spot.Gap) }}
	}
	l.list.OnMenu = func(at fyne.Position) { s.Host.PopUp(at, commands...) }
	l.list.OnShortcut = func(typed fyne.Shortcut) bool { return host.Dispatch(commands, typed) }
	l.list.OnKey = func(key *fyne.KeyEvent) bool {
		deleting := key.Name == fyne.KeyDelete && l.editable() && len(l.selected()) > 0
		if deleting {
			l.remove()
		}
		return deleting
	}
	l.cell = control.Column(control.Tight, header, l.list, l.problem)
	return l.cell
}

func (l *Sublist[T, S]) commands() (commands []host.Command) {
	one := func() bool { return len(l.selected()) == 1 }
	for _, a := range l.Actions {
		commands = append(commands, host.Command{Label: a.Label, Icon: a.Icon,
			When: func() bool {
				return one() && (a.Reads || l.editable()) && (a.When == nil || a.When(&l.items()[l.selected()[0]]))
			},
			Do: func() { a.Do(&l.items()[l.selected()[0]], l.itemEdited) }})
	}
	if l.Form != nil || l.Open != nil {
		open := host.Command{Label: "Open", Icon: theme.NavigateNextIcon(), When: one, Do: func() { l.open(l.selected()[0]) }}
		if l.Form != nil {
			open.Label, open.Icon = "Edit "+l.Noun, theme.DocumentCreateIcon()
		}
		commands = append(commands, open)
	}
	if !l.editable() {
		return commands
	}
	some := func() bool { return len(l.selected()) > 0 }
	return append(commands,
		host.Command{Label: "Remove " + l.Noun, Icon: theme.DeleteIcon(), When: some, Do: l.remove},
		host.Command{Label: "Move Up", Shortcut: host.Local(host.Keys(fyne.KeyModifierAlt, fyne.KeyUp)), When: some,
			Do: func() { l.move(l.list.Selected()[0] - 1) }},
		host.Command{Label: "Move Down", Shortcut: host.Local(host.Keys(fyne.KeyModifierAlt, fyne.KeyDown)), When: some,
			Do: func() { l.move(slices.Max(l.list.Selected()) + 2) }},
	)
}

// selected returns the indexes of the selected items.
func (l *Sublist[T, S]) selected() []int {
	indexes := l.list.Selected()
	for i, row := range indexes {
		indexes[i] = l.order[row]
	}
	return indexes
}

func (l *Sublist[T, S]) selectItem(index int) {
	row := slices.Index(l.order, index)
	l.list.Select(row)
	l.list.Reveal(row)
	l.buttons.Update()
}

func (l *Sublist[T, S]) row(i int) rows.Row {
	item := &l.items()[l.order[i]]
	var row rows.Row
	for _, c := range l.Columns {
		row.Cells = append(row.Cells, rows.Cell{{Text: c.Text(item)}})
	}
	fault := slices.IndexFunc(l.faults, func(f record.Fault) bool { return f.Item == l.order[i]+1 })
	row.Mark(fault >= 0, false, l.Hidden != nil && l.Hidden(item))
	return row
}

func (l *Sublist[T, S]) bind(draft *T, m marks) {
	fresh := draft != l.draft
	l.draft, l.faults = draft, m.at(l.Key)
	l.list.Fit = l.room()
	l.arrange()
	if fresh {
		l.list.Select()
	}
	l.problem.SetIn(l.faults.Error(), m.colour)
	control.Reveal(l.problem, len(l.faults) > 0)
	if l.add != nil {
		control.Reveal(l.add, len(l.Adders(draft)) > 0)
	}
	l.buttons.Update()
	control.Relayout(l.cell)
}

// room is how many rows show. A taller window has its extra height shared out in proportion.
func (l *Sublist[T, S]) room() int {
	const usual, bars = 720, 220
	height := max(l.scope.Host.Window.Canvas().Size().Height, usual)
	return int(float32(max(l.Most, 6)) * (height - bars) / (usual - bars))
}

func (l *Sublist[T, S]) arrange() {
	items := l.items()
	l.order = l.order[:0]
	for i := range items {
		l.order = append(l.order, i)
	}
	if l.sortBy >= 0 {
		text := l.Columns[l.sortBy].Text
		slices.SortStableFunc(l.order, func(a, b int) int {
			return strings.Compare(collation.SortKey(text(&items[a])), collation.SortKey(text(&items[b])))
		})
		if l.descending {
			slices.Reverse(l.order)
		}
	}
	for i, c := range l.Columns {
		l.list.Columns[i].Title = c.Title
		if i == l.sortBy {
			l.list.Columns[i].Title += rows.SortMark(l.descending)
		}
	}
	l.list.Update()
}

func (l *Sublist[T, S]) sort(column int, _ bool) {
	l.sortBy, l.descending = column, column == l.sortBy && !l.descending
	l.arrange()
	l.selectItem(-1)
}

func (l *Sublist[T, S]) keys(*T) []string { return []string{l.Key} }

func (l *Sublist[T, S]) focus(key string) bool {
	switch {
	case key != "" && key != l.Key:
		return false
	case len(l.order) == 0 && l.add != nil:
		control.Focus(l.add)
	default:
		control.Focus(l.list)
		l.scope.reveal(l.cell)
		if l.scope.retracing {
			break // a selected row would pass for the one that was changed
		}
		l.selectItem(0)
		if len(l.faults) > 0 {
			l.selectItem(max(0, l.faults[0].Item-1))
		}
	}
	return true
}

func (l *Sublist[T, S]) itemEdited() { l.changed("Edit " + l.Noun) }

// changed follows a change to the list. The name completes “Undo …”.
func (l *Sublist[T, S]) changed(name string) {
	if l.Tidy != nil {
		l.Tidy(l.draft)
	}
	l.arrange()
	l.scope.edited(Edit{Name: name, key: l.Key})
}

func (l *Sublist[T, S]) counted(count int) string {
	if count == 1 {
		return l.Noun
	}
	return wording.Number(count) + " " + l.Title
}

// move drops the selected rows in a gap. The order on show becomes the real one.
func (l *Sublist[T, S]) move(gap int) {
	shown := make([]S, len(l.order))
	for row, i := range l.order {
		shown[row] = l.items()[i]
	}
	var moved []int
	*l.Items(l.draft), moved = rows.Reorder(shown, l.list.Selected(), gap)
	l.sortBy = -1
	l.changed("Reorder " + l.Title)
	l.list.Select(moved...)
}

func (l *Sublist[T, S]) remove() {
	selected := l.selected()
	count := wording.Count(len(selected), strings.ToLower(l.Noun))
	remove := func() {
		l.list.Select()
		last, _ := rows.Reorder(l.items(), selected, len(l.order))
		*l.Items(l.draft) = last[:len(last)-len(selected)]
		l.changed("Remove " + l.counted(len(selected)))
	}
	if l.Unasked {
		remove()
		return
	}
	l.scope.Host.Confirm("Remove "+count+"?", "The record itself changes only when you save it.", "Remove", func() {
		remove()
		l.scope.Host.Say("Removed " + count + ".")
	})
}

func (l *Sublist[T, S]) offerAdders() {
	var commands []host.Command
	for _, adder := range l.Adders(l.draft) {
		commands = append(commands, host.Command{Label: adder.Label, Do: func() { l.addWith(adder) }})
	}
	if len(commands) == 1 {
		commands[0].Do()
		return
	}
	l.scope.Host.DropDown(l.add, commands...)
}

func (l *Sublist[T, S]) addWith(adder Adder[T, S]) {
	if adder.Pick == nil {
		newItemDialog(l, adder.New).show(len(l.items()))
		return
	}
	adder.Pick(l.draft, func(picked ...S) {
		*l.Items(l.draft) = append(l.items(), picked...)
		l.changed("Add " + l.counted(len(picked)))
		l.selectItem(len(l.items()) - 1)
	})
}

func (l *Sublist[T, S]) open(index int) {
	if l.Open != nil && l.Open(&l.items()[index], l.itemEdited) || l.Form == nil {
		return
	}
	var fresh func(*T) S
	if l.editable() && len(l.Adders(l.draft)) > 0 {
		fresh = l.Adders(l.draft)[0].New
	}
	newItemDialog(l, fresh).show(index)
}
