package form

import (
	"strings"
	"unicode/utf8"
)

// Fyne's text field slows with the square of a paragraph's length, so long text is edited a piece at a time.
const (
	pieceSize = 2500
	// longText is the length from which text is cut into pieces.
	longText = 2 * pieceSize
)

// piece is a stretch of a long text, and the white space that follows it.
type piece struct {
	text, gap string
}

// cutPieces cuts text between paragraphs or, within a very long one, between sentences or words.
func cutPieces(text string) []piece {
	var pieces []piece
	for limit := longText; len(text) > limit; limit = pieceSize * 3 / 2 {
		end, gap := cutPoint(text)
		pieces, text = append(pieces, piece{text[:end], gap}), text[end+len(gap):]
	}
	return append(pieces, piece{text: text})
}

func cutPoint(text string) (end int, gap string) {
	end = strings.LastIndex(text[:pieceSize], "\n\n")
	if end > pieceSize/5 {
		return end, "\n\n"
	}
	end = strings.Index(text[pieceSize-1:pieceSize*3/2], "\n\n")
	if end >= 0 {
		return pieceSize - 1 + end, "\n\n"
	}
	end = strings.LastIndex(text[:pieceSize], ". ")
	if end > pieceSize/5 {
		return end + 1, " "
	}
	end = strings.LastIndexByte(text[:pieceSize], ' ')
	if end > 0 {
		return end, " "
	}
	for end = pieceSize; !utf8.RuneStart(text[end]); {
		end--
	}
	return end, ""
}

// joinPieces puts the text together again. A piece that has been emptied takes its gap with it.
func joinPieces(pieces []piece) string {
	var b strings.Builder
	for _, p := range pieces {
		if p.text != "" {
			b.WriteString(p.text + p.gap)
		}
	}
	return b.String()
}
