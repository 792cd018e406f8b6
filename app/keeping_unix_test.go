//go:build unix

package app

import (
	"bufio"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"fonds/record"
)

const childFolderVariable = "FONDS_TEST_FOLDER"

// asChild returns the command that runs the present test again in a process of its own, on a folder.
func asChild(t *testing.T, folder string) *exec.Cmd {
	command := exec.CommandContext(t.Context(), os.Args[0], "-test.run=^"+t.Name()+"$")
	command.Env = append(os.Environ(), childFolderVariable+"="+folder)
	return command
}

// closedPapers returns a folder that holds the archive of withPapers.
func closedPapers(t *testing.T) string {
	u := withPapers(t)
	u.goTo("Resources")
	u.menu("File", "Close Archive")
	return u.folder
}

func openPapersIn(t *testing.T, folder string) *user {
	u := startIn(t, folder)
	archives, _ := filepath.Glob(filepath.Join(folder, "*.fonds"))
	u.w.open(archives[0])
	u.settle()
	return u
}

func runAsChild(t *testing.T, folder string) {
	if output, err := asChild(t, folder).CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
}

func TestTypingOutlivesAKill(t *testing.T) {
	if folder := os.Getenv(childFolderVariable); folder != "" {
		u := openPapersIn(t, folder)
		u.open("Resource List", "Harlow")
		u.fill("Title", "Typed just before the end")
		fmt.Println("typed")
		time.Sleep(time.Minute)
		return
	}
	folder := closedPapers(t)
	child := asChild(t, folder)
	output, _ := child.StdoutPipe()
	if err := child.Start(); err != nil {
		t.Fatal(err)
	}
	if line, _ := bufio.NewReader(output).ReadString('\n'); line != "typed\n" {
		t.Fatalf("the child says %q", line)
	}
	u := openPapersIn(t, folder)
	isKept := func() bool {
		files := u.keptFiles()
		return len(files) == 1 && strings.Contains(u.readFile(strings.TrimPrefix(files[0], folder)), "before the end")
	}
	for deadline := time.Now().Add(30 * time.Second); !isKept() && time.Now().Before(deadline); {
		time.Sleep(20 * time.Millisecond)
	}
	for path, want := range map[string]os.FileMode{u.keptFiles()[0]: 0o600, filepath.Dir(u.keptFiles()[0]): 0o700} {
		if info, _ := os.Stat(path); info.Mode().Perm() != want {
			t.Errorf("%s has mode %v", path, info.Mode())
		}
	}
	u = u.afterCrash(nil)
	u.doesNotSee("Recover unsaved work?") // since the child is still at work on it

	u.must(child.Process.Kill())
	_ = child.Wait()
	u = u.afterCrash(nil)
	u.press("Recover")
	u.sees("Title=Typed just before the end")
}

func TestAFullDiskIsReportedAndTheTypingStays(t *testing.T) {
	folder := os.Getenv(childFolderVariable)
	if folder == "" {
		runAsChild(t, closedPapers(t))
		return
	}
	u := openPapersIn(t, folder)
	u.open("Resource List", "Harlow")
	var unlimited syscall.Rlimit
	u.must(syscall.Getrlimit(syscall.RLIMIT_FSIZE, &unlimited))
	u.must(syscall.Setrlimit(syscall.RLIMIT_FSIZE, &syscall.Rlimit{Cur: 100, Max: unlimited.Max}))
	u.fill("Title", "Not lost")
	u.keptFiles()
	u.settle()
	u.sees("cannot be kept against a crash")
	u.press("Save")
	u.sees("The record was not saved", "has room")
	u.press("OK")
	u.sees("Title=Not lost", "Unsaved changes")

	u.must(syscall.Setrlimit(syscall.RLIMIT_FSIZE, &unlimited))
	u.press("Save")
	if u.stored(record.KindResource, "MS 1").Title != "Not lost" {
		t.Error("it was not saved once there was room")
	}
}

func TestAReadOnlyArchiveSaysSoInTheWindow(t *testing.T) {
	folder := os.Getenv(childFolderVariable)
	if folder == "" {
		folder = closedPapers(t)
		t.Cleanup(func() { _ = os.Chmod(folder, 0o700) })
		if err := errors.Join(os.Chmod(filepath.Dir(folder), 0o755), os.Chmod(folder, 0o555)); err != nil {
			t.Fatal(err)
		}
		runAsChild(t, folder)
		return
	}
	if os.Getuid() == 0 { // who could write anything
		if err := errors.Join(syscall.Setgroups(nil), syscall.Setgid(65534), syscall.Setuid(65534)); err != nil {
			t.Fatal(err)
		}
	}
	u := openPapersIn(t, folder)
	u.sees("This archive is read-only")
	u.press("OK")
	u.open("Resource List", "Harlow")
	u.sees("Read only", "Ann · Read-only")
	if !u.field("Title").Disabled() || !u.menuItem("Archive", "Clear All History…").Disabled || !u.menuItem("Archive", "Restore from a Backup…").Disabled {
		t.Error("changes are offered")
	}
	u.menu("Record", "History…")
	u.sees("Created")
}
