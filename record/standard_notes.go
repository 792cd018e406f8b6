package record

import (
	"slices"
	"strings"

	"fonds/record/markup"
)

// suggestedCitation claims nothing of a collection, so it is safe to offer before a repository has chosen its words.
var suggestedCitation = TextNote(NoteCitation, "[Identification of item], {title}, {identifier}, {repository}.")

// SuggestedNotes returns wording to start from, for those of access, use and citation that are not yet among the StandardNotes.
func (r *Repository) SuggestedNotes() []Note {
	suggested := []Note{
		TextNote(NoteAccess, "The collection is open for research."),
		TextNote(NoteUse, "Ask {repository} before you publish anything from this collection. You are responsible for clearing copyright."),
		*Clone(&suggestedCitation),
	}
	return slices.DeleteFunc(suggested, func(n Note) bool { return r.hasStandardNote(n.Type) })
}

func (r *Repository) hasStandardNote(kind NoteType) bool {
	return slices.ContainsFunc(r.StandardNotes, func(n Note) bool { return n.Type == kind })
}

// NotesFor returns the standard notes of a collection, with a citation if there is none among them.
// Its title, its identifier and the repository's name stand in place of {title}, {identifier} and {repository}.
func (r *Repository) NotesFor(title markup.Text, identifier Identifier) []Note {
	notes := Clone(r).StandardNotes
	if !r.hasStandardNote(NoteCitation) {
		notes = append(notes, *Clone(&suggestedCitation))
	}
	// A placeholder stays, to be seen, while there is nothing to put in its place.
	var pairs []string
	for _, pair := range [][2]string{{"{title}", title.Plain()}, {"{identifier}", identifier.String()}, {"{repository}", r.Name}} {
		if pair[1] != "" {
			pairs = append(pairs, pair[0], string(markup.Literal(pair[1])))
		}
	}
	filling := strings.NewReplacer(pairs...)
	for i := range notes {
		notes[i].PersistentID = ""
		notes[i].Stamps = Stamps{}
		notes[i].values(func(v Value) {
			if v.Element != "" {
				v.Set(filling.Replace(v.Text))
			}
		})
	}
	return notes
}
