package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"fonds/internal/base/wording"
	"fonds/record"
	"fonds/store"
)

func replaceCommand() *cobra.Command {
	var (
		replacement store.Replacement
		all, apply  bool
	)
	run := onArchive(func(command *cobra.Command, archive *store.Archive, args []string) error {
		kinds := []record.Kind{record.KindResource, record.KindAccession, record.KindDigitalObject}
		ids, err := chooseRecords(command, archive, kinds, args[2:], false)
		if err != nil {
			return err
		}
		plan, err := archive.Plan(command.Context(), store.ReplaceWords(replacement), store.Scope{IDs: ids, Below: true, All: all})
		if err != nil {
			return err
		}
		out := command.OutOrStdout()
		printPlan(out, plan)
		changes, records := plan.Ticked()
		count := wording.Count(changes, "replacement") + " in " + wording.Count(records, "record")
		switch {
		case len(plan.Lines) == 0:
			fmt.Fprintf(out, "“%s” was not found. Nothing was changed.\n", printable(replacement.Find))
		case !apply || changes == 0:
			fmt.Fprintf(out, "%s would be made. Nothing was changed; --apply makes them.\n", count)
		default:
			if err := archive.Apply(command.Context(), plan); err != nil {
				return err
			}
			fmt.Fprintf(out, "Made %s. fondsctl undo reverses them.\n", count)
		}
		if refused := len(plan.Lines) - changes; refused > 0 && apply {
			return fmt.Errorf("%s could not be made", wording.Count(refused, "replacement"))
		}
		return nil
	})
	command := &cobra.Command{
		Use:   "replace ARCHIVE OLD NEW (ID... | --all) [--apply]",
		Short: "Find and replace words; without --apply, only show what would change",
		Long: "Find and replace words; without --apply, only show what would change.\n" +
			"Tags are never searched or changed. Put -- before OLD and NEW if either begins with a hyphen.\n\n" +
			"The fields for --field are: " + strings.Join(store.ReplaceFields(), ", ") + ".",
		Args: cobra.MinimumNArgs(3),
		PreRunE: func(_ *cobra.Command, args []string) error {
			replacement.Find, replacement.With = args[1], args[2]
			if all == (len(args) > 3) {
				return errors.New("give either resource identifiers or --all")
			}
			return store.ReplaceWords(replacement).Err()
		},
		RunE: run,
	}
	flags := command.Flags()
	flags.BoolVar(&all, "all", false, "search the whole archive")
	flags.BoolVar(&apply, "apply", false, "make the changes")
	flags.StringVar(&replacement.Field, "field", "", `search only this field, such as Title or "Any Note"`)
	flags.BoolVar(&replacement.MatchCase, "match-case", false, "tell capitals from small letters")
	flags.BoolVar(&replacement.WholeWord, "whole-word", false, "pass over matches inside longer words")
	flags.BoolVar(&replacement.Pattern, "pattern", false, "read OLD as a regular expression, and $1 in NEW as its first group")
	return command
}

func printPlan(out io.Writer, plan *store.Plan) {
	var last record.ID
	for _, line := range plan.Lines {
		text := ""
		if line.Record != last {
			last, text = line.Record, printable(wording.Join(" > ", line.Within, line.Label))+"\n"
		}
		text += printable(fmt.Sprintf("  %s: %s[%s → %s]%s", line.Field, line.Lead, line.Before, cmp.Or(line.After, "nothing"), line.Trail))
		if line.Refused {
			text += "\n    Left as it is. " + printable(line.Remark)
		}
		fmt.Fprintln(out, text)
	}
}
