package browse

import (
	"context"

	"fonds/app/internal/desk"
	"fonds/internal/base/wording"
	"fonds/record"
)

// Undoable joins the paragraphs of a question, and ends it by saying that the change can be undone.
func Undoable(paragraphs ...string) string {
	return wording.Join("\n\n", paragraphs...) + "\n\nUndo in the Edit menu reverses it."
}

// Named names one record, or counts several.
func Named(records []record.Record) string {
	if len(records) == 1 {
		return "“" + records[0].Label() + "”"
	}
	return records[0].Control().Kind.Count(len(records))
}

// AssignPersistentIDs renumbers the components and notes of resources, once the user has been warned.
func AssignPersistentIDs(d *desk.Desk, resources []record.Record) {
	message := "The components and notes of " + Named(resources) + " will be numbered afresh from ref1, in order. " +
		"References within the finding aid are repaired; links from elsewhere to the old IDs will break."
	d.Confirm("Assign persistent IDs?", Undoable(message), "Assign", func() {
		d.Change("Assigning persistent IDs", "No IDs were changed", "Assigned persistent IDs in "+Named(resources)+".", func(ctx context.Context) error {
			return d.Archive.AssignPersistentIDs(ctx, IDs(resources)...)
		})
	})
}

// LinksLeftBehind says what becomes of links when components go to another resource.
const LinksLeftBehind = "Any link that would lead from one resource to the other keeps only its words, and Review lists it."
