package templates

import (
	"slices"

	"fonds/app/internal/form"
	"fonds/record"
)

// validated is a *S that knows its own rules.
type validated[S any] interface {
	*S
	Validate() record.Faults
}

// selfChecked is the Check of a list whose items know their own rules.
func selfChecked[T, S any, P validated[S]](_ *T, item *S) record.Faults {
	return P(item).Validate()
}

func (m maker) dates(kind record.Kind) objectBlock {
	in := func(key string) *form.Input[record.Date] { return form.Of(record.DateFields, key) }
	return &form.Sublist[object, record.Date]{
		Key: record.SectionDates, Title: "Dates", Noun: "Date", Empty: "No dates.", Required: kind == record.KindResource,
		Items: func(o *object) *[]record.Date { return &o.Dates },
		Columns: []form.Column[record.Date]{
			{Weight: 2, Text: (*record.Date).String},
			{Weight: 1, Text: func(d *record.Date) string {
				if d.Type == record.DateBulk {
					return "Bulk"
				}
				return record.ListDateLabel.Label(d.Label)
			}},
		},
		Adders: form.Adds(func(*object) record.Date { return record.Date{Label: record.DateCreation, Type: record.DateSingle} }),
		Form: func(*object) []form.Block[record.Date] {
			expression := in("expression")
			expression.Help = "Type it as you would write it, such as “circa 1920s”. The fields below are filled in from it."
			expression.Set = func(d *record.Date, typed string) { d.Retype(typed, m.repository.DayMonthOrder) }
			ranged := func(d *record.Date) {
				if d.End != "" && d.Type == record.DateSingle {
					d.Type = record.DateInclusive
				}
			}
			return []form.Block[record.Date]{
				expression,
				form.Row(in("begin"), in("end").Then(ranged), in("type")),
				form.Row(in("label"), in("certainty"), in("publish")),
				form.Row(in("era"), in("calendar"), form.Note(func(d *record.Date) string {
					if _, warning := record.ParseDate(d.Expression, m.repository.DayMonthOrder); d.Begin == "" {
						return warning
					}
					return ""
				})),
			}
		},
		Check:  selfChecked[object, record.Date],
		Hidden: func(d *record.Date) bool { return d.Unpublished },
		Stamps: func(d *record.Date) record.Stamps { return d.Stamps },
	}
}

// extents lists the extents of a record of some kind or, with no kind, of a deaccession.
func extents[T any](items func(*T) *[]record.Extent, kind record.Kind) form.Block[T] {
	in := func(key string) *form.Input[record.Extent] { return form.Of(record.ExtentFields, key) }
	isWhole := func(e record.Extent) bool { return e.Portion == record.Whole }
	wholeIsFree := func(owner *T) bool {
		return kind != record.KindComponent && !slices.ContainsFunc(*items(owner), isWhole)
	}
	list := &form.Sublist[T, record.Extent]{
		Key: record.SectionExtents, Title: "Extents", Noun: "Extent", Empty: "No extents.", Items: items, Required: kind == record.KindResource,
		Columns: []form.Column[record.Extent]{
			{Weight: 1, Text: (*record.Extent).String},
			{Weight: 1, Text: func(e *record.Extent) string { return e.ContainerSummary.Plain() }},
		},
		Adders: form.Adds(func(owner *T) record.Extent {
			if wholeIsFree(owner) {
				return record.Extent{Portion: record.Whole}
			}
			return record.Extent{Portion: record.Part}
		}),
		Check:  selfChecked[T, record.Extent],
		Hidden: func(e *record.Extent) bool { return e.Unpublished },
		Stamps: func(e *record.Extent) record.Stamps { return e.Stamps },
		Tidy: func(owner *T) {
			holder := object{Extents: *items(owner)}
			holder.PutWholeFirst()
			*items(owner) = holder.Extents
		},
	}
	list.Form = func(owner *T) []form.Block[record.Extent] {
		portion := in("portion").Among(func(e *record.Extent) []record.Choice {
			return slices.DeleteFunc(record.ListPortion.Choices(), func(c record.Choice) bool {
				return c.Value == string(record.Whole) && !isWhole(*e) && !wholeIsFree(owner) && !isWhole(list.Editing())
			})
		})
		return []form.Block[record.Extent]{
			form.Row(in("number"), in("type"), portion), in("containerSummary"), form.Row(in("physicalDetails"), in("dimensions")), in("publish"),
		}
	}
	return list
}
