package store

import (
	"context"
	"fmt"
	"slices"

	"fonds/record"
	"fonds/store/internal/collect"
	"fonds/store/internal/dbfile"
	"fonds/store/internal/query"
)

// invariants are queries for the labels of records that break a rule of the file itself.
var invariants = []struct{ problem, query string }{
	{"points at a record that is missing", `SELECT coalesce((SELECT label FROM records WHERE id = f.rowid), 'A link') FROM pragma_foreign_key_check f`},
	{"is outside any hierarchy", `WITH RECURSIVE reached (id, top) AS (
			SELECT id, id FROM records WHERE root_id IS NULL AND parent_id IS NULL AND kind NOT LIKE '%component'
			UNION ALL SELECT r.id, top FROM records r JOIN reached ON r.parent_id = reached.id AND r.root_id = top)
		SELECT label FROM records WHERE kind LIKE '%component' AND id NOT IN (SELECT id FROM reached)`},
	{"shares its place with a sibling", `SELECT label FROM records WHERE parent_id IS NOT NULL GROUP BY parent_id, position HAVING count(*) > 1`},
	{"is a persistent ID that is used twice in a resource", `SELECT name FROM (
			SELECT root_id top, key name FROM records WHERE kind = 'component' UNION ALL SELECT top_id, name FROM anchors
		) GROUP BY top, name HAVING count(*) > 1`},
	{"is an empty container", `SELECT label FROM records WHERE kind = 'container' AND id NOT IN (SELECT to_id FROM links)`},
	{"is in a container of another record", `SELECT o.label FROM links JOIN records o ON o.id = from_id JOIN records c ON c.id = to_id
		WHERE c.kind = 'container' AND c.root_id != coalesce(o.root_id, o.id)`},
	{"is missing from the search index", `SELECT label FROM records
		WHERE kind IN ` + query.Kinds(isSearched) + ` AND id NOT IN (SELECT rowid FROM search)`},
	{"is in the search index but not in the archive", `SELECT 'Record ' || rowid FROM search WHERE rowid NOT IN (SELECT id FROM records)`},
}

// Check returns a sentence for each way in which the records contradict one
// another. There are none in an archive that only Fonds has written to.
func (a *Archive) Check(ctx context.Context) ([]string, error) {
	return read(ctx, a, func(s *session) ([]string, error) {
		var problems []string
		for _, invariant := range invariants {
			for _, label := range query.Column[string](s.sql, invariant.query) {
				problems = append(problems, fmt.Sprintf("“%s” %s.", label, invariant.problem))
			}
		}
		more, err := s.checkLinks()
		return append(problems, more...), err
	})
}

// VerifyRest reads every page of an archive that was too large for Open to. It fails with ErrDamaged, and needs no sign-in.
func (a *Archive) VerifyRest(ctx context.Context) error {
	return dbfile.VerifyRest(ctx, a.db, a.file, a.path)
}

// Verify is VerifyRest for an archive of any size, and also reads every entry of its indexes.
func (a *Archive) Verify(ctx context.Context) error { return dbfile.Verify(ctx, a.db, a.path) }

// checkLinks reads every record, and compares its links with the links table.
func (s *session) checkLinks() (problems []string, err error) {
	ids := query.Column[record.ID](s.sql, `SELECT id FROM records`)
	err = s.eachStored(ids, func(r record.Record) error {
		own := collect.LinkedIDs(r)
		slices.Sort(own)
		stored := query.Column[record.ID](s.sql, `SELECT to_id FROM links WHERE from_id = ? ORDER BY to_id`, r.Control().ID)
		if !slices.Equal(slices.Compact(own), stored) {
			problems = append(problems, fmt.Sprintf("“%s” has links that are not indexed.", r.Label()))
		}
		return nil
	})
	return problems, err
}
