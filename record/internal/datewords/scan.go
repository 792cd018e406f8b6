package datewords

import (
	"errors"
	"regexp"
	"strconv"
	"time"
)

// kind is the letter that stands for a token in the patterns of a style.
type kind byte

const (
	year   kind = 'Y'
	month  kind = 'M'
	number kind = 'n'
	season kind = 'S'
	whole  kind = 'W' // a date in figures, a decade or a century
	dash   kind = '-'
	comma  kind = ','
	and    kind = ';'
)

type token struct {
	kind kind
	point
	// roundDecade marks "1800s", which may be a century.
	roundDecade bool
}

type scanner struct {
	order  Order
	text   string
	rest   string // what follows the match in hand
	tokens []token

	approximate, inferred, questionable bool
}

func (s *scanner) certainty() string {
	switch {
	case s.questionable:
		return "questionable"
	case s.approximate:
		return "approximate"
	case s.inferred:
		return "inferred"
	}
	return ""
}

func (s *scanner) add(k kind, p point) { s.tokens = append(s.tokens, token{kind: k, point: p}) }

func (s *scanner) afterMonth() bool {
	return len(s.tokens) > 0 && s.tokens[len(s.tokens)-1].kind == month
}

type rule struct {
	pattern *regexp.Regexp
	read    func(s *scanner, m []string) error
}

func on(pattern string, read func(*scanner, []string) error) rule {
	return rule{regexp.MustCompile(`^(?:` + pattern + `)`), read}
}

// rules are tried in order at each place in the text.
var rules = []rule{
	on(`[\s.()\]<>:"“”]+`, func(*scanner, []string) error { return nil }),
	on(`(\d{4})/(\d{1,4})\b`, (*scanner).dualYear),
	on(`/(\d{1,4})\b`, (*scanner).dualYearInFigures),
	on(`(\d{4})[-/.](\d\d?)[-/.](\d\d?)(?:[t ]\d\d?:\d\d(?::\d\d)?z?)?\b`, (*scanner).yearMonthDay),
	on(`(\d{4})(0[1-9]|1[0-2])([0-3]\d)\b`, (*scanner).yearMonthDay),
	on(`(\d\d?)[-/.](\d\d?)[-/.](\d{4}|\d\d)(?: 0?0:00(?::00)?)?\b`, (*scanner).dayAndMonth),
	on(`(\d\d?)-(\pL+)-(\d{4})\b`, (*scanner).dayNameYear),
	on(`(\d\d?)/(\d{4})\b`, func(s *scanner, m []string) error { return s.figures(m[2], m[1], "") }),
	on(`(\d{3})0['’]?s(?:-['’]?(\d)0['’]?s)?\b`, (*scanner).decade),
	on(`(\d{4})(-|/|\s*[-–—]+\s*)['’]?(\d\d?)\b`, (*scanner).yearAndFigures),
	on(`\d{4}\b`, func(s *scanner, m []string) error { s.add(year, point{year: value(m[0])}); return nil }),
	on(`(1\d\d|20\d)[-ux_?]|(1\d|20)[-ux_?]{2}`, (*scanner).unknownDigits),
	on(`(\d\d?)(?:st|nd|rd|th)(?:\s*(?:-|–|to|and)\s*(\d\d?)(?:st|nd|rd|th))?[ -](?:centuries|century|cent|c)\b`, (*scanner).century),
	on(`(0?[1-9]|[1-9]\d)(?:st|nd|rd|th|er)?\b`, func(s *scanner, m []string) error { s.add(number, point{day: value(m[1])}); return nil }),
	on(`(?:early|mid|late)\b-?`, func(s *scanner, _ []string) error { s.approximate = true; return nil }),
	on(`[-–—‐‑−/]+|[,;&\[?~]|\pL+`, (*scanner).word),
}

func scan(text string, order Order) (*scanner, error) {
	s := &scanner{order: order, text: text, rest: text}
	for s.rest != "" {
		if err := s.step(); err != nil {
			return nil, err
		}
	}
	return s, nil
}

// errTryNextRule passes a match on to the later rules.
var errTryNextRule = errors.New("another rule applies")

