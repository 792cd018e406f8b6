// Package dbfile opens, checks and renames the SQLite files of archives, with the logs beside them.
// It may touch those files and their headers, and knows no table.
package dbfile

import (
	"bytes"
	"context"
	"database/sql"
	"encoding/binary"
	"errors"
	"io"
	"io/fs"
	"net/url"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"time"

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

// The application IDs that mark a SQLite file as Fonds's own.
const (
	WorkingID   = 0x464e4453 // "FNDS"
	PublishedID = 0x464e4450 // "FNDP"
)

// thoroughLimit is the largest file whose every page is checked on opening;
// beyond it that would take seconds, and VerifyRest does it afterwards.
const thoroughLimit = 64 << 20

// header is the start of a SQLite file: https://www.sqlite.org/fileformat.html
type header [100]byte

func (h *header) isSQLite() bool        { return bytes.HasPrefix(h[:], []byte("SQLite format 3\x00")) }
func (h *header) applicationID() uint32 { return binary.BigEndian.Uint32(h[68:]) }
func (h *header) format() int           { return int(binary.BigEndian.Uint32(h[60:])) }

func (h *header) fileSize() int64 {
	return int64(binary.BigEndian.Uint16(h[16:])) * int64(binary.BigEndian.Uint32(h[28:]))
}

// Inspect refuses a file that Fonds should not open, without writing to it. The path must not be that of a link.
func Inspect(path string, latestFormat int) error {
	name := filepath.Base(path)
	h, size, err := readHeader(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return refusal.New(err, "There is no archive at %s.", path)
	case err != nil:
		return refusal.New(err, "%s cannot be read: %s.", name, refusal.Reason(err))
	case !h.isSQLite() || h.applicationID() != WorkingID && h.applicationID() != PublishedID:
		return refusal.New(refusal.ErrNotArchive, "%s is not a Fonds archive.", name)
	case h.format() > latestFormat:
		return refusal.TooNew(path, h.format(), latestFormat)
	case size < h.fileSize() && !HasLog(path):
		return refusal.Damaged(path, "the file has been cut short")
	case size > thoroughLimit:
		return nil
	}
	return verifyFile(path)
}

// VerifyRest reads every page of an open file that was too large for Inspect to. Errors call it by name.
func VerifyRest(ctx context.Context, db *sql.DB, file, name string) error {
	if info, err := os.Stat(file); err != nil || info.Size() <= thoroughLimit {
		return err
	}
	return quickCheck(ctx, db, name)
}

// Verify reads every page of an open file and every entry of its indexes.
func Verify(ctx context.Context, db *sql.DB, name string) error {
	return check(ctx, db, name, `PRAGMA integrity_check(1)`, "its indexes do not agree with its records, or some of its pages cannot be read")
}

func readHeader(path string) (h header, size int64, err error) {
	file, err := os.Open(path)
	if err != nil {
		return h, 0, err
	}
	defer safefile.CloseWhenSafe(file)
	info, err := file.Stat()
	if err != nil || info.IsDir() {
		return h, 0, err
	}
	_, err = io.ReadFull(file, h[:])
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		err = nil
	}
	return h, info.Size(), err
}

// verifyFile reads every page of an archive file, and returns an error if it is damaged.
func verifyFile(path string) error {
	// A connection that may write clears away its own log files; with a log
	// already there, it would also fold that into a file that may be damaged.
	options := url.Values{"mode": {"rw"}, "_pragma": {"busy_timeout(10000)", "query_only(1)"}}
	if HasLog(path) || !Writable(path) {
		options = ReadOnlyOptions(path)
	}
	db, err := Open(path, options)
	if err != nil {
		return Explain(path, err)
	}
	defer func() { _ = db.Close() }()
	return quickCheck(context.Background(), db, path)
}

func quickCheck(ctx context.Context, db *sql.DB, name string) error {
	return check(ctx, db, name, `PRAGMA quick_check(1)`, "some of its pages cannot be read")
}

func check(ctx context.Context, db *sql.DB, name, pragma, damage string) error {
	var verdict string
	if err := db.QueryRowContext(ctx, pragma).Scan(&verdict); err != nil {
		return Explain(name, err)
	}
	if verdict != "ok" {
		return refusal.Damaged(name, damage)
	}
	return nil
}

