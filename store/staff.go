package store

import (
	"context"
	"slices"

	"fonds/internal/base/xslices"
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
	return xslices.Map(staff, func(member *record.Staff) Account { return Account{member.Name, member.PasswordHash != ""} }), err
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
	member.PasswordHash = ""
	if typed != "" {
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
