package safefile

import (
	"bytes"
	"io"
	"io/fs"
)

// ReadAll reads r to its end, or returns tooLarge if it has more than limit bytes.
// A file that can tell its size is refused without being read.
func ReadAll(r io.Reader, limit int, tooLarge error) ([]byte, error) {
	if file, ok := r.(interface{ Stat() (fs.FileInfo, error) }); ok {
		if info, err := file.Stat(); err == nil && info.Size() > int64(limit) {
			return nil, tooLarge
		}
	}
	// It reads in pieces, since a buffer that doubles would grow to three times the limit.
	var pieces [][]byte
	for size := 0; size <= limit; {
		piece := bytes.NewBuffer(make([]byte, 0, min(size, 4<<20)+32<<10))
		n, err := piece.ReadFrom(io.LimitReader(r, int64(piece.Cap()-bytes.MinRead)))
		if err != nil {
			return nil, err
		}
		if n == 0 {
			return bytes.Join(pieces, nil), nil
		}
		pieces, size = append(pieces, piece.Bytes()), size+int(n)
	}
	return nil, tooLarge
}
