package record

import "fonds/record/markup"

// Imported is markup from a finding aid that has no field of its own.
// It stays with its record and is exported again in the same place.
type Imported struct {
	// Place is the EAD 2002 element that held it, such as "publicationstmt".
	Place       string      `json:"place"`
	Content     markup.Text `json:"content"`
	Unpublished bool        `json:"unpublished,omitempty"`
}

// ImportedFields declares the fields of Imported markup.
var ImportedFields = Fields[Imported]{
	passage("content", "Imported Markup", "Exported again where it was found.",
		func(i *Imported) *markup.Text { return &i.Content }).tagged(markup.Anywhere).required(),
	publish("Show this to researchers.", func(i *Imported) *bool { return &i.Unpublished }),
}

// Validate checks that the tags are in order.
func (i *Imported) Validate() Faults { return ImportedFields.Check(i) }
