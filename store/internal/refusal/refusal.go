// Package refusal makes the store's errors. Each has a sentence for the user, and
// apart from that a cause for errors.Is. It touches no file.
package refusal

import (
	"errors"
	"fmt"
	"path/filepath"

	"fonds/internal/safefile"
)

// The causes. Package store exports them, and says what each means.
var (
	ErrNotArchive   = errors.New("not an archive")
	ErrDamaged      = errors.New("damaged archive")
	ErrNewer        = errors.New("archive from a newer version")
	ErrReadOnly     = errors.New("read-only archive")
	ErrBusy         = errors.New("archive in use by another program")
	ErrRule         = errors.New("against the rules")
	ErrNotFieldCopy = errors.New("not a field copy of this archive")
)

// Error has a message for the user, apart from its cause.
type Error struct {
	message string
	cause   error
}

func (e *Error) Error() string { return e.message }
func (e *Error) Unwrap() error { return e.cause }

// New words a refusal that has the given cause.
func New(cause error, format string, args ...any) error {
	return &Error{fmt.Sprintf(format, args...), cause}
}

// Rule refuses a request that can never be met as it stands.
func Rule(format string, args ...any) error { return New(ErrRule, format, args...) }

// Damaged refuses a file, and says how it is damaged.
func Damaged(path, how string) error {
	return New(ErrDamaged, "%s is damaged: %s. It has been left as it is; use a backup copy.", filepath.Base(path), how)
}

// TooNew refuses a file whose format is later than the latest known.
func TooNew(path string, format, latest int) error {
	return New(ErrNewer, "%s was saved by a newer version of Fonds (format %d; this one reads up to %d). Update Fonds to open it.",
		filepath.Base(path), format, latest)
}

// ReadOnly refuses to change a file that cannot be written.
func ReadOnly(path string) error {
	return New(ErrReadOnly, "%s is read-only, so it cannot be changed.", filepath.Base(path))
}

// Reason is a file error without the path and operation that the message already gives.
func Reason(err error) string { return safefile.Cause(err).Error() }
