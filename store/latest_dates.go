package store

import (
	"fmt"
	"strconv"

	"fonds/record"
	"fonds/store/internal/period"
)

// latestDate is how far some dates reach, and which record has the one that counts.
type latestDate struct {
	// end is a standard date. It means nothing if there is a doubt, which says what is wrong with the date.
	end, doubt string
	holder     *Node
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
func (s *session) latestDates(root *Node) (map[record.ID]latestDate, error) {
	order, err := s.dayMonthOrder(root.ID)
	if err != nil {
		return nil, err
	}
	own := map[*Node]latestDate{}
	err = s.walkObjects(root.andBelow(), func(n *Node, o *record.Object) error {
		// Dates of every label count, since a restriction had better end late than early.
		for _, d := range o.Dates {
			own[n] = own[n].with(latestOf(d, n, order))
		}
		return nil
	})
	latest := map[record.ID]latestDate{}
	var visit func(n *Node, above latestDate) latestDate
	visit = func(n *Node, above latestDate) latestDate {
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
func latestOf(d record.Date, holder *Node, dayMonthOrder string) latestDate {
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
