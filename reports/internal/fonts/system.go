package fonts

import (
	"cmp"
	"io"
	"log"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/go-text/typesetting/font"
	"github.com/go-text/typesetting/fontscan"
)

// debianFallback has Han, kana and Hangul. Its package keeps it outside the font folders,
// and puts a version without Hangul inside them.
const debianFallback = "/usr/share/fonts-droid-fallback/truetype/DroidSansFallback.ttf"

// installed lists the system's fonts, the most ordinary styles first.
var installed = sync.OnceValue(func() []fontscan.Footprint {
	cache, err := os.UserCacheDir()
	if err != nil {
		cache = os.TempDir()
	}
	// With no list, characters go missing and are reported as such.
	found, _ := fontscan.SystemFonts(log.New(io.Discard, "", 0), filepath.Join(cache, "fonds"))
	// macOS has a font of placeholders that claims every character.
	found = slices.DeleteFunc(slices.Clone(found), func(f fontscan.Footprint) bool { return strings.Contains(f.Family, "lastresort") })
	slices.SortFunc(found, func(a, b fontscan.Footprint) int {
		return cmp.Or(cmp.Compare(distanceFromRegular(a), distanceFromRegular(b)),
			cmp.Compare(a.Location.File, b.Location.File), cmp.Compare(a.Location.Index, b.Location.Index))
	})
	return found
})

func distanceFromRegular(f fontscan.Footprint) float64 {
	odd := math.Abs(float64(f.Aspect.Weight-font.WeightNormal))/100 + 10*math.Abs(float64(f.Aspect.Stretch-font.StretchNormal))
	if f.Aspect.Style != font.StyleNormal {
		odd += 10
	}
	if strings.Contains(f.Family, "mono") || strings.Contains(f.Family, "unifont") {
		odd += 5
	}
	return odd
}

// systemFace finds an installed font that has all of text, or returns nil.
func (s *Set) systemFace(text []rune) *face {
	for _, footprint := range installed() {
		lacks := func(r rune) bool { return !footprint.Runes.Contains(r) && !isInvisible(r) }
		if slices.ContainsFunc(text, lacks) {
			continue
		}
		if f := s.fileFace(footprint.Location); f != nil && f.hasAll(text) {
			return f
		}
	}
	if f := s.fileFace(fontscan.Location{File: debianFallback}); f != nil && f.hasAll(text) {
		return f
	}
	return nil
}

// fileFace reads a font once. One that cannot be used is nil.
func (s *Set) fileFace(location fontscan.Location) *face {
	location.Instance = 0
	f, tried := s.files[location]
	if !tried {
		f, _ = readFace(location.File, int(location.Index))
		s.files[location] = f
	}
	return f
}
