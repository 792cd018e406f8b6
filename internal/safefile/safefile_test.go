package safefile

import (
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestAFailureNamesTheFileThatWasAskedFor(t *testing.T) {
	folder := t.TempDir()
	if err := os.Mkdir(filepath.Join(folder, "taken"), 0o700); err != nil {
		t.Fatal(err)
	}
	for _, path := range []string{filepath.Join(folder, "missing", "guide.pdf"), filepath.Join(folder, "taken")} {
		err := Write(path, func(io.Writer) error { return nil })
		if err == nil || !strings.HasPrefix(err.Error(), path+" cannot be ") || strings.Contains(err.Error(), draftPrefix) {
			t.Errorf("%s: %v", path, err)
		}
	}
	if left, _ := os.ReadDir(folder); len(left) != 1 {
		t.Errorf("left %v", left)
	}
}
