package form

import (
	"cmp"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"

	"fonds/app/internal/control"
	"fonds/app/internal/look"
	"fonds/app/internal/richtext"
	"fonds/internal/usual"
	"fonds/record"
	"fonds/record/markup"
)

// Input is one field on a form: its label, its widget, and a line of help that gives way to any fault.
type Input[T any] struct {
	record.Field[T]
	// Weight is its share of a Row; the default is 1.
	Weight float32
	// Rows is the least height of a passage.
	Rows     int
	Password bool
	// Verbatim keeps the spaces at the ends of what is typed.
	Verbatim bool
	// Proposed text is selected when the field is entered, so that typing replaces it.
	Proposed bool
	// Unlabelled inputs stand under another that has their label.
	Unlabelled bool
	// Placeholder shows in the field while it is empty.
	Placeholder string
	// Enabled says whether the field applies to the draft; nil means always.
	Enabled func(*T) bool
	// Choices makes it a choice among these values and no others, in place of a declared list.
	Choices func(*T) []record.Choice
	// Suggest offers ways to finish what has been typed.
	Suggest func(draft *T, typed string) []Suggestion[T]
	// OffersAll makes a click show the suggestions, before anything has been typed.
	OffersAll bool
	// Action is an icon inside the field.
	Action *Action[T]

	scope *scope
	draft *T
	// value is the draft's value as the widget last showed or set it.
	value  string
	loaded bool
	// tagProblem is what is wrong with the tags in the value.
	tagProblem error
	// text is what the entry holds, and lastTyped how the user last changed that.
	text      string
	lastTyped splice
	// choosing says that a choice is being typed.
	choosing bool

	// The widget is one of these three.
	check  *control.Check
	entry  *control.Entry
	editor *richtext.Editor
	veil   *control.Fill
	cell   *fyne.Container
	help   *control.Text
}

// In returns the input for a field.
func In[T any](field record.Field[T]) *Input[T] { return &Input[T]{Field: field} }

// Of returns the input for the field with a key.
func Of[T any](fields record.Fields[T], key string) *Input[T] { return In(fields.Only(key)[0]) }

// Text returns an input for a string that is not a declared field.
func Text[T any, S ~string](spec record.Spec, at func(*T) *S) *Input[T] {
	return In(record.Field[T]{Spec: spec, Get: func(v *T) string { return string(*at(v)) }, Set: func(v *T, s string) { *at(v) = S(s) }})
}

// Flag returns an input for a yes or no that is not a declared field.
func Flag[T any](label, help string, at func(*T) *bool) *Input[T] {
	return In(record.Field[T]{
		Spec: record.Spec{Key: label, Label: label, Help: help, Type: record.TypeFlag},
		Get:  func(v *T) string { return map[bool]string{true: record.Yes}[*at(v)] },
		Set:  func(v *T, s string) { *at(v) = s != "" },
	})
}

// Wide sets the input's share of a Row.
func (in *Input[T]) Wide(weight float32) *Input[T] {
	in.Weight = weight
	return in
}

// Tall sets the least height of a passage.
func (in *Input[T]) Tall(rows int) *Input[T] {
	in.Rows = rows
	return in
}

// Like sets the example that shows in the field while it is empty.
func (in *Input[T]) Like(example string) *Input[T] {
	in.Placeholder = example
	return in
}

// Among makes the input a choice among some values.
func (in *Input[T]) Among(choices func(*T) []record.Choice) *Input[T] {
	in.Choices = choices
	return in
}

// If makes the input apply only to some drafts.
func (in *Input[T]) If(enabled func(*T) bool) *Input[T] {
	in.Enabled = enabled
	return in
}

// Then calls after whenever the input has set its field.
func (in *Input[T]) Then(after func(*T)) *Input[T] {
	set := in.Set
	in.Set = func(draft *T, value string) {
		set(draft, value)
		after(draft)
	}
	return in
}

func starred(label string, required bool) string {
	if required {
		return label + " *"
	}
	return label
}

func fieldLabel(label string) *control.Text {
	text := control.Strong(label)
	text.SizeName = look.LabelSize
	return text
}

