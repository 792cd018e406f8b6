package rows

import (
	"image/color"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"fonds/app/internal/control"
)

// surface is as tall as all the rows. It draws those in view, and takes the mouse for all of them.
type surface struct {
	widget.BaseWidget
	list    *List
	slots   []*slot
	objects []fyne.CanvasObject
	hovered int

	pressed   int // the row under the button, or -1
	pressedAt fyne.Position
	// narrow says that releasing the button without dragging selects only the pressed row.
	narrow    bool
	onIcon    bool
	second    bool // the press is the second of a double click
	lastClick time.Time
	lastRow   int

	drag   dragging
	marker canvas.Rectangle
}

func newSurface(l *List) *surface {
	s := &surface{list: l, hovered: -1, pressed: -1}
	s.ExtendBaseWidget(s)
	return s
}

func (s *surface) MinSize() fyne.Size { return fyne.NewSize(0, float32(s.list.Count())*Height()) }

func (s *surface) CreateRenderer() fyne.WidgetRenderer {
	return &plainRenderer{objects: func() []fyne.CanvasObject { return s.objects }}
}

func (s *surface) offset() float32 {
	if s.list.scrolls() {
		return s.list.scroll.Offset.Y
	}
	return 0
}

func (s *surface) draw(force bool) {
	l, view := s.list, s.list.body.Size()
	s.objects = s.objects[:0]
	if view.Width <= 0 || view.Height <= 0 {
		return
	}
	for len(s.slots) < int(view.Height/Height())+2 {
		s.slots = append(s.slots, &slot{})
	}
	if force {
		for _, slot := range s.slots {
			slot.stale = true
		}
	}
	edges, first := l.edges(view.Width), int(s.offset()/Height())
	for i := first; i < min(l.Count(), first+len(s.slots)); i++ {
		slot := s.slots[i%len(s.slots)]
		slot.box.Move(fyne.NewPos(0, float32(i)*Height()))
		slot.show(l.Row(i), edges, slot.stale)
		if colour := s.backgroundOf(i); colour != slot.background.FillColor {
			slot.background.FillColor = colour
			slot.background.Refresh()
		}
		s.objects = append(s.objects, &slot.box)
	}
	if s.drag.aimed {
		s.placeMarker(view.Width)
		s.objects = append(s.objects, &s.marker)
	}
	canvas.Refresh(l.frame)
}

func (s *surface) backgroundOf(index int) color.Color {
	switch l := s.list; {
	case l.selected[index]:
		return theme.Color(theme.ColorNameSelection)
	case index == s.hovered && !s.drag.active, index == l.cursor && l.focused:
		return theme.Color(theme.ColorNameHover)
	}
	return color.Transparent
}

func (s *surface) rowAt(y float32) int {
	if index := int(y / Height()); y >= 0 && index < s.list.Count() {
		return index
	}
	return -1
}

// MouseDown detects double clicks itself, since fyne.DoubleTappable delays every single click.
func (s *surface) MouseDown(event *desktop.MouseEvent) {
	const doubleClick = 400 * time.Millisecond
	l, index := s.list, s.rowAt(event.Position.Y)
	if !l.Passive {
		control.Focus(l)
	}
	s.pressed, s.narrow, s.onIcon, s.second = -1, false, false, false
	extend, toggle := event.Modifier&fyne.KeyModifierShift != 0, event.Modifier&fyne.KeyModifierShortcutDefault != 0
	switch {
	case index < 0:
		s.lastClick = time.Time{}
	case event.Button != desktop.MouseButtonPrimary:
		if !l.selected[index] {
			l.choose(index, false, false)
		}
	case s.onArrow(index, event.Position.X) && l.Row(index).Branch == Flat:
		s.pressed, s.onIcon = index, true // it acts on release, which must not land on a screen that it opens
	case s.onArrow(index, event.Position.X):
		l.OnToggle(index)
	case !extend && !toggle && index == s.lastRow && time.Since(s.lastClick) < doubleClick && l.OnActivate != nil:
		s.pressed, s.pressedAt, s.second, s.lastClick = index, event.Position, true, time.Time{}
	default:
		s.pressed, s.pressedAt, s.lastRow, s.lastClick = index, event.Position, index, time.Now()
		s.narrow = l.selected[index] && !extend && !toggle
		if !s.narrow {
			l.choose(index, extend, toggle)
		}
	}
}

func (s *surface) onArrow(index int, x float32) bool {
	row := s.list.Row(index)
	if row.Branch == Flat { // its icon stands in for the arrow, as a tick box does
		return row.Icon != nil && s.list.OnToggle != nil && x < 2*inset+theme.IconInlineSize()
	}
	left := indentOf(row.Depth, s.Size().Width)
	return row.Branch > Leaf && s.list.OnToggle != nil && x >= left-indent/2 && x < left+theme.IconInlineSize()+2
}

func (s *surface) MouseUp(*desktop.MouseEvent) {
	l, index := s.list, s.pressed
	if s.drag.active {
		return
	}
	s.pressed = -1
	if index < 0 || index >= l.Count() {
		return
	}
	if s.onIcon {
		l.OnToggle(index)
		return
	}
	if s.narrow {
		l.choose(index, false, false)
	}
	act := l.OnClick
	if s.second {
		act = l.OnActivate
	}
	if act == nil {
		return
	}
	fyne.Do(func() { // later, since Fyne ends a click by taking the keyboard from whatever it has opened
		if index < l.Count() {
			act(index)
		}
	})
}

func (s *surface) TappedSecondary(event *fyne.PointEvent) {
	if s.list.OnMenu != nil {
		s.list.OnMenu(event.AbsolutePosition)
	}
}

func (s *surface) MouseIn(event *desktop.MouseEvent)    { s.MouseMoved(event) }
func (s *surface) MouseMoved(event *desktop.MouseEvent) { s.hover(s.rowAt(event.Position.Y)) }
func (s *surface) MouseOut()                            { s.hover(-1) }

func (s *surface) hover(index int) {
	if index == s.hovered {
		return
	}
	s.hovered = index
	s.draw(false)
	if index < 0 {
		control.Hint("")
	} else {
		control.Hint(s.list.Row(index).Hint)
	}
}
