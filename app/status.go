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

// A message stays in the status line for messageTime, though after readingTime a hint can take its place.
const (
	messageTime = 12 * time.Second
	readingTime = 3 * time.Second
)

// statusLine is the line at the foot of the window: what just happened or what is under the pointer, and who is working.
type statusLine struct {
	host    *host.Host
	message string
	said    time.Time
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
	s.message, s.said = message, time.Now()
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

func (s *statusLine) hint(hint string) {
	if hint != "" && time.Since(s.said) > readingTime {
		s.message = ""
	}
	colour := look.Muted
	if s.message != "" {
		colour = theme.ColorNameForeground
	}
	s.text.SetIn(cmp.Or(s.message, hint), colour)
}

func (s *statusLine) describe(about string) { s.about.Set(about) }
