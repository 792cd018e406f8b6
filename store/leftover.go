package store

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"time"

	"fonds/internal/safefile"
)

// logEndings are those of the files that SQLite plays into whatever database has the name before the ending.
var logEndings = []string{safefile.LogEnding, safefile.JournalEnding}

// putNew gives a draft database its name, which must be free.
func putNew(draft *safefile.Draft, path string) error {
	if safefile.Exists(path) { // and so any log there is in use
		return nameTaken(path)
	}
	if err := setLeftoversAside(path); err != nil {
		return err
	}
	err := draft.Create()
	if errors.Is(err, fs.ErrExist) {
		return nameTaken(path)
	}
	if err != nil {
		return unwritable(path, err)
	}
	return nil
}

// putOver gives a draft database its name, in place of a file that has no log of its own.
func putOver(draft *safefile.Draft, path string) error {
	if err := setLeftoversAside(path); err != nil {
		return err
	}
	if err := draft.Replace(); err != nil {
		return refusal(err, "%s cannot be replaced: %s. Close it wherever it is open, then try again.", filepath.Base(path), reason(err))
	}
	return nil
}

func nameTaken(path string) error {
	return refusal(fs.ErrExist, "%s already exists. Choose another name.", filepath.Base(path))
}

func unwritable(path string, err error) error {
	return refusal(err, "%s cannot be written: %s.", path, reason(err))
}

// setLeftoversAside renames the logs of an earlier file at a path, which would be played into a new one.
// They are kept, since that file may have been moved without them, and they may hold its latest changes.
func setLeftoversAside(path string) error {
	return moveLogs(path, asideName(path, "left over"))
}

// asideName is a free name for a file that has to make way, with the time and the reason.
func asideName(path, why string) string {
	return freeName(time.Now(), func(stamp string) string {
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
			return refusal(err, "%s is left from an earlier file of that name, and cannot be set aside: %s.", filepath.Base(log), reason(err))
		}
	}
	_ = os.Remove(from + safefile.IndexEnding)
	return nil
}

// stampLayout is a time as it goes in a file's name.
const stampLayout = "2006-01-02 15.04.05"

// freeName names a database after a time, or after the first second from then on that has neither a file nor a log.
func freeName(at time.Time, name func(stamp string) string) string {
	for ; ; at = at.Add(time.Second) {
		path := name(at.Format(stampLayout))
		if !safefile.Exists(path) && !hasLog(path) && !safefile.Exists(path+safefile.JournalEnding) {
			return path
		}
	}
}
