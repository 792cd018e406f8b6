package labels

import (
	"errors"
	"math"
	"strings"

	"github.com/boombuler/barcode/code128"

	"fonds/reports/internal/pdf"
)

const (
	// dot is one dot of a 300 dpi printer. Bars that are whole dots wide print evenly.
	dot = 0.24
	// quietZone is the blank that a scanner needs on either side, in widths of the narrowest bar.
	quietZone = 10
)

// bars draws a Code 128 barcode in the middle of a column, as wide as fits.
func bars(value string, x, width, height float64) (pdf.Strips, error) {
	if strings.ContainsFunc(value, func(r rune) bool { return r < ' ' || r > '~' }) {
		return nil, errors.New("has characters that Code 128 cannot hold")
	}
	code, err := code128.Encode(value)
	if err != nil {
		return nil, errors.New("is too long for Code 128")
	}
	const fewestDots, mostDots = 2, 6
	modules := code.Bounds().Dx()
	dots := min(mostDots, math.Floor(width/float64(modules+2*quietZone)/dot))
	if dots < fewestDots {
		return nil, errors.New("is too long for a label of this size")
	}
	module := dots * dot
	left := math.Round((x+(width-module*float64(modules))/2)/dot) * dot
	isBar := func(i int) bool {
		red, _, _, _ := code.At(i, 0).RGBA()
		return red == 0
	}
	strip := pdf.Strip{Height: height}
	for start := 0; start < modules; start++ {
		end := start
		for end < modules && isBar(end) {
			end++
		}
		if end > start {
			strip.Fill(left+float64(start)*module, 0, float64(end-start)*module, height, pdf.Black)
		}
		start = end
	}
	return pdf.Strips{strip}, nil
}
