package store

import (
	"cmp"
	"context"
	"crypto/sha256"
	"slices"

	"fonds/internal/base/xslices"
	"fonds/internal/usual"
	"fonds/record"
	"fonds/store/internal/bulk"
	"fonds/store/internal/collect"
	"fonds/store/internal/findreplace"
	"fonds/store/internal/numbering"
	"fonds/store/internal/outline"
	"fonds/store/internal/query"
	"fonds/store/internal/refusal"
)

// The fields of these types are explained where they are declared, under internal.
type (
	// Bulk is a change to many records, such as ReplaceWords or RenumberFolders. Plan shows what it would do.
	Bulk bulk.Bulk
	// Line is one thing that a plan would change: a Field of a Record, from Before to After. It may be Refused, with a Remark.
	Line bulk.Line
	// Renumbering says how RenumberFolders counts: the First number, whether it is Continuous from box to box, and whether to KeepShared numbers.
	Renumbering numbering.Renumbering
	// Replacement says what ReplaceWords is to Find, in which Field, and what to replace it With.
	Replacement findreplace.Replacement
)

// Err says what is wrong with the request, if anything. Plan returns the same error.
func (b Bulk) Err() error { return bulk.Bulk(b).Err() }

// Ticked reports whether Apply will make this change: that it is not Refused, and Skip is not set.
func (l Line) Ticked() bool { return bulk.Line(l).Ticked() }

// Plan is a bulk change that has not been made yet. Only the Skip of its lines may be altered.
type Plan struct {
	// Name completes “Undo …”.
	Name  string
	Lines []Line

	steps bulk.Plan // without its lines
}

// Ticked counts the changes that Apply will make, and the records that they are in.
func (p *Plan) Ticked() (changes, records int) {
	var last record.ID
	for i := range p.Lines {
		if line := &p.Lines[i]; line.Ticked() {
			changes++
			if line.Record != last {
				records, last = records+1, line.Record
			}
		}
	}
	return changes, records
}

// Plan works out what a bulk change would do to the records in a scope, and changes nothing. It fails with
// ErrDenied unless the user is an archivist there, with ErrNotFound if a chosen record has gone, or with b.Err().
func (a *Archive) Plan(ctx context.Context, b Bulk, scope Scope) (*Plan, error) {
	if err := b.Err(); err != nil {
		return nil, err
	}
	return read(ctx, a, func(s *session) (*Plan, error) {
		steps, err := bulk.NewPlan(reader{s}, bulk.Bulk(b), outline.Scope(scope))
		lines := xslices.MapOrNil(steps.Lines, func(l bulk.Line) Line { return Line(l) })
		steps.Lines = nil
		return &Plan{Name: steps.Name, Lines: lines, steps: *steps}, err
	})
}

// Apply makes the ticked changes of a plan, as one change. It fails with ErrDenied unless the user is an archivist,
// with ErrStale if a hierarchy is not as it was when the plan was made, and with record.Faults if it would add any.
func (a *Archive) Apply(ctx context.Context, plan *Plan) error {
	steps := plan.steps
	steps.Lines = xslices.Map(plan.Lines, func(l Line) bulk.Line { return bulk.Line(l) })
	return a.Change(ctx, plan.Name, func(tx *Tx) error { return bulk.Apply(&bulkWriter{Tx: tx}, &steps) })
}

// ReplaceWords finds words and replaces them. Tags are never searched or changed, and what is put in stays text.
func ReplaceWords(r Replacement) Bulk { return Bulk(findreplace.Words(findreplace.Replacement(r))) }

// ReplaceFields lists the fields that a Replacement can be kept to, the most used first.
func ReplaceFields() []string { return findreplace.Fields() }

// SetLevel gives components a level. other names it if it is record.LevelOther.
func SetLevel(level record.Level, other string) Bulk { return Bulk(bulk.SetLevel(level, other)) }

// SetPublish shows records to researchers, or keeps them back.
func SetPublish(publish bool) Bulk { return Bulk(bulk.SetPublish(publish)) }

// SetRestricted restricts records with no end, or lifts their restrictions.
func SetRestricted(restricted bool) Bulk { return Bulk(bulk.SetRestricted(restricted)) }

// RestrictUntil restricts records until the end of a day, month or year or, for "", with no end.
// A line that would shorten a restriction says so, and begins unticked.
func RestrictUntil(until string) Bulk { return Bulk(bulk.RestrictUntil(until)) }

// RestrictForYears is RestrictUntil, with each record's end some years after its latest date. That is the latest of
// its own and of all inside it or, if there is none, that of the nearest dated record above it.
// A record whose latest date is not known is listed as refused.
func RestrictForYears(years int) Bulk { return Bulk(bulk.RestrictForYears(years)) }

