package fonts

import (
	"fmt"
	"math"
	"unicode"

	"github.com/go-text/typesetting/font"
	"github.com/go-text/typesetting/harfbuzz"
	"github.com/go-text/typesetting/language"
)

// Glyph says how to draw one character: by writing that character in Subset.
type Glyph struct {
	// Subset is nil for a character that shows nothing and takes no room.
	Subset *Subset
	// Advance is in thousandths of the font size.
	Advance int32
	// Joined is set if the character forms one shape with the one before it.
	Joined bool
}

// Shape appends one Glyph for each character of text[start:end], in the order of the text.
// The rest of text is context, which decides how letters join.
func (f *Font) Shape(glyphs []Glyph, text []rune, start, end int, rightToLeft bool) []Glyph {
	for start < end {
		r := text[start]
		if !rightToLeft && isPlain(r) && (start+1 == end || !isAttached(text[start+1])) {
			glyphs = append(glyphs, f.plainGlyph(r))
			start++
			continue
		}
		stop := wordEnd(text[:end], start)
		from := f.faceFor(text[start:stop])
		if from == nil {
			stop = start + 1
			from = f.faceFor(text[start:stop])
		}
		if from == nil || isInvisible(r) && stop == start+1 {
			glyphs = append(glyphs, f.plainGlyph(r))
		} else {
			glyphs = f.set.shape(glyphs, from, text, start, stop, rightToLeft)
		}
		start = stop
	}
	return glyphs
}

// isPlain reports whether r looks the same whatever stands beside it.
func isPlain(r rune) bool {
	if r < 0x300 {
		return true
	}
	switch language.LookupScript(r) {
	case language.Latin, language.Greek, language.Cyrillic, language.Common, language.Han, language.Hiragana, language.Katakana:
		return !unicode.IsMark(r)
	}
	return r >= '가' && r <= '힣'
}

func isAttached(r rune) bool {
	return r >= 0x300 && (unicode.IsMark(r) || r == '\u200c' || r == '\u200d')
}

func isInvisible(r rune) bool {
	return r < ' ' || r == 0x7F || unicode.In(r, unicode.Cf, unicode.Variation_Selector)
}

// wordEnd finds the end of what must be shaped in one font, together with text[start].
func wordEnd(text []rune, start int) int {
	script := language.LookupScript(text[start])
	end := start + 1
	for end < len(text) && (isAttached(text[end]) || !isPlain(text[end]) && language.LookupScript(text[end]) == script) {
		end++
	}
	return end
}

func (f *Font) plainGlyph(r rune) Glyph {
	if r <= unicode.MaxLatin1 {
		if f.latin[r].Subset == nil {
			f.latin[r] = f.drawPlain(r)
		}
		return f.latin[r]
	}
	glyph, known := f.plain[r]
	if !known {
		glyph = f.drawPlain(r)
		f.plain[r] = glyph
	}
	return glyph
}

func (f *Font) drawPlain(r rune) Glyph {
	if isInvisible(r) {
		return Glyph{}
	}
	const smallCapital = 0.78
	shown, size := r, float32(1)
	if f.style.SmallCaps && unicode.ToUpper(r) != r {
		shown, size = unicode.ToUpper(r), smallCapital
	}
	from := f.faceFor([]rune{shown})
	if from == nil {
		f.set.missing[r] = true
		return f.set.draw(f.set.builtInFace(f.style.sources()[0]), drawingKey{char: r, form: "missing"}, missingBox)
	}
	return f.set.draw(from, drawingKey{char: r, form: string(shown)}, func() drawing {
		id, _ := from.NominalGlyph(shown)
		scale := size * unitsPerEm / float32(from.Upem())
		d := drawing{advance: thousandths(from.HorizontalAdvance(id) * scale)}
		d.trace(from.outline(id), 0, 0, scale)
		return d
	})
}

func thousandths(units float32) int32 {
	return int32(math.Round(float64(max(0, units)) * 1000 / unitsPerEm))
}

// placed is a glyph of a face at an offset, in the face's units.
type placed struct {
	id   font.GID
	x, y int32
}

// shape has HarfBuzz pick and place the glyphs of a word.
func (s *Set) shape(glyphs []Glyph, from *face, text []rune, start, end int, rightToLeft bool) []Glyph {
	if from.shaper == nil {
		from.shaper = harfbuzz.NewFont(from.Face)
	}
	b := s.buffer
	b.Clear()
	b.AddRunes(text, start, end-start)
	b.Props = harfbuzz.SegmentProperties{Direction: harfbuzz.LeftToRight, Script: language.LookupScript(text[start])}
	if rightToLeft {
		b.Props.Direction = harfbuzz.RightToLeft
	}
	b.Shape(from.shaper, nil)

	// The buffer runs left to right, and names each cluster by its first character.
	clusters := make([]struct {
		parts []placed
		width int32
	}, end-start)
	for i, info := range b.Info {
		c := &clusters[info.Cluster-start]
		c.parts = append(c.parts, placed{info.Glyph, c.width + b.Pos[i].XOffset, b.Pos[i].YOffset})
		c.width += b.Pos[i].XAdvance
	}
	for i := 0; i < len(clusters); {
		next := i + 1
		for next < len(clusters) && clusters[next].parts == nil {
			next++
		}
		glyphs = s.drawCluster(glyphs, from, text[start+i:start+next], clusters[i].parts, clusters[i].width, rightToLeft)
		i = next
	}
	return glyphs
}

// drawCluster gives the whole shape to the cluster's first character, and a share of the width to each.
func (s *Set) drawCluster(glyphs []Glyph, from *face, chars []rune, parts []placed, width int32, rightToLeft bool) []Glyph {
	scale := unitsPerEm / float32(from.Upem())
	total := thousandths(float32(width) * scale)
	share := total / int32(len(chars))
	others := share * int32(len(chars)-1)
	shift := float32(0)
	if rightToLeft {
		shift = -float32(others) * unitsPerEm / 1000
	}
	glyphs = append(glyphs, s.draw(from, drawingKey{chars[0], fmt.Sprint(parts, total, others, shift)}, func() drawing {
		d := drawing{advance: total - others}
		for _, p := range parts {
			d.trace(from.outline(p.id), float32(p.x)*scale+shift, float32(p.y)*scale, scale)
		}
		return d
	}))
	for _, r := range chars[1:] {
		blank := s.draw(from, drawingKey{r, fmt.Sprint("blank", share)}, func() drawing { return drawing{advance: share} })
		blank.Joined = true
		glyphs = append(glyphs, blank)
	}
	return glyphs
}
