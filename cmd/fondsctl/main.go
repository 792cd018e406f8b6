// Command fondsctl does the work of Fonds from a shell.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"runtime/debug"

	"github.com/spf13/cobra"

	"fonds/assets"
)

// memoryGoal makes the collector work harder as a very large finding aid nears it. It is no hard limit.
const memoryGoal = 600 << 20

func main() {
	if os.Getenv("GOMEMLIMIT") == "" {
		debug.SetMemoryLimit(memoryGoal)
	}
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	status := run(ctx, os.Args[1:], os.Stdout, os.Stderr)
	stop()
	os.Exit(status)
}

// The exit statuses.
const (
	statusOK = iota
	statusFailed
	statusUsage
)

// errReported fails a command whose failures have been printed already.
var errReported = errors.New("some items failed")

// failure is an error in doing the work. Any other error is wrong usage.
type failure struct{ error }

func run(ctx context.Context, args []string, stdout, stderr io.Writer) int {
	root := &cobra.Command{
		Use:           "fondsctl",
		Short:         "Import, export and look after a Fonds archive",
		Version:       assets.Version,
		SilenceErrors: true,
		SilenceUsage:  true,
		RunE:          func(*cobra.Command, []string) error { return errors.New("give a command") },
	}
	root.PersistentFlags().String(userFlag, "", "sign in as this member of staff; the password is asked for, or read from "+passwordVariable)
	root.AddCommand(importCommand(), exportCommand(), listCommand(), searchCommand(), reportCommand(), replaceCommand(), undoCommand(),
		checkCommand(), backupCommand(), publishCommand(), checkoutCommand(), checkinCommand())
	for _, command := range root.Commands() {
		command.ValidArgsFunction = complete
	}
	root.SetArgs(args)
	root.SetOut(stdout)
	root.SetErr(stderr)
	command, err := root.ExecuteContextC(ctx)
	failed, isFailure := errors.AsType[failure](err)
	switch {
	case err == nil:
		return statusOK
	case !isFailure:
		fmt.Fprintf(stderr, "fondsctl: %v\n\n%s", err, command.UsageString())
		return statusUsage
	case !errors.Is(failed.error, errReported):
		fmt.Fprintf(stderr, "fondsctl: %v\n", err)
	}
	return statusFailed
}
