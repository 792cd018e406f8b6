package store

import (
	"context"

	"fonds/record"
)

// Repository reads a repository; zero means the user's first.
func (a *Archive) Repository(id record.ID) (*record.Repository, error) {
	id, err := read(context.Background(), a, func(s *session) (record.ID, error) { return s.orHome(id), nil })
	if err != nil {
		return nil, err
	}
	return Get[*record.Repository](a, id)
}

// Repository is Archive.Repository, within a change.
func (tx *Tx) Repository(id record.ID) (*record.Repository, error) {
	return Get[*record.Repository](tx, tx.orHome(id))
}
