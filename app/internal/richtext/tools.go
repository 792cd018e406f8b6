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

// tools float over the field that has the keyboard, so that they take no room on the page.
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

// fitTools leaves the label of a narrow field in view, by doing without the tools that are least used.
func (e *Editor) fitTools() {
	t, room := e.tools, e.Size().Width
	if !e.Unlabelled {
		room -= e.layout.fonts.width(e.Name+" *", bold)
	}
	for _, spare := range []*control.Tool{t.source, t.bold, t.tag, t.italic} {
		spare.Hidden = spare.Hidden || t.row.MinSize().Width > room
	}
	t.Resize(t.row.MinSize())
	t.row.Layout.Layout(t.row.Objects, t.Size())
}

// placeTools reports whether there is a place for them in view: beside the label or, without
// one, after the last line of a passage. They cover anything only while they have work to do.
func (e *Editor) placeTools(within band) bool {
	const margin = 3
	e.fitTools()
	t, l := e.tools, e.laidOut()
	x, height := e.Size().Width-t.Size().Width-margin, t.Size().Height
	above, foot := -height-1, within.bottom-height-margin
	endsShort := l.position(place{at: e.doc.Len()}).X+l.fonts.size < x || l.bottom <= foot
	y, covers := above, true
	switch {
	case within.top == 0 && !e.Unlabelled:
		covers = false
	case !e.IsOneLine() && within.bottom == e.Size().Height && endsShort:
		y, covers = foot, false
	case within.top == 0:
	case l.position(e.caret()).Y < within.top+3*height:
		y = foot
	default:
		y = within.top + margin
	}
	t.Move(fyne.NewPos(x, y))
	t.ground.Hidden = y == above && !covers
	return !covers || e.isBusyWithTags()
}
