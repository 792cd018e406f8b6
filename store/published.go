package store

import (
	"context"
	"path/filepath"

	"fonds/record"
	"fonds/store/internal/collect"
	"fonds/store/internal/dbfile"
	"fonds/store/internal/refusal"
)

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
