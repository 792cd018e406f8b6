// Package welcome is what the window shows while no archive is open.
package welcome

import (
	"os"
	"path/filepath"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"

	"fonds/app/internal/control"
	"fonds/app/internal/look"
	"fonds/app/internal/rows"
	"fonds/store"
)

// Actions are the ways on from the welcome screen.
type Actions struct {
	New, Choose, Sample func()
	Open                func(path string)
}

// Name is what an archive is called: its file's name, less the ending.
func Name(path string) string { return strings.TrimSuffix(filepath.Base(path), store.Extension) }

// Screen returns the welcome screen, and what should have the keyboard on it.
func Screen(icon fyne.Resource, recent []string, do Actions) (fyne.CanvasObject, control.Focusable) {
	logo := canvas.NewImageFromResource(icon)
	logo.FillMode = canvas.ImageFillContain
	logo.SetMinSize(fyne.NewSquareSize(76))
	name := control.Strong("Fonds")
	name.SizeName = theme.SizeNameHeadingText
	tagline := control.NewText("Describe and manage archives, in one file on your own computer.")
	tagline.Colour = look.Muted

	create := control.NewButton("New Archive…", theme.ContentAddIcon(), do.New).Primary()
	way := func(button *control.Button, about string) fyne.CanvasObject {
		return control.Column(4, control.AtLeast(0, 38, button), control.Caption(about))
	}
	ways := control.Row(control.Wide, []float32{1, 1, 1},
		way(create, "Start a file for your institution's holdings."),
		way(control.NewButton("Open Archive…", theme.FolderOpenIcon(), do.Choose), "Or drop a .fonds file on this window."),
		way(control.NewButton("Try the Sample Archive", look.Box, do.Sample), "Invented, and safe to change."))

	missing := map[string]bool{}
	for _, path := range recent {
		_, err := os.Stat(path)
		missing[path] = err != nil
	}
	list := rows.New("Recent Archives", func() int { return len(recent) }, func(i int) rows.Row {
		row := rows.Row{Icon: look.Leaf, Cells: []rows.Cell{{{Text: Name(recent[i]), Bold: true}, {Text: "   " + filepath.Dir(recent[i]), Colour: look.Muted}}}}
		if missing[recent[i]] {
			row.Tail = "Not found"
		}
		return row
	})
	list.Single, list.Fit, list.Empty = true, 8, "The archives that you open will be listed here."
	list.OnClick = func(i int) { do.Open(recent[i]) }
	list.OnKey = func(key *fyne.KeyEvent) bool {
		if control.IsEnter(key) && list.Cursor() >= 0 {
			list.OnClick(list.Cursor())
		}
		return control.IsEnter(key)
	}
	var first control.Focusable = create
	if len(recent) > 0 {
		first = list
		list.Select(0)
	}
	page := control.Column(26,
		control.Row(16, []float32{0, 1}, logo, control.Column(0, control.Pad(0, 4, name), tagline)),
		ways,
		control.Column(control.Gap, control.Strong("Recent archives"), list))
	return container.NewCenter(control.Roomy(680, 0, page)), first
}
