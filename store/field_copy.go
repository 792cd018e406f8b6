package store

import (
	"bytes"
	"compress/gzip"
	"context"
	"database/sql"
	"encoding/json"
	"errors"
	"maps"
	"path/filepath"
	"slices"
	"time"

	"fonds/record"
	"fonds/store/internal/threeway"
)

// Origin says where a field copy came from.
type Origin struct {
	// Archive is the name that the archive's file had, without its ending.
	Archive string
	Taken   time.Time
	TakenBy string

	identity string
}

// Origin returns nil unless the archive is a field copy.
func (a *Archive) Origin() (*Origin, error) {
	if a.Published() {
		return nil, nil
	}
	return readUnchecked(context.Background(), a, (*session).origin)
}

func (s *session) origin() (origin *Origin, err error) {
	err = s.each(`SELECT archive, name, taken_at, taken_by FROM field_origin`, nil, func(rows *sql.Rows) error {
		var taken int64
		origin = &Origin{}
		err := rows.Scan(&origin.identity, &origin.Archive, &taken, &origin.TakenBy)
		origin.Taken = time.Unix(taken, 0)
		return err
	})
	return origin, err
}

// snapshot reads records without their links.
func (s *session) snapshot(condition string, args ...any) (threeway.Snapshot, error) {
	found, err := s.query(`SELECT `+wholeColumns+` FROM records WHERE `+condition, args...)
	if err != nil {
		return nil, err
	}
	records := make(threeway.Snapshot, len(found))
	for _, r := range found {
		records[r.Control().ID] = &threeway.Entry{Record: r}
	}
	return records, s.each(`SELECT id, position FROM records WHERE `+condition, args, func(rows *sql.Rows) error {
		var id, position int64
		err := rows.Scan(&id, &position)
		if e := records[record.ID(id)]; e != nil {
			e.Position = position
		}
		return err
	})
}

// hierarchies reads top-level and shared records, with their components and containers.
func (s *session) hierarchies(tops []record.ID) (threeway.Snapshot, error) {
	return s.snapshot(`id IN (SELECT value FROM json_each(?1) UNION ALL
		SELECT id FROM records WHERE root_id IN (SELECT value FROM json_each(?1)))`, idList(tops))
}

func sortedIDs(records threeway.Snapshot) []record.ID { return slices.Sorted(maps.Keys(records)) }

// keptRecord is a record as it is kept to be the base of a merge.
type keptRecord struct {
	Meta     record.Meta     `json:"meta"`
	Position int64           `json:"position,omitempty"`
	Body     json.RawMessage `json:"body"`
	Prose    record.Prose    `json:"prose,omitzero"`
}

func keepRecords(records threeway.Snapshot) ([]keptRecord, error) {
	var kept []keptRecord
	for _, id := range sortedIDs(records) {
		e := records[id]
		body, err := json.Marshal(e.Record)
		if err != nil {
			return nil, err
		}
		k := keptRecord{Meta: *e.Control(), Position: e.Position, Body: body}
		if o, ok := e.Record.(*record.Object); ok {
			k.Prose = o.Prose
		}
		kept = append(kept, k)
	}
	return kept, nil
}

// addKept puts kept records in a snapshot, and reports whether they could be read.
func addKept(records threeway.Snapshot, kept []keptRecord) bool {
	for _, k := range kept {
		r := record.New(k.Meta.Kind)
		if r == nil || json.Unmarshal(k.Body, r) != nil {
			return false
		}
		if o, ok := r.(*record.Object); ok {
			o.Prose = k.Prose
		}
		*r.Control() = k.Meta
		records[k.Meta.ID] = &threeway.Entry{Record: r, Position: k.Position}
	}
	return true
}

func pack[T any](value T) ([]byte, error) {
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	err := errors.Join(json.NewEncoder(w).Encode(value), w.Close())
	return packed.Bytes(), err
}

func unpack[T any](packed []byte) (value T, ok bool) {
	r, err := gzip.NewReader(bytes.NewReader(packed))
	return value, err == nil && json.NewDecoder(r).Decode(&value) == nil
}

// fieldCopy is all that a check-in needs of a field copy. Its records have the copy's own IDs.
type fieldCopy struct {
	path string
	*Origin
	trail         []int64
	base, records threeway.Snapshot
	secret        []byte
}

// departure is what a field copy keeps of its check-out.
type departure struct {
	// Secret locks the archive's receipts for the copy.
	Secret  []byte       `json:"secret"`
	Records []keptRecord `json:"records"`
}

// readFieldCopy needs no sign-in: whoever checks a copy in answers to the archive's staff list, not to the copy's.
func readFieldCopy(ctx context.Context, path string) (*fieldCopy, error) {
	a, err := Open(path)
	if err != nil {
		return nil, err
	}
	c := &fieldCopy{path: path, base: threeway.Snapshot{}}
	if c.Origin, err = a.Origin(); err == nil && c.Origin == nil {
		err = refusal(ErrNotFieldCopy, "%s is an archive, but not a field copy, so it cannot be checked in.", filepath.Base(path))
	}
	if err == nil {
		_, err = readUnchecked(ctx, a, func(s *session) (struct{}, error) { return struct{}{}, c.read(s) })
	}
	return c, errors.Join(err, a.Close())
}

func (c *fieldCopy) read(s *session) (err error) {
	if c.trail, err = column[int64](s, `SELECT mark FROM field_trail ORDER BY id`); err != nil {
		return err
	}
	if c.records, err = s.snapshot(`kind != 'staff'`); err != nil {
		return err
	}
	packed, err := scalar[[]byte](s, `SELECT base FROM field_origin`)
	if err != nil {
		return err
	}
	kept, ok := unpack[departure](packed)
	if c.secret = kept.Secret; !ok || len(c.secret) == 0 || !addKept(c.base, kept.Records) || !c.base.Whole() || len(c.trail) == 0 {
		return damaged(c.path, "its record of what was checked out cannot be read")
	}
	if !c.records.Whole() {
		return damaged(c.path, "some of its records point at others that are missing")
	}
	return nil
}

// put stores a record whose links are stored already, with the stamps that it has.
func (tx *Tx) put(r record.Record, position int64, isNew bool) error {
	m := r.Control()
	if !isNew {
		if _, err := tx.load(m.ID); err != nil {
			return err
		}
		if err := errors.Join(tx.remember(m.ID), tx.unindex(m.ID)); err != nil {
			return err
		}
	}
	if err := tx.attachLinks([]record.Record{r}); err != nil {
		return err
	}
	m.Version = tx.change
	return tx.writeRow(r, position)
}

// linkOrder has each kind after those that it links to or is part of, but for a container, which comes before its root.
var linkOrder = []record.Kind{
	record.KindRepository, record.KindLookup, record.KindLocation, record.KindName, record.KindSubject, record.KindContainer,
	record.KindDigitalObject, record.KindDigitalComponent, record.KindResource, record.KindComponent, record.KindAccession, record.KindManagement,
}

func byLinkOrder(a, b record.Record) int {
	return slices.Index(linkOrder, a.Control().Kind) - slices.Index(linkOrder, b.Control().Kind)
}
