package fieldcopy

import (
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"fonds/app/internal/control"
	"fonds/app/internal/host"
	"fonds/store"
)

// Badge says which archive a field copy is of. It is empty space for any other archive, which has no origin.
func Badge(origin *store.Origin) fyne.CanvasObject {
	if origin == nil {
		return control.Space()
	}
	text := control.Strong("Field copy of “" + origin.Archive + "”")
	text.Colour, text.Align = theme.ColorNamePrimary, fyne.TextAlignTrailing
	return text
}

func taken(origin store.Origin) string {
	return "checked out by " + origin.TakenBy + " on " + origin.Taken.Local().Format(time.DateOnly)
}

// Explain tells where a field copy came from, and how its work gets back.
func Explain(h *host.Host, origin store.Origin) {
	h.Tell("This is a field copy", "It is part of the archive “"+origin.Archive+"”, "+taken(origin)+".\n\n"+
		"To bring your work back, open that archive and choose Check In a Field Copy from its Archive menu. "+
		"You can go on working here afterwards, and check in again. Changes made in the archive do not come to this copy.")
}
