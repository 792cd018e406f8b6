package store

import (
	"errors"
	"slices"

	"fonds/record"
)

// applySteps applies a batch of a plan's steps.
func (tx *Tx) applySteps(steps []planStep, lines []Line) error {
	clear(tx.loaded)
	ids := make([]record.ID, len(steps))
	for i, step := range steps {
		ids[i] = lines[step.first].Record
	}
	if _, err := tx.where(`id IN `+inList, idList(ids)); err != nil {
		return err
	}
	var components []*record.Object
	for i, step := range steps {
		own := lines[step.first:step.end]
		if step.act != nil {
			if err := step.act(tx, own); err != nil {
				return err
			}
			continue
		}
		earlier, err := tx.load(ids[i])
		if err != nil {
			return err
		}
		draft := revised(earlier, step.revise, own)
		if o, ok := draft.(*record.Object); ok && o.Kind.IsComponent() {
			components, err = append(components, o), tx.prepareRevised(o, earlier)
		} else {
			_, err = tx.Save(draft)
		}
		if faults, ok := errors.AsType[record.Faults](err); ok {
			return refusal(faults, "“%s” cannot be changed in that way. %v", earlier.Label(), faults)
		}
		if err != nil {
			return err
		}
	}
	return tx.writeRevised(components)
}

// prepareRevised does for a component what Save does before it writes, less what no bulk change
// needs: its place and its persistent IDs stay as they are.
func (tx *Tx) prepareRevised(o *record.Object, earlier record.Record) error {
	if err := tx.permitEdit(o, earlier); err != nil {
		return err
	}
	faults := o.Validate()
	if o.Incomplete = len(faults) > 0; o.Incomplete {
		if added := faults.Beyond(earlier.Validate()); len(added) > 0 {
			return added
		}
	}
	if err := tx.resolveLinks(o); err != nil {
		return err
	}
	before, _ := earlier.(*record.Object)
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
// the indexed columns are left alone, and the search index is not flushed between records.
func (tx *Tx) writeRevised(components []*record.Object) error {
	if len(components) == 0 {
		return nil
	}
	slices.SortFunc(components, func(a, b *record.Object) int { return int(a.ID - b.ID) })
	ids := idsOf(components)
	if err := tx.remember(ids...); err != nil {
		return err
	}
	for _, o := range components {
		values, err := rowValues(o, 0)
		if err == nil {
			err = tx.exec(`UPDATE records SET (marks, label, dates, housing, version, modified_at, modified_by, body, prose)
				= (?7, ?8, ?9, ?10, ?13, ?16, ?17, ?18, ?19) WHERE id = ?1`, values...)
		}
		if err != nil {
			return err
		}
		tx.loaded[o.ID] = o
	}
	if err := tx.unindex(ids...); err != nil {
		return err
	}
	for _, o := range components {
		if err := tx.index(o); err != nil {
			return err
		}
	}
	return nil
}
