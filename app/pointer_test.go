package app

import (
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
)

func topOf(o fyne.CanvasObject) float32 {
	return fyne.CurrentApp().Driver().AbsolutePositionForObject(o).Y
}

// Fyne takes the keyboard from a field that is no longer under the pointer when the button is let go.
func TestAFieldAtTheEdgeOfThePageScrollsOnlyAfterTheClick(t *testing.T) {
	u := withClosedSeries(t)
	u.w.Window.Resize(fyne.NewSize(1280, 600))
	field := u.field("Repository Processing Note")
	before := topOf(field)
	click := &desktop.MouseEvent{Button: desktop.MouseButtonPrimary}
	field.MouseDown(click)
	if topOf(field) != before {
		t.Error("the field moved while the button was down")
	}
	field.MouseUp(click)
	u.settle()
	if topOf(field) >= before || u.canvas().Focused() != field {
		t.Error("the field has not come into view with the keyboard")
	}
}
