package editor

import "fonds/app/internal/host"

func (e *Editor) historyCommands() []host.Command { return nil }
