package main

import (
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"fonds/internal/base/wording"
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

var sideWords = map[store.Side]string{store.ArchiveSide: "archive", store.FieldSide: "field"}

func checkinCommand() *cobra.Command {
	var (
		options store.CheckInOptions
		prefer  string
	)
	run := onArchive(func(command *cobra.Command, archive *store.Archive, args []string) error {
		report, err := archive.CheckIn(command.Context(), args[0], options)
		if err != nil {
			return err
		}
		out := command.OutOrStdout()
		for _, conflict := range report.Conflicts {
			printConflict(out, conflict)
		}
		switch {
		case report.NothingNew:
			fmt.Fprintln(out, "Nothing new: the archive has all the work in this field copy.")
			return nil
		case report.Unsettled() > 0:
			return fmt.Errorf("%s, so nothing was changed; settle them one by one in the window, or all at once with --prefer archive or --prefer field",
				wording.Count(report.Unsettled(), "conflict"))
		}
		for _, remark := range report.Remarks {
			fmt.Fprintln(out, printable(remark))
		}
		if report.Done {
			fmt.Fprintf(out, "Checked in: %s.\n", report.Summary())
			return nil
		}
		for _, change := range report.Changes {
			fmt.Fprintln(out, change.Action, describeRecord(change.Kind, change.Label, change.Within))
		}
		fmt.Fprintf(out, "Dry run: %s. Nothing was changed.\n", report.Summary())
		return nil
	})
	command := &cobra.Command{
		Use:   "checkin ARCHIVE FILE",
		Short: "Merge the work in a field copy into its archive",
		Long: "Merge the work in a field copy into its archive, as one change that undo reverses.\n" +
			"If there are conflicts, they are listed and nothing is changed, unless --prefer says which side wins them.",
		Args: cobra.ExactArgs(2),
		PreRunE: func(command *cobra.Command, _ []string) (err error) {
			if command.Flags().Changed("prefer") {
				options.Prefer, err = oneOf("--prefer", prefer, []store.Side{store.ArchiveSide, store.FieldSide}, func(s store.Side) string { return sideWords[s] })
			}
			return err
		},
		RunE: run,
	}
	command.Flags().StringVar(&prefer, "prefer", "", "the side that wins every conflict: archive or field")
	command.Flags().BoolVar(&options.DryRun, "dry-run", false, "list what would change, and change nothing")
	return command
}

func describeRecord(kind record.Kind, label, within string) string {
	text := kind.Noun() + " “" + label + "”"
	if within != "" {
		text += " in “" + within + "”"
	}
	return printable(text)
}

func printConflict(out io.Writer, c store.Conflict) {
	fmt.Fprintf(out, "Conflict: %s. %s\n", describeRecord(c.Kind, c.Label, c.Within), printable(c.Problem))
	for i, text := range []string{c.Archive, c.Field} {
		side := store.ArchiveSide + store.Side(i)
		heading := sideWords[side]
		if c.Winner == side {
			heading += " (kept)"
		}
		heading += ":"
		for line := range strings.SplitSeq(text, "\n") {
			fmt.Fprintf(out, "  %-16s%s\n", heading, printable(line))
			heading = ""
		}
	}
}