// IsMarked reports whether a file has an application ID.
func IsMarked(path string, id uint32) bool {
	h, _, err := readHeader(path)
	return err == nil && h.isSQLite() && h.applicationID() == id
}

// IsPublished reports whether a file is a published copy.
func IsPublished(path string) bool { return IsMarked(path, PublishedID) }

// logEndings are those of the files that SQLite plays into whatever database has the name before the ending.
var logEndings = []string{safefile.LogEnding, safefile.JournalEnding}

// PutNew gives a draft database its name, which must be free.
func PutNew(draft *safefile.Draft, path string) error {
	if safefile.Exists(path) { // and so any log there is in use
		return NameTaken(path)
	}
	if err := SetLeftoversAside(path); err != nil {
		return err
	}
	err := draft.Create()
	if errors.Is(err, fs.ErrExist) {
		return NameTaken(path)
	}
	if err != nil {
		return Unwritable(path, err)
	}
	return nil
}

// PutOver gives a draft database its name, in place of a file that has no log of its own.
func PutOver(draft *safefile.Draft, path string) error {
	if err := SetLeftoversAside(path); err != nil {
		return err
	}
	if err := draft.Replace(); err != nil {
		return refusal.New(err, "%s cannot be replaced: %s. Close it wherever it is open, then try again.", filepath.Base(path), refusal.Reason(err))
	}
	return nil
}

// NameTaken refuses to replace a file.
func NameTaken(path string) error {
	return refusal.New(fs.ErrExist, "%s already exists. Choose another name.", filepath.Base(path))
}

// Unwritable says why a file cannot be written.
func Unwritable(path string, err error) error {
	return refusal.New(err, "%s cannot be written: %s.", path, refusal.Reason(err))
}

// SetLeftoversAside renames the logs of an earlier file at a path, which would be played into a new one.
// They are kept, since that file may have been moved without them, and they may hold its latest changes.
func SetLeftoversAside(path string) error {
	return moveLogs(path, asideName(path, "left over"))
}

// asideName is a free name for a file that has to make way, with the time and the reason.
func asideName(path, why string) string {
	return FreeName(time.Now(), func(stamp string) string {
		return strings.TrimSuffix(path, Extension) + " " + stamp + " " + why + Extension
	})
}

// moveLogs makes the logs of one database those of another. Their index is dropped, since SQLite makes it again.
func moveLogs(from, to string) error {
	for _, ending := range logEndings {
		log := from + ending
		info, err := os.Lstat(log)
		switch {
		case err != nil:
			continue
		case info.Size() == 0:
			err = os.Remove(log)
		default:
			err = safefile.Rename(log, to+ending)
		}
		if err != nil {
			return refusal.New(err, "%s is left from an earlier file of that name, and cannot be set aside: %s.", filepath.Base(log), refusal.Reason(err))
		}
	}
	_ = os.Remove(from + safefile.IndexEnding)
	return nil
}

// StampLayout is a time as it goes in a file's name.
const StampLayout = "2006-01-02 15.04.05"

// FreeName names a database after a time, or after the first second from then on that has neither a file nor a log.
func FreeName(at time.Time, name func(stamp string) string) string {
	for ; ; at = at.Add(time.Second) {
		path := name(at.Format(StampLayout))
		if !safefile.Exists(path) && !HasLog(path) && !safefile.Exists(path+safefile.JournalEnding) {
			return path
		}
	}
}

// SetAside gives an archive a second name, under which it stays with its log when it is replaced.
func SetAside(path string) (string, error) {
	if !safefile.Exists(path) {
		return "", nil
	}
	kept := asideName(path, "replaced")
	// With a link, there is no moment at which the archive is missing. Not every disk has them.
	if os.Link(path, kept) != nil {
		if err := safefile.Rename(path, kept); err != nil {
			return "", refusal.New(err, "%s cannot be set aside: %s.", filepath.Base(path), refusal.Reason(err))
		}
	}
	return kept, moveLogs(path, kept)
}
