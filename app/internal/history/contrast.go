package history

import (
	"fonds/app/internal/look"
	"fonds/app/internal/rows"
)

// Contrast shortens two texts to where they differ: as cells of a list, in which what they share is quiet, and as passages.
func Contrast(a, b string) (cells [2]rows.Cell, passages [2]string) {
	for i, text := range split(a, b) {
		cells[i] = rows.Cell{{Text: ending(text.lead, 20), Colour: look.Muted}, {Text: opening(text.own, 300)}, {Text: opening(text.tail, 300), Colour: look.Muted}}
		passages[i] = ending(text.lead, 300) + opening(text.own, 6000) + opening(text.tail, 300)
	}
	return cells, passages
}
