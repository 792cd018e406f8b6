// Package datewords reads dates as people write them.
//
// An expression is split into tokens, the tokens are grouped into points in
// time, and the answer is the span of the points. Where the words can be read
// in several ways each is tried, and they must all agree.
package datewords

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
)

// Order says how to read 03/04/1961. With neither set, such a date is refused.
type Order struct{ DayFirst, MonthFirst bool }

// Reading is what an expression means. Begin is empty if it names no year.
type Reading struct {
	Begin, End, Certainty string
	// Open is set for a range that has no end yet.
	Open bool
	Bulk bool
}

const longest = 500

var (
	errUnknown = errors.New("it is not in a form that is understood")
	// ErrBackward is record.ErrBackwardDate.
	ErrBackward = errors.New("it ends before it begins")

	bulkWords    = regexp.MustCompile(`\b(bulk|predominant(ly)?)\b( dates?)?:?`)
	undatedWords = regexp.MustCompile(`\b(undated|no date|not dated|(dates? )?unknown|sine die|n\. ?d\b\.?|nd\b|s\. ?d\b\.?|n/d\b)`)
	namesYear    = regexp.MustCompile(`\d{3}|\d\d[-u?]{2}|\d[/.-]\d+[/.-]\d|\d0'?s|\d(st|nd|rd|th)[ -]c`)
)

// Read gives the span of an expression, or the reason why it cannot.
func Read(expression string, order Order) (Reading, error) {
	text := strings.ToLower(expression)
	if !namesYear.MatchString(text) {
		return Reading{}, nil
	}
	if len(text) > longest {
		return Reading{}, errUnknown
	}
	text, bulk := cutBulk(text)
	scanned, err := scan(undatedWords.ReplaceAllString(text, ";"), order)
	if err != nil {
		return Reading{}, err
	}
	reading, err := readUnambiguous(scanned.tokens)
	if err != nil {
		return Reading{}, err
	}
	if wide, _ := readUnambiguous(asCenturies(scanned.tokens)); wide != reading {
		return Reading{}, errors.New("it may mean a decade or a century")
	}
	reading.Bulk, reading.Certainty = bulk, scanned.certainty()
	return reading, nil
}

// cutBulk leaves the inclusive dates of "1900-1950 (bulk 1920-1930)".
func cutBulk(text string) (rest string, bulk bool) {
	at := bulkWords.FindStringIndex(text)
	if at == nil {
		return text, false
	}
	before, after := text[:at[0]], text[at[1]:]
	if namesYear.MatchString(before) && namesYear.MatchString(after) {
		return strings.TrimRight(before, " [("), false
	}
	return before + " " + after, true
}

// asCenturies reads "1800s" the other way.
func asCenturies(tokens []token) []token {
	tokens = slices.Clone(tokens)
	for i, t := range tokens {
		if t.roundDecade {
			tokens[i].lastYear = t.year + 99
		}
	}
	return tokens
}

// readUnambiguous reads the tokens with years first and with years last.
func readUnambiguous(tokens []token) (Reading, error) {
	first, firstErr := yearFirst.read(tokens)
	last, lastErr := yearLast.read(tokens)
	switch {
	case firstErr == nil && lastErr == nil && first != last:
		return Reading{}, errors.New("it is not clear which year the month belongs to")
	case firstErr == nil:
		return first, nil
	case !errors.Is(lastErr, errUnknown):
		return last, lastErr
	case !errors.Is(firstErr, errUnknown):
		return first, firstErr
	}
	return mixed.read(tokens)
}

func (s style) read(tokens []token) (Reading, error) {
	points, open, ok := s.points(tokens)
	if !ok || !s.complete(points) {
		return Reading{}, errUnknown
	}
	reading := Reading{Open: open}
	for i, p := range points {
		if err := p.check(); err != nil {
			return Reading{}, err
		}
		if p.endsRange && p.upperBound() < points[i-1].first() {
			return Reading{}, ErrBackward
		}
	}
	begin := slices.MinFunc(points, func(a, b point) int { return strings.Compare(a.first(), b.first()) })
	end := slices.MaxFunc(points, func(a, b point) int { return strings.Compare(a.upperBound(), b.upperBound()) })
	// "March 1950-1950" and "1950-March 1950" end where they say.
	if len(points) == 2 && points[1].endsRange {
		begin, end = points[0], points[1]
	}
	reading.Begin = begin.first()
	if !open && end.last() != reading.Begin {
		reading.End = end.last()
	}
	return reading, nil
}

func ambiguous(one, other string) error {
	return fmt.Errorf("it may mean %s or %s", one, other)
}
