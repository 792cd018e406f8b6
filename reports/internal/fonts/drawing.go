package fonts

import (
	"math"

	"github.com/go-text/typesetting/font/opentype"
)

// unitsPerEm is a multiple of 1,000, so that the widths in the PDF are exactly those that were measured.
const unitsPerEm = 2000

// drawing is the outline of a glyph, as TrueType has it.
type drawing struct {
	points  []point
	ends    []uint16 // the last point of each contour
	advance int32
}

type point struct {
	x, y    int16
	onCurve bool
}

// trace adds an outline, scaled and then moved.
func (d *drawing) trace(segments []opentype.Segment, dx, dy, scale float32) {
	add := func(p opentype.SegmentPoint, onCurve bool) {
		round := func(v float32) int16 { return int16(math.Round(float64(v))) }
		d.points = append(d.points, point{round(p.X*scale + dx), round(p.Y*scale + dy), onCurve})
	}
	var pen opentype.SegmentPoint
	for _, s := range segments {
		args := s.ArgsSlice()
		switch s.Op {
		case opentype.SegmentOpMoveTo:
			d.closeContour()
		case opentype.SegmentOpQuadTo:
			add(args[0], false)
		case opentype.SegmentOpCubeTo:
			// TrueType has only quadratic curves; four of them are as good as a cubic.
			const pieces = 4
			curve := cubic{pen, args[0], args[1], args[2]}
			for i := range pieces {
				from, to := float32(i)/pieces, float32(i+1)/pieces
				a, middle, b := curve.at(from), curve.at((from+to)/2), curve.at(to)
				add(opentype.SegmentPoint{X: 2*middle.X - (a.X+b.X)/2, Y: 2*middle.Y - (a.Y+b.Y)/2}, false)
				if i < pieces-1 {
					add(b, true)
				}
			}
		}
		pen = args[len(args)-1]
		add(pen, true)
	}
	d.closeContour()
}

func (d *drawing) closeContour() {
	first := 0
	if len(d.ends) > 0 {
		first = int(d.ends[len(d.ends)-1]) + 1
	}
	last := len(d.points) - 1
	if last > first && d.points[last] == d.points[first] {
		d.points = d.points[:last]
	}
	if len(d.points) > first {
		d.ends = append(d.ends, uint16(len(d.points)-1))
	}
}

type cubic [4]opentype.SegmentPoint

func (c cubic) at(t float32) opentype.SegmentPoint {
	u := 1 - t
	var p opentype.SegmentPoint
	for i, weight := range [4]float32{u * u * u, 3 * u * u * t, 3 * u * t * t, t * t * t} {
		p.X += weight * c[i].X
		p.Y += weight * c[i].Y
	}
	return p
}

// missingBox stands for a character that no font has.
func missingBox() drawing {
	return drawing{
		points: []point{
			{150, 0, true}, {150, 1400, true}, {1150, 1400, true}, {1150, 0, true},
			{250, 100, true}, {1050, 100, true}, {1050, 1300, true}, {250, 1300, true},
		},
		ends:    []uint16{3, 7},
		advance: 650,
	}
}

func (d *drawing) bounds() (box [4]int16) {
	for i, p := range d.points {
		if i == 0 {
			box = [4]int16{p.x, p.y, p.x, p.y}
		}
		box = [4]int16{min(box[0], p.x), min(box[1], p.y), max(box[2], p.x), max(box[3], p.y)}
	}
	return box
}
