package outline

import (
	"cmp"
	"slices"
	"strings"

	"fonds/record"
	"fonds/record/markup"
	"fonds/reports/internal/rich"
)

// zone is a part of the finding aid that takes imported markup.
type zone int

const (
	amongNotes zone = iota
	inSummary
	amongSubjects
	beforeList
	inColophon
	anywhere
)

// zoneOf returns the zone and the default label for markup that was imported from inside an EAD element.
func zoneOf(place string) (zone, string) {
	switch place {
	case "did", "physdesc", "origination":
		return inSummary, "Note"
	case "controlaccess":
		return amongSubjects, "Note"
	case "dsc":
		return beforeList, "Note"
	case "publicationstmt":
		return inColophon, "Publication"
	case "frontmatter", "titlepage":
		return inColophon, "Front Matter"
	case "titlestmt":
		return inColophon, "Other Title"
	case "ead", "eadheader", "filedesc", "editionstmt", "seriesstmt", "notestmt", "profiledesc", "revisiondesc":
		return inColophon, "Note"
	}
	return amongNotes, "Note"
}

var importedLabels = map[string]string{
	"repository": "Repository", "origination": "Creator", "unittitle": "Other Title", "unitdate": "Dates", "unitid": "Other Identifier",
	"container": "Container", "physdesc": "Physical Description", "dao": "Digital Object", "daogrp": "Digital Object",
	"creation": "Encoding", "descrules": "Description Rules", "langusage": "Language", "sponsor": "Sponsor", "author": "Author",
}

// isLayout reports whether n laid out the source's pages. A finding aid has running heads and headings of its own.
func isLayout(n markup.Node) bool { return n.Name == "runner" || n.Name == "head" || n.Name == "thead" }

// addImported adds the imported markup that belongs in a zone as fields.
func (b *builder) addImported(f *fields, o *record.Object, wanted zone) {
	for _, imported := range o.Imported {
		in, label := zoneOf(imported.Place)
		if in != wanted && wanted != anywhere {
			continue
		}
		for _, nodes := range imported.Content.Paragraphs() {
			parts := [][]markup.Node{nodes}
			// Elements with no text between them, such as a publisher and a date, were never one line.
			if !slices.ContainsFunc(nodes, func(n markup.Node) bool { return strings.TrimSpace(n.Text) != "" }) {
				parts = slices.Collect(slices.Chunk(nodes, 1))
			}
			for _, part := range parts {
				if len(part) > 0 && !isLayout(part[0]) {
					f.addBlocks(cmp.Or(importedLabels[part[0].Name], label), markedBlocks(b.blocks(part, rich.Span{}), imported.Unpublished))
				}
			}
		}
	}
}

// imported is the imported markup that belongs in a zone, without labels.
func (b *builder) imported(o *record.Object, wanted zone) []rich.Block {
	var f fields
	b.addImported(&f, o, wanted)
	var blocks []rich.Block
	for _, pair := range f {
		blocks = append(blocks, pair.Body...)
	}
	return blocks
}
