package main

import (
	"encoding/json"
	"fmt"
	"io"
	"os"
	"strings"
	"text/tabwriter"
	"unicode"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"fonds/exchange"
	"fonds/internal/base/xslices"
)

func printJSON[T any](w io.Writer, value T) error {
	encoder := json.NewEncoder(w)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	return encoder.Encode(value)
}

// printable keeps control characters in record text from acting on the terminal.
func printable(s string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, s)
}

func printTable(w io.Writer, rows [][]string) error {
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	for _, row := range rows {
		fmt.Fprintln(table, strings.TrimRight(strings.Join(xslices.Map(row, printable), "\t"), "\t"))
	}
	return table.Flush()
}

// printLog sends failures to standard error and the rest to standard output. It returns errReported if there were any.
func printLog(command *cobra.Command, log *exchange.Log, asJSON bool) error {
	const detailLines = 5
	for _, item := range log.Items {
		out := command.OutOrStdout()
		if item.Outcome == exchange.Failed {
			out = command.ErrOrStderr()
		} else if asJSON {
			continue
		}
		for _, line := range item.Lines(detailLines) {
			fmt.Fprintln(out, printable(line.String()))
		}
	}
	if !asJSON {
		fmt.Fprintln(command.OutOrStdout(), log.Summary())
	} else if err := printJSON(command.OutOrStdout(), log); err != nil {
		return err
	}
	if log.Count(exchange.Failed) > 0 || log.Cancelled {
		return errReported
	}
	return nil
}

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
