package store

import (
	"context"
	"database/sql"
	"errors"
	"maps"
	"slices"
	"time"

	"fonds/internal/base/wording"
	"fonds/record"
	"fonds/store/internal/alike"
	"fonds/store/internal/query"
	"fonds/store/internal/refusal"
)

type change struct {
	id, step        int64
	name, by        string
	imported        bool
	firstID, lastID record.ID
	// reversal is the change that undid this one, or zero.
	reversal int64
}

// toTakeBack is the change whose earlier rows the step puts back: c itself for Undo, and its reversal for Redo.
func (c change) toTakeBack() change {
	if c.reversal != 0 {
		return change{id: c.reversal}
	}
	return c
}

// nextStep returns the changes that Undo or Redo would take, in the order that it would take them.
func (s *session) nextStep(redo bool) ([]change, error) {
	condition := `WHERE c.reverses IS NULL AND r.id IS NULL AND c.id > coalesce((SELECT last FROM counters WHERE scope = ?), 0) ORDER BY c.id DESC`
	args := []any{undoLimitScope}
	if redo {
		condition, args = `WHERE c.undone ORDER BY c.id`, nil
	}
	var step []change
	stop := errors.New("end of step")
	err := s.sql.Each(`SELECT c.id, c.step, c.name, c.made_by, c.imported, c.first_id, c.last_id, coalesce(r.id, 0)
		FROM changes c LEFT JOIN changes r ON r.reverses = c.id `+condition, args, func(rows *sql.Rows) error {
		var c change
		if err := rows.Scan(&c.id, &c.step, &c.name, &c.by, &c.imported, &c.firstID, &c.lastID, &c.reversal); err != nil {
			return err
		}
		if len(step) > 0 && c.step != step[0].step {
			return stop
		}
		step = append(step, c)
		return nil
	})
	if errors.Is(err, stop) {
		err = nil
	}
	return step, err
}

// stepName is the name of a step. Only a batch of imports has several changes, one for each file.
func (s *session) stepName(step []change) string {
	if len(step) == 0 {
		return ""
	}
	name := step[0].name
	if len(step) > 1 {
		name = "Import " + wording.Count(len(step), "file")
	}
	if by := step[0].by; by != s.user.Name {
		return name + " by " + by
	}
	return name
}

// Steps names what Undo and Redo would do. A name is empty if there is nothing to do.
type Steps struct {
	Undo, Redo string
	// UndoID and RedoID tell steps of the same name apart, so that Steps differ whenever the archive has changed.
	UndoID, RedoID int64
}

func firstOf(step []change) int64 {
	if len(step) == 0 {
		return 0
	}
	return step[0].id
}

// Steps says what Undo and Redo would do.
func (a *Archive) Steps() (Steps, error) {
	return read(context.Background(), a, func(s *session) (Steps, error) {
		undo, undoErr := s.nextStep(false)
		redo, redoErr := s.nextStep(true)
		return Steps{s.stepName(undo), s.stepName(redo), firstOf(undo), firstOf(redo)}, errors.Join(undoErr, redoErr)
	})
}

// Undo reverses the latest change, or batch of imports, and returns its name. shown may be nil. If it is
// given and is no longer what Undo would do, because of another program, Undo does nothing and returns ErrStale.
// What it takes away stays in the history, for BringBack and RestoreVersion.
func (a *Archive) Undo(ctx context.Context, shown *Steps) (string, error) {
	return a.takeStep(ctx, false, shown)
}

// Redo makes again the change that was undone last, as Undo reverses one.
// Any new change puts an end to what can be redone.
func (a *Archive) Redo(ctx context.Context, shown *Steps) (string, error) {
	return a.takeStep(ctx, true, shown)
}

func (s *Steps) first(redo bool) int64 {
	if redo {
		return s.RedoID
	}
	return s.UndoID
}

