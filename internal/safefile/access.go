package safefile

import (
	"io/fs"
	"os"
)

// Access says who may read and write a new file. The zero Access leaves that to the system.
type Access struct {
	model fs.FileInfo
	mode  fs.FileMode
}

// ownerOnly lets in only the user who writes the file.
const ownerOnly fs.FileMode = 0o600

// AccessOf is that of the file at a path: its owner, group and permissions. With no file there, it is the zero Access.
func AccessOf(path string) Access {
	info, err := os.Stat(path)
	if err != nil || !info.Mode().IsRegular() {
		return Access{}
	}
	return Access{model: info, mode: info.Mode().Perm()}
}

// AccessOfCopy lets a copy be as private as its original, and writable by its owner. If the original has gone, only they may read it.
func AccessOfCopy(original string) Access {
	access := AccessOf(original)
	access.mode |= ownerOnly
	return access
}

// ReadOnly is the same access, with nobody allowed to write.
func (a Access) ReadOnly() Access {
	a.mode &^= 0o222
	return a
}

// whileWriting is the mode of a draft, which must at no moment be wider than that of the finished file.
func (a Access) whileWriting() fs.FileMode {
	if a == (Access{}) {
		return 0o666
	}
	return ownerOnly
}

func (a Access) apply(file *os.File) {
	if a == (Access{}) {
		return
	}
	mode := a.mode
	if a.model != nil && !takeGroup(file, a.model) {
		// The file is in another group, whose members get no more than everyone does.
		mode &= 0o707 | (mode&0o007)<<3
	}
	_ = file.Chmod(mode) // some disks have no permissions
}
