package fonts

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"os"
	"strings"
	"sync"

	"github.com/go-fonts/dejavu/dejavusans"
	"github.com/go-fonts/dejavu/dejavusansbold"
	"github.com/go-fonts/liberation/liberationmonoregular"
	"github.com/go-fonts/liberation/liberationsansbold"
	"github.com/go-fonts/liberation/liberationsansbolditalic"
	"github.com/go-fonts/liberation/liberationsansitalic"
	"github.com/go-fonts/liberation/liberationsansregular"
	"github.com/go-fonts/liberation/liberationserifbold"
	"github.com/go-fonts/liberation/liberationserifbolditalic"
	"github.com/go-fonts/liberation/liberationserifitalic"
	"github.com/go-fonts/liberation/liberationserifregular"
	"github.com/go-text/typesetting/font"
	"github.com/go-text/typesetting/font/opentype"
	"github.com/go-text/typesetting/harfbuzz"
)

// Family is one of the built-in typefaces.
type Family uint8

// The families.
const (
	Serif Family = iota
	Sans
	Monospace
)

// Style picks a font.
type Style struct {
	Family                  Family
	Bold, Italic, SmallCaps bool
}

// source is a parsed font file, which documents share.
type source struct {
	name string
	font func() *font.Font
}

func builtIn(name string, data []byte) *source {
	return &source{name, sync.OnceValue(func() *font.Font {
		parsed, err := parse(data, 0)
		if err != nil {
			panic(fmt.Sprintf("built-in font %s: %v", name, err))
		}
		return parsed
	})}
}

var (
	mono = builtIn("LiberationMono", liberationmonoregular.TTF)
	// liberation has regular, bold, italic and bold italic for each Family.
	liberation = [...][4]*source{
		Serif: {
			builtIn("LiberationSerif", liberationserifregular.TTF),
			builtIn("LiberationSerif-Bold", liberationserifbold.TTF),
			builtIn("LiberationSerif-Italic", liberationserifitalic.TTF),
			builtIn("LiberationSerif-BoldItalic", liberationserifbolditalic.TTF),
		},
		Sans: {
			builtIn("LiberationSans", liberationsansregular.TTF),
			builtIn("LiberationSans-Bold", liberationsansbold.TTF),
			builtIn("LiberationSans-Italic", liberationsansitalic.TTF),
			builtIn("LiberationSans-BoldItalic", liberationsansbolditalic.TTF),
		},
		Monospace: {mono, mono, mono, mono},
	}
	dejaVu     = builtIn("DejaVuSans", dejavusans.TTF)
	dejaVuBold = builtIn("DejaVuSans-Bold", dejavusansbold.TTF)
)

// sources lists the built-in fonts for the style, best first.
func (s Style) sources() []*source {
	index, wide := 0, []*source{dejaVu}
	if s.Bold {
		index, wide = 1, []*source{dejaVuBold, dejaVu}
	}
	if s.Italic {
		index += 2
	}
	return append([]*source{liberation[s.Family][index]}, wide...)
}

// parse reads one font of a TrueType or OpenType file or collection.
func parse(data []byte, index int) (*font.Font, error) {
	loaders, err := opentype.NewLoaders(bytes.NewReader(data))
	if err != nil || index >= len(loaders) {
		return nil, errors.New("it is not a TrueType or OpenType font")
	}
	const licenceOffset, licenceMask, restricted = 8, 0xF, 2 // fsType in the OS/2 table
	if os2, _ := loaders[index].RawTable(opentype.MustNewTag("OS/2")); len(os2) >= licenceOffset+2 &&
		binary.BigEndian.Uint16(os2[licenceOffset:])&licenceMask == restricted {
		return nil, errors.New("its licence does not let it be embedded in documents")
	}
	parsed, err := font.NewFont(loaders[index])
	if err != nil {
		return nil, fmt.Errorf("it is damaged: %w", err)
	}
	return parsed, nil
}

func readFace(path string, index int) (*face, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	parsed, err := parse(data, index)
	if err != nil {
		return nil, err
	}
	return newFace(postScriptName(parsed.Describe().Family), parsed), nil
}

func postScriptName(family string) string {
	return strings.Map(func(r rune) rune {
		if r >= 'A' && r <= 'Z' || r >= 'a' && r <= 'z' || r >= '0' && r <= '9' {
			return r
		}
		return -1
	}, family)
}

// face is a font as one document uses it.
type face struct {
	*font.Face
	name    string
	shaper  *harfbuzz.Font
	drawn   map[drawingKey]Glyph
	subsets []*Subset
}

func newFace(name string, parsed *font.Font) *face {
	f := &face{Face: font.NewFace(parsed), name: name, drawn: map[drawingKey]Glyph{}}
	// A variable font's default may be its thinnest weight.
	f.SetVariations([]font.Variation{{Tag: opentype.MustNewTag("wght"), Value: float32(font.WeightNormal)}})
	return f
}

// hasAll reports whether the face has an outline, and not just a picture, for each visible character.
func (f *face) hasAll(text []rune) bool {
	for _, r := range text {
		if isInvisible(r) {
			continue
		}
		id, ok := f.NominalGlyph(r)
		if !ok || id == 0 {
			return false
		}
		if _, isBitmap := f.GlyphData(id).(font.GlyphBitmap); isBitmap {
			return false
		}
	}
	return true
}

func (f *face) outline(id font.GID) []opentype.Segment {
	switch data := f.GlyphData(id).(type) {
	case font.GlyphOutline:
		return data.Segments
	case font.GlyphSVG:
		return data.Outline.Segments
	}
	return nil
}
