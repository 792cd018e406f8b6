package rows

import (
	"image/color"
	"math"
	"slices"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"fonds/app/internal/control"
)

// Spot is where dragged rows would land: in the gap above the row Gap, or inside that row.
type Spot struct {
	Gap    int
	Inside bool
	// Depth is the level that the pointer is at. It tells the ends of nested lists apart.
	Depth int
}

// Drag lets a list's selected rows be dragged.
type Drag struct {
	// Aim, if set, makes the list a hierarchy: rows can be dropped inside others.
	// It corrects the depth of a spot, and says whether a drop there is allowed.
	Aim func(Spot) (Spot, bool)
	// Drop is also called for a spot that Aim refused, so that the reason can be given.
	Drop func(Spot)
}

type dragging struct {
	active, aimed, allowed bool
	spot                   Spot
	// pointer is measured from the top of the view, so it holds while the rows scroll.
	pointer  fyne.Position
	scroller *fyne.Animation
}

func (s *surface) Dragged(event *fyne.DragEvent) {
	const threshold = 6
	l := s.list
	origin := fyne.CurrentApp().Driver().AbsolutePositionForObject(l.body)
	s.drag.pointer = event.AbsolutePosition.Subtract(origin)
	if !s.drag.active {
		moved := s.drag.pointer.AddXY(0, s.offset()).Subtract(s.pressedAt)
		if l.Drag == nil || !l.selected[s.pressed] || math.Hypot(float64(moved.X), float64(moved.Y)) < threshold {
			return
		}
		s.drag.active = true
		s.drag.scroller = fyne.NewAnimation(time.Second, func(float32) { s.autoScroll() })
		s.drag.scroller.RepeatCount = fyne.AnimationRepeatForever
		s.drag.scroller.Start()
	}
	s.aim()
}

// autoScroll scrolls while the pointer is near or past an end, faster the further it goes.
func (s *surface) autoScroll() {
	y, view := s.drag.pointer.Y, s.list.body.Size().Height
	beyond := min(0, y-Height()) + max(0, y-(view-Height()))
	if s.drag.active && beyond != 0 && s.list.scrolls() {
		s.list.scrollTo(s.offset() + beyond/2)
		s.aim()
	}
}

func (s *surface) aim() {
	l, d := s.list, &s.drag
	at := (min(max(d.pointer.Y, 0), l.body.Size().Height) + s.offset()) / Height()
	spot := Spot{Gap: min(int(at+0.5), l.Count()), Depth: int((d.pointer.X - indent) / indent)}
	d.allowed = true
	if l.Drag.Aim != nil {
		if part := at - float32(int(at)); part > 0.28 && part < 0.72 && int(at) < l.Count() {
			spot.Gap, spot.Inside = int(at), true
		}
		spot, d.allowed = l.Drag.Aim(spot)
	}
	d.spot, d.aimed = spot, true
	s.draw(false)
}

func (s *surface) placeMarker(width float32) {
	spot, colour := s.drag.spot, theme.Color(theme.ColorNamePrimary)
	if !s.drag.allowed {
		colour = theme.Color(theme.ColorNameError)
	}
	top, left := float32(spot.Gap)*Height(), float32(0)
	if s.list.Drag.Aim != nil {
		left = indentOf(spot.Depth, width) + indent
	}
	s.marker.StrokeColor, s.marker.StrokeWidth, s.marker.FillColor = colour, 2, color.Transparent
	s.marker.Move(fyne.NewPos(left, top))
	s.marker.Resize(fyne.NewSize(width-left-inset, Height()))
	if !spot.Inside {
		s.marker.StrokeWidth, s.marker.FillColor = 0, colour
		s.marker.Move(fyne.NewPos(left, max(0, top-2)))
		s.marker.Resize(fyne.NewSize(width-left-inset, 3))
	}
	s.marker.Refresh()
}

func (s *surface) DragEnd() {
	ended := s.drag
	if !ended.active {
		return
	}
	s.cancelDrag()
	control.Focus(s.list) // a release outside the list takes the focus away
	s.list.Drag.Drop(ended.spot)
}

// cancelDrag reports whether there was a drag to cancel.
func (s *surface) cancelDrag() bool {
	if !s.drag.active {
		return false
	}
	s.drag.scroller.Stop()
	s.drag, s.pressed, s.lastClick = dragging{}, -1, time.Time{}
	s.draw(false)
	return true
}

// Reorder moves the items at some indexes to a gap, and returns the result and their new indexes.
func Reorder[T any](items []T, indexes []int, gap int) (reordered []T, moved []int) {
	var before, moving, after []T
	for i, item := range items {
		switch {
		case slices.Contains(indexes, i):
			moving = append(moving, item)
		case i < gap:
			before = append(before, item)
		default:
			after = append(after, item)
		}
	}
	for i := range moving {
		moved = append(moved, len(before)+i)
	}
	return slices.Concat(before, moving, after), moved
}
