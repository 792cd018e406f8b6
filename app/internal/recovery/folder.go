package recovery

import (
	"crypto/rand"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/gofrs/flock"

	"fonds/internal/safefile"
)

// delay gathers a burst of typing into one write. It is also the most that a crash can lose.
const delay = 300 * time.Millisecond

// folder holds one person's unsaved work on one archive. Each run of the program
// names its files after itself, and holds a lock for as long as it lives: work
// whose lock is free was left by a run that has ended.
type folder struct {
	path, run string
	// failed is told, from any goroutine, when writing stops working.
	failed func(error)

	mutex sync.Mutex
	// pending is what each file is to hold; nil means that it is to be removed.
	pending map[string][]byte
	kept    map[string]bool
	timer   *time.Timer

	writing sync.Mutex
	lock    *flock.Flock
	failing bool
}

func newFolder(path string, failed func(error)) *folder {
	return &folder{path: path, run: rand.Text(), failed: failed, pending: map[string][]byte{}, kept: map[string]bool{}}
}

// digest makes a file name of any text.
func digest(text string) string {
	sum := sha256.Sum256([]byte(text))
	return hex.EncodeToString(sum[:10])
}

// Keep is part of desk.Keeper.
func (f *folder) Keep(key string, content []byte) { f.queue(key, content, delay) }

// Drop is part of desk.Keeper.
func (f *folder) Drop(key string) { f.queue(key, nil, 0) }

func (f *folder) queue(key string, content []byte, wait time.Duration) {
	f.mutex.Lock()
	defer f.mutex.Unlock()
	switch {
	case content != nil:
		f.kept[key] = true
	case !f.kept[key]:
		return
	default:
		delete(f.kept, key)
	}
	f.pending[filepath.Join(f.path, f.run+"-"+digest(key)+".json")] = content
	if f.timer == nil {
		f.timer = time.AfterFunc(wait, func() { f.flush() })
	} else if wait == 0 {
		f.timer.Reset(0)
	}
}

// flush writes what is pending, and reports whether it could.
func (f *folder) flush() bool {
	f.writing.Lock()
	defer f.writing.Unlock()
	f.mutex.Lock()
	pending := f.pending
	if f.timer != nil {
		f.timer.Stop()
	}
	f.pending, f.timer = map[string][]byte{}, nil
	f.mutex.Unlock()
	if len(pending) == 0 {
		return !f.failing
	}
	var err error
	for path, content := range pending {
		err = errors.Join(err, f.write(path, content))
	}
	if err != nil && !f.failing {
		f.failed(err)
	}
	f.failing = err != nil
	return err == nil
}

func (f *folder) write(path string, content []byte) error {
	if content == nil {
		return remove(path)
	}
	if err := f.claim(); err != nil {
		return err
	}
	file, err := os.OpenFile(path+".new", os.O_CREATE|os.O_TRUNC|os.O_WRONLY, 0o600)
	if err != nil {
		return err
	}
	_, err = file.Write(content)
	err = errors.Join(err, file.Sync(), file.Close())
	if err != nil {
		_ = os.Remove(file.Name())
		return err
	}
	return safefile.Rename(file.Name(), path)
}

func remove(path string) error {
	if err := os.Remove(path); !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	return nil
}

func (f *folder) lockOf(run string) *flock.Flock {
	return flock.New(filepath.Join(f.path, run+".lock"))
}

// claim takes this run's lock before its first file is written.
func (f *folder) claim() error {
	if err := os.MkdirAll(f.path, 0o700); err != nil || f.lock != nil {
		return err
	}
	// Where files cannot be locked, the work is still worth keeping.
	f.lock = f.lockOf(f.run)
	_ = f.lock.Lock()
	return nil
}

// close writes what is pending. Work that is still kept will be offered next time.
func (f *folder) close() {
	f.flush()
	f.writing.Lock()
	defer f.writing.Unlock()
	if f.lock != nil {
		release(f.lock)
		f.lock = nil
	}
}

func release(lock *flock.Flock) {
	_ = lock.Unlock()
	_ = os.Remove(lock.Path())
}

// hasEnded reports whether a run is over.
func (f *folder) hasEnded(run string) bool {
	lock := f.lockOf(run)
	free, err := lock.TryLock()
	if free {
		release(lock)
	}
	return free || err != nil
}

// leftover is work that an earlier run did not finish.
type leftover struct {
	envelope
	path string
}

// leftovers returns the work of runs that have ended, the latest first.
func (f *folder) leftovers() []leftover {
	entries, _ := os.ReadDir(f.path) // with no folder, there is nothing to offer
	var found []leftover
	for _, entry := range entries {
		name, path := entry.Name(), filepath.Join(f.path, entry.Name())
		run, _, isWork := strings.Cut(strings.TrimSuffix(name, ".lock"), "-")
		if run == f.run || !f.hasEnded(run) || !isWork {
			continue
		}
		content, err := os.ReadFile(path)
		work := leftover{path: path}
		switch {
		case filepath.Ext(name) == ".new": // cut off while it was being written
			_ = os.Remove(path)
		case err == nil && json.Unmarshal(content, &work.envelope) == nil:
			found = append(found, work)
		}
	}
	slices.SortFunc(found, func(a, b leftover) int { return b.Typed.Compare(a.Typed) })
	return found
}
