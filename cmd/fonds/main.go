// Command fonds is the desktop program for describing and managing archives.
package main

import (
	"fmt"
	"os"
	"strings"

	"fyne.io/fyne/v2"
	fyneapp "fyne.io/fyne/v2/app"

	"fonds/app"
)

const usage = "usage: fonds [ARCHIVE]\n\nOpens the window. For work from a shell, see fondsctl --help."

func main() {
	archive := strings.Join(os.Args[1:], " ")
	switch {
	case archive == "-h" || archive == "--help":
		fmt.Println(usage)
		return
	case len(os.Args) > 2 || strings.HasPrefix(archive, "-"):
		fmt.Fprintln(os.Stderr, usage)
		os.Exit(2)
	}
	// go build does not embed FyneApp.toml, and without fyneDo every widget call checks its thread.
	fyneapp.SetMetadata(fyne.AppMetadata{Name: "Fonds", Migrations: map[string]bool{"fyneDo": true}})
	// With no ID Fyne keeps no preferences file; Fonds has its own.
	app.Run(fyneapp.New(), archive)
}
