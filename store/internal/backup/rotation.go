package backup

import (
	"context"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"fonds/internal/safefile"
	"fonds/store/internal/dbfile"
	"fonds/store/internal/refusal"
)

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
