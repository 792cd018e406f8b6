package form

import "fonds/app/internal/control"

// Tags gives a field that is not on a form the commands that a form's fields have for tags.
type Tags struct{ tagger tagger }

// TagsFor returns the commands for a field that holds the content of an EAD element.
func TagsFor(env Env, entry *control.Entry, element string) *Tags {
	return &Tags{tagger{scope: &scope{Env: env}, entry: entry, element: element}}
}

// Bold puts the selection in bold, or takes it out.
func (t *Tags) Bold() { t.tagger.bold() }

// Italic puts the selection in italics, or takes it out.
func (t *Tags) Italic() { t.tagger.italic() }

// Wrap asks for a tag to put around the selection.
func (t *Tags) Wrap() { t.tagger.ask() }
