package safefile

import (
	"bufio"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"time"
)

// draftPrefix begins the temporary name of a draft.
const draftPrefix = ".fonds-unfinished-"

// Draft is a file that is written under a temporary name, and gets its own only when it is whole and on the disk.
type Draft struct {
	file   *os.File
	path   string
	access Access
}

// Begin starts an empty draft of the file at path. The caller must Discard it, even if it has been put in place.
func Begin(path string, access Access) (*Draft, error) {
	// The system follows links before it reads "..", and filepath.Join would not.
	folder, _ := filepath.Split(path)
	temporary := Resolve(folder + draftPrefix + rand.Text())
	file, err := os.OpenFile(temporary, os.O_CREATE|os.O_EXCL|os.O_WRONLY, access.whileWriting())
	if err != nil {
		return nil, err
	}
	return &Draft{file: file, path: path, access: access}, nil
}

// Name is the draft's temporary name, under which SQLite can fill it.
func (d *Draft) Name() string { return d.file.Name() }

// Replace puts the draft in place, over any file that is there, unless that is part of an open archive.
func (d *Draft) Replace() error {
	if IsHeld(d.path) {
		return &fs.PathError{Op: "replace", Path: d.path, Err: ErrHeld}
	}
	if err := d.finish(); err != nil {
		return err
	}
	return Rename(d.Name(), d.path)
}

// Create puts the draft in place, or fails with fs.ErrExist if the name is taken.
func (d *Draft) Create() error {
	if err := d.finish(); err != nil {
		return err
	}
	// Unlike a rename, a link never replaces a file. Not every disk has them,
	// and on Windows, removing the draft's name would make a read-only file writable.
	if runtime.GOOS != "windows" && os.Link(d.Name(), d.path) == nil {
		_ = os.Remove(d.Name())
		SyncName(d.path)
		return nil
	}
	if Exists(d.path) {
		return &fs.PathError{Op: "create", Path: d.path, Err: fs.ErrExist}
	}
	return Rename(d.Name(), d.path)
}

// finish gets the draft onto the disk. On macOS, Sync also empties the disk's own cache.
func (d *Draft) finish() error {
	d.access.apply(d.file)
	return errors.Join(d.file.Sync(), d.file.Close())
}

// Discard removes whatever is left under the temporary name.
func (d *Draft) Discard() {
	_ = d.file.Close()
	_ = os.Remove(d.Name())
	for _, ending := range companionEndings {
		_ = os.Remove(d.Name() + ending)
	}
}

// Sweep removes the drafts that crashes have left in a folder.
func Sweep(folder string, now time.Time) {
	entries, _ := os.ReadDir(folder)
	for _, entry := range entries {
		info, err := entry.Info()
		if err == nil && strings.HasPrefix(entry.Name(), draftPrefix) && now.Sub(info.ModTime()) > time.Hour {
			_ = os.Remove(filepath.Join(folder, entry.Name()))
		}
	}
}

// Write writes a file through a draft, so that a failure leaves any earlier file at path as it was.
// The new file is as private as the one that it replaces.
func Write(path string, write func(io.Writer) error) error {
	draft, err := Begin(path, AccessOf(path))
	if err != nil {
		return fmt.Errorf("%s cannot be written: %w", path, Cause(err))
	}
	defer draft.Discard()
	buffered := bufio.NewWriterSize(draft.file, 1<<16)
	err = write(buffered)
	if err == nil {
		err = buffered.Flush()
	}
	failed, isPathError := errors.AsType[*fs.PathError](err)
	if isPathError && failed.Path == draft.Name() {
		return fmt.Errorf("%s cannot be written: %w", path, failed.Err)
	}
	if err != nil {
		return err
	}
	if err := draft.Replace(); err != nil {
		return fmt.Errorf("%s cannot be replaced: %w", path, Cause(err))
	}
	return nil
}

// Cause is a file error without its operation and paths. A temporary name would mean nothing to the user.
func Cause(err error) error {
	if failed, ok := errors.AsType[*fs.PathError](err); ok {
		return failed.Err
	}
	if failed, ok := errors.AsType[*os.LinkError](err); ok {
		return failed.Err
	}
	return err
}