// LiftDueRestrictions lifts the restrictions whose end has passed, and no others.
func LiftDueRestrictions() Bulk { return Bulk(bulk.LiftDueRestrictions()) }

// LinkName links records to a name, unless they have it in that role already. The link must have its Name.To.
func LinkName(link record.NameLink) Bulk { return Bulk(bulk.LinkName(link)) }

// LinkSubject links records to a subject, unless they have it already. The link must have its Subject.To.
func LinkSubject(link record.SubjectLink) Bulk { return Bulk(bulk.LinkSubject(link)) }

// FillDates gives a begin and end to dates that have only an expression, and keeps the words.
// One that cannot be read for sure is listed as refused.
func FillDates() Bulk { return Bulk(bulk.FillDates()) }

// FillLevels gives a level to the resources and components that have none: that of most of their like among
// their siblings or, failing that, the one that their place suggests.
func FillLevels() Bulk { return Bulk(bulk.FillLevels()) }

// FillLanguage gives a language, by its code, to the resources that have none.
// The line of one whose note on language does not name it begins unticked.
func FillLanguage(code string) Bulk { return Bulk(bulk.FillLanguage(code)) }

// SumUp works out the date range and the number of boxes of each record from its components.
func SumUp() Bulk { return Bulk(bulk.SumUp()) }

// SortByTitle puts the children of each record in the natural order of their titles.
// One whose line is skipped keeps its place.
func SortByTitle() Bulk { return Bulk(bulk.SortByTitle()) }

// SortByDate is SortByTitle for the earliest date of each child. Those with no date go last.
func SortByDate() Bulk { return Bulk(bulk.SortByDate()) }

// NumberComponents gives the children of each record identifiers that count up from first.
// With Below, each lower level is numbered too, from 1. A hidden identifier stays hidden.
func NumberComponents(first int) Bulk { return Bulk(bulk.NumberComponents(first)) }

// RenumberFolders numbers folders in the order of the finding aid. A run such as 3-5 keeps its length.
func RenumberFolders(how Renumbering) Bulk {
	return Bulk(bulk.RenumberFolders(numbering.Renumbering(how)))
}

// MoveToBox puts records in the box that has the given type, indicator and barcode, which is made if need be.
// With followOn their folders are numbered after those in it. A box that is left empty is deleted.
func MoveToBox(box *record.Container, followOn bool) Bulk { return Bulk(bulk.MoveToBox(box, followOn)) }

// MergeBoxes moves what is in some boxes to the target, as MoveToBox does. The scope is their resource, with Below.
func MergeBoxes(target *record.Container, sources []record.ID, followOn bool) Bulk {
	return Bulk(bulk.MergeBoxes(target, sources, followOn))
}

// ShiftBoxes adds to the numbers of the boxes that records are in, from a number on; by may be negative.
// Each box keeps its barcode, its location and all that it holds. A kind of "" is every type of container.
func ShiftBoxes(kind string, from, by int) Bulk { return Bulk(bulk.ShiftBoxes(kind, from, by)) }

// RenumberTwins numbers some boxes on from the highest of their type, in their order, if any of them has the number of another.
// Each keeps its barcode, its location and all that it holds. The scope is their resource.
func RenumberTwins(boxes []record.ID) Bulk { return Bulk(bulk.RenumberTwins(boxes)) }

// JoinTwins moves what is in some boxes to the earliest box with the same number, as MergeBoxes does.
// That box takes a barcode or location that it lacks. Where one would be lost, the lines say so and begin unticked.
// The scope is their resource, with Below.
func JoinTwins(boxes []record.ID, followOn bool) Bulk { return Bulk(bulk.JoinTwins(boxes, followOn)) }

// bulkWriter is a change, as a bulk.Writer.
type bulkWriter struct {
	*Tx
	// waiting are the edited components that Flush will store.
	waiting []*record.Object
	// relinked are those of them whose links have changed, and reworded those of the rest whose searched words have.
	relinked, reworded []*record.Object
}

// digestOf changes when any record of a hierarchy is saved, moved, added or deleted.
func (s *session) digestOf(top record.ID) [sha256.Size]byte {
	state := query.Scalar[[]byte](s.sql, `SELECT group_concat(concat_ws(' ', id, version, parent_id, position)) FROM records
		WHERE id IN (SELECT id FROM records WHERE root_id = ?1 UNION ALL SELECT ?1)`, top)
	return sha256.Sum256(state)
}

func (s reader) State(top record.ID) bulk.State {
	return bulk.State{Change: s.latestChange(), Digest: s.digestOf(top)}
}

