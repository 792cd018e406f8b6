//go:build unix

package safefile

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"syscall"
	"testing"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func nothing(io.Writer) error { return nil }

func modeOf(t *testing.T, path string) fs.FileMode {
	t.Helper()
	info, err := os.Stat(path)
	must(t, err)
	return info.Mode().Perm()
}

func TestWritingOverAFileKeepsItsPermissionsThroughout(t *testing.T) {
	defer syscall.Umask(syscall.Umask(0o022))
	path := filepath.Join(t.TempDir(), "guide.xml")
	must(t, Write(path, nothing))
	if mode := modeOf(t, path); mode != 0o644 {
		t.Errorf("a new file has mode %v", mode)
	}
	for _, want := range []fs.FileMode{0o600, 0o640, 0o664} {
		must(t, os.Chmod(path, want))
		must(t, Write(path, func(io.Writer) error {
			drafts, err := filepath.Glob(filepath.Join(filepath.Dir(path), draftPrefix+"*"))
			if mode := modeOf(t, drafts[0]); mode&^want != 0 {
				t.Errorf("the draft of a file of mode %v has %v", want, mode)
			}
			return err
		}))
		if mode := modeOf(t, path); mode != want {
			t.Errorf("mode %v became %v", want, mode)
		}
	}
}

func TestWritingOverAFileKeepsItsGroup(t *testing.T) {
	const group = 4321
	path := filepath.Join(t.TempDir(), "guide.xml")
	must(t, os.WriteFile(path, nil, 0o640))
	if os.Chown(path, -1, group) != nil {
		t.Skip("only root can give a file to any group")
	}
	must(t, Write(path, nothing))
	info, err := os.Stat(path)
	must(t, err)
	if got := info.Sys().(*syscall.Stat_t).Gid; got != group {
		t.Errorf("the group is %d", got)
	}
}

func TestTheFolderIsSyncedOnceTheFileHasItsName(t *testing.T) {
	original := syncFolder
	t.Cleanup(func() { syncFolder = original })
	for name, put := range map[string]func(*Draft) error{"Create": (*Draft).Create, "Replace": (*Draft).Replace} {
		synced := false
		syncFolder = func(folder string) { synced = Exists(filepath.Join(folder, "a")) }
		draft, err := Begin(filepath.Join(t.TempDir(), "a"), Access{})
		must(t, err)
		must(t, put(draft))
		if !synced {
			t.Errorf("%s did not sync the folder", name)
		}
	}
}

func TestCreateLeavesAFileThatCameInTheMeantime(t *testing.T) {
	path := filepath.Join(t.TempDir(), "a")
	draft, err := Begin(path, Access{})
	must(t, err)
	must(t, os.WriteFile(path, []byte("theirs"), 0o600))
	if err := draft.Create(); !errors.Is(err, fs.ErrExist) {
		t.Errorf("got %v", err)
	}
	draft.Discard()
	content, _ := os.ReadFile(path)
	left, _ := os.ReadDir(filepath.Dir(path))
	if string(content) != "theirs" || len(left) != 1 {
		t.Errorf("the file holds %q, and the folder %v", content, left)
	}
}

func TestResolveFollowsLinksAsTheSystemDoes(t *testing.T) {
	top, err := filepath.EvalSymlinks(t.TempDir())
	must(t, err)
	must(t, os.MkdirAll(top+"/disk/inner", 0o700))
	for link, target := range map[string]string{"short": "disk/inner", "disk/inner/up": "../gone", "chain": "short/up", "ring": "ring"} {
		must(t, os.Symlink(target, filepath.Join(top, link)))
	}
	t.Chdir(top + "/short")
	for path, want := range map[string]string{
		"a": "/disk/inner/a", "../a": "/disk/a", top + "/short/../a": "/disk/a", top + "/chain": "/disk/gone",
		top + "/ring": "/ring", top + "/missing/a": "/missing/a",
	} {
		if got := Resolve(path); got != top+want {
			t.Errorf("%s leads to %s, not %s", path, got, top+want)
		}
	}
}

func TestNoPartOfAnOpenDatabaseIsOpenedOrReplaced(t *testing.T) {
	folder := t.TempDir()
	path := filepath.Join(folder, "a.fonds")
	parts := []string{path, path + LogEnding, path + IndexEnding}
	for _, part := range parts {
		must(t, os.WriteFile(part, []byte("kept"), 0o600))
	}
	soft, hard := filepath.Join(folder, "soft.xml"), filepath.Join(folder, "hard.xml")
	must(t, errors.Join(os.Symlink(path+IndexEnding, soft), os.Link(path+IndexEnding, hard)))
	hold := NewHold(path)
	for _, part := range append(parts, soft, hard) {
		if _, err := Open(part); !errors.Is(err, ErrHeld) {
			t.Errorf("opening %s: %v", part, err)
		}
		if err := Write(part, nothing); !errors.Is(err, ErrHeld) {
			t.Errorf("replacing %s: %v", part, err)
		}
	}
	file, err := os.Open(soft)
	must(t, err)
	CloseWhenSafe(file)
	if _, err := file.Stat(); err != nil {
		t.Errorf("a handle was closed while the database was open: %v", err)
	}
	hold.Release()
	if _, err := file.Stat(); err == nil || IsHeld(path) {
		t.Error("something is still held")
	}
}
