package store

import (
	"context"
	"slices"
	"strings"

	"fonds/record"
	"fonds/store/internal/fulltext"
	"fonds/store/internal/query"
	"fonds/store/internal/refusal"
)

// Enquiry is what a researcher asks of a published copy. The zero Enquiry lists the collections.
type Enquiry struct {
	Words string
	// From and To are years; zero leaves that end open. Undated material takes the dates of what it is in.
	From, To int
	// Name and Subject keep the records that have that heading and, where there are Words, all that is inside those.
	Name, Subject record.ID
	// Initial keeps, in a list of collections, those that are filed under a letter.
	Initial string
}

// Browses reports whether the enquiry lists collections, rather than searching inside them.
func (e Enquiry) Browses() bool {
	return len(fulltext.Parse(e.Words)) == 0 && e.Name == 0 && e.Subject == 0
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

// conditions is a WHERE clause on entries e, with its arguments.
type conditions struct {
	clauses []string
	args    []any
}

func (c *conditions) add(clause string, args ...any) {
	c.clauses, c.args = append(c.clauses, clause), append(c.args, args...)
}

func (c *conditions) String() string { return " WHERE " + strings.Join(c.clauses, " AND ") }

// Enquire answers an enquiry, from the finding at offset on. Collections come before what is
// in them, and matches in a title before others. Only a published copy can answer.
func (a *Archive) Enquire(ctx context.Context, e Enquiry, offset, limit int) (Findings, error) {
	if !a.Published() {
		return Findings{}, refusal.Rule("Only a published copy can be used in the reading room.")
	}
	return read(ctx, a, func(s *session) (found Findings, err error) {
		words := fulltext.Parse(e.Words)
		where := e.conditions(words)
		if e.Browses() {
			if found.Initials, err = query.Column[string](s.sql, `SELECT DISTINCT substr(filing, 1, 1) FROM entries e`+where.String()+` ORDER BY 1`, where.args...); err != nil {
				return found, err
			}
			where.add(`substr(filing, 1, length(?)) = ?`, e.Initial, e.Initial)
		}
		if found.Total, err = query.Scalar[int](s.sql, `SELECT count(*) FROM entries e`+where.String(), where.args...); err != nil {
			return found, err
		}
		order, args := `filing IS NULL, filing, id`, where.args
		if len(words) > 0 {
			order = `filing IS NULL, id NOT IN (SELECT rowid FROM search WHERE search MATCH ?), filing, id`
			args = append(args, `title: (`+words.Expression()+`)`)
		}
		ids, err := query.Column[record.ID](s.sql, `SELECT id FROM entries e`+where.String()+` ORDER BY `+order+` LIMIT ? OFFSET ?`, append(args, limit, offset)...)
		if err != nil {
			return found, err
		}
		found.Page = make([]Finding, len(ids))
		for i, id := range ids {
			if found.Page[i], err = s.finding(id, words); err != nil {
				return found, err
			}
		}
		return found, nil
	})
}

// linkedToHeading takes in the headings that read the same. They differ in type or source, which a researcher does not see.
const linkedToHeading = `SELECT from_id FROM links WHERE to_id IN (SELECT same.id FROM records chosen
	JOIN records same ON same.kind = chosen.kind AND same.root_id IS NULL AND same.label = chosen.label WHERE chosen.id = ?)`

func (e Enquiry) conditions(words fulltext.Query) *conditions {
	var where conditions
	if e.From != 0 {
		where.add(`last_year >= ?`, e.From)
	}
	if e.To != 0 {
		where.add(`first_year <= ?`, e.To)
	}
	switch {
	case e.Browses():
		where.add(`filing IS NOT NULL`)
	case len(words) > 0:
		where.add(`e.id IN (SELECT rowid FROM search WHERE search MATCH ?)`, `{title text}: (`+words.Expression()+`)`)
	default:
		where.add(`e.id IN (`+linkedToHeading+` UNION ALL `+linkedToHeading+`)`, e.Name, e.Subject)
	}
	for _, heading := range []record.ID{e.Name, e.Subject} {
		if heading != 0 {
			where.add(`+e.id IN (WITH RECURSIVE inside (id) AS (`+linkedToHeading+`
				UNION SELECT records.id FROM records JOIN inside ON parent_id = inside.id
			) SELECT id FROM inside UNION ALL SELECT id FROM entries WHERE shown_id != id AND shown_id IN inside)`, heading)
		}
	}
	return &where
}

func (s *session) finding(id record.ID, words fulltext.Query) (found Finding, err error) {
	if found.Hit, err = s.hit(id, words); err != nil {
		return found, err
	}
	if id, err = query.Scalar[record.ID](s.sql, `SELECT shown_id FROM entries WHERE id = ?`, id); err != nil {
		return found, err
	}
	for id != 0 {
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
