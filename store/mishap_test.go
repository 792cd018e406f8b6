//go:build unix

package store

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"

	"fonds/record"
	"fonds/record/markup"
	"fonds/store/internal/query"
)

const (
	roleVariable    = "FONDS_TEST_ROLE"
	archiveVariable = "FONDS_TEST_ARCHIVE"
	batchSize       = 40
)

// childProcess returns this test program, set to play a role on an archive.
func childProcess(t *testing.T, role, path string) *exec.Cmd {
	command := exec.CommandContext(t.Context(), os.Args[0], "-test.run=^TestChildProcess$")
	command.Env = append(os.Environ(), roleVariable+"="+role, archiveVariable+"="+path)
	return command
}

func runChild(t *testing.T, role, path string) string {
	t.Helper()
	output, err := childProcess(t, role, path).CombinedOutput()
	if err != nil {
		t.Fatalf("%s: %v\n%s", role, err, output)
	}
	return string(output)
}

// TestChildProcess is not a test in itself, but what the others run in a process of its own.
func TestChildProcess(t *testing.T) {
	role, path := os.Getenv(roleVariable), os.Getenv(archiveVariable)
	if role == "" {
		t.Skip("run by other tests")
	}
	if role == "reader" && os.Getuid() == 0 { // who could write anything
		if err := errors.Join(syscall.Setgroups(nil), syscall.Setgid(65534), syscall.Setuid(65534)); err != nil {
			t.Fatal(err)
		}
	}
	f := reopened(t, path)
	switch role {
	case "writer":
		for {
			f.must(f.addBatch())
			fmt.Println(f.batches())
		}
	case "copier":
		for {
			_, err := f.BackUpInto(f.ctx, BackupFolder(path), OnRequest)
			f.must(err)
			fmt.Println(0)
		}
	case "filler":
		fillTheDisk(t, f)
	case "reader":
		f.wantError(f.addBatch(), ErrReadOnly)
		_, err := f.Undo(f.ctx, nil)
		f.wantError(err, ErrReadOnly)
		f.sound()
		f.must(f.Verify(f.ctx))
		f.must(f.BackUp(f.ctx, filepath.Join(filepath.Dir(filepath.Dir(path)), "copy.fonds")))
		fmt.Println("read-only:", f.ReadOnly(), "batches:", f.batches())
	}
}

// addBatch makes one change to many rows: a resource with its components, and a count on the first resource.
func (f fixture) addBatch() error {
	all := f.list(record.KindResource)
	return f.Change(context.Background(), "Add a batch", func(tx *Tx) error {
		id, err := tx.Save(resource(strconv.Itoa(len(all))))
		for i := 0; i < batchSize && err == nil; i++ {
			c := boxed(component("File"), strconv.Itoa(i/10), "")
			c.Notes = []record.Note{record.TextNote("odd", markup.Text(strings.Repeat("Words. ", 100)))}
			_, err = tx.Save(under(id, c))
		}
		if err != nil {
			return err
		}
		first, err := Get[*record.Object](tx, all[0].Control().ID)
		if err == nil {
			first.ProcessingNote = strconv.Itoa(len(all))
			_, err = tx.Save(first)
		}
		return err
	})
}

// batches counts them, and fails unless each is whole.
func (f fixture) batches() int {
	f.t.Helper()
	all := f.list(record.KindResource)
	count, _ := strconv.Atoi(f.object(all[0].Control().ID).ProcessingNote)
	if count != len(all)-1 || count > 0 && len(f.tree(all[count].Control().ID).Children) != batchSize {
		f.t.Fatalf("half a change: %d resources, and a count of %d", len(all), count)
	}
	return count
}

// killAfter lets a child report once, kills it a little later, and returns the last number that it reported.
func killAfter(t *testing.T, child *exec.Cmd, wait time.Duration) (last int) {
	t.Helper()
	output, _ := child.StdoutPipe()
	if err := child.Start(); err != nil {
		t.Fatal(err)
	}
	for lines, armed := bufio.NewScanner(output), false; lines.Scan(); armed = true {
		var err error
		last, err = strconv.Atoi(lines.Text())
		if err != nil {
			t.Errorf("the child says: %s", lines.Text())
		}
		if !armed {
			time.AfterFunc(wait, func() { _ = child.Process.Kill() })
		}
	}
	if err := child.Wait(); err == nil || !strings.Contains(err.Error(), "killed") {
		t.Fatalf("the child ended with %v", err)
	}
	return last
}

func TestAKillLeavesEveryChangeWholeOrAbsent(t *testing.T) {
	path := closedArchive(t)
	for round := range 12 {
		confirmed := killAfter(t, childProcess(t, "writer", path), time.Duration(round*7)*time.Millisecond)
		f := reopened(t, path)
		f.sound()
		f.must(f.Verify(f.ctx))
		count := f.batches()
		if count != confirmed && count != confirmed+1 {
			t.Fatalf("%d changes were confirmed, and %d are there", confirmed, count)
		}
		f.undo()
		if f.batches() != count-1 {
			t.Fatal("Undo did not survive the kill")
		}
		f.must(f.Close())
	}
}

func TestAKillLeavesNoHalfBackup(t *testing.T) {
	path := closedArchive(t)
	for round := range 6 {
		killAfter(t, childProcess(t, "copier", path), time.Duration(round*3)*time.Millisecond)
		all, err := Backups(path, BackupFolder(path))
		if err != nil || len(all) == 0 {
			t.Fatalf("%v, %v", all, err)
		}
		for _, b := range all {
			wantResources(t, b.Path, "R")
		}
	}
}

