package store

import (
	"context"
	"time"

	"fonds/internal/base/xslices"
	"fonds/store/internal/backup"
)

// Backups need no sign-in: whoever can read the file can copy it. The work is done in internal/backup.

// Backup is one of the rotating copies of an archive.
type Backup struct {
	Path     string
	Made     time.Time
	Occasion Occasion
	Size     int64
}

// Occasion says why a backup was made. It ends the backup's name.
type Occasion string

// The occasions.
const (
	Daily        = Occasion(backup.Daily)
	OnClosing    = Occasion(backup.OnClosing)
	OnRequest    = Occasion(backup.OnRequest)
	BeforeUpdate = Occasion(backup.BeforeUpdate)
)

func (a *Archive) backupSource() backup.Source {
	return backup.Source{DB: a.db, Name: a.path, File: a.file}
}

// BackUp writes a whole copy of the archive, with its history, while work goes on. The copy gets its name only once
// it has been read back: it fails with ErrDamaged if that is unsound, and with fs.ErrExist rather than replace a file.
func (a *Archive) BackUp(ctx context.Context, path string) error {
	return a.backupSource().Write(ctx, path)
}

// BackUpInto is BackUp into a folder, after which it removes the backups of the same occasion that are no longer needed.
// It returns the new one's path, or "" if none was due. A Daily backup is due if there is none from today and the
// archive has changed since the last. One OnClosing is due if it has changed since the last backup of any occasion.
func (a *Archive) BackUpInto(ctx context.Context, folder string, occasion Occasion) (string, error) {
	return a.backupSource().Rotate(ctx, folder, backup.Occasion(occasion), time.Now())
}

// BackupFolder is where an archive's backups go unless another folder is chosen: beside it, and not beside a link to it.
func BackupFolder(archive string) string { return backup.Folder(archive) }

// Backups lists the backups of an archive that are in a folder, the latest first. A missing folder has none.
func Backups(archive, folder string) ([]Backup, error) {
	found, err := backup.List(archive, folder)
	return xslices.MapOrNil(found, func(b backup.Backup) Backup { return Backup{b.Path, b.Made, Occasion(b.Occasion), b.Size} }), err
}

// Restore puts a copy of a backup in the place of an archive, which may be damaged or missing. The file that was there
// is kept beside it, at the path that is returned. The backup is left as it is, and refused as Open would refuse it.
// Restore fails with ErrBusy if the archive is open anywhere.
func Restore(ctx context.Context, from, path string) (kept string, err error) {
	return backup.Restore(ctx, from, path, len(migrations))
}
