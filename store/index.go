package store

import (
	"strings"

	"fonds/record"
	"fonds/store/internal/collect"
	"fonds/store/internal/fulltext"
	"fonds/store/internal/query"
)

// index writes what is derived from a record: its links, anchors and searchable text.
func (s *session) index(r record.Record) {
	m := r.Control()
	for _, link := range r.Links() {
		s.sql.Exec(`INSERT OR IGNORE INTO links (from_id, to_id) VALUES (?, ?)`, int64(m.ID), int64(*link.ID))
	}
	if o, ok := r.(*record.Object); ok {
		for _, id := range o.PersistentIDs() {
			if *id == "" || id == &o.PersistentID && o.Kind.IsComponent() {
				continue
			}
			s.sql.Exec(`INSERT OR IGNORE INTO anchors (record_id, name, top_id) VALUES (?, ?, ?)`, m.ID, *id, m.Top())
		}
	}
	s.indexText(r)
}

func (s *session) indexText(r record.Record) {
	m := r.Control()
	if m.Kind == record.KindStaff || m.Kind == record.KindLookup || m.Kind == record.KindRepository {
		return
	}
	var text strings.Builder
	fulltext.Passages(r, func(_, words string) {
		text.WriteString(words)
		text.WriteByte('\n')
	})
	tier := ""
	if m.RootID == 0 {
		tier = topTier
	}
	s.sql.Exec(`INSERT INTO search (rowid, title, text, tier) VALUES (?, ?, ?, ?)`,
		int64(m.ID), fulltext.Prepare(r.Label()), fulltext.Prepare(text.String()), tier)
}

func (s *session) unindex(ids ...record.ID) {
	list := query.List(ids)
	s.sql.Exec(`DELETE FROM links WHERE from_id IN `+query.InList, list)
	s.sql.Exec(`DELETE FROM anchors WHERE record_id IN `+query.InList, list)
	s.sql.Exec(`DELETE FROM search WHERE rowid IN `+query.InList, list)
}

// reindexUsers refreshes the records whose searchable text holds a heading that has changed.
func (s *session) reindexUsers(heading record.ID) error {
	users, err := s.linkingTo(heading)
	if err == nil {
		err = s.attachLinks(users)
	}
	if err != nil {
		return err
	}
	s.unindex(collect.IDs(users)...)
	for _, user := range users {
		s.index(user)
	}
	return nil
}
