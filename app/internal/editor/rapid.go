package editor

import "fonds/app/internal/host"

func (e *Editor) rapidCommands() []host.Command { return nil }
