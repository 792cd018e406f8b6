package store

import (
	"context"
	"database/sql"
	"errors"
	"net/url"
	"path/filepath"

	"fonds/record"
)

// publishedID marks a SQLite file as a published copy, in place of applicationID. It spells "FNDP".
const publishedID = 0x464e4450

// publishedConnections is how many reads of a published copy can run at once.
const publishedConnections = 4

func (h *header) isPublished() bool { return h.isSQLite() && h.applicationID() == publishedID }

func isPublishedFile(path string) bool {
	h, _, err := readHeader(path)
	return err == nil && h.isPublished()
}

// Published reports whether the archive is a published copy, which anyone can read and nobody can change.
func (a *Archive) Published() bool { return a.researcher != nil }

// OpenPublished is Open for a published copy. It refuses any other archive without touching it.
func OpenPublished(path string) (*Archive, error) {
	if h, _, err := readHeader(path); err == nil && h.isSQLite() && h.applicationID() == applicationID {
		return nil, refusal(ErrRule, "%s is a working archive, which holds what researchers must not see. Publish it, and open the published copy.", filepath.Base(path))
	}
	return Open(path)
}

// openPublished takes no locks and makes no log, so it works on any medium.
func openPublished(path string) (*Archive, error) {
	db, err := openDatabase(path, url.Values{"mode": {"ro"}, "immutable": {"1"}, "_pragma": {"temp_store(MEMORY)"}})
	if err != nil {
		return nil, explain(path, err)
	}
	a := &Archive{db: db, path: path, readOnly: true}
	if err = holdConnections(db); err == nil {
		a.researcher, err = readUnchecked(context.Background(), a, (*session).anyResearcher)
	}
	if err != nil {
		_ = db.Close()
		return nil, a.explain(err)
	}
	return a, nil
}

// holdConnections opens every connection now. One opened after the file had been
// replaced would read the new copy, in which the records have other IDs.
func holdConnections(db *sql.DB) (err error) {
	db.SetMaxOpenConns(publishedConnections)
	db.SetMaxIdleConns(publishedConnections)
	for range publishedConnections {
		connection, failure := db.Conn(context.Background())
		if failure != nil {
			return failure
		}
		defer func() { err = errors.Join(err, connection.Close()) }()
	}
	return nil
}

// anyResearcher stands in for the staff that a published copy lacks.
func (s *session) anyResearcher() (*record.Staff, error) {
	format, err := scalar[int](s, `PRAGMA user_version`)
	if err == nil && format != len(migrations) {
		err = refusal(ErrReadOnly, "%s was published by another version of Fonds. Publish it again with this one.", filepath.Base(s.archive.path))
	}
	if err != nil {
		return nil, err
	}
	repositories, err := s.where(`kind = 'repository' AND root_id IS NULL ORDER BY id`)
	researcher := &record.Staff{Meta: record.Meta{Kind: record.KindStaff}, Name: "A researcher"}
	for _, r := range only[*record.Repository](repositories) {
		researcher.Memberships = append(researcher.Memberships, record.Membership{Repository: record.RefTo(r), Level: record.Reference})
	}
	return researcher, err
}

func unchangeable(path string) error {
	return refusal(ErrReadOnly, "%s is a published copy, which cannot be changed. Change the archive that it came from, and publish that again.", filepath.Base(path))
}
