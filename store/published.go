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

// heldConnections is how many reads of an unchanging file can run at once.
const heldConnections = 4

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
		return nil, refusal(errRule, "%s is a working archive, which holds what researchers must not see. Publish it, and open the published copy.", filepath.Base(path))
	}
	return Open(path)
}

// openPublished takes no locks and makes no log, so it works on any medium.
func (a *Archive) openPublished() (err error) {
	a.readOnly = true
	if a.db, err = openUnchanging(a.file); err != nil {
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

// openUnchanging opens a file that nothing writes to, and that stays readable if it is replaced or removed.
func openUnchanging(path string) (*sql.DB, error) {
	db, err := openDatabase(path, url.Values{"mode": {"ro"}, "immutable": {"1"}, "_pragma": {"temp_store(MEMORY)"}})
	if err != nil {
		return nil, err
	}
	if err := holdConnections(db); err != nil {
		return nil, errors.Join(err, db.Close())
	}
	return db, nil
}

// holdConnections opens every connection now. One opened after the file had been
// replaced would read the new copy, in which the records have other IDs.
func holdConnections(db *sql.DB) (err error) {
	db.SetMaxOpenConns(heldConnections)
	db.SetMaxIdleConns(heldConnections)
	for range heldConnections {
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
	repositories, err := s.where(`kind = 'repository' AND root_id IS NULL ORDER BY id`)
	researcher := &record.Staff{Meta: record.Meta{Kind: record.KindStaff}, Name: "A researcher"}
	for _, r := range only[*record.Repository](repositories) {
		researcher.Memberships = append(researcher.Memberships, record.Membership{Repository: record.RefTo(r), Level: record.Reference})
	}
	return researcher, err
}

func unchangeable(path string) error {
	return refusal(errReadOnly, "%s is a published copy, which cannot be changed. Change the archive that it came from, and publish that again.", filepath.Base(path))
}