func (in *Input[T]) isChoice() bool { return in.Type == record.TypeChoice || in.Choices != nil }

// isWriting reports whether the field is a passage, or a line of mixed content with no list or icon of its own.
func (in *Input[T]) isWriting() bool {
	return in.Type == record.TypePassage || in.Element != "" && !in.isChoice() && in.Suggest == nil && in.Action == nil
}

func (in *Input[T]) build(s *scope) fyne.CanvasObject {
	if s.ReadOnly {
		in.Placeholder = "" // which would look like a value, since both are grey
	}
	in.scope, in.help = s, control.Caption(in.Help)
	if in.Type == record.TypeFlag {
		in.check = control.NewCheck(in.Label, in.ticked)
		in.check.OnFocus = func() { s.reveal(in.cell) }
		in.cell = control.Column(0, in.check, in.help)
		return in.cell
	}
	label := fieldLabel(starred(in.Label, in.Required))
	label.Hidden = in.Unlabelled
	in.veil = control.NewFill(look.Faded, "")
	if in.isWriting() {
		in.buildEditor()
		in.cell = control.Column(control.Tight, label, container.NewStack(in.editor, in.veil), in.help)
		return in.cell
	}
	in.buildLine()
	in.cell = control.Column(control.Tight, label, control.PassWheel(container.NewStack(in.entry, in.veil), s.scroll.Scrolled), in.help)
	in.entry.PlaceHolder = in.Placeholder
	in.entry.OnBlur = func() {
		// Words that the field did not take give way to the choice that it kept.
		if in.Choices != nil && in.valueFor(strings.TrimSpace(in.entry.Text)) != in.value {
			in.load(in.value)
		}
	}
	in.entry.OnReveal = func() { s.reveal(in.cell) }
	in.entry.OnFocus = func() {
		if in.isChoice() || in.Proposed {
			in.entry.SelectAll()
		}
	}
	return in.cell
}

func (in *Input[T]) buildEditor() {
	e := richtext.New(in.scope.Host, in.Label, in.Element, in.Type != record.TypePassage)
	if !e.IsOneLine() {
		e.Rows = cmp.Or(in.Rows, 3)
	}
	e.Page, e.Unlabelled = in.scope.scroll, in.Unlabelled
	e.PlaceHolder = in.Placeholder
	e.OnTag = func() { AskTag(in.scope.Env, e) }
	e.OnChanged = func(text string) { in.setText(text, e.Continues()) }
	e.OnFocus = func() {
		in.scope.reveal(in.cell)
		if in.Proposed {
			e.SelectAll()
		}
	}
	in.editor = e
}

func (in *Input[T]) buildLine() {
	in.entry = control.NewEntry(in.Label)
	in.entry.Password, in.entry.OnChanged = in.Password, in.typed
	switch {
	case in.isChoice():
		menu := newSuggester(in.entry, in.choose)
		in.entry.OnClick = menu.showAll
		in.entry.ActionItem = control.NewAction("Show the choices", look.Open, menu.showAll)
	case in.Suggest != nil:
		menu := newSuggester(in.entry, in.suggest)
		if in.OffersAll {
			in.entry.OnClick = menu.showAll
		}
	}
	if a := in.Action; a != nil {
		in.entry.ActionItem = control.NewAction(a.Label, a.Icon, func() {
			if a.Reads || !in.entry.Disabled() {
				a.Do(in.draft, in.scope.changed)
			}
		})
	}
}

func (in *Input[T]) ticked(on bool) {
	if on {
		in.set(record.Yes, Edit{Name: "Tick " + in.Label})
	} else {
		in.set("", Edit{Name: "Untick " + in.Label})
	}
}

// choiceEdit is one step from the first letter typed to the choice that is taken.
func (in *Input[T]) choiceEdit() Edit {
	return Edit{Name: "Change " + in.Label, Continues: in.choosing}
}

func (in *Input[T]) typed(text string) {
	change := spliceOf(in.text, text)
	continues := change.continues(in.lastTyped)
	in.text, in.lastTyped = text, change
	in.setText(text, continues)
}

