package richtext

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"fonds/app/internal/control"
	"fonds/app/internal/look"
	"fonds/app/internal/richtext/document"
)

// tools stand over the top right corner of the field that has the keyboard, and take no room on the page.
//
// Fyne takes the keyboard from a field when a click is on nothing that could have it. So
// they could have it, and are disabled so that Tab passes them by.
type tools struct {
	widget.DisableableWidget
	join, italic, bold, tag, source *control.Tool
	row                             *fyne.Container
	// ground hides what is under them.
	ground *control.Fill
}

func newTools(e *Editor) *tools {
	t := &tools{
		join:   control.NewTool("Join Lines", "Ctrl+Shift+J: make running text of the lines that were pasted", e.JoinLines),
		italic: control.NewTool("Italic", "Ctrl+I", e.Italic),
		bold:   control.NewTool("Bold", "Ctrl+B", e.Bold),
		tag:    control.NewTool("", "Ctrl+T", e.Tag),
		source: control.NewTool("Show Tags", "Ctrl+Shift+X", e.ToggleTags),
	}
	t.row = control.Row(0, nil, t.join, t.italic, t.bold, t.tag, t.source)
	t.ground = control.NewFill(look.Panel, theme.ColorNameSeparator)
	t.ground.Hidden = !e.Unlabelled
	t.Disable()
	t.ExtendBaseWidget(t)
	return t
}

func (t *tools) FocusGained()            {}
func (t *tools) FocusLost()              {}
func (t *tools) TypedRune(rune)          {}
func (t *tools) TypedKey(*fyne.KeyEvent) {}

func (t *tools) CreateRenderer() fyne.WidgetRenderer {
	return widget.NewSimpleRenderer(container.NewStack(t.ground, t.row))
}

func (e *Editor) showsTools() bool {
	return e.focused && e.Owner == nil && (e.element != "" || e.pasted != nil)
}

// isBusyWithTags reports whether there is something for the tools to work on.
func (e *Editor) isBusyWithTags() bool {
	_, inTag := e.doc.TagAtCaret()
	return inTag || e.doc.Anchor != e.doc.Caret || e.pasted != nil || e.ShowsTags()
}

func (e *Editor) updateTools() {
	if !e.showsTools() {
		return
	}
	if e.tools == nil {
		e.tools = newTools(e)
	}
	t, formats := e.tools, e.element != "" && !e.Disabled()
	t.join.Hidden, t.source.Hidden = e.pasted == nil, e.element == ""
	t.italic.Hidden, t.bold.Hidden, t.tag.Hidden = !formats, !formats, !formats
	t.join.Light(true)
	t.italic.Light(e.doc.Has(document.Italic))
	t.bold.Light(e.doc.Has(document.Bold))
	t.source.Light(e.ShowsTags())
	t.tag.Set(e.tagLabel())
}

// placeTools reports whether there is a place for them. Without a label to stand beside, they stand
// after the last line of a passage, and cover what is above the field only while they have work to do.
func (e *Editor) placeTools() bool {
	t, l := e.tools, e.laidOut()
	room := e.Size().Width
	if !e.Unlabelled {
		room -= l.fonts.width(e.Name+" *", bold)
	}
	for _, spare := range []*control.Tool{t.source, t.bold, t.tag, t.italic} {
		spare.Hidden = spare.Hidden || t.row.MinSize().Width > room
	}
	size := t.row.MinSize()
	t.Resize(size)
	t.row.Layout.Layout(t.row.Objects, size)
	corner := fyne.NewPos(e.Size().Width-size.Width, e.Size().Height-size.Height).SubtractXY(3, 3)
	end := l.position(place{at: e.doc.Len()})
	if e.Unlabelled && !e.IsOneLine() && (end.X+l.fonts.size < corner.X || l.bottom <= corner.Y) {
		t.Move(corner)
		return true
	}
	t.Move(fyne.NewPos(e.Size().Width-size.Width, -size.Height-1))
	return !e.Unlabelled || e.isBusyWithTags()
}
