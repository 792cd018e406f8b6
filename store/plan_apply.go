package store

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"fonds/record"
	"fonds/store/internal/query"
	"fonds/store/internal/refusal"
)

// Apply makes the ticked changes of a plan, as one change. It is refused with
// ErrStale if a hierarchy that it touches is not as it was when the plan was made.
func (a *Archive) Apply(ctx context.Context, plan *Plan) error {
	steps := slices.DeleteFunc(slices.Clone(plan.steps), func(step planStep) bool {
		return !slices.ContainsFunc(plan.Lines[step.first:step.end], Line.Ticked)
	})
	for i := range plan.steps {
		plan.steps[i].ready = revision{} // applying alters them, even if it fails
	}
	return a.Change(ctx, plan.Name, func(tx *Tx) error {
		previous, err := query.Scalar[int64](tx.sql, `SELECT id FROM changes WHERE id < ? ORDER BY id DESC LIMIT 1`, tx.change)
		if err != nil {
			return err
		}
		untouched := previous != 0 && previous == plan.latest
		for i, step := range steps {
			if i == 0 || step.top != steps[i-1].top {
				if err := tx.permitPlanned(step.top, plan, untouched); err != nil {
					return err
				}
			}
		}
		for batch := range slices.Chunk(steps, walkBatch) {
			if err := tx.applySteps(batch, plan.Lines); err != nil {
				return err
			}
		}
		return nil
	})
}

func (tx *Tx) permitPlanned(top record.ID, plan *Plan, untouched bool) error {
	if !untouched {
		state, err := tx.stateOf(top)
		if err != nil {
			return err
		}
		if state != plan.states[top] {
			return refusal.New(ErrStale, "The records have been changed since the preview was made. Preview the change again.")
		}
	}
	if len(tx.loaded) > walkBatch {
		clear(tx.loaded)
	}
	_, err := tx.loadFor(top, record.Archivist)
	return err
}

// applySteps applies a batch of a plan's steps.
func (tx *Tx) applySteps(steps []planStep, lines []Line) error {
	clear(tx.loaded)
	var unread []record.ID
	for i := range steps {
		step := &steps[i]
		if slices.ContainsFunc(lines[step.first:step.end], func(l Line) bool { return l.Skip }) {
			step.ready = revision{}
		}
		if step.revise != nil && step.ready.draft == nil {
			unread = append(unread, lines[step.first].Record)
		}
	}
	if _, err := tx.where(`id IN `+query.InList, query.List(unread)); err != nil {
		return err
	}
	var components []revision
	for _, step := range steps {
		own, rv := lines[step.first:step.end], step.ready
		var err error
		switch {
		case step.act != nil:
			err = step.act(tx, own)
		case rv.draft == nil:
			if rv.earlier, err = tx.load(own[0].Record); err == nil {
				rv.draft = revised(rv.earlier, step.revise, own)
			}
		}
		switch {
		case err != nil || rv.draft == nil:
		case rv.draft.Control().Kind.IsComponent():
			components, err = append(components, rv), tx.prepareRevised(rv)
		default:
			_, err = tx.Save(rv.draft)
		}
		if faults, ok := errors.AsType[record.Faults](err); ok {
			return refusal.New(faults, "“%s” cannot be changed in that way. %v", own[0].Label, faults)
		}
		if err != nil {
			return err
		}
	}
	return tx.writeRevised(components)
}

// prepareRevised does for a component what Save does before it writes, less what no bulk change
// needs: its place and its persistent IDs stay as they are.
func (tx *Tx) prepareRevised(rv revision) error {
	o, _ := rv.draft.(*record.Object)
	before, _ := rv.earlier.(*record.Object)
	if err := tx.permitEdit(o, before); err != nil {
		return err
	}
	if err := tx.permitOpening(o, before); err != nil {
		return err
	}
	faults := o.Validate()
	if o.Incomplete = len(faults) > 0; o.Incomplete {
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
			tx.vacated = append(tx.vacated, was.Container.ID)
		}
	}
	return tx.learnListValues(o)
}

// writeRevised stores components together, which is several times quicker than one by one:
// indexed columns and unchanged links are left alone, and the search index is not flushed between records.
func (tx *Tx) writeRevised(components []revision) error {
	if len(components) == 0 {
		return nil
	}
	slices.SortFunc(components, func(a, b revision) int { return cmp.Compare(a.draft.Control().ID, b.draft.Control().ID) })
	var ids, relinked []record.ID
	for _, rv := range components {
		id := rv.draft.Control().ID
		if ids = append(ids, id); !slices.EqualFunc(rv.earlier.Links(), rv.draft.Links(), func(a, b record.Link) bool { return *a.ID == *b.ID }) {
			relinked = append(relinked, id)
		}
	}
	if err := tx.remember(ids...); err != nil {
		return err
	}
	for _, rv := range components {
		values, err := rowValues(rv.draft, 0)
		if err == nil {
			err = tx.sql.Exec(`UPDATE records SET (marks, label, dates, housing, version, modified_at, modified_by, body, prose)
				= (?7, ?8, ?9, ?10, ?13, ?16, ?17, ?18, ?19) WHERE id = ?1`, values...)
		}
		if err != nil {
			return err
		}
		tx.loaded[rv.draft.Control().ID] = rv.draft
	}
	err := tx.sql.Exec(`DELETE FROM search WHERE rowid IN `+query.InList, query.List(ids))
	if err == nil && len(relinked) > 0 {
		err = tx.unindex(relinked...)
	}
	if err != nil {
		return err
	}
	for _, rv := range components {
		index := tx.indexText
		if _, found := slices.BinarySearch(relinked, rv.draft.Control().ID); found {
			index = tx.index
		}
		if err := index(rv.draft); err != nil {
			return err
		}
	}
	return tx.ctx.Err()
}
