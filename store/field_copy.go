package store

import (
	"cmp"
	"context"
	"database/sql"
	"encoding/json"
	"errors"
	"maps"
	"path/filepath"
	"slices"
	"time"

	"fonds/record"
	"fonds/store/internal/query"
	"fonds/store/internal/refusal"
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
	err = s.sql.Each(`SELECT archive, name, taken_at, taken_by FROM field_origin`, nil, func(rows *sql.Rows) error {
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
	found, err := s.selectWhole(`records WHERE `+condition, args...)
	if err != nil {
		return nil, err
	}
	records := make(threeway.Snapshot, len(found))
	for _, r := range found {
		records[r.Control().ID] = &threeway.Entry{Record: r}
	}
	return records, s.sql.Each(`SELECT id, position FROM records WHERE `+condition, args, func(rows *sql.Rows) error {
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
		SELECT id FROM records WHERE root_id IN (SELECT value FROM json_each(?1)))`, query.List(tops))
}

func sortedIDs(records threeway.Snapshot) []record.ID { return slices.Sorted(maps.Keys(records)) }

// fieldCopy is all that a check-in needs of a field copy. Its records have the copy's own IDs.
type fieldCopy struct {
	path string
	*Origin
	departure
	trail []int64
	// base is what was checked out. records is what the copy holds now, and rows is that as it is stored.
	base, records threeway.Snapshot
	rows          map[record.ID]json.RawMessage
}

// departure is what a field copy keeps of its check-out.
type departure struct {
	// Secret locks the archive's receipts for the copy.
	Secret     []byte   `json:"secret"`
	CheckedOut keptRows `json:"checkedOut"`
}

// readFieldCopy needs no sign-in: whoever checks a copy in answers to the archive's staff list, not to the copy's.
func readFieldCopy(ctx context.Context, path string) (*fieldCopy, error) {
	// Being read-only, it keeps its format, and can go back to a laptop that has an older Fonds.
	a := &Archive{path: path, readOnly: true}
	err := a.open()
	if err != nil {
		return nil, err
	}
	c := &fieldCopy{path: path}
	if c.Origin, err = a.Origin(); err == nil && c.Origin == nil {
		err = refusal.New(ErrNotFieldCopy, "%s is an archive, but not a field copy, so it cannot be checked in.", filepath.Base(path))
	}
	if err == nil {
		_, err = readUnchecked(ctx, a, func(s *session) (struct{}, error) { return struct{}{}, c.read(s) })
	}
	return c, errors.Join(err, a.Close())
}

func (c *fieldCopy) read(s *session) (err error) {
	if c.trail, err = query.Column[int64](s.sql, `SELECT mark FROM field_trail ORDER BY id`); err != nil {
		return err
	}
	if c.records, err = s.snapshot(fieldWork); err != nil {
		return err
	}
	if c.rows, err = s.rawRows(); err != nil {
		return err
	}
	packed, err := query.Scalar[[]byte](s.sql, `SELECT base FROM field_origin`)
	if err != nil {
		return err
	}
	c.departure, err = query.Unpack[departure](packed)
	if err == nil {
		c.base, err = replay(s.ctx, c.CheckedOut)
	}
	if err != nil || len(c.Secret) == 0 || len(c.trail) == 0 {
		return cmp.Or(s.ctx.Err(), refusal.Damaged(c.path, "its record of what was checked out cannot be read"))
	}
	if !c.records.Whole() {
		return refusal.Damaged(c.path, "some of its records point at others that are missing")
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
