package reports

import (
	"context"
	"errors"
	"fmt"
	"io"
	"time"

	"fonds/reports/guide"
	"fonds/reports/internal/fonts"
	"fonds/reports/internal/pdf"
	"fonds/reports/internal/rich"
)

// Visit says who is asking for material, and when. What is not known is left as a line to write on.
type Visit struct {
	Researcher, Desk string
	Date             time.Time
}

// CallSlips writes a PDF with a slip for each request, as many to a page as fit.
// The warnings name what could not be shown.
func CallSlips(ctx context.Context, w io.Writer, requests []guide.Request, visit Visit) (warnings []string, err error) {
	if len(requests) == 0 {
		return nil, errors.New("nothing has been requested")
	}
	paper, err := paperFor("", requests[0].Guide.Repository)
	if err != nil {
		return nil, err
	}
	const margin, between = 54, 22
	doc, err := pdf.New(pdf.Setup{Paper: paper, Margin: margin, Title: "Call slips", Language: "en"})
	if err != nil {
		return nil, err
	}
	doc.Top, doc.Bottom = margin, paper.Height-margin
	for i, request := range requests {
		slip := callSlip(doc, request, visit, fmt.Sprintf("Call slip %d of %d", i+1, len(requests)))
		if i == 0 || slip.Height()+2*between+1 > doc.Room() {
			doc.NewBarePage()
		} else {
			doc.Add(cutLine(doc).After(between))
		}
		doc.Add(slip.After(between))
	}
	return doc.Write(ctx, w)
}

func callSlip(doc *pdf.Document, request guide.Request, visit Visit, number string) pdf.Strips {
	sans := func(size float64, color pdf.Color, align pdf.Align) pdf.Style {
		return pdf.Style{Family: fonts.Sans, Size: size, Bold: true, Color: color, Align: align}
	}
	repository := ""
	if r := request.Guide.Repository; r != nil {
		repository = r.Name
	}
	left, half := doc.Left, doc.Width/2
	box, hint := request.LabelParts()
	slip := pdf.Row(
		append(doc.Text(rich.Plain(repository), sans(12, pdf.Accent, pdf.Left), left, half), doc.Text(rich.Plain(number), sans(9, pdf.Muted, pdf.Left), left, half)...),
		append(doc.Text(rich.Plain(box), sans(22, pdf.Ink, pdf.Right), left+half, half), doc.Text(rich.Plain(hint), sans(10, pdf.Ink, pdf.Right), left+half, half)...))
	slip = append(slip, pdf.Line(left, doc.Width, 1, pdf.Accent).After(4)...)
	body := pdf.Style{Size: 10.5, Color: pdf.Ink}
	if warning := request.Warning(); warning != "" {
		slip = append(slip, doc.Text(rich.Join(" ", rich.Styled(request.Closure().Notice(), rich.Badge), rich.Styled(warning, rich.Bold)), body, left, doc.Width).After(8)...)
	}
	slip = append(slip, doc.Blocks([]rich.Block{request.Fields()}, body, left, doc.Width).After(8)...)
	slip = append(slip, blanks(doc, [3]string{"Researcher", "Desk", "Date"}, [3]string{visit.Researcher, visit.Desk, visit.Date.Format("2 January 2006")}).After(10)...)
	return append(slip, blanks(doc, [3]string{"Shelf (for staff)", "Fetched by", "Returned by"}, [3]string{}).After(8)...)
}

// blanks sets three lines to write on, side by side, each with its label under it.
func blanks(doc *pdf.Document, labels, values [3]string) pdf.Strips {
	const gap, room = 14, 16
	width := (doc.Width - 2*gap) / 3
	row := pdf.Strip{Height: room + 14}
	for i, label := range labels {
		x := doc.Left + float64(i)*(width+gap)
		row.Overlay(0, doc.Text(rich.Plain(values[i]), pdf.Style{Size: 11, Color: pdf.Ink, MaxLines: 1}, x, width)...)
		row.Fill(x, room, width, 0.5, pdf.Muted)
		row.Overlay(room+2, doc.Text(rich.Plain(label), pdf.Style{Family: fonts.Sans, Size: 8, Color: pdf.Muted}, x, width)...)
	}
	return pdf.Strips{row}
}

func cutLine(doc *pdf.Document) pdf.Strips {
	const dash = 4
	line := pdf.Strip{Height: 0.5}
	for x := doc.Left; x+dash <= doc.Left+doc.Width; x += 2 * dash {
		line.Fill(x, 0, dash, line.Height, pdf.Muted)
	}
	return pdf.Strips{line}
}
