package datewords

import (
	"errors"
	"fmt"
	"regexp"
	"strings"
	"time"
)

// point is a day, month, year, decade or century. Zero stands for a part that is not given.
type point struct {
	year, month, day int
	lastYear         int // of a decade or century
	season           bool
	endsRange        bool
}

func (p point) first() string {
	switch {
	case p.month == 0:
		return fmt.Sprintf("%04d", p.year)
	case p.day == 0:
		return fmt.Sprintf("%04d-%02d", p.year, p.month)
	}
	return fmt.Sprintf("%04d-%02d-%02d", p.year, p.month, p.day)
}

func (p point) last() string {
	if p.lastYear != 0 {
		return fmt.Sprintf("%04d", p.lastYear)
	}
	return p.first()
}

// upperBound returns a string that sorts after every date within the point.
func (p point) upperBound() string { return p.last() + "~" }

func (p point) check() error {
	switch {
	case p.year < 1 || p.year > 2999:
		return errUnknown
	case p.month > 12:
		return errors.New("there is no such month")
	case p.day != 0 && time.Date(p.year, time.Month(p.month), p.day, 0, 0, 0, 0, time.UTC).Day() != p.day:
		return errors.New("there is no such day")
	}
	return nil
}

// style is one way to write the parts of a date, as a pattern of token kinds.
type style struct {
	pattern *regexp.Regexp
	// complete fills in the parts that points leave to their neighbours, and reports whether it could.
	complete func([]point) bool
}

var (
	yearFirst = style{regexp.MustCompile(`^(Y,?(M,?n|nM|M|S)|Y|W|Mn|nM|M|S|n)`), completeFromBefore}
	yearLast  = style{regexp.MustCompile(`^((Mn|nM|M|S|n),?Y|Y|W|Mn|nM|M|S|n)`), completeFromAfter}
	mixed     = style{regexp.MustCompile(`^((Mn|nM|M|S),?Y|Y,?(Mn|nM|M|S)|Y|W)`), func([]point) bool { return true }}
)

// points groups tokens into points, which must be parted by commas or dashes.
func (s style) points(tokens []token) (points []point, open, ok bool) {
	kinds, at := kindsOf(tokens), 0
	for {
		rest := strings.TrimLeft(kinds[at:], ",;-")
		gap := kinds[at : len(kinds)-len(rest)]
		at += len(gap)
		dash := strings.Contains(gap, "-")
		if rest == "" {
			if len(points) == 0 {
				return nil, false, false
			}
			// A final dash makes the range open, unless it follows a whole range or came before "undated".
			return points, strings.HasPrefix(gap, "-") && !strings.HasPrefix(gap, "-;") && !points[len(points)-1].endsRange, true
		}
		size := len(s.pattern.FindString(rest))
		if size == 0 || len(points) > 0 && gap == "" || len(points) == 0 && gap == "-" {
			return nil, false, false
		}
		p := merge(tokens[at : at+size])
		p.endsRange = dash && len(points) > 0 && strings.HasSuffix(gap, "-")
		points, at = append(points, p), at+size
	}
}

func kindsOf(tokens []token) string {
	letters := make([]byte, len(tokens))
	for i, t := range tokens {
		letters[i] = byte(t.kind)
	}
	return string(letters)
}

func merge(tokens []token) point {
	var p point
	for _, t := range tokens {
		p.year, p.month, p.day, p.lastYear = p.year+t.year, p.month+t.month, p.day+t.day, p.lastYear+t.lastYear
		p.season = p.season || t.kind == season
	}
	return p
}

// completeFromBefore reads "1823 August 23-30".
func completeFromBefore(points []point) bool {
	for i := range points {
		p := &points[i]
		if p.year != 0 {
			continue
		}
		if i == 0 || points[i-1].month == 0 && !points[i-1].season {
			return false
		}
		before := points[i-1]
		p.year = before.year
		if p.month == 0 && !p.season {
			if before.day == 0 {
				return false
			}
			p.month = before.month
		}
	}
	return true
}

// completeFromAfter reads "August 23-30, 1823" and "23-30 August 1823".
func completeFromAfter(points []point) bool {
	for i := 1; i < len(points); i++ {
		if p, before := &points[i], points[i-1]; p.month == 0 && p.day != 0 && before.day != 0 && before.year == 0 {
			p.month = before.month
		}
	}
	for i := len(points) - 1; i >= 0; i-- {
		p := &points[i]
		if p.year == 0 {
			if i == len(points)-1 || points[i+1].month == 0 && !points[i+1].season {
				return false
			}
			p.year = points[i+1].year
			if p.month == 0 && points[i+1].day != 0 && !p.season {
				p.month = points[i+1].month
			}
		}
		if p.day != 0 && p.month == 0 {
			return false
		}
	}
	return true
}
