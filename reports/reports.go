// Package reports turns records into documents for people to read: finding aids and labels.
//
// Each function takes a view of a resource (see record.Object.View), with its
// components and links loaded. The repository may be nil.
package reports

import (
	"cmp"
	"context"
	"errors"
	"io"

	"fonds/record"
	"fonds/reports/internal/aidpdf"
	"fonds/reports/internal/outline"
	"fonds/reports/internal/pdf"
)

// Options are the choices for a finding aid.
type Options struct {
	// Font is the path of a font file, which a PDF tries before the system's fonts.
	Font string
	// Locations lists where the containers stand, as far as the view has their locations.
	Locations bool
	// Paper is "letter", "a4", or "" for the repository's setting.
	Paper string
}

// ErrUnpublished is the error for a nil view, which is what the public has of an unpublished resource.
var ErrUnpublished = errors.New("the resource is unpublished, so there is nothing to show")

func paperFor(chosen string, repository *record.Repository) (pdf.Paper, error) {
	if repository != nil {
		chosen = cmp.Or(chosen, repository.Paper)
	}
	return pdf.PaperNamed(chosen)
}

// PDF writes the finding aid as a PDF. The warnings name what could not be shown.
func PDF(ctx context.Context, w io.Writer, view *record.Object, repository *record.Repository, options Options) (warnings []string, err error) {
	if view == nil {
		return nil, ErrUnpublished
	}
	paper, err := paperFor(options.Paper, repository)
	if err != nil {
		return nil, err
	}
	aid := outline.New(view, repository, options.Locations)
	leftOut := aid.Repository.Warnings // taken now, so that the outline can be freed once it is laid out
	warnings, err = aidpdf.Write(ctx, w, aid, paper, options.Font)
	return append(leftOut, warnings...), err
}
