package host

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"fonds/app/internal/control"
	"fonds/app/internal/look"
)

// Dialog is a panel over the window, which takes all input until it is closed.
type Dialog struct {
	Title   string
	Content fyne.CanvasObject
	// Buttons stand at the bottom right, and Tools at the bottom left.
	Buttons, Tools []fyne.CanvasObject
	Width          float32
	// Height is what the content needs, if zero. The dialog is never larger than the window.
	Height float32
	// Needs, if set, gives the height of content that scrolls when there is not that much room.
	Needs             func() float32
	OnEnter, OnEscape func()
	// OnTurn goes from tab to tab.
	OnTurn func(by int)
	// Loan, if set, lets what is being typed be kept against a crash.
	Loan Loan

	working bool // it shows the progress of some work
	host    *Host
	heading *control.Text
	accept  *control.Button
	overlay *overlay
}

// Show puts a dialog on top.
func (h *Host) Show(d *Dialog) {
	d.host, d.heading = h, control.Heading(d.Title)
	foot := slices.Concat([]fyne.CanvasObject{control.Row(control.Gap, nil, d.Tools...)}, d.Buttons)
	for i := 1; i < len(foot); i++ {
		foot[i] = control.AtLeast(72, 0, foot[i])
	}
	body := container.NewBorder(d.heading, control.Bar(foot...), nil, nil, control.Pad(0, control.Gap, d.Content))
	panel := container.NewStack(control.NewFill(theme.ColorNameOverlayBackground, theme.ColorNameInputBorder), control.Pad(18, 14, body))
	d.overlay = &overlay{content: container.New(centred{d}, control.NewFill(look.Veil, ""), panel)}
	d.overlay.ExtendBaseWidget(d.overlay)
	h.dialogs = append(h.dialogs, d)
	control.Hint("")
	canvas := h.Window.Canvas()
	control.ReleaseShift(canvas)
	canvas.Overlays().Add(d.overlay)
	d.overlay.Resize(canvas.Size())
}

// Offer shows a dialog with a Cancel button and one that accepts. It closes if accept returns true.
func (h *Host) Offer(d *Dialog, label string, accept func() bool) {
	d.OnEnter = func() {
		if accept() {
			d.Close()
		}
	}
	if d.OnEscape == nil {
		d.OnEscape = d.Close
	}
	d.accept = control.NewButton(label, nil, d.OnEnter).Primary()
	d.Buttons = slices.Concat([]fyne.CanvasObject{control.NewButton("Cancel", nil, d.OnEscape)}, d.Buttons, []fyne.CanvasObject{d.accept})
	h.Show(d)
}

// Present shows a dialog that only needs closing.
func (h *Host) Present(d *Dialog) {
	d.OnEscape = d.Close
	d.Buttons = append(d.Buttons, control.NewButton("Close", nil, d.Close).Primary())
	h.Show(d)
}

// AllowEnter enables or disables the button that Offer made.
func (d *Dialog) AllowEnter(allowed bool) { control.Allow(d.accept, allowed) }

// SetTitle changes the title of a dialog that is showing.
func (d *Dialog) SetTitle(title string) {
	d.Title = title
	d.heading.Set(title)
}

// Refit sizes the dialog again, after its content has changed.
func (d *Dialog) Refit() {
	if d.overlay != nil {
		control.Relayout(d.overlay.content)
	}
}

// Close takes the dialog away, and leaves any that were opened over it.
func (d *Dialog) Close() {
	h := d.host
	at := slices.Index(h.dialogs, d)
	if at < 0 {
		return
	}
	h.dialogs = slices.Delete(h.dialogs, at, at+1)
	if d.Loan != nil {
		h.DialogEdited()
	}
	canvas := h.Window.Canvas()
	focused := canvas.Focused()
	canvas.Overlays().Remove(d.overlay) // and all above it
	for _, above := range h.dialogs[at:] {
		canvas.Overlays().Add(above.overlay)
	}
	if focused != nil && at < len(h.dialogs) {
		canvas.Focus(focused)
	} else if focused != nil && focused != canvas.Focused() {
		focused.FocusLost() // or its caret would blink for ever, unseen
	}
}

type overlay struct {
	widget.BaseWidget
	content *fyne.Container
}

func (o *overlay) CreateRenderer() fyne.WidgetRenderer { return widget.NewSimpleRenderer(o.content) }

// centred lays out the veil and the panel.
type centred struct{ dialog *Dialog }

func (c centred) MinSize([]fyne.CanvasObject) fyne.Size { return fyne.Size{} }

func (c centred) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	const margin = 2 * control.Wide
	veil, panel, d := objects[0], objects[1], c.dialog
	veil.Resize(size)
	if size.IsZero() {
		return
	}
	width := min(max(look.Scaled(d.Width), panel.MinSize().Width), size.Width-margin)
	for range 2 { // wrapped text knows its height only once it has its width
		height := panel.MinSize().Height
		if d.Needs != nil {
			height += d.Needs() - d.Content.MinSize().Height
		}
		panel.Resize(fyne.NewSize(width, min(max(look.Scaled(d.Height), height), size.Height-margin)))
	}
	panel.Move(fyne.NewPos(float32(int(size.Width-width)/2), float32(int(size.Height-panel.Size().Height)*2/5)))
}
