package ead

import (
	"fonds/internal/base/xslices"
	"fonds/record"
	"fonds/record/markup"
)

// pendingImported is the imported markup of one record that has not been written yet.
// What is left at the end, or does not suit its place, goes into a general note.
type pendingImported []importedPiece

type importedPiece struct {
	place string
	nodes []node
}

func pendingImportedOf(o *record.Object) pendingImported {
	var all pendingImported
	for _, piece := range o.Imported {
		for _, paragraph := range piece.Content.Paragraphs() {
			all = append(all, importedPiece{piece.Place, element("p", paragraph...).InternalIf(piece.Unpublished).Content()})
		}
	}
	return all
}

// take removes and returns the pieces that belong in a place.
func (all *pendingImported) take(place string) pendingImported {
	taken, rest := xslices.Partition(*all, func(p importedPiece) bool { return p.place == place })
	*all = rest
	return taken
}

// importedElements removes and returns the elements with the given names that belong in a place.
func (w *writer) importedElements(all *pendingImported, place string, names ...string) []node {
	var found []node
	for i, piece := range *all {
		if piece.place != place {
			continue
		}
		wanted, rest := split(piece.nodes, names...)
		for _, n := range wanted {
			valid, dissolved := split(w.fit(markup.Anywhere, []node{n}), n.Name)
			found, rest = append(found, valid...), append(rest, dissolved...)
		}
		(*all)[i].nodes = rest
	}
	return found
}

func (w *writer) importedBlocks(pieces pendingImported) []node {
	var blocks []node
	for _, piece := range pieces {
		if element("", piece.nodes...).Child("p").Name != "" {
			blocks = append(blocks, w.fit("note", piece.nodes)...)
		} else if p := element("p", w.fit("p", piece.nodes)...); len(p.Children) > 0 {
			blocks = append(blocks, asBlock(p))
		}
	}
	return blocks
}
