package main

import (
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"fonds/internal/scripttest"
)

func TestMain(m *testing.M) { testscript.Main(m, map[string]func(){"fonds": main}) }

func TestReleased(t *testing.T) { scripttest.Run(t) }
