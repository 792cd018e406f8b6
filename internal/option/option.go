// Package option declares what a user can choose about an import or export format.
// The dialogs and the flags of fondsctl are both made from the declarations.
package option

import (
	"fonds/internal/base/xslices"
	"fonds/record"
)

// Option is one choice, whose value is kept in a T.
type Option[T any] struct {
	// Flag and Usage are for fondsctl, and Label and Help for a dialog.
	Flag, Usage, Label, Help string

	// One of these is set. It gives the option its type, and says where the value is kept.
	Bool func(*T) *bool
	Text func(*T) *string
	// Number counts from 1, which is its default. The other types default to their zero values.
	Number func(*T) *int

	// Check, if set, says what is wrong with the value.
	Check func(*T) error
	// Strict makes the flag wrong usage with a format that lacks it. A released flag cannot become so.
	Strict bool

	// Values are what a dialog offers for Text. If IsWorksheet is set, it offers the file's worksheets.
	Values      []record.Choice
	IsWorksheet bool
	// Browse is the title of a file chooser that fills Text, and Endings are those of the files that it shows.
	Browse  string
	Endings []string
	// ForSeveral leaves the option out of a dialog for a single record.
	ForSeveral bool
	// Width, if set, puts the next option beside this one, which is so many times as wide.
	Width float32
}

// Reset gives the option its default.
func (o *Option[T]) Reset(in *T) {
	switch {
	case o.Bool != nil:
		*o.Bool(in) = false
	case o.Number != nil:
		*o.Number(in) = 1
	default:
		*o.Text(in) = ""
	}
}

// Fault says what is wrong with the option's value, if anything.
func (o *Option[T]) Fault(in *T) error {
	if o.Check == nil {
		return nil
	}
	return o.Check(in)
}

// All lists the options of some formats, each once.
func All[T any, F interface{ Options() []*Option[T] }](formats []F) (all []*Option[T]) {
	for _, format := range formats {
		for _, o := range format.Options() {
			all = xslices.AppendNew(all, o)
		}
	}
	return all
}
