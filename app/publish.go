package app

import "fonds/app/internal/host"

func (s *workspace) publishCommands() []host.Command { return nil }
