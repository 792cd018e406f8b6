package pdf

import (
	"fmt"
	"strconv"

	"fonds/reports/internal/fonts"
	"fonds/reports/internal/rich"
)

// place is a spot in the document; pages count from 0.
type place struct {
	page int
	y    float64
}

// anchors finds where each anchor first landed.
func (d *Document) anchors() map[string]place {
	places := map[string]place{}
	for i, p := range d.pages {
		for _, m := range p.marks {
			if m.kind != markAnchor {
				continue
			}
			if _, seen := places[m.text]; !seen {
				places[m.text] = place{i, float64(m.y)}
			}
		}
	}
	return places
}

// fillInPageNumbers completes the lines made by Reference.
func (d *Document) fillInPageNumbers(anchors map[string]place) {
	for _, p := range d.pages {
		for _, m := range p.marks {
			if m.kind != markPageNumber {
				continue
			}
			if to, ok := anchors[m.link.Anchor]; ok {
				style := Style{Family: fonts.Sans, Size: float64(m.h), Color: Ink, Align: Right}
				p.Overlay(float64(m.y)-style.baseline(), d.Text(rich.Plain(strconv.Itoa(to.page+1)), style, float64(m.x), float64(m.w))...)
			}
		}
	}
}

// addRunningHeads heads each page with the section that it opens in, and numbers it.
func (d *Document) addRunningHeads(anchors map[string]place) {
	left := Style{Family: fonts.Sans, Size: 8, Color: Muted, Align: Left, MaxLines: 1}
	right := left
	right.Align = Right
	ends := func(start, end string, share float64) Strips {
		return Row(
			d.Text(rich.Plain(start), left, d.Left, (share-0.03)*d.Width),
			d.Text(rich.Plain(end), right, d.Left+share*d.Width, (1-share)*d.Width))
	}
	section, coming := "", d.bookmarks
	for i, p := range d.pages {
		for ; len(coming) > 0; coming = coming[1:] {
			if at := anchors[coming[0].anchor]; at.page > i || at.page == i && at.y > d.Top+1 {
				break
			}
			if coming[0].depth == 0 {
				section = coming[0].title
			}
		}
		if p.bare {
			continue
		}
		p.headAndFoot.Overlay(d.Top-34, ends(d.setup.Head, section, 0.68)...)
		p.headAndFoot.Fill(d.Left, d.Top-20, d.Width, 0.4, Rule)
		p.headAndFoot.Overlay(d.Bottom+28, ends(d.setup.Foot, fmt.Sprintf("Page %d of %d", i+1, len(d.pages)), 0.8)...)
	}
}
