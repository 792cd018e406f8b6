package fonts

import (
	"bytes"
	"encoding/binary"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/go-fonts/dejavu/dejavusansmono"
	"github.com/go-text/typesetting/font"
	"github.com/go-text/typesetting/font/opentype"
)

func shapeAll(t *testing.T, picked, text string, rightToLeft bool) (*Set, []Glyph) {
	t.Helper()
	set, err := NewSet(picked)
	if err != nil {
		t.Fatal(err)
	}
	chars := []rune(text)
	glyphs := set.Font(Style{}).Shape(nil, chars, 0, len(chars), rightToLeft)
	if len(glyphs) != len(chars) {
		t.Fatalf("%d glyphs for %d characters", len(glyphs), len(chars))
	}
	return set, glyphs
}

func saved(t *testing.T, data []byte) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "picked.ttf")
	if err := os.WriteFile(path, data, 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestArabicLettersJoin(t *testing.T) {
	_, glyphs := shapeAll(t, "", "ععع ع لا", true)
	forms := map[*Subset]bool{glyphs[0].Subset: true, glyphs[1].Subset: true, glyphs[2].Subset: true, glyphs[4].Subset: true}
	if len(forms) != 4 {
		t.Errorf("the letter has %d forms, not initial, medial, final and isolated", len(forms))
	}
	if glyphs[6].Joined || !glyphs[7].Joined {
		t.Error("lam and alef are not one shape")
	}
}

func TestBracketsAreMirrored(t *testing.T) {
	_, mirrored := shapeAll(t, "", "(", true)
	_, closing := shapeAll(t, "", ")", false)
	got, want := mirrored[0].Subset.drawings['('], closing[0].Subset.drawings[')']
	if got.bounds() != want.bounds() || got.points[0] != want.points[0] {
		t.Error("an opening bracket in right-to-left text is not drawn as a closing one")
	}
}

func TestPickedFontServesOtherScripts(t *testing.T) {
	_, glyphs := shapeAll(t, saved(t, dejavusansmono.TTF), "aع", false)
	if latin, arabic := glyphs[0].Subset.Name, glyphs[1].Subset.Name; !strings.HasPrefix(latin, "LiberationSerif") || !strings.HasPrefix(arabic, "DejaVuSansMono") {
		t.Errorf("Latin is in %s, Arabic in %s", latin, arabic)
	}
}

func TestFontThatForbidsEmbeddingIsRefused(t *testing.T) {
	data := bytes.Clone(dejavusansmono.TTF)
	os2 := binary.BigEndian.Uint32(data[bytes.Index(data, []byte("OS/2"))+8:])
	binary.BigEndian.PutUint16(data[os2+8:], 2)
	if _, err := NewSet(saved(t, data)); err == nil || !strings.Contains(err.Error(), "licence") {
		t.Errorf("got %v", err)
	}
}

func TestSubsetIsAFontWithTheSameShapes(t *testing.T) {
	set, glyphs := shapeAll(t, "", "gé Ж", false)
	copied, err := font.ParseTTF(bytes.NewReader(glyphs[0].Subset.TrueType()))
	if err != nil {
		t.Fatal(err)
	}
	original := set.builtInFace(liberation[Serif][0])
	for _, r := range "géЖ" {
		measure := func(f *font.Face) [4]float32 {
			id, _ := f.NominalGlyph(r)
			extents, _ := f.GlyphExtents(id)
			em := float32(f.Upem())
			return [4]float32{f.HorizontalAdvance(id) / em, extents.XBearing / em, extents.Width / em, extents.Height / em}
		}
		got, want := measure(copied), measure(original.Face)
		for i := range got {
			if math.Abs(float64(got[i]-want[i])) > 0.001 {
				t.Errorf("%c measures %v, not %v", r, got, want)
			}
		}
	}
}

func TestCubicCurvesKeepTheirShape(t *testing.T) {
	const radius, handle = 1000, 552.28 // a quarter of a circle
	var d drawing
	d.trace([]opentype.Segment{
		{Op: opentype.SegmentOpMoveTo, Args: [3]opentype.SegmentPoint{{X: radius}}},
		{Op: opentype.SegmentOpCubeTo, Args: [3]opentype.SegmentPoint{{X: radius, Y: handle}, {X: handle, Y: radius}, {Y: radius}}},
	}, 0, 0, 1)
	if len(d.points) != 9 {
		t.Fatalf("points: %v", d.points)
	}
	for i := 1; i < len(d.points); i += 2 {
		a, control, b := d.points[i-1], d.points[i], d.points[i+1]
		if r := math.Hypot(float64(a.x+2*control.x+b.x)/4, float64(a.y+2*control.y+b.y)/4); math.Abs(r-radius) > 2 || control.onCurve {
			t.Errorf("curve %d passes at %v from the centre", i/2, r)
		}
	}
}
