// Package fieldcopy checks records out to a field copy, and merges its work back in. It may read any table, and
// writes records only through a Source or a Target. Its own tables are identity, checkins, field_origin and field_trail.
package fieldcopy

import (
	"crypto/aes"
	"crypto/cipher"
	"crypto/sha256"
	"encoding/json"
	"maps"
	"path/filepath"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"time"

	"fonds/internal/base/xslices"
	"fonds/record"
	"fonds/store/internal/query"
	"fonds/store/internal/refusal"
	"fonds/store/internal/threeway"
)

// Reader is one view of an archive or of a field copy. Each method fails if the file cannot be read or the work is cancelled.
type Reader interface {
	query.Reader
	// Path is where the file is, and User who is signed in to it.
	Path() string
	User() *record.Staff
	// Load reads a record with its links, which must not be changed. It fails if that has gone.
	Load(record.ID) (record.Record, error)
	// Snapshot reads copies of the records that meet an SQL condition, without their links.
	Snapshot(condition string, args ...any) (threeway.Snapshot, error)
	// Replay lays each state over the one before, in memory, and migrates the result. It touches no file.
	Replay(...State) (threeway.Snapshot, error)
}

// Origin says where a field copy came from.
type Origin struct {
	// Archive is the name that the archive's file had, without its ending.
	Archive string
	Taken   time.Time
	TakenBy string

	identity string
}

// ReadOrigin returns nil unless the file is a field copy.
func ReadOrigin(r query.Reader) *Origin {
	found := query.Rows(r, func(o *Origin) []any { return []any{&o.identity, &o.Archive, (*query.Time)(&o.Taken), &o.TakenBy} },
		`SELECT archive, name, taken_at, taken_by FROM field_origin`)
	if len(found) == 0 {
		return nil
	}
	found[0].Taken = found[0].Taken.Local()
	return &found[0]
}

// refuseIfCopy words a refusal, from the file's name and that of its archive, if the file is a field copy.
func refuseIfCopy(r Reader, format string) error {
	if origin := ReadOrigin(r); origin != nil {
		return refusal.Rule(format, filepath.Base(r.Path()), origin.Archive)
	}
	return nil
}

// find reads records without their links, oldest first.
func find(r Reader, condition string, args ...any) ([]record.Record, error) {
	records, err := r.Snapshot(condition, args...)
	return xslices.Map(records.IDs(), func(id record.ID) record.Record { return records[id].Record }), err
}

// hierarchies reads top-level and shared records, with their components and containers.
func hierarchies(s Reader, tops []record.ID) (threeway.Snapshot, error) {
	return s.Snapshot(`id IN (SELECT value FROM json_each(?1) UNION ALL
		SELECT id FROM records WHERE root_id IN (SELECT value FROM json_each(?1)))`, query.List(tops))
}

// fieldCopy is all that a check-in needs of a field copy. Its records have the copy's own IDs.
type fieldCopy struct {
	path string
	*Origin
	checkOutRecord
	// trail has a random mark for each write to the copy, which tells its states apart.
	trail []int64
	// base is what was checked out. records is what the copy holds now, and rows is that as it is stored.
	base, records threeway.Snapshot
	rows          storedRows
}

// checkOutRecord is what a field copy keeps of its check-out.
type checkOutRecord struct {
	// Secret locks the archive's receipts for the copy.
	Secret     []byte `json:"secret"`
	CheckedOut State  `json:"checkedOut"`
}

func (c *fieldCopy) read(r Reader) (err error) {
	c.Origin = ReadOrigin(r)
	if c.Origin == nil {
		return refusal.New(refusal.ErrNotFieldCopy, "%s is an archive, but not a field copy, so it cannot be checked in.", filepath.Base(c.path))
	}
	c.trail = query.Column[int64](r, `SELECT mark FROM field_trail ORDER BY id`)
	c.records, err = r.Snapshot(Work)
	if err != nil {
		return err
	}
	c.rows = readRows(r)
	c.checkOutRecord, err = query.Unpack[checkOutRecord](query.Scalar[[]byte](r, `SELECT base FROM field_origin`))
	if err == nil {
		c.base, err = r.Replay(c.CheckedOut)
	}
	if err != nil || !c.base.Whole() || len(c.Secret) == 0 || len(c.trail) == 0 {
		return refusal.Damaged(c.path, "its record of what was checked out cannot be read")
	}
	if !c.records.Whole() {
		return refusal.Damaged(c.path, "some of its records point at others that are missing")
	}
	return nil
}

// linkDepth is greater for a kind than for any that it links to or is a component of, and least for a repository.
func linkDepth(kind record.Kind) (depth int) {
	for _, before := range append([]record.Kind{record.KindRepository, kind.Traits().Top}, kind.Traits().LinksTo...) {
		if before != kind && before != "" {
			depth = max(depth, linkDepth(before)+1)
		}
	}
	return depth
}

// inLinkOrder puts each record after those that it needs. A container comes before the record that it belongs to.
func inLinkOrder(writes []threeway.Write) {
	depths := map[record.Kind]int{}
	for _, kind := range record.Kinds(nil) {
		depths[kind] = linkDepth(kind)
	}
	slices.SortStableFunc(writes, func(a, b threeway.Write) int { return depths[a.Control().Kind] - depths[b.Control().Kind] })
}

