package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"fonds/store"
)

func backupCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "backup ARCHIVE FILE",
		Short: "Write a verified copy of an archive, even while it is in use",
		Args:  cobra.ExactArgs(2),
		RunE: onArchive(func(command *cobra.Command, archive *store.Archive, args []string) error {
			err := archive.BackUp(command.Context(), args[0])
			if err == nil {
				fmt.Fprintln(command.OutOrStdout(), "Backed up and verified:", printable(args[0]))
			}
			return err
		}),
	}
}
