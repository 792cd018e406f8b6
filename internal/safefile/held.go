package safefile

import (
	"errors"
	"io/fs"
	"os"
	"slices"
	"sync"
)

// The endings of the files that SQLite keeps beside a database.
const (
	LogEnding     = "-wal"
	JournalEnding = "-journal"
	IndexEnding   = "-shm"
)

var companionEndings = []string{LogEnding, JournalEnding, IndexEnding}

// ErrHeld refuses a file that is part of an open archive.
var ErrHeld = errors.New("it is part of an archive that is open")

// held are the databases that this program has open. On Unix, closing any handle to one of their
// files drops all of the program's locks on it, and another program may then write at the same time.
var held struct {
	sync.Mutex
	holds []*Hold
	// unclosed are the handles that must wait for their database to be closed.
	unclosed []*os.File
}

// Hold marks a database as open.
type Hold struct{ path string }

// NewHold holds the database at a path until Release is called.
func NewHold(path string) *Hold {
	held.Lock()
	defer held.Unlock()
	hold := &Hold{path}
	held.holds = append(held.holds, hold)
	return hold
}

// Release ends a hold. It does nothing to one that is nil or has ended.
func (h *Hold) Release() {
	held.Lock()
	defer held.Unlock()
	held.holds = slices.DeleteFunc(held.holds, func(other *Hold) bool { return other == h })
	held.unclosed = slices.DeleteFunc(held.unclosed, closeUnlessHeld)
}

// IsHeld reports whether a path leads, by whatever name or link, to an open database or to a file that SQLite keeps beside one.
func IsHeld(path string) bool {
	info, err := os.Stat(path)
	held.Lock()
	defer held.Unlock()
	return err == nil && isHeld(info)
}

func isHeld(info fs.FileInfo) bool {
	for _, hold := range held.holds {
		for _, ending := range append([]string{""}, companionEndings...) {
			part, err := os.Stat(hold.path + ending)
			if err == nil && os.SameFile(info, part) {
				return true
			}
		}
	}
	return false
}

// Open is os.Open for a path that the user has chosen. It refuses any part of an open archive.
func Open(path string) (*os.File, error) {
	if IsHeld(path) {
		return nil, &fs.PathError{Op: "open", Path: path, Err: ErrHeld}
	}
	return os.Open(path)
}

// CloseWhenSafe closes a file that may be part of an open archive. If it is, that waits until the archive has been closed.
func CloseWhenSafe(file *os.File) {
	held.Lock()
	defer held.Unlock()
	if !closeUnlessHeld(file) {
		held.unclosed = append(held.unclosed, file)
	}
}

func closeUnlessHeld(file *os.File) (closed bool) {
	info, err := file.Stat()
	if err == nil && isHeld(info) {
		return false
	}
	_ = file.Close()
	return true
}
