package dbfile

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"time"

	"fonds/internal/safefile"
	"fonds/store/internal/refusal"
)

// logEndings are those of the files that SQLite plays into whatever database has the name before the ending.
var logEndings = []string{safefile.LogEnding, safefile.JournalEnding}

// PutNew gives a draft database its name, which must be free.
func PutNew(draft *safefile.Draft, path string) error {
	if safefile.Exists(path) { // and so any log there is in use
		return NameTaken(path)
	}
	if err := SetLeftoversAside(path); err != nil {
		return err
	}
	err := draft.Create()
	if errors.Is(err, fs.ErrExist) {
		return NameTaken(path)
	}
	if err != nil {
		return Unwritable(path, err)
	}
	return nil
}

// PutOver gives a draft database its name, in place of a file that has no log of its own.
func PutOver(draft *safefile.Draft, path string) error {
	if err := SetLeftoversAside(path); err != nil {
		return err
	}
	if err := draft.Replace(); err != nil {
		return refusal.New(err, "%s cannot be replaced: %s. Close it wherever it is open, then try again.", filepath.Base(path), refusal.Reason(err))
	}
	return nil
}

// NameTaken refuses to replace a file.
func NameTaken(path string) error {
	return refusal.New(fs.ErrExist, "%s already exists. Choose another name.", filepath.Base(path))
}

// Unwritable says why a file cannot be written.
func Unwritable(path string, err error) error {
	return refusal.New(err, "%s cannot be written: %s.", path, refusal.Reason(err))
}

// SetLeftoversAside renames the logs of an earlier file at a path, which would be played into a new one.
// They are kept, since that file may have been moved without them, and they may hold its latest changes.
func SetLeftoversAside(path string) error {
	return moveLogs(path, asideName(path, "left over"))
}

// asideName is a free name for a file that has to make way, with the time and the reason.
func asideName(path, why string) string {
	return FreeName(time.Now(), func(stamp string) string {
		return strings.TrimSuffix(path, Extension) + " " + stamp + " " + why + Extension
	})
}

// moveLogs makes the logs of one database those of another. Their index is dropped, since SQLite makes it again.
func moveLogs(from, to string) error {
	for _, ending := range logEndings {
		log := from + ending
		info, err := os.Lstat(log)
		switch {
		case err != nil:
			continue
		case info.Size() == 0:
			err = os.Remove(log)
		default:
			err = safefile.Rename(log, to+ending)
		}
		if err != nil {
			return refusal.New(err, "%s is left from an earlier file of that name, and cannot be set aside: %s.", filepath.Base(log), refusal.Reason(err))
		}
	}
	_ = os.Remove(from + safefile.IndexEnding)
	return nil
}

// StampLayout is a time as it goes in a file's name.
const StampLayout = "2006-01-02 15.04.05"

// FreeName names a database after a time, or after the first second from then on that has neither a file nor a log.
func FreeName(at time.Time, name func(stamp string) string) string {
	for ; ; at = at.Add(time.Second) {
		path := name(at.Format(StampLayout))
		if !safefile.Exists(path) && !HasLog(path) && !safefile.Exists(path+safefile.JournalEnding) {
			return path
		}
	}
}

// SetAside gives an archive a second name, under which it stays with its log when it is replaced.
func SetAside(path string) (string, error) {
	if !safefile.Exists(path) {
		return "", nil
	}
	kept := asideName(path, "replaced")
	// With a link, there is no moment at which the archive is missing. Not every disk has them.
	if os.Link(path, kept) != nil {
		if err := safefile.Rename(path, kept); err != nil {
			return "", refusal.New(err, "%s cannot be set aside: %s.", filepath.Base(path), refusal.Reason(err))
		}
	}
	return kept, moveLogs(path, kept)
}
