package table

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"

	"fonds/internal/base/xslices"
	"fonds/record"
	"fonds/store"
)

// RowError is the archive's refusal of one row.
type RowError struct {
	Row int
	Err error
}

func (e *RowError) Error() string { return fmt.Sprintf("row %d: %v", e.Row+1, e.Err) }
func (e *RowError) Unwrap() error { return e.Err }

// Saving is a draft made ready for the archive. It can be written off the UI thread.
type Saving struct {
	Added, Edited, Moved, Deleted int

	top     record.ID
	steps   []step
	deleted []record.ID
}

type step struct {
	Change
	// object is nil for a component that has only moved.
	object *record.Object
	// meta is that of a stored component as the grid read it.
	meta record.Meta
	// from is the parent that a stored component has now.
	from record.ID
}

// Saving returns what saving would write.
func (t *Table) Saving() *Saving {
	d := t.Draft()
	s := &Saving{Deleted: len(d.Deleted), top: t.Parent().Top(), deleted: slices.Sorted(maps.Keys(d.Deleted))}
	for _, c := range d.Changes {
		r, st := t.rows[c.row], step{Change: c, from: t.stored[c.ID].parent}
		switch out := t.outcome(r); {
		case r.stored == nil:
			st.object = out.object
			s.Added++
		case out.changed:
			st.object, st.meta = out.object, r.stored.Meta
			s.Edited++
		default:
			s.Moved++
		}
		s.steps = append(s.steps, st)
	}
	return s
}

// Write makes all the changes within one.
func (s *Saving) Write(tx *store.Tx, progress func(done, total int)) error {
	given := map[record.ID]record.ID{}
	actual := func(id record.ID) record.ID { return cmp.Or(given[id], id) }
	for i, st := range s.steps {
		if st.object == nil {
			continue
		}
		o := *st.object
		if st.ID < 0 {
			o.ParentID = actual(st.Parent)
		} else {
			o.Meta = st.meta
		}
		id, err := tx.Save(&o)
		if err != nil {
			return &RowError{st.row, err}
		}
		given[st.ID] = id
		progress(i+1, len(s.steps))
	}
	for _, run := range s.runs() {
		ids := xslices.Map(run, func(st step) record.ID { return actual(st.ID) })
		if err := tx.Move(ids, actual(run[0].Parent), run[0].Before); err != nil {
			return err
		}
	}
	return s.delete(tx)
}

// runs lists the rows to move together, parents' before their children's.
func (s *Saving) runs() (runs [][]step) {
	type gap struct{ parent, before record.ID }
	var gaps []gap
	filling := map[gap][]step{}
	for _, st := range s.steps {
		if g := (gap{st.Parent, st.Before}); st.Placed {
			filling[g] = append(filling[g], st)
			if len(filling[g]) == 1 {
				gaps = append(gaps, g)
			}
		}
	}
	for _, g := range gaps {
		if g.before == 0 && !slices.ContainsFunc(filling[g], func(st step) bool { return st.ID > 0 }) {
			continue // new components are put last when they are saved
		}
		// A move leaves a component inside another that moves with it, so only siblings go together.
		for i, st := range filling[g] {
			if i == 0 || st.from != filling[g][i-1].from {
				runs = append(runs, nil)
			}
			runs[len(runs)-1] = append(runs[len(runs)-1], st)
		}
	}
	return runs
}

// errUnseen keeps a deletion from taking components that the grid never showed.
var errUnseen = errors.Join(errors.New("components have been added under one that was to be deleted"), store.ErrStale)

func (s *Saving) delete(tx *store.Tx) error {
	if len(s.deleted) == 0 {
		return nil
	}
	resource, err := tx.Tree(s.top)
	if err != nil {
		return err
	}
	for o := range resource.All() {
		_, doomed := slices.BinarySearch(s.deleted, o.ID)
		if _, inDoomed := slices.BinarySearch(s.deleted, o.ParentID); inDoomed && !doomed {
			return errUnseen
		}
	}
	return tx.Delete(s.deleted...)
}
