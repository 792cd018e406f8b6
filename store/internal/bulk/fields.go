package bulk

import (
	"slices"
	"strings"

	"fonds/internal/base/wording"
	"fonds/record"
	"fonds/store/internal/outline"
	"fonds/store/internal/period"
)

// SetLevel gives components a level.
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

// LinkName links records to a name, unless they have it in that role already.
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

// LinkSubject links records to a subject, unless they have it already.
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

// FillDates gives a begin and end to dates that have only an expression, and keeps the words.
func FillDates() Bulk {
	return Bulk{name: "Fill In Dates", plan: func(p *Planner, root *outline.Node, chosen []*outline.Node) error {
		order := p.DayMonthOrder(root.ID)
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
	read, err := period.ReadWords(d, dayMonthOrder)
	if err != nil {
		return read, wording.Capitalised(err.Error()) + "."
	}
	return read, ""
}

func fillDate(d *record.Date, dayMonthOrder string, offer func(Line) bool) {
	read, warning := readWords(*d, dayMonthOrder)
	line := Line{Field: "Date", Lead: d.Expression.Plain(), Remark: warning, Refused: warning != ""}
	if line.Refused {
		offer(line)
		return
	}
	filled := *d
	period.TakeReading(&filled, read)
	line.After = "  begin " + filled.Begin
	if filled.End != "" {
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
