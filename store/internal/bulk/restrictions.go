package bulk

import (
	"fmt"
	"strconv"
	"strings"
	"time"

	"fonds/internal/base/wording"
	"fonds/record"
	"fonds/store/internal/outline"
	"fonds/store/internal/period"
)

const setRestrictions = "Set Restrictions"

// SetRestricted restricts records with no end, or lifts their restrictions.
func SetRestricted(restricted bool) Bulk {
	if restricted {
		return RestrictUntil("")
	}
	return lift(setRestrictions, func(record.Closure) bool { return true })
}

// LiftDueRestrictions lifts the restrictions whose end has passed, and no others.
func LiftDueRestrictions() Bulk {
	today := time.Now()
	return lift("Lift Restrictions", func(c record.Closure) bool { return c.IsDue(today) })
}

func lift(name string, wanted func(record.Closure) bool) Bulk {
	return Bulk{name: name, plan: func(p *Planner, _ *outline.Node, chosen []*outline.Node) error {
		nodes := make(map[record.ID]*outline.Node, len(chosen))
		for _, n := range chosen {
			nodes[n.ID] = n
		}
		// Records come in the order of the finding aid, so those above are known by the time they are asked about.
		lifted := map[record.ID]bool{}
		return p.reviseObjects(chosen, func(o *record.Object, offer func(Line) bool) {
			if !o.Restricted || !wanted(o.Closure()) {
				return
			}
			lifted[o.ID] = true
			line := restrictionLine(o, record.Closure{})
			for above := nodes[o.ID].Parent; above != nil; above = above.Parent {
				if above.Restricted && !lifted[above.ID] {
					line.Remark = "It will still be restricted, because “" + above.Label + "” is."
				}
			}
			if offer(line) {
				o.Restricted = false
				o.RestrictedUntil = ""
			}
		})
	}}
}

// RestrictUntil restricts records until the end of a day, month or year or, for "", with no end.
func RestrictUntil(until string) Bulk {
	field := record.ObjectFields(record.KindComponent).Only("restrictedUntil")
	wanted := record.NewObject(record.KindComponent)
	field[0].Set(wanted, strings.TrimSpace(until))
	if faults := field.Check(wanted); len(faults) > 0 {
		return Bulk{err: faults}
	}
	today := time.Now()
	return reviseObjects(setRestrictions, func(o *record.Object, offer func(Line) bool) {
		restrict(o, wanted.RestrictedUntil, "", today, offer)
	})
}

// RestrictForYears is RestrictUntil, with each record's end some years after its latest date.
func RestrictForYears(years int) Bulk {
	const most = 1000
	if years < 1 || years > most {
		return Refused("The number of years must be from 1 to %s.", wording.Number(most))
	}
	today := time.Now()
	return Bulk{name: setRestrictions, plan: func(p *Planner, root *outline.Node, chosen []*outline.Node) error {
		latest, err := p.latestDates(root)
		if err != nil {
			return err
		}
		return p.reviseObjects(chosen, func(o *record.Object, offer func(Line) bool) {
			date := latest[o.ID]
			until, why := date.yearsAfter(years, o.ID)
			if why != "" {
				line := restrictionLine(o, record.Closure{})
				line.After = ""
				line.Refused = true
				line.Remark = why
				offer(line)
				return
			}
			restrict(o, until, date.origin(o.ID), today, offer)
		})
	}}
}

// restrict offers to give a record's restriction an end, or none. basis says what the end was counted from, if anything.
func restrict(o *record.Object, until, basis string, today time.Time, offer func(Line) bool) {
	if o.Restricted && o.RestrictedUntil == until {
		return
	}
	wanted := record.Closure{Restricted: true, Until: until}
	line := restrictionLine(o, wanted)
	line.After = wording.Join(" ", line.After, wording.Bracketed(basis))
	switch {
	case o.Closure().Beyond(wanted).Restricted:
		line.Skip = true
		line.Remark = "This would shorten its restriction, to end with " + until + "."
	case wanted.IsDue(today):
		line.Remark = "That end has passed already. It stays restricted until you lift that, in Review."
	}
	if offer(line) {
		o.Restricted = true
		o.RestrictedUntil = until
	}
}