func (s *scanner) step() error {
	text := s.rest
	for _, r := range rules {
		if m := r.pattern.FindStringSubmatch(text); m != nil {
			s.rest = text[len(m[0]):]
			if err := r.read(s, m); !errors.Is(err, errTryNextRule) {
				return err
			}
		}
	}
	return errUnknown
}

func value(digits string) int {
	n, _ := strconv.Atoi(digits)
	return n
}

func (s *scanner) figures(y, m, d string) error {
	if value(m) == 0 && value(d) != 0 {
		return errUnknown
	}
	s.add(whole, point{year: value(y), month: value(m), day: value(d)})
	return nil
}

func (s *scanner) yearMonthDay(m []string) error { return s.figures(m[1], m[2], m[3]) }

func (s *scanner) dayNameYear(m []string) error {
	if months[m[2]] == 0 {
		return errTryNextRule
	}
	s.add(whole, point{year: value(m[3]), month: months[m[2]], day: value(m[1])})
	return nil
}

func (s *scanner) dayAndMonth(m []string) error {
	a, b := value(m[1]), value(m[2])
	switch {
	case len(m[3]) == 2:
		return errors.New("its year has only two figures")
	case a > 12 || a == b || b <= 12 && s.order.DayFirst:
		return s.figures(m[3], m[2], m[1])
	case b > 12 || s.order.MonthFirst:
		return s.figures(m[3], m[1], m[2])
	case a == 0 || b == 0:
		return errUnknown
	}
	return ambiguous(strconv.Itoa(a)+" "+time.Month(b).String(),
		time.Month(a).String()+" "+strconv.Itoa(b)+", and the repository's Day and Month Order is not set")
}

func (s *scanner) decade(m []string) error {
	first := value(m[1]) * 10
	s.tokens = append(s.tokens, token{whole, point{year: first, lastYear: first + 9}, first%100 == 0})
	if m[2] != "" {
		last := first/100*100 + value(m[2])*10
		s.add(dash, point{})
		s.add(whole, point{year: last, lastYear: last + 9})
	}
	return nil
}

var (
	leadsToMonth = regexp.MustCompile(`^\s*(\pL+)|^[/.]\d\d?\b`)
	twoMonths    = regexp.MustCompile(`\d{4}-(0\d|1[0-2])\s*(-+|–|/|to)\s*\d{4}-(0\d|1[0-2])\b`)
)

// yearAndFigures tells the month in 1987-04 from the year in 1914-18.
func (s *scanner) yearAndFigures(m []string) error {
	// In "3 May 1950-12 June 1951" the figures begin another date.
	if next := leadsToMonth.FindStringSubmatch(s.rest); next != nil && (next[1] == "" || months[next[1]] != 0) {
		return errTryNextRule
	}
	first, figures, unit := value(m[1]), value(m[3]), 100
	if len(m[3]) == 1 {
		unit = 10
	}
	last := first/unit*unit + figures
	canBeMonth := (m[2] == "-" || m[2] == "/") && figures >= 1 && figures <= 12 && !s.afterMonth()
	switch {
	case canBeMonth && (last <= first || twoMonths.MatchString(s.text)):
		return s.figures(m[1], m[3], "")
	case canBeMonth:
		return ambiguous(time.Month(figures).String()+" "+m[1], m[1]+" to "+strconv.Itoa(last))
	case last < first && last+unit-first <= 10:
		last += unit
	}
	s.add(year, point{year: first})
	s.add(dash, point{})
	s.add(year, point{year: last})
	return nil
}

// unknownDigits reads a cataloguer's "192-" and "18--".
func (s *scanner) unknownDigits(m []string) error {
	if s.afterMonth() || s.rest != "" && s.rest[0] >= '0' && s.rest[0] <= '9' {
		return errTryNextRule
	}
	first, years := value(m[1])*10, 10
	if m[1] == "" {
		first, years = value(m[2])*100, 100
	}
	s.add(whole, point{year: first, lastYear: first + years - 1})
	return nil
}

func (s *scanner) century(m []string) error {
	first, last := value(m[1]), max(value(m[1]), value(m[2]))
	s.add(whole, point{year: (first - 1) * 100, lastYear: last*100 - 1})
	return nil
}
