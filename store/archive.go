// Package store is the archive file. It holds all the SQL, and the rules that
// span records: uniqueness, hierarchy, history and permissions.
package store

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
	"sync/atomic"

	"fonds/internal/safefile"
	"fonds/record"

	"modernc.org/sqlite"
)

// An ordinary lock is lost when the program closes any handle to the file, which safefile.Hold
// guards against. Linux has locks that are not, though SQLite uses them only for the main file.
func init() { _, _ = sqlite.OFDLocking(true) }

// Extension ends the name of an archive file.
const Extension = ".fonds"

// Archive is an open archive file. It is safe to use from several goroutines.
type Archive struct {
	db *sql.DB
	// path is the archive as the user named it.
	path string
	// file is where path led when the archive was opened. The log is beside that, not beside a link.
	file string
	// hold is nil for a published copy, on which SQLite takes no locks.
	hold     *safefile.Hold
	readOnly bool
	// backupFolder is where a copy goes before the format is updated, if not beside the archive.
	backupFolder string
	// scratch is the folder of the updated copy that is read in place of a read-only file of an older format.
	scratch string
	user    atomic.Int64 // the record.ID of whoever is signed in
	// remarks are for TakeRemarks.
	remarks atomic.Pointer[[]string]
	// researcher is who reads a published copy, and nil for any other archive.
	researcher *record.Staff
}

// Create makes a new archive with one repository and one member of staff, who
// is its administrator. It never replaces a file.
func Create(path, repository, user string) (*Archive, error) {
	file, err := os.OpenFile(path, os.O_CREATE|os.O_EXCL|os.O_WRONLY, 0o666)
	if errors.Is(err, fs.ErrExist) {
		return nil, refusal(err, "%s already exists. Choose another name, or open it.", filepath.Base(path))
	}
	if err != nil {
		return nil, refusal(err, "%s cannot be created: %s.", path, reason(err))
	}
	a := &Archive{path: path, file: safefile.Resolve(path)}
	err = file.Close()
	if err == nil {
		err = setLeftoversAside(a.file)
	}
	if err == nil {
		err = setPageSize(a.file)
	}
	if err == nil {
		err = a.connect()
	}
	if err == nil {
		if err = a.found(repository, user); err != nil {
			_ = a.Close()
		}
	}
	if err != nil {
		_ = os.Remove(path)
		return nil, err
	}
	safefile.SyncName(a.file)
	return a, nil
}

// setPageSize gives an empty file pages of four times the usual size, so that a large hierarchy takes fewer reads.
// The size cannot be changed once the file is in WAL mode.
func setPageSize(path string) error {
	db, err := openDatabase(path, url.Values{})
	if err != nil {
		return err
	}
	_, err = db.Exec(`PRAGMA page_size = 16384; PRAGMA journal_mode = WAL`)
	return errors.Join(err, db.Close())
}

// found stores the first repository and administrator, which Undo cannot take back.
func (a *Archive) found(repositoryName, userName string) error {
	repository := record.NewRepository(repositoryName)
	user := &record.Staff{Meta: record.Meta{Kind: record.KindStaff}, Name: strings.TrimSpace(userName)}
	user.Memberships = []record.Membership{{Repository: record.RefTo(repository), Level: record.Administrator}}
	if faults := append(repository.Validate(), user.Validate()...); len(faults) > 0 {
		return faults
	}
	return a.write(context.Background(), user, func(tx *Tx) error {
		if err := tx.insert(repository, 0); err != nil {
			return err
		}
		if err := tx.insert(user, 0); err != nil {
			return err
		}
		a.user.Store(int64(user.ID))
		tx.permanent = true
		return nil
	})
}

// Open opens an archive, and brings its format up to date: in a temporary copy, if it cannot be written.
// A file that is not an archive, is damaged or is from a newer version is refused and left as it is.
// An archive with one member of staff and no password is signed in to at once.
func Open(path string) (*Archive, error) { return OpenWithBackups(path, "") }

// OpenWithBackups is Open, with the folder for the backup that is made before the format is updated.
func OpenWithBackups(path, backupFolder string) (*Archive, error) {
	a := &Archive{path: path, backupFolder: backupFolder}
	if err := a.open(); err != nil {
		return nil, err
	}
	return a, nil
}

func (a *Archive) open() error {
	a.file = safefile.Resolve(a.path)
	if err := inspect(a.file); err != nil {
		return err
	}
	if isPublishedFile(a.file) {
		return a.openPublished()
	}
	a.readOnly = a.readOnly || !writable(a.file)
	if err := a.connect(); err != nil {
		return err
	}
	err := a.signInIfAlone()
	if err != nil {
		_ = a.Close()
	}
	return err
}

func (a *Archive) connect() error {
	options := url.Values{"_txlock": {"immediate"}, "_pragma": {
		"busy_timeout(10000)", "foreign_keys(1)", "synchronous(FULL)", "cache_size(-6000)", "journal_mode(WAL)",
	}}
	if a.readOnly {
		options = readOnlyOptions(a.file)
	}
	db, err := openDatabase(a.file, options)
	if err != nil {
		return a.explain(err)
	}
	a.db, a.hold = db, safefile.NewHold(a.file)
	if err := a.migrate(migrations); err != nil {
		_ = a.Close()
		return a.explain(err)
	}
	return nil
}

// readOnlyOptions opens a file that cannot be written. SQLite needs to be told
// that such a file will not change, unless a log beside it says otherwise.
func readOnlyOptions(path string) url.Values {
	if !hasLog(path) || isPublishedFile(path) {
		return url.Values{"mode": {"ro"}, "immutable": {"1"}}
	}
	if safefile.Exists(path+safefile.IndexEnding) || writable(path) {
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

func hasLog(path string) bool { return safefile.Exists(path + safefile.LogEnding) }

func openDatabase(path string, options url.Values) (*sql.DB, error) {
	absolute := filepath.ToSlash(safefile.Resolve(path))
	if !strings.HasPrefix(absolute, "/") {
		absolute = "/" + absolute // a Windows drive letter
	}
	// Without this, macOS leaves what has been synced in the disk's own cache. Other systems ignore it.
	query := url.Values{"_pragma": {"fullfsync(1)"}}
	for key, values := range options {
		query[key] = append(query[key], values...)
	}
	address := url.URL{Scheme: "file", Path: absolute, RawQuery: query.Encode()}
	return sql.Open("sqlite", address.String())
}

// writable reports whether the file, and the log that SQLite keeps beside it, can be written.
func writable(path string) bool {
	if isPublishedFile(path) {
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

// Close closes the archive, which is then a single file that can be copied.
func (a *Archive) Close() error {
	err := a.db.Close()
	a.hold.Release()
	if a.scratch != "" {
		_ = os.RemoveAll(a.scratch)
	}
	return a.explain(err)
}

// Path is where the archive is, as that was given to Open or Create.
func (a *Archive) Path() string { return a.path }

// ReadOnly reports whether the file or its folder cannot be written.
func (a *Archive) ReadOnly() bool { return a.readOnly }
