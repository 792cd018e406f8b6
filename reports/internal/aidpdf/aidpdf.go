// Package aidpdf lays out a finding aid on pages.
package aidpdf

import (
	"context"
	"io"

	"fonds/reports/internal/fonts"
	"fonds/reports/internal/outline"
	"fonds/reports/internal/pdf"
	"fonds/reports/internal/rich"
)

var (
	bodyStyle       = pdf.Style{Size: 11, Color: pdf.Ink}
	sectionStyle    = pdf.Style{Family: fonts.Sans, Size: 14, Bold: true, Color: pdf.Accent, Align: pdf.Left}
	subsectionStyle = pdf.Style{Family: fonts.Sans, Size: 10.5, Bold: true, Color: pdf.Ink, Align: pdf.Left}
)

const (
	margin           = 68
	deepestBookmarks = 4
)

// Write writes the PDF. The warnings name characters that no font has.
func Write(ctx context.Context, w io.Writer, aid *outline.Aid, paper pdf.Paper, font string) (warnings []string, err error) {
	doc, err := pdf.New(pdf.Setup{
		Paper: paper, Margin: margin, Font: font,
		Title: aid.Title.String(), Author: aid.Repository.Name, Language: aid.Language,
		Head: aid.Name, Foot: rich.Join(" · ", rich.Plain(aid.Repository.Name), rich.Plain(aid.Identifier)).String(),
	})
	if err != nil {
		return nil, err
	}
	titlePage(doc, aid)
	contents(doc, aid)
	for _, entry := range aid.Headings() {
		if entry.Depth <= deepestBookmarks {
			doc.Bookmark(entry.Title.String(), entry.Anchor, entry.Depth)
		}
	}
	doc.NewPage()
	for _, section := range aid.Sections {
		if len(section.Components) > 0 && doc.Room() < (doc.Bottom-doc.Top)/3 {
			doc.NewPage()
		}
		doc.AddHeading(section.Title, sectionStyle, section.Anchor)
		doc.Add(doc.Blocks(section.Blocks, bodyStyle, doc.Left, doc.Width).After(8))
		for _, sub := range section.Subsections {
			heading := doc.Text(sub.Title, subsectionStyle, doc.Left, doc.Width).Kept()
			heading[0].Anchor(sub.Anchor)
			doc.Add(heading.After(11))
			doc.Add(doc.Blocks(sub.Blocks, bodyStyle, doc.Left, doc.Width).After(3))
		}
		if err := containerList(ctx, doc, aid.Columns, section.Components); err != nil {
			return nil, err
		}
	}
	return doc.Write(ctx, w)
}

func contents(doc *pdf.Document, aid *outline.Aid) {
	const anchor, indent = "contents page", 16 // no other anchor has a space
	doc.NewPage()
	doc.Bookmark("Contents", anchor, 0)
	doc.AddHeading(rich.Plain("Contents"), sectionStyle, anchor)
	entries := aid.Contents()
	for i, entry := range entries {
		style, space := bodyStyle, 1.5
		style.Size, style.MaxLines = 10.5, 3
		if entry.Depth == 0 {
			style.Family, style.Bold, style.Size, space = fonts.Sans, true, 10, 7
		}
		inset := float64(entry.Depth * indent)
		lines := doc.Reference(entry.Title, &rich.Link{Anchor: entry.Anchor}, style, doc.Left+inset, doc.Width-inset)
		if i+1 < len(entries) && entries[i+1].Depth > entry.Depth {
			lines.Kept()
		}
		doc.Add(lines.After(space))
	}
}
