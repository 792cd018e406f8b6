//go:build unix

package safefile

import (
	"io/fs"
	"os"
	"syscall"
)

// takeGroup gives a file the group of a model, and reports whether it could. Root gives it the model's owner too.
func takeGroup(file *os.File, model fs.FileInfo) bool {
	const unchanged = -1
	stat, ok := model.Sys().(*syscall.Stat_t)
	return ok && (file.Chown(int(stat.Uid), int(stat.Gid)) == nil || file.Chown(unchanged, int(stat.Gid)) == nil)
}
