package editor

import (
	"fyne.io/fyne/v2"

	"fonds/app/internal/history"
	"fonds/app/internal/host"
)

func (e *Editor) historyCommands() []host.Command {
	return []host.Command{{Label: "History…", Shortcut: host.CtrlShift(fyne.KeyH), When: func() bool { return !e.isNew() }, Do: func() {
		e.Leave(func() { history.Show(e.desk, e.stored, e.repository) })
	}}}
}
