package form

import (
	"slices"
	"strconv"
	"unicode/utf8"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"

	"fonds/app/internal/control"
	"fonds/app/internal/host"
	"fonds/app/internal/look"
	"fonds/app/internal/rows"
	"fonds/record/markup"
)

// passage edits text of any length. Long text gets a list of its pieces beside the field.
type passage struct {
	pieces     []piece
	at         int
	changed    func(string)
	previewing bool

	entry   *control.Entry
	outline *rows.List
	preview *container.Scroll
	toggle  *control.Tool
	body    *fyne.Container
	content *fyne.Container
	tools   *fyne.Container
}

func newPassage(s *scope, label, element string, height int, changed func(string)) *passage {
	p := &passage{pieces: []piece{{}}, changed: changed, entry: control.NewPassage(label, height), tools: control.Row(0, nil)}
	p.outline = rows.New("Pieces of "+label, func() int { return len(p.pieces) }, p.row)
	p.outline.Single, p.outline.Hidden = true, true
	p.outline.OnSelect = func() { p.open(p.outline.Cursor()) }
	p.preview = container.NewVScroll(control.Space())
	p.body = container.NewStack(p.entry)
	p.content = control.Row(control.Gap, []float32{1, 3}, p.outline, p.body)
	p.entry.OnChanged, p.entry.OnClick = p.typed, p.edit
	p.entry.OnKey = func(key *fyne.KeyEvent) bool { return p.scrollPreview(key) || p.crossPieces(key) }

	keys := []host.Command{
		{Shortcut: host.Local(host.Ctrl(fyne.KeyHome)), Do: func() {
			p.turnTo(0)
			p.entry.ToStart()
		}},
		{Shortcut: host.Local(host.Ctrl(fyne.KeyEnd)), Do: func() {
			p.turnTo(len(p.pieces) - 1)
			p.entry.ToEnd()
		}},
	}
	if element != "" {
		t := newTagger(s, p.entry, element)
		toggle := host.Command{Shortcut: host.Local(host.Ctrl(fyne.KeyP)), Do: func() { p.setPreview(!p.previewing) }}
		keys = slices.Concat(keys, t.keys, []host.Command{toggle})
		editing := func(do func()) func() {
			return func() {
				p.edit()
				do()
			}
		}
		p.toggle = control.NewTool("Preview", "Ctrl+P: show the text as readers will see it", toggle.Do)
		p.tools.Objects = []fyne.CanvasObject{
			control.NewTool("Italic", "Ctrl+I", editing(t.italic)), control.NewTool("Bold", "Ctrl+B", editing(t.bold)),
			control.NewTool("Wrap in Tag…", "Ctrl+T", editing(t.ask)), p.toggle,
		}
	}
	p.entry.OnShortcut = func(typed fyne.Shortcut) bool { return host.Dispatch(keys, typed) || p.pasteLong(typed) }
	return p
}

func (p *passage) row(i int) rows.Row {
	return rows.Row{Cells: []rows.Cell{{{Text: strconv.Itoa(i+1) + "  ", Colour: look.Muted}, {Text: markup.Text(p.pieces[i].text).Plain()}}}}
}

func (p *passage) load(text string) {
	if text != joinPieces(p.pieces) { // after a save the text is the same, and the place stays
		p.pieces, p.at = cutPieces(text), 0
	}
	p.open(p.at)
}

// placeCaret opens the piece that has a place in the whole text, and puts the caret there.
func (p *passage) placeCaret(offset int) {
	index := 0
	for index < len(p.pieces)-1 && offset > utf8.RuneCountInString(p.pieces[index].text) {
		offset = max(0, offset-utf8.RuneCountInString(p.pieces[index].text+p.pieces[index].gap))
		index++
	}
	p.turnTo(index)
	p.entry.PlaceCaret(offset)
}

// turnTo leaves the piece on show as it is, with its Undo.
func (p *passage) turnTo(index int) {
	if index != p.at {
		p.open(index)
	}
}

func (p *passage) open(index int) {
	if index != p.at {
		p.entry.Load("") // so that the caret starts afresh, even if the two pieces read alike
	}
	p.at = index
	control.Reveal(p.outline, len(p.pieces) > 1)
	p.content.Layout.Layout(p.content.Objects, p.content.Size())
	p.entry.Load(p.pieces[index].text)
	p.outline.Update()
	p.outline.Select(index)
	p.outline.Reveal(index)
	p.setPreview(p.previewing)
}

func (p *passage) typed(text string) {
	p.edit()
	p.pieces[p.at].text = text
	if len(p.pieces) > 1 {
		p.outline.Update()
	}
	p.changed(joinPieces(p.pieces))
}

// crossPieces lets the arrow keys run on from one piece into the next.
func (p *passage) crossPieces(key *fyne.KeyEvent) bool {
	if len(p.pieces) == 1 || p.entry.SelectedText() != "" {
		return false
	}
	before, after := p.entry.AroundSelection()
	switch key.Name {
	case fyne.KeyUp, fyne.KeyLeft, fyne.KeyPageUp:
		if before == "" && p.at > 0 {
			p.open(p.at - 1)
			p.entry.ToEnd()
			return true
		}
	case fyne.KeyDown, fyne.KeyRight, fyne.KeyPageDown:
		if after == "" && p.at < len(p.pieces)-1 {
			p.open(p.at + 1)
			return true
		}
	}
	return false
}

// pasteLong cuts up a long paste before the field ever holds it.
func (p *passage) pasteLong(typed fyne.Shortcut) bool {
	paste, ok := typed.(*fyne.ShortcutPaste)
	if !ok || p.entry.Disabled() {
		return false
	}
	pasted := paste.Clipboard.Content()
	if len(p.entry.Text)+len(pasted) <= longText {
		return false
	}
	before, after := p.entry.AroundSelection()
	cut := cutPieces(before + control.UnixLines(pasted) + after)
	cut[len(cut)-1].gap = p.pieces[p.at].gap
	p.pieces = slices.Replace(p.pieces, p.at, p.at+1, cut...)
	p.open(p.at)
	p.changed(joinPieces(p.pieces))
	return true
}

func (p *passage) edit() {
	if p.previewing {
		p.setPreview(false)
	}
}

func (p *passage) scrollPreview(key *fyne.KeyEvent) bool {
	page := p.preview.Size().Height - rows.Height()
	by, scrolls := map[fyne.KeyName]float32{fyne.KeyUp: -rows.Height(), fyne.KeyDown: rows.Height(), fyne.KeyPageUp: -page, fyne.KeyPageDown: page}[key.Name]
	if scrolls && p.previewing {
		p.preview.Scrolled(&fyne.ScrollEvent{Scrolled: fyne.Delta{DY: -by}})
	}
	return scrolls && p.previewing
}

// setPreview lays the preview over the field, which keeps the keyboard.
func (p *passage) setPreview(on bool) {
	if on {
		p.preview.Content = previewPassage(markup.Text(p.entry.Text))
		p.body.Objects = []fyne.CanvasObject{p.entry, control.NewFill(look.Panel, theme.ColorNameInputBorder), p.preview}
		p.preview.Refresh()
	} else {
		p.body.Objects = []fyne.CanvasObject{p.entry}
	}
	p.previewing = on
	if p.toggle != nil {
		p.toggle.Set(map[bool]string{false: "Preview", true: "Edit"}[on])
	}
	control.Relayout(p.body)
}