func (in *Input[T]) setText(text string, continues bool) {
	edit := Edit{Name: "Typing in " + in.Label, Continues: continues}
	if !in.Password && !in.Verbatim {
		text = strings.TrimSpace(text)
	}
	if in.Type == record.TypeDate {
		text = usual.SpellOutToday(text)
	}
	if in.isChoice() {
		text, edit = in.valueFor(text), in.choiceEdit()
		in.choosing = true
	}
	in.set(text, edit)
}

func (in *Input[T]) set(value string, edit Edit) {
	in.Set(in.draft, value)
	in.value = in.Get(in.draft)
	// An edit of formatted text cannot spoil its tags, and a long note is slow to check.
	if in.tagProblem != nil || in.editor == nil || in.editor.ShowsTags() {
		in.checkTags()
	}
	edit.key = in.Key
	in.scope.edited(edit)
}

func (in *Input[T]) checkTags() {
	if in.Element != "" {
		in.tagProblem = markup.Text(in.value).Check(in.Element)
	}
}

func (in *Input[T]) bind(draft *T, m marks) {
	value := in.Get(draft)
	if fresh := draft != in.draft; fresh || value != in.value || !in.loaded {
		in.draft, in.value, in.loaded = draft, value, true
		in.checkTags()
		in.load(value)
	}
	enabled := !in.scope.ReadOnly && (in.Enabled == nil || in.Enabled(draft))
	switch {
	case in.check != nil:
		control.Allow(in.check, enabled)
	case in.editor != nil:
		control.Allow(in.editor, enabled)
	default:
		control.Allow(in.entry, enabled)
	}
	if in.veil != nil {
		control.Reveal(in.veil, in.Enabled != nil && !in.Enabled(draft))
	}

	help, colour := in.Help, look.Muted
	if faults := m.at(in.Key); len(faults) > 0 {
		help, colour = faults.Error(), m.colour
	} else if in.tagProblem != nil {
		help, colour = "Check the tags: "+in.tagProblem.Error()+".", theme.ColorNameWarning
	}
	in.help.SetIn(help, colour)
	control.Reveal(in.help, help != "")
	control.Relayout(in.cell)
}

func (in *Input[T]) load(value string) {
	before := in.text
	in.text, in.lastTyped, in.choosing = value, splice{}, false
	switch {
	case in.check != nil:
		if on := value != ""; on != in.check.Checked {
			in.check.Checked = on
			in.check.Refresh()
		}
	case in.editor != nil && in.scope.retracing:
		in.editor.Retrace(value)
	case in.editor != nil:
		in.editor.Load(value)
	case in.isChoice():
		in.entry.Load(in.labelFor(value))
	default:
		in.entry.Load(value)
	}
	if in.entry != nil && in.scope.retracing && before != value {
		in.placeCaret(spliceOf(before, value).end())
	}
}

func (in *Input[T]) placeCaret(offset int) {
	if in.isChoice() {
		in.entry.SelectAll()
	} else {
		in.entry.PlaceCaret(offset)
	}
}

func (in *Input[T]) keys(*T) []string { return []string{in.Key} }

func (in *Input[T]) focus(key string) bool {
	switch {
	case key != "" && key != in.Key:
		return false
	case in.check != nil:
		control.Focus(in.check)
	case in.editor != nil:
		return in.focusEditor(key == "")
	case in.entry.Disabled():
		return false
	default:
		control.Focus(in.entry)
		if key == "" && in.isChoice() && in.Required && in.value == "" {
			in.entry.OnClick()
		}
		if key == "" && !in.isChoice() && !in.Proposed {
			in.entry.ToEnd()
		}
	}
	return true
}

// focusEditor leaves the caret where it is, unless the form is just being begun at this line.
func (in *Input[T]) focusEditor(begins bool) bool {
	if in.editor.Disabled() {
		return false
	}
	if begins && in.editor.IsOneLine() {
		in.editor.ToEnd()
	}
	control.Focus(in.editor)
	in.editor.Reveal()
	return true
}
