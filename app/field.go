package app

import (
	"fonds/app/internal/browse"
	"fonds/app/internal/fieldcopy"
	"fonds/app/internal/host"
	"fonds/record"
)

func (s *workspace) fieldCommands() []host.Command {
	d := s.desk
	if s.origin != nil {
		return []host.Command{host.Separator, {Label: "About This Field Copy", Do: func() { fieldcopy.Explain(d.Host, *s.origin) }}}
	}
	return []host.Command{
		host.Separator,
		{Label: "Check Out a Field Copy…", When: func() bool { return d.User.LevelIn(0) >= record.DataEntry }, Do: func() {
			var selected []record.ID
			if list, ok := s.screens[0].(*browse.Screen); ok {
				selected = list.SelectedIDs()
			}
			s.whenSaved(func() { fieldcopy.CheckOut(d, selected) })
		}},
		{Label: "Check In a Field Copy…", When: func() bool { return d.May(record.Archivist, 0) }, Do: func() {
			s.whenSaved(func() { fieldcopy.CheckIn(d) })
		}},
	}
}

// whenSaved closes any open records, so that their unsaved edits are neither left out nor made stale, and goes on.
func (s *workspace) whenSaved(then func()) {
	s.closeOpenScreens(func() {
		s.show(true)
		then()
	})
}
