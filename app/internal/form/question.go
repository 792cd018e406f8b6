package form

import (
	"fyne.io/fyne/v2"

	"fonds/app/internal/host"
	"fonds/record"
)

// Question describes the dialog of Ask.
type Question struct {
	Title, Button string
	Width         float32
	Tools         []fyne.CanvasObject
	// Noun, if set, says that the draft is a record of that name, so Cancel asks before losing what was typed.
	Noun string
	// Loan, if set, puts the draft in the record that it is for.
	Loan host.Loan
}

// Ask shows a form for a draft in a dialog. Once Check finds no faults, the dialog closes and accept is called.
func Ask[T any](s *Sheet[T], q Question, draft *T, accept func()) {
	s.Bind(draft, nil)
	d := s.Dialog(q.Title, q.Width)
	d.Loan = q.Loan
	if q.Loan != nil {
		s.OnChanged = s.env.Host.DialogEdited
	}
	d.Tools = q.Tools
	if len(s.pages) > 1 {
		d.Height, d.Needs, d.OnTurn = 640, nil, s.Turn
	}
	if q.Noun != "" {
		original := record.Clone(draft)
		d.OnEscape = func() { abandon(s.env.Host, d, q.Noun, !record.Same(draft, original)) }
	}
	s.env.Host.Offer(d, q.Button, func() bool {
		if s.Check != nil {
			if faults := s.Check(draft); len(faults) > 0 {
				s.Refuse(faults)
				return false
			}
		}
		d.Close()
		accept()
		return false
	})
	s.Focus()
}

// abandon closes a dialog, asking first if something in it has been edited.
func abandon(h *host.Host, d *host.Dialog, noun string, edited bool) {
	if !edited {
		d.Close()
		return
	}
	h.Ask("Discard your changes?", "What you have typed in this "+noun+" will be lost.",
		host.Answer{Label: "Discard", Do: d.Close}, host.Answer{Label: "Keep Editing"})
}
