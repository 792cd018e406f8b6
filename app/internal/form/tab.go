package form

// Tabbed is a Sheet of any type, for keeping the user's place when one is replaced by another.
type Tabbed interface {
	Tab() int
	ShowTab(index int)
}

// Tab is the index of the page on show.
func (s *Sheet[T]) Tab() int { return s.tabs.Selected() }

// ShowTab shows a page, and leaves the keyboard where it is. Bind the form first.
func (s *Sheet[T]) ShowTab(index int) { s.tabs.Select(index) }
