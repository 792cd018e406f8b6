package control

import (
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/test"
)

func TestTextIsDrawnByARendererMadeAfterItWasSized(t *testing.T) {
	test.NewTempApp(t)
	heading := Heading("Locations")
	heading.Resize(fyne.NewSize(300, 30))
	if lines := heading.CreateRenderer().Objects(); len(lines) != 1 || lines[0].(*canvas.Text).Text != "Locations" {
		t.Errorf("drew %v", lines)
	}
}

func TestClickingATabTakesTheKeyboardFromThePage(t *testing.T) {
	test.NewTempApp(t)
	tabs, title := NewTabs("Description", "Notes"), NewEntry("Title")
	tabs.OnSelected = func(int) { title.Hide() }
	window := test.NewTempWindow(t, container.NewVBox(tabs, title))
	window.Canvas().Focus(title)
	tabs.tabs[1].Tapped(nil)
	if focused := window.Canvas().Focused(); focused != tabs {
		t.Errorf("the keyboard is with %T", focused)
	}
}

func TestLoadingTheSameTextLeavesTheCaret(t *testing.T) {
	test.NewTempApp(t)
	title := NewEntry("Title")
	test.Type(title, "Harbour")
	title.Load("Harbour")
	test.Type(title, " papers")
	if title.Text != "Harbour papers" {
		t.Errorf("the text is %q", title.Text)
	}
}
