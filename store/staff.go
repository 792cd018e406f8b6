package store

import (
	"context"
	"errors"
	"slices"

	"fonds/record"
	"fonds/store/internal/collect"
	"fonds/store/internal/password"
	"fonds/store/internal/refusal"
)

func (s *session) staff() ([]*record.Staff, error) {
	found, err := s.where(`kind = 'staff' AND root_id IS NULL ORDER BY key`)
	return collect.Only[*record.Staff](found), err
}

func (a *Archive) signInIfAlone() error {
	staff, err := readUnchecked(context.Background(), a, (*session).staff)
	if len(staff) == 1 && staff[0].PasswordHash == "" {
		a.user.Store(int64(staff[0].ID))
	}
	return err
}

// User returns the member of staff who is signed in. Until someone is, the error is ErrDenied.
func (a *Archive) User() (*record.Staff, error) {
	return read(context.Background(), a, func(s *session) (*record.Staff, error) { return s.user, nil })
}

// Account is what a sign-in needs to know of a member of staff.
type Account struct {
	Name        string
	HasPassword bool
}

// Accounts lists those who can sign in.
func (a *Archive) Accounts() ([]Account, error) {
	staff, err := readUnchecked(context.Background(), a, (*session).staff)
	accounts := make([]Account, len(staff))
	for i, member := range staff {
		accounts[i] = Account{member.Name, member.PasswordHash != ""}
	}
	return accounts, err
}

// SignIn makes a member of staff the user. The password is ignored if they have none.
func (a *Archive) SignIn(name, typed string) error {
	staff, err := readUnchecked(context.Background(), a, (*session).staff)
	if err != nil {
		return err
	}
	wanted := record.Staff{Name: name}
	i := slices.IndexFunc(staff, func(member *record.Staff) bool { return member.Key() == wanted.Key() })
	switch {
	case i < 0:
		return refusal.New(ErrDenied, "Nobody called “%s” is on the staff of this archive.", name)
	case staff[i].PasswordHash != "" && !password.Matches(staff[i].PasswordHash, typed):
		return refusal.New(ErrDenied, "That is not the password of %s.", staff[i].Name)
	}
	a.user.Store(int64(staff[i].ID))
	return nil
}

// SetPassword gives a member of staff a password, or none if it is empty. Saving them stores it.
func SetPassword(member *record.Staff, typed string) {
	if member.PasswordHash = ""; typed != "" {
		member.PasswordHash = password.Hash(typed)
	}
}

// permitStaffEdit lets people change their own name and password, managers the
// staff of their repositories, and only administrators make or change an administrator.
func (tx *Tx) permitStaffEdit(member, earlier *record.Staff) error {
	if earlier == nil {
		earlier = &record.Staff{}
	}
	levelIn := func(s *record.Staff, repository record.ID) record.StaffLevel {
		level := record.NoAccess
		for _, m := range s.Memberships {
			if m.Repository.ID == repository {
				level = max(level, m.Level)
			}
		}
		return level
	}
	own := member.ID == tx.user.ID
	identityChanged := !own && (member.Name != earlier.Name || member.PasswordHash != earlier.PasswordHash)
	if err := tx.require(record.Reference, 0); err != nil {
		return err
	}
	for _, m := range slices.Concat(member.Memberships, earlier.Memberships) {
		was, now := levelIn(earlier, m.Repository.ID), levelIn(member, m.Repository.ID)
		if was != now || identityChanged {
			if err := tx.require(max(record.Manager, was, now), m.Repository.ID); err != nil {
				return err
			}
		}
	}
	if !own {
		return tx.require(record.Manager, 0)
	}
	return nil
}

func (s *session) administratorFaults(member *record.Staff) (record.Faults, error) {
	staff, err := s.staff()
	another := func(other *record.Staff) bool { return other.ID != member.ID && other.IsAdministrator() }
	if err != nil || member.IsAdministrator() || slices.ContainsFunc(staff, another) {
		return nil, err
	}
	return fault("memberships", "The archive needs at least one administrator."), nil
}

// loadUser reads the signed-in user afresh, so that a change of level counts at once.
func (s *session) loadUser() error {
	if s.user = s.archive.researcher; s.user != nil {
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

// permitEdit checks that the user may save r. earlier is nil for a new record.
func (tx *Tx) permitEdit(r, earlier record.Record) error {
	level := record.DataEntry
	switch r := r.(type) {
	case *record.Staff:
		before, _ := earlier.(*record.Staff)
		return tx.permitStaffEdit(r, before)
	case *record.Lookup:
		level = record.Manager
	case *record.Repository:
		if level = record.Manager; earlier == nil {
			level = record.Administrator
		}
	case *record.Object:
		if earlier == nil {
			break
		}
		if tx.edited[r.ID] = true; len(tx.edited) > 1 {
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
