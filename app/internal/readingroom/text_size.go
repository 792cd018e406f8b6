package readingroom

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"fonds/app/internal/control"
	"fonds/app/internal/host"
	"fonds/app/internal/look"
)

// The sizes of text, in steps from the usual one of the staff's screens.
const smallestText, usualText, largestText = 0, 2, 6

// TextSteps is the size of text that a room starts with, and that a kiosk returns to.
func TextSteps(h *host.Host) int { return max(h.Settings.TextSteps, usualText) }

func (r *Room) textButtons() fyne.CanvasObject {
	return control.Row(0, nil,
		control.IconButton("Smaller Text", theme.ZoomOutIcon(), func() { r.stepText(-1) }),
		control.IconButton("Larger Text", theme.ZoomInIcon(), func() { r.stepText(1) }))
}

func (r *Room) textCommands() []host.Command {
	return []host.Command{
		{Shortcut: host.Ctrl(fyne.KeyMinus), Do: func() { r.stepText(-1) }},
		{Shortcut: host.Ctrl(fyne.KeyEqual), Do: func() { r.stepText(1) }},
		{Shortcut: host.Ctrl(fyne.Key0), Do: func() { r.sizeText(TextSteps(r.host)) }},
	}
}

func (r *Room) stepText(direction int) {
	r.noteActivity()
	r.sizeText(min(max(r.textSteps+2*direction, smallestText), largestText))
}

// sizeText leaves the settings alone, since the next researcher has other eyes.
func (r *Room) sizeText(steps int) {
	if steps == r.textSteps {
		return
	}
	r.textSteps = steps
	fyne.CurrentApp().Settings().SetTheme(look.Theme(r.host.Settings.Appearance, steps))
	// Fyne neither redraws what is out of the window, nor makes room for a taller menu bar.
	for _, screen := range []fyne.CanvasObject{r.catalogue.screen, r.aid.screen, r.requests.screen} {
		screen.Refresh()
	}
	r.host.Window.SetMainMenu(r.host.Window.MainMenu())
}
