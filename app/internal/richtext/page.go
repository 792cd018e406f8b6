package richtext

import (
	"slices"

	"fyne.io/fyne/v2"

	"fonds/app/internal/control"
)

// band is a range of heights in the field.
type band struct{ top, bottom float32 }

func (b band) meets(y, height float32) bool { return y < b.bottom && y+height > b.top }

// inView is the part of the field that its page shows.
func (e *Editor) inView() band {
	height := e.Size().Height
	top, found := e.topInPage()
	if !found {
		return band{0, height}
	}
	from := e.Page.Offset.Y - top
	return band{max(0, min(from, height)), max(0, min(from+e.Page.Size().Height, height))}
}

// topInPage finds the field in its Page, if there are only containers between them. Fyne's
// own way walks the whole window, and could not be used while the window is being walked.
func (e *Editor) topInPage() (top float32, found bool) {
	if e.Page == nil || e.Page.Content == nil {
		return 0, false
	}
	if e.Page.Content == e {
		return 0, true
	}
	if !leadsTo(e.view.path, e.Page.Content, e) {
		e.view.path = control.PathTo(e.Page.Content, e)
	}
	if e.view.path == nil {
		return 0, false
	}
	for _, c := range e.view.path[1:] {
		top += c.Position().Y
	}
	return top + e.Position().Y, true
}

func leadsTo(path []*fyne.Container, from, to fyne.CanvasObject) bool {
	for _, c := range slices.Backward(path) {
		if !slices.Contains(c.Objects, to) {
			return false
		}
		to = c
	}
	return to == from
}

// Reveal scrolls the page to the caret.
func (e *Editor) Reveal() { e.revealWith(currentFonts().height + control.Wide) }

func (e *Editor) revealWith(margin float32) {
	if e.Page == nil || e.Page.Content == nil || e.Page.Size().Height <= 0 {
		return
	}
	// Fyne would make room for a new line only with the next frame.
	content := e.Page.Content
	content.Resize(content.MinSize().Max(e.Page.Size()))
	top, found := e.topInPage()
	if !found {
		driver := fyne.CurrentApp().Driver()
		top = driver.AbsolutePositionForObject(e).Y - driver.AbsolutePositionForObject(content).Y
	}
	l := e.laidOut()
	y, room := top+l.position(e.caret()).Y, e.Page.Size().Height-l.fonts.height
	margin = min(margin, room/2)
	e.scrollTo(min(max(e.Page.Offset.Y, y+margin-room), y-margin))
}

func (e *Editor) scrollTo(offset float32) {
	most := e.Page.Content.Size().Height - e.Page.Size().Height
	e.Page.ScrollToOffset(fyne.NewPos(e.Page.Offset.X, max(0, min(offset, most))))
}

// keepingPlace calls a function that may scroll the page to the field. That must not move
// the text from under the pointer, or go to the top of a field that is taller than the page.
func (e *Editor) keepingPlace(focused func()) {
	if e.Page == nil {
		focused()
		return
	}
	offset := e.Page.Offset.Y
	focused()
	switch {
	case e.clicks.pressing:
		e.scrollTo(offset)
	case e.Size().Height > e.Page.Size().Height/2:
		e.scrollTo(offset)
		e.Reveal()
	}
}
