package main

import (
	"fmt"
	"io"
	"os"
	"strings"

	"golang.org/x/term"

	"fonds/exchange"
)

// progressBar draws a job's progress on one line of a terminal.
type progressBar struct {
	out   io.Writer
	width int
}

// newProgressBar returns a bar that draws nothing unless out is a terminal.
func newProgressBar(out io.Writer) progressBar {
	if file, ok := out.(*os.File); ok {
		if width, _, err := term.GetSize(int(file.Fd())); err == nil {
			return progressBar{out, width}
		}
	}
	return progressBar{}
}

func (b progressBar) show(p exchange.Progress) {
	const cells = 24
	filled := cells * p.Done / max(1, p.Total)
	b.draw(fmt.Sprintf("[%s%s] %d/%d %s", strings.Repeat("=", filled), strings.Repeat(" ", cells-filled), p.Done, p.Total, printable(p.Current)))
}

func (b progressBar) clear() { b.draw("") }

// draw pads with spaces, since not every terminal takes escape codes.
func (b progressBar) draw(line string) {
	if b.width > 1 {
		fmt.Fprintf(b.out, "\r%-*.*s\r", b.width-1, b.width-1, line)
	}
}
