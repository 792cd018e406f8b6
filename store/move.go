package store

import (
	"cmp"
	"context"
	"database/sql"
	"slices"

	"fonds/record"
	"fonds/store/internal/collect"
	"fonds/store/internal/outline"
	"fonds/store/internal/query"
	"fonds/store/internal/refusal"
)

// Move puts components under a parent, as one change.
func (a *Archive) Move(ctx context.Context, ids []record.ID, parent, before record.ID) error {
	return a.changeAll(ctx, "Move", ids, func(tx *Tx) error { return tx.Move(ids, parent, before) })
}

// Move puts components, in the order given and with all that they hold, under
// a parent: just before its child before, or last if that is zero. The parent
// may be in another resource, but not inside any of the components.
func (tx *Tx) Move(ids []record.ID, parent, before record.ID) error {
	holder, err := tx.loadObject(parent)
	if err != nil {
		return err
	}
	movers, err := tx.movers(ids, holder)
	if err != nil || len(movers) == 0 {
		return err
	}
	siblings, err := tx.children(parent)
	if err != nil {
		return err
	}
	at := len(siblings)
	if before != 0 {
		if at = slices.Index(siblings, before); at < 0 {
			return refusal.New(ErrStale, "The hierarchy has changed since it was shown, so nothing was moved.")
		}
	}
	moving := collect.IDs(movers)
	isMoving := collect.Set(moving)
	staying := func(ids []record.ID) []record.ID {
		return slices.DeleteFunc(slices.Clone(ids), func(id record.ID) bool { return isMoving[id] })
	}
	after := staying(siblings[at:])
	if slices.Equal(siblings, slices.Concat(staying(siblings[:at]), moving, after)) {
		return nil
	}
	if err := tx.rehome(movers, holder.Top()); err != nil {
		return err
	}
	positions, err := tx.freePositions(parent, append(after, 0)[0], len(moving))
	if err != nil {
		return err
	}
	tx.setPositions(parent, moving, positions)
	return nil
}

// movers returns the components that move in their own right, and not inside
// another of them, once it is sure that all of them may go under parent.
func (tx *Tx) movers(ids []record.ID, parent *record.Object) ([]*record.Object, error) {
	destination, err := tx.lineage(parent.ID)
	if err != nil {
		return nil, err
	}
	chosen, seen := collect.Set(ids), map[record.ID]bool{}
	var movers []*record.Object
	for _, id := range ids {
		o, err := tx.loadObject(id)
		if err != nil {
			return nil, err
		}
		if slices.Contains(destination, id) {
			return nil, refusal.Rule("“%s” cannot be moved into itself, or into one of its own components.", o.Label())
		}
		if err := tx.permitMove(o, parent); err != nil {
			return nil, err
		}
		above, err := tx.lineage(o.ParentID)
		if err != nil {
			return nil, err
		}
		if !seen[id] && !slices.ContainsFunc(above, func(id record.ID) bool { return chosen[id] }) {
			movers = append(movers, o)
		}
		seen[id] = true
	}
	return movers, nil
}

func (tx *Tx) permitMove(o, parent *record.Object) error {
	level := record.DataEntry
	if o.Top() != parent.Top() {
		// Within one resource even an imported item can be rearranged.
		if err := CanHold(parent, o.Kind); err != nil {
			return err
		}
		level = record.Archivist
	}
	return cmp.Or(tx.requireFor(o, level), tx.requireFor(parent, level))
}

// freePositions returns count positions just before a child of parent, or after its last if before is zero.
func (tx *Tx) freePositions(parent, before record.ID, count int) ([]int64, error) {
	high := sql.NullInt64{}
	if before != 0 {
		var err error
		if high, err = query.Scalar[sql.NullInt64](tx.sql, `SELECT position FROM records WHERE id = ?`, before); err != nil {
			return nil, err
		}
	}
	low, err := query.Scalar[int64](tx.sql, `SELECT position FROM records
		WHERE parent_id = ? AND position < coalesce(?, 1 << 62) ORDER BY position DESC LIMIT 1`, parent, high)
	if err != nil {
		return nil, err
	}
	step := int64(outline.PositionStep)
	if high.Valid {
		step = (high.Int64 - low) / int64(count+1)
	}
	if step > 0 {
		return spaced(low, step, count), nil
	}
	siblings, err := tx.children(parent)
	if err != nil {
		return nil, err
	}
	at := slices.Index(siblings, before)
	all := spaced(0, outline.PositionStep, len(siblings)+count)
	tx.setPositions(parent, siblings, slices.Concat(all[:at], all[at+count:]))
	return all[at : at+count], nil
}

func spaced(after, step int64, count int) []int64 {
	positions := make([]int64, count)
	for i := range positions {
		positions[i] = after + int64(i+1)*step
	}
	return positions
}

// setPositions leaves the records' versions alone, so that an open template can still be saved.
func (tx *Tx) setPositions(parent record.ID, ids []record.ID, positions []int64) {
	tx.remember(ids...)
	for i, id := range ids {
		tx.sql.Exec(`UPDATE records SET parent_id = ?, position = ? WHERE id = ?`, parent, positions[i], id)
		delete(tx.loaded, id)
	}
}
