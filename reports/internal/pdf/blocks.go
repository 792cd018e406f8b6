package pdf

import (
	"fonds/reports/internal/fonts"
	"fonds/reports/internal/rich"
)

// narrowest is the width below which nested blocks are no longer indented.
const narrowest = 90

// Blocks sets blocks one below the other, in a column.
func (d *Document) Blocks(blocks []rich.Block, style Style, x, width float64) Strips {
	return d.stack(blocks, style, x, width, 0.6*style.Size)
}

// Tight is Blocks with less space between them, as inside a list or a cell.
func (d *Document) Tight(blocks []rich.Block, style Style, x, width float64) Strips {
	return d.stack(blocks, style, x, width, 0.25*style.Size)
}

func (d *Document) stack(blocks []rich.Block, style Style, x, width, gap float64) Strips {
	var strips Strips
	space, afterText := 0.0, false
	for _, block := range blocks {
		_, isHeading := block.(rich.Heading)
		if isHeading {
			space *= 1.7
		}
		if _, isText := block.(rich.Paragraph); afterText && !isText && !isHeading && len(strips) > 0 {
			strips[len(strips)-1].KeepWithNext = true // it introduces a list or table
		}
		_, afterText = block.(rich.Paragraph)
		strips = append(strips, d.block(block, style, x, width).After(space)...)
		space = gap
		if isHeading {
			space = gap / 2
		}
	}
	return strips
}

func (d *Document) block(block rich.Block, style Style, x, width float64) Strips {
	switch b := block.(type) {
	case rich.Paragraph:
		if b.PageOf.IsLive() {
			return d.Reference(b.Text, b.PageOf, style, x, width)
		}
		return d.Text(b.Text, style, x, width)
	case rich.Heading:
		style.Bold = true
		return d.Text(b.Text, style, x, width).Kept()
	case rich.Quote:
		inset := min(1.6*style.Size, max(0, width-narrowest))
		return d.Blocks(b.Blocks, style, x+inset, width-inset).Shaded(x+inset/4, min(1.5, inset), Rule)
	case rich.List:
		return d.list(b, style, x, width)
	case rich.Pairs:
		return d.pairs(b, style, x, width)
	case rich.Table:
		return d.Table(b, style, x, width)
	}
	return nil
}

func (d *Document) list(list rich.List, style Style, x, width float64) Strips {
	markStyle := style
	markStyle.Align = Right
	markWidth := 0.0
	for i := range list.Items {
		_, w := d.Measure(rich.Plain(list.Marker.Label(i+1)), markStyle)
		markWidth = max(markWidth, w, 0.7*style.Size)
	}
	inset := markWidth + 0.5*style.Size
	if width-inset < narrowest/2 {
		inset = 0
	}
	var strips Strips
	for i, item := range list.Items {
		label := d.Text(rich.Plain(list.Marker.Label(i+1)), markStyle, x, markWidth)
		lines := d.Tight(item, style, x+inset, width-inset)
		if inset == 0 || len(lines) == 0 {
			lines = append(label.Kept(), lines...)
		} else if len(label) > 0 {
			first := Strip{}
			first.Overlay(0, label...)
			lines[0].marks = append(first.marks, lines[0].marks...)
		}
		strips = append(strips, lines.After(0.25*style.Size)...)
	}
	return strips
}

func (d *Document) pairs(pairs rich.Pairs, style Style, x, width float64) Strips {
	labelStyle := style
	labelStyle.Family, labelStyle.Bold, labelStyle.Color, labelStyle.Align = fonts.Sans, true, Muted, Left
	if style.Family != fonts.Sans {
		labelStyle.Size *= 0.86
		labelStyle.Leading = style.LineHeight() / labelStyle.Size
	}
	labelWidth := 0.0
	for _, pair := range pairs {
		_, w := d.Measure(pair.Label, labelStyle)
		labelWidth = max(labelWidth, min(w, 0.28*width))
	}
	inset := labelWidth + min(1.5*style.Size, 0.1*width)
	var strips Strips
	for _, pair := range pairs {
		label := d.Text(pair.Label, labelStyle, x, labelWidth).Padded(style.baseline()-labelStyle.baseline(), 0)
		strips = append(strips, Row(label, d.Tight(pair.Body, style, x+inset, width-inset)).After(0.45*style.Size)...)
	}
	return strips
}

// Reference sets a line of a table of contents or an index: the text, a rule, and the page number of the link.
func (d *Document) Reference(text rich.Text, to *rich.Link, style Style, x, width float64) Strips {
	numberWidth := 3 * style.Size
	style.Align = Left
	lines := d.Text(text, style, x, width-numberWidth)
	if len(lines) == 0 {
		return nil
	}
	for i := range lines {
		lines[i].add(markLink, x, 0, width, lines[i].Height).link = to
	}
	last := &lines[len(lines)-1]
	end := x
	for _, m := range last.marks {
		if m.kind == markText {
			end = max(end, float64(m.x+m.w))
		}
	}
	if room := x + width - numberWidth - end; room > style.Size {
		last.Fill(end+style.Size/2, style.baseline()-0.4, room, 0.4, Rule)
	}
	last.add(markPageNumber, x+width-numberWidth, style.baseline(), numberWidth, 0.92*style.Size).link = to
	return lines
}

// AddHeading starts a section with a ruled title, which links reach by the anchor.
func (d *Document) AddHeading(title rich.Text, style Style, anchor string) {
	heading := append(d.Text(title, style, d.Left, d.Width), Line(d.Left, d.Width, 0.8, Accent).After(2)...)
	heading[0].Anchor(anchor)
	d.Add(heading.Kept().After(24))
}
