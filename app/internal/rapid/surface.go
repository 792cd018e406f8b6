package rapid

import (
	"image/color"
	"slices"
	"strconv"
	"strings"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"fonds/app/internal/control"
	"fonds/app/internal/look"
	"fonds/app/internal/rapid/table"
	"fonds/app/internal/richtext"
	"fonds/app/internal/rows"
)

const (
	inset      float32 = 7
	indentStep float32 = 18
)

func rowHeight() float32 { return rows.Height() }

// gutter is the width of the numbers of the rows.
func gutter() float32 { return 2 * rowHeight() }

// surface is as large as the whole table. It draws the cells in view, with the headings and row numbers over them, and takes the mouse.
type surface struct {
	widget.BaseWidget
	grid *Grid
	// edges are where the columns begin and, last, end.
	edges   []float32
	objects []fyne.CanvasObject
	// The shapes and words are used again from one drawing to the next.
	shapes                   []*canvas.Rectangle
	words                    []*canvas.Text
	nShapes, nWords          int
	fitted, lastFitted       map[cut]string
	formatted, lastFormatted map[formattedCell]fyne.CanvasObject

	pressed   table.Place
	pressedAt time.Time
	// edge is the column whose right edge the pointer is on, or -1.
	edge     int
	dragging bool
}

// cut is text that is to fit a width.
type cut struct {
	text  string
	width float32
	bold  bool
}

// formattedCell is all that decides how a cell with tags in it looks.
type formattedCell struct {
	cut
	place  table.Place
	colour fyne.ThemeColorName
}

func newSurface(g *Grid) *surface {
	s := &surface{grid: g, edge: -1}
	s.ExtendBaseWidget(s)
	return s
}

// measure works out the edges. Title takes any spare width.
func (s *surface) measure() {
	g := s.grid
	widths, spare := slices.Clone(g.Widths), g.scroll.Size().Width-gutter()
	for _, w := range widths {
		spare -= w
	}
	widths[s.titleColumn()] += max(0, spare)
	s.edges = []float32{gutter()}
	for i, w := range widths {
		s.edges = append(s.edges, s.edges[i]+w)
	}
}

func (s *surface) titleColumn() int {
	return max(0, slices.IndexFunc(s.grid.Table.Columns, func(c table.Column) bool { return c.Key == table.Title }))
}

func (s *surface) MinSize() fyne.Size {
	if len(s.edges) == 0 {
		return fyne.Size{}
	}
	width := gutter()
	for _, w := range s.grid.Widths {
		width += w
	}
	return fyne.NewSize(width, float32(s.grid.Table.Len()+2)*rowHeight())
}

// place says where a cell is. Row -1 is the headings', before any scrolling.
func (s *surface) place(cell table.Place) (fyne.Position, fyne.Size) {
	left := s.edges[cell.Column]
	return fyne.NewPos(left, float32(cell.Row+1)*rowHeight()), fyne.NewSize(s.edges[cell.Column+1]-left, rowHeight())
}

func (s *surface) shape(x, y, width, height float32, fill color.Color) *canvas.Rectangle {
	if s.nShapes == len(s.shapes) {
		s.shapes = append(s.shapes, &canvas.Rectangle{})
	}
	r := s.shapes[s.nShapes]
	s.nShapes++
	r.FillColor, r.StrokeWidth = fill, 0
	r.Move(fyne.NewPos(x, y))
	r.Resize(fyne.NewSize(width, height))
	s.objects = append(s.objects, r)
	return r
}

// write puts words in a row's height, and returns where they end.
func (s *surface) write(words cut, x, y float32, colour fyne.ThemeColorName) float32 {
	if words.text == "" {
		return x
	}
	if s.nWords == len(s.words) {
		s.words = append(s.words, &canvas.Text{})
	}
	t, style := s.words[s.nWords], fyne.TextStyle{Bold: words.bold}
	s.nWords++
	shown, known := s.lastFitted[words]
	if !known {
		shown = control.Fit(words.text, words.width, theme.TextSize(), style)
	}
	s.fitted[words] = shown
	t.Text, t.Color, t.TextSize, t.TextStyle = shown, theme.Color(colour), theme.TextSize(), style
	size := t.MinSize()
	t.Move(fyne.NewPos(x, y+float32(int(rowHeight()-size.Height)/2)))
	t.Resize(size)
	s.objects = append(s.objects, t)
	return x + size.Width
}

func paleColour(colour fyne.ThemeColorName) color.Color {
	c, _ := color.NRGBAModel.Convert(theme.Color(colour)).(color.NRGBA)
	c.A = 0x2a
	return c
}

