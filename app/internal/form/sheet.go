// Package form makes templates out of field declarations. A form edits a draft
// in place as the user types; it is built once and bound to one draft after another.
package form

import (
	"slices"
	"strconv"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"

	"fonds/app/internal/control"
	"fonds/app/internal/host"
	"fonds/record"
)

// Env is what forms need from around them.
type Env struct {
	Host     *host.Host
	ReadOnly bool
	// Choices gives the values of a list, as the record's repository has it.
	Choices func(record.List) []record.Choice
	// Targets gives the persistent IDs that a reference can point at.
	Targets func() []record.Choice
	// Owner gives the stamps of the record that sub-records belong to.
	Owner func() record.Stamps
}

// scope is the Env with what a block needs from its own page.
type scope struct {
	Env
	// edited follows each change to the draft.
	edited func(Edit)
	// focused, if set, follows the keyboard's coming into a block.
	focused func()
	// relayout follows a change in the size of a block that was not an edit.
	relayout func()
	scroll   *container.Scroll
	// retracing is set while an edit is being undone or redone.
	retracing bool
}

// changed follows a change that has no name.
func (s *scope) changed() { s.edited(Edit{}) }

// reveal scrolls the page to an object on it that has been given the keyboard.
func (s *scope) reveal(o fyne.CanvasObject) {
	if s.focused != nil {
		s.focused()
	}
	driver := fyne.CurrentApp().Driver()
	at := driver.AbsolutePositionForObject(o)
	if at.IsZero() {
		return
	}
	top := at.Y - driver.AbsolutePositionForObject(s.scroll.Content).Y
	lowest := top + o.Size().Height + control.Wide - s.scroll.Size().Height
	if offset := max(0, min(max(s.scroll.Offset.Y, lowest), top-control.Wide)); offset != s.scroll.Offset.Y {
		s.scroll.ScrollToOffset(fyne.NewPos(0, offset))
	}
}

// marks are faults to show, and their colour.
type marks struct {
	faults record.Faults
	colour fyne.ThemeColorName
}

func (m marks) at(keys ...string) record.Faults {
	return slices.DeleteFunc(slices.Clone(m.faults), func(f record.Fault) bool { return !slices.Contains(keys, f.Field) })
}

// Block is a part of a form for a T.
type Block[T any] interface {
	build(*scope) fyne.CanvasObject
	// bind shows a draft and its faults. It is called after every change, so it does only what is needed.
	bind(*T, marks)
	// keys lists the fields and lists whose faults the block shows. It works before build.
	keys(*T) []string
	// focus gives the keyboard to the field with a key, or to the first if that is "".
	focus(key string) bool
}

// Page is one tab of a sheet.
type Page[T any] struct {
	Title  string
	Blocks []Block[T]
	// Count, if set, gives a number to show beside the title.
	Count func(*T) int
}

type builtPage[T any] struct {
	Page[T]
	all    Block[T]
	scope  *scope
	scroll *container.Scroll
}

// Sheet is a form of one or more pages.
type Sheet[T any] struct {
	// OnChanged follows each edit.
	OnChanged func()
	// Check gives the draft's faults, so that those on show go away as they are mended.
	Check func(*T) record.Faults
	// CheckedAtOnce are the keys of fields whose faults show as they are typed.
	CheckedAtOnce []string

	env     Env
	draft   *T
	edit    Edit
	marks   marks
	pages   []*builtPage[T]
	tabs    *control.Tabs
	stray   *control.Text
	body    *fyne.Container
	content *fyne.Container
	refit   func()
}

// NewSheet returns a form. With one page it has no tabs.
func NewSheet[T any](env Env, pages ...Page[T]) *Sheet[T] {
	s := &Sheet[T]{env: env, body: container.NewStack(), stray: control.Paragraph("")}
	titles := make([]string, len(pages))
	for i, page := range pages {
		titles[i] = page.Title
		s.pages = append(s.pages, &builtPage[T]{Page: page, all: Stack(page.Blocks...)})
	}
	s.tabs = control.NewTabs(titles...)
	s.tabs.OnSelected = func(int) { s.show() }
	s.tabs.Hidden, s.stray.Hidden = len(pages) == 1, true
	s.content = container.NewBorder(control.Column(control.Gap, s.tabs, s.stray), nil, nil, nil, s.body)
	return s
}

// Simple returns a form of one page.
func Simple[T any](env Env, blocks ...Block[T]) *Sheet[T] {
	return NewSheet(env, Page[T]{Blocks: blocks})
}

