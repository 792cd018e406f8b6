package store

import (
	"bytes"
	"context"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"fonds/record"
	"fonds/store/internal/backup"
	"fonds/store/internal/dbfile"
)

// How many backups the manual says are kept: daily ones in a row, and those of any other occasion.
const keptDays, keptOthers = 7, 5

// reopened opens an archive until the test ends.
func reopened(t *testing.T, path string) fixture {
	t.Helper()
	a, err := Open(path)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = a.Close() })
	return fixture{a, t, t.Context()}
}

func (f fixture) resourceLabels() (labels []string) {
	for _, r := range f.list(record.KindResource) {
		labels = append(labels, r.Label())
	}
	return labels
}

func wantResources(t *testing.T, path string, want ...string) {
	t.Helper()
	f := reopened(t, path)
	f.sound()
	if !slices.Equal(f.resourceLabels(), want) {
		t.Fatalf("%s holds %q, want %q", filepath.Base(path), f.resourceLabels(), want)
	}
	f.must(f.Close())
}

func TestABackupHasWhatIsStillInTheLogAndKeepsUndo(t *testing.T) {
	f := newFixture(t)
	f.save(resource("A"))
	f.must(f.Delete(f.ctx, f.save(resource("Gone"))))
	f.must(os.Chmod(f.path, 0o600))
	path := filepath.Join(t.TempDir(), "it's a copy?.fonds")
	f.must(f.BackUp(f.ctx, path))
	f.wantError(f.BackUp(f.ctx, path), fs.ErrExist)
	if info, _ := os.Stat(path); runtime.GOOS != "windows" && info.Mode().Perm() != 0o600 {
		t.Errorf("the copy of a private archive has mode %v", info.Mode())
	}
	wantResources(t, path, "A")
	reopened(t, path).undo()
	wantResources(t, path, "A", "Gone")
}

func TestACancelledBackupLeavesNothing(t *testing.T) {
	f, folder := newFixture(t), t.TempDir()
	ctx, cancel := context.WithCancel(f.ctx)
	cancel()
	f.wantError(f.BackUp(ctx, filepath.Join(folder, "b.fonds")), context.Canceled)
	if files, _ := os.ReadDir(folder); len(files) > 0 {
		t.Errorf("left %v", files)
	}
}

func TestAnUnsoundCopyIsNotKeptAndRotatesNothingOut(t *testing.T) {
	path, folder := closedArchive(t), t.TempDir()
	f := reopened(t, path)
	for range keptOthers {
		_, err := f.BackUpInto(f.ctx, folder, OnRequest)
		f.must(err)
	}
	before, _ := Backups(path, folder)
	f.must(f.Close())
	runSQL(t, path, `UPDATE search_data SET block = zeroblob(length(block)) WHERE id > 10`)
	f.Archive = &Archive{path: path, file: path}
	f.must(f.connect())
	defer func() { _ = f.Close() }()
	_, err := f.BackUpInto(f.ctx, folder, OnRequest)
	f.wantError(err, ErrDamaged)
	files, _ := os.ReadDir(folder)
	if after, _ := Backups(path, folder); !slices.Equal(before, after) || len(files) != keptOthers {
		t.Errorf("the folder now holds %v", files)
	}
}

func TestDailyBackupsAreMadeOnceADayIfThereHasBeenAChange(t *testing.T) {
	f, folder := newFixture(t), t.TempDir()
	made := func(at time.Time) bool {
		path, err := f.backUpAt(folder, Daily, at)
		f.must(err)
		return path != ""
	}
	yesterday, soon := time.Now().AddDate(0, 0, -1), time.Now().Add(time.Minute)
	first := made(yesterday.AddDate(5, 0, 0)) && made(yesterday)
	f.save(resource("A"))
	if !first || made(yesterday) || !made(soon) || made(soon.AddDate(0, 0, 1)) {
		all, _ := Backups(f.path, folder)
		t.Errorf("the backups are %v", all)
	}
}

