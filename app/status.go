package app

import (
	"cmp"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"fonds/app/internal/control"
	"fonds/app/internal/host"
	"fonds/app/internal/look"
)

// messageTime is how long a message stays in the status line.
const messageTime = 12 * time.Second

// statusLine is the line at the foot of the window: what just happened or what is under the pointer, and who is working.
type statusLine struct {
	host    *host.Host
	message string
	expiry  *time.Timer

	text, about *control.Text
	content     fyne.CanvasObject
}

func newStatusLine(h *host.Host) *statusLine {
	s := &statusLine{host: h, text: control.NewText(""), about: control.NewText("")}
	s.text.SizeName, s.about.SizeName, s.about.Whole, s.about.Colour = look.LabelSize, look.LabelSize, true, look.Muted
	s.content = control.On(look.Panel, control.Column(0, widget.NewSeparator(), control.Pad(control.Wide, 3, control.Bar(s.text, s.about))))
	return s
}

func (s *statusLine) say(message string) {
	if s.expiry != nil {
		s.expiry.Stop()
	}
	s.message = message
	s.hint("")
	if message != "" {
		s.expiry = time.AfterFunc(messageTime, func() {
			s.host.Post(func() {
				if s.message == message {
					s.say("")
				}
			})
		})
	}
}

// hint gives way to a message, which says what the user has just done.
func (s *statusLine) hint(hint string) {
	colour := look.Muted
	if s.message != "" {
		colour = theme.ColorNameForeground
	}
	s.text.SetIn(cmp.Or(s.message, hint), colour)
}

func (s *statusLine) describe(about string) { s.about.Set(about) }
