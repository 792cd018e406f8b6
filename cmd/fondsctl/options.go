package main

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"fonds/internal/base/xslices"
	"fonds/internal/option"
)

// addOptions gives a command a flag for each option of some formats. The function that it returns
// finds wrong usage of them, given the formats that are being used.
func addOptions[T any, F interface{ Options() []*option.Option[T] }](command *cobra.Command, in *T, formats []F, name func(F) string) func(used ...F) error {
	flags, owners := command.Flags(), map[*option.Option[T]]string{}
	for _, o := range option.All(formats) {
		having := xslices.Filter(formats, func(f F) bool { return slices.Contains(f.Options(), o) })
		owners[o] = strings.Join(xslices.Map(having, name), ", ")
		usage := o.Usage + " (for " + owners[o] + ")"
		o.Reset(in)
		switch {
		case o.Bool != nil:
			flags.BoolVar(o.Bool(in), o.Flag, *o.Bool(in), usage)
		case o.Number != nil:
			flags.IntVar(o.Number(in), o.Flag, *o.Number(in), usage)
		default:
			flags.StringVar(o.Text(in), o.Flag, *o.Text(in), usage)
		}
	}
	return func(used ...F) error {
		for _, o := range option.All(formats) {
			flag := flags.Lookup(o.Flag)
			if o.Strict && flag.Value.String() != flag.DefValue && !slices.Contains(option.All(used), o) {
				return fmt.Errorf("--%s is only for %s", o.Flag, owners[o])
			}
			if err := o.Fault(in); err != nil {
				return fmt.Errorf("--%s: %w", o.Flag, err)
			}
		}
		return nil
	}
}
