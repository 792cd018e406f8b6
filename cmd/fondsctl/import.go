package main

import (
	"errors"
	"io/fs"
	"os"
	"os/user"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"fonds/exchange"
	"fonds/store"
)

type duplicateChoice struct {
	name   string
	action store.OnDuplicate
}

var duplicateChoices = []duplicateChoice{{"keep-both", store.KeepBoth}, {"skip", store.Skip}, {"replace", store.Replace}}

func importCommand() *cobra.Command {
	var (
		options     exchange.ImportOptions
		onDuplicate string
		asJSON      bool
		scratch     string
	)
	open := func(command *cobra.Command, path string) (*store.Archive, error) {
		if _, err := os.Stat(path); !errors.Is(err, fs.ErrNotExist) {
			return store.Open(path)
		}
		name := strings.TrimSuffix(filepath.Base(path), store.Extension)
		if options.DryRun {
			var err error
			if scratch, err = os.MkdirTemp("", "fonds-"); err != nil {
				return nil, err
			}
			path = filepath.Join(scratch, filepath.Base(path))
		}
		return store.Create(path, name, founder(command))
	}
	run := onOpened(open, func(command *cobra.Command, archive *store.Archive, paths []string) error {
		return printLog(command, exchange.Import(command.Context(), archive, paths, options), asJSON)
	})
	command := &cobra.Command{
		Use:   "import ARCHIVE PATH...",
		Short: "Import files or folders, creating the archive if it is missing",
		Args:  cobra.MinimumNArgs(2),
		RunE: func(command *cobra.Command, args []string) error {
			choice, err := oneOf("--on-duplicate", onDuplicate, duplicateChoices, func(c duplicateChoice) string { return c.name })
			if err != nil {
				return err
			}
			options.OnDuplicate = choice.action
			defer func() { _ = os.RemoveAll(scratch) }()
			return run(command, args)
		},
	}
	flags := command.Flags()
	flags.StringVar(&onDuplicate, "on-duplicate", "keep-both", "what to do when an identifier is in use: keep-both, skip or replace")
	flags.BoolVar(&options.DryRun, "dry-run", false, "report what would be imported, and change nothing")
	flags.BoolVar(&asJSON, "json", false, "print the whole log as JSON")
	return command
}

// founder names the first member of staff of an archive made here.
func founder(command *cobra.Command) string {
	if name, _ := command.Flags().GetString(userFlag); name != "" {
		return name
	}
	if account, err := user.Current(); err == nil && account.Username != "" {
		return account.Username
	}
	return "Archivist"
}
