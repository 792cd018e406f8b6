package store

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"net/url"
	"os"
	"path/filepath"

	"fonds/internal/safefile"
	"fonds/internal/wording"
	"fonds/record"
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
	return a.publish(ctx, path, record.Archivist, progress)
}

// Preview opens a published copy that it has made in a folder. Any member of staff may look at one.
func (a *Archive) Preview(ctx context.Context, folder string, progress func(done, total int, current string)) (*Archive, error) {
	path := filepath.Join(folder, "preview"+Extension)
	if _, err := a.publish(ctx, path, record.Reference, progress); err != nil {
		return nil, err
	}
	return Open(path)
}

func (a *Archive) publish(ctx context.Context, path string, level record.StaffLevel, progress func(int, int, string)) (Publication, error) {
	if a.Published() {
		return Publication{}, refusal(errRule, "%s is a published copy already. Copy the file, or publish the archive that it came from.", filepath.Base(a.path))
	}
	return read(ctx, a, func(s *session) (Publication, error) {
		p := &publisher{source: s, progress: progress, copies: map[record.ID]record.ID{}}
		if err := s.permitIn(0, level); err != nil {
			return Publication{}, err
		}
		if err := mayPublishTo(path); err != nil {
			return Publication{}, err
		}
		// Through a link, it is the copy that the reading room has open that must be replaced.
		file := safefile.Resolve(path)
		draft, err := safefile.Begin(file, safefile.AccessOf(file))
		if err != nil {
			return Publication{}, unwritable(path, err)
		}
		defer draft.Discard()
		if err := p.build(draft.Name(), path); err != nil {
			return Publication{}, err
		}
		if err := mayPublishTo(path); err != nil { // again, since building can take a while
			return Publication{}, err
		}
		if err := putOver(draft, file); err != nil {
			return Publication{}, err
		}
		return p.counts, nil
	})
}

func mayPublishTo(path string) error {
	switch info, err := os.Stat(path); {
	case errors.Is(err, fs.ErrNotExist):
		return nil
	case err != nil:
		return unwritable(path, err)
	case !info.Mode().IsRegular() || !isPublishedFile(path):
		return refusal(fs.ErrExist, "%s already exists and is not a published copy, so it is not replaced. Choose another name.", filepath.Base(path))
	}
	return nil
}

// build fills an empty file. It keeps no journal, since a file that is not finished is thrown away.
func (p *publisher) build(file, name string) error {
	db, err := openDatabase(file, url.Values{"_pragma": {"foreign_keys(1)", "journal_mode(MEMORY)", "synchronous(OFF)", "cache_size(-32000)"}})
	if err != nil {
		return explain(name, err)
	}
	target := &Archive{db: db, path: name}
	err = target.transact(p.source.ctx, &record.Staff{}, func(s *session) (bool, error) { return true, runScripts(s.tx, migrations) })
	if err == nil {
		err = target.write(p.source.ctx, &record.Staff{}, p.fill)
	}
	if err == nil {
		_, err = db.Exec(fmt.Sprintf(`INSERT INTO search (search) VALUES ('optimize'); PRAGMA application_id = %d`, publishedID))
	}
	return errors.Join(target.explain(err), target.Close())
}
