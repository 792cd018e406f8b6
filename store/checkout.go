package store

import (
	"context"
	"crypto/rand"
	"errors"
	"io/fs"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"fonds/internal/safefile"
	"fonds/record"
	"fonds/store/internal/collect"
	"fonds/store/internal/dbfile"
	"fonds/store/internal/query"
	"fonds/store/internal/refusal"
	"fonds/store/internal/threeway"
)

// CheckOut writes a field copy: a new archive that holds some resources and accessions,
// and all that they need. It never replaces a file, and changes nothing in this archive.
func (a *Archive) CheckOut(ctx context.Context, path string, ids []record.ID) error {
	if a.Published() {
		return refusal.Rule("%s is a published copy. Check out from the archive that it came from.", filepath.Base(a.path))
	}
	_, err := read(ctx, a, func(s *session) (none struct{}, err error) {
		if err := s.notFieldCopy("Check out from"); err != nil {
			return none, err
		}
		out := &checkout{source: s}
		if out.records, err = s.needed(ids); err != nil {
			return none, err
		}
		if out.identity, err = query.Scalar[string](s.sql, `SELECT archive FROM identity`); err != nil {
			return none, err
		}
		return none, out.write(path)
	})
	return err
}

func (s *session) notFieldCopy(instead string) error {
	origin, err := s.origin()
	if err == nil && origin != nil {
		err = refusal.Rule("%s is itself a field copy. %s the archive that it came from, “%s”.", filepath.Base(s.archive.path), instead, origin.Archive)
	}
	return err
}

// needed reads the chosen records and what goes with them. Links to resources that were not chosen stay behind.
func (s *session) needed(chosen []record.ID) (threeway.Snapshot, error) {
	if len(chosen) == 0 {
		return nil, refusal.Rule("Choose at least one resource or accession to check out.")
	}
	for _, id := range chosen {
		r, err := s.load(id)
		if err != nil {
			return nil, err
		}
		if kind := r.Control().Kind; kind != record.KindResource && kind != record.KindAccession {
			return nil, refusal.Rule("“%s” is a %s. Only resources and accessions can be checked out.", r.Label(), kind.Noun())
		}
		if err := s.permit(r, record.DataEntry); err != nil {
			return nil, err
		}
	}
	records, isChosen := threeway.Snapshot{}, collect.Set(chosen)
	for wanted := chosen; len(wanted) > 0; {
		more, err := s.hierarchies(wanted)
		if err != nil {
			return nil, err
		}
		maps.Copy(records, more)
		missing := map[record.ID]bool{}
		for _, e := range more {
			if o, ok := e.Record.(*record.Object); ok {
				o.Resources = slices.DeleteFunc(o.Resources, func(ref record.Ref[record.Object]) bool { return !isChosen[ref.ID] })
			}
			missing[e.Control().RepositoryID] = true
			for _, link := range e.Links() {
				missing[*link.ID] = true
			}
		}
		wanted = slices.DeleteFunc(slices.Collect(maps.Keys(missing)), func(id record.ID) bool { return id == 0 || records[id] != nil })
	}
	more, err := s.snapshot(`kind = 'lookup' AND root_id IS NULL AND repository_id IN (SELECT value FROM json_each(?1))
		OR kind = 'management' AND root_id IS NULL AND id IN (SELECT from_id FROM links WHERE to_id IN (SELECT value FROM json_each(?1)))`, query.List(sortedIDs(records)))
	for id, e := range more {
		if records[e.Control().RepositoryID] != nil && !slices.ContainsFunc(e.Links(), func(l record.Link) bool { return records[*l.ID] == nil }) {
			records[id] = e
		}
	}
	return records, err
}

type checkout struct {
	source   *session
	identity string
	records  threeway.Snapshot
}

// write builds the copy under another name, so that no file is replaced and none is left half made.
func (c *checkout) write(path string) error {
	if safefile.Exists(path) {
		return refusal.New(fs.ErrExist, "%s already exists. A field copy never replaces a file, so choose another name.", filepath.Base(path))
	}
	draft, err := safefile.Begin(path, safefile.AccessOfCopy(c.source.archive.file))
	if err != nil {
		return refusal.New(err, "%s cannot be created: %s.", path, refusal.Reason(err))
	}
	defer draft.Discard()
	built := &Archive{path: path, file: draft.Name()}
	if err := built.connect(); err != nil {
		return err
	}
	worker := c.worker()
	err = built.write(c.source.ctx, worker, func(tx *Tx) error { return c.fill(tx, worker) })
	if err == nil {
		// Closing would do this too, but would not say if the disk was too full for it.
		_, err = built.db.Exec(`PRAGMA wal_checkpoint(TRUNCATE)`)
	}
	if err := errors.Join(built.explain(err), built.Close()); err != nil {
		return err
	}
	return dbfile.PutNew(draft, path)
}

// worker is the copy's one member of staff. Repositories are made and deleted only in the archive, so they are no administrator.
func (c *checkout) worker() *record.Staff {
	worker := &record.Staff{Meta: record.Meta{Kind: record.KindStaff}, Name: c.source.user.Name}
	for _, id := range sortedIDs(c.records) {
		if c.records[id].Control().Kind == record.KindRepository {
			level := min(c.source.user.LevelIn(id), record.Manager)
			worker.Memberships = append(worker.Memberships, record.Membership{Repository: record.Ref[record.Repository]{ID: id}, Level: max(level, record.Reference)})
		}
	}
	return worker
}

func (c *checkout) fill(tx *Tx, worker *record.Staff) error {
	tx.permanent = true
	ids := sortedIDs(c.records)
	tx.lastID = ids[len(ids)-1]
	slices.SortStableFunc(ids, func(a, b record.ID) int { return byLinkOrder(c.records[a], c.records[b]) })
	for _, id := range ids {
		e := c.records[id]
		if err := tx.put(e.Record, e.Position, true); err != nil {
			return err
		}
		if e.Control().RootID != 0 {
			continue
		}
		last, err := c.source.counter(id)
		if err != nil {
			return err
		}
		if last > 0 {
			tx.lastAnchor[id] = last
		}
	}
	if err := errors.Join(tx.insert(worker, 0), tx.saveLookups()); err != nil {
		return err
	}
	tx.lookups.grown = nil
	rows, err := tx.rawRows()
	if err != nil {
		return err
	}
	packed, err := query.Pack(departure{[]byte(rand.Text()), keepRows(rows, slices.Sorted(maps.Keys(rows)), nil)})
	if err != nil {
		return err
	}
	name := filepath.Base(c.source.archive.path)
	return errors.Join(
		tx.sql.Exec(`INSERT INTO field_origin VALUES (?, ?, ?, ?, ?)`, c.identity, strings.TrimSuffix(name, filepath.Ext(name)), tx.now.Unix(), worker.Name, packed),
		tx.sql.Exec(`INSERT INTO field_trail (mark) VALUES (random())`))
}
