package exchange

import (
	"io"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"fonds/record"
	"fonds/store"
)

// lockedArchive makes an archive, and returns a check that SQLite still has its lock on the index of the log.
func lockedArchive(t *testing.T) (archive *store.Archive, wantLocked func(after string)) {
	archive, err := store.Create(filepath.Join(t.TempDir(), "a.fonds"), "Harbour Town Archives", "Ann")
	if err != nil {
		t.Fatal(err)
	}
	index, err := os.Open(archive.Path() + "-shm")
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _, _ = archive.Close(), index.Close() })
	return archive, func(after string) {
		t.Helper()
		// Unlike F_GETLK, this also sees the locks of the program that asks.
		const getOpenFileLock = 36
		lock := syscall.Flock_t{Type: syscall.F_WRLCK, Whence: io.SeekStart}
		err := syscall.FcntlFlock(index.Fd(), getOpenFileLock, &lock)
		if err != nil || lock.Type == syscall.F_UNLCK {
			t.Fatalf("the lock has gone after %s: %v", after, err)
		}
	}
}

func TestImportingTheArchivesOwnFolderKeepsItsLocks(t *testing.T) {
	archive, wantLocked := lockedArchive(t)
	folder := filepath.Dir(archive.Path())
	const findingAid = `<ead><archdesc level="fonds"><did><unittitle>Papers</unittitle></did></archdesc></ead>`
	if err := os.WriteFile(filepath.Join(folder, "papers.xml"), []byte(findingAid), 0o600); err != nil {
		t.Fatal(err)
	}
	if err := os.Symlink(archive.Path()+"-shm", filepath.Join(folder, "link.xml")); err != nil {
		t.Fatal(err)
	}
	Look([]string{folder})
	wantLocked("a look at the folder")
	log := Import(t.Context(), archive, []string{folder}, ImportOptions{})
	wantLocked("importing the folder")
	resources, _ := archive.List(t.Context(), record.KindResource)
	if len(log.Items) != 1 || len(resources) != 1 {
		t.Errorf("the log is %+v", log.Items)
	}
}

func TestChoosingAFileOfTheOpenArchiveKeepsItsLocks(t *testing.T) {
	archive, wantLocked := lockedArchive(t)
	link := filepath.Join(t.TempDir(), "link.csv")
	if err := os.Link(archive.Path()+"-shm", link); err != nil {
		t.Fatal(err)
	}
	for _, path := range []string{archive.Path(), archive.Path() + "-wal", archive.Path() + "-shm", link} {
		item := Import(t.Context(), archive, []string{path}, ImportOptions{}).Items[0]
		wantLocked("importing " + path)
		if item.Outcome != Failed || !strings.Contains(item.Reason, "part of an archive that is open") {
			t.Errorf("%+v", item)
		}
		if _, err := archive.Publish(t.Context(), path, nil); err == nil {
			t.Errorf("published over %s", path)
		}
		wantLocked("publishing over " + path)
		if other, err := store.Open(path); err == nil {
			_ = other.Close()
		}
		wantLocked("opening " + path)
	}
}
