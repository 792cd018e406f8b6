package main

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"fonds/internal/base/collation"
	"fonds/internal/base/xslices"
	"fonds/record"
	"fonds/store"
)

const (
	userFlag         = "user"
	passwordVariable = "FONDS_PASSWORD"
)

// work is what a command does with its archive and the arguments after it.
type work func(command *cobra.Command, archive *store.Archive, args []string) error

// onArchive runs work on the archive that the first argument names.
func onArchive(do work) func(*cobra.Command, []string) error {
	return onOpened(func(_ *cobra.Command, path string) (*store.Archive, error) { return store.Open(path) }, do)
}

func onOpened(open func(*cobra.Command, string) (*store.Archive, error), do work) func(*cobra.Command, []string) error {
	return func(command *cobra.Command, args []string) error {
		archive, err := open(command, args[0])
		if err != nil {
			return failure{err}
		}
		err = signIn(command, archive)
		if err == nil {
			err = do(command, archive, args[1:])
		}
		if err := cmp.Or(archive.Close(), err); err != nil {
			return failure{err}
		}
		return nil
	}
}

func signIn(command *cobra.Command, archive *store.Archive) error {
	name, _ := command.Flags().GetString(userFlag)
	if _, err := archive.User(); name == "" && !errors.Is(err, store.ErrDenied) {
		return err
	}
	accounts, err := archive.Accounts()
	switch {
	case err != nil:
		return err
	case name == "" && len(accounts) != 1:
		return errors.New("this archive has several members of staff: say who you are with --user")
	case name == "":
		name = accounts[0].Name
	}
	password, given := os.LookupEnv(passwordVariable)
	needed := slices.ContainsFunc(accounts, func(a store.Account) bool { return a.HasPassword && collation.Fold(a.Name) == collation.Fold(name) })
	if needed && !given {
		password, err = askPassword(command, name)
		if err != nil {
			return err
		}
	}
	return archive.SignIn(name, password)
}

func askPassword(command *cobra.Command, name string) (string, error) {
	terminal := int(os.Stdin.Fd())
	if !term.IsTerminal(terminal) {
		return "", fmt.Errorf("%s has a password: run this in a terminal, or set %s", name, passwordVariable)
	}
	fmt.Fprintf(command.ErrOrStderr(), "Password for %s: ", name)
	typed, err := term.ReadPassword(terminal)
	fmt.Fprintln(command.ErrOrStderr())
	return string(typed), err
}

// oneOf finds a word among the names of some items, or says what would have been right.
func oneOf[T any](what, word string, items []T, name func(T) string) (found T, err error) {
	names := xslices.Map(items, name)
	if at := slices.Index(names, word); at >= 0 {
		return items[at], nil
	}
	return found, fmt.Errorf("%s must be one of %s, not %q", what, strings.Join(names, ", "), word)
}

// findRepository finds a repository by its name or short name.
func findRepository(command *cobra.Command, archive *store.Archive, name string) (record.ID, error) {
	all, err := archive.List(command.Context(), record.KindRepository)
	for _, r := range all {
		if r.Key() == collation.Fold(name) || collation.Fold(r.Label()) == collation.Fold(name) {
			return r.Control().ID, nil
		}
	}
	return 0, cmp.Or(err, fmt.Errorf("no repository that you can see is called %q", name))
}
