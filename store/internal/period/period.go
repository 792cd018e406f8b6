// Package period works out the stretch of time that a record's dates cover. It works on dates in memory.
package period

import (
	"cmp"
	"errors"
	"math"
	"strconv"
	"strings"

	"fonds/record"
	"fonds/record/markup"
)

// Period runs from Begin to End, which are standard dates. The zero Period is no time at all.
type Period struct {
	Begin, End string
	// Open says that it goes on past End, as "1950-" does.
	Open bool
}

// Counts reports whether a date says when all of the material was made.
func Counts(d record.Date) bool {
	return d.Type != record.DateBulk && (d.Label == record.DateCreation || d.Label == "")
}

// Of returns what the creation dates cover. An expression stands in for a missing begin date.
func Of(dates []record.Date, dayMonthOrder string) (whole Period) {
	for _, d := range dates {
		if Counts(d) {
			whole = whole.With(OfDate(d, dayMonthOrder))
		}
	}
	return whole
}

// OfDate returns what one date covers.
func OfDate(d record.Date, dayMonthOrder string) Period {
	open := false
	if d.Begin == "" || d.End == "" && d.Type != record.DateSingle {
		// Imports call many a single date inclusive, so only the words can say that it is open.
		read, _ := record.ParseDate(d.Expression, dayMonthOrder)
		open = read.Type == record.DateInclusive && read.End == ""
		if d.Begin == "" {
			d = read
		}
	}
	if d.End == "" {
		d.End = d.Begin
	}
	if !record.IsDate(d.Begin) || !record.IsDate(d.End) || !record.DatesInOrder(d.Begin, d.End) {
		return Period{}
	}
	return Period{d.Begin, d.End, open}
}

// IsZero reports whether nothing is known.
func (p Period) IsZero() bool { return p.Begin == "" }

// With returns the period that covers both.
func (p Period) With(other Period) Period {
	if p.IsZero() {
		return other
	}
	if other.IsZero() {
		return p
	}
	if first(other.Begin) < first(p.Begin) {
		p.Begin = other.Begin
	}
	if last(other.End) > last(p.End) {
		p.End = other.End
	}
	p.Open = p.Open || other.Open
	return p
}

// Holds reports whether the other can lie within p: "1950" can lie within "1950-06".
func (p Period) Holds(other Period) bool {
	return record.DatesInOrder(p.Begin, other.Begin) && (p.Open || record.DatesInOrder(other.End, p.End))
}

// Order is a key that sorts periods by their beginnings and then their ends, with the unknown last.
func (p Period) Order() []int {
	if p.IsZero() {
		return []int{math.MaxInt}
	}
	return []int{first(p.Begin), last(p.End)}
}

// Years is the period without its months and days.
func (p Period) Years() Period {
	year := func(date string) string { return date[:min(len(date), strings.IndexAny(date, "0123456789")+4)] }
	return Period{Begin: year(p.Begin), End: year(p.End)}
}

// Date writes a period of years as a creation date.
func (p Period) Date() record.Date {
	d := record.Date{Label: record.DateCreation, Type: record.DateSingle, Begin: p.Begin}
	words := p.Begin
	if p.End != p.Begin {
		d.Type, d.End, words = record.DateInclusive, p.End, p.Begin+"-"+p.End
	}
	if !strings.HasPrefix(words, "-") {
		d.Expression = markup.Literal(words)
	}
	return d
}

func (p Period) String() string {
	if p.Open {
		return p.Begin + " onwards"
	}
	return record.Date{Begin: p.Begin, End: p.End}.String()
}

func first(date string) int { return number(date, "00") }
func last(date string) int  { return number(date, "99") }

// number puts dates in order, with filler for a missing month or day.
func number(date, filler string) int {
	date, bce := strings.CutPrefix(date, "-")
	n, _ := strconv.Atoi((strings.ReplaceAll(date, "-", "") + filler + filler)[:8])
	if bce {
		return n%10000 - n/10000*10000
	}
	return n
}

// EndsLater reports whether the last day of one standard date comes after that of another.
func EndsLater(date, other string) bool { return last(date) > last(other) }

// ReadWords reads the expression of a date, or says why it cannot be read for sure.
func ReadWords(d record.Date, dayMonthOrder string) (record.Date, error) {
	read, err := record.ReadDate(d.Expression, dayMonthOrder)
	isGregorian := strings.EqualFold(cmp.Or(d.Calendar, "gregorian"), "gregorian") && !strings.HasPrefix(strings.ToLower(d.Era), "b")
	if !isGregorian && (read.Begin != "" || errors.Is(err, record.ErrBackwardDate)) {
		return read, errors.New("the date is in another calendar or era")
	}
	return read, err
}

// TakeReading gives a date what its words say. That it is a bulk date, or unsure, may be known without them.
func TakeReading(d *record.Date, read record.Date) {
	d.Begin, d.End, d.Certainty = read.Begin, read.End, cmp.Or(d.Certainty, read.Certainty)
	if d.Type != record.DateBulk {
		d.Type = read.Type
	}
}