// State is a state of a field copy's records, kept to be the base of a merge. It is packed
// where no migration can reach it, so it names its format and is migrated whenever it is read.
type State struct {
	Format int `json:"format"`
	// Rows are arrays of the columns that records had in that format.
	Rows []json.RawMessage `json:"rows,omitempty"`
	// Deleted and Rows say how the state differs from the one before it, if there is one.
	Deleted []record.ID `json:"deleted,omitempty"`
}

// Work picks the records of a field copy that are checked in.
var Work = `kind NOT IN ` + query.Kinds(func(t record.Traits) bool { return t.Checkout == record.CheckedOutNever })

// storedRows are the Work of a field copy, as a State holds it.
type storedRows struct {
	format int
	byID   map[record.ID][]byte
}

func readRows(r query.Reader) storedRows {
	columns := query.Column[string](r, `SELECT name FROM pragma_table_info('records')`)
	return storedRows{
		format: query.Scalar[int](r, `PRAGMA user_version`),
		byID:   query.Map[record.ID, []byte](r, `SELECT id, json_array(`+strings.Join(columns, ", ")+`) FROM records WHERE `+Work),
	}
}

func (rows storedRows) state(ids, deleted []record.ID) State {
	return State{Format: rows.format, Deleted: deleted, Rows: xslices.Map(ids, func(id record.ID) json.RawMessage { return rows.byID[id] })}
}

// receipt is what the archive keeps of a check-in, so that the next brings only the work done since.
type receipt struct {
	Trail []int64 `json:"trail"`
	// Work is how the copy then differed from what was checked out.
	Work State `json:"work"`
	// Twins gives, for the UUID of a heading, location or box in the copy, that of the archive's own which it became.
	Twins   map[string]string `json:"twins,omitempty"`
	NoteIDs map[string]string `json:"noteIDs,omitempty"`
}

// key is the same for a field copy and all its duplicates.
func (c *fieldCopy) key() string { return strconv.FormatInt(c.trail[0], 16) }

// receiptCipher encrypts receipts, so that only the copy can open them. So text that is
// later cleared from the archive and its history cannot be read from them.
func (c *fieldCopy) receiptCipher() (cipher.AEAD, error) {
	key := sha256.Sum256(c.Secret)
	block, err := aes.NewCipher(key[:])
	if err != nil {
		return nil, err
	}
	return cipher.NewGCMWithRandomNonce(block)
}

func startsWith(trail, start []int64) bool {
	return len(start) <= len(trail) && slices.Equal(trail[:len(start)], start)
}

// lastState returns the copy's records as they were when it was last checked in, or else checked out.
func (c *checkIn) lastState() (threeway.Snapshot, error) {
	states := query.Column[[]byte](c, `SELECT state FROM checkins WHERE copy = ?
		AND change_id NOT IN (SELECT id FROM changes WHERE undone) ORDER BY change_id`, c.copy.key())
	aead, err := c.copy.receiptCipher()
	if err != nil {
		return nil, err
	}
	unreadable := refusal.Damaged(c.Path(), "its record of an earlier check-in cannot be read")
	for _, state := range states {
		opened, err := aead.Open(nil, nil, state, nil)
		earlier, unpacking := query.Unpack[receipt](opened)
		switch {
		case err != nil || unpacking != nil:
			return nil, unreadable
		case startsWith(earlier.Trail, c.copy.trail):
			c.report.NothingNew = true
			return nil, nil
		case startsWith(c.copy.trail, earlier.Trail):
			c.receipt = earlier
		}
	}
	base := c.copy.base
	if c.receipt.Trail != nil {
		base, err = c.Replay(c.copy.CheckedOut, c.receipt.Work)
		if err != nil || !base.Whole() {
			return nil, unreadable
		}
	}
	changed, deleted := differences(base, c.copy.records)
	c.report.NothingNew = len(changed)+len(deleted) == 0
	return base, nil
}

// differences compares two states of one field copy.
func differences(before, after threeway.Snapshot) (changed threeway.Snapshot, deleted []record.ID) {
	changed = maps.Clone(after)
	for _, id := range before.IDs() {
		was, now := before[id], after[id]
		if now == nil {
			deleted = append(deleted, id)
		} else if reflect.DeepEqual(was, now) {
			delete(changed, id)
		}
	}
	return changed, deleted
}

// noteState fills in the receipt, while the copy's records still have their own IDs.
func (c *checkIn) noteState() {
	changed, deleted := differences(c.copy.base, c.copy.records)
	c.receipt.Trail, c.receipt.Work = c.copy.trail, c.copy.rows.state(changed.IDs(), deleted)
}

func (c *checkIn) saveReceipt() error {
	state, err := query.Pack(c.receipt)
	if err != nil {
		return err
	}
	aead, err := c.copy.receiptCipher()
	if err != nil {
		return err
	}
	c.KeepReceipt(c.copy.key(), aead.Seal(nil, nil, state, nil))
	return nil
}
