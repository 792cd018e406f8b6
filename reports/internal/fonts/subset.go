package fonts

import (
	"fmt"
	"slices"
)

// subsetSize keeps glyph numbers to one byte. Beyond that, the range of codes
// that gopdf declares for copying text leaves some glyphs out.
const subsetSize = 255

// Subset is a font made for one document, with at most one drawing for a character.
// The other forms of that character go into other subsets.
type Subset struct {
	// Name is unique in the document.
	Name     string
	drawings map[rune]drawing
}

// drawingKey tells apart the forms that a character takes in one face.
type drawingKey struct {
	char rune
	form string
}

// draw returns the glyph for a form of a character, making it on first use.
func (s *Set) draw(from *face, key drawingKey, build func() drawing) Glyph {
	if glyph, ok := from.drawn[key]; ok {
		return glyph
	}
	i := slices.IndexFunc(from.subsets, func(subset *Subset) bool {
		_, taken := subset.drawings[key.char]
		return !taken && len(subset.drawings) < subsetSize
	})
	if i < 0 {
		i = len(from.subsets)
		subset := &Subset{Name: fmt.Sprintf("%s-%d", from.name, len(s.subsets)+1), drawings: map[rune]drawing{}}
		from.subsets = append(from.subsets, subset)
		s.subsets = append(s.subsets, subset)
	}
	d := build()
	from.subsets[i].drawings[key.char] = d
	from.drawn[key] = Glyph{Subset: from.subsets[i], Advance: d.advance}
	return from.drawn[key]
}
