package bulk

import (
	"strings"

	"fonds/app/internal/desk"
	"fonds/app/internal/form"
	"fonds/record"
	"fonds/store"
)

// The ways in which a restriction can end.
const (
	endsNever      = "never"
	endsOnDate     = "date"
	endsAfterYears = "years"
)

// SetRestricted asks whether restrictions apply to records, and until when.
func (s Selection) SetRestricted() {
	endings := []record.Choice{
		{Value: endsNever, Label: "No end"},
		{Value: endsOnDate, Label: "A date or year"},
		{Value: endsAfterYears, Label: "Years after the latest date"},
	}
	ends := func(a *answers, ending string) bool { return a.choice == yes && a.ending == ending }
	ending := oneOf("End of the Restriction", func(a *answers) *string { return &a.ending }, endings...)
	until := form.Text(record.ObjectFields(record.KindComponent).Only("restrictedUntil")[0].Spec, func(a *answers) *string { return &a.words })
	years := numberField("Years", "After each record's own latest date, or one inside it, or else the nearest above it.",
		func(a *answers) *string { return &a.years })
	s.ask(question{
		title: "Set Restrictions", about: "Say what the restrictions are in a Conditions Governing Access note.", nothing: allAlike,
		unticked: "Some of these records are restricted for longer already. Their lines begin unticked: tick one only to shorten its restriction.",
		start:    answers{choice: yes, ending: endsNever},
		fields: s.andBelow(yesOrNo("Restrictions Apply"),
			form.When(func(a *answers) bool { return a.choice == yes }, ending),
			form.When(func(a *answers) bool { return ends(a, endsOnDate) }, until),
			form.When(func(a *answers) bool { return ends(a, endsAfterYears) }, years)),
		check: func(a *answers) record.Faults {
			switch {
			case ends(a, endsOnDate) && strings.TrimSpace(a.words) == "":
				return record.Faults{{Field: until.Key, Message: "Give its last day or year."}}
			case ends(a, endsAfterYears):
				return inputFaults(years, a)
			case a.choice == yes:
				return inputFaults(ending, a)
			}
			return nil
		},
		bulk: func(a *answers) store.Bulk {
			switch {
			case ends(a, endsOnDate):
				return store.RestrictUntil(a.words)
			case ends(a, endsAfterYears):
				return store.RestrictForYears(number(a.years))
			}
			return store.SetRestricted(a.choice == yes)
		},
	})
}

// LiftDue previews the lifting of those restrictions of some records whose end has passed.
func LiftDue(d *desk.Desk, ids []record.ID) {
	request{
		title: "Lift Restrictions", bulk: store.LiftDueRestrictions(), scope: store.Scope{IDs: ids},
		nothing: "Those restrictions have been lifted, or given a later end, since the review was made.",
	}.preview(d)
}
