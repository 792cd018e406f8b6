package store

import (
	"cmp"
	"slices"
	"strings"

	"fonds/internal/wording"
	"fonds/record"
	"fonds/store/internal/period"
	"fonds/store/internal/refusal"
	"fonds/store/internal/reword"
)

// Replacement says what to find, and what to put in its place.
type Replacement struct {
	Find, With string
	// Field is one of ReplaceFields, in any case; "" is everywhere.
	Field                string
	MatchCase, WholeWord bool
	// Pattern makes Find a regular expression, and $1 in With its first group.
	Pattern bool
}

const anyNote = "Any Note"

// wholeRecordFields name the kinds of record whose fields are searched as one.
var wholeRecordFields = map[record.Kind]string{
	record.KindName: "Names", record.KindSubject: "Subjects", record.KindLocation: "Locations",
	record.KindManagement: "Collection Management",
}

// holdsWords leaves out lists, numbers and dates, and the IDs, checksums and barcodes that other things depend on.
func holdsWords(field *record.Spec) bool {
	return (field.Type == record.TypeLine || field.Type == record.TypePassage) &&
		!slices.Contains([]string{"persistentID", "target", "checksum", "barcode"}, field.Key)
}

func wordLabels[T any](fields record.Fields[T]) (labels []string) {
	for _, f := range fields {
		if holdsWords(&f.Spec) {
			labels = append(labels, f.Label)
		}
	}
	return labels
}

// ReplaceFields lists the fields that a Replacement can be kept to, the most used first.
func ReplaceFields() []string {
	labels := slices.Concat(wordLabels(record.OtherIdentifierFields), wordLabels(record.DateFields), wordLabels(record.ExtentFields),
		wordLabels(record.InstanceFields), wordLabels(record.NameLinkFields), wordLabels(record.DeaccessionFields),
		wordLabels(record.ExternalDocumentFields), wordLabels(record.RightsFields), wordLabels(record.FileVersionFields),
		wordLabels(record.RevisionFields), wordLabels(record.ImportedFields), []string{boxNumberField})
	for _, kind := range []record.Kind{record.KindResource, record.KindComponent, record.KindAccession, record.KindDigitalObject, record.KindDigitalComponent} {
		labels = append(labels, wordLabels(record.ObjectFields(kind))...)
	}
	for _, note := range record.ListNoteType.Choices() {
		labels = append(labels, note.Label)
	}
	for _, label := range wholeRecordFields {
		labels = append(labels, label)
	}
	slices.Sort(labels)
	first := []string{"Title", "Date Expression", anyNote}
	return append(first, slices.DeleteFunc(slices.Compact(labels), func(label string) bool { return slices.Contains(first, label) })...)
}

// ReplaceWords finds words and replaces them. Tags are never searched or changed, and what is put in stays text.
func ReplaceWords(r Replacement) Bulk {
	finder, err := reword.New(r.Find, r.With, reword.Options{MatchCase: r.MatchCase, WholeWord: r.WholeWord, Pattern: r.Pattern})
	if err != nil {
		return Bulk{err: refusal.Rule("%v", err)}
	}
	if r.Field != "" {
		fields := ReplaceFields()
		i := slices.IndexFunc(fields, func(label string) bool { return strings.EqualFold(label, r.Field) })
		if i < 0 {
			return refusedBulk("There is no field called “%s”.", r.Field)
		}
		r.Field = fields[i]
	}
	return Bulk{name: "Replace “" + wording.Shortened(r.Find, 30) + "”", plan: func(p *planner, root *Node, chosen []*Node) error {
		var revise reviser
		err := p.walk(chosen, finder.Clue, func(n *Node, found record.Record) error {
			if revise == nil {
				order, err := p.dayMonthOrder(root.ID)
				if err != nil {
					return err
				}
				revise = replacer{finder, r.Field, order}.revise
			}
			return p.revise(n, found, revise)
		})
		if err != nil || r.Field != "" && r.Field != boxNumberField {
			return err
		}
		return p.replaceInBoxes(finder, root, chosen)
	}}
}

type replacer struct {
	finder               *reword.Finder
	field, dayMonthOrder string
}

func (rp replacer) revise(r record.Record, offer func(Line) bool) {
	// in replaces in values that are listed under a label, or else under their own.
	in := func(label string, isNote bool) func(record.Value) {
		return func(v record.Value) {
			field := cmp.Or(label, v.Label)
			if !holdsWords(v.Spec) || rp.field != "" && rp.field != field && (rp.field != anyNote || !isNote) {
				return
			}
			text := rp.finder.Replace(v.Text, v.Element != "", func(hit reword.Hit) bool {
				line := Line{Field: field, Lead: hit.Lead, Before: hit.Old, After: hit.New, Trail: hit.Trail, Refused: hit.Crosses}
				if hit.Crosses {
					line.Remark = "The words run across a tag or a break. Change them in the record itself."
				}
				return offer(line)
			})
			if text != v.Text {
				v.Set(strings.TrimSpace(text))
			}
		}
	}
	o, isObject := r.(*record.Object)
	if !isObject {
		r.Values(in(wholeRecordFields[r.Control().Kind], false))
		return
	}
	notes, dates := o.Notes, slices.Clone(o.Dates)
	o.Notes = nil
	o.Values(in("", false))
	o.Notes = notes
	for i := range notes {
		(&record.Object{Prose: record.Prose{Notes: notes[i : i+1]}}).Values(in(notes[i].Type.Label(), true))
	}
	for i, before := range dates {
		if o.Dates[i].Expression != before.Expression {
			rp.follow(&o.Dates[i], before)
		}
	}
}

// follow keeps a date's begin and end in step with its new words, if they were in step with the old.
func (rp replacer) follow(d *record.Date, before record.Date) {
	was, _ := record.ParseDate(before.Expression, rp.dayMonthOrder)
	now, _ := record.ParseDate(d.Expression, rp.dayMonthOrder)
	old := period.OfDate(was, "")
	if before.Begin != "" && now.Begin != "" && period.OfDate(before, "") == old && period.OfDate(now, "") != old {
		takeReading(d, now)
	}
}