func (a *Archive) takeStep(ctx context.Context, redo bool, shown *Steps) (name string, err error) {
	err = a.transact(ctx, nil, func(s *session) (bool, error) {
		step, err := s.nextStep(redo)
		switch {
		case err != nil:
			return false, err
		case shown != nil && shown.first(redo) != firstOf(step):
			return false, refusal.New(ErrStale, "Another program has changed the archive in the meantime. The Edit menu now says what Undo and Redo would do.")
		case len(step) == 0 && redo:
			return false, refusal.New(ErrNoStep, "There is nothing to redo.")
		case len(step) == 0:
			return false, refusal.New(ErrNoStep, "There is nothing to undo.")
		}
		name = s.stepName(step)
		take := s.undo
		if redo {
			take = s.redo
		}
		for _, c := range step {
			if err := s.permitStep(c); err != nil {
				return false, err
			}
			if err := take(c); err != nil {
				return false, err
			}
		}
		err = s.loadUser()
		if errors.Is(err, ErrDenied) {
			return false, refusal.Rule("That would remove you from the staff. Another administrator can do it.")
		}
		return true, err
	})
	return name, err
}

// undo reverses a change by another, which keeps the rows that it replaces as any change does.
func (s *session) undo(c change) error {
	reversal := query.Scalar[int64](s.sql, `INSERT INTO changes (step, name, made_at, made_by, first_id, last_id, reverses)
		VALUES (?, ?, ?, ?, 0, 0, ?) RETURNING id`, c.step, "Undo "+c.name, time.Now().Unix(), s.user.Name, c.id)
	ids := s.touchedBy(c)
	s.sql.Exec(`INSERT INTO past SELECT ?, 0, `+rowColumns+` FROM records WHERE id IN `+query.InList, reversal, query.List(ids))
	s.sql.Exec(`INSERT INTO past SELECT ?, `+absentColumns+` FROM past
		WHERE change_id = ? AND after = 0 AND id NOT IN (SELECT id FROM records)`, reversal, c.id)
	if err := s.putBack(c.id, ids); err != nil {
		return err
	}
	s.sql.Exec(`UPDATE changes SET undone = 1 WHERE id = ?`, c.id)
	return nil
}

// redo takes back the reversal of a change, and leaves no trace of it.
func (s *session) redo(c change) error {
	if err := s.putBack(c.reversal, s.touchedBy(c.toTakeBack())); err != nil {
		return err
	}
	s.sql.Exec(`DELETE FROM changes WHERE id = ?`, c.reversal)
	s.sql.Exec(`UPDATE changes SET undone = 0 WHERE id = ?`, c.id)
	return nil
}

// endRedo leaves the undone changes and their reversals as history.
// An undone check-in loses its receipt, so that its work is offered again.
func (s *session) endRedo() {
	s.sql.Exec(`DELETE FROM checkins WHERE change_id IN (SELECT id FROM changes WHERE undone)`)
	s.sql.Exec(`UPDATE changes SET undone = 0 WHERE undone`)
}

// touchedBy lists the records that a change has made, edited or deleted. No later change may be in effect.
func (s *session) touchedBy(c change) []record.ID {
	return query.Column[record.ID](s.sql, `SELECT id FROM past WHERE change_id = ?
		UNION ALL SELECT id FROM records WHERE id BETWEEN ? AND ?`, c.id, c.firstID, c.lastID)
}

// putBack makes the records that a change touched as they were before it.
func (s *session) putBack(change int64, touched []record.ID) error {
	clear(s.loaded)
	s.deleteRows(touched)
	s.sql.Exec(`INSERT INTO records SELECT `+rowColumns+` FROM past WHERE change_id = ? AND after = 0`, change)
	restored, err := s.where(`id IN (SELECT id FROM past WHERE change_id = ? AND after = 0) ORDER BY id`, change)
	// Headings come first, while the restored records have no links yet, so that none of those is indexed twice.
	for _, r := range restored {
		if alike.IsHeading(r) && err == nil {
			err = s.reindexLinking(r.Control().ID)
		}
	}
	if err != nil {
		return err
	}
	for _, r := range restored {
		s.index(r)
	}
	return nil
}

// rights are staff levels by repository. Zero stands for the records that all repositories share.
type rights map[record.ID]record.StaffLevel

func (r rights) highest() record.StaffLevel {
	highest := record.NoAccess
	for _, level := range r {
		highest = max(highest, level)
	}
	return highest
}

// rightsOf returns what a change needed when it was made.
func (s *session) rightsOf(c change) rights {
	return query.Map[record.ID, record.StaffLevel](s.sql, `SELECT repository_id, level FROM change_rights WHERE change_id = ?`, c.id)
}

