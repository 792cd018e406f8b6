package store

import (
	"errors"

	"fonds/store/internal/dbfile"
	"fonds/store/internal/refusal"
)

// The causes that callers can test for with errors.Is. The errors that wrap them have messages fit for the user.
// A record that breaks a rule is refused with record.Faults instead, and a file name with fs.ErrExist or fs.ErrNotExist.
var (
	// ErrNotArchive, ErrDamaged and ErrNewer refuse a file: Fonds did not make it, it cannot be read, or it needs a later Fonds.
	ErrNotArchive = refusal.ErrNotArchive
	ErrDamaged    = refusal.ErrDamaged
	ErrNewer      = refusal.ErrNewer
	// ErrReadOnly refuses a change to a published copy, or to a file that cannot be written.
	ErrReadOnly = refusal.ErrReadOnly
	// ErrBusy means that another program is using the file, so that the same call may work later.
	ErrBusy = refusal.ErrBusy
	// ErrRule refuses a request that makes no sense as it stands, such as moving a component into itself.
	ErrRule         = refusal.ErrRule
	ErrNotFieldCopy = refusal.ErrNotFieldCopy
	ErrNotFound     = errors.New("no such record")
	ErrStale        = errors.New("record changed since it was read")
	ErrDenied       = errors.New("not permitted")
	ErrDuplicate    = errors.New("identifier in use")
	ErrNoStep       = errors.New("nothing to undo or redo")
)

func (a *Archive) explain(err error) error { return dbfile.Explain(a.path, err) }
