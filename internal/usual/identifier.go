package usual

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"fonds/internal/base/xslices"
	"fonds/record"
)

const (
	// recent is how many of the latest records decide which pattern is in use.
	recent = 20
	// mostNumbers keeps a UUID or a checksum from being taken for a pattern.
	mostNumbers = 4
	// partBreak stands between the parts of an identifier while they are read as one text.
	partBreak = "\x00"
)

var figures = regexp.MustCompile(`[0-9]+`)

// numbered is an identifier split into its numbers and the words around them.
type numbered struct {
	of      *record.Object
	words   []string
	written []string
	numbers []int
	// pattern is the same for identifiers that differ only in their numbers. It is "" if there is nothing to count.
	pattern string
}

func split(o *record.Object) numbered {
	text := strings.Join(o.Identifier[:], partBreak)
	n := numbered{of: o, words: figures.Split(text, -1), written: figures.FindAllString(text, -1)}
	for _, written := range n.written {
		number, err := strconv.Atoi(written)
		if err != nil {
			return numbered{}
		}
		n.numbers = append(n.numbers, number)
	}
	if len(n.numbers) > 0 && len(n.numbers) <= mostNumbers {
		n.pattern = strings.ToLower(strings.Join(n.words, "0"))
	}
	return n
}

func (n numbered) identifier() (id record.Identifier) {
	var text strings.Builder
	for i, written := range n.written {
		text.WriteString(n.words[i] + written)
	}
	text.WriteString(n.words[len(n.written)])
	copy(id[:], strings.Split(text.String(), partBreak))
	return id
}

func (n numbered) set(at, number, width int) {
	n.numbers[at], n.written[at] = number, fmt.Sprintf("%0*d", width, number)
}

// yearAt finds the number that is a year, or returns -1. Two figures are one only if they are the year in which an accession came.
func (n numbered) yearAt(today time.Time) int {
	const earliest = 1900
	if len(n.numbers) < 2 {
		return -1
	}
	for at, written := range n.written {
		if len(written) == len("2006") && n.numbers[at] >= earliest && n.numbers[at] <= today.Year()+1 {
			return at
		}
	}
	if came := n.of.AccessionDetails().Date; len(came) >= len("2006") && came[2:4] == n.written[0] {
		return 0
	}
	return -1
}

// NextIdentifier follows the pattern that the latest of some records mostly have, given oldest first.
// It is zero if they have none.
func NextIdentifier(records []*record.Object, today time.Time) record.Identifier {
	identified := xslices.Filter(records, func(o *record.Object) bool { return o.Key() != "" })
	latest := xslices.Map(identified[max(0, len(identified)-recent):], split)
	pattern, count := commonest(latest, func(n numbered) string { return n.pattern })
	if count == 0 || count == 1 && len(latest) > 2 {
		return record.Identifier{}
	}
	latest = xslices.Filter(latest, func(n numbered) bool { return n.pattern == pattern })
	return IdentifierAfter(latest[len(latest)-1].of, records, today)
}

// IdentifierAfter is the next identifier in the pattern of a model that none of some records has. It is zero if there is nothing to count.
func IdentifierAfter(model *record.Object, records []*record.Object, today time.Time) record.Identifier {
	next := split(model)
	if next.pattern == "" {
		return record.Identifier{}
	}
	alike := xslices.Filter(xslices.Map(records, split), func(n numbered) bool { return n.pattern == next.pattern })
	alike = append(alike, split(model))
	year := next.yearAt(today)
	counter := counterAt(alike, year)
	// Where another number stands between them, the year belongs to that one, as in a picture of an old accession.
	if year >= 0 && (counter == 0 || counter == 1 && year == 0) {
		next.renewYear(year, today)
	}
	last, width := 0, 0
	for _, n := range alike {
		if slices.Equal(n.numbers[:counter], next.numbers[:counter]) && (year < 0 || n.numbers[year] == next.numbers[year]) {
			last = max(last, n.numbers[counter])
		}
		// Only a number that could have been padded says whether they are.
		if written := n.written[counter]; written[0] == '0' || len(written) < width {
			width = len(written)
		}
	}
	taken := map[string]bool{}
	for _, o := range records {
		taken[strings.ToLower(o.Identifier.String())] = true
	}
	for {
		last++
		next.set(counter, last, width)
		if id := next.identifier(); !taken[strings.ToLower(id.String())] {
			return id
		}
	}
}

func (n numbered) renewYear(at int, today time.Time) {
	const century = 100
	if len(n.written[at]) == len("06") {
		n.set(at, today.Year()%century, len("06"))
	} else {
		n.set(at, max(n.numbers[at], today.Year()), 0)
	}
}

// counterAt finds the number that counts: the last that differs among the identifiers or, failing that, the last. It is never the year.
func counterAt(alike []numbered, year int) int {
	first, counter := alike[0].numbers, -1
	for at := range slices.Backward(first) {
		if at == year {
			continue
		}
		if slices.ContainsFunc(alike, func(n numbered) bool { return n.numbers[at] != first[at] }) {
			return at
		}
		counter = max(counter, at)
	}
	return counter
}
