// Package numbering reads box and folder numbers, renumbers them, and finds gaps and repeats among them.
// It works on records in memory.
package numbering

import (
	"cmp"
	"fmt"
	"regexp"
	"strconv"
	"strings"
)

// Number is an indicator such as "7", "007", "OS 2a" or "3-5".
type Number struct {
	Low, High      int
	Prefix, Suffix string

	dash   string
	digits int // how many leading zeros pad it to
}

// widest keeps something like "1-999999" from being counted out.
const widest = 2000

var numberPattern = regexp.MustCompile(`^(\D*)(\d{1,9})(?:(\s*(?:-|–|to)\s*)(\d{1,9}))?(\D*)$`)

// Parse reads an indicator that has one number, or one range.
func Parse(indicator string) (Number, bool) {
	m := numberPattern.FindStringSubmatch(strings.TrimSpace(indicator))
	if m == nil {
		return Number{}, false
	}
	n := Number{Prefix: m[1], dash: m[3], Suffix: m[5]}
	n.Low, _ = strconv.Atoi(m[2])
	n.High, _ = strconv.Atoi(cmp.Or(m[4], m[2]))
	if m[2][0] == '0' {
		n.digits = len(m[2])
	}
	return n, n.High >= n.Low && n.High-n.Low < widest
}

// From returns the number moved so that it begins at low.
func (n Number) From(low int) Number {
	n.Low, n.High = low, n.High+low-n.Low
	return n
}

func (n Number) String() string {
	if n.High == n.Low {
		return fmt.Sprintf("%s%0*d%s", n.Prefix, n.digits, n.Low, n.Suffix)
	}
	return fmt.Sprintf("%s%0*d%s%0*d%s", n.Prefix, n.digits, n.Low, cmp.Or(n.dash, "-"), n.digits, n.High, n.Suffix)
}

// Each returns the single numbers that a range is made of.
func (n Number) Each() []Number {
	each := make([]Number, 0, n.High-n.Low+1)
	for i := n.Low; i <= n.High; i++ {
		each = append(each, Number{Low: i, High: i, Prefix: n.Prefix, Suffix: n.Suffix})
	}
	return each
}

func (n Number) holds(other Number) bool {
	return n.Prefix == other.Prefix && n.Suffix == other.Suffix && n.Low <= other.Low && other.High <= n.High
}
