package store

import (
	"errors"

	"fonds/record"
	"fonds/store/internal/refusal"
)

// loadUser reads the signed-in user afresh, so that a change of level counts at once.
func (s *session) loadUser() error {
	s.user = s.archive.researcher
	if s.user != nil {
		return nil
	}
	r, err := s.load(record.ID(s.archive.user.Load()))
	if errors.Is(err, ErrNotFound) {
		return refusal.New(ErrDenied, "Sign in to use this archive.")
	}
	s.user, _ = r.(*record.Staff)
	return err
}

// orFirstRepository returns the repository or, if that is zero, the user's first.
func (s *session) orFirstRepository(repository record.ID) record.ID {
	if repository == 0 && len(s.user.Memberships) > 0 {
		return s.user.Memberships[0].Repository.ID
	}
	return repository
}

// repositoryOf returns the repository that a record belongs to, or zero if all share it.
func (s *session) repositoryOf(r record.Record) (record.ID, error) {
	m := r.Control()
	switch {
	case m.Kind == record.KindRepository:
		return m.ID, nil
	case m.RootID == 0:
		return m.RepositoryID, nil
	}
	root, err := s.find(m.RootID)
	if root == nil {
		return 0, err // with no error, the root is being stored, and its own boxes come first
	}
	return root.Control().RepositoryID, nil
}

func (s *session) permit(r record.Record, level record.StaffLevel) error {
	repository, err := s.repositoryOf(r)
	if err != nil {
		return err
	}
	return s.permitIn(repository, level)
}

func (s *session) permitIn(repository record.ID, level record.StaffLevel) error {
	switch held := s.user.LevelIn(repository); {
	case held >= level:
		return nil
	case held == record.NoAccess:
		return refusal.New(ErrDenied, "%s is not on the staff of that repository.", s.user.Name)
	default:
		return refusal.New(ErrDenied, "That needs staff level %s; %s has level %s.", level, s.user.Name, held)
	}
}

// require checks a permission, and notes it for whoever undoes the change.
func (tx *Tx) require(level record.StaffLevel, repository record.ID) error {
	tx.rights[repository] = max(tx.rights[repository], level)
	if repository != 0 && (tx.repository == 0 || level >= tx.rights[tx.repository]) {
		tx.repository = repository
	}
	return tx.permitIn(repository, level)
}

// requireFor is require, in the repository of a record.
func (tx *Tx) requireFor(r record.Record, level record.StaffLevel) error {
	repository, err := tx.repositoryOf(r)
	if err != nil {
		return err
	}
	return tx.require(level, repository)
}

// loadFor reads a record that the change needs the given level for.
func (tx *Tx) loadFor(id record.ID, level record.StaffLevel) (record.Record, error) {
	r, err := tx.load(id)
	if err != nil {
		return nil, err
	}
	return r, tx.requireFor(r, level)
}

func (tx *Tx) loadObjectFor(id record.ID, level record.StaffLevel) (*record.Object, error) {
	if _, err := tx.loadFor(id, level); err != nil {
		return nil, err
	}
	return tx.loadObject(id)
}

// isSharedSetting picks staff and repositories, which are in no one manager's charge.
func isSharedSetting(kind record.Kind) bool {
	return kind.Traits().Setting && kind.Traits().Owner == record.OwnedByArchive
}

// permitEdit checks that the user may save r. earlier is nil for a new record.
func (tx *Tx) permitEdit(r, earlier record.Record) error {
	level := r.Control().Kind.Traits().LevelToAdd()
	switch r := r.(type) {
	case *record.Staff:
		before, _ := earlier.(*record.Staff)
		return tx.permitStaffEdit(r, before)
	case *record.Repository:
		if earlier != nil {
			level = record.Manager
		}
	case *record.Object:
		if earlier == nil {
			break
		}
		tx.edited[r.ID] = true
		if len(tx.edited) > 1 {
			level = record.Archivist
		}
		if from := earlier.Control().RepositoryID; from != r.RepositoryID {
			level = record.Archivist
			if _, err := Get[*record.Repository](tx, r.RepositoryID); err != nil {
				return err
			}
			if err := tx.require(level, from); err != nil {
				return err
			}
		}
	}
	return tx.requireFor(r, level)
}
