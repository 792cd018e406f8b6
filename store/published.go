package store

import (
	"context"
	"path/filepath"
	"slices"

	"fonds/record"
	"fonds/store/internal/collect"
	"fonds/store/internal/dbfile"
	"fonds/store/internal/fulltext"
	"fonds/store/internal/publish"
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
	a.db, err = dbfile.OpenUnchanging(a.file)
	if err != nil {
		return a.explain(err)
	}
	err = a.migrate(migrations)
	if err == nil {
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
		answer := publish.Enquire(s.sql, publish.Enquiry(e), offset, limit)
		words := fulltext.Parse(e.Words)
		page := make([]Finding, len(answer.Page))
		for i := 0; i < len(page) && err == nil; i++ {
			page[i], err = s.finding(answer.Page[i], words)
		}
		return Findings{Page: page, Total: answer.Total, Initials: answer.Initials}, err
	})
}

func (s *session) finding(entry publish.Entry, words fulltext.Query) (found Finding, err error) {
	found.Hit, err = s.hit(entry.ID, words)
	if err != nil {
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
