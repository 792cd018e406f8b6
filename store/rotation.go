package store

import (
	"context"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"
)

// Occasion says why a backup was made. It ends the backup's name.
type Occasion string

// The occasions.
const (
	Daily        Occasion = "daily"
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

// BackupFolder is where an archive's backups go unless another folder is chosen: beside it.
func BackupFolder(archive string) string {
	return filepath.Join(filepath.Dir(archive), stem(archive)+" backups")
}

func stem(path string) string { return strings.TrimSuffix(filepath.Base(path), Extension) }

// Backups lists the backups of an archive that are in a folder, the latest first.
func Backups(archive, folder string) ([]Backup, error) {
	entries, err := os.ReadDir(folder)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, refusal(err, "The backup folder %s cannot be read: %s.", folder, reason(err))
	}
	var found []Backup
	for _, entry := range entries {
		rest, isOwn := strings.CutPrefix(entry.Name(), stem(archive)+" ")
		for _, occasion := range []Occasion{Daily, OnRequest, BeforeUpdate} {
			stamp, matches := strings.CutSuffix(rest, " "+string(occasion)+Extension)
			made, unstamped := time.ParseInLocation(stampLayout, stamp, time.Local)
			if !isOwn || !matches || unstamped != nil {
				continue
			}
			if info, err := entry.Info(); err == nil {
				found = append(found, Backup{filepath.Join(folder, entry.Name()), made, occasion, info.Size()})
			}
		}
	}
	slices.SortFunc(found, func(a, b Backup) int { return b.Made.Compare(a.Made) })
	return found, nil
}

// BackUpInto adds a verified backup to a folder, and only then removes those that are no
// longer needed. It returns the new one's path. A Daily backup is made only if there is
// none from today and the archive has changed since the last; otherwise the path is "".
func (a *Archive) BackUpInto(ctx context.Context, folder string, occasion Occasion) (string, error) {
	return a.backUpAt(ctx, folder, occasion, time.Now())
}

func (a *Archive) backUpAt(ctx context.Context, folder string, occasion Occasion, now time.Time) (string, error) {
	earlier, err := Backups(a.path, folder)
	if err != nil {
		return "", err
	}
	earlier = slices.DeleteFunc(earlier, func(b Backup) bool { return b.Occasion != occasion })
	// One from the future, made while the clock was wrong, must neither hold off nor crowd out the others.
	earlier = slices.DeleteFunc(earlier, func(b Backup) bool { return b.Made.After(now.Add(time.Hour)) })
	if occasion == Daily && len(earlier) > 0 && (day(earlier[0].Made) == day(now) || !a.writtenSince(earlier[0].Made)) {
		return "", nil
	}
	// Only the folder itself is made: a missing parent may be a disk that is not connected.
	if err := os.Mkdir(folder, 0o777); err != nil && !errors.Is(err, fs.ErrExist) {
		return "", refusal(err, "The backup folder %s cannot be made: %s.", folder, reason(err))
	}
	sweep(folder, now)
	path := freeName(now, func(stamp string) string {
		return filepath.Join(folder, stem(a.path)+" "+stamp+" "+string(occasion)+Extension)
	})
	// Being read-only, a backup can be opened and looked at with no risk of changing it.
	if err := a.copyTo(ctx, path, permissionsOf(a.path)&^0o222); err != nil {
		return "", err
	}
	for _, old := range spare(append([]Backup{{Path: path, Made: now, Occasion: occasion}}, earlier...)) {
		_ = os.Remove(old.Path) // it will be tried again next time
	}
	return path, nil
}

func day(t time.Time) string { return t.Format(time.DateOnly) }

func (a *Archive) writtenSince(t time.Time) bool {
	return slices.ContainsFunc([]string{a.path, a.path + "-wal"}, func(path string) bool {
		info, err := os.Stat(path)
		return err == nil && info.Size() > 0 && !info.ModTime().Before(t)
	})
}

// sweep removes the halves of copies that crashes have left.
func sweep(folder string, now time.Time) {
	entries, _ := os.ReadDir(folder)
	for _, entry := range entries {
		if info, err := entry.Info(); err == nil && strings.HasPrefix(entry.Name(), unfinished) && now.Sub(info.ModTime()) > time.Hour {
			_ = os.Remove(filepath.Join(folder, entry.Name()))
		}
	}
}

// spare picks those that can go from backups of one occasion, which come latest first.
func spare(backups []Backup) []Backup {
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

// backUpBeforeUpdate uses the folder beside the archive if the chosen one cannot be had.
func (a *Archive) backUpBeforeUpdate() (err error) {
	for _, folder := range slices.Compact([]string{a.backupFolder, BackupFolder(a.path)}) {
		if folder == "" {
			continue
		}
		if _, err = a.BackUpInto(context.Background(), folder, BeforeUpdate); err == nil {
			return nil
		}
	}
	return refusal(err, "%s needs updating for this version of Fonds, and has been left as it is because it could not be backed up first. %v", filepath.Base(a.path), err)
}
