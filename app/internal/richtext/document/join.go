package document

import (
	"slices"
	"strings"
	"unicode"
)

const softHyphen = '\u00ad'

// line is the words between two breaks, without the spaces at their ends.
type line struct {
	from, to int
	// joins says that a single line break is all that keeps it from the next.
	joins bool
}

func (d *Document) linesOf(from, to int) (lines []line) {
	for start := from; start <= to; {
		end := start
		for end < to && !d.Cells[end].EndsLine() {
			end++
		}
		l := line{from: min(d.pastSpaces(start), end), to: end}
		for l.to > l.from && d.Cells[l.to-1].IsSpace() {
			l.to--
		}
		if last := len(lines) - 1; last >= 0 && d.Cells[start-1].Kind == LineBreak {
			lines[last].joins = lines[last].from < lines[last].to && l.from < l.to
		}
		lines, start = append(lines, l), end+1
	}
	return lines
}

func (d *Document) endsSentence(l line) bool {
	words := strings.TrimRight(d.Words(l.from, l.to), `"'”’)]`)
	return words != "" && strings.ContainsAny(words[len(words)-1:], ".?!:")
}

// HasBrokenLines reports whether some cells look like prose that was copied from a page: a long line stops in mid-sentence.
func (d *Document) HasBrokenLines(from, to int) bool {
	const long = 25
	return slices.ContainsFunc(d.linesOf(from, to), func(l line) bool { return l.joins && l.to-l.from >= long && !d.endsSentence(l) })
}

// JoinLines makes running text of the lines between two places. A blank line
// ends a paragraph, and so does a sentence that leaves room on its line for the next word.
func (d *Document) JoinLines(from, to int) {
	const shortBy = 8 // letters differ in width, so full lines differ in length
	lines, widest := d.linesOf(from, to), 0
	if !slices.ContainsFunc(lines, func(l line) bool { return l.joins }) {
		return
	}
	for _, l := range lines {
		widest = max(widest, l.to-l.from)
	}
	words := strings.ToLower(d.Words(0, d.Len()))
	var cells []Cell
	done := 0
	for i, l := range lines {
		if !l.joins {
			continue
		}
		next := lines[i+1].from
		last, first := d.Cells[l.to-1], d.Cells[next]
		cells, done = append(cells, d.Cells[done:l.to]...), next
		in := shared(last.In, first.In)
		switch hasRoom := l.to-l.from+d.WordEnd(next)-next+shortBy < widest; {
		case last.Rune == softHyphen || d.breaksWord(l, next, words):
			cells = cells[:len(cells)-1]
		case unicode.Is(unicode.Dash, last.Rune) && l.to-l.from > 1 && !d.Cells[l.to-2].IsSpace():
		case hasRoom && d.endsSentence(l) && !unicode.IsLower(first.Rune) && d.IsPlain():
			cells = append(cells, Cell{Kind: LineBreak, In: in}, Cell{Kind: LineBreak, In: in})
		case hasRoom && d.endsSentence(l) && !unicode.IsLower(first.Rune):
			cells = append(cells, Cell{Kind: ParagraphBreak, In: in})
		default:
			cells = append(cells, Cell{Rune: ' ', In: in})
		}
	}
	d.commit(append(cells, d.Cells[done:]...), max(len(cells), len(cells)+to-done))
}

// breaksWord reports whether a line ends with a hyphen that is no part of its word.
// It is part of it if the rest is a name or number, or if the text has the word so elsewhere.
func (d *Document) breaksWord(l line, next int, words string) bool {
	hyphen := d.Cells[l.to-1].Rune
	if hyphen != '-' && hyphen != '‐' || l.to-l.from < 2 || !unicode.IsLetter(d.Cells[l.to-2].Rune) || !unicode.IsLower(d.Cells[next].Rune) {
		return false
	}
	start, _ := d.WordAt(l.to - 2)
	_, end := d.WordAt(next)
	isCompound := start > 0 && d.Cells[start-1].Rune == hyphen || d.Cells[end].Rune == hyphen
	return !isCompound && !strings.Contains(words, strings.ToLower(d.Words(start, l.to)+d.Words(next, end)))
}
