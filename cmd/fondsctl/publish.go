package main

import (
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"fonds/internal/base/wording"
	"fonds/store"
)

func publishCommand() *cobra.Command {
	var dryRun bool
	command := &cobra.Command{
		Use:   "publish ARCHIVE FILE",
		Short: "Write a copy for the reading room, holding only published description",
		Long: "Write a copy for the reading room, holding only published description.\n\n" +
			"FILE may be an earlier published copy, which is replaced. No other file ever is.",
		Args: cobra.ExactArgs(2),
		RunE: onArchive(func(command *cobra.Command, archive *store.Archive, args []string) error {
			prepared, err := archive.PrepareCopy(command.Context(), args[0], nil)
			if err != nil {
				return err
			}
			out := command.OutOrStdout()
			if dryRun {
				prepared.Discard()
				return printNews(out, prepared)
			}
			if err := prepared.Publish(); err != nil {
				return err
			}
			fmt.Fprintf(out, "Published %s. %s\n", printable(args[0]), prepared.Publication)
			return nil
		}),
	}
	command.Flags().BoolVar(&dryRun, "dry-run", false, "list what would be newly public, and publish nothing")
	return command
}

func printNews(out io.Writer, prepared *store.PreparedCopy) error {
	fmt.Fprintln(out, prepared.NewsSummary())
	var rows [][]string
	for _, news := range prepared.News {
		rows = append(rows, []string{wording.Join(" › ", news.Within, news.Label), news.What})
	}
	return printTable(out, rows)
}
