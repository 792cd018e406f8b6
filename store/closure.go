package store

import (
	"cmp"
	"context"
	"slices"

	"fonds/record"
)

// Inheritance is the closure that a record has from what it is part of or, for a digital object, from what links to it.
type Inheritance struct {
	record.Closure
	// HiddenBy and RestrictedBy are the labels of the nearest records that make it so.
	HiddenBy, RestrictedBy string
	// HiddenByLink says that it is not HiddenBy that is unpublished, but its instance for a digital object.
	HiddenByLink bool
}

// Inherited says how closed an archival object is, whatever its own fields say. It need not have been saved.
func (a *Archive) Inherited(o *record.Object) (Inheritance, error) {
	return read(context.Background(), a, func(s *session) (found Inheritance, err error) {
		if id := cmp.Or(o.ParentID, o.ID); id != 0 {
			if _, err := s.get(id); err != nil {
				return found, err
			}
		}
		now := s.closures()
		now.rows[o.ID] = closureRow{kind: o.Kind, parent: o.ParentID}
		for _, source := range now.above(o.ID) {
			extra := source.closure.Beyond(found.Closure)
			if extra == (record.Closure{}) {
				continue
			}
			r, err := s.load(source.id)
			if err != nil {
				return found, err
			}
			found.Closure = found.With(extra)
			if extra.Unpublished {
				found.HiddenBy = r.Label()
				found.HiddenByLink = !now.rows[source.id].own.Unpublished
			}
			if extra.Restricted {
				found.RestrictedBy = r.Label()
			}
		}
		return found, nil
	})
}

// TreeToExport is Tree, with the closure that comes from outside the hierarchy: a digital object has
// that of what links to it, and a box the restrictions on whatever else is in it. It is not for saving.
func (a *Archive) TreeToExport(ctx context.Context, id record.ID) (*record.Object, error) {
	return readOf(ctx, a, id, func(s *session) (*record.Object, error) { return reader{s}.TreeToExport(id) })
}

func (s reader) TreeToExport(id record.ID) (*record.Object, error) {
	root, err := s.wholeTree(id)
	if err != nil {
		return nil, err
	}
	root.Close(s.closures().of(id))
	return root, s.fillHolds(barcodedBoxes(root))
}

// closureRow holds the columns of a record that its closure depends on.
type closureRow struct {
	// kind is "" if there is no such record.
	kind   record.Kind
	parent record.ID
	own    record.Closure
}

const closureColumns = `id, kind, coalesce(parent_id, 0), marks & 1 != 0, marks & 2 != 0, iif(marks & 2, ` + untilColumn + `, '')`

// digitalLink is a link to a digital object from an instance of another record.
type digitalLink struct {
	holder      record.ID
	unpublished bool
}

// source is one of the records that another inherits from, with the closure that it hands down.
type source struct {
	id      record.ID
	closure record.Closure
}

// closures works out how closed records are, in one state of the archive. It is the one place that knows what inherits from what.
type closures struct {
	// session is nil if the maps hold all that there is.
	session *session
	// change is zero for the archive as it is. Otherwise the state is that just before this change.
	change      int64
	rows        map[record.ID]closureRow
	pastLinks   map[record.ID][]digitalLink
	objects     map[record.ID]*record.Object
	pastAnchors map[anchor]record.ID
}

func (s *session) closures() *closures { return s.closuresBefore(0) }

func (s *session) closuresBefore(change int64) *closures {
	return &closures{session: s, change: change, rows: map[record.ID]closureRow{}}
}

const (
	// rowBeforeChange is a record as it was before a change. The first change from then on that touched it has kept that.
	rowBeforeChange = `past WHERE id = ? AND change_id >= ? AND after = 0 ORDER BY change_id LIMIT 1`
	// rowsReplacedSince are the rows that stood before a change, and that it or a later one has touched.
	rowsReplacedSince = `past WHERE change_id >= ?1 AND after = 0 AND version < ?1`
)

// read adds the rows of a query for closureColumns.
func (c *closures) read(from string, args ...any) {
	var id record.ID
	var found closureRow
	var own record.Object
	c.session.sql.Scan([]any{&id, &found.kind, &found.parent, &own.Unpublished, &own.Restricted, &own.RestrictedUntil}, func() {
		found.own = own.Closure()
		c.rows[id] = found
	}, `SELECT `+closureColumns+` FROM `+from, args...)
}

func (c *closures) closureRow(id record.ID) closureRow {
	if found, known := c.rows[id]; known || c.session == nil {
		return found
	}
	c.rows[id] = closureRow{}
	if c.change != 0 {
		c.read(rowBeforeChange, id, c.change)
		if found := c.rows[id]; found.kind != "" {
			return found
		}
	}
	c.read(`records WHERE id = ?`, id)
	return c.rows[id]
}

// readDigitalLinks adds the links to digital objects that some rows have.
func (s *session) readDigitalLinks(into map[record.ID][]digitalLink, rows string, args ...any) {
	var digital record.ID
	var h digitalLink
	s.sql.Scan([]any{&digital, &h.holder, &h.unpublished}, func() { into[digital] = append(into[digital], h) },
		`SELECT instance.value ->> '$.digitalObject.id' digital, holder.id, coalesce(instance.value ->> '$.unpublished', 0)
		FROM (SELECT id, body FROM `+rows+`) holder, json_each(holder.body, '$.instances') instance WHERE digital IS NOT NULL`, args...)
}

func (c *closures) digitalLinks(digital record.ID) []digitalLink {
	const holders = `records WHERE id IN (SELECT from_id FROM links WHERE to_id = ?)`
	if c.session == nil {
		return c.pastLinks[digital]
	}
	found := map[record.ID][]digitalLink{}
	if c.change == 0 {
		c.session.readDigitalLinks(found, holders, digital)
		return found[digital]
	}
	c.readPastLinks()
	c.session.readDigitalLinks(found, holders+` AND version < ?`, digital, c.change)
	return append(found[digital], c.pastLinks[digital]...)
}

// readPastLinks reads the links of the rows that have been replaced or deleted since.
func (c *closures) readPastLinks() {
	if c.pastLinks != nil {
		return
	}
	c.pastLinks = map[record.ID][]digitalLink{}
	c.session.readDigitalLinks(c.pastLinks, rowsReplacedSince+` AND instr(body, '"digitalObject"')`, c.change)
}

// above lists what a record inherits from, the nearest first.
func (c *closures) above(id record.ID) (sources []source) {
	for {
		at := c.closureRow(id)
		if at.kind == record.KindDigitalObject {
			return append(sources, c.aboveDigital(id)...)
		}
		if at.parent == 0 {
			return sources
		}
		id = at.parent
		sources = append(sources, source{id, c.closureRow(id).own})
	}
}

// aboveDigital follows the resource or component that links to a digital object. An accession counts
// only if there is none, since material is often closed as an accession and open once it is described.
func (c *closures) aboveDigital(id record.ID) (sources []source) {
	var accessions []source
	for _, h := range c.digitalLinks(id) {
		holder := c.closureRow(h.holder)
		link := source{h.holder, holder.own.With(record.Closure{Unpublished: h.unpublished})}
		if holder.kind == record.KindAccession {
			accessions = append(accessions, link)
		} else {
			sources = slices.Concat(sources, []source{link}, c.above(h.holder))
		}
	}
	if sources == nil {
		return accessions
	}
	return sources
}

// of returns a record's own closure together with all that it inherits.
func (c *closures) of(id record.ID) record.Closure {
	closure := c.closureRow(id).own
	for _, source := range c.above(id) {
		closure = closure.With(source.closure)
	}
	return closure
}
