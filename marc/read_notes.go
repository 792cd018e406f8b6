package marc

import (
	"cmp"
	"slices"
	"strings"

	"fonds/internal/base/wording"
	"fonds/marc/internal/marc21"
	"fonds/record"
	"fonds/record/markup"
)

const leftoverLabel = "Other MARC fields"

// noteLabels name the descriptive fields that become General notes.
var noteLabels = map[string]string{
	"130": "Uniform Title", "210": "Abbreviated Title", "222": "Key Title", "240": "Uniform Title", "242": "Translated Title",
	"243": "Collective Title", "245": "Statement of Responsibility", "246": "Other Title", "247": "Former Title", "250": "Edition",
	"260": "Imprint", "264": "Imprint", "310": "Frequency", "362": "Dates of Publication", "440": "Series", "490": "Series",
	"501": "Issued With", "502": "Dissertation", "504": "Bibliographical References", "505": "Contents", "508": "Credits",
	"510": "Cited In", "511": "Performers", "518": "Date and Place of Event", "521": "Audience", "522": "Geographic Coverage",
	"536": "Funding", "562": "Copy and Version", "563": "Binding", "585": "Exhibitions", "586": "Awards", "590": "Local Note",
	"730": "Related Title", "740": "Related Title", "752": "Place", "773": "Part Of", "774": "Includes",
	"800": "Series", "810": "Series", "811": "Series", "830": "Series", "880": "In Original Script",
}

// moreNoteTypes has the fields that are imported as a type of note, but are not the field that the type is exported in.
var moreNoteTypes = map[string]record.NoteType{
	"254": record.NoteMaterialDetails, "255": record.NoteMaterialDetails, "340": record.NoteTechnical, "538": record.NoteTechnical,
	"530": record.NoteCopies, "533": record.NoteCopies, "534": record.NoteOriginals, "535": record.NoteOriginals, "520": record.NoteScope,
	"542": record.NoteUse, "544": record.NoteRelatedMaterials, "580": record.NoteRelatedMaterials, "583": record.NoteProcessing,
	"500": record.NoteGeneral,
}

// notePrefixTypes are the words with which other archival systems begin a field 500, to give its type.
var notePrefixTypes = map[string]record.NoteType{
	"physical description note": record.NotePhysical, "material specific details": record.NoteMaterialDetails,
	"location of resource": record.NoteLocation, "physical characteristics / technical requirements": record.NoteTechnical,
	"materials separated from the resource": record.NoteSeparatedMaterials,
}

var resourceNoteTypes = record.NoteTypes(record.KindResource)

// noteType returns "" for a field that is not a note.
func noteType(f *marc21.Field) record.NoteType {
	if f.Tag == "544" && f.Ind1 == '0' {
		return record.NoteSeparatedMaterials
	}
	for _, t := range resourceNoteTypes {
		tag, indicator := t.MARC()
		if tag == f.Tag && (indicator == string(rune(f.Ind1)) || indicator == "" && moreNoteTypes[tag] == "") {
			return t
		}
	}
	if t := moreNoteTypes[f.Tag]; t != "" {
		return t
	}
	if noteLabels[f.Tag] != "" || f.Tag > "500" && f.Tag < "588" {
		return record.NoteGeneral
	}
	return ""
}

// canBePrivate reports whether the field's first indicator says if the public may see it.
func canBePrivate(tag string) bool {
	return tag == "541" || tag == "542" || tag == "561" || tag == "583"
}

func (s *recordReader) readNotes(o *record.Object) {
	for _, f := range s.Fields {
		kind, tag := noteType(f), f.Tag
		if tag == "880" { // Field 880 repeats, in another script, the field named in its $6.
			tag = marc21.At(peek(f, '6'), 0, 3)
			if tag < "100" || tag >= "850" || tag > "590" && tag < "600" {
				continue
			}
		}
		if kind == "" {
			continue
		}
		codes := letters
		if tag == "583" || tag == "526" {
			codes = strings.Replace(letters, "x", "", 1) // a note for staff
		}
		words := take(f, codes)
		if words == "" {
			continue
		}
		if f.Tag == "500" || f.Tag == "583" {
			kind, words = cutNotePrefix(kind, words)
		}
		if noteLabels[f.Tag] != "" {
			words = strings.TrimRight(words, " ,:;/")
		}
		n := newNote(kind, wording.Join(": ", trimEnd(take(f, "3")), words))
		n.Label, n.Unpublished = markup.Text(noteLabels[f.Tag]), canBePrivate(tag) && f.Ind1 == '0'
		o.Notes = addNote(o.Notes, n)
	}
}

// cutNotePrefix reads the type of a note from words such as "Dimensions:".
func cutNotePrefix(kind record.NoteType, words string) (record.NoteType, string) {
	lead, rest, _ := strings.Cut(words, ":")
	named := notePrefixTypes[strings.ToLower(lead)]
	if i := slices.IndexFunc(resourceNoteTypes, func(t record.NoteType) bool { return strings.EqualFold(t.Label(), lead) }); i >= 0 {
		named = resourceNoteTypes[i]
	}
	rest = strings.TrimSpace(rest)
	if named == "" || named == record.NoteIndex || rest == "" {
		return kind, words
	}
	return named, rest
}

func newNote(kind record.NoteType, words string) record.Note {
	if kind == record.NoteBibliography {
		return record.Note{Type: kind, Citations: []record.Item{{Text: markup.Literal(words)}}}
	}
	return record.TextNote(kind, markup.Literal(words))
}

// addNote gathers the citations of neighbouring fields into one bibliography.
func addNote(notes []record.Note, n record.Note) []record.Note {
	if last := len(notes) - 1; last >= 0 && len(n.Citations) > 0 && len(notes[last].Citations) > 0 {
		notes[last].Citations = append(notes[last].Citations, n.Citations...)
		return notes
	}
	return append(notes, n)
}

// keepLeftovers lists whatever has found no place, and notes the tags in kept.
func (s *recordReader) keepLeftovers(o *record.Object, kept map[string]bool) {
	var items []record.Item
	for _, f := range s.Fields {
		take(f, "68") // these only tie fields together
		if text := f.String(); text != "" {
			tag := cmp.Or(strings.TrimSpace(f.Tag), "???")
			items, kept[tag] = append(items, record.Item{Label: markup.Literal(tag), Text: markup.Literal(text)}), true
		}
	}
	if len(items) > 0 {
		o.Notes = append(o.Notes, record.Note{Type: record.NoteGeneral, Label: leftoverLabel, Unpublished: true,
			Parts: []record.NotePart{{Type: record.PartDefinedList, Items: items}}})
	}
}
