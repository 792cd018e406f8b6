package app

import "fonds/app/internal/host"

func (s *workspace) fieldCommands() []host.Command { return nil }
