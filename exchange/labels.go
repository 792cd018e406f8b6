package exchange

import (
	"context"
	"io"

	"fonds/reports"
)

func writeLabels(ctx context.Context, w io.Writer, j job) ([]string, error) {
	return reports.Labels(ctx, w, j.view, j.repository, j.options.Labels)
}

func writeLabelList(_ context.Context, w io.Writer, j job) ([]string, error) {
	return nil, reports.LabelsCSV(w, j.view, j.repository, j.options.Labels)
}
