package dbfile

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
	"fonds/store/internal/refusal"
)

// The application IDs that mark a SQLite file as Fonds's own.
const (
	WorkingID   = 0x464e4453 // "FNDS"
	PublishedID = 0x464e4450 // "FNDP"
)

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

// Inspect refuses a file that Fonds should not open, without writing to it. The path must not be that of a link.
func Inspect(path string, latestFormat int) error {
	name := filepath.Base(path)
	h, size, err := readHeader(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return refusal.New(err, "There is no archive at %s.", path)
	case err != nil:
		return refusal.New(err, "%s cannot be read: %s.", name, refusal.Reason(err))
	case !h.isSQLite() || h.applicationID() != WorkingID && h.applicationID() != PublishedID:
		return refusal.New(refusal.ErrNotArchive, "%s is not a Fonds archive.", name)
	case h.format() > latestFormat:
		return refusal.TooNew(path, h.format(), latestFormat)
	case size < h.fileSize() && !HasLog(path):
		return refusal.Damaged(path, "the file has been cut short")
	case size > thoroughLimit:
		return nil
	}
	return verifyFile(path)
}

// VerifyRest reads every page of an open file that was too large for Inspect to. Errors call it by name.
func VerifyRest(ctx context.Context, db *sql.DB, file, name string) error {
	if info, err := os.Stat(file); err != nil || info.Size() <= thoroughLimit {
		return err
	}
	return quickCheck(ctx, db, name)
}

// Verify reads every page of an open file and every entry of its indexes.
func Verify(ctx context.Context, db *sql.DB, name string) error {
	return check(ctx, db, name, `PRAGMA integrity_check(1)`, "its indexes do not agree with its records, or some of its pages cannot be read")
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
	if HasLog(path) || !Writable(path) {
		options = ReadOnlyOptions(path)
	}
	db, err := Open(path, options)
	if err != nil {
		return Explain(path, err)
	}
	defer func() { _ = db.Close() }()
	return quickCheck(context.Background(), db, path)
}

func quickCheck(ctx context.Context, db *sql.DB, name string) error {
	return check(ctx, db, name, `PRAGMA quick_check(1)`, "some of its pages cannot be read")
}

func check(ctx context.Context, db *sql.DB, name, pragma, damage string) error {
	var verdict string
	if err := db.QueryRowContext(ctx, pragma).Scan(&verdict); err != nil {
		return Explain(name, err)
	}
	if verdict != "ok" {
		return refusal.Damaged(name, damage)
	}
	return nil
}

// IsMarked reports whether a file has an application ID.
func IsMarked(path string, id uint32) bool {
	h, _, err := readHeader(path)
	return err == nil && h.isSQLite() && h.applicationID() == id
}

// IsPublished reports whether a file is a published copy.
func IsPublished(path string) bool { return IsMarked(path, PublishedID) }
