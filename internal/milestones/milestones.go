// Package milestones says when a management record shows a task as done, so that lists and reports agree.
package milestones

import (
	"slices"
	"strings"

	"fonds/record"
)

// Processed is done if it is ticked, or the status says so.
func Processed(m *record.Management) record.Milestone {
	return record.Milestone{Done: m.Processed || strings.EqualFold(m.Status, "completed"), Date: m.End}
}

// Cataloged is done if it is ticked, or has a date.
func Cataloged(m *record.Management) record.Milestone { return doneIfDated(m.Cataloged) }

// Transferred is done if it is ticked, or has a date.
func Transferred(m *record.Management) record.Milestone { return doneIfDated(m.Transferred) }

func doneIfDated(m record.Milestone) record.Milestone {
	return record.Milestone{Done: m.Done || m.Date != "", Date: m.Date}
}

// Listed is record.ManagementFields for reading only, with those three as they count and not just as they are ticked.
func Listed() record.Fields[record.Management] {
	byKey := map[string]func(*record.Management) record.Milestone{"processed": Processed, "cataloged": Cataloged, "transferred": Transferred}
	fields := slices.Clone(record.ManagementFields)
	for i, field := range fields {
		if reached := byKey[field.Key]; reached != nil {
			fields[i].Get = func(m *record.Management) string {
				if reached(m).Done {
					return record.Yes
				}
				return ""
			}
		}
	}
	return fields
}
