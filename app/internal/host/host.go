// Package host is what screens ask of their window: dialogs, the status line, and work off the UI thread.
package host

import (
	"context"
	"errors"
	"strings"

	"fyne.io/fyne/v2"

	"fonds/app/internal/control"
	"fonds/app/internal/settings"
	"fonds/internal/base/wording"
)

// Host is one window.
type Host struct {
	Window   fyne.Window
	Settings *settings.Settings
	// Post runs a function on the UI thread.
	Post func(func())
	// Say shows a message in the status line.
	Say func(message string)
	// OnDialogEdit, if set, follows each change to what the open dialogs would lend.
	OnDialogEdit func()
	// OnStrayKey, if set, is given a key that is pressed while nothing has the keyboard and no dialog is open.
	OnStrayKey func(*fyne.KeyEvent)

	dialogs   []*Dialog
	fieldKeys fieldKeys
	running   int // reads under way
	finishing int // finishes of Run under way
	// fetching ends when the archive that reads are made of is closed.
	fetching     context.Context
	stopFetching context.CancelFunc
}

// New takes charge of a window's dialogs and spare keys.
func New(window fyne.Window, s *settings.Settings) *Host {
	h := &Host{Window: window, Settings: s, Post: fyne.Do, Say: func(string) {}}
	h.fetching, h.stopFetching = context.WithCancel(context.Background())
	window.Canvas().SetOnTypedKey(h.typedKey)
	h.TakeDialogKeys()
	return h
}

func (h *Host) typedKey(key *fyne.KeyEvent) {
	switch top := h.Top(); {
	case h.enterInField(key):
	case top == nil:
		if canvas := h.Window.Canvas(); h.OnStrayKey != nil && canvas.Focused() == nil && canvas.Overlays().Top() == nil {
			h.OnStrayKey(key)
		}
	case key.Name == fyne.KeyEscape && top.OnEscape != nil:
		top.OnEscape()
	case control.IsEnter(key) && top.OnEnter != nil:
		top.OnEnter()
	}
}

// Top is the dialog on top, or nil.
func (h *Host) Top() *Dialog {
	if len(h.dialogs) == 0 {
		return nil
	}
	return h.dialogs[len(h.dialogs)-1]
}

// Answer is a button of a question.
type Answer struct {
	Label string
	// Do may be nil.
	Do func()
}

// Ask puts a question. The first answer is what Enter gives, and the last what Escape gives.
func (h *Host) Ask(title, message string, answers ...Answer) {
	d := &Dialog{Title: title, Content: control.Paragraph(message), Width: 500}
	for i, answer := range answers {
		button := control.NewButton(answer.Label, nil, func() {
			d.Close()
			if answer.Do != nil {
				answer.Do()
			}
		})
		if i == 0 {
			d.OnEnter = button.Primary().OnTapped
		}
		d.OnEscape = button.OnTapped
		d.Buttons = append([]fyne.CanvasObject{button}, d.Buttons...)
	}
	h.Show(d)
}

// Confirm asks before doing something. The action names the button, as in “Delete”.
func (h *Host) Confirm(title, message, action string, do func()) {
	h.Ask(title, message, Answer{action, do}, Answer{Label: "Cancel"})
}

// ConfirmSlip is Confirm for what may be a slip of the fingers. Enter cancels, so that typing on does not agree to it.
func (h *Host) ConfirmSlip(title, message, action string, do func()) {
	d := &Dialog{Title: title, Content: control.Paragraph(message), Width: 500}
	d.OnEnter, d.OnEscape = d.Close, d.Close
	d.Buttons = []fyne.CanvasObject{control.NewButton("Cancel", nil, d.Close).Primary(), control.NewButton(action, nil, func() {
		d.Close()
		do()
	})}
	h.Show(d)
}

// Tell shows a message that must be read.
func (h *Host) Tell(title, message string) { h.Ask(title, message, Answer{Label: "OK"}) }

// Failed shows an error under a title that says what did not happen, and reports whether there was one.
func (h *Host) Failed(title string, err error) bool {
	switch {
	case err == nil:
		return false
	case errors.Is(err, context.Canceled):
		h.Say("Cancelled. Nothing was changed.")
	default:
		h.Tell(title, sentence(err.Error()))
	}
	return true
}

// sentence gives an error's words a capital, unless they begin with a file's name or a path.
func sentence(message string) string {
	first, _, _ := strings.Cut(message, " ")
	if first == "" || strings.ContainsFunc(first, func(r rune) bool { return r < 'a' || r > 'z' }) {
		return message
	}
	return wording.Capitalised(message)
}
