package bulk

import (
	"context"
	"slices"

	"fonds/app/internal/browse"
	"fonds/app/internal/desk"
	"fonds/app/internal/form"
	"fonds/record"
	"fonds/store"
)

// onlyTop reports whether the selection is the top-level record, and so the change is probably meant for what is in it.
func (s Selection) onlyTop() bool { return slices.Equal(s.IDs, []record.ID{s.Top.ID}) }

// SetLevel asks for the level to give components.
func (s Selection) SetLevel() {
	spec := func(key string) record.Spec { return record.ObjectFields(record.KindComponent).Only(key)[0].Spec }
	s.ask(question{
		title: "Set Level", start: answers{below: s.onlyTop()}, nothing: "There is no component among those that has another level.",
		about: "Only components are changed.",
		fields: s.andBelow(form.Text(spec("level"), mainChoice),
			form.Text(spec("otherLevel"), func(a *answers) *string { return &a.words }).
				If(func(a *answers) bool { return record.Level(a.choice) == record.LevelOther })),
		bulk: func(a *answers) store.Bulk { return store.SetLevel(record.Level(a.choice), a.words) },
	})
}

func yesOrNo(label string) *input {
	return oneOf(label, mainChoice, record.Choice{Value: yes, Label: "Yes"}, record.Choice{Value: no, Label: "No"})
}

// The values of yesOrNo.
const (
	yes = "yes"
	no  = "no"
)

const allAlike = "They are all like that already."

// SetPublish asks whether records are to be shown to researchers.
func (s Selection) SetPublish() {
	s.ask(question{
		title: "Set Publish", about: "All that is inside an unpublished record is kept from researchers too.", nothing: allAlike,
		start: answers{choice: no}, fields: s.andBelow(yesOrNo("Publish")),
		bulk: func(a *answers) store.Bulk { return store.SetPublish(a.choice == yes) },
	})
}

// pick asks for a name or subject.
func (s Selection) pick(kind record.Kind, then func(record.Record)) {
	d, noun := s.Desk, desk.Title(kind.Noun())
	var all []record.Record
	d.Try("Reading the "+kind.Noun()+"s", "The list cannot be read", func(ctx context.Context) (err error) {
		all, err = d.Archive.List(ctx, kind)
		return err
	}, func() {
		browse.Pick(d, browse.Picker{
			Title: "Link a " + noun, Button: "Choose", Kind: kind, Records: all, About: "Choose the " + kind.Noun() + " to link to " + s.Label + ".",
			Empty: "There is no such " + kind.Noun() + ". Add it in " + noun + "s first.",
		}, func(picked []record.Record) { then(picked[0]) })
	})
}

// LinkName asks for a name, and its role.
func (s Selection) LinkName() {
	s.pick(record.KindName, func(picked record.Record) {
		name, _ := picked.(*record.Name)
		s.ask(question{
			title: "Link a Name", start: answers{choice: string(record.RoleCreator)}, nothing: "They all have that name in that role already.",
			fields: s.andBelow(form.Fact("Name", func(*answers) string { return name.Label() }),
				form.Text(record.NameLinkFields.Only("role")[0].Spec, mainChoice),
				form.Text(record.NameLinkFields.Only("relator")[0].Spec, func(a *answers) *string { return &a.words })),
			bulk: func(a *answers) store.Bulk {
				return store.LinkName(record.NameLink{Name: record.RefTo(name), Role: record.Role(a.choice), Relator: a.words})
			},
		})
	})
}

// LinkSubject asks for a subject.
func (s Selection) LinkSubject() {
	s.pick(record.KindSubject, func(picked record.Record) {
		subject, _ := picked.(*record.Subject)
		const title, nothing = "Link a Subject", "They all have that subject already."
		link := store.LinkSubject(record.SubjectLink{Subject: record.RefTo(subject)})
		if !s.Branches {
			request{title: title, bulk: link, scope: store.Scope{IDs: s.IDs}, nothing: nothing}.preview(s.Desk)
			return
		}
		s.ask(question{
			title: title, nothing: nothing, bulk: func(*answers) store.Bulk { return link },
			fields: s.andBelow(form.Fact("Subject", func(*answers) string { return subject.Label() })),
		})
	})
}

// Sort asks how to order the children of the selected records.
func (s Selection) Sort() {
	s.ask(question{
		title: "Sort Children", start: answers{choice: "title"}, nothing: "They are in that order already.",
		about: "Numbers sort as 2, 2a, 10. By date, those with none go last. Folder numbers are not changed.",
		fields: []block{
			oneOf("Sort By", mainChoice, record.Choice{Value: "title", Label: "Title"}, record.Choice{Value: "date", Label: "Date"}),
			form.Flag("Sort every level inside, too", "", func(a *answers) *bool { return &a.below }),
		},
		bulk: func(a *answers) store.Bulk {
			if a.choice == "date" {
				return store.SortByDate()
			}
			return store.SortByTitle()
		},
	})
}

// SumUp previews the date range and box count that the selected records' components give.
func (s Selection) SumUp() {
	request{
		title: "Work Out Dates and Boxes", bulk: store.SumUp(), scope: store.Scope{IDs: s.IDs},
		nothing: "The dates and the count of boxes agree with the components already, or the components have neither.",
	}.preview(s.Desk)
}
