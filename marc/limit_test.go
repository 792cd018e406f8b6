package marc

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestAFileOverTheLimitIsRefusedUnread(t *testing.T) {
	file, err := os.Create(filepath.Join(t.TempDir(), "large.mrc"))
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = file.Close() }()
	if err := file.Truncate(maxFileSize + 1); err != nil {
		t.Fatal(err)
	}
	_, err = Read(file, Options{})
	if read, _ := file.Seek(0, io.SeekCurrent); !errors.Is(err, ErrTooLarge) || read > 0 {
		t.Errorf("after %d bytes: %v", read, err)
	}
}

func TestOtherXMLIsNotMARC(t *testing.T) {
	if _, err := Read(strings.NewReader("<html><p>Letters</p></html>"), Options{}); !errors.Is(err, ErrNotMARC) {
		t.Errorf("got %v", err)
	}
}