func TestOldBackupsThinOutAndOtherFilesAreLeft(t *testing.T) {
	f, folder := newFixture(t), t.TempDir()
	today := time.Date(2020, 12, 31, 9, 0, 0, 0, time.Local)
	others := []string{"test 2 2019-01-01 09.00.00 daily.fonds", "test.fonds", "notes.txt", "test 2019-01-01 09.00.00 on request.fonds"}
	names := slices.Clone(others)
	for i := 1; i < 365; i++ {
		names = append(names, "test "+today.AddDate(0, 0, -i).Format(dbfile.StampLayout)+" daily.fonds")
	}
	for _, name := range names {
		f.must(os.WriteFile(filepath.Join(folder, name), nil, 0o600))
	}
	_, err := f.backUpAt(folder, Daily, today)
	f.must(err)
	var days []string
	all, _ := Backups(f.path, folder)
	for _, b := range all {
		if b.Occasion == Daily {
			days = append(days, b.Made.Format("01-02"))
		}
	}
	if got, want := strings.Join(days, " "), "12-31 12-30 12-29 12-28 12-27 12-26 12-25 12-20 12-13 11-30 10-31 09-30 08-31 07-31"; got != want {
		t.Errorf("kept %s, want %s", got, want)
	}
	if files, _ := os.ReadDir(folder); len(files) != len(days)+len(others) {
		t.Errorf("the folder holds %v", files)
	}
}

func TestAnUpdateOfTheFormatIsPrecededByABackup(t *testing.T) {
	newer := slices.Concat(migrations, []string{`DELETE FROM changes`})
	f := reopened(t, closedArchive(t))
	f.backupFolder = filepath.Join(t.TempDir(), "unplugged", "backups")
	f.must(os.WriteFile(BackupFolder(f.path), nil, 0o600))
	if err := f.migrate(newer); err == nil || !strings.Contains(err.Error(), "could not be backed up first") {
		t.Fatalf("with nowhere for a backup: %v", err)
	}
	f.must(os.Remove(BackupFolder(f.path)))
	f.must(f.migrate(newer))
	all, err := Backups(f.path, BackupFolder(f.path))
	if err != nil || len(all) != 1 || all[0].Occasion != BeforeUpdate {
		t.Fatalf("%v, %v", all, err)
	}
	if steps, _ := reopened(t, all[0].Path).Steps(); steps.Undo == "" {
		t.Error("the backup was made after the update")
	}
}

func TestRestoreKeepsTheFileThatItReplaces(t *testing.T) {
	path := closedArchive(t)
	f := reopened(t, path)
	backup, err := f.BackUpInto(f.ctx, t.TempDir(), OnRequest)
	f.must(err)
	original, _ := os.ReadFile(backup)
	f.save(resource("Later"))

	_, err = Restore(f.ctx, backup, path)
	if !errors.Is(err, ErrBusy) || !strings.Contains(err.Error(), "is open in another") {
		t.Fatalf("restoring over an open archive: %v", err)
	}
	f.must(f.Close())
	junk := filepath.Join(t.TempDir(), "junk.fonds")
	f.must(os.WriteFile(junk, original[:len(original)/2], 0o600))
	_, err = Restore(f.ctx, junk, path)
	f.wantError(err, ErrDamaged)
	_, err = Restore(f.ctx, path, path)
	f.wantError(err, ErrRule)
	if files, _ := os.ReadDir(filepath.Dir(path)); len(files) != 1 {
		t.Fatalf("refusals left %v", files)
	}

	kept, err := Restore(f.ctx, backup, path)
	f.must(err)
	reopened(t, path).save(resource("After"))
	wantResources(t, path, "R", "After")
	wantResources(t, kept, "R", "Later")
	if now, _ := os.ReadFile(backup); !bytes.Equal(now, original) {
		t.Error("the backup was changed")
	}
}

func TestRestoreReplacesADamagedOrMissingArchiveAndItsLog(t *testing.T) {
	f := newFixture(t)
	f.save(resource("A"))
	backup, err := f.BackUpInto(f.ctx, t.TempDir(), OnRequest)
	f.must(err)
	f.save(resource("Only in the log"))
	log, _ := os.ReadFile(f.path + "-wal")
	for _, isMissing := range []bool{false, true} {
		path := filepath.Join(t.TempDir(), "a.fonds")
		f.must(os.WriteFile(path+"-wal", log, 0o600))
		if !isMissing {
			f.must(os.WriteFile(path, []byte("not even a header"), 0o600))
		}
		kept, err := Restore(f.ctx, backup, path)
		f.must(err)
		if (kept == "") != isMissing {
			t.Errorf("kept %q", kept)
		}
		wantResources(t, path, "A")
	}
}

func (f fixture) backUpAt(folder string, occasion Occasion, now time.Time) (string, error) {
	return f.backupSource().Rotate(f.ctx, folder, backup.Occasion(occasion), now)
}
