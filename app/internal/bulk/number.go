package bulk

import (
	"fonds/app/internal/form"
	"fonds/store"
)

// NumberComponents asks how to number the children of the selected records.
func (s Selection) NumberComponents() {
	s.ask(question{
		title: "Number Components", start: answers{first: "1"}, nothing: "They are numbered that way already.",
		about: "Each component directly inside the selection gets a number as its identifier, from top to bottom.",
		fields: []block{
			numberField("First Number", "", func(a *answers) *string { return &a.first }),
			form.Flag("Number every level inside, too", "Each lower level begins again at 1.", func(a *answers) *bool { return &a.below }),
		},
		bulk: func(a *answers) store.Bulk { return store.NumberComponents(number(a.first)) },
	})
}
