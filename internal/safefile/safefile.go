// Package safefile names, opens and writes files so that nothing is half written, written over
// by accident or shown to more people than before.
package safefile

import (
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// reserved are the device names that Windows refuses, with any ending.
var reserved = regexp.MustCompile(`(?i)^(con|prn|aux|nul|com\d|lpt\d)(\.|$)`)

// Name turns text into the stem of a file name that every system takes, or "" if nothing of it is usable.
func Name(text string) string {
	const longest = 100 // bytes, well inside every file system's limit
	var b strings.Builder
	gap := false
	for _, r := range norm.NFC.String(text) {
		if !unicode.IsLetter(r) && !unicode.IsDigit(r) && !unicode.IsMark(r) && r != '.' && r != '-' {
			gap = true
			continue
		}
		if b.Len() > longest {
			break
		}
		if gap {
			b.WriteByte('_')
		}
		b.WriteRune(r)
		gap = false
	}
	name := strings.Trim(b.String(), "._-")
	if reserved.MatchString(name) {
		return "_" + name
	}
	return name
}

// Exists reports whether a name is taken, if only by a link that leads nowhere.
func Exists(path string) bool {
	_, err := os.Lstat(path)
	return err == nil
}

// Resolve returns the absolute path, free of symbolic links, of the file that a path leads to. The file need not exist.
func Resolve(path string) string {
	const mostLinks = 40 // so that a ring of links ends
	path = absolute(path)
	for range mostLinks {
		folder, name := filepath.Split(path)
		folder, err := filepath.EvalSymlinks(folder)
		if err != nil {
			break
		}
		path = filepath.Join(folder, name)
		target, err := os.Readlink(path)
		if err != nil {
			break
		}
		path = target
		if !filepath.IsAbs(target) {
			path = folder + string(filepath.Separator) + target
		}
	}
	return path
}

// absolute leaves ".." in the path. After a link to a folder, only Windows takes it to undo the step before.
func absolute(path string) string {
	if runtime.GOOS == "windows" {
		if full, err := filepath.Abs(path); err == nil {
			return full
		}
	}
	working, err := os.Getwd()
	if err != nil || filepath.IsAbs(path) {
		return path
	}
	return working + string(filepath.Separator) + path
}

// Rename renames a file within its folder, so that the new name outlives a power cut.
func Rename(from, to string) error {
	if err := os.Rename(from, to); err != nil {
		return err
	}
	SyncName(to)
	return nil
}

// SyncName gets the name of a new file or folder onto the disk.
func SyncName(path string) {
	folder, _ := filepath.Split(path)
	syncFolder(folder + ".")
}

// syncFolder is a variable so that tests can see it called. It cannot fail, since Windows and some disks do not allow it.
var syncFolder = func(path string) {
	folder, err := os.Open(path)
	if err == nil {
		_ = folder.Sync()
		_ = folder.Close()
	}
}
