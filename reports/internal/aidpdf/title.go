package aidpdf

import (
	"fonds/reports/internal/fonts"
	"fonds/reports/internal/outline"
	"fonds/reports/internal/pdf"
	"fonds/reports/internal/rich"
)

// titlePage sets the title a little above the middle and the repository at the foot.
// Long titles get smaller type; what still does not fit runs on to another page.
func titlePage(doc *pdf.Document, aid *outline.Aid) {
	const leastGap = 40
	var head, foot pdf.Strips
	var spare float64
	for _, scale := range []float64{1, 0.8, 0.6} {
		head, foot = titleBlock(doc, aid, scale), repositoryBlock(doc, aid.Repository)
		spare = doc.Bottom - doc.Top - head.Height() - foot.Height() - leastGap - 1
		if spare > 60 {
			break
		}
	}
	spare = max(0, spare)
	doc.NewBarePage()
	doc.Add(head.Padded(0.36*spare, 0))
	doc.Add(foot.After(leastGap + 0.64*spare))
}

func centred(doc *pdf.Document, text rich.Text, style pdf.Style) pdf.Strips {
	const inset = 24
	style.Align = pdf.Center
	return doc.Text(text, style, doc.Left+inset, doc.Width-2*inset)
}

func titleBlock(doc *pdf.Document, aid *outline.Aid, scale float64) pdf.Strips {
	const ruleWidth, logoWidth, logoHeight = 64, 220, 96
	middle := doc.Left + doc.Width/2
	titleSize := 28 * scale
	if len(aid.Title.String()) > 110 {
		titleSize *= 0.8
	}
	strips := centred(doc, aid.Title, pdf.Style{Size: titleSize, Leading: 1.2, Color: pdf.Accent})
	if logo := aid.Repository.Logo; logo != nil {
		strips = append(pdf.Image(logo, middle-logoWidth/2, logoWidth, logoHeight*scale), strips.After(56*scale)...)
	}
	strips = append(strips, centred(doc, aid.Subtitle, pdf.Style{Size: 16 * scale, Italic: true, Color: pdf.Ink}).After(12)...)
	strips = append(strips, pdf.Line(middle-ruleWidth/2, ruleWidth, 1.2, pdf.Accent).After(22*scale)...)
	strips = append(strips, centred(doc, aid.Tagline, pdf.Style{Family: fonts.Sans, Size: 12, Color: pdf.Ink}).After(20*scale)...)
	space := 36 * scale
	for _, credit := range aid.Credits {
		strips = append(strips, centred(doc, credit, pdf.Style{Size: max(9, 12*scale), Color: pdf.Muted}).After(space)...)
		space = 7
	}
	return strips
}

func repositoryBlock(doc *pdf.Document, repository outline.Repository) pdf.Strips {
	strips := centred(doc, rich.Plain(repository.Name), pdf.Style{Family: fonts.Sans, Size: 12, Bold: true, Color: pdf.Accent})
	strips = append(strips, centred(doc, rich.Plain(repository.Parent), pdf.Style{Family: fonts.Sans, Size: 10.5, Color: pdf.Ink})...)
	contact := pdf.Style{Family: fonts.Sans, Size: 9, Leading: 1.45, Color: pdf.Muted}
	return append(strips, centred(doc, rich.Join("\n", repository.Contact...), contact).After(6)...)
}
