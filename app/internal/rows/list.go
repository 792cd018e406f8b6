package rows

import (
	"maps"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"fonds/app/internal/control"
)

// Column is one column of a list.
type Column struct {
	Title string
	// Weight is the column's share of the width.
	Weight float32
}

// List shows Count rows, of which any number can be selected.
type List struct {
	widget.BaseWidget
	// Name says what the list is of.
	Name  string
	Count func() int
	Row   func(index int) Row
	// Columns have a header if the first has a title.
	Columns []Column
	// Empty is shown in place of no rows, and says what to do next.
	Empty string
	// Fit, if set, makes the list as tall as its rows, up to this many.
	Fit int
	// Single allows only one row to be selected. Bare leaves out the border and ground.
	Single, Bare bool
	// Passive keeps a click from moving the keyboard to the list.
	Passive bool

	// OnSelect follows a change that the user makes to the selection.
	OnSelect func()
	// OnClick follows a click, whether or not it changed the selection.
	OnClick func(index int)
	// OnActivate follows a double click or Enter.
	OnActivate func(index int)
	OnToggle   func(index int)
	OnMenu     func(at fyne.Position)
	// OnSort follows a click on a column's title; second is true with Shift.
	OnSort func(column int, second bool)
	// OnResize follows a change that the user makes to the weights of the columns.
	OnResize func()
	// OnKey and OnShortcut see a key first, and report whether they have used it.
	OnKey      func(*fyne.KeyEvent) bool
	OnShortcut func(fyne.Shortcut) bool
	OnRune     func(rune)
	// Drag, if set, lets the selected rows be dragged.
	Drag *Drag

	selected       map[int]bool
	cursor, anchor int
	focused, shift bool
	// wanted is a row to bring into view once the list has a size, or -1.
	wanted int

	surface *surface
	header  *header
	scroll  *container.Scroll
	body    *fyne.Container
	frame   *control.Fill
	empty   *control.Text
}

// New returns a list. Set its other fields before it is shown.
func New(name string, count func() int, row func(int) Row) *List {
	l := &List{Name: name, Count: count, Row: row, selected: map[int]bool{}, cursor: -1, wanted: -1}
	l.surface, l.header = newSurface(l), newHeader(l)
	l.scroll = container.NewVScroll(nil)
	l.scroll.OnScrolled = func(fyne.Position) { l.surface.draw(false) }
	l.body = container.NewStack()
	l.frame = control.NewFill("", theme.ColorNameInputBorder)
	l.empty = control.Paragraph("")
	l.ExtendBaseWidget(l)
	return l
}

// Update shows the rows as they are now. It is much quicker than Refresh.
func (l *List) Update() {
	count := l.Count()
	maps.DeleteFunc(l.selected, func(i int, _ bool) bool { return i >= count })
	l.cursor = min(l.cursor, count-1)
	l.arrange()
	l.header.update(false)
	l.surface.draw(false)
}

// scrolls reports whether the rows can overflow. A list that they cannot has no
// scroller, which would keep the mouse wheel from the page that the list is on.
func (l *List) scrolls() bool { return l.Fit == 0 || l.Count() > l.Fit }

// Selected returns the selected rows, in order.
func (l *List) Selected() []int { return slices.Sorted(maps.Keys(l.selected)) }

// Cursor is the row that the keyboard is on, or -1.
func (l *List) Cursor() int { return l.cursor }

// AtCursor gives the item whose row the keyboard is on, or the zero value.
func AtCursor[T any](l *List, items []T) (item T) {
	if l.cursor >= 0 && l.cursor < len(items) {
		return items[l.cursor]
	}
	return item
}

// Select selects rows, and puts the cursor on the first. It does not call OnSelect.
func (l *List) Select(indexes ...int) {
	clear(l.selected)
	l.cursor = -1
	for _, i := range indexes {
		if i >= 0 && i < l.Count() {
			l.selected[i] = true
			if l.cursor < 0 {
				l.cursor, l.anchor = i, i
			}
		}
	}
	l.surface.draw(false)
}

// Reveal scrolls a row into view.
func (l *List) Reveal(index int) {
	view := l.scroll.Size().Height
	l.wanted = -1
	if index < 0 || !l.scrolls() {
		return
	}
	if view < 2*Height() {
		l.wanted = index
		return
	}
	top, offset := float32(index)*Height(), l.scroll.Offset.Y
	switch {
	case top < offset-view || top > offset+2*view:
		l.scrollTo(top - view/2)
	case top < offset:
		l.scrollTo(top)
	case top+Height() > offset+view:
		l.scrollTo(top + Height() - view)
	}
}

func (l *List) scrollTo(y float32) {
	y = max(0, min(y, l.surface.MinSize().Height-l.scroll.Size().Height))
	if y != l.scroll.Offset.Y {
		l.scroll.ScrollToOffset(fyne.NewPos(0, y))
		l.surface.draw(false)
	}
}

// edges returns where each column begins, and where the last ends.
func (l *List) edges(width float32) []float32 {
	total := float32(0)
	for _, c := range l.Columns {
		total += c.Weight
	}
	edges, x := []float32{0}, float32(0)
	for _, c := range l.Columns[:max(0, len(l.Columns)-1)] {
		x += width * c.Weight / total
		edges = append(edges, float32(int(x)))
	}
	return append(edges, width)
}

func (l *List) headerHeight() float32 {
	if len(l.Columns) == 0 || l.Columns[0].Title == "" || l.Fit > 0 && l.Count() == 0 {
		return 0
	}
	return Height()
}
