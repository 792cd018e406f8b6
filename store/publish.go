package store

import (
	"context"
	"errors"
	"fmt"
	"net/url"
	"path/filepath"

	"fonds/record"
	"fonds/store/internal/collect"
	"fonds/store/internal/dbfile"
	"fonds/store/internal/publish"
	"fonds/store/internal/query"
	"fonds/store/internal/refusal"
)

// The work is done in internal/publish, which documents the fields of these types.
type (
	// Publication counts the Resources, Components and DigitalObjects in a published copy, and the resources Withheld.
	Publication = publish.Publication
	// PreparedCopy is a published copy that is not yet in its place, with its News. The caller must Publish or Discard it.
	PreparedCopy = publish.PreparedCopy
	// NewlyPublic is a record of which researchers will see more than they did in the last published copy.
	NewlyPublic = publish.NewlyPublic
)

// Publish writes a published copy of the repositories that the user may read: a new archive that holds only what
// record.Object.PublishedCopy yields. progress may be nil. It fails with ErrDenied unless the user is an archivist,
// with fs.ErrExist if the file at path is not an earlier published copy, and with ErrRule if the archive is one.
func (a *Archive) Publish(ctx context.Context, path string, progress func(done, total int, current string)) (Publication, error) {
	prepared, err := a.PrepareCopy(ctx, path, progress)
	if err != nil {
		return Publication{}, err
	}
	return prepared.Publication, prepared.Publish()
}

// PrepareCopy is the first half of Publish, which lets the user see what would be newly public.
func (a *Archive) PrepareCopy(ctx context.Context, path string, progress func(done, total int, current string)) (*PreparedCopy, error) {
	return a.prepareCopy(ctx, path, record.Archivist, progress)
}

// Preview opens a published copy that it has made in a folder. Any member of staff may look at one.
func (a *Archive) Preview(ctx context.Context, folder string, progress func(done, total int, current string)) (*Archive, error) {
	path := filepath.Join(folder, "preview"+Extension)
	prepared, err := a.prepareCopy(ctx, path, record.Reference, progress)
	if err == nil {
		err = publish.PutInPlace(prepared)
	}
	if err != nil {
		return nil, err
	}
	return Open(path)
}

func (a *Archive) prepareCopy(ctx context.Context, path string, level record.StaffLevel, progress func(int, int, string)) (*PreparedCopy, error) {
	if a.Published() {
		return nil, refusal.Rule("%s is a published copy already. Copy the file, or publish the archive that it came from.", filepath.Base(a.path))
	}
	return read(ctx, a, func(s *session) (*PreparedCopy, error) {
		if err := s.permitIn(0, level); err != nil {
			return nil, err
		}
		return publish.Prepare(reader{s}, path, progress)
	})
}

func (s reader) DropCache() { clear(s.loaded) }

func (s reader) Repositories() ([]record.ID, error) {
	found, err := s.repositories()
	return collect.IDs(found), err
}

func (s reader) Note(work func(query.Writer, []record.ID)) error {
	return s.archive.transact(context.Background(), nil, func(s *session) (bool, error) {
		repositories, err := reader{s}.Repositories()
		work(s.sql, repositories)
		return true, err
	})
}

// Create keeps no journal, since a file that is not finished is thrown away.
func (s reader) Create(file, name string, fill func(publish.Target) error) error {
	db, err := dbfile.Open(file, url.Values{"_pragma": {"foreign_keys(1)", "journal_mode(MEMORY)", "synchronous(OFF)", "cache_size(-32000)"}})
	if err != nil {
		return dbfile.Explain(name, err)
	}
	target := &Archive{db: db, path: name}
	err = target.transact(s.ctx, &record.Staff{}, func(s *session) (bool, error) { return true, runScripts(s.sql.Tx, migrations) })
	if err == nil {
		err = target.write(s.ctx, &record.Staff{}, func(tx *Tx) error {
			tx.permanent = true
			err := fill(tx.writer())
			tx.lookups.grown = nil // lists serve only editing
			return err
		})
	}
	if err == nil {
		_, err = db.Exec(fmt.Sprintf(`INSERT INTO search (search) VALUES ('optimize'); PRAGMA application_id = %d`, dbfile.PublishedID))
	}
	return errors.Join(target.explain(err), target.Close())
}

func (w writer) Insert(r record.Record) error {
	if o, ok := r.(*record.Object); ok {
		return w.tx.insertTree(o, 0)
	}
	return w.tx.insert(r, 0)
}
