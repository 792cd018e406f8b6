package rapid

import (
	"slices"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"fonds/app/internal/control"
	"fonds/app/internal/rapid/table"
)

// cellAt finds the cell at a point. The row of the headings, and the column of the row numbers, is -1.
func (s *surface) cellAt(point fyne.Position) table.Place {
	after, _ := slices.BinarySearch(s.edges, point.X)
	cell := table.Place{Row: int(point.Y/rowHeight()) - 1, Column: min(after, len(s.edges)-1) - 1}
	if point.Y < s.grid.scroll.Offset.Y+rowHeight() {
		cell.Row = -1
	}
	if point.X < s.grid.scroll.Offset.X+gutter() {
		cell.Column = -1
	}
	return cell
}

// MouseDown detects double clicks itself, since fyne.DoubleTappable delays every single click.
func (s *surface) MouseDown(event *desktop.MouseEvent) {
	const doubleClick = 400 * time.Millisecond
	g, t, cell := s.grid, s.grid.Table, s.cellAt(event.Position)
	control.Focus(g)
	from, to := t.Block()
	selected := (cell.Row < 0 || cell.Row >= from.Row && cell.Row <= to.Row) && cell.Column >= from.Column && cell.Column <= to.Column
	again := cell == s.pressed && time.Since(s.pressedAt) < doubleClick
	s.pressed, s.pressedAt, g.runStart = cell, time.Now(), -1
	switch extend := event.Modifier&fyne.KeyModifierShift != 0; {
	case s.edge >= 0, event.Button != desktop.MouseButtonPrimary && selected:
	case again && cell == t.Cursor && g.mode == moving:
		g.open(amending)
	case cell.Row < 0 && cell.Column < 0:
		g.selectBlock(table.Place{Row: max(0, t.Len()-2), Column: len(t.Columns) - 1}, table.Place{})
	case cell.Row < 0:
		g.selectBlock(table.Place{Row: max(0, t.Len()-2), Column: cell.Column}, table.Place{Column: cell.Column})
	case cell.Column < 0:
		anchor := table.Place{Row: cell.Row, Column: len(t.Columns) - 1}
		if extend {
			anchor.Row = t.Anchor.Row
		}
		g.selectBlock(anchor, table.Place{Row: cell.Row})
	default:
		g.moveTo(extend, func(table.Place) table.Place { return cell })
	}
}

func (g *Grid) selectBlock(anchor, cursor table.Place) {
	g.moveTo(true, func(table.Place) table.Place {
		g.Table.Anchor = anchor
		return cursor
	})
}

func (s *surface) MouseUp(*desktop.MouseEvent) {}

func (s *surface) TappedSecondary(event *fyne.PointEvent) {
	s.grid.onMenu(event.AbsolutePosition, s.cellAt(event.Position).Row < 0)
}

func (s *surface) Dragged(event *fyne.DragEvent) {
	const narrowest = 48
	g := s.grid
	s.dragging = true
	if s.edge >= 0 {
		g.Widths[s.edge] = float32(int(max(narrowest, event.Position.X-s.edges[s.edge])))
		g.fit()
		s.draw()
		return
	}
	after, _ := slices.BinarySearch(s.edges, event.Position.X)
	if cell := (table.Place{Row: int(event.Position.Y/rowHeight()) - 1, Column: after - 1}); s.pressed.Row >= 0 && g.mode == moving && cell != g.Table.Cursor {
		g.moveTo(true, func(table.Place) table.Place { return cell })
	}
}

func (s *surface) DragEnd() {
	s.dragging = false
	if s.edge >= 0 {
		s.grid.onResize()
	}
}

func (s *surface) MouseIn(event *desktop.MouseEvent) { s.MouseMoved(event) }
func (s *surface) MouseOut()                         { control.Hint("") }

// MouseMoved finds the edge of a heading, and shows the fault of the cell under the pointer.
func (s *surface) MouseMoved(event *desktop.MouseEvent) {
	const reach = 4
	if s.dragging || event.Button == desktop.MouseButtonPrimary {
		return
	}
	cell, hint := s.cellAt(event.Position), ""
	s.edge = slices.IndexFunc(s.edges[1:], func(x float32) bool { return cell.Row < 0 && event.Position.X > x-reach && event.Position.X < x+reach })
	if cell.Row >= 0 && cell.Row < s.grid.Table.Len() && cell.Column >= 0 {
		hint = s.grid.Table.Row(cell.Row)[cell.Column].Fault.Message
	}
	control.Hint(hint)
}

func (s *surface) Cursor() desktop.Cursor {
	if s.edge >= 0 {
		return desktop.HResizeCursor
	}
	return desktop.DefaultCursor
}
