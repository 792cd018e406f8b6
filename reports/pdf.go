package reports

import (
	"context"
	"io"

	"fonds/record"
	"fonds/reports/internal/aidpdf"
	"fonds/reports/internal/outline"
)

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
