package main

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"fonds/internal/base/wording"
	"fonds/store"
)

func checkCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "check ARCHIVE",
		Short: "Look for damage and broken rules, and list incomplete descriptions",
		Args:  cobra.ExactArgs(1),
		RunE:  onArchive(check),
	}
}

func check(command *cobra.Command, archive *store.Archive, _ []string) error {
	ctx, out := command.Context(), command.OutOrStdout()
	if err := archive.Verify(ctx); err != nil {
		return err
	}
	problems, err := archive.Check(ctx)
	if err != nil {
		return err
	}
	for _, problem := range problems {
		fmt.Fprintln(command.ErrOrStderr(), printable(problem))
	}
	if len(problems) > 0 {
		return fmt.Errorf("the archive is not sound: %s", wording.Count(len(problems), "problem"))
	}
	incomplete, err := archive.Incomplete(ctx)
	if err != nil {
		return err
	}
	for _, l := range incomplete {
		line := fmt.Sprintf("Incomplete: %s “%s”. %v", l.Record.Control().Kind.Noun(), l.Record.Label(), l.Faults)
		if l.Components > 0 {
			line = strings.TrimSpace(line) + " It has " + wording.Count(l.Components, "incomplete component") + "."
		}
		fmt.Fprintln(out, printable(line))
	}
	fmt.Fprintln(out, "The archive is sound.")
	return nil
}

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

func undoCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "undo ARCHIVE",
		Short: "Reverse the latest change",
		Args:  cobra.ExactArgs(1),
		RunE: onArchive(func(command *cobra.Command, archive *store.Archive, _ []string) error {
			name, err := archive.Undo(command.Context(), nil)
			if err == nil {
				fmt.Fprintln(command.OutOrStdout(), "Undone:", printable(name))
			}
			return err
		}),
	}
}
