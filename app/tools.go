package app

import "fonds/app/internal/host"

func (s *workspace) toolCommands() []host.Command { return nil }
