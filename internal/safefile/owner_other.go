//go:build !unix

package safefile

import (
	"io/fs"
	"os"
)

// takeGroup has nothing to do on Windows, where a new file has the permissions of its folder.
func takeGroup(*os.File, fs.FileInfo) bool { return true }
