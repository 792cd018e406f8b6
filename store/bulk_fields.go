package store

import (
	"slices"
	"strings"
	"time"

	"fonds/internal/wording"
	"fonds/record"
)

// SetLevel gives components a level. other names it if it is record.LevelOther.
func SetLevel(level record.Level, other string) Bulk {
	wanted := &record.Object{Meta: record.Meta{Kind: record.KindComponent}, Title: record.Untitled, Level: level}
	if level == record.LevelOther {
		wanted.OtherLevel = strings.TrimSpace(other)
	}
	if faults := wanted.Validate(); len(faults) > 0 {
		return Bulk{err: faults}
	}
	return reviseObjects("Set Level", func(o *record.Object, offer func(Line) bool) {
		differs := o.Level != level || o.OtherLevel != wanted.OtherLevel
		if o.Kind == record.KindComponent && differs && offer(Line{Field: "Level", Before: o.LevelLabel(), After: wanted.LevelLabel()}) {
			o.Level, o.OtherLevel = level, wanted.OtherLevel
		}
	})
}

// SetPublish shows records to researchers, or keeps them back.
func SetPublish(publish bool) Bulk {
	field := record.ObjectFields(record.KindComponent).Only("publish")[0]
	value := ""
	if publish {
		value = record.Yes
	}
	return reviseObjects("Set Publish", func(o *record.Object, offer func(Line) bool) {
		if field.Get(o) != value && offer(Line{Field: field.Label, Before: field.Show(field.Get(o)), After: field.Show(value)}) {
			field.Set(o, value)
		}
	})
}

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
	return Bulk{name: name, plan: func(p *planner, _ *Node, chosen []*Node) error {
		nodes := make(map[record.ID]*Node, len(chosen))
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
				if above.Marks&Restricted != 0 && !lifted[above.ID] {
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
// A line that would shorten a restriction says so, and begins unticked.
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

// RestrictForYears is RestrictUntil, with each record's end some years after its latest date. That is the latest of
// its own and of all inside it or, if there is none, that of the nearest dated record above it.
// A record whose latest date is not known is listed as refused.
func RestrictForYears(years int) Bulk {
	const most = 1000
	if years < 1 || years > most {
		return refusedBulk("The number of years must be from 1 to %s.", wording.Number(most))
	}
	today := time.Now()
	return Bulk{name: setRestrictions, plan: func(p *planner, root *Node, chosen []*Node) error {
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

// LinkName links records to a name, unless they have it in that role already. The link must have its Name.To.
func LinkName(link record.NameLink) Bulk {
	if faults := link.Validate(); len(faults) > 0 {
		return Bulk{err: faults}
	}
	field := "Name as " + record.ListRole.Label(string(link.Role))
	return reviseObjects("Link a Name", func(o *record.Object, offer func(Line) bool) {
		linked := slices.ContainsFunc(o.Names, func(l record.NameLink) bool {
			return l.Name.ID == link.Name.ID && l.Role == link.Role && slices.Equal(l.Subdivisions, link.Subdivisions)
		})
		if !linked && offer(Line{Field: field, After: link.String()}) {
			o.Names = append(o.Names, link)
		}
	})
}

// LinkSubject links records to a subject, unless they have it already. The link must have its Subject.To.
func LinkSubject(link record.SubjectLink) Bulk {
	if faults := link.Validate(); len(faults) > 0 {
		return Bulk{err: faults}
	}
	return reviseObjects("Link a Subject", func(o *record.Object, offer func(Line) bool) {
		linked := slices.ContainsFunc(o.Subjects, func(l record.SubjectLink) bool { return l.Subject.ID == link.Subject.ID })
		if !linked && offer(Line{Field: "Subject", After: link.String()}) {
			o.Subjects = append(o.Subjects, link)
		}
	})
}
