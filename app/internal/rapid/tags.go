package rapid

import "fonds/app/internal/form"

// tag returns the action of a command that tags the selected words of the open cell, or all those of a cell that is not open.
func (s *Screen) tag(do func(*form.Tags)) func() {
	return func() {
		g := s.grid
		column := g.column()
		if column.Spec.Element == "" {
			s.desk.Say(column.Label() + " is plain text. Bold, italics and tags are for titles, dates and notes.")
			return
		}
		if g.mode == moving {
			g.open(amending)
			if g.mode == moving { // it is too long to open
				return
			}
			g.entry.SelectAll()
		}
		do(form.TagsFor(s.desk.Env(s.resource.RepositoryID), g.entry, column.Spec.Element))
	}
}
