package exchange

import (
	"context"
	"io"

	"fonds/marc"
	"fonds/record"
)

var resourcesAndDigital = []record.Kind{record.KindResource, record.KindDigitalObject}

func marcWriter(_ context.Context, w io.Writer, j job) ([]string, error) {
	return marc.Write(w, j.view, j.repository)
}

func metadataWriter(write func(io.Writer, *record.Object, *record.Repository) error) writer {
	return func(_ context.Context, w io.Writer, j job) ([]string, error) {
		return nil, write(w, j.view, j.repository)
	}
}

func sheetWriter(write func(io.Writer, *record.Object) ([]string, error)) writer {
	return func(_ context.Context, w io.Writer, j job) ([]string, error) { return write(w, j.view) }
}
