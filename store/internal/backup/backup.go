// Package backup copies a whole archive, keeps a rotating set of such copies, and restores one. It may read the
// open archive, write in the folder that it is given, and replace an archive that is closed. It changes no record.
package backup

import (
	"context"
	"database/sql"
	"errors"
	"net/url"
	"os"
	"path/filepath"

	sqlite3 "modernc.org/sqlite/lib"

	"fonds/internal/safefile"
	"fonds/store/internal/dbfile"
	"fonds/store/internal/refusal"
)

// Database is the open archive, outside any transaction. Both methods fail as SQLite does.
type Database interface {
	// ExecContext is used only for VACUUM INTO, which writes another file.
	ExecContext(ctx context.Context, statement string, args ...any) (sql.Result, error)
	// QueryRowContext is used only to read the format and the changes table.
	QueryRowContext(ctx context.Context, query string, args ...any) *sql.Row
}

// Source is an archive to back up. Name is its path as the user gave it, and File where that leads.
type Source struct {
	DB         Database
	Name, File string
}

// Write makes a backup at a path that is free.
func (a Source) Write(ctx context.Context, path string) error {
	if safefile.Exists(path) {
		return dbfile.NameTaken(path)
	}
	return a.copyTo(ctx, path, safefile.AccessOfCopy(a.File))
}

func (a Source) copyTo(ctx context.Context, path string, access safefile.Access) error {
	draft, err := a.verifiedCopy(ctx, path, access)
	if err != nil {
		return err
	}
	defer draft.Discard()
	return dbfile.PutNew(draft, path)
}

// verifiedCopy copies the archive into a draft of the file at a path.
func (a Source) verifiedCopy(ctx context.Context, path string, access safefile.Access) (*safefile.Draft, error) {
	folder := filepath.Dir(path)
	draft, err := safefile.Begin(path, access)
	if err != nil {
		return nil, refusal.New(err, "Nothing can be written in %s: %s.", folder, refusal.Reason(err))
	}
	_, err = a.DB.ExecContext(ctx, `VACUUM INTO ?`, draft.Name())
	if err == nil {
		err = verifyCopy(ctx, draft.Name())
	}
	if err != nil {
		draft.Discard()
		return nil, a.explainCopy(ctx, folder, err)
	}
	return draft, nil
}

var errUnsound = errors.New("unsound copy")

func verifyCopy(ctx context.Context, path string) error {
	db, err := dbfile.Open(path, dbfile.Immutable())
	if err != nil {
		return err
	}
	defer func() { _ = db.Close() }()
	if dbfile.Verify(ctx, db, path) != nil {
		return errUnsound
	}
	return nil
}

func (a Source) explainCopy(ctx context.Context, folder string, err error) error {
	switch code := dbfile.ResultCode(err); {
	case ctx.Err() != nil:
		return ctx.Err()
	case errors.Is(err, errUnsound):
		return refusal.New(refusal.ErrDamaged, "The copy of %s did not read back sound, so it was not kept. Either that file or the disk of %s is damaged.", filepath.Base(a.Name), folder)
	case code == sqlite3.SQLITE_FULL:
		return refusal.New(err, "There is not enough room in %s for a copy of the archive.", folder)
	case code == sqlite3.SQLITE_IOERR, code == sqlite3.SQLITE_CANTOPEN, code == 0:
		return refusal.New(err, "The copy could not be written in %s. Check that its disk is connected and has room.", folder)
	}
	return dbfile.Explain(a.Name, err)
}

// Restore puts a copy of a backup in the place of an archive, and returns where the file that was there is kept.
func Restore(ctx context.Context, backup, path string, latestFormat int) (kept string, err error) {
	backup, path = safefile.Resolve(backup), safefile.Resolve(path)
	if err := mayRestore(backup, path, latestFormat); err != nil {
		return "", err
	}
	db, err := dbfile.Open(backup, dbfile.ReadOnlyOptions(backup))
	if err != nil {
		return "", dbfile.Explain(backup, err)
	}
	access := safefile.AccessOfCopy(path)
	draft, err := Source{DB: db, Name: backup}.verifiedCopy(ctx, path, access)
	_ = db.Close()
	if err != nil {
		return "", err
	}
	defer draft.Discard()
	if err := mustBeClosed(path); err != nil {
		return "", err
	}
	kept, err = dbfile.SetAside(path)
	if err != nil {
		return "", err
	}
	return kept, dbfile.PutOver(draft, path)
}

func mayRestore(backup, path string, latestFormat int) error {
	from, _ := os.Stat(backup)
	to, missing := os.Stat(path)
	switch {
	case os.SameFile(from, to):
		return refusal.Rule("%s is the archive itself. Choose one of its backups.", filepath.Base(backup))
	case dbfile.IsPublished(backup):
		return refusal.Rule("%s is a published copy, not a backup.", filepath.Base(backup))
	case missing == nil && !dbfile.Writable(path):
		return refusal.ReadOnly(path)
	}
	return dbfile.Inspect(backup, latestFormat)
}

// mustBeClosed refuses an archive that is open. One that is has a log, and cannot be locked.
func mustBeClosed(path string) error {
	if !dbfile.HasLog(path) {
		return nil
	}
	db, err := dbfile.Open(path, url.Values{"mode": {"rw"}, "_pragma": {"locking_mode(EXCLUSIVE)"}})
	if err != nil {
		return dbfile.Explain(path, err)
	}
	defer func() { _ = db.Close() }()
	if _, err := db.Exec(`BEGIN EXCLUSIVE; COMMIT`); dbfile.IsBusy(err) {
		return refusal.New(errors.Join(refusal.ErrBusy, err), "%s is open in another window or program. Close it there, then restore again.", filepath.Base(path))
	}
	return nil
}