func faultColour(f table.Fault) fyne.ThemeColorName {
	if f.Blocks {
		return theme.ColorNameError
	}
	return theme.ColorNameWarning
}

// writeFormatted is write for mixed content.
func (s *surface) writeFormatted(cell formattedCell, x, y float32) {
	line, known := s.lastFormatted[cell]
	if !known {
		line = richtext.Line(cell.text, s.grid.Table.Columns[cell.place.Column].Spec.Element, cell.width, cell.bold, cell.colour)
	}
	s.formatted[cell] = line
	line.Move(fyne.NewPos(x, y+float32(int(rowHeight()-line.Size().Height)/2)))
	s.objects = append(s.objects, line)
}

func (s *surface) draw() {
	g := s.grid
	view, offset := g.scroll.Size(), g.scroll.Offset
	if view.Height <= 0 || len(s.edges) != len(g.Table.Columns)+1 {
		return
	}
	s.objects, s.nShapes, s.nWords, s.lastFitted, s.fitted = s.objects[:0], 0, 0, s.fitted, map[cut]string{}
	s.lastFormatted, s.formatted = s.formatted, map[formattedCell]fyne.CanvasObject{}
	first := int(offset.Y / rowHeight())
	end := min(g.Table.Len(), int((offset.Y+view.Height)/rowHeight()))
	var columns []int
	for c := range g.Table.Columns {
		if s.edges[c+1] > offset.X+gutter() && s.edges[c] < offset.X+view.Width {
			columns = append(columns, c)
		}
	}
	from, to := g.Table.Block()
	if from != to {
		top, bottom := float32(max(from.Row, first)+1)*rowHeight(), float32(min(to.Row, end)+2)*rowHeight()
		s.shape(s.edges[from.Column], top, s.edges[to.Column+1]-s.edges[from.Column], max(0, bottom-top), theme.Color(theme.ColorNameSelection))
	}
	for at := first; at < end; at++ {
		s.drawRow(at, columns)
	}
	for _, c := range columns {
		s.shape(s.edges[c+1]-1, offset.Y, 1, float32(end+1)*rowHeight()-offset.Y, theme.Color(theme.ColorNameSeparator))
	}
	if g.mode == moving {
		s.drawCursor()
	}
	s.drawNumbers(first, end)
	s.drawHeadings(columns)
	s.placeEntry()
	canvas.Refresh(g.frame)
}

func (s *surface) drawRow(at int, columns []int) {
	t := s.grid.Table
	cells, title := t.Row(at), s.titleColumn()
	for _, c := range columns {
		place, size := s.place(table.Place{Row: at, Column: c})
		cell, colour, x := cells[c], theme.ColorNameForeground, place.X+inset
		if cell.Fault.Message != "" {
			s.shape(place.X, place.Y, size.Width, size.Height, paleColour(faultColour(cell.Fault)))
			s.shape(place.X, place.Y, 3, size.Height, theme.Color(faultColour(cell.Fault)))
		}
		hasTags := t.Columns[c].Spec.Element != "" && strings.ContainsAny(cell.Text, "<&")
		if c == title {
			x += min(float32(t.Depth(at))*indentStep, size.Width/2)
		}
		switch {
		case cell.Carried:
			colour = theme.ColorNamePrimary
		case cell.Text != "":
		case cell.Fault.Message != "":
			cell.Text, colour = cell.Fault.Message, faultColour(cell.Fault)
		case c == title && t.Status(at) == table.Blank:
			cell.Text, colour = "Type the next component here", theme.ColorNamePlaceHolder
		default:
			cell.Text, colour = cell.Instead, theme.ColorNamePlaceHolder
		}
		holdsOthers := c == title && t.Status(at) != table.Blank && t.HoldsOthers(at)
		words := cut{cell.Text, place.X + size.Width - x - inset/2, holdsOthers}
		if hasTags {
			s.writeFormatted(formattedCell{words, table.Place{Row: at, Column: c}, colour}, x, place.Y)
		} else {
			s.write(words, x, place.Y, colour)
		}
	}
	s.shape(s.grid.scroll.Offset.X, float32(at+2)*rowHeight()-1, s.grid.scroll.Size().Width, 1, theme.Color(theme.ColorNameSeparator))
}

func (s *surface) drawCursor() {
	at, size := s.place(s.grid.Table.Cursor)
	colour := theme.ColorNameInputBorder
	if s.grid.focused {
		colour = theme.ColorNamePrimary
	}
	frame := s.shape(at.X, at.Y-1, size.Width, size.Height+1, color.Transparent)
	frame.StrokeColor, frame.StrokeWidth = theme.Color(colour), 2
}

