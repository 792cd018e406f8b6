package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"fonds/store"
)

func publishCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "publish ARCHIVE FILE",
		Short: "Write a copy for the reading room, holding only published description",
		Long: "Write a copy for the reading room, holding only published description.\n\n" +
			"FILE may be an earlier published copy, which is replaced. No other file ever is.",
		Args: cobra.ExactArgs(2),
		RunE: onArchive(func(command *cobra.Command, archive *store.Archive, args []string) error {
			publication, err := archive.Publish(command.Context(), args[0], nil)
			if err == nil {
				fmt.Fprintf(command.OutOrStdout(), "Published %s. %s\n", printable(args[0]), publication)
			}
			return err
		}),
	}
}
