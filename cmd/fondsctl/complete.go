package main

import (
	"strings"

	"github.com/spf13/cobra"

	"fonds/exchange"
	"fonds/internal/base/xslices"
	"fonds/record"
	"fonds/store"
)

// complete offers the shell what can come next: an archive first, and then what the command takes.
func complete(command *cobra.Command, args []string, _ string) (words []cobra.Completion, _ cobra.ShellCompDirective) {
	switch name := command.Name(); {
	case len(args) == 0:
		return []string{strings.TrimPrefix(store.Extension, ".")}, cobra.ShellCompDirectiveFilterFileExt
	case name == "list" && len(args) == 1:
		words = xslices.Map(listKinds, listName)
	case name == "export" && len(args) == 1:
		words = xslices.Map(exchange.Formats(record.KindResource), func(f exchange.Format) string { return cobra.CompletionWithDesc(f.Name, f.Label) })
	case name == "export", name == "checkout", name == "replace" && len(args) > 2:
		words = identifiersIn(command, args[0])
	default:
		return nil, cobra.ShellCompDirectiveDefault
	}
	return words, cobra.ShellCompDirectiveNoFileComp
}

// identifiersIn gives nothing for an archive that cannot be read without signing in.
func identifiersIn(command *cobra.Command, path string) (words []cobra.Completion) {
	archive, err := store.Open(path)
	if err != nil {
		return nil
	}
	defer func() { _ = archive.Close() }()
	resources, _ := archive.List(command.Context(), record.KindResource)
	for _, r := range resources {
		if row := newListed(r); row.Identifier != "" {
			words = append(words, cobra.CompletionWithDesc(printable(row.Identifier), printable(row.Title)))
		}
	}
	return words
}
