// Package findreplace is the bulk change that finds words and replaces them, and leaves any tags among them alone.
// It edits copies of records in memory, and reaches the archive only through a Planner.
package findreplace

import (
	"cmp"
	"slices"
	"strings"

	"fonds/internal/wording"
	"fonds/record"
	"fonds/store/internal/bulk"
	"fonds/store/internal/outline"
	"fonds/store/internal/period"
)

// Planner adds lines to the plan of a bulk change. It writes nothing, and fails only if the archive cannot be read.
type Planner interface {
	// ReviseHolding offers a copy of each chosen record that may hold a word to a Reviser.
	ReviseHolding(word string, chosen []*outline.Node, newReviser func(dayMonthOrder string) bulk.Reviser) error
	// RenameBoxes offers the indicator of each box that the chosen records are in.
	RenameBoxes(root *outline.Node, chosen []*outline.Node, rename func(indicator string) string) error
}

// Replacement says what to find, and what to put in its place.
type Replacement struct {
	Find, With string
	// Field is one of Fields, in any case; "" is everywhere.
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

// Fields lists the fields that a Replacement can be kept to, the most used first.
func Fields() []string {
	labels := slices.Concat(wordLabels(record.OtherIdentifierFields), wordLabels(record.DateFields), wordLabels(record.ExtentFields),
		wordLabels(record.InstanceFields), wordLabels(record.NameLinkFields), wordLabels(record.DeaccessionFields),
		wordLabels(record.ExternalDocumentFields), wordLabels(record.RightsFields), wordLabels(record.FileVersionFields),
		wordLabels(record.RevisionFields), wordLabels(record.ImportedFields), []string{bulk.BoxNumberField})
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

// Words is the bulk change that makes a replacement.
func Words(r Replacement) bulk.Bulk {
	finder, err := newFinder(r)
	if err != nil {
		return bulk.Refused("%v", err)
	}
	if r.Field != "" {
		fields := Fields()
		i := slices.IndexFunc(fields, func(label string) bool { return strings.EqualFold(label, r.Field) })
		if i < 0 {
			return bulk.Refused("There is no field called “%s”.", r.Field)
		}
		r.Field = fields[i]
	}
	return bulk.New("Replace “"+wording.Shortened(r.Find, 30)+"”", func(p *bulk.Planner, root *outline.Node, chosen []*outline.Node) error {
		return replacer{finder: finder, field: r.Field}.plan(p, root, chosen)
	})
}

type replacer struct {
	finder               *finder
	field, dayMonthOrder string
}

func (rp replacer) plan(p Planner, root *outline.Node, chosen []*outline.Node) error {
	err := p.ReviseHolding(rp.finder.word, chosen, func(dayMonthOrder string) bulk.Reviser {
		return replacer{rp.finder, rp.field, dayMonthOrder}.revise
	})
	if err != nil || rp.field != "" && rp.field != bulk.BoxNumberField {
		return err
	}
	return p.RenameBoxes(root, chosen, func(indicator string) string {
		return rp.finder.replace(indicator, false, func(hit) bool { return true })
	})
}

func (rp replacer) revise(r record.Record, offer func(bulk.Line) bool) {
	// in replaces in values that are listed under a label, or else under their own.
	in := func(label string, isNote bool) func(record.Value) {
		return func(v record.Value) {
			field := cmp.Or(label, v.Label)
			if !holdsWords(v.Spec) || rp.field != "" && rp.field != field && (rp.field != anyNote || !isNote) {
				return
			}
			text := rp.finder.replace(v.Text, v.Element != "", func(hit hit) bool {
				line := bulk.Line{Field: field, Lead: hit.Lead, Before: hit.Old, After: hit.New, Trail: hit.Trail, Refused: hit.Crosses}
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
		period.TakeReading(d, now)
	}
}
