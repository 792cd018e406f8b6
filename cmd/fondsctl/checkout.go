package main

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"fonds/internal/wording"
	"fonds/record"
	"fonds/store"
)

func checkoutCommand() *cobra.Command {
	var out string
	run := onArchive(func(command *cobra.Command, archive *store.Archive, identifiers []string) error {
		kinds := record.Kinds(func(t record.Traits) bool { return t.Checkout == record.CheckedOutIfChosen })
		ids, err := chooseRecords(command, archive, kinds, identifiers, false)
		if err != nil {
			return err
		}
		if err := archive.CheckOut(command.Context(), out, ids); err != nil {
			return err
		}
		fmt.Fprintf(command.OutOrStdout(), "Checked out %s to %s.\n", wording.Count(len(ids), "record"), printable(out))
		return nil
	})
	command := &cobra.Command{
		Use:   "checkout ARCHIVE ID... --out FILE",
		Short: "Make a field copy of some resources and accessions",
		Long: "Make a field copy: a small archive that holds some resources and accessions, and all that they need.\n" +
			"Work can go on in both, and checkin merges them. No file is ever replaced.",
		Args: cobra.MinimumNArgs(2),
		RunE: func(command *cobra.Command, args []string) error {
			if out == "" {
				return errors.New("name the field copy with --out")
			}
			return run(command, args)
		},
	}
	command.Flags().StringVar(&out, "out", "", "the file to make")
	return command
}
