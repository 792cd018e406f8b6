//go:build unix

package store

import (
	"bytes"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"fonds/record"
	"fonds/store/internal/dbfile"
)

// newFiles are the ways of making a database at a path from an archive that holds the resource “A”.
var newFiles = map[string]func(f fixture, path string) error{
	"backup": func(f fixture, path string) error { return f.BackUp(f.ctx, path) },
	"field copy": func(f fixture, path string) error {
		return f.CheckOut(f.ctx, path, []record.ID{f.list(record.KindResource)[0].Control().ID})
	},
	"published copy": func(f fixture, path string) error {
		_, err := f.Publish(f.ctx, path, nil)
		return err
	},
	"new archive": func(f fixture, path string) error {
		a, err := Create(path, "Another", "Ann")
		f.must(err)
		fixture{a, f.t, f.ctx}.save(resource("A"))
		return a.Close()
	},
	"restored archive": func(f fixture, path string) error {
		backup, err := f.BackUpInto(f.ctx, BackupFolder(f.path), OnRequest)
		f.must(err)
		_, err = Restore(f.ctx, backup, path)
		return err
	},
}

func withResourceA(t *testing.T) fixture {
	f := newFixture(t)
	f.save(resource("A"))
	return f
}

// crash leaves an archive with a resource that is only in its log, and returns the log.
func crash(t *testing.T, path string) (log []byte) {
	f := reopened(t, path)
	f.save(resource("Only in the log"))
	file, fileErr := os.ReadFile(path)
	log, logErr := os.ReadFile(path + "-wal")
	f.must(errors.Join(fileErr, logErr, f.Close()))
	f.must(errors.Join(os.WriteFile(path, file, 0o600), os.WriteFile(path+"-wal", log, 0o600)))
	return log
}

func TestALogLeftByACrashIsSetAsideAndNotPlayedIntoANewFile(t *testing.T) {
	f := withResourceA(t)
	for name, write := range newFiles {
		t.Run(name, func(t *testing.T) {
			f := fixture{f.Archive, t, f.ctx}
			path, moved := filepath.Join(t.TempDir(), "a.fonds"), filepath.Join(t.TempDir(), "moved.fonds")
			f.must(newFiles["field copy"](f, path))
			crash(t, path)
			f.must(os.Rename(path, moved))

			f.must(write(f, path))
			if dbfile.HasLog(path) {
				t.Error("the log is still beside the new file")
			}
			wantResources(t, path, "A")

			kept, _ := filepath.Glob(filepath.Join(filepath.Dir(path), "a * left over.fonds-wal"))
			if len(kept) != 1 {
				t.Fatalf("kept %q", kept)
			}
			f.must(os.Rename(kept[0], moved+"-wal"))
			wantResources(t, moved, "A", "Only in the log")
		})
	}
}

func TestTheLogOfAFileThatIsNotReplacedIsLeftAlone(t *testing.T) {
	f, path := withResourceA(t), closedArchive(t)
	log := crash(t, path)
	for _, name := range []string{"backup", "field copy", "published copy"} {
		f.wantError(newFiles[name](f, path), fs.ErrExist)
	}
	_, err := Create(path, "Another", "Ann")
	f.wantError(err, fs.ErrExist)
	if now, _ := os.ReadFile(path + "-wal"); !bytes.Equal(now, log) {
		t.Error("the log was moved or changed")
	}
}

func linkTo(t *testing.T, path string) string {
	link := filepath.Join(t.TempDir(), "link.fonds")
	if err := os.Symlink(path, link); err != nil {
		t.Fatal(err)
	}
	return link
}

func TestTheLogIsFoundThroughALink(t *testing.T) {
	path := closedArchive(t)
	crash(t, path)
	link := linkTo(t, path)
	a := &Archive{path: link, readOnly: true} // permissions would not stop a test run by root
	f := fixture{a, t, t.Context()}
	f.must(a.open())
	backup := filepath.Join(t.TempDir(), "backup.fonds")
	f.must(errors.Join(a.BackUp(f.ctx, backup), a.Close()))
	wantResources(t, backup, "R", "Only in the log")

	restored := filepath.Join(t.TempDir(), "restored.fonds")
	_, err := Restore(f.ctx, link, restored)
	f.must(err)
	wantResources(t, restored, "R", "Only in the log")
}

