package store

import (
	"context"
	"errors"
	"net/url"
	"os"
	"path/filepath"

	"fonds/internal/safefile"

	sqlite3 "modernc.org/sqlite/lib"
)

// BackUp writes a whole copy of the archive, with its history, while work goes on.
// The copy gets its name only once it has been read back and found sound. It never replaces a file.
func (a *Archive) BackUp(ctx context.Context, path string) error {
	if safefile.Exists(path) {
		return nameTaken(path)
	}
	return a.copyTo(ctx, path, safefile.AccessOfCopy(a.file))
}

func (a *Archive) copyTo(ctx context.Context, path string, access safefile.Access) error {
	draft, err := a.verifiedCopy(ctx, path, access)
	if err != nil {
		return err
	}
	defer draft.Discard()
	return putNew(draft, path)
}

// verifiedCopy copies the archive into a draft of the file at a path.
func (a *Archive) verifiedCopy(ctx context.Context, path string, access safefile.Access) (*safefile.Draft, error) {
	folder := filepath.Dir(path)
	draft, err := safefile.Begin(path, access)
	if err != nil {
		return nil, refusal(err, "Nothing can be written in %s: %s.", folder, reason(err))
	}
	_, err = a.db.ExecContext(ctx, `VACUUM INTO ?`, draft.Name())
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
	db, err := openDatabase(path, url.Values{"mode": {"ro"}, "immutable": {"1"}})
	if err != nil {
		return err
	}
	defer func() { _ = db.Close() }()
	if (&Archive{db: db, path: path}).Verify(ctx) != nil {
		return errUnsound
	}
	return nil
}

func (a *Archive) explainCopy(ctx context.Context, folder string, err error) error {
	switch code := resultCode(err); {
	case ctx.Err() != nil:
		return ctx.Err()
	case errors.Is(err, errUnsound):
		return refusal(ErrDamaged, "The copy of %s did not read back sound, so it was not kept. Either that file or the disk of %s is damaged.", filepath.Base(a.path), folder)
	case code == sqlite3.SQLITE_FULL:
		return refusal(err, "There is not enough room in %s for a copy of the archive.", folder)
	case code == sqlite3.SQLITE_IOERR, code == sqlite3.SQLITE_CANTOPEN, code == 0:
		return refusal(err, "The copy could not be written in %s. Check that its disk is connected and has room.", folder)
	}
	return a.explain(err)
}

// Restore puts a copy of a backup in the place of an archive, which may be damaged or
// missing but must not be open anywhere. The file that was there is kept beside it,
// at the path that is returned. The backup is left as it is.
func Restore(ctx context.Context, backup, path string) (kept string, err error) {
	backup, path = safefile.Resolve(backup), safefile.Resolve(path)
	if err := mayRestore(backup, path); err != nil {
		return "", err
	}
	db, err := openDatabase(backup, readOnlyOptions(backup))
	if err != nil {
		return "", explain(backup, err)
	}
	access := safefile.AccessOfCopy(path)
	draft, err := (&Archive{db: db, path: backup}).verifiedCopy(ctx, path, access)
	_ = db.Close()
	if err != nil {
		return "", err
	}
	defer draft.Discard()
	if err := mustBeClosed(path); err != nil {
		return "", err
	}
	kept, err = setAside(path)
	if err != nil {
		return "", err
	}
	return kept, putOver(draft, path)
}

func mayRestore(backup, path string) error {
	from, _ := os.Stat(backup)
	to, missing := os.Stat(path)
	switch {
	case os.SameFile(from, to):
		return refusal(errRule, "%s is the archive itself. Choose one of its backups.", filepath.Base(backup))
	case isPublishedFile(backup):
		return refusal(errRule, "%s is a published copy, not a backup.", filepath.Base(backup))
	case missing == nil && !writable(path):
		return readOnly(path)
	}
	return inspect(backup)
}

// mustBeClosed refuses an archive that is open. One that is has a log, and cannot be locked.
func mustBeClosed(path string) error {
	if !hasLog(path) {
		return nil
	}
	db, err := openDatabase(path, url.Values{"mode": {"rw"}, "_pragma": {"locking_mode(EXCLUSIVE)"}})
	if err != nil {
		return explain(path, err)
	}
	defer func() { _ = db.Close() }()
	if _, err := db.Exec(`BEGIN EXCLUSIVE; COMMIT`); isBusy(err) {
		return refusal(err, "%s is open in another window or program. Close it there, then restore again.", filepath.Base(path))
	}
	return nil
}

// setAside gives an archive a second name, under which it stays with its log when it is replaced.
func setAside(path string) (string, error) {
	if !safefile.Exists(path) {
		return "", nil
	}
	kept := asideName(path, "replaced")
	// With a link, there is no moment at which the archive is missing. Not every disk has them.
	if os.Link(path, kept) != nil {
		if err := safefile.Rename(path, kept); err != nil {
			return "", refusal(err, "%s cannot be set aside: %s.", filepath.Base(path), reason(err))
		}
	}
	return kept, moveLogs(path, kept)
}
