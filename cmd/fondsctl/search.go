package main

import (
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"fonds/internal/base/wording"
	"fonds/store"
)

// searchHit is what search prints for each record in JSON.
type searchHit struct {
	listed
	Within  *listed `json:"within,omitempty"`
	Field   string  `json:"field"`
	Context string  `json:"context"`
	Code    string  `json:"referenceCode,omitempty"`
}

func searchCommand() *cobra.Command {
	var (
		asJSON bool
		limit  int
	)
	run := onArchive(func(command *cobra.Command, archive *store.Archive, words []string) error {
		hits, err := archive.Search(command.Context(), strings.Join(words, " "), limit+1)
		if err != nil {
			return err
		}
		if len(hits) > limit {
			hits = hits[:limit]
			fmt.Fprintf(command.ErrOrStderr(), "fondsctl: these are the first %d; --limit shows more\n", limit)
		}
		rows := make([]searchHit, len(hits))
		for i, hit := range hits {
			rows[i] = searchHit{listed: newListed(hit.Record), Field: hit.Field, Context: hit.Before + hit.Match + hit.After, Code: hit.Code}
			if hit.Within != nil {
				rows[i].Within = new(newListed(hit.Within))
			}
		}
		if asJSON {
			return printJSON(command.OutOrStdout(), rows)
		}
		for _, row := range rows {
			fmt.Fprintln(command.OutOrStdout(), printable(row.String()))
		}
		return nil
	})
	command := &cobra.Command{
		Use:   "search ARCHIVE WORD...",
		Short: "Find the records that hold all the words",
		Args:  cobra.MinimumNArgs(2),
		RunE: func(command *cobra.Command, args []string) error {
			if limit < 1 || limit > 1<<30 {
				return errors.New("--limit must be a positive number")
			}
			return run(command, args)
		},
	}
	command.Flags().BoolVar(&asJSON, "json", false, "print an array of objects")
	command.Flags().IntVar(&limit, "limit", 1000, "the most records to print")
	return command
}

func (f searchHit) String() string {
	s := wording.Join(" ", f.Code, f.Title) + " (" + f.Kind.Noun()
	if f.Within != nil {
		s += " of " + f.Within.Title
	}
	s += ")"
	if f.Context != f.Title && (f.Code == "" || f.Context != f.Code) {
		s += ": " + f.Field + ": " + f.Context
	}
	return s
}
