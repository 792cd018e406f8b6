package reports_test

import (
	"context"
	"fmt"
	"io"
	"testing"

	"fonds/record"
	"fonds/reports"
)

func benchmark(b *testing.B, write func(context.Context, io.Writer, *record.Object, *record.Repository, reports.Options) ([]string, error)) {
	for _, components := range []int{12_000, 120_000} {
		b.Run(fmt.Sprint(components), func(b *testing.B) {
			view := generated(components)
			b.ReportAllocs()
			for b.Loop() {
				if _, err := write(b.Context(), io.Discard, view, nil, reports.Options{}); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

func BenchmarkPDF(b *testing.B)  { benchmark(b, reports.PDF) }
func BenchmarkHTML(b *testing.B) { benchmark(b, reports.HTML) }
