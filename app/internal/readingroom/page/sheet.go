package page

import (
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"fonds/app/internal/control"
	"fonds/reports/guide"
)

// sheet is as tall as the page. It draws the pieces that are in view, and takes the mouse for all of them.
type sheet struct {
	widget.BaseWidget
	view    *View
	content fyne.Container
	// drawn keeps the drawing of each piece in view, by its index, so that scrolling reuses it.
	drawn map[int][]fyne.CanvasObject
}

func newSheet(v *View) *sheet {
	s := &sheet{view: v}
	s.ExtendBaseWidget(s)
	return s
}

func (s *sheet) MinSize() fyne.Size                  { return fyne.NewSize(0, s.view.height) }
func (s *sheet) CreateRenderer() fyne.WidgetRenderer { return widget.NewSimpleRenderer(&s.content) }

func (s *sheet) draw() {
	v := s.view
	top, foot := v.Offset(), v.Offset()+v.scroll.Size().Height
	drawn, objects := map[int][]fyne.CanvasObject{}, []fyne.CanvasObject(nil)
	for i := range v.pieces {
		if p := &v.pieces[i]; p.y < foot && p.y+p.height > top {
			drawn[i] = s.drawn[i]
			if drawn[i] == nil {
				drawn[i] = s.drawing(*p)
			}
			objects = append(objects, drawn[i]...)
		}
	}
	s.drawn, s.content.Objects = drawn, objects
	canvas.Refresh(v.scroll)
}

func rectangle(x, y, width, height, radius float32, colour fyne.ThemeColorName) *canvas.Rectangle {
	r := &canvas.Rectangle{FillColor: theme.Color(colour), CornerRadius: radius}
	r.Move(fyne.NewPos(x, y))
	r.Resize(fyne.NewSize(width, height))
	return r
}

func (s *sheet) drawing(p piece) (objects []fyne.CanvasObject) {
	if p.words == "" {
		return append(objects, rectangle(p.x, p.y, p.width, p.height, 0, p.colour))
	}
	v := s.view
	text := &canvas.Text{Text: v.wordsOf(&p), TextSize: p.font.size, TextStyle: p.font.style}
	size, x := text.MinSize(), p.x
	top := whole(p.y + (p.height-size.Height)/2)
	hovered, current := p.link != nil && p.link == v.hovered, p.link != nil && p.link == v.current && v.focused
	switch label := v.page.actions[p.link].label; {
	case label != nil:
		_, chosen := label()
		var face *canvas.Rectangle
		face, p.colour = button(p, chosen, hovered, current)
		objects, x = append(objects, face), p.x+(p.width-size.Width)/2
	case p.ground == badgeGround:
		objects, x = append(objects, rectangle(p.x, top-1, p.width, size.Height+2, 3, p.ground)), p.x+badgePadding
	default:
		if current {
			p.ground = theme.ColorNameFocus
		}
		if p.ground != "" {
			objects = append(objects, rectangle(p.x-1, top, p.width+2, size.Height, 2, p.ground))
		}
		if p.underlined || hovered {
			width := p.width
			if strings.HasSuffix(p.words, " ") && p.underlined {
				width -= v.widthCache.width(" ", p.font)
			}
			objects = append(objects, rectangle(p.x, top+whole(0.88*size.Height), width, 1, 0, p.colour))
		}
	}
	text.Color = theme.Color(p.colour)
	text.Move(fyne.NewPos(whole(x), top))
	text.Resize(size)
	return append(objects, text)
}

// button returns the face of a button, and the colour of its words.
func button(p piece, chosen, hovered, current bool) (*canvas.Rectangle, fyne.ThemeColorName) {
	ground, ink := theme.ColorNameInputBackground, theme.ColorNamePrimary
	switch {
	case chosen:
		ground, ink = theme.ColorNamePrimary, theme.ColorNameForegroundOnPrimary
	case hovered || current:
		ground = theme.ColorNameSelection
	}
	face := rectangle(p.x, p.y+2, p.width, p.height-4, theme.InputRadiusSize(), ground)
	face.StrokeColor, face.StrokeWidth = theme.Color(theme.ColorNamePrimary), 1
	if current {
		face.StrokeColor, face.StrokeWidth = theme.Color(theme.ColorNameForeground), 2
	}
	return face, ink
}

func (s *sheet) linkAt(at fyne.Position) *guide.Link {
	for i := range s.drawn {
		if p := &s.view.pieces[i]; p.link != nil && p.holds(at) {
			return p.link
		}
	}
	return nil
}

func (s *sheet) Tapped(event *fyne.PointEvent) {
	link := s.linkAt(event.Position)
	control.Focus(s.view)
	s.view.follow(link)
}

func (s *sheet) Cursor() desktop.Cursor {
	if s.view.hovered != nil {
		return desktop.PointerCursor
	}
	return desktop.DefaultCursor
}

func (s *sheet) MouseIn(event *desktop.MouseEvent)    { s.MouseMoved(event) }
func (s *sheet) MouseMoved(event *desktop.MouseEvent) { s.hover(s.linkAt(event.Position)) }
func (s *sheet) MouseOut()                            { s.hover(nil) }

func (s *sheet) hover(link *guide.Link) {
	v := s.view
	v.OnUse()
	if link == v.hovered {
		return
	}
	for i := range s.drawn {
		if was := v.pieces[i].link; was != nil && (was == link || was == v.hovered) {
			delete(s.drawn, i)
		}
	}
	v.hovered = link
	s.draw()
	if link == nil {
		control.Hint("")
	} else {
		control.Hint(link.URL())
	}
}
