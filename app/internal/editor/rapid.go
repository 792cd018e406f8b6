package editor

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"fonds/app/internal/host"
	"fonds/app/internal/rapid"
	"fonds/record"
)

// rapidCommands open the grid, which only a resource has.
func (e *Editor) rapidCommands() []host.Command {
	if e.topKind() != record.KindResource {
		return nil
	}
	return []host.Command{{Label: rapid.Name, Icon: theme.GridIcon(), Shortcut: host.Ctrl(fyne.KeyR), When: func() bool { return e.may(record.DataEntry) },
		Do: func() {
			open := func() { e.onStoredRecord(func() { rapid.Open(e.desk, e.top, e.meta().ID) }) }
			if e.top == 0 {
				e.save(open)
			} else {
				e.Leave(open)
			}
		}}}
}
