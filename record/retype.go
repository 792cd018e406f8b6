package record

import "fonds/record/markup"

// Retype is for when the archivist types a new expression. It sets that, and fills in the fields that the words give.
//
// A begin, end, type and certainty that were set by hand stay until the words say something new.
func (d *Date) Retype(expression, dayMonthOrder string) {
	reading := func(d Date) Date { return Date{Type: d.Type, Begin: d.Begin, End: d.End, Certainty: d.Certainty} }
	before, _ := ParseDate(d.Expression, dayMonthOrder)
	d.Expression = markup.Text(expression)
	now, _ := ParseDate(d.Expression, dayMonthOrder)
	wasDerived := before.Begin != "" && reading(*d) == reading(before)
	if now.Begin != "" && (d.Begin == "" || reading(now) != reading(before)) || now.Begin == "" && wasDerived {
		d.Type, d.Begin, d.End, d.Certainty = now.Type, now.Begin, now.End, now.Certainty
	}
}
