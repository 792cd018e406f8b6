package tabular

import (
	"context"
	"io"
	"strconv"

	"fonds/reports/internal/fonts"
	"fonds/reports/internal/outline"
	"fonds/reports/internal/pdf"
	"fonds/reports/internal/rich"
)

var (
	titleStyle   = pdf.Style{Family: fonts.Sans, Size: 18, Bold: true, Color: pdf.Accent, Align: pdf.Left}
	headingStyle = pdf.Style{Family: fonts.Sans, Size: 12, Bold: true, Color: pdf.Accent, Align: pdf.Left}
	quietStyle   = pdf.Style{Family: fonts.Sans, Size: 9, Color: pdf.Muted, Align: pdf.Left}
	cellStyle    = pdf.Style{Family: fonts.Sans, Size: 8.5, Color: pdf.Ink}
	entryStyle   = pdf.Style{Size: 10.5, Color: pdf.Ink}
)

func (t *Table) writePDF(ctx context.Context, w io.Writer, font string) ([]string, error) {
	doc, err := t.newDocument(font)
	if err != nil {
		return nil, err
	}
	var heads letterheads
	if t.Layout != Slips || len(t.Rows) == 0 {
		t.opening(doc)
	}
	if t.Layout == Grid && len(t.Rows) > 0 {
		doc.Add(doc.Table(t.grid(), cellStyle, doc.Left, doc.Width).After(16))
	}
	for i, row := range t.Rows {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		switch t.Layout {
		case Entries:
			t.addEntry(doc, row, "entry "+strconv.Itoa(i))
		case Slips:
			t.addSlip(doc, row, heads.of(row.repository))
		default:
		}
	}
	warnings, err := doc.Write(ctx, w)
	return append(heads.warnings, warnings...), err
}

func (t *Table) newDocument(font string) (*pdf.Document, error) {
	const mostUpright = 4 // columns
	repository := t.issuer()
	paper, err := pdf.PaperNamed(repository.Paper)
	if err != nil {
		return nil, err
	}
	margin := 60.0
	if t.Layout == Grid && len(t.Columns) > mostUpright {
		paper, margin = paper.Landscape(), 44
	}
	return pdf.New(pdf.Setup{
		Paper: paper, Margin: margin, Font: font, Title: t.Title, Author: repository.Name, Language: "en",
		Head: rich.Join(" · ", rich.Plain(repository.Name), rich.Plain(t.Title)).String(), Foot: t.dateline(),
	})
}

// opening puts the summary first, where a reader of many pages will look for it.
func (t *Table) opening(doc *pdf.Document) {
	const summaryWidth = 520
	doc.Add(doc.Text(rich.Plain(t.Title), titleStyle, doc.Left, doc.Width))
	doc.Add(doc.Text(rich.Plain(t.dateline()), quietStyle, doc.Left, doc.Width).After(3))
	if len(t.Summary) > 0 {
		doc.Add(doc.Table(t.summaryGrid(), cellStyle, doc.Left, min(doc.Width, summaryWidth)).After(14))
	}
	if len(t.Rows) == 0 {
		doc.Add(doc.Text(rich.Plain(t.Empty), entryStyle, doc.Left, doc.Width).After(16))
	}
}

func (t *Table) addEntry(doc *pdf.Document, row Row, anchor string) {
	doc.Bookmark(row.Heading, anchor, 0)
	doc.AddHeading(row.heading(), headingStyle, anchor)
	doc.Add(doc.Blocks(t.entry(row), entryStyle, doc.Left, doc.Width).After(8))
}

func (t *Table) addSlip(doc *pdf.Document, row Row, head outline.Repository) {
	const logoWidth, logoHeight = 200, 70
	centred := func(text rich.Text, style pdf.Style) pdf.Strips {
		style.Align = pdf.Center
		return doc.Text(text, style, doc.Left, doc.Width)
	}
	doc.NewBarePage()
	if head.Logo != nil {
		doc.Add(pdf.Image(head.Logo, doc.Left+(doc.Width-logoWidth)/2, logoWidth, logoHeight))
	}
	doc.Add(centred(rich.Plain(head.Name), headingStyle).After(14))
	doc.Add(centred(rich.Join("\n", append([]rich.Text{rich.Plain(head.Parent)}, head.Contact...)...), quietStyle).After(4))
	doc.Add(doc.Text(rich.Plain(t.Title), titleStyle, doc.Left, doc.Width).After(44))
	doc.Add(pdf.Line(doc.Left, doc.Width, 0.8, pdf.Accent).After(4))
	body := entryStyle
	body.Size = 12
	doc.Add(doc.Blocks(t.entry(row), body, doc.Left, doc.Width).After(16))
	doc.Add(doc.Text(rich.Plain(acknowledgement), body, doc.Left, doc.Width).After(28))
	blank := func(label string, x, width float64) pdf.Strips {
		return append(pdf.Line(x, width, 0.5, pdf.Ink), doc.Text(rich.Plain(label), quietStyle, x, width).After(3)...).Kept()
	}
	doc.Add(pdf.Row(blank(signatures[0], doc.Left, 0.6*doc.Width), blank(signatures[1], doc.Left+0.68*doc.Width, 0.32*doc.Width)).After(64))
}
