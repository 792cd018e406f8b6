package store

import (
	"cmp"
	"database/sql"
	"strconv"
	"strings"

	"fonds/internal/collation"
	"fonds/record"
)

// entriesTable is what a published copy has besides the tables of any archive: a row for each archival object.
const entriesTable = `CREATE TABLE entries (
	id         INTEGER PRIMARY KEY,
	shown_id   INTEGER NOT NULL, -- where a researcher reads it: itself, or what holds a digital object
	filing     TEXT,             -- its place in the list of collections, if it is in that
	first_year INTEGER,          -- its own dates or, failing those, the nearest above it
	last_year  INTEGER
) STRICT;
CREATE INDEX entries_by_filing ON entries (filing) WHERE filing IS NOT NULL`

// years is the span of some dates.
type years struct{ first, last sql.NullInt64 }

func yearsOf(dates []record.Date) (span years) {
	for _, d := range dates {
		if d.Label == "digitized" || d.Label == "modified" {
			continue
		}
		if d.Begin == "" && d.End == "" {
			d, _ = record.ParseDate(d.Expression, "")
		}
		span.include(d.Begin)
		span.include(d.End)
	}
	return span
}

func (y *years) include(date string) {
	digits, bce := strings.CutPrefix(date, "-")
	year, err := strconv.ParseInt(digits[:min(len(digits), len("YYYY"))], 10, 64)
	if err != nil {
		return
	}
	if bce {
		year = -year
	}
	if !y.first.Valid || year < y.first.Int64 {
		y.first = sql.NullInt64{Int64: year, Valid: true}
	}
	if !y.last.Valid || year > y.last.Int64 {
		y.last = sql.NullInt64{Int64: year, Valid: true}
	}
}

// enter writes the entries of a stored object, its components and its digital objects.
func (p *publisher) enter(o *record.Object, shown record.ID, above years, listed bool) error {
	span, filing := cmp.Or(yearsOf(o.Dates), above), sql.NullString{Valid: listed}
	if listed {
		filing.String = collation.SortKey(strings.TrimPrefix(o.Label(), "The "))
	}
	err := p.target.sql.Exec(`INSERT OR IGNORE INTO entries VALUES (?, ?, ?, ?, ?)`, int64(o.ID), int64(cmp.Or(shown, o.ID)), filing, span.first, span.last)
	for _, instance := range o.Instances {
		if digital := instance.DigitalObject.To; digital != nil && err == nil {
			err = p.enter(digital, cmp.Or(shown, o.ID), span, false)
		}
	}
	for _, child := range o.Children {
		if err == nil {
			err = p.enter(child, shown, span, false)
		}
	}
	return err
}
