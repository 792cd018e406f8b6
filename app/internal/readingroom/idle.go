package readingroom

import (
	"os"
	"time"

	"fyne.io/fyne/v2"

	"fonds/app/internal/control"
	"fonds/app/internal/host"
	"fonds/store"
)

// longestWarning is how long before it clears itself a kiosk says that it will.
const longestWarning = 20 * time.Second

// watch is how a kiosk knows that its researcher has gone.
type watch struct {
	timer *time.Timer
	// used is when someone last did anything.
	used    time.Time
	warning *host.Dialog
}

func (w *watch) stop() {
	if w.timer != nil {
		w.timer.Stop()
		w.timer = nil
	}
}

func (r *Room) noteActivity() { r.idle.used = time.Now() }

func (r *Room) watchForIdle() {
	if !r.setup.Kiosk || r.setup.Idle <= 0 {
		return
	}
	r.idle.timer = time.AfterFunc(min(time.Second, r.setup.Idle/10), func() {
		r.host.Post(func() {
			if r.idle.timer != nil {
				r.CheckIdle(time.Now())
				r.watchForIdle()
			}
		})
	})
}

// CheckIdle warns a researcher who has done nothing for a while, and then clears the room for the next.
func (r *Room) CheckIdle(now time.Time) {
	w := &r.idle
	switch left := r.setup.Idle - now.Sub(w.used); {
	case r.host.Waiting():
	case left <= 0:
		r.clearForNext()
	case left <= min(longestWarning, r.setup.Idle/3) && w.warning == nil && r.hasBeenUsed():
		stay := func() {
			w.warning.Close()
			w.warning = nil
			r.noteActivity()
		}
		w.warning = &host.Dialog{
			Title: "Are you still there?", Width: 500, OnEnter: stay, OnEscape: stay,
			Content: control.Paragraph("To keep your research private, your searches and requests will be cleared in a few seconds."),
			Buttons: []fyne.CanvasObject{control.NewButton("I’m Still Here", nil, stay).Primary()},
		}
		r.host.Show(w.warning)
	}
}

func (r *Room) hasBeenUsed() bool { return len(r.trail) > 1 || len(r.requests.list) > 0 }

func (r *Room) clearForNext() {
	r.idle.warning = nil
	fyne.CurrentApp().Clipboard().SetContent("")
	r.takeUpNewerCopy()
	r.clear()
}

// takeUpNewerCopy reads the file afresh if it has been published again. While it cannot be, the room keeps the copy that it has.
func (r *Room) takeUpNewerCopy() {
	old := r.archive
	file, err := os.Stat(old.Path())
	if err != nil || r.file == nil || os.SameFile(file, r.file) && file.ModTime().Equal(r.file.ModTime()) {
		return
	}
	newer, err := store.OpenPublished(old.Path())
	if err != nil {
		return
	}
	if r.use(newer) != nil {
		old = newer
	}
	_ = old.Close() // nothing was written to it
}
