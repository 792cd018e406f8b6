package datewords

import (
	"regexp"
	"strconv"
	"strings"
)

// Until 1752 the English year began on 25 March, so the days before that are written with two years.
// "12 February 1723/4" is one day, in what is now called 1724.
const lastDualYear = 1752

// isDual reports whether the figures after a stroke give the year after the point's, for a day that had two.
func isDual(p point, figures string) bool {
	isEarly := p.month == 1 || p.month == 2 || p.month == 3 && p.day < 25
	return isEarly && p.year < lastDualYear && strings.HasSuffix(strconv.Itoa(p.year+1), figures)
}

var monthAndDay = regexp.MustCompile(`^[\s,]*(?:(\d\d?)\s+)?(\pL+)\.?\s*(\d*)`)

// dualYear reads the years of "12 February 1723/4", "February 12, 1723/24" and "1723/4 February 12".
func (s *scanner) dualYear(m []string) error {
	p := s.monthBefore()
	if after := monthAndDay.FindStringSubmatch(s.rest); after != nil && months[after[2]] != 0 {
		if p.month == 0 && len(after[3]) <= 2 {
			p = point{month: months[after[2]], day: value(after[1]) + value(after[3])}
		} else if !strings.HasPrefix(s.rest, ",") { // the figures are the day of another date
			return errTryNextRule
		}
	}
	p.year = value(m[1])
	if !isDual(p, m[2]) || len(m[2]) == 4 && continuesInFigures.MatchString(s.rest) {
		return errTryNextRule
	}
	s.add(year, point{year: p.year + 1})
	return nil
}

var (
	endsInMonth        = regexp.MustCompile(`(nM|Mn|M),?$`)
	continuesInFigures = regexp.MustCompile(`^[-/.]\d\d([-/.]|$)`)
)

// monthBefore gives the month, and any day, that have just been read.
func (s *scanner) monthBefore() point {
	last := s.tokens[max(0, len(s.tokens)-3):]
	return merge(last[len(last)-len(endsInMonth.FindString(kindsOf(last))):])
}

// dualYearInFigures reads the end of "12.2.1723/4".
func (s *scanner) dualYearInFigures(m []string) error {
	if len(s.tokens) == 0 || continuesInFigures.MatchString(s.rest) {
		return errTryNextRule
	}
	last := &s.tokens[len(s.tokens)-1]
	followsYear := strings.HasSuffix(s.text, strconv.Itoa(last.year)+m[0]+s.rest)
	if last.day == 0 || !followsYear || !isDual(last.point, m[1]) {
		return errTryNextRule
	}
	last.year++
	return nil
}
