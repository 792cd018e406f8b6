package store

import (
	"slices"
	"strings"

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
func SetPublish(publish bool) Bulk { return setFlag("Set Publish", "publish", publish) }

// SetRestricted says whether restrictions apply to records.
func SetRestricted(restricted bool) Bulk {
	return setFlag("Set Restrictions", "restricted", restricted)
}

func setFlag(name, key string, set bool) Bulk {
	field, value := record.ObjectFields(record.KindComponent).Only(key)[0], ""
	if set {
		value = record.Yes
	}
	return reviseObjects(name, func(o *record.Object, offer func(Line) bool) {
		if field.Get(o) != value && offer(Line{Field: field.Label, Before: field.Show(field.Get(o)), After: field.Show(value)}) {
			field.Set(o, value)
		}
	})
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
