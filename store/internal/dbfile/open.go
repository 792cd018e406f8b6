// Package dbfile opens, checks and renames the SQLite files of archives, with the logs beside them.
// It may touch those files and their headers, and knows no table.
package dbfile

import (
	"context"
	"database/sql"
	"errors"
	"io/fs"
	"net/url"
	"os"
	"path/filepath"
	"runtime"
	"strings"

	"modernc.org/sqlite"
	sqlite3 "modernc.org/sqlite/lib"

	"fonds/internal/safefile"
	"fonds/store/internal/refusal"
)

// An ordinary lock is lost when the program closes any handle to the file, which safefile.Hold
// guards against. Linux has locks that are not, though SQLite uses them only for the main file.
func init() { _, _ = sqlite.OFDLocking(true) }

// Extension ends the name of an archive file.
const Extension = ".fonds"

// SetPageSize gives an empty file pages of four times the usual size, so that a large hierarchy takes fewer reads.
// The size cannot be changed once the file is in WAL mode.
func SetPageSize(path string) error {
	db, err := Open(path, url.Values{})
	if err != nil {
		return err
	}
	_, err = db.Exec(`PRAGMA page_size = 16384; PRAGMA journal_mode = WAL`)
	return errors.Join(err, db.Close())
}

// ReadOnlyOptions opens a file that cannot be written. SQLite needs to be told
// that such a file will not change, unless a log beside it says otherwise.
func ReadOnlyOptions(path string) url.Values {
	if !HasLog(path) || IsPublished(path) {
		return Immutable()
	}
	if safefile.Exists(path+safefile.IndexEnding) || Writable(path) {
		return url.Values{"mode": {"ro"}, "_pragma": {"busy_timeout(10000)"}}
	}
	// The log has been copied without its index, which must then be built in memory:
	// one on the disk either cannot be made, or would keep the file's owner from writing.
	lockless := "unix-none"
	if runtime.GOOS == "windows" {
		lockless = "win32-none"
	}
	return url.Values{"mode": {"ro"}, "vfs": {lockless}, "_pragma": {"locking_mode(EXCLUSIVE)"}}
}

// HasLog reports whether SQLite has a log beside a file.
func HasLog(path string) bool { return safefile.Exists(path + safefile.LogEnding) }

// Immutable opens a file that nothing writes to, with no lock and no log.
func Immutable() url.Values { return url.Values{"mode": {"ro"}, "immutable": {"1"}} }

// Open opens a file with SQLite's options. Nothing is read until it is used.
func Open(path string, options url.Values) (*sql.DB, error) {
	absolute := filepath.ToSlash(safefile.Resolve(path))
	if !strings.HasPrefix(absolute, "/") {
		absolute = "/" + absolute // a Windows drive letter
	}
	// Without this, macOS leaves what has been synced in the disk's own cache. Other systems ignore it.
	parameters := url.Values{"_pragma": {"fullfsync(1)"}}
	for key, values := range options {
		parameters[key] = append(parameters[key], values...)
	}
	address := url.URL{Scheme: "file", Path: absolute, RawQuery: parameters.Encode()}
	return sql.Open("sqlite", address.String())
}

// Writable reports whether the file, and the log that SQLite keeps beside it, can be written.
func Writable(path string) bool {
	if IsPublished(path) {
		return false
	}
	file, err := os.OpenFile(path, os.O_RDWR, 0)
	if err != nil {
		return false
	}
	safefile.CloseWhenSafe(file)
	probe, err := os.CreateTemp(filepath.Dir(path), ".fonds-*")
	if err != nil {
		return !errors.Is(err, fs.ErrPermission)
	}
	_ = probe.Close()
	_ = os.Remove(probe.Name())
	return true
}

// heldConnections is how many reads of an unchanging file can run at once.
const heldConnections = 4

// OpenUnchanging opens a file that nothing writes to, and that stays readable if it is replaced or removed.
func OpenUnchanging(path string) (*sql.DB, error) {
	db, err := Open(path, url.Values{"mode": {"ro"}, "immutable": {"1"}, "_pragma": {"temp_store(MEMORY)"}})
	if err != nil {
		return nil, err
	}
	if err := holdConnections(db); err != nil {
		return nil, errors.Join(err, db.Close())
	}
	return db, nil
}

// holdConnections opens every connection now. One opened after the file had been
// replaced would read the new copy, in which the records have other IDs.
func holdConnections(db *sql.DB) (err error) {
	db.SetMaxOpenConns(heldConnections)
	db.SetMaxIdleConns(heldConnections)
	for range heldConnections {
		connection, failure := db.Conn(context.Background())
		if failure != nil {
			return failure
		}
		defer func() { err = errors.Join(err, connection.Close()) }()
	}
	return nil
}

// ResultCode is SQLite's primary code for an error, or zero if it is not from SQLite.
func ResultCode(err error) int {
	if failure, ok := errors.AsType[*sqlite.Error](err); ok {
		return failure.Code() & 0xff
	}
	return 0
}

// IsBusy reports whether SQLite gave up waiting for another program.
func IsBusy(err error) bool { return ResultCode(err) == sqlite3.SQLITE_BUSY }

// Explain puts a database error into plain words.
func Explain(path string, err error) error {
	code := ResultCode(err)
	if _, explained := errors.AsType[*refusal.Error](err); code == 0 || explained {
		return err
	}
	name := filepath.Base(path)
	switch code {
	case sqlite3.SQLITE_CORRUPT, sqlite3.SQLITE_NOTADB:
		return refusal.Damaged(path, "some of its pages cannot be read")
	case sqlite3.SQLITE_FULL:
		return refusal.New(err, "The disk is full, so nothing was changed. Make some room, then try again.")
	case sqlite3.SQLITE_BUSY, sqlite3.SQLITE_LOCKED:
		return refusal.New(errors.Join(refusal.ErrBusy, err), "Another program is writing to %s. Try again when it has finished.", name)
	case sqlite3.SQLITE_READONLY:
		return refusal.ReadOnly(path)
	case sqlite3.SQLITE_IOERR, sqlite3.SQLITE_CANTOPEN:
		return refusal.New(err, "%s could not be read or written, so nothing was changed. Check that its disk is connected and has room.", name)
	}
	return refusal.New(err, "%s could not be read or changed: %v", name, err)
}