func (s reader) Levels(top record.ID) map[record.ID]usual.Level {
	levels := map[record.ID]usual.Level{}
	var id record.ID
	var o record.Object
	s.sql.Scan([]any{&id, &o.Level, &o.OtherLevel}, func() { levels[id] = usual.Level{Level: o.Level, Other: o.OtherLevel} },
		`SELECT id, coalesce(body ->> '$.level', ''), coalesce(body ->> '$.otherLevel', '') FROM records
		WHERE id = ?1 AND kind = 'resource' OR root_id = ?1 AND kind = 'component'`, top)
	return levels
}

func (s reader) LinkedFrom(nodes []*outline.Node) map[record.ID]bool {
	return xslices.Set(query.Column[record.ID](s.sql, `SELECT DISTINCT to_id FROM links WHERE from_id IN `+query.InList, nodeList(nodes)))
}

func (tx *bulkWriter) Claim(top record.ID, state bulk.State) error {
	previous := query.Scalar[int64](tx.sql, `SELECT id FROM changes WHERE id < ? ORDER BY id DESC LIMIT 1`, tx.change)
	if (previous == 0 || previous != state.Change) && tx.digestOf(top) != state.Digest {
		return refusal.New(ErrStale, "The records have been changed since the preview was made. Preview the change again.")
	}
	if len(tx.loaded) > walkBatch {
		clear(tx.loaded)
	}
	_, err := tx.loadFor(top, record.Archivist)
	return err
}

func (tx *bulkWriter) Preload(ids []record.ID) error {
	clear(tx.loaded)
	_, err := tx.where(`id IN `+query.InList, query.List(ids))
	return err
}

func (tx *bulkWriter) Load(id record.ID) (record.Record, error) { return tx.load(id) }

func (tx *bulkWriter) SetPositions(parent record.ID, children []record.ID, positions []int64) {
	tx.setPositions(parent, children, positions)
}

// Write does for a component what Save does before it writes, less what no bulk change
// needs: its place and its persistent IDs stay as they are.
func (tx *bulkWriter) Write(earlier, edited record.Record) error {
	if !edited.Control().Kind.IsComponent() {
		_, err := tx.Save(edited)
		return err
	}
	o, _ := edited.(*record.Object)
	before, _ := earlier.(*record.Object)
	if err := tx.permitEdit(o, before); err != nil {
		return err
	}
	if err := tx.permitOpening(o, before); err != nil {
		return err
	}
	faults := o.Validate()
	o.Incomplete = len(faults) > 0
	if o.Incomplete {
		if added := faults.Beyond(before.Validate()); len(added) > 0 {
			return added
		}
	}
	if err := tx.resolveLinks(o); err != nil {
		return err
	}
	tx.stamp(o)
	o.StampSubrecords(before)
	for _, was := range before.Instances {
		if !slices.ContainsFunc(o.Instances, func(now record.Instance) bool { return now.Container.ID == was.Container.ID }) {
			tx.maybeEmpty = append(tx.maybeEmpty, was.Container.ID)
		}
	}
	tx.waiting = append(tx.waiting, o)
	switch {
	case !slices.Equal(collect.LinkedIDs(before), collect.LinkedIDs(o)):
		tx.relinked = append(tx.relinked, o)
	case before.Label() != o.Label() || searchedText(before) != searchedText(o):
		tx.reworded = append(tx.reworded, o)
	}
	return tx.addListValues(o)
}

// Flush stores components together, which is several times quicker than one by one:
// indexed columns and unchanged links and words are left alone, and the search index is not flushed between records.
func (tx *bulkWriter) Flush() error {
	components, relinked, reworded := tx.waiting, tx.relinked, tx.reworded
	tx.waiting, tx.relinked, tx.reworded = nil, nil, nil
	if len(components) == 0 {
		return nil
	}
	// The search index takes rows quickest in the order of their IDs.
	for _, list := range [][]*record.Object{components, relinked, reworded} {
		slices.SortFunc(list, func(a, b *record.Object) int { return cmp.Compare(a.ID, b.ID) })
	}
	tx.keepForUndo(collect.IDs(components)...)
	for _, o := range components {
		values, err := rowValues(o, 0)
		if err != nil {
			return err
		}
		tx.sql.Exec(`UPDATE records SET (marks, label, dates, housing, version, modified_at, modified_by, body, prose)
				= (?7, ?8, ?9, ?10, ?13, ?16, ?17, ?18, ?19) WHERE id = ?1`, values...)
		tx.loaded[o.ID] = o
	}
	tx.sql.Exec(`DELETE FROM search WHERE rowid IN `+query.InList, query.List(collect.IDs(reworded)))
	if len(relinked) > 0 {
		tx.unindex(collect.IDs(relinked)...)
	}
	for _, o := range reworded {
		tx.indexText(o)
	}
	for _, o := range relinked {
		tx.index(o)
	}
	return tx.sql.Err()
}
