package store

import (
	"maps"
	"slices"

	"fonds/record"
	"fonds/store/internal/query"
	"fonds/store/internal/refusal"
)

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
func (s *session) rightsOf(c change) (rights, error) {
	return query.Map[record.ID, record.StaffLevel](s.sql, `SELECT repository_id, level FROM change_rights WHERE change_id = ?`, c.id)
}

// permitStep checks that the user may undo or redo a change. That takes the rights that it needed, and rights in
// every repository whose records it would alter. For a change that someone else made, all are level 3 at least.
func (s *session) permitStep(c change) error {
	needed, err := s.rightsOf(c)
	if err != nil {
		return err
	}
	touched, err := s.repositoriesTouched(c.toTakeBack())
	if err != nil {
		return err
	}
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
	return refusal.New(ErrDenied, "That change touched “%s”, so it needs staff level %s there, which %s does not have.", s.recallLabel(repository), level, s.user.Name)
}

// repositoriesTouched leaves out lookup lists, which grow by the way whatever the level of the user.
func (s *session) repositoriesTouched(c change) ([]record.ID, error) {
	return query.Column[record.ID](s.sql, `WITH `+touchedRows+`
		SELECT repository_id FROM touched WHERE repository_id IS NOT NULL AND kind != 'lookup'
		UNION SELECT repository_id FROM records WHERE id IN (SELECT root_id FROM touched) AND repository_id IS NOT NULL`, c.id, c.firstID, c.lastID)
}
