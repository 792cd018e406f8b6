package control

import "fyne.io/fyne/v2"

// flow sets objects side by side, and starts a new line when the next would not fit.
type flow struct {
	measured
	height float32
}

func (f *flow) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	f.size = size
	f.height = 0
	var at fyne.Position
	for _, o := range objects {
		least := o.MinSize()
		if at.X > 0 && size.Width > 0 && at.X+least.Width > size.Width {
			at = fyne.NewPos(0, f.height)
		}
		o.Move(at)
		o.Resize(least)
		at.X += least.Width
		f.height = max(f.height, at.Y+least.Height)
	}
}

// MinSize is as wide as the widest object, and as tall as the lines are at the width that was last given.
func (f *flow) MinSize(objects []fyne.CanvasObject) (size fyne.Size) {
	if f.measure(objects) {
		f.Layout(objects, f.size)
	}
	for _, least := range f.least {
		size = size.Max(least)
	}
	return size.Max(fyne.NewSize(0, f.height))
}