// Content is the form, to put on a screen.
func (s *Sheet[T]) Content() fyne.CanvasObject { return s.content }

// Needs is the height at which the page on show would not have to scroll.
func (s *Sheet[T]) Needs() float32 {
	return s.content.MinSize().Height - s.body.MinSize().Height + s.page().scroll.Content.MinSize().Height
}

func (s *Sheet[T]) page() *builtPage[T] { return s.pages[s.tabs.Selected()] }

// Bind shows a draft, with the faults that it is known to have.
func (s *Sheet[T]) Bind(draft *T, known record.Faults) {
	s.draft, s.marks = draft, marks{known, theme.ColorNameWarning}
	s.show()
}

// Refuse shows why the draft cannot be saved, and goes to the first field at fault.
func (s *Sheet[T]) Refuse(faults record.Faults) {
	s.marks = marks{faults, theme.ColorNameError}
	s.show()
	for i, page := range s.pages {
		for _, key := range page.all.keys(s.draft) {
			if len(s.marks.at(key)) > 0 {
				s.tabs.Select(i)
				page.all.focus(key)
				return
			}
		}
	}
}

// Focus goes to the first field of the first page.
func (s *Sheet[T]) Focus() {
	s.tabs.Select(0)
	s.page().scroll.ScrollToTop()
	s.page().all.focus("")
}

// FocusOn goes to a field on the page that is showing.
func (s *Sheet[T]) FocusOn(key string) { s.page().all.focus(key) }

// Turn goes forward or back by some pages.
func (s *Sheet[T]) Turn(by int) {
	s.tabs.Select(s.tabs.Selected() + by)
	s.page().all.focus("")
}

// Changed shows a change that was made to the draft from outside the form.
func (s *Sheet[T]) Changed() {
	atOnce := slices.Contains(s.CheckedAtOnce, s.edit.key)
	if (len(s.marks.faults) > 0 || atOnce) && s.Check != nil {
		now := s.Check(s.draft)
		unmarked := slices.DeleteFunc(now.Beyond(s.marks.faults), func(f record.Fault) bool { return atOnce && slices.Contains(s.CheckedAtOnce, f.Field) })
		s.marks.faults = slices.DeleteFunc(now, func(f record.Fault) bool { return slices.Contains(unmarked, f) })
	}
	s.show()
	if s.OnChanged != nil {
		s.OnChanged()
	}
}

func (s *Sheet[T]) show() {
	page := s.page()
	if page.scroll == nil {
		page.scroll = container.NewVScroll(nil)
		page.scope = &scope{Env: s.env, edited: s.edited, relayout: s.relayout, scroll: page.scroll}
		built := page.all.build(page.scope)
		// The room on the right is the scroll bar's.
		page.scroll.Content = control.Row(0, []float32{1}, control.Pad(1, control.Gap, built), control.AtLeast(control.Wide, 0, control.Space()))
	}
	if len(s.body.Objects) == 0 || s.body.Objects[0] != page.scroll {
		control.Swap(s.body, page.scroll)
	}
	page.all.bind(s.draft, s.marks)

	stray := s.marks.faults
	for i, page := range s.pages {
		note, alert := "", fyne.ThemeColorName("")
		if page.Count != nil && page.Count(s.draft) > 0 {
			note = " (" + strconv.Itoa(page.Count(s.draft)) + ")"
		}
		if len(s.marks.faults) > 0 {
			if own := s.marks.at(page.all.keys(s.draft)...); len(own) > 0 {
				alert, stray = s.marks.colour, stray.Beyond(own)
			}
		}
		s.tabs.Annotate(i, note, alert)
	}
	s.stray.SetIn(stray.Error(), s.marks.colour)
	control.Reveal(s.stray, len(stray) > 0)
	s.relayout()
}

// relayout gives the page its new height now, and not at the next frame, so that a field which has just come can be scrolled to.
func (s *Sheet[T]) relayout() {
	scroll := s.page().scroll
	scroll.Content.Resize(fyne.NewSize(scroll.Size().Width, max(scroll.Size().Height, scroll.Content.MinSize().Height)))
	if s.refit != nil {
		s.refit()
	}
}

// Dialog returns a dialog that holds the form and grows with it. Bind the form first.
func (s *Sheet[T]) Dialog(title string, width float32) *host.Dialog {
	d := &host.Dialog{Title: title, Content: s.content, Width: width, Needs: s.Needs}
	s.refit = d.Refit
	return d
}
