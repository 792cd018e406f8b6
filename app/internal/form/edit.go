package form

import (
	"unicode"

	"fonds/app/internal/control"
)

// Edit says what the user has just done to a draft, and where on the form.
type Edit struct {
	// Name completes “Undo …”, as in “Add Note”. It is empty if the form cannot say.
	Name string
	// Continues says that it is more of the word, or the choice, that was being typed.
	Continues bool

	page int
	key  string
}

// Extends reports whether an edit is one step with the edit before it.
func (e Edit) Extends(earlier Edit) bool {
	return e.Continues && e.page == earlier.page && e.key == earlier.key
}

// Retracer is a Sheet of any type, as Undo needs it.
type Retracer interface {
	LastEdit() Edit
	Retrace(edit Edit, rebind func())
}

// LastEdit is the edit that OnChanged is being called for. At other times it is the zero Edit.
func (s *Sheet[T]) LastEdit() Edit { return s.edit }

func (s *Sheet[T]) edited(edit Edit) {
	edit.page = s.tabs.Selected()
	s.edit = edit
	s.Changed()
	s.edit = Edit{}
}

// Retrace goes to where an edit was made, and calls rebind to Bind the draft from before or after it.
func (s *Sheet[T]) Retrace(edit Edit, rebind func()) {
	turned := edit.page != s.tabs.Selected()
	s.tabs.Select(edit.page)
	page := s.page()
	page.scope.retracing = true
	rebind()
	focused := edit.key != "" && page.all.focus(edit.key)
	if turned && !focused {
		control.Focus(s.tabs) // or the keyboard would stay with a field on the page that has been hidden
	}
	page.scope.retracing = false
}

// splice is how one text differs from another: from the character at on, some were removed and some inserted.
type splice struct {
	at                int
	removed, inserted []rune
	// afterSpace says that white space comes before it.
	afterSpace bool
}

func spliceOf(before, after string) splice {
	removed, inserted := []rune(before), []rune(after)
	var s splice
	for len(removed) > 0 && len(inserted) > 0 && removed[0] == inserted[0] {
		s.afterSpace = unicode.IsSpace(removed[0])
		s.at++
		removed, inserted = removed[1:], inserted[1:]
	}
	for len(removed) > 0 && len(inserted) > 0 && removed[len(removed)-1] == inserted[len(inserted)-1] {
		removed, inserted = removed[:len(removed)-1], inserted[:len(inserted)-1]
	}
	s.removed, s.inserted = removed, inserted
	return s
}

// end is where the caret is afterwards.
func (s splice) end() int { return s.at + len(s.inserted) }

func (s splice) erasesOne() bool { return len(s.removed) == 1 && len(s.inserted) == 0 }

// continues reports whether s types or erases one more character of the same word as the splice before it.
func (s splice) continues(earlier splice) bool {
	if s.erasesOne() {
		adjoins := s.at == earlier.at || s.at == earlier.at-1
		return earlier.erasesOne() && adjoins && !unicode.IsSpace(s.removed[0])
	}
	// Typing over a selection with its own first character looks like a removal of the rest.
	typedOver := len(earlier.inserted) == 0 && len(earlier.removed) > 1
	if len(s.removed) > 0 || len(s.inserted) != 1 || len(earlier.inserted) != 1 && !typedOver {
		return false
	}
	startsWord := s.afterSpace && !unicode.IsSpace(s.inserted[0])
	return s.at == earlier.end() && !startsWord
}
