package fonts

import (
	"encoding/binary"
	"maps"
	"slices"

	"github.com/go-text/typesetting/font/opentype"
)

// table is the bytes of a TrueType table.
type table []byte

func (t table) shorts(values ...int) table {
	for _, v := range values {
		t = binary.BigEndian.AppendUint16(t, uint16(v))
	}
	return t
}

func (t table) longs(values ...int) table {
	for _, v := range values {
		t = binary.BigEndian.AppendUint32(t, uint32(v))
	}
	return t
}

func (t table) zeros(n int) table { return append(t, make([]byte, n)...) }

func (t table) padded() table { return t.zeros(-len(t) & 3) }

const (
	version1        = 0x10000
	ascent, descent = unitsPerEm * 9 / 10, -unitsPerEm * 22 / 100
)

// TrueType returns the subset as a font file, with the tables that gopdf reads.
func (s *Subset) TrueType() []byte {
	chars := slices.Sorted(maps.Keys(s.drawings))
	var glyphs table
	locations, metrics := table{}.longs(0, 0), table{}.shorts(0, 0) // glyph 0 is empty
	var box [4]int
	var points, contours, widest int
	for _, r := range chars {
		d := s.drawings[r]
		bounds, advance := d.bounds(), int(d.advance)*unitsPerEm/1000
		glyphs = d.appendTo(glyphs).padded()
		locations = locations.longs(len(glyphs))
		metrics = metrics.shorts(advance, int(bounds[0]))
		box = [4]int{min(box[0], int(bounds[0])), min(box[1], int(bounds[1])), max(box[2], int(bounds[2])), max(box[3], int(bounds[3]))}
		points, contours, widest = max(points, len(d.points)), max(contours, len(d.ends)), max(widest, advance)
	}
	const magic, longLocations, postScriptNameID = 0x5F0F3CF5, 1, 6
	count := len(chars) + 1
	var tables []opentype.Table
	add := func(tag string, content table) {
		tables = append(tables, opentype.Table{Tag: opentype.MustNewTag(tag), Content: content.padded()})
	}
	add("OS/2", table{}.shorts(0, 0, 400, 5).zeros(60).shorts(ascent, descent, 0, ascent, -descent))
	add("cmap", characterMap(chars))
	add("glyf", glyphs.zeros(4))
	add("head", table{}.longs(version1, version1, 0, magic).shorts(3, unitsPerEm).zeros(16).shorts(box[:]...).shorts(0, 6, 2, longLocations, 0))
	add("hhea", table{}.longs(version1).shorts(ascent, descent, 0, widest, box[0], 0, box[2], 1).zeros(14).shorts(count))
	add("hmtx", metrics)
	add("loca", locations)
	add("maxp", table{}.longs(version1).shorts(count, points, contours, 0, 0, 1).zeros(16))
	add("name", append(table{}.shorts(0, 1, 18, 1, 0, 0, postScriptNameID, len(s.Name), 0), s.Name...))
	add("post", table{}.longs(3*version1).zeros(28))
	return opentype.WriteTTF(tables)
}

func (d *drawing) appendTo(t table) table {
	if len(d.points) == 0 {
		return t
	}
	t = t.shorts(len(d.ends))
	for _, edge := range d.bounds() {
		t = t.shorts(int(edge))
	}
	for _, end := range d.ends {
		t = t.shorts(int(end))
	}
	t = t.shorts(0) // no hinting instructions
	var xs, ys table
	var last point
	for _, p := range d.points {
		flag := byte(0)
		if p.onCurve {
			flag = 1
		}
		t = append(t, flag)
		xs, ys, last = xs.shorts(int(p.x-last.x)), ys.shorts(int(p.y-last.y)), p
	}
	return append(append(t, xs...), ys...)
}

// characterMap numbers the sorted characters from 1. gopdf looks in a subtable of
// format 4 for the Basic Multilingual Plane, and in one of format 12 for the rest.
func characterMap(chars []rune) table {
	var codes, deltas, groups table
	for i, r := range chars {
		groups = groups.longs(int(r), int(r), i+1)
		if r < 0xFFFF {
			codes, deltas = codes.shorts(int(r)), deltas.shorts(i+1-int(r))
		}
	}
	codes, deltas = codes.shorts(0xFFFF), deltas.shorts(1)
	basic := slices.Concat(table{}.shorts(4, 16+4*len(codes), 0, len(codes), 0, 0, 0), codes, table{0, 0}, codes, deltas).zeros(len(codes))
	full := append(table{}.shorts(12, 0).longs(16+len(groups), 0, len(chars)), groups...)
	const headerSize = 20
	return slices.Concat(table{}.shorts(0, 2, 3, 1).longs(headerSize).shorts(3, 10).longs(headerSize+len(basic)), basic, full)
}
