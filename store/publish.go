package store

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"net/url"
	"os"
	"path/filepath"
	"slices"
	"time"

	"fonds/internal/safefile"
	"fonds/internal/wording"
	"fonds/record"
	"fonds/store/internal/dbfile"
	"fonds/store/internal/refusal"
)

// Publication counts what a published copy holds.
type Publication struct {
	Resources, Components, DigitalObjects int
	// Withheld is the number of resources that were left out whole.
	Withheld int
}

// String sums the counts up in a sentence or two.
func (p Publication) String() string {
	summary := fmt.Sprintf("It holds %s, %s and %s.",
		record.KindResource.Count(p.Resources), record.KindComponent.Count(p.Components), record.KindDigitalObject.Count(p.DigitalObjects))
	if p.Withheld > 0 {
		summary += " It leaves out " + wording.Count(p.Withheld, "unpublished resource") + "."
	}
	return summary
}

// Publish writes a published copy of the repositories that the user may read: a new
// archive that holds only what record.Object.PublishedCopy yields. It replaces an
// earlier published copy at path, but no other file. progress may be nil.
func (a *Archive) Publish(ctx context.Context, path string, progress func(done, total int, current string)) (Publication, error) {
	prepared, err := a.PrepareCopy(ctx, path, progress)
	if err != nil {
		return Publication{}, err
	}
	return prepared.Publication, prepared.Publish()
}

// PreparedCopy is a published copy that is not yet in its place. The caller must Publish or Discard it.
type PreparedCopy struct {
	Publication Publication
	// News lists what it shows that the last one did not, the weightiest first.
	News []NewlyPublic

	archive *Archive
	path    string
	draft   *safefile.Draft
	digests map[record.ID][]byte
	// last is when the archive was last published, or zero.
	last time.Time
}

// PrepareCopy is the first half of Publish, which lets the user see what would be newly public.
func (a *Archive) PrepareCopy(ctx context.Context, path string, progress func(done, total int, current string)) (*PreparedCopy, error) {
	return a.prepareCopy(ctx, path, record.Archivist, progress)
}

// NewsSummary introduces the News, or says that there is none.
func (c *PreparedCopy) NewsSummary() string {
	since := "since the last publication, on " + c.last.Format("2 January 2006") + "."
	switch {
	case c.last.IsZero() && len(c.News) == 0:
		return "Nothing in the archive is published, so researchers will see no collections."
	case c.last.IsZero():
		return "No earlier publication is on record, so all of this is newly public."
	case len(c.News) == 0:
		return "Nothing is newly public " + since
	}
	return "This is newly public " + since
}

// Publish puts the copy in its place, and notes in the archive what it shows.
func (c *PreparedCopy) Publish() error {
	if err := c.putInPlace(); err != nil {
		return err
	}
	// If that cannot be noted, as in a read-only archive, the only harm is that more is listed next time.
	_ = c.archive.recordPublication(c.digests)
	return nil
}

func (c *PreparedCopy) putInPlace() error {
	defer c.Discard()
	// It is asked again, since some time has passed.
	if err := mayPublishTo(c.path); err != nil {
		return err
	}
	return dbfile.PutOver(c.draft, safefile.Resolve(c.path))
}

// Discard removes the copy, and leaves any earlier one as it is.
func (c *PreparedCopy) Discard() { c.draft.Discard() }

// Preview opens a published copy that it has made in a folder. Any member of staff may look at one.
func (a *Archive) Preview(ctx context.Context, folder string, progress func(done, total int, current string)) (*Archive, error) {
	path := filepath.Join(folder, "preview"+Extension)
	prepared, err := a.prepareCopy(ctx, path, record.Reference, progress)
	if err != nil {
		return nil, err
	}
	if err := prepared.putInPlace(); err != nil {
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
		if err := mayPublishTo(path); err != nil {
			return nil, err
		}
		last, err := s.lastPublished()
		if err != nil {
			return nil, err
		}
		// Through a link, it is the copy that the reading room has open that must be replaced.
		file := safefile.Resolve(path)
		draft, err := safefile.Begin(file, safefile.AccessOf(file))
		if err != nil {
			return nil, dbfile.Unwritable(path, err)
		}
		p := &publisher{source: s, progress: progress, copies: map[record.ID]record.ID{}, digests: map[record.ID][]byte{}}
		if err := p.build(draft.Name(), path); err != nil {
			draft.Discard()
			return nil, err
		}
		slices.SortStableFunc(p.news, func(a, b NewlyPublic) int { return cmp.Compare(a.weight, b.weight) })
		return &PreparedCopy{Publication: p.counts, News: p.news, archive: a, path: path, draft: draft, digests: p.digests, last: last}, nil
	})
}

func mayPublishTo(path string) error {
	switch info, err := os.Stat(path); {
	case errors.Is(err, fs.ErrNotExist):
		return nil
	case err != nil:
		return dbfile.Unwritable(path, err)
	case !info.Mode().IsRegular() || !dbfile.IsPublished(path):
		return refusal.New(fs.ErrExist, "%s already exists and is not a published copy, so it is not replaced. Choose another name.", filepath.Base(path))
	}
	return nil
}

// build fills an empty file. It keeps no journal, since a file that is not finished is thrown away.
func (p *publisher) build(file, name string) error {
	db, err := dbfile.Open(file, url.Values{"_pragma": {"foreign_keys(1)", "journal_mode(MEMORY)", "synchronous(OFF)", "cache_size(-32000)"}})
	if err != nil {
		return dbfile.Explain(name, err)
	}
	target := &Archive{db: db, path: name}
	err = target.transact(p.source.ctx, &record.Staff{}, func(s *session) (bool, error) { return true, runScripts(s.sql.Tx, migrations) })
	if err == nil {
		err = target.write(p.source.ctx, &record.Staff{}, p.fill)
	}
	if err == nil {
		_, err = db.Exec(fmt.Sprintf(`INSERT INTO search (search) VALUES ('optimize'); PRAGMA application_id = %d`, dbfile.PublishedID))
	}
	return errors.Join(target.explain(err), target.Close())
}
