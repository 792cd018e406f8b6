package record

import (
	"strings"
	"time"

	"fonds/internal/base/wording"
	"fonds/record/markup"
)

// DateType says whether a date is one moment or a range.
type DateType string

// The types of date.
const (
	DateSingle    DateType = "single"
	DateInclusive DateType = "inclusive"
	DateBulk      DateType = "bulk"
)

// DateCreation is the label that most dates have.
const DateCreation = "creation"

// Date says when material was made, in words, in a standard form, or both.
type Date struct {
	Label       string      `json:"label,omitempty"`
	Type        DateType    `json:"type,omitempty"`
	Expression  markup.Text `json:"expression,omitempty"`
	Begin       string      `json:"begin,omitempty"`
	End         string      `json:"end,omitempty"`
	Certainty   string      `json:"certainty,omitempty"`
	Era         string      `json:"era,omitempty"`
	Calendar    string      `json:"calendar,omitempty"`
	Unpublished bool        `json:"unpublished,omitempty"`
	Stamps      Stamps      `json:"stamps,omitzero"`
}

// DateFields declares the fields of a Date.
var DateFields = Fields[Date]{
	line("expression", "Date Expression", "The date in words, such as “circa 1920s”.",
		func(d *Date) *markup.Text { return &d.Expression }).tagged("unitdate"),
	day("begin", "Begin", "YYYY, YYYY-MM or YYYY-MM-DD.", func(d *Date) *string { return &d.Begin }),
	day("end", "End", "Leave empty for a single date.", func(d *Date) *string { return &d.End }),
	choice(ListDateType, "type", "Date Type", "Bulk dates cover most of the material.", func(d *Date) *DateType { return &d.Type }).required(),
	choice(ListDateLabel, "label", "Date Label", "What happened on the date.", func(d *Date) *string { return &d.Label }).required(),
	choice(ListCertainty, "certainty", "Certainty", "Leave empty if the date is sure.", func(d *Date) *string { return &d.Certainty }),
	line("era", "Era", "Usually “ce”.", func(d *Date) *string { return &d.Era }),
	line("calendar", "Calendar", "Usually “gregorian”.", func(d *Date) *string { return &d.Calendar }),
	publish("Show this date to researchers.", func(d *Date) *bool { return &d.Unpublished }),
}

// IsDate reports whether s is a real date written YYYY, YYYY-MM or YYYY-MM-DD.
// A leading minus sign marks a year before the common era.
func IsDate(s string) bool {
	s = strings.TrimPrefix(s, "-")
	if len(s) != len("2006") && len(s) != len("2006-01") && len(s) != len(time.DateOnly) {
		return false
	}
	_, err := time.Parse(time.DateOnly[:len(s)], s)
	return err == nil
}

// DatesInOrder reports whether end can be the same as begin, or later.
func DatesInOrder(begin, end string) bool {
	begin, beginsBCE := strings.CutPrefix(begin, "-")
	end, endsBCE := strings.CutPrefix(end, "-")
	n := min(len(begin), len(end))
	switch {
	case beginsBCE != endsBCE:
		return beginsBCE
	case beginsBCE && begin[:min(n, 4)] != end[:min(n, 4)]:
		return begin > end
	}
	return begin[:n] <= end[:n]
}

func (faults *Faults) checkOrder(field, begin, end string) {
	if IsDate(begin) && IsDate(end) && !DatesInOrder(begin, end) {
		faults.add(field, "The end date comes before the begin date.")
	}
}

// String gives the expression, or else the standard form.
func (d Date) String() string {
	switch {
	case !d.Expression.IsBlank():
		return d.Expression.Plain()
	case d.End == d.Begin:
		return d.Begin
	case len(d.Begin) > len("2006") || len(d.End) > len("2006"):
		return wording.Join(" – ", d.Begin, d.End)
	}
	return wording.Join("–", d.Begin, d.End)
}

// Validate checks that the date says something, and that its ends are real and in order.
func (d *Date) Validate() Faults {
	faults := DateFields.Check(d)
	if d.Expression.IsBlank() && blank(d.Begin) {
		faults.add("expression", "A date needs an expression or a begin date.")
	}
	faults.checkOrder("end", d.Begin, d.End)
	return faults
}
