package app

import "fonds/app/internal/host"

func (s *workspace) keepingCommands() []host.Command { return nil }
