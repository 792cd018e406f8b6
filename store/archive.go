// Package store is the archive file. It reads and saves records, and holds the rules that span
// them: uniqueness, hierarchy, history, undo, permissions, and that closed material stays closed.
//
// Backups, bulk changes, find and replace, review, field copies and publishing each have a package under
// internal. The file of that name here has their entry points, and the methods by which they reach the archive.
// Their exported types are declared here, and not as aliases, so that apidiff can hold them to the releases.
//
// Unless its comment says otherwise, a method needs someone signed in, and fails with ErrDenied without.
package store

import (
	"context"
	"database/sql"
	"errors"
	"io/fs"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"sync/atomic"

	"fonds/internal/safefile"
	"fonds/record"
	"fonds/store/internal/dbfile"
	"fonds/store/internal/refusal"
)

// Extension ends the name of an archive file.
const Extension = dbfile.Extension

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
		return nil, refusal.New(err, "%s already exists. Choose another name, or open it.", filepath.Base(path))
	}
	if err != nil {
		return nil, refusal.New(err, "%s cannot be created: %s.", path, refusal.Reason(err))
	}
	a := &Archive{path: path, file: safefile.Resolve(path)}
	err = file.Close()
	if err == nil {
		err = dbfile.SetLeftoversAside(a.file)
	}
	if err == nil {
		err = dbfile.SetPageSize(a.file)
	}
	if err == nil {
		err = a.connect()
	}
	if err == nil {
		err = a.addFirstRecords(repository, user)
		if err != nil {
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

// addFirstRecords stores the first repository and administrator, which Undo cannot take back.
func (a *Archive) addFirstRecords(repositoryName, userName string) error {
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
	if err := dbfile.Inspect(a.file, len(migrations)); err != nil {
		return err
	}
	if dbfile.IsPublished(a.file) {
		return a.openPublished()
	}
	a.readOnly = a.readOnly || !dbfile.Writable(a.file)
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
		options = dbfile.ReadOnlyOptions(a.file)
	}
	db, err := dbfile.Open(a.file, options)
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
