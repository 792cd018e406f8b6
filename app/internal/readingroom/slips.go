package readingroom

import (
	"bytes"
	"context"
	"errors"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"time"

	"fonds/app/internal/files"
	"fonds/app/internal/settings"
	"fonds/internal/safefile"
	"fonds/reports"
)

var errNoPrinter = errors.New("no printer is set up")

// sendToPrinter sends a PDF to the default printer. Windows has no way to but through another program.
func sendToPrinter(ctx context.Context, pdf []byte) error {
	const patience = 30 * time.Second
	for _, name := range []string{"lp", "lpr"} {
		program, err := exec.LookPath(name)
		if err != nil || runtime.GOOS == "windows" {
			continue
		}
		limited, cancel := context.WithTimeout(ctx, patience)
		defer cancel()
		command := exec.CommandContext(limited, program)
		command.Stdin, command.WaitDelay = bytes.NewReader(pdf), time.Second
		said, err := command.CombinedOutput()
		said = bytes.TrimSpace(said)
		if err != nil && len(said) > 0 {
			err = errors.New(string(said))
		}
		return errors.Join(ctx.Err(), err)
	}
	return errNoPrinter
}

// withSlips makes the slips off the UI thread, and has use do something with them there.
// finish is told how that went, unless it was cancelled.
func (q *requests) withSlips(title string, use func(context.Context, []byte) error, finish func(pdf []byte, err error)) {
	h, list := q.room.host, slices.Clone(q.list)
	visit := reports.Visit{Researcher: q.researcher.Text, Desk: q.desk.Text, Date: time.Now()}
	var pdf bytes.Buffer
	var warnings []string
	var used error
	q.room.noteActivity()
	h.Try(title, "The call slips cannot be made", func(ctx context.Context) (err error) {
		warnings, err = reports.CallSlips(ctx, &pdf, list, visit)
		if err != nil {
			return err
		}
		used = use(ctx, pdf.Bytes())
		return ctx.Err()
	}, func() {
		finish(pdf.Bytes(), used)
		if len(warnings) > 0 {
			h.Say(strings.Join(warnings, " "))
		}
	})
}

func (q *requests) print() {
	r := q.room
	q.withSlips("Printing call slips", sendToPrinter, func(pdf []byte, err error) {
		switch {
		case err == nil:
			r.host.Tell("Your call slips are printing", "Collect them from the printer, and hand them to a member of staff.")
		case r.setup.Kiosk:
			r.host.Tell("The call slips cannot be printed", "Please show this list to a member of staff.\n\nFor staff: "+err.Error())
		default:
			if !r.host.Failed("The call slips can be neither printed nor opened. Save them instead.", r.showSlips(pdf)) {
				r.host.Say("The call slips have been opened instead of printed (" + err.Error() + ").")
			}
		}
	})
}

// showSlips opens a PDF in the system's viewer.
func (r *Room) showSlips(pdf []byte) (err error) {
	if r.scratch == "" {
		r.scratch, err = os.MkdirTemp("", "fonds-slips-")
		if err != nil {
			return err
		}
	}
	path := filepath.Join(r.scratch, "Call slips "+time.Now().Format("15.04.05")+".pdf")
	if err := os.WriteFile(path, pdf, 0o600); err != nil {
		return err
	}
	return files.Show(path)
}

func (q *requests) save() {
	h := q.room.host
	request := files.Request{Title: "Save Call Slips", Button: "Save", Mode: files.NewFile, Purpose: settings.Exports, Endings: []string{".pdf"}, Name: "Call slips.pdf"}
	files.Choose(h, request, func(paths []string) {
		write := func(_ context.Context, pdf []byte) error {
			return safefile.Write(paths[0], func(w io.Writer) error {
				_, err := w.Write(pdf)
				return err
			})
		}
		q.withSlips("Saving call slips", write, func(_ []byte, err error) {
			if !h.Failed("The call slips were not saved", err) {
				h.Say("Saved " + filepath.Base(paths[0]) + ".")
			}
		})
	})
}
