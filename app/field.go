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
			if list, ok := s.screens()[0].(*browse.Screen); ok {
				selected = list.SelectedIDs()
			}
			s.settleAll(func() { fieldcopy.CheckOut(d, selected) })
		}},
		{Label: "Check In a Field Copy…", When: func() bool { return d.May(record.Archivist, 0) }, Do: func() {
			s.settleAll(func() { fieldcopy.CheckIn(d) })
		}},
	}
}
