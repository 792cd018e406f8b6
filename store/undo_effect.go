package store

import (
	"context"

	"fonds/record"
	"fonds/store/internal/query"
)

// touchedRows are the rows that differ between the archive as it is and as it was before a change, on both sides,
// under the name touched. Its three arguments are the change, which must be the latest to stand, and its range of IDs.
const touchedRows = `touched AS (
	SELECT id, kind, repository_id, root_id FROM past WHERE change_id = ?1 AND after = 0
	UNION ALL SELECT id, kind, repository_id, root_id FROM records WHERE id IN (SELECT id FROM past WHERE change_id = ?1)
	UNION ALL SELECT id, kind, repository_id, root_id FROM records WHERE id BETWEEN ?2 AND ?3)`

// StepEffect is how far an Undo or Redo would go, as seen from one record.
type StepEffect struct {
	// Import and CheckIn say that the step is a batch of imports, or the check-in of a field copy.
	Import, CheckIn bool
	// Outside says that it touches anything but the record, its components and its boxes.
	// The headings and list values that an edit of those made on its way do not count.
	Outside bool
	// Removes says that it would take the record itself out of the archive.
	Removes bool
}

// UndoEffect says how far Undo would go from a top-level record or a box. From zero, every step is outside.
func (a *Archive) UndoEffect(ctx context.Context, top record.ID) (StepEffect, error) {
	return read(ctx, a, func(s *session) (StepEffect, error) { return s.stepEffect(false, top) })
}

// RedoEffect is UndoEffect for Redo.
func (a *Archive) RedoEffect(ctx context.Context, top record.ID) (StepEffect, error) {
	return read(ctx, a, func(s *session) (StepEffect, error) { return s.stepEffect(true, top) })
}

func (s *session) stepEffect(redo bool, top record.ID) (StepEffect, error) {
	step, err := s.nextStep(redo)
	if err != nil {
		return StepEffect{}, err
	}
	var effect StepEffect
	for _, c := range step {
		checkIn, err := query.Scalar[bool](s.sql, `SELECT 1 FROM checkins WHERE change_id = ?`, c.id)
		if err != nil {
			return StepEffect{}, err
		}
		effect.Import = effect.Import || c.imported
		effect.CheckIn = effect.CheckIn || checkIn
		if !effect.Outside {
			effect.Outside, err = s.reachesOutside(c, top)
		}
		if err == nil && !effect.Removes {
			effect.Removes, err = s.removes(c, top)
		}
		if err != nil {
			return StepEffect{}, err
		}
	}
	return effect, nil
}

func (s *session) reachesOutside(c change, top record.ID) (bool, error) {
	if top == 0 {
		return true, nil
	}
	rights, err := s.rightsOf(c)
	if err != nil {
		return false, err
	}
	// To edit a list takes a manager. Below that level, a list can only have grown by the way.
	listsOnlyGrew := rights.highest() < record.Manager
	back := c.toTakeBack()
	return query.Scalar[bool](s.sql, `WITH `+touchedRows+` SELECT EXISTS (SELECT 1 FROM touched t WHERE ?4 NOT IN (id, coalesce(root_id, 0))
			AND NOT (kind = 'lookup' AND ?5)
			AND NOT (kind IN ('name', 'subject') AND NOT EXISTS (SELECT 1 FROM past WHERE change_id = ?6 AND after = 0 AND id = t.id)))
		OR NOT EXISTS (SELECT 1 FROM touched WHERE ?4 IN (id, root_id))`, back.id, back.firstID, back.lastID, top, listsOnlyGrew, c.id)
}

func (s *session) removes(c change, id record.ID) (bool, error) {
	back := c.toTakeBack()
	if id != 0 && back.firstID <= id && id <= back.lastID {
		return true, nil
	}
	return query.Scalar[bool](s.sql, `SELECT 1 FROM past WHERE change_id = ? AND after = 2 AND id = ?`, back.id, id)
}
