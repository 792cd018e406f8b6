package store

import (
	"bytes"
	"context"
	"database/sql"
	"encoding/binary"
	"errors"
	"io"
	"io/fs"
	"net/url"
	"os"
	"path/filepath"

	"fonds/internal/safefile"
)

// applicationID marks a SQLite file as an archive. It spells "FNDS".
const applicationID = 0x464e4453

// thoroughLimit is the largest file whose every page is checked on opening;
// beyond it that would take seconds, and VerifyRest does it afterwards.
const thoroughLimit = 64 << 20

// header is the start of a SQLite file: https://www.sqlite.org/fileformat.html
type header [100]byte

func (h *header) isSQLite() bool        { return bytes.HasPrefix(h[:], []byte("SQLite format 3\x00")) }
func (h *header) applicationID() uint32 { return binary.BigEndian.Uint32(h[68:]) }
func (h *header) format() int           { return int(binary.BigEndian.Uint32(h[60:])) }

func (h *header) fileSize() int64 {
	return int64(binary.BigEndian.Uint16(h[16:])) * int64(binary.BigEndian.Uint32(h[28:]))
}

// inspect refuses a file that Fonds should not open, without writing to it. The path must not be that of a link.
func inspect(path string) error {
	name := filepath.Base(path)
	h, size, err := readHeader(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return refusal(err, "There is no archive at %s.", path)
	case err != nil:
		return refusal(err, "%s cannot be read: %s.", name, reason(err))
	case !h.isSQLite() || h.applicationID() != applicationID && !h.isPublished():
		return refusal(ErrNotArchive, "%s is not a Fonds archive.", name)
	case h.format() > len(migrations):
		return tooNew(path, h.format())
	case size < h.fileSize() && !hasLog(path):
		return damaged(path, "the file has been cut short")
	case size > thoroughLimit:
		return nil
	}
	return verifyFile(path)
}

// VerifyRest reads every page of an archive that was too large for Open to, and returns an error if it is damaged.
func (a *Archive) VerifyRest(ctx context.Context) error {
	if info, err := os.Stat(a.file); err != nil || info.Size() <= thoroughLimit {
		return err
	}
	return quickCheck(ctx, a.db, a.path)
}

// Verify reads every page of the archive and every entry of its indexes, and returns an error if it is damaged.
func (a *Archive) Verify(ctx context.Context) error {
	var verdict string
	if err := a.db.QueryRowContext(ctx, `PRAGMA integrity_check(1)`).Scan(&verdict); err != nil {
		return a.explain(err)
	}
	if verdict != "ok" {
		return damaged(a.path, "its indexes do not agree with its records, or some of its pages cannot be read")
	}
	return nil
}

func readHeader(path string) (h header, size int64, err error) {
	file, err := os.Open(path)
	if err != nil {
		return h, 0, err
	}
	defer safefile.CloseWhenSafe(file)
	info, err := file.Stat()
	if err != nil || info.IsDir() {
		return h, 0, err
	}
	if _, err = io.ReadFull(file, h[:]); errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		err = nil
	}
	return h, info.Size(), err
}

// verifyFile reads every page of an archive file, and returns an error if it is damaged.
func verifyFile(path string) error {
	// A connection that may write clears away its own log files; with a log
	// already there, it would also fold that into a file that may be damaged.
	options := url.Values{"mode": {"rw"}, "_pragma": {"busy_timeout(10000)", "query_only(1)"}}
	if hasLog(path) || !writable(path) {
		options = readOnlyOptions(path)
	}
	db, err := openDatabase(path, options)
	if err != nil {
		return explain(path, err)
	}
	defer func() { _ = db.Close() }()
	return quickCheck(context.Background(), db, path)
}

func quickCheck(ctx context.Context, db *sql.DB, path string) error {
	var verdict string
	if err := db.QueryRowContext(ctx, `PRAGMA quick_check(1)`).Scan(&verdict); err != nil {
		return explain(path, err)
	}
	if verdict != "ok" {
		return damaged(path, "some of its pages cannot be read")
	}
	return nil
}