// A power cut can leave any part of the log that had not been synced: cut short, or with blocks never written.
func TestAPowerCutLeavesEveryChangeWholeOrAbsent(t *testing.T) {
	f := reopened(t, closedArchive(t))
	if level, _ := readUnchecked(f.ctx, f.Archive, func(s *session) (int, error) { return query.Scalar[int](s.sql, `PRAGMA synchronous`), nil }); level != 2 {
		t.Fatalf("synchronous is %d, so a confirmed change might not be on the disk", level)
	}
	f.must(f.addBatch())
	synced, _ := os.ReadFile(f.path + "-wal")
	f.must(f.addBatch())
	file, _ := os.ReadFile(f.path)
	log, _ := os.ReadFile(f.path + "-wal")
	after := func(log []byte) int {
		path := filepath.Join(t.TempDir(), "cut.fonds")
		f.must(errors.Join(os.WriteFile(path, file, 0o600), os.WriteFile(path+"-wal", log, 0o600)))
		cut := reopened(t, path)
		cut.sound()
		return cut.batches()
	}
	for end := len(synced); end < len(log)-512; end += (len(log) - len(synced)) / 9 {
		holed := append([]byte(nil), log...)
		copy(holed[end:], strings.Repeat("\xff", 512))
		if after(log[:end]) != 1 || after(holed) != 1 {
			t.Errorf("with the log damaged at %d of %d, the first change alone should be there", end, len(log))
		}
	}
	if after(log) != 2 {
		t.Error("a whole log was not played")
	}
}

func fillTheDisk(t *testing.T, f fixture) {
	var unlimited syscall.Rlimit
	f.must(syscall.Getrlimit(syscall.RLIMIT_FSIZE, &unlimited))
	limit := unlimited
	limit.Cur = 1 << 20
	f.must(syscall.Setrlimit(syscall.RLIMIT_FSIZE, &limit))
	confirmed, err := 0, f.addBatch()
	for ; err == nil; err = f.addBatch() {
		confirmed++
	}
	if !strings.Contains(err.Error(), "nothing was changed") || !strings.Contains(err.Error(), "room") || f.batches() != confirmed {
		t.Fatalf("after %d changes there are %d: %v", confirmed, f.batches(), err)
	}
	limit.Cur = 64 << 10
	f.must(syscall.Setrlimit(syscall.RLIMIT_FSIZE, &limit))
	_, err = f.BackUpInto(f.ctx, BackupFolder(f.path), Daily)
	if files, _ := os.ReadDir(BackupFolder(f.path)); err == nil || !strings.Contains(err.Error(), "room") || len(files) > 0 {
		t.Fatalf("a backup with no room left %v: %v", files, err)
	}
	f.must(syscall.Setrlimit(syscall.RLIMIT_FSIZE, &unlimited))
	f.must(f.addBatch())
	fmt.Println(confirmed + 1)
}

func TestADiskThatFillsRefusesTheChangeAndWorkGoesOn(t *testing.T) {
	path := closedArchive(t)
	confirmed, _ := strconv.Atoi(strings.Fields(runChild(t, "filler", path))[0])
	f := reopened(t, path)
	f.sound()
	if confirmed < 2 || f.batches() != confirmed {
		t.Errorf("%d changes were confirmed, and %d are there", confirmed, f.batches())
	}
}

func TestAFullDiskIsNamed(t *testing.T) {
	f := reopened(t, closedArchive(t))
	f.db.SetMaxOpenConns(1)
	_, err := f.db.Exec(`PRAGMA max_page_count = 1`)
	f.must(err)
	if err := f.addBatch(); err == nil || !strings.HasPrefix(err.Error(), "The disk is full") || f.batches() != 0 {
		t.Errorf("got %v", err)
	}
}

func TestAReadOnlyFileOrFolderOpensReadOnly(t *testing.T) {
	for name, c := range map[string]struct {
		file, folder os.FileMode
		// left is what a crash has left beside the archive.
		left string
	}{
		"file": {0o444, 0o777, ""}, "folder": {0o666, 0o555, ""}, "both": {0o444, 0o555, ""},
		"file after a crash": {0o444, 0o777, "log and index"}, "both after a crash": {0o444, 0o555, "log and index"},
		"file copied with its log": {0o444, 0o777, "log"}, "folder copied with a log": {0o666, 0o555, "log"},
	} {
		t.Run(name, func(t *testing.T) {
			path := closedArchive(t)
			folder, want := filepath.Dir(path), 0
			if c.left != "" {
				want = killAfter(t, childProcess(t, "writer", path), 0)
			}
			if c.left == "log" {
				_ = os.Remove(path + "-shm")
			}
			before, _ := os.ReadDir(folder)
			err := errors.Join(os.Chmod(filepath.Dir(folder), 0o777), os.Chmod(folder, c.folder))
			for _, file := range before {
				err = errors.Join(err, os.Chmod(filepath.Join(folder, file.Name()), c.file))
			}
			t.Cleanup(func() { _ = os.Chmod(folder, 0o700) })
			if err != nil {
				t.Fatal(err)
			}
			var count int
			output := runChild(t, "reader", path)
			if _, err := fmt.Sscanf(output, "read-only: true batches: %d", &count); err != nil || count < want {
				t.Errorf("%d changes were confirmed, and the reader says %s", want, output)
			}
			if after, _ := os.ReadDir(folder); len(after) != len(before) {
				t.Errorf("the folder held %v, and now holds %v", before, after)
			}
		})
	}
}
