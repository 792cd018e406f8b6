package history

import (
	"regexp"
	"strings"
	"unicode"

	"github.com/aymanbagabas/go-udiff/lcs"

	"fonds/app/internal/look"
	"fonds/app/internal/rows"
	"fonds/internal/base/wording"
	"fonds/reports/guide"
)

// token is a word, or any other character, with the space before it. Scripts with no case go by the character.
var token = regexp.MustCompile(`\s*(?:[\p{Lu}\p{Ll}\p{Mn}\d]+|\S)|\s+`)

// run is a stretch of a text that the other text has too, or that is its own.
type run struct {
	text string
	own  bool
}

// splitByDifference splits two texts into runs, which start and end with a shared one and alternate. Any may be empty.
func splitByDifference(a, b string) (runs [2][]run) {
	words := [2][]string{token.FindAllString(a, -1), token.FindAllString(b, -1)}
	differences := lcs.DiffLines(spaced(words[0]), spaced(words[1]))
	for side, all := range words {
		done := 0
		for _, d := range differences {
			start, end := d.Start, d.End
			if side == 1 {
				start, end = d.ReplStart, d.ReplEnd
			}
			own := strings.Join(all[start:end], "")
			trimmed := strings.TrimLeftFunc(own, unicode.IsSpace)
			shared := strings.Join(all[done:start], "") + own[:len(own)-len(trimmed)]
			runs[side], done = append(runs[side], run{shared, false}, run{trimmed, true}), end
		}
		runs[side] = append(runs[side], run{strings.Join(all[done:], ""), false})
	}
	return runs
}

// spaced lets the first word of a text match the same word further on in the other.
func spaced(words []string) []string {
	if len(words) == 0 {
		return nil
	}
	return append([]string{" " + words[0]}, words[1:]...)
}

// Cells sets two texts for a list, from where they first differ. What they share is quiet.
func Cells(a, b string) (cells [2]rows.Cell) {
	const lead, longest, mostRuns = 20, 300, 20
	oneLine := strings.NewReplacer("\n", " ").Replace
	for side, runs := range splitByDifference(oneLine(a), oneLine(b)) {
		cells[side] = rows.Cell{{Text: wording.LastWords(runs[0].text, lead), Colour: look.Muted}}
		for _, r := range runs[1:min(len(runs), mostRuns)] {
			span := rows.Span{Text: wording.FirstWords(r.text, longest)}
			if !r.own {
				span.Colour = look.Muted
			}
			cells[side] = append(cells[side], span)
		}
	}
	return cells
}

// Passages sets two texts for a Pane. Each has its own words in bold, and loses what is far from any difference.
func Passages(a, b string) (passages [2]guide.Text) {
	const around = 160
	for side, runs := range splitByDifference(a, b) {
		for i, r := range runs {
			span := guide.Span{Text: r.text}
			switch {
			case a == "" || b == "": // all of it differs
			case r.own:
				span.Style = guide.Bold
			case i == 0:
				span.Text = wording.LastWords(r.text, around)
			case i == len(runs)-1:
				span.Text = wording.FirstWords(r.text, around)
			case len([]rune(r.text)) > 3*around:
				span.Text = wording.FirstWords(r.text, around) + "\n" + wording.LastWords(r.text, around)
			}
			if span.Text != "" {
				passages[side] = append(passages[side], span)
			}
		}
	}
	return passages
}
