// Package backup copies a whole archive, keeps a rotating set of such copies, and restores one. It may read the
// open archive, write in the folder that it is given, and replace an archive that is closed. It changes no record.
package backup

import (
	"context"
	"database/sql"
	"errors"
	"io/fs"
	"net/url"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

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

// mustBeClosed refuses an archive that is open. An open archive has a log, and cannot be locked.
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

// Occasion says why a backup was made. It ends the backup's name.
type Occasion string

// The occasions.
const (
	Daily        Occasion = "daily"
	OnClosing    Occasion = "on closing"
	OnRequest    Occasion = "on request"
	BeforeUpdate Occasion = "before update"
)

// How many backups are kept. Older daily ones thin out to one a week, and then one a month.
const (
	keptDays, keptWeeks, keptMonths = 7, 4, 6
	keptOthers                      = 5
)

// Backup is one of the rotating copies of an archive.
type Backup struct {
	Path     string
	Made     time.Time
	Occasion Occasion
	Size     int64
}

// Folder is the usual one for an archive's backups.
func Folder(archive string) string {
	if _, err := os.Readlink(archive); err == nil {
		archive = safefile.Resolve(archive)
	}
	folder, _ := filepath.Split(archive)
	return folder + stem(archive) + " backups"
}

func stem(path string) string { return strings.TrimSuffix(filepath.Base(path), dbfile.Extension) }

// List lists the backups of an archive that are in a folder, the latest first.
func List(archive, folder string) ([]Backup, error) {
	entries, err := os.ReadDir(folder)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, refusal.New(err, "The backup folder %s cannot be read: %s.", folder, refusal.Reason(err))
	}
	// Backups are named after the file, but those of earlier releases may be named after a link to it.
	stems := []string{stem(safefile.Resolve(archive)), stem(archive)}
	var found []Backup
	for _, entry := range entries {
		of, made, occasion := parseBackupName(entry.Name())
		if occasion == "" || !slices.Contains(stems, of) {
			continue
		}
		if info, err := entry.Info(); err == nil {
			found = append(found, Backup{filepath.Join(folder, entry.Name()), made, occasion, info.Size()})
		}
	}
	slices.SortFunc(found, func(a, b Backup) int { return b.Made.Compare(a.Made) })
	return found, nil
}

// parseBackupName returns no occasion if the name is not that of a backup.
func parseBackupName(name string) (stem string, made time.Time, _ Occasion) {
	for _, occasion := range []Occasion{Daily, OnClosing, OnRequest, BeforeUpdate} {
		rest, matches := strings.CutSuffix(name, " "+string(occasion)+dbfile.Extension)
		end := len(rest) - len(" "+dbfile.StampLayout)
		if !matches || end < 0 {
			continue
		}
		made, err := time.ParseInLocation(" "+dbfile.StampLayout, rest[end:], time.Local)
		if err == nil {
			return rest[:end], made, occasion
		}
	}
	return "", time.Time{}, ""
}

// Rotate adds a backup to a folder if one is due, and then removes those that have expired.
func (a Source) Rotate(ctx context.Context, folder string, occasion Occasion, now time.Time) (string, error) {
	all, err := List(a.File, folder)
	if err != nil {
		return "", err
	}
	// One from the future, made while the clock was wrong, must neither hold off nor crowd out the others.
	all = slices.DeleteFunc(all, func(b Backup) bool { return b.Made.After(now.Add(time.Hour)) })
	earlier := slices.DeleteFunc(slices.Clone(all), func(b Backup) bool { return b.Occasion != occasion })
	switch {
	case occasion == Daily && len(earlier) > 0 && (day(earlier[0].Made) == day(now) || a.isSameAs(ctx, earlier[0])):
		return "", nil
	case occasion == OnClosing && a.isBackedUp(ctx, all):
		return "", nil
	}
	// Only the folder itself is made: a missing parent may be a disk that is not connected.
	if err := os.Mkdir(folder, 0o777); err != nil && !errors.Is(err, fs.ErrExist) {
		return "", refusal.New(err, "The backup folder %s cannot be made: %s.", folder, refusal.Reason(err))
	}
	safefile.SyncName(folder)
	safefile.Sweep(folder, now)
	path := dbfile.FreeName(now, func(stamp string) string {
		return filepath.Join(folder, stem(a.File)+" "+stamp+" "+string(occasion)+dbfile.Extension)
	})
	// Being read-only, a backup can be opened and looked at with no risk of changing it.
	if err := a.copyTo(ctx, path, safefile.AccessOfCopy(a.File).ReadOnly()); err != nil {
		return "", err
	}
	for _, old := range expired(append([]Backup{{Path: path, Made: now, Occasion: occasion}}, earlier...)) {
		_ = os.Remove(old.Path) // it will be tried again next time
	}
	return path, nil
}

func day(t time.Time) string { return t.Format(time.DateOnly) }

// isBackedUp reports whether the latest of some backups lacks nothing. Several may have been made in its second.
func (a Source) isBackedUp(ctx context.Context, backups []Backup) bool {
	return slices.ContainsFunc(backups, func(b Backup) bool { return b.Made.Equal(backups[0].Made) && a.isSameAs(ctx, b) })
}

// isSameAs reports whether the archive is as it was when a backup was made. The times of
// the files cannot say, since closing an archive writes to it, and clocks go wrong.
func (a Source) isSameAs(ctx context.Context, backup Backup) bool {
	db, err := dbfile.Open(backup.Path, dbfile.Immutable())
	if err != nil {
		return false
	}
	defer func() { _ = db.Close() }()
	then, thenErr := fingerprintOf(ctx, db)
	now, nowErr := fingerprintOf(ctx, a.DB)
	return thenErr == nil && nowErr == nil && then == now
}

// fingerprint tells apart the states of one archive. Every write takes a new number, or undoes or redoes a change.
type fingerprint struct {
	format, lastChange, sumOfUndone int64
	// lastMadeAt tells apart changes of one number, from before and after a backup was restored.
	lastMadeAt int64
}

func fingerprintOf(ctx context.Context, db Database) (r fingerprint, err error) {
	err = db.QueryRowContext(ctx, `SELECT (SELECT user_version FROM pragma_user_version), seq,
		(SELECT coalesce(sum(id), 0) FROM changes WHERE undone), coalesce((SELECT made_at FROM changes WHERE id = seq), 0)
		FROM sqlite_sequence WHERE name = 'changes'`).Scan(&r.format, &r.lastChange, &r.sumOfUndone, &r.lastMadeAt)
	return r, err
}

// expired picks those that can go from backups of one occasion, which come latest first.
func expired(backups []Backup) []Backup {
	if backups[0].Occasion != Daily {
		return backups[min(keptOthers, len(backups)):]
	}
	needed := map[string]bool{}
	keepLatestOf := func(periods int, period func(time.Time) int) {
		seen := map[int]bool{}
		for _, b := range backups {
			if p := period(b.Made); !seen[p] && len(seen) < periods {
				seen[p], needed[b.Path] = true, true
			}
		}
	}
	keepLatestOf(keptDays, func(t time.Time) int { return t.Year()*1000 + t.YearDay() })
	keepLatestOf(keptWeeks, func(t time.Time) int {
		year, week := t.ISOWeek()
		return year*100 + week
	})
	keepLatestOf(keptMonths, func(t time.Time) int { return t.Year()*100 + int(t.Month()) })
	return slices.DeleteFunc(slices.Clone(backups), func(b Backup) bool { return needed[b.Path] })
}
