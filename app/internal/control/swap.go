package control

import (
	"reflect"

	"fyne.io/fyne/v2"
)

type appearance struct {
	theme   fyne.Theme
	variant fyne.ThemeVariant
}

// putAway holds how objects looked when they were swapped out, since Fyne gives a new theme only
// to what is in the window. They go by address, so that this keeps no closed screen in memory.
var putAway = map[uintptr]appearance{}

func addressOf(o fyne.CanvasObject) uintptr { return reflect.ValueOf(o).Pointer() }

// Replace makes an object the only one in a container, in place of one that will not be shown again.
func Replace(c *fyne.Container, o fyne.CanvasObject) {
	c.Objects = []fyne.CanvasObject{o}
	Relayout(c)
}

// Swap is Replace for objects that may come back.
func Swap(c *fyne.Container, o fyne.CanvasObject) {
	settings := fyne.CurrentApp().Settings()
	now := appearance{settings.Theme(), settings.ThemeVariant()}
	for _, leaving := range c.Objects {
		putAway[addressOf(leaving)] = now
	}
	then, returning := putAway[addressOf(o)]
	delete(putAway, addressOf(o))
	Replace(c, o)
	if returning && then != now {
		settings.SetTheme(now.theme)
	}
}
