package bulk

import (
	"fonds/app/internal/desk"
	"fonds/app/internal/form"
	"fonds/record"
	"fonds/store"
)

const mendedSince = "Those records have been put right since the review was made."

// FillLevelsOf previews a level for each of some records that has none.
func FillLevelsOf(d *desk.Desk, ids []record.ID) {
	request{title: "Fill In Levels", bulk: store.FillLevels(), scope: store.Scope{IDs: ids}, nothing: mendedSince}.preview(d)
}

// FillDatesOf previews a begin and end for the dates of some records that have only words.
func FillDatesOf(d *desk.Desk, ids []record.ID) {
	request{title: "Fill In Dates", bulk: store.FillDates(), scope: store.Scope{IDs: ids}, nothing: mendedSince}.preview(d)
}

// FillLanguageOf asks for the language to give those of some resources that have none.
func FillLanguageOf(d *desk.Desk, ids []record.ID) {
	first, err := d.Archive.Get(ids[0])
	if d.Failed("The record cannot be read", err) {
		return
	}
	likely, _ := d.Start(record.KindResource, first.Control().RepositoryID).(*record.Object)
	Selection{Desk: d, IDs: ids, Label: record.KindResource.Count(len(ids))}.ask(question{
		title: "Fill In the Language", start: answers{choice: likely.Language}, nothing: mendedSince,
		about:    "To give some of them another language, untick them in the preview or filter the findings first.",
		unticked: "A resource whose note on language does not name that one begins unticked.",
		fields:   []block{form.Text(record.ObjectFields(record.KindResource).Only("language")[0].Spec, mainChoice)},
		bulk:     func(a *answers) store.Bulk { return store.FillLanguage(a.choice) },
	})
}
