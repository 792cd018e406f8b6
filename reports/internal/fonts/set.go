// Package fonts turns characters into glyphs that gopdf can draw.
//
// gopdf draws one glyph per character from a plain TrueType font. So whatever a
// document needs, in whatever font and contextual form, is copied into small
// fonts made for it (see Subset), under the character that it stands for. Text
// in any script can then be searched and copied, and any font format will do.
package fonts

import (
	"fmt"
	"maps"
	"slices"
	"unicode"

	"github.com/go-text/typesetting/fontscan"
	"github.com/go-text/typesetting/harfbuzz"
	"golang.org/x/text/unicode/runenames"
)

// Set is the fonts of one document.
type Set struct {
	chosen  *face
	builtIn map[*source]*face
	files   map[fontscan.Location]*face
	styles  map[Style]*Font
	subsets []*Subset
	missing map[rune]bool
	buffer  *harfbuzz.Buffer
}

// NewSet returns the built-in and system fonts, with the font file at path if that is not empty.
func NewSet(path string) (*Set, error) {
	s := &Set{
		builtIn: map[*source]*face{},
		files:   map[fontscan.Location]*face{},
		styles:  map[Style]*Font{},
		missing: map[rune]bool{},
		buffer:  harfbuzz.NewBuffer(),
	}
	if path != "" {
		var err error
		s.chosen, err = readFace(path, 0)
		if err != nil {
			return nil, fmt.Errorf("cannot use the font %s: %w", path, err)
		}
	}
	return s, nil
}

// Font is a style, with all that it falls back on.
type Font struct {
	set   *Set
	style Style
	// latin and plain remember the glyphs of characters that need no shaping.
	latin [unicode.MaxLatin1 + 1]Glyph
	plain map[rune]Glyph
	faces map[string]*face
}

// Font returns the font for a style.
func (s *Set) Font(style Style) *Font {
	f := s.styles[style]
	if f == nil {
		f = &Font{set: s, style: style, plain: map[rune]Glyph{}, faces: map[string]*face{}}
		s.styles[style] = f
	}
	return f
}

func (s *Set) builtInFace(from *source) *face {
	if s.builtIn[from] == nil {
		s.builtIn[from] = newFace(from.name, from.font())
	}
	return s.builtIn[from]
}

// faceFor finds the best face that has all of text, or returns nil.
func (f *Font) faceFor(text []rune) *face {
	found, known := f.faces[string(text)]
	if !known {
		found = f.search(text)
		f.faces[string(text)] = found
	}
	return found
}

func (f *Font) search(text []rune) *face {
	picked := f.set.chosen
	if picked != nil && !picked.hasAll(text) {
		picked = nil
	}
	// A private-use character means something else in each font, so only the chosen font may draw it.
	if unicode.In(text[0], unicode.Co, unicode.Cc) {
		return picked
	}
	if picked != nil && !unicode.In(text[0], unicode.Latin, unicode.Greek, unicode.Cyrillic, unicode.Common) {
		return picked
	}
	for _, from := range f.style.sources() {
		if builtIn := f.set.builtInFace(from); builtIn.hasAll(text) {
			return builtIn
		}
		if picked != nil {
			return picked
		}
	}
	return f.set.systemFace(text)
}

// Subsets lists the fonts that hold every glyph handed out so far.
func (s *Set) Subsets() []*Subset { return s.subsets }

// Warnings names each character that no font had.
func (s *Set) Warnings() []string {
	var warnings []string
	for _, r := range slices.Sorted(maps.Keys(s.missing)) {
		name := fmt.Sprintf("U+%04X", r)
		if known := runenames.Name(r); known != "" && known[0] != '<' {
			name += " " + known
		}
		if unicode.IsGraphic(r) {
			name = fmt.Sprintf("“%c” (%s)", r, name)
		}
		warnings = append(warnings, "No font has the character "+name+", so it is shown as a box. Install or choose a font that has it.")
	}
	return warnings
}
