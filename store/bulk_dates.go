package store

import (
	"cmp"
	"strings"

	"fonds/internal/wording"
	"fonds/record"
)

// FillDates gives a begin and end to dates that have only an expression, and keeps the words.
// One that cannot be read for sure is listed as refused.
func FillDates() Bulk {
	return Bulk{name: "Fill In Dates", plan: func(p *planner, root *Node, chosen []*Node) error {
		order, err := p.dayMonthOrder(root.ID)
		if err != nil {
			return err
		}
		return p.reviseObjects(chosen, func(o *record.Object, offer func(Line) bool) {
			for i := range o.Dates {
				if d := &o.Dates[i]; d.Begin == "" && d.End == "" {
					fillDate(d, order, offer)
				}
			}
		})
	}}
}

// readWords reads the expression of a date, or says why it cannot be read for sure.
func readWords(d record.Date, dayMonthOrder string) (read record.Date, warning string) {
	read, warning = record.ParseDate(d.Expression, dayMonthOrder)
	if read.Begin != "" && (!strings.EqualFold(cmp.Or(d.Calendar, "gregorian"), "gregorian") || strings.HasPrefix(strings.ToLower(d.Era), "b")) {
		warning = "The date is in another calendar or era."
	}
	return read, warning
}

func fillDate(d *record.Date, dayMonthOrder string, offer func(Line) bool) {
	read, warning := readWords(*d, dayMonthOrder)
	if _, reason, found := strings.Cut(warning, "” is kept as typed: "); found { // the line shows the words already
		warning = wording.Capitalised(reason)
	}
	line := Line{Field: "Date", Lead: d.Expression.Plain(), Remark: warning, Refused: warning != ""}
	if line.Refused {
		offer(line)
		return
	}
	filled := *d
	takeReading(&filled, read)
	if line.After = "  begin " + filled.Begin; filled.End != "" {
		line.After += ", end " + filled.End
	}
	if filled.Type == record.DateBulk {
		line.After += ", bulk"
	}
	if filled.Certainty != "" {
		line.After += ", " + filled.Certainty
	}
	if read.Begin != "" && offer(line) {
		*d = filled
	}
}

// takeReading gives a date what its words say. That it is a bulk date, or unsure, may be known without them.
func takeReading(d *record.Date, read record.Date) {
	d.Begin, d.End, d.Certainty = read.Begin, read.End, cmp.Or(d.Certainty, read.Certainty)
	if d.Type != record.DateBulk {
		d.Type = read.Type
	}
}