// permitStep checks that the user may undo or redo a change. That takes the rights that it needed, and rights in
// every repository whose records it would alter. For a change that someone else made, all are level 3 at least.
func (s *session) permitStep(c change) error {
	needed := s.rightsOf(c)
	touched := s.repositoriesTouched(c.toTakeBack())
	toAlter := min(needed.highest(), record.Archivist)
	for _, repository := range touched {
		if needed[repository] == record.NoAccess {
			needed[repository] = toAlter
		}
	}
	least := record.NoAccess
	if c.by != s.user.Name {
		least = record.Archivist
	}
	if err := s.permitIn(0, least); err != nil {
		return err
	}
	for _, repository := range slices.Sorted(maps.Keys(needed)) {
		level := max(needed[repository], least)
		if err := s.permitIn(repository, level); err != nil {
			return s.deniedIn(repository, level, err)
		}
	}
	return nil
}

// deniedIn names the repository in a refusal, since it may not be one that the user is looking at.
func (s *session) deniedIn(repository record.ID, level record.StaffLevel, denial error) error {
	if repository == 0 {
		return denial
	}
	return refusal.New(ErrDenied, "That change touched “%s”, so it needs staff level %s there, which %s does not have.", s.lastKnownLabel(repository), level, s.user.Name)
}

// repositoriesTouched leaves out lookup lists, since saving a record can add to one at any staff level.
func (s *session) repositoriesTouched(c change) []record.ID {
	return query.Column[record.ID](s.sql, `WITH `+touchedRows+`
		SELECT repository_id FROM touched WHERE repository_id IS NOT NULL AND kind != 'lookup'
		UNION SELECT repository_id FROM records WHERE id IN (SELECT root_id FROM touched) AND repository_id IS NOT NULL`, c.id, c.firstID, c.lastID)
}

// touchedRows are the rows that differ between the archive as it is and as it was before a change, on both sides,
// under the name touched. Its three arguments are the change, which must be the latest in effect, and its range of IDs.
const touchedRows = `touched AS (
	SELECT id, kind, repository_id, root_id FROM past WHERE change_id = ?1 AND after = 0
	UNION ALL SELECT id, kind, repository_id, root_id FROM records WHERE id IN (SELECT id FROM past WHERE change_id = ?1)
	UNION ALL SELECT id, kind, repository_id, root_id FROM records WHERE id BETWEEN ?2 AND ?3)`

// StepEffect is how far an Undo or Redo would go, as seen from one record.
type StepEffect struct {
	// Import and CheckIn say that the step is a batch of imports, or the check-in of a field copy.
	Import, CheckIn bool
	// Outside says that it touches anything but the record, its components and its boxes.
	// The headings and list values that an edit of those created as a side effect do not count.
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
		effect.Import = effect.Import || c.imported
		effect.CheckIn = effect.CheckIn || query.Scalar[bool](s.sql, `SELECT 1 FROM checkins WHERE change_id = ?`, c.id)
		effect.Outside = effect.Outside || s.reachesOutside(c, top)
		effect.Removes = effect.Removes || s.removes(c, top)
	}
	return effect, nil
}

func (s *session) reachesOutside(c change, top record.ID) bool {
	if top == 0 {
		return true
	}
	rights := s.rightsOf(c)
	// To edit a list takes a manager. Below that level, a list can only have gained a value that a record uses.
	listsOnlyGrew := rights.highest() < record.Manager
	back := c.toTakeBack()
	return query.Scalar[bool](s.sql, `WITH `+touchedRows+` SELECT EXISTS (SELECT 1 FROM touched t WHERE ?4 NOT IN (id, coalesce(root_id, 0))
			AND NOT (kind = 'lookup' AND ?5)
			AND NOT (kind IN ('name', 'subject') AND NOT EXISTS (SELECT 1 FROM past WHERE change_id = ?6 AND after = 0 AND id = t.id)))
		OR NOT EXISTS (SELECT 1 FROM touched WHERE ?4 IN (id, root_id))`, back.id, back.firstID, back.lastID, top, listsOnlyGrew, c.id)
}

func (s *session) removes(c change, id record.ID) bool {
	back := c.toTakeBack()
	if id != 0 && back.firstID <= id && id <= back.lastID {
		return true
	}
	return query.Scalar[bool](s.sql, `SELECT 1 FROM past WHERE change_id = ? AND after = 2 AND id = ?`, back.id, id)
}
