package help

import (
	"context"
	"path/filepath"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"fonds/app/internal/control"
	"fonds/app/internal/files"
	"fonds/app/internal/host"
	"fonds/app/internal/rows"
	"fonds/assets"
)

// Menu returns the Help menu.
func Menu(h *host.Host) host.Menu {
	page := func(name string) func() {
		folder := filepath.Join(h.Settings.Folder(), "manual")
		return func() {
			const failure = "The manual cannot be opened"
			h.Try("Opening the manual", failure, func(context.Context) error { return WriteManual(folder) }, func() {
				path := filepath.Join(folder, name+".html")
				if !h.Failed(failure, files.Show(path)) {
					h.Say("The manual opens in your web browser, from " + path)
				}
			})
		}
	}
	return host.Menu{Title: "Help", Commands: []host.Command{
		{Label: "Manual", Shortcut: host.Ctrl(fyne.KeySlash), Do: page("index")},
		{Label: "Keyboard Shortcuts", Do: page("shortcuts")},
		host.Separator,
		{Label: "About Fonds", Do: func() { about(h) }},
	}}
}

func about(h *host.Host) {
	sections := strings.Split("\n"+assets.Licences, "\n== ")[1:]
	var lines []string
	names := rows.New("Parts", func() int { return len(sections) }, func(i int) rows.Row {
		name, _, _ := strings.Cut(sections[i], "\n")
		return rows.Row{Cells: []rows.Cell{{{Text: name}}}, Hint: name}
	})
	text := rows.New("Licence", func() int { return len(lines) }, func(i int) rows.Row { return rows.Plain(lines[i]) })
	names.Single, text.Single = true, true
	names.OnSelect = func() {
		_, licence, _ := strings.Cut(sections[names.Cursor()], "\n\n")
		lines = control.Wrap(strings.ReplaceAll(licence, "\t", "    "), text.Size().Width-3*control.Wide)
		text.Update()
		text.Reveal(0)
	}
	intro := control.Paragraph("Describe and manage archives, in one file on your own computer. Fonds never uses the network. " +
		"It is free software under the MIT licence, and is built with the parts below.")
	h.Present(&host.Dialog{Title: "Fonds " + assets.Version, Width: 1040, Height: 560,
		Content: container.NewBorder(intro, nil, nil, nil, control.Row(control.Wide, []float32{3, 5}, names, text))})
	names.MoveCursor(0)
	control.Focus(names)
}
