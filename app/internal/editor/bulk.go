package editor

import "fonds/app/internal/host"

func (e *Editor) bulkCommands() []host.Command { return nil }
