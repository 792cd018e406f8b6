// Package reports turns records into documents for people to read: finding aids and labels.
//
// Each function takes a view of a resource (see record.Object.View), with its
// components and links loaded. The repository may be nil.
package reports

import (
	"cmp"
	"errors"

	"fonds/record"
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
