package rapid

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"fonds/app/internal/control"
	"fonds/app/internal/host"
	"fonds/app/internal/rapid/table"
	"fonds/app/internal/richtext"
)

// mode says what the keys do.
type mode int

const (
	moving   mode = iota // no cell is open
	entering             // a cell is being typed over, and the arrows leave it
	amending             // a cell has been opened, and the arrows move in its text
)

// Grid shows a table. It keeps the keyboard itself and lends keys to its one
// Editor, so that no key arrives between one cell and the next with nowhere to go.
type Grid struct {
	widget.BaseWidget
	Table *table.Table
	// Widths has one for each column.
	Widths []float32

	// onChange follows a change to the table, or to what is being typed; onMove follows the cursor.
	onChange, onMove func()
	// onCommit puts text in the cell at the cursor, and then goes on.
	onCommit   func(text string, then func())
	onResize   func()
	onMenu     func(at fyne.Position, onHeading bool)
	onShortcut func(fyne.Shortcut) bool
	onKey      func(fyne.KeyName)

	mode mode
	// opened is the text that the open cell had.
	opened string
	// runStart is the column at which a run of Tabs began, and to which Enter returns; -1 outside one.
	runStart       int
	shift, focused bool

	// entry is the open cell. Its Page is as tall as it is, while there is room for that.
	entry   *richtext.Editor
	offers  *offers
	surface *surface
	scroll  *container.Scroll
	frame   *control.Fill
}

func newGrid(h *host.Host) *Grid {
	g := &Grid{runStart: -1, entry: richtext.New(h, "Cell", "", true), frame: control.NewFill("", theme.ColorNameInputBorder)}
	g.offers, g.surface = newOffers(g), newSurface(g)
	g.scroll = container.NewScroll(g.surface)
	g.scroll.OnScrolled = func(fyne.Position) { g.surface.draw() }
	g.entry.Owner, g.entry.Page = g, container.NewVScroll(g.entry)
	g.entry.Page.Hide()
	g.entry.OnChanged = func(text string) {
		g.surface.draw()
		g.offers.show(text)
		g.onChange()
	}
	g.entry.OnClick = func() { g.mode = amending }
	g.ExtendBaseWidget(g)
	return g
}

func (g *Grid) column() table.Column { return g.Table.Columns[g.Table.Cursor.Column] }

// typing returns what is in the open cell, if that is not yet in the table.
func (g *Grid) typing() (string, bool) {
	return g.entry.Text(), g.mode == entering || g.mode == amending && g.entry.Text() != g.opened
}

// open opens the cell at the cursor, to be typed over or amended.
func (g *Grid) open(m mode) {
	g.opened = ""
	if m == amending {
		g.opened = g.Table.Text(g.Table.Cursor)
	}
	g.mode = m
	g.Table.Select(g.Table.Cursor, false)
	g.reveal(g.Table.Cursor)
	g.entry.Reset(g.column().Spec.Element, !g.column().IsPassage())
	g.entry.Load(g.opened)
	g.entry.ToEnd()
	g.entry.FocusGained()
	g.entry.Page.Show()
	g.surface.draw()
	g.entry.Reveal()
	if m == amending && g.column().IsChoice() {
		g.entry.SelectAll()
		g.offers.showAll(g.opened)
	}
}

// cancelCell closes the open cell and leaves the table as it was.
func (g *Grid) cancelCell() {
	if g.mode != moving {
		g.mode = moving
		g.offers.hide()
		g.entry.FocusLost()
		g.entry.Page.Hide()
	}
}

// commit closes the open cell and puts its text in the table, and then goes on.
func (g *Grid) commit(then func()) {
	text, typed := g.typing()
	if taken, chosen := g.offers.taken(text); chosen {
		text, typed = taken, true
	}
	g.cancelCell()
	if typed {
		g.onCommit(text, then)
	} else {
		then()
	}
}

// moveTo commits the open cell, and goes to the place that to then gives.
func (g *Grid) moveTo(extend bool, to func(from table.Place) table.Place) {
	moved := g.onMove
	if g.mode != moving {
		moved = g.onChange
	}
	g.commit(func() {
		g.Table.Select(to(g.Table.Cursor), extend)
		g.update()
		moved()
	})
}

// update shows the table as it is now, with the cursor in view.
func (g *Grid) update() {
	g.fit()
	g.reveal(g.Table.Cursor)
	g.surface.draw()
}

// fit sizes the surface for the rows and columns that there are now.
func (g *Grid) fit() {
	g.surface.measure()
	if full := g.surface.MinSize().Max(g.scroll.Size()); full != g.surface.Size() {
		g.surface.Resize(full)
		g.scrollTo(g.scroll.Offset)
		g.scroll.Refresh()
	}
}

// reveal scrolls a cell into view, with the row after it.
func (g *Grid) reveal(cell table.Place) {
	view, offset := g.scroll.Size(), g.scroll.Offset
	if view.Height < 4*rowHeight() {
		return
	}
	at, size := g.surface.place(cell)
	offset.X = min(max(offset.X, at.X+size.Width-view.Width), at.X-gutter())
	offset.Y = min(max(offset.Y, at.Y+2*rowHeight()-view.Height), at.Y-rowHeight())
	g.scrollTo(offset)
}

func (g *Grid) scrollTo(offset fyne.Position) {
	most := g.surface.Size().Subtract(g.scroll.Size())
	offset = fyne.NewPos(max(0, min(offset.X, most.Width)), max(0, min(offset.Y, most.Height)))
	if offset != g.scroll.Offset {
		g.scroll.ScrollToOffset(offset)
	}
}

// CreateRenderer is part of fyne.Widget.
func (g *Grid) CreateRenderer() fyne.WidgetRenderer {
	return &gridRenderer{g, control.NewFill(theme.ColorNameInputBackground, "")}
}

type gridRenderer struct {
	grid   *Grid
	ground *control.Fill
}

func (r *gridRenderer) MinSize() fyne.Size { return fyne.NewSquareSize(6 * rowHeight()) }

func (r *gridRenderer) Layout(size fyne.Size) {
	r.ground.Resize(size)
	r.grid.frame.Resize(size)
	r.grid.scroll.Move(fyne.NewPos(1, 1))
	r.grid.scroll.Resize(size.SubtractWidthHeight(2, 2))
	r.grid.update()
}

func (r *gridRenderer) Refresh() {
	r.ground.Refresh()
	r.grid.frame.Refresh()
	r.grid.entry.Refresh()
	r.grid.offers.refresh()
	clear(r.grid.surface.fitted) // the size of text may have changed
	clear(r.grid.surface.formatted)
	r.grid.update()
}

func (r *gridRenderer) Objects() []fyne.CanvasObject {
	return []fyne.CanvasObject{r.ground, r.grid.scroll, r.grid.frame}
}

func (r *gridRenderer) Destroy() {}