// drawNumbers marks the rows that saving would add or change.
func (s *surface) drawNumbers(first, end int) {
	t, offset := s.grid.Table, s.grid.scroll.Offset
	s.shape(offset.X, offset.Y, gutter(), s.grid.scroll.Size().Height, theme.Color(theme.ColorNameHeaderBackground))
	from, to := t.Block()
	for at := first; at < end; at++ {
		y, colour, number := float32(at+1)*rowHeight(), look.Muted, strconv.Itoa(at+1)
		if at >= from.Row && at <= to.Row {
			colour = theme.ColorNameForeground
		}
		switch t.Status(at) {
		case table.Added:
			s.shape(offset.X, y, 3, rowHeight(), theme.Color(theme.ColorNameSuccess))
		case table.Edited:
			s.shape(offset.X, y, 3, rowHeight(), theme.Color(theme.ColorNamePrimary))
		case table.Blank:
			number = "+"
		case table.Stored:
		}
		width := fyne.MeasureText(number, theme.TextSize(), fyne.TextStyle{}).Width
		s.write(cut{text: number, width: gutter()}, offset.X+float32(int(gutter()-5-width)), y, colour)
	}
}

var carryMarks = map[table.Carry]string{table.Sticky: "sticky", table.Count: "counts"}

func (s *surface) drawHeadings(columns []int) {
	t, offset, ground := s.grid.Table, s.grid.scroll.Offset, theme.Color(theme.ColorNameHeaderBackground)
	s.shape(offset.X, offset.Y, s.grid.scroll.Size().Width, rowHeight(), ground)
	for _, c := range columns {
		colour, right := look.Muted, s.edges[c+1]-inset/2
		if c == t.Cursor.Column {
			colour = theme.ColorNameForeground
		}
		x := s.write(cut{t.Columns[c].Label(), right - s.edges[c] - inset, true}, s.edges[c]+inset, offset.Y, colour) + inset
		s.write(cut{text: carryMarks[t.Columns[c].Carry], width: right - x}, x, offset.Y, theme.ColorNamePrimary)
		s.shape(s.edges[c+1]-1, offset.Y, 1, rowHeight(), theme.Color(theme.ColorNameSeparator))
	}
	s.shape(offset.X, offset.Y, gutter(), rowHeight(), ground)
	s.shape(offset.X, offset.Y+rowHeight()-1, s.grid.scroll.Size().Width, 1, theme.Color(theme.ColorNameInputBorder))
}

// placeEntry puts the editor over the open cell, and the offers under it or, without room there, over it.
func (s *surface) placeEntry() {
	const passageWidth, passageRows, offersWidth = 420, 5, 260
	g := s.grid
	s.objects = append(s.objects, g.entry.Page, g.offers.box)
	if g.mode == moving {
		return
	}
	at, size := s.place(g.Table.Cursor)
	limit := g.scroll.Offset.Add(g.scroll.Size())
	if g.Table.Cursor.Column == s.titleColumn() {
		indent := min(float32(g.Table.Depth(g.Table.Cursor.Row))*indentStep, size.Width/2)
		at.X, size.Width = at.X+indent, size.Width-indent
	}
	g.entry.Rows = 1
	if !g.entry.IsOneLine() {
		g.entry.Rows, size.Width = passageRows, max(size.Width, passageWidth)
	}
	g.entry.Resize(fyne.NewSize(size.Width, g.entry.Size().Height))
	size.Height = min(max(size.Height, g.entry.MinSize().Height), g.scroll.Size().Height-rowHeight())
	at = fyne.NewPos(max(0, min(at.X, limit.X-size.Width)), min(at.Y-theme.InnerPadding()/2, limit.Y-size.Height))
	g.entry.Page.Move(at)
	g.entry.Page.Resize(size)

	list := fyne.NewSize(max(size.Width, offersWidth), float32(min(len(g.offers.choices), offersShown))*rowHeight()+2)
	under := fyne.NewPos(min(at.X, limit.X-list.Width), at.Y+size.Height)
	if under.Y+list.Height > limit.Y {
		under.Y = at.Y - list.Height
	}
	g.offers.box.Move(under)
	g.offers.box.Resize(list)
}

func (s *surface) CreateRenderer() fyne.WidgetRenderer { return surfaceRenderer{s} }

type surfaceRenderer struct{ surface *surface }

func (r surfaceRenderer) MinSize() fyne.Size           { return fyne.Size{} }
func (r surfaceRenderer) Layout(fyne.Size)             {}
func (r surfaceRenderer) Refresh()                     {}
func (r surfaceRenderer) Objects() []fyne.CanvasObject { return r.surface.objects }
func (r surfaceRenderer) Destroy()                     {}
