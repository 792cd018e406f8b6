package store

import (
	"context"
	"errors"
	"fmt"
	"net/url"
	"path/filepath"
	"slices"

	"fonds/record"
	"fonds/store/internal/collect"
	"fonds/store/internal/dbfile"
	"fonds/store/internal/fulltext"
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
			tx.lookups.changed = nil // lists serve only editing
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

// Enquiry is what a researcher asks of a published copy: Words, years From and To, a Name or a Subject, or an Initial.
// The zero Enquiry lists the collections, and Browses reports whether one does.
type Enquiry = publish.Enquiry

// Published reports whether the archive is a published copy, which anyone can read and nobody can change.
func (a *Archive) Published() bool { return a.researcher != nil }

// OpenPublished is Open for a published copy. It refuses any other archive without touching it.
func OpenPublished(path string) (*Archive, error) {
	if dbfile.IsMarked(path, dbfile.WorkingID) {
		return nil, refusal.Rule("%s is a working archive, which holds what researchers must not see. Publish it, and open the published copy.", filepath.Base(path))
	}
	return Open(path)
}

// openPublished takes no locks and makes no log, so it works on any medium.
func (a *Archive) openPublished() (err error) {
	a.readOnly = true
	if a.db, err = dbfile.OpenUnchanging(a.file); err != nil {
		return a.explain(err)
	}
	if err = a.migrate(migrations); err == nil {
		a.researcher, err = readUnchecked(context.Background(), a, (*session).anyResearcher)
	}
	if err != nil {
		_ = a.Close()
	}
	return a.explain(err)
}

// anyResearcher stands in for the staff that a published copy lacks.
func (s *session) anyResearcher() (*record.Staff, error) {
	repositories, err := s.where(`kind = 'repository' AND root_id IS NULL ORDER BY id`)
	researcher := &record.Staff{Meta: record.Meta{Kind: record.KindStaff}, Name: "A researcher"}
	for _, r := range collect.Only[*record.Repository](repositories) {
		researcher.Memberships = append(researcher.Memberships, record.Membership{Repository: record.RefTo(r), Level: record.Reference})
	}
	return researcher, err
}

func unchangeable(path string) error {
	return refusal.New(ErrReadOnly, "%s is a published copy, which cannot be changed. Change the archive that it came from, and publish that again.", filepath.Base(path))
}

// Finding is an archival object that answers an enquiry.
type Finding struct {
	Hit
	// Place is the record at which it is read, after all those above it. That is
	// the object itself, unless it is a digital object that belongs to another.
	Place []*record.Object
}

// Findings is one page of the answer to an enquiry.
type Findings struct {
	Page  []Finding
	Total int
	// Initials are those that collections are filed under, when the enquiry browses.
	Initials []string
}

// Enquire answers an enquiry, from the finding at offset on. Collections come before what is in them,
// and matches in a title before others. Anyone may ask a published copy; any other archive fails with ErrRule.
func (a *Archive) Enquire(ctx context.Context, e Enquiry, offset, limit int) (Findings, error) {
	if !a.Published() {
		return Findings{}, refusal.Rule("Only a published copy can be used in the reading room.")
	}
	return read(ctx, a, func(s *session) (_ Findings, err error) {
		answer := publish.Enquire(s.sql, e, offset, limit)
		words := fulltext.Parse(e.Words)
		page := make([]Finding, len(answer.Page))
		for i := 0; i < len(page) && err == nil; i++ {
			page[i], err = s.finding(answer.Page[i], words)
		}
		return Findings{Page: page, Total: answer.Total, Initials: answer.Initials}, err
	})
}

func (s *session) finding(entry publish.Entry, words fulltext.Query) (found Finding, err error) {
	if found.Hit, err = s.hit(entry.ID, words); err != nil {
		return found, err
	}
	for id := entry.Shown; id != 0; {
		o, err := s.loadObject(id)
		if err != nil {
			return found, err
		}
		if slices.Contains(found.Place, o) {
			return found, refusal.Damaged(s.archive.path, "“"+o.Label()+"” is inside itself")
		}
		found.Place, id = slices.Insert(found.Place, 0, o), o.ParentID
	}
	return found, nil
}
