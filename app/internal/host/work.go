package host

import (
	"context"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"fonds/app/internal/control"
)

// patience is how long the UI thread waits for work before it shows progress instead.
const patience = 50 * time.Millisecond

// Report tells how far some work has come. It may be called from any goroutine.
type Report func(done, total int, current string)

// Run does work off the UI thread, and then calls finish on it. Unless the work
// is over at once, a dialog shows its progress, offers Cancel, and keeps other input out.
func (h *Host) Run(title string, work func(context.Context, Report) error, finish func(error)) {
	end := func(err error) {
		h.finishing++
		finish(err)
		h.finishing--
	}
	ctx, cancel := context.WithCancel(context.Background())
	p := &progress{}
	result := make(chan error, 1)
	go func() {
		result <- work(ctx, func(done, total int, current string) { h.Post(func() { p.show(done, total, current) }) })
	}()
	select {
	case err := <-result:
		cancel()
		end(err)
		return
	case <-time.After(patience):
	}
	d := p.dialog(title, cancel)
	h.Show(d)
	go func() {
		err := <-result
		cancel()
		h.Post(func() {
			p.waiting.Stop()
			d.Close()
			end(err)
		})
	}()
}

// Finishing reports whether the caller is part of the finish of a Run.
func (h *Host) Finishing() bool { return h.finishing > 0 }

// Try is Run for work with no progress to report. If it fails, the error is
// shown under the title failure; otherwise then is called.
func (h *Host) Try(title, failure string, work func(context.Context) error, then func()) {
	h.Run(title, func(ctx context.Context, _ Report) error { return work(ctx) }, func(err error) {
		if !h.Failed(failure, err) {
			then()
		}
	})
}

// Fetcher reads in the background without holding up input. Only the latest of its reads is delivered.
type Fetcher struct {
	cancel context.CancelFunc
}

// Fetch starts a read, and drops the one before. The read returns what to do with its result on the UI thread.
func (f *Fetcher) Fetch(h *Host, read func(context.Context) (deliver func())) {
	if f.cancel != nil {
		f.cancel()
	}
	ctx, cancel := context.WithCancel(h.fetching)
	f.cancel = cancel
	h.running++
	go func() {
		deliver := read(ctx)
		h.Post(func() {
			h.running--
			if ctx.Err() == nil {
				deliver()
			}
		})
	}()
}

// StopFetching drops all the reads that are under way.
func (h *Host) StopFetching() {
	h.stopFetching()
	h.fetching, h.stopFetching = context.WithCancel(context.Background())
}

// Waiting reports whether work or a read is under way, and is not itself waiting for the user to answer a dialog.
func (h *Host) Waiting() bool {
	return h.running > 0 || h.Top() != nil && h.Top().working
}

type progress struct {
	done, total int
	current     string

	text    *control.Text
	bar     *widget.ProgressBar
	waiting *widget.ProgressBarInfinite
}

func (p *progress) dialog(title string, cancel func()) *Dialog {
	p.text, p.bar, p.waiting = control.NewText(""), widget.NewProgressBar(), widget.NewProgressBarInfinite()
	p.show(p.done, p.total, p.current)
	var button *control.Button
	button = control.NewButton("Cancel", nil, func() {
		cancel()
		button.SetText("Cancelling…")
		button.Disable()
	})
	return &Dialog{
		working: true, Title: title, Width: 440, Content: control.Column(control.Gap, p.text, p.bar, p.waiting),
		Buttons: []fyne.CanvasObject{button}, OnEscape: button.OnTapped,
	}
}

func (p *progress) show(done, total int, current string) {
	p.done, p.total, p.current = done, total, current
	if p.bar == nil {
		return
	}
	p.text.Set(current)
	control.Reveal(p.bar, total > 1)
	control.Reveal(p.waiting, total <= 1)
	p.bar.SetValue(float64(done) / float64(max(1, total)))
}
