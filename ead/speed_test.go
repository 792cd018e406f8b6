package ead

import (
	"fmt"
	"io"
	"strings"
	"testing"

	"fonds/record"
)

// containerList generates a finding aid with files in series of a hundred.
func containerList(files int) string {
	var list strings.Builder
	for i := range files {
		if i%100 == 0 {
			fmt.Fprintf(&list, "<c01 level='series'><did><unittitle>Series %d</unittitle></did>\n"+
				"<scopecontent><p>Letters about <title render='italic'>Hemp</title> &amp; flax.</p></scopecontent>\n", i/100)
		}
		fmt.Fprintf(&list, "<c02 level='file'>\n<did>\n<container type='box'>%d</container>\n<container type='folder'>%d</container>\n"+
			"<unittitle>Correspondence with customer %d</unittitle>\n"+
			"<unitdate type='inclusive' normal='1921/1958' era='ce' calendar='gregorian'>1921-1958</unitdate>\n</did>\n</c02>\n", i/30, i%30, i)
		if i%100 == 99 || i == files-1 {
			list.WriteString("</c01>\n")
		}
	}
	return collection("<dsc>" + list.String() + "</dsc>")
}

var benchmarkSizes = []int{12_000, 120_000}

func BenchmarkRead(b *testing.B) {
	for _, files := range benchmarkSizes {
		b.Run(fmt.Sprint(files), func(b *testing.B) {
			source := containerList(files)
			b.SetBytes(int64(len(source)))
			b.ReportAllocs()
			for b.Loop() {
				mustRead(b, source)
			}
		})
	}
}

func BenchmarkWrite(b *testing.B) {
	for _, files := range benchmarkSizes {
		view := withIDs(mustRead(b, containerList(files)).Resource).View(record.Public)
		for version, name := range []string{"2002", "3"} {
			b.Run(fmt.Sprintf("%d/EAD%s", files, name), func(b *testing.B) {
				b.ReportAllocs()
				for b.Loop() {
					if _, err := Write(io.Discard, view, testRepository, Options{Version: Version(version)}); err != nil {
						b.Fatal(err)
					}
				}
			})
		}
	}
}
