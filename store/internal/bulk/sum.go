package bulk

import (
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"fonds/internal/base/wording"
	"fonds/record"
	"fonds/record/markup"
	"fonds/store/internal/numbering"
	"fonds/store/internal/outline"
	"fonds/store/internal/period"
)

// contents is what is in a record and all under it.
type contents struct {
	dates period.Period
	// boxes holds the primary containers of each type.
	boxes map[string]map[string]bool
}

func (c *contents) addBox(box *record.Container) {
	kind := strings.ToLower(strings.TrimSpace(box.Type))
	if kind == "" {
		return
	}
	if c.boxes[kind] == nil {
		c.boxes[kind] = map[string]bool{}
	}
	number, ok := numbering.Parse(box.Indicator)
	if !ok || box.Barcode != "" {
		c.boxes[kind][box.Indicator+"\t"+box.Barcode] = true
		return
	}
	for _, each := range number.Each() { // a series may be in "Box 1-3"
		c.boxes[kind][each.String()] = true
	}
}

// SumUp works out the date range and the number of boxes of each record from its components.
func SumUp() Bulk {
	return Bulk{name: "Work Out Dates and Boxes", plan: func(p *Planner, root *outline.Node, chosen []*outline.Node) error {
		order := p.DayMonthOrder(root.ID)
		chosen = slices.DeleteFunc(chosen, func(n *outline.Node) bool { return len(n.Children) == 0 })
		sums := map[record.ID]*contents{}
		for _, n := range chosen {
			sums[n.ID] = &contents{boxes: map[string]map[string]bool{}}
		}
		// Backwards, so that a subseries has been worked out before its series counts it.
		nodes := outline.All(root)
		slices.Reverse(nodes)
		err := p.walkObjects(nodes, func(n *outline.Node, o *record.Object) error {
			dates := period.Of(o.Dates, order)
			if sum := sums[n.ID]; sum != nil && !sum.dates.IsZero() {
				dates = sum.dates
			}
			for above := n; above != nil; above = above.Parent {
				sum := sums[above.ID]
				if sum == nil {
					continue
				}
				if above != n {
					sum.dates = sum.dates.With(dates)
				}
				for _, instance := range o.Instances {
					if instance.Container.To != nil {
						sum.addBox(instance.Container.To)
					}
				}
			}
			return nil
		})
		if err != nil {
			return err
		}
		return p.reviseObjects(chosen, func(o *record.Object, offer func(Line) bool) {
			sum := sums[o.ID]
			setRange(o, sum.dates.Years(), order, offer)
			for _, kind := range slices.Sorted(maps.Keys(sum.boxes)) {
				sum.setBoxCount(o, kind, offer)
			}
		})
	}}
}

// setRange replaces the one creation date that an object has. With none or several, it adds one.
func setRange(o *record.Object, years period.Period, dayMonthOrder string, offer func(Line) bool) {
	if years.IsZero() || period.Of(o.Dates, dayMonthOrder).Years() == years {
		return
	}
	date, at := years.Date(), slices.IndexFunc(o.Dates, period.Counts)
	line := Line{Field: "Date", After: date.String()}
	if at < 0 || slices.ContainsFunc(o.Dates[at+1:], period.Counts) {
		present := slices.ContainsFunc(o.Dates, func(d record.Date) bool { return period.OfDate(d, dayMonthOrder) == years })
		if !present && offer(line) {
			o.Dates = slices.Insert(o.Dates, 0, date)
		}
		return
	}
	d := &o.Dates[at]
	line.Before = d.String()
	if offer(line) {
		d.Type, d.Expression, d.Begin, d.End, d.Certainty = date.Type, date.Expression, date.Begin, date.End, ""
	}
}

// setBoxCount corrects the one extent that counts such containers, or else adds one.
func (c *contents) setBoxCount(o *record.Object, kind string, offer func(Line) bool) {
	count := len(c.boxes[kind])
	counts := func(e record.Extent) bool { return c.kindIn(e.Type) == kind }
	total := 0.0
	for _, e := range o.Extents {
		if quantity, _ := e.Quantity(); counts(e) {
			total += quantity
			if quantity == float64(count) {
				return
			}
		}
	}
	at := slices.IndexFunc(o.Extents, counts)
	switch {
	case total == float64(count), at < 0 && recount(o, kind, count, offer):
	case at >= 0 && !slices.ContainsFunc(o.Extents[at+1:], counts):
		e := o.Extents[at]
		e.Number, e.Type = strconv.Itoa(count), singularOrPlural(e.Type, kind, count)
		if offer(Line{Field: "Extent", Before: o.Extents[at].String(), After: e.String()}) {
			o.Extents[at] = e
		}
	default:
		e := record.Extent{Portion: record.Part, Number: strconv.Itoa(count), Type: singularOrPlural(kind, kind, count)}
		hasWhole := slices.ContainsFunc(o.Extents, func(e record.Extent) bool { return e.Portion == record.Whole })
		if o.Kind == record.KindResource && !hasWhole {
			e.Portion = record.Whole
		}
		if offer(Line{Field: "Extent", After: e.String()}) {
			o.Extents = append(o.Extents, e)
		}
	}
}

// recount corrects a container summary that says no more than "12 boxes", and reports whether there is one.
func recount(o *record.Object, kind string, count int, offer func(Line) bool) bool {
	pattern := regexp.MustCompile(`(?i)^\(?([\d,]+) (?:\pL+ )*(?:` + regexp.QuoteMeta(kind) + `|` + regexp.QuoteMeta(pluralOf(kind)) + `)[.)]*$`)
	correct := func(summary string, set func(string)) bool {
		found := pattern.FindStringSubmatch(summary)
		if found == nil || strings.ReplaceAll(found[1], ",", "") == strconv.Itoa(count) {
			return found != nil
		}
		right := singularOrPlural(strings.Replace(summary, found[1], strconv.Itoa(count), 1), kind, count)
		if offer(Line{Field: "Container Summary", Before: summary, After: right}) {
			set(right)
		}
		return true
	}
	for i := range o.Extents {
		if e := &o.Extents[i]; correct(string(e.ContainerSummary), func(s string) { e.ContainerSummary = markup.Literal(s) }) {
			return true
		}
	}
	return correct(o.ContainerSummary, func(s string) { o.ContainerSummary = s })
}

// kindIn returns the type of container that an extent counts: "oversize box" and not "box", if there are both.
func (c *contents) kindIn(unit string) (longest string) {
	unit = " " + strings.ToLower(unit)
	for kind := range c.boxes {
		if len(kind) > len(longest) && (strings.HasSuffix(unit, " "+kind) || strings.HasSuffix(unit, " "+pluralOf(kind))) {
			longest = kind
		}
	}
	return longest
}

func pluralOf(kind string) string {
	if strings.HasSuffix(kind, "s") {
		return kind
	}
	return wording.Plural(kind)
}

// singularOrPlural makes the type of container in some words singular or plural, to suit a count.
func singularOrPlural(words, kind string, count int) string {
	switch plural := pluralOf(kind); {
	case count == 1:
		return strings.Replace(words, plural, kind, 1)
	case !strings.Contains(strings.ToLower(words), plural):
		return strings.Replace(words, kind, plural, 1)
	}
	return words
}
