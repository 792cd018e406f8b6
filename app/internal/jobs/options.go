package jobs

import (
	"strconv"

	"fyne.io/fyne/v2/theme"

	"fonds/app/internal/files"
	"fonds/app/internal/form"
	"fonds/app/internal/host"
	"fonds/app/internal/settings"
	"fonds/internal/option"
	"fonds/record"
)

// optionBlocks makes the part of a dialog that asks for some options.
func optionBlocks[T any](h *host.Host, options []*option.Option[T]) (blocks []form.Block[T]) {
	for i, o := range options {
		if i > 0 && options[i-1].Width > 0 {
			blocks[len(blocks)-1] = form.Row(blocks[len(blocks)-1], optionInput(h, o))
		} else {
			blocks = append(blocks, optionInput(h, o))
		}
	}
	return blocks
}

func optionInput[T any](h *host.Host, o *option.Option[T]) *form.Input[T] {
	spec := record.Spec{Key: o.Label, Label: o.Label, Help: o.Help}
	switch {
	case o.Bool != nil:
		return form.Flag(o.Label, o.Help, o.Bool)
	case o.Number != nil:
		return form.In(record.Field[T]{Spec: spec,
			Get: func(in *T) string { return strconv.Itoa(*o.Number(in)) },
			Set: func(in *T, typed string) { *o.Number(in), _ = strconv.Atoi(typed) }}) // what is no number is 0, and so a fault
	case o.Browse != "":
		return pathInput(h, spec, files.Request{Title: o.Browse, Button: "Choose", Purpose: settings.Files, Endings: o.Endings}, o.Text)
	case o.Values != nil:
		return form.Text(spec, o.Text).Among(func(*T) []record.Choice { return o.Values }).Wide(o.Width)
	}
	return form.Text(spec, o.Text)
}

func pathInput[T any](h *host.Host, spec record.Spec, request files.Request, at func(*T) *string) *form.Input[T] {
	in := form.Text(spec, at)
	in.Action = &form.Action[T]{Label: request.Title, Icon: theme.FolderOpenIcon(), Do: func(draft *T, changed func()) {
		files.Choose(h, request, func(paths []string) {
			*at(draft) = paths[0]
			changed()
		})
	}}
	return in
}

func optionFaults[T any](options []*option.Option[T], in *T) (faults record.Faults) {
	for _, o := range options {
		if o.Number != nil && *o.Number(in) < 1 {
			faults = append(faults, record.Fault{Field: o.Label, Message: "Give a number from 1."})
		} else if err := o.Fault(in); err != nil {
			faults = append(faults, record.Fault{Field: o.Label, Message: err.Error()})
		}
	}
	return faults
}
