package main

import (
	"encoding/json"
	"fmt"
	"io"
	"strings"
	"text/tabwriter"
	"unicode"

	"github.com/spf13/cobra"

	"fonds/exchange"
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
		for i := range row {
			row[i] = printable(row[i])
		}
		fmt.Fprintln(table, strings.TrimRight(strings.Join(row, "\t"), "\t"))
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
