package richtext

import (
	"slices"

	"fyne.io/fyne/v2"

	"fonds/app/internal/host"
	"fonds/app/internal/richtext/document"
)

// The keys of the commands for formatted text.
var (
	ItalicKey    = host.Ctrl(fyne.KeyI)
	BoldKey      = host.Ctrl(fyne.KeyB)
	TagKey       = host.Ctrl(fyne.KeyT)
	ShowTagsKey  = host.CtrlShift(fyne.KeyX)
	JoinLinesKey = host.CtrlShift(fyne.KeyJ)
)

// commands are those of the right-click menu, and of the keys.
func (e *Editor) commands() []host.Command {
	editable := func() bool { return !e.Disabled() }
	selected := func() bool { return e.doc.Anchor != e.doc.Caret }
	commands := []host.Command{
		{Label: "Cut", Shortcut: host.Local(&fyne.ShortcutCut{}), When: func() bool { return editable() && selected() }, Do: e.cut},
		{Label: "Copy", Shortcut: host.Local(&fyne.ShortcutCopy{}), When: selected, Do: e.copy},
		{Label: "Paste", Shortcut: host.Local(&fyne.ShortcutPaste{}), When: editable, Do: e.paste},
		{Label: "Select All", Shortcut: host.Local(&fyne.ShortcutSelectAll{}), Do: e.SelectAll},
	}
	if !e.IsOneLine() {
		commands = append(commands, host.Command{Label: "Join Lines", Shortcut: host.Local(JoinLinesKey), When: editable, Do: e.JoinLines})
	}
	if e.element == "" {
		return commands
	}
	span, inTag := e.doc.TagAtCaret()
	return slices.Concat(commands, []host.Command{
		host.Separator,
		{Label: "Italic", Shortcut: host.Local(ItalicKey), When: editable, Checked: e.doc.Has(document.Italic), Do: e.Italic},
		{Label: "Bold", Shortcut: host.Local(BoldKey), When: editable, Checked: e.doc.Has(document.Bold), Do: e.Bold},
		{Label: e.tagLabel(), Shortcut: host.Local(TagKey), When: editable, Do: e.Tag},
		{Label: "Remove Tag", When: func() bool { return editable() && inTag && !span.IsBlock() }, Do: func() {
			e.Edit(func(d *document.Document) { d.Untag(span) })
		}},
		{Label: "Show Tags", Shortcut: host.Local(ShowTagsKey), Checked: e.ShowsTags(), Do: e.ToggleTags},
	})
}

func (e *Editor) tagLabel() string {
	if span, ok := e.doc.TagAtCaret(); ok {
		return Label(span.Name) + "…"
	}
	return "Wrap in Tag…"
}

// Italic puts the selection, or what is typed next, in italics or takes it out.
func (e *Editor) Italic() { e.toggle(document.Italic) }

// Bold is Italic for bold.
func (e *Editor) Bold() { e.toggle(document.Bold) }

func (e *Editor) toggle(style document.Style) {
	e.hideTags()
	e.Edit(func(d *document.Document) { d.Toggle(style) })
}

// Tag calls OnTag.
func (e *Editor) Tag() {
	if e.OnTag != nil && e.element != "" && !e.Disabled() {
		e.hideTags()
		e.OnTag()
	}
}

// ShowsTags reports whether the field shows the source of mixed content.
func (e *Editor) ShowsTags() bool { return e.element != "" && e.doc.IsPlain() }

// ToggleTags goes from formatted text to its source, or back.
func (e *Editor) ToggleTags() {
	if e.doc.IsPlain() {
		e.doc = e.doc.AsMarkup(e.element)
	} else {
		e.doc = e.doc.AsSource()
	}
	e.history.last = otherEdit
	e.settle()
	e.Reveal()
}

func (e *Editor) hideTags() {
	if e.ShowsTags() {
		e.ToggleTags()
	}
}

// JoinLines makes running text of the selection, of what has just been pasted, or else of the paragraph at the caret.
func (e *Editor) JoinLines() {
	from, to := e.doc.Selection()
	switch {
	case from < to:
	case e.pasted != nil:
		from, to = e.pasted.from, e.pasted.to
	case e.doc.IsPlain():
		from, to = 0, e.doc.Len()
	default:
		from, to = e.doc.ParagraphAt(from)
	}
	e.Edit(func(d *document.Document) { d.JoinLines(from, to) })
}
