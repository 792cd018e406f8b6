package marc

import (
	"fmt"
	"io"
	"io/fs"
)

// mostBytes is the size of the largest file that is read, since all its records are held in memory.
const mostBytes = 100 << 20

var errTooLarge = fmt.Errorf("the file is larger than %d MB, the most for MARC; split it into smaller ones", mostBytes>>20)

// readWithinLimit refuses a file that can tell its size without reading it.
func readWithinLimit(r io.Reader) ([]byte, error) {
	if file, ok := r.(interface{ Stat() (fs.FileInfo, error) }); ok {
		if info, err := file.Stat(); err == nil && info.Size() > mostBytes {
			return nil, errTooLarge
		}
	}
	data, err := io.ReadAll(io.LimitReader(r, mostBytes+1))
	if len(data) > mostBytes {
		return nil, errTooLarge
	}
	return data, err
}
