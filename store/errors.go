package store

import (
	"errors"
	"fmt"
	"path/filepath"

	"fonds/internal/safefile"

	"modernc.org/sqlite"
	sqlite3 "modernc.org/sqlite/lib"
)

// The causes that callers can test for with errors.Is. The errors that wrap
// them have messages fit for the user. A record that breaks a rule is refused
// with record.Faults instead.
var (
	ErrNotArchive = errors.New("not an archive")
	ErrDamaged    = errors.New("damaged archive")
	ErrNotFound   = errors.New("no such record")
	ErrStale      = errors.New("record changed since it was read")
	ErrDenied     = errors.New("not permitted")
	ErrDuplicate  = errors.New("identifier in use")
)

var (
	errNewer    = errors.New("archive from a newer version")
	errReadOnly = errors.New("read-only archive")
	errRule     = errors.New("against the rules")
)

// userError has a message for the user, apart from its cause.
type userError struct {
	message string
	cause   error
}

func (e *userError) Error() string { return e.message }
func (e *userError) Unwrap() error { return e.cause }

func refusal(cause error, format string, args ...any) error {
	return &userError{fmt.Sprintf(format, args...), cause}
}

func damaged(path, how string) error {
	return refusal(ErrDamaged, "%s is damaged: %s. It has been left as it is; use a backup copy.", filepath.Base(path), how)
}

func tooNew(path string, format int) error {
	return refusal(errNewer, "%s was saved by a newer version of Fonds (format %d; this one reads up to %d). Update Fonds to open it.",
		filepath.Base(path), format, len(migrations))
}

// reason is a file error without the path and operation that the message already gives.
func reason(err error) string { return safefile.Cause(err).Error() }

// resultCode is SQLite's primary code for an error, or zero if it is not from SQLite.
func resultCode(err error) int {
	if failure, ok := errors.AsType[*sqlite.Error](err); ok {
		return failure.Code() & 0xff
	}
	return 0
}

func isBusy(err error) bool { return resultCode(err) == sqlite3.SQLITE_BUSY }

func (a *Archive) explain(err error) error { return explain(a.path, err) }

// explain puts a database error into plain words.
func explain(path string, err error) error {
	code := resultCode(err)
	if _, explained := errors.AsType[*userError](err); code == 0 || explained {
		return err
	}
	name := filepath.Base(path)
	switch code {
	case sqlite3.SQLITE_CORRUPT, sqlite3.SQLITE_NOTADB:
		return damaged(path, "some of its pages cannot be read")
	case sqlite3.SQLITE_FULL:
		return refusal(err, "The disk is full, so nothing was changed. Make some room, then try again.")
	case sqlite3.SQLITE_BUSY, sqlite3.SQLITE_LOCKED:
		return refusal(err, "Another program is writing to %s. Try again when it has finished.", name)
	case sqlite3.SQLITE_READONLY:
		return readOnly(path)
	case sqlite3.SQLITE_IOERR, sqlite3.SQLITE_CANTOPEN:
		return refusal(err, "%s could not be read or written, so nothing was changed. Check that its disk is connected and has room.", name)
	}
	return refusal(err, "%s could not be read or changed: %v", name, err)
}

func readOnly(path string) error {
	return refusal(errReadOnly, "%s is read-only, so it cannot be changed.", filepath.Base(path))
}
