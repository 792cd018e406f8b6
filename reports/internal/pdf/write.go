package pdf

import (
	"context"
	"fmt"
	"io"

	"github.com/signintech/gopdf"

	"fonds/reports/internal/fonts"
)

// headroom is the space that a viewer leaves above the target of a link.
const headroom = 12

// Write finishes the document, which cannot be used again. The warnings name characters that no font has.
func (d *Document) Write(ctx context.Context, w io.Writer) (warnings []string, err error) {
	d.flush()
	d.page()
	anchors := d.anchors()
	d.fillInPageNumbers(anchors)
	d.addRunningHeads(anchors)

	out := &gopdf.GoPdf{}
	out.Start(gopdf.Config{PageSize: gopdf.Rect{W: d.setup.Paper.Width, H: d.setup.Paper.Height}})
	out.SetNoCompression()
	out.SetInfo(gopdf.PdfInfo{Title: d.setup.Title, Author: d.setup.Author, Creator: "Fonds"})
	for _, subset := range d.fonts.Subsets() {
		if err := out.AddTTFFontData(subset.Name, subset.TrueType()); err != nil {
			return nil, fmt.Errorf("embedding the font %s: %w", subset.Name, err)
		}
	}
	pen := pen{out: out, anchors: anchors}
	pageIDs := make([]int, len(d.pages))
	for i, p := range d.pages {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		pageIDs[i] = out.GetNextObjectID()
		if err := pen.drawPage(i, append(p.marks, p.headAndFoot.marks...)); err != nil {
			return nil, fmt.Errorf("drawing page %d: %w", i+1, err)
		}
		d.pages[i] = nil
	}
	catalogID := d.addCatalog(out, anchors, pageIDs)
	infoID := out.GetNextObjectID() // gopdf adds it last
	file := newStreamCompressor(ctx, w)
	if _, err := out.WriteTo(file); err != nil {
		return nil, err
	}
	return d.fonts.Warnings(), file.finish(catalogID, infoID)
}

// pen draws marks with gopdf.
type pen struct {
	out     *gopdf.GoPdf
	anchors map[string]place
	font    *fonts.Subset
	size    float32
}

func (p *pen) drawPage(number int, marks []mark) error {
	p.out.AddPage()
	var fill *Color
	for i := range marks {
		if m := &marks[i]; m.kind == markFill {
			if fill == nil || *fill != m.color {
				fill = &m.color
				p.out.SetFillColor(m.color[0], m.color[1], m.color[2])
			}
			p.out.RectFromUpperLeftWithStyle(float64(m.x), float64(m.y), float64(m.w), float64(m.h), "F")
		}
	}
	for i := range marks {
		if err := p.draw(number, &marks[i]); err != nil {
			return err
		}
	}
	return nil
}

func (p *pen) draw(page int, m *mark) error {
	x, y, w, h := float64(m.x), float64(m.y), float64(m.w), float64(m.h)
	switch m.kind {
	case markText:
		if m.font != p.font || m.h != p.size {
			p.font, p.size = m.font, m.h
			if err := p.out.SetFontWithStyle(m.font.Name, gopdf.Regular, h); err != nil {
				return err
			}
		}
		p.out.SetTextColor(m.color[0], m.color[1], m.color[2])
		p.out.SetXY(x, y)
		return p.out.Text(m.text)
	case markImage:
		return p.out.ImageFrom(m.image, x, y, &gopdf.Rect{W: w, H: h})
	case markAnchor:
		if first := p.anchors[m.text]; first.page == page {
			p.out.SetY(first.y - headroom + float64(p.size)) // gopdf takes off the size of the font
			p.out.SetAnchor(m.text)
		}
	case markLink:
		if url := m.link.URL(); url != "" {
			p.out.AddExternalLink(url, x, y, w, h)
		} else if _, ok := p.anchors[m.link.Anchor]; ok {
			p.out.AddInternalLink(m.link.Anchor, x, y, w, h)
		}
	default:
	}
	return nil
}
