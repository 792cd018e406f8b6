package rapid

import "fonds/app/internal/richtext"

// tag returns the action of a command that tags the selected words of the open cell, or all those of a cell that is not open.
func (s *Screen) tag(do func(*richtext.Editor)) func() {
	return func() {
		g := s.grid
		if column := g.column(); column.Spec.Element == "" {
			s.desk.Say(column.Label() + " is plain text. Bold, italics and tags are for titles, dates and notes.")
			return
		}
		if g.mode == moving {
			g.open(amending)
			g.entry.SelectAll()
		}
		do(g.entry)
	}
}
