package labels

import (
	"context"
	"fmt"
	"io"
	"strings"

	"fonds/internal/base/wording"
	"fonds/record"
	"fonds/reports/internal/fonts"
	"fonds/reports/internal/pdf"
	"fonds/reports/internal/rich"
)

// Job says how to print labels.
type Job struct {
	Title string
	Sheet Sheet
	// Start is the position of the first label, from 1.
	Start int
	Font  string
	// IfNone is what to say when there are no labels.
	IfNone string
}

// WritePDF prints labels on sheets. The warnings name what could not be printed.
func WritePDF(ctx context.Context, w io.Writer, labels []Label, job Job) (warnings []string, err error) {
	sheet := job.Sheet
	if job.Start < 1 || job.Start > sheet.Count() {
		return nil, fmt.Errorf("cannot start at label %d: %s has positions 1 to %d", job.Start, sheet.Name, sheet.Count())
	}
	paper, err := pdf.PaperNamed(sheet.Paper)
	if err != nil {
		return nil, err
	}
	doc, err := pdf.New(pdf.Setup{Paper: paper, Margin: inch, Font: job.Font, Title: job.Title, Language: "en", ActualSize: true})
	if err != nil {
		return nil, err
	}
	p := printer{doc: doc, sheet: sheet}
	doc.NewBarePage()
	if len(labels) == 0 {
		doc.Add(doc.Text(rich.Plain(job.IfNone), textStyle(11, false, 0), doc.Left, doc.Width))
		p.warnings = []string{job.IfNone}
	}
	for i, label := range labels {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		position := (job.Start - 1 + i) % sheet.Count()
		if position == 0 && i > 0 {
			doc.NewBarePage()
		}
		x, y := sheet.corner(paper, position)
		p.print(label, x, y)
	}
	if p.withoutBarcode > 0 {
		p.warnings = append(p.warnings, fmt.Sprintf("No barcode is recorded for %s.", wording.Count(p.withoutBarcode, "container")))
	}
	missing, err := doc.Write(ctx, w)
	return append(p.warnings, missing...), err
}

type printer struct {
	doc            *pdf.Document
	sheet          Sheet
	warnings       []string
	withoutBarcode int
}

func textStyle(size float64, bold bool, lines int) pdf.Style {
	const smallest = 6
	return pdf.Style{Family: fonts.Sans, Size: max(size, smallest), Bold: bold, Leading: 1.18, Align: pdf.Center, MaxLines: lines}
}

// labelLayout is one way to set a label: type scaled from that for a label two inches high,
// so many lines of title, and with or without the lines that can be spared.
type labelLayout struct {
	scale  float64
	lines  int
	extras bool
}

// print centres a label, in the largest layout that fits.
func (p *printer) print(l Label, x, y float64) {
	// A margin is left, since printers do not feed sheets exactly.
	across, down := min(12, 0.045*p.sheet.Width), min(12, 0.07*p.sheet.Height)
	x, width, room := x+across, p.sheet.Width-2*across, p.sheet.Height-2*down
	set, scale := p.folder, min(1.5, p.sheet.Height/inch, p.sheet.Width/(2.9*inch))
	var barcode pdf.Strips
	if l.Folder.Indicator == "" {
		set, scale = p.box, min(0.2+p.sheet.Height/(2.5*inch), p.sheet.Width/(3.1*inch))
		barcode = p.barcode(l.Box, x, width, scale)
	}
	var strips pdf.Strips
	for _, f := range []labelLayout{{1, 3, true}, {0.85, 3, true}, {0.85, 2, true}, {0.85, 2, false}, {0.85, 1, false}, {0.6, 1, false}, {0.4, 1, false}} {
		f.scale *= scale
		strips = append(set(l, f, x, width), barcode...)
		if strips.Height() <= room {
			break
		}
	}
	p.doc.Place(y+(p.sheet.Height-strips.Height())/2, strips)
}

func (p *printer) box(l Label, f labelLayout, x, width float64) pdf.Strips {
	var strips pdf.Strips
	add := func(space float64, text rich.Text, style pdf.Style) {
		strips = append(strips, p.doc.Text(text, style, x, width).After(space*f.scale)...)
	}
	if f.extras {
		add(0, rich.Plain(l.Repository), textStyle(8*f.scale, false, 1))
	}
	add(2, rich.Plain(l.Collection), textStyle(12*f.scale, true, f.lines))
	if f.extras {
		add(1, rich.Plain(l.Series), textStyle(8.5*f.scale, false, f.lines-1))
	}
	place := rich.Join("  ·  ", rich.Plain(l.Identifier), rich.Styled(l.Box.Label(), rich.Bold))
	strips = append(strips, p.shrunkToLine(l.badged(place), 19*f.scale, x, width).After(4*f.scale)...)
	saidAbove := f.extras && strings.HasPrefix(l.Series, strings.TrimSuffix(l.Hint, "…"))
	if l.Hint != "" && !saidAbove {
		add(1, rich.Plain("("+l.Hint+")"), textStyle(8.5*f.scale, false, 1))
	}
	return strips.After(0)
}

func (p *printer) folder(l Label, f labelLayout, x, width float64) pdf.Strips {
	var strips pdf.Strips
	if f.extras {
		strips = p.doc.Text(rich.Join(" › ", rich.Plain(l.Collection), rich.Plain(l.Series)), textStyle(7.5*f.scale, false, 1), x, width)
	}
	title := rich.Join(", ", rich.Styled(l.Title, rich.Bold), rich.Plain(l.Dates))
	strips = append(strips, p.doc.Text(title, textStyle(10*f.scale, false, f.lines), x, width).After(2*f.scale)...)
	place := rich.Join("  ·  ", rich.Plain(l.Identifier), rich.Styled(l.Box.Label()+", "+l.Folder.String(), rich.Bold))
	return append(strips, p.shrunkToLine(l.badged(place), 9*f.scale, x, width).After(2*f.scale)...).After(0)
}

// shrunkToLine sets the identifier and box number, in smaller type if that keeps them on one line.
func (p *printer) shrunkToLine(text rich.Text, size, x, width float64) pdf.Strips {
	if _, needed := p.doc.Measure(text, textStyle(size, false, 0)); needed > width {
		size *= max(0.55, 0.95*width/needed)
	}
	return p.doc.Text(text, textStyle(size, false, 3), x, width)
}

func (l Label) badged(text rich.Text) rich.Text {
	text = rich.Join("  ", text, rich.Styled(l.Closure.Notice(), rich.Badge))
	if l.Closure.Unpublished {
		text = rich.Join("  ", text, rich.Styled("Unpublished", rich.Badge))
	}
	return text
}

// barcode draws a container's barcode over its digits; only the digits if it cannot be drawn.
func (p *printer) barcode(box *record.Container, x, width, scale float64) pdf.Strips {
	value := strings.TrimSpace(box.Barcode)
	if value == "" {
		p.withoutBarcode++
		return nil
	}
	strips, err := bars(value, x, width, 0.19*p.sheet.Height/max(1, scale))
	if err != nil {
		p.warnings = append(p.warnings, fmt.Sprintf("The barcode of %s, “%s”, %v, so it is printed only as text.", box.Label(), value, err))
	}
	return append(strips, p.doc.Text(rich.Plain(value), textStyle(7.5*scale, false, 1), x, width).After(1)...).After(4 * scale)
}