func TestAnArchiveHasOneSetOfBackupsByWhicheverLinkItIsOpened(t *testing.T) {
	path := closedArchive(t)
	link := linkTo(t, path)
	f := reopened(t, link)
	backup, err := f.BackUpInto(f.ctx, BackupFolder(link), OnRequest)
	f.must(errors.Join(err, f.Close()))
	if f.Path() != link {
		t.Errorf("the path is %s", f.Path())
	}
	f.must(os.Remove(path))
	for _, name := range []string{path, link} {
		if all, _ := Backups(name, BackupFolder(name)); len(all) != 1 {
			t.Errorf("%s has the backups %v", name, all)
		}
	}
	_, err = Restore(f.ctx, backup, link)
	f.must(err)
	wantResources(t, path, "R")
}

func TestAPathThatClimbsOutOfALinkedFolderOpensTheRightFile(t *testing.T) {
	path := closedArchive(t)
	inner := filepath.Join(filepath.Dir(path), "inner")
	if err := os.Mkdir(inner, 0o700); err != nil {
		t.Fatal(err)
	}
	t.Chdir(linkTo(t, inner))
	wantResources(t, filepath.Join("..", filepath.Base(path)), "R")
}

func TestPublishingThroughALinkReplacesTheCopyThatItLeadsTo(t *testing.T) {
	f, path := withResourceA(t), filepath.Join(t.TempDir(), "public.fonds")
	f.must(newFiles["published copy"](f, path))
	f.save(resource("B"))
	f.must(newFiles["published copy"](f, linkTo(t, path)))
	wantResources(t, path, "A", "B")
}

func TestCopiesAreNoWiderThanTheArchiveOrTheFileThatTheyReplace(t *testing.T) {
	f, folder := withResourceA(t), t.TempDir()
	wantMode := func(path string, want fs.FileMode) {
		t.Helper()
		info, err := os.Stat(path)
		f.must(err)
		if info.Mode().Perm() != want {
			t.Errorf("%s has mode %v, not %v", filepath.Base(path), info.Mode(), want)
		}
	}
	f.must(os.Chmod(f.path, 0o600))
	for _, name := range []string{"backup", "field copy", "restored archive"} {
		f.must(newFiles[name](f, filepath.Join(folder, name)))
		wantMode(filepath.Join(folder, name), 0o600)
	}
	daily, err := f.BackUpInto(f.ctx, folder, Daily)
	f.must(err)
	wantMode(daily, 0o400)

	public := filepath.Join(folder, "public")
	f.must(newFiles["published copy"](f, public))
	f.must(os.Chmod(public, 0o640))
	f.must(newFiles["published copy"](f, public))
	wantMode(public, 0o640)
}

func TestSQLiteIsToldToEmptyTheDisksCacheOnMacOS(t *testing.T) {
	f := newFixture(t)
	var full bool
	f.must(f.db.QueryRow(`PRAGMA fullfsync`).Scan(&full))
	if !full {
		t.Error("fullfsync is off")
	}
}

func TestABackupOnClosingIsMadeOnlyAfterAChange(t *testing.T) {
	path, folder := closedArchive(t), t.TempDir()
	now := time.Now()
	session := func(what string, want bool, work func(fixture)) {
		t.Helper()
		f := reopened(t, path)
		work(f)
		now = now.Add(time.Minute)
		made, err := f.backUpAt(folder, OnClosing, now)
		f.must(errors.Join(err, f.Close()))
		if (made != "") != want {
			t.Errorf("after %s, the backup is %q", what, made)
		}
	}
	session("a daily backup", false, func(f fixture) {
		_, err := f.backUpAt(folder, Daily, now)
		f.must(err)
	})
	session("an edit", true, func(f fixture) { f.save(resource("A")) })
	session("nothing", false, func(fixture) {})
	session("an undo", true, fixture.undo)
	session("a redo", true, func(f fixture) {
		_, err := f.Redo(f.ctx, nil)
		f.must(err)
	})
	session("clearing the history", true, func(f fixture) { f.must(f.ClearHistory(f.ctx)) })
	session("nothing again", false, func(fixture) {})
}

func TestClosingOftenPushesOutNoDailyBackup(t *testing.T) {
	f, folder := newFixture(t), t.TempDir()
	now := time.Now()
	daily, err := f.backUpAt(folder, Daily, now.AddDate(0, 0, -1))
	f.must(err)
	for i := range keptDays + 1 {
		f.save(resource(strings.Repeat("A", i+1)))
		_, err := f.backUpAt(folder, OnClosing, now.Add(time.Duration(i)*time.Minute))
		f.must(err)
	}
	all, _ := Backups(f.path, folder)
	if len(all) != keptOthers+1 || all[keptOthers].Path != daily {
		t.Errorf("the backups are %v", all)
	}
}