func restrictionLine(o *record.Object, after record.Closure) Line {
	show := func(c record.Closure) string {
		switch {
		case !c.Restricted:
			return "No"
		case c.Until == "":
			return "Yes, with no end"
		}
		return "Yes, until " + c.Until
	}
	return Line{Field: "Restrictions Apply", Before: show(o.Closure()), After: show(after)}
}

// latestDate is how far some dates reach, and which record has the one that counts.
type latestDate struct {
	// end is a standard date. It means nothing if there is a doubt, which says what is wrong with the date.
	end, doubt string
	holder     *outline.Node
}

func (l latestDate) isZero() bool { return l.holder == nil }

// with returns the later of two. One that is in doubt may be later than any.
func (l latestDate) with(other latestDate) latestDate {
	switch {
	case other.isZero() || l.doubt != "":
		return l
	case l.isZero() || other.doubt != "" || period.EndsLater(other.end, l.end):
		return other
	}
	return l
}

// latestDates gives the latest date of each record in a hierarchy: its own or one inside it, or else that of the nearest dated record above.
func (p *Planner) latestDates(root *outline.Node) (map[record.ID]latestDate, error) {
	order := p.DayMonthOrder(root.ID)
	own := map[*outline.Node]latestDate{}
	err := p.walkObjects(outline.All(root), func(n *outline.Node, o *record.Object) error {
		// Dates of every label count, since a restriction had better end late than early.
		for _, d := range o.Dates {
			own[n] = own[n].with(latestOf(d, n, order))
		}
		return nil
	})
	latest := map[record.ID]latestDate{}
	var visit func(n *outline.Node, above latestDate) latestDate
	visit = func(n *outline.Node, above latestDate) latestDate {
		within := own[n]
		if !within.isZero() {
			above = within
		}
		for _, child := range n.Children {
			within = within.with(visit(child, above))
		}
		latest[n.ID] = within
		if within.isZero() {
			latest[n.ID] = above
		}
		return within
	}
	visit(root, latestDate{})
	return latest, err
}

// latestOf reads one date. Words that name no year, such as "undated", are no date.
func latestOf(d record.Date, holder *outline.Node, dayMonthOrder string) latestDate {
	covered := period.OfDate(d, dayMonthOrder)
	read, warning := readWords(d, dayMonthOrder)
	switch {
	case covered.Open:
		return latestDate{holder: holder, doubt: "“" + d.String() + "”, has no end"}
	case d.Begin == "" && warning != "", covered.IsZero() && d.Begin+d.End != "":
		return latestDate{holder: holder, doubt: "“" + d.String() + "”, cannot be read for sure"}
	case covered.IsZero():
		return latestDate{}
	case d.End == "" && warning == "":
		// An import may give only the beginning of what the words say.
		covered = covered.With(period.OfDate(read, dayMonthOrder))
	}
	return latestDate{holder: holder, end: covered.End}
}

// yearsAfter returns the date so many years on, as exact as this one is, or else says why the record asking has none.
func (l latestDate) yearsAfter(years int, asking record.ID) (date, whyNot string) {
	switch {
	case l.isZero():
		return "", "It has no date, and nor has anything inside it or above it."
	case l.doubt != "" && l.holder.ID == asking:
		return "", "Its date, " + l.doubt + "."
	case l.doubt != "":
		return "", "The date of “" + l.holder.Label + "”, " + l.doubt + "."
	}
	yearOnly := period.Period{Begin: l.end, End: l.end}.Years().End
	year, _ := strconv.Atoi(yearOnly) // the end is a standard date
	monthAndDay := l.end[len(yearOnly):]
	if monthAndDay == "-02-29" {
		monthAndDay = "-02" // the end of February, in any year
	}
	date = fmt.Sprintf("%04d%s", year+years, monthAndDay)
	if !record.IsDate(date) {
		return "", fmt.Sprintf("No date can be written for %d years after %s.", years, l.end)
	}
	return date, ""
}

// origin says which date an end was counted from.
func (l latestDate) origin(asking record.ID) string {
	if l.holder.ID == asking {
		return "from " + l.end
	}
	return "from " + l.end + ", of “" + l.holder.Label + "”"
}
