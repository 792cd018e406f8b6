package templates

import (
	"strconv"

	"fonds/app/internal/desk"
	"fonds/app/internal/form"
	"fonds/record"
	"fonds/store"
)

const levelsHelp = "1 reads and runs reports; 2 also creates and edits; 3 also deletes, merges, imports and opens closed material; " +
	"4 also edits the repository, its lists and its staff; 5 does everything, in every repository."

func (m maker) staff() *form.Sheet[record.Staff] {
	type staff = record.Staff
	hasPassword := func(s *staff) bool { return s.PasswordHash != "" }
	return sheet(m, form.Page[staff]{Blocks: []form.Block[staff]{
		form.Grid(2, record.StaffFields), m.memberships(),
		form.Note(func(*staff) string { return levelsHelp }),
		form.Fact("Password", func(s *staff) string {
			return map[bool]string{true: "Needed to sign in.", false: "None."}[hasPassword(s)]
		}),
		form.Buttons(
			form.Action[staff]{Label: "Set Password…", Do: m.askPassword},
			form.Action[staff]{Label: "Remove Password", When: hasPassword, Do: func(s *staff, changed func()) {
				store.SetPassword(s, "")
				changed()
			}},
		),
		form.Note(func(*staff) string {
			return "Levels and passwords guard against mistakes. They do not keep out anyone who can read the archive file."
		}),
		stamped[staff](),
	}})
}

func (m maker) memberships() form.Block[record.Staff] {
	type membership = record.Membership
	return &form.Repeat[record.Staff, membership]{
		Key: "memberships", Title: "Levels", Noun: "Level",
		Items: func(s *record.Staff) *[]membership { return &s.Memberships },
		Adders: []form.Adder[record.Staff, membership]{{Do: func(_ *record.Staff, add func(...membership)) {
			add(membership{Repository: record.RefTo(m.repository), Level: record.DataEntry})
		}}},
		Layout: func(func() *record.Staff) form.Layout[membership] {
			level := form.In(record.Field[membership]{
				Spec: record.Spec{Key: "level", Label: "Level", Type: record.TypeChoice, List: record.ListStaffLevel, Required: true},
				Get:  func(ms *membership) string { return strconv.Itoa(int(ms.Level)) },
				Set: func(ms *membership, value string) {
					n, _ := strconv.Atoi(value)
					ms.Level = record.StaffLevel(n)
				},
			})
			where := form.ID(record.Spec{Key: "repository", Label: "Repository", Required: true},
				func(ms *membership) *record.ID { return &ms.Repository.ID },
				func() []record.Choice { return desk.RepositoryChoices(m.desk.Repositories) },
			).Then(func(ms *membership) { ms.Repository = record.RefTo(m.desk.Repository(ms.Repository.ID)) })
			return form.Layout[membership]{Line: form.Line(level, where)}
		},
		Check: selfChecked[record.Staff, membership],
	}
}

func (m maker) askPassword(member *record.Staff, changed func()) {
	type passwords struct{ first, again string }
	secret := func(key, label string, at func(*passwords) *string) *form.Input[passwords] {
		in := form.Text(record.Spec{Key: key, Label: label, Required: true}, at)
		in.Password = true
		return in
	}
	sheet := form.Simple(m.env,
		secret("first", "New Password", func(p *passwords) *string { return &p.first }),
		secret("again", "The Same Again", func(p *passwords) *string { return &p.again }))
	sheet.Check = func(p *passwords) record.Faults {
		switch {
		case p.first == "":
			return record.Faults{{Field: "first", Message: "Type a password."}}
		case p.first != p.again:
			return record.Faults{{Field: "again", Message: "The two are not the same."}}
		}
		return nil
	}
	typed := &passwords{}
	form.Ask(sheet, form.Question{Title: "Set Password", Button: "OK", Width: 400}, typed, func() {
		store.SetPassword(member, typed.first)
		changed()
	})
}
