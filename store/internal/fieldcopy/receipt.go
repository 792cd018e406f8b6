package fieldcopy

import (
	"crypto/aes"
	"crypto/cipher"
	"crypto/sha256"
	"maps"
	"reflect"
	"slices"
	"strconv"

	"fonds/record"
	"fonds/store/internal/fieldcopy/threeway"
	"fonds/store/internal/query"
	"fonds/store/internal/refusal"
)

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
	states, err := query.Column[[]byte](c, `SELECT state FROM checkins WHERE copy = ?
		AND change_id NOT IN (SELECT id FROM changes WHERE undone) ORDER BY change_id`, c.copy.key())
	if err != nil {
		return nil, err
	}
	lock, err := c.copy.receiptCipher()
	if err != nil {
		return nil, err
	}
	unreadable := refusal.Damaged(c.Path(), "its record of an earlier check-in cannot be read")
	for _, state := range states {
		opened, err := lock.Open(nil, nil, state, nil)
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
		if base, err = c.Replay(c.copy.CheckedOut, c.receipt.Work); err != nil || !base.Whole() {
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
	lock, err := c.copy.receiptCipher()
	if err != nil {
		return err
	}
	c.KeepReceipt(c.copy.key(), lock.Seal(nil, nil, state, nil))
	return nil
}
