package store

import (
	"context"
	"maps"
	"slices"
	"time"

	"fonds/internal/base/xslices"
	"fonds/record"
	"fonds/store/internal/collect"
	"fonds/store/internal/query"
)

// Survey is a quicker List for reports: no kind of record comes with its notes or linked records. They are only for reading.
func (a *Archive) Survey(ctx context.Context, kind record.Kind) ([]record.Record, error) {
	return a.list(ctx, (*session).selectBrief, topsOfKind, kind)
}

// Described returns those of some top-level objects that the user may see, with
// their names and subjects and, if asked, their notes. They are only for reading.
func (a *Archive) Described(ctx context.Context, ids []record.ID, notes bool) ([]*record.Object, error) {
	columns := briefColumns
	if notes {
		columns = metaColumns + `, 0, body, prose`
	}
	return read(ctx, a, func(s *session) ([]*record.Object, error) {
		found, err := s.selectRecords(`SELECT `+columns+` FROM records WHERE id IN `+query.InList+` AND root_id IS NULL ORDER BY id`, query.List(ids))
		if err != nil {
			return nil, err
		}
		found = s.visible(found)
		return collect.Only[*record.Object](found), s.attachAll(found, record.KindName, record.KindSubject)
	})
}

// attachAll is attachLinks for some kinds of shared record, which it reads in one query.
func (s *session) attachAll(records []record.Record, kinds ...record.Kind) error {
	var links []record.Link
	var ids []record.ID
	for _, r := range records {
		for _, link := range r.Links() {
			if slices.Contains(kinds, link.Kinds[0]) {
				links, ids = append(links, link), append(ids, *link.ID)
			}
		}
	}
	slices.Sort(ids)
	if _, err := s.where(`id IN `+query.InList, query.List(slices.Compact(ids))); err != nil {
		return err
	}
	for _, link := range links {
		target, err := s.load(*link.ID)
		if err != nil {
			return err
		}
		link.Attach(target)
	}
	return nil
}

// ContainersOf returns the primary containers of many resources or accessions, in no order.
// They have their locations and Holds, and are only for reading.
func (a *Archive) ContainersOf(ctx context.Context, tops []record.ID) ([]*record.Container, error) {
	return read(ctx, a, func(s *session) ([]*record.Container, error) {
		wanted := s.visibleObjects(tops)
		// The plus sign keeps SQLite to the index of containers, and from passing over every component.
		found, err := s.selectBrief(`kind = 'container' AND +root_id IN `+query.InList, query.List(tops))
		if err != nil {
			return nil, err
		}
		found = slices.DeleteFunc(found, func(r record.Record) bool { return !wanted[r.Control().RootID] })
		boxes := collect.Only[*record.Container](found)
		if err := s.fillHolds(boxes); err != nil {
			return nil, err
		}
		return boxes, s.attachAll(found, record.KindLocation)
	})
}

// RestrictedComponents counts the restricted components of each top-level object that has any.
func (a *Archive) RestrictedComponents(ctx context.Context) (map[record.ID]int, error) {
	return read(ctx, a, func(s *session) (map[record.ID]int, error) {
		counts := map[record.ID]int{}
		eachVisible(s, func(top record.ID, n int) { counts[top] = n }, `SELECT top.repository_id, top.id, n FROM
			(SELECT root_id, count(*) AS n FROM records WHERE marks & 2 AND root_id IS NOT NULL GROUP BY root_id) AS marked
			CROSS JOIN records top ON top.id = marked.root_id`)
		return counts, nil
	})
}

// ComponentRestrictions gives, for each top-level object with restricted components, the restriction among them that ends last.
func (a *Archive) ComponentRestrictions(ctx context.Context) (map[record.ID]record.Closure, error) {
	return read(ctx, a, func(s *session) (map[record.ID]record.Closure, error) {
		latest := s.latestRestrictions(`SELECT DISTINCT root_id, ` + untilColumn + ` FROM records WHERE marks & 2 AND root_id IS NOT NULL`)
		visible := s.visibleObjects(slices.Collect(maps.Keys(latest)))
		maps.DeleteFunc(latest, func(top record.ID, _ record.Closure) bool { return !visible[top] })
		return latest, nil
	})
}

// Closures gives the closure of each archival object that the user may see, with all that it inherits.
func (a *Archive) Closures(ctx context.Context, ids []record.ID) (map[record.ID]record.Closure, error) {
	return read(ctx, a, func(s *session) (map[record.ID]record.Closure, error) {
		found := map[record.ID]record.Closure{}
		visible := s.visibleObjects(ids)
		now := s.closures()
		now.read(`records WHERE id IN `+query.InList, query.List(slices.Collect(maps.Keys(visible))))
		for id := range visible {
			found[id] = now.of(id)
		}
		return found, nil
	})
}

// visibleObjects marks those of some objects, at any depth, that the user may see.
func (s *session) visibleObjects(ids []record.ID) map[record.ID]bool {
	visible := map[record.ID]bool{}
	eachVisible(s, func(id record.ID, _ bool) { visible[id] = true },
		`SELECT top.repository_id, o.id, true FROM records o CROSS JOIN records top ON top.id = coalesce(o.root_id, o.id)
		WHERE o.id IN `+query.InList+` AND top.repository_id IS NOT NULL`, query.List(ids))
	return visible
}

// eachVisible runs a query for a repository, an ID and a value, and visits the rows of the repositories that the user may see.
func eachVisible[T any](s *session, visit func(record.ID, T), statement string, args ...any) {
	var repository, id record.ID
	var value T
	s.sql.Scan([]any{&repository, &id, &value}, func() {
		if s.user.LevelIn(repository) >= record.Reference {
			visit(id, value)
		}
	}, statement, args...)
}

// DueRestrictions returns the records and components whose own restriction ended before today, oldest record
// first and without their notes. They are those of one top-level object or, if top is zero, all that the user may see.
func (a *Archive) DueRestrictions(ctx context.Context, top record.ID, today time.Time) ([]*record.Object, error) {
	return read(ctx, a, func(s *session) ([]*record.Object, error) { return s.dueRestrictions(top, today) })
}

func (s *session) dueRestrictions(top record.ID, today time.Time) ([]*record.Object, error) {
	tops, components := `kind IN ('accession', 'resource', 'digital-object')`, `root_id IS NOT NULL`
	if top != 0 {
		tops, components = `id = ?2`, `root_id = ?2`
	}
	// A year or month sorts before its days, so this lets through the present one, which IsDue then drops.
	const ended = `marks & 2 AND body ->> '$.restrictedUntil' < ?1`
	found, err := s.selectBrief(`id IN (
		SELECT id FROM records WHERE root_id IS NULL AND `+tops+` AND `+ended+` UNION ALL
		SELECT id FROM records INDEXED BY restricted_components WHERE `+components+` AND `+ended+`) ORDER BY id`,
		today.Format(time.DateOnly), top)
	if err != nil {
		return nil, err
	}
	due := collect.Only[*record.Object](s.visible(found))
	return slices.DeleteFunc(due, func(o *record.Object) bool { return !o.Closure().IsDue(today) }), nil
}

// DigitalHolders gives, for each digital object, the accessions and resources that have it as an instance at any depth.
func (a *Archive) DigitalHolders(ctx context.Context) (map[record.ID][]record.ID, error) {
	return read(ctx, a, func(s *session) (map[record.ID][]record.ID, error) {
		holders := map[record.ID][]record.ID{}
		eachVisible(s, func(id, holder record.ID) { holders[id] = append(holders[id], holder) },
			`SELECT DISTINCT d.repository_id, d.id, coalesce(h.root_id, h.id)
			FROM records d CROSS JOIN links ON to_id = d.id CROSS JOIN records h ON h.id = from_id
			WHERE d.kind = 'digital-object' AND d.root_id IS NULL AND h.kind IN `+query.HolderKinds)
		return holders, nil
	})
}

const untilColumn = `coalesce(body ->> '$.restrictedUntil', '')`

// restrictedBoxes finds the end of each restriction that bears on a box of some top-level objects. It starts from what
// is restricted and goes down, so open material costs nothing. What is in no box of its own is in the nearest above it.
const restrictedBoxes = `WITH RECURSIVE
	tops(id) AS (SELECT value FROM json_each(?)),
	below(id, parent, boxed, until) AS (
		SELECT id, parent_id, housing != '', ` + untilColumn + ` FROM records INDEXED BY restricted_components
			WHERE marks & 2 AND root_id IS NOT NULL AND root_id IN tops
		UNION SELECT r.id, r.parent_id, r.housing != '', until FROM below CROSS JOIN records r ON r.parent_id = below.id),
	above(id, parent, boxed, until) AS (
		SELECT * FROM below WHERE boxed OR NOT EXISTS (SELECT 1 FROM records WHERE parent_id = below.id)
		UNION SELECT r.id, r.parent_id, r.housing != '', until FROM above CROSS JOIN records r ON r.id = above.parent WHERE NOT boxed)
	SELECT DISTINCT to_id, until FROM above CROSS JOIN links ON from_id = above.id WHERE boxed`

// latestRestrictions runs a query for IDs and the ends of restrictions on them.
func (s *session) latestRestrictions(statement string, args ...any) map[record.ID]record.Closure {
	latest := map[record.ID]record.Closure{}
	query.Pairs(s.sql, func(id record.ID, until string) {
		latest[id] = latest[id].With((&record.Object{Restricted: true, RestrictedUntil: until}).Closure())
	}, statement, args...)
	return latest
}

// fillHolds says of each box what a View would, without reading any hierarchy.
func (s *session) fillHolds(boxes []*record.Container) error {
	rows, err := s.rowsOfSameBoxes(boxes)
	if err != nil || len(rows) == 0 {
		return err
	}
	roots := xslices.Set(xslices.Map(rows, func(row *record.Container) record.ID { return row.RootID }))
	tops := query.List(slices.Collect(maps.Keys(roots)))
	ofTop := s.latestRestrictions(`SELECT id, `+untilColumn+` FROM records WHERE marks & 2 AND id IN `+query.InList, tops)
	ofContents := s.latestRestrictions(restrictedBoxes, tops)
	byBarcode := map[string]record.Closure{}
	for _, row := range rows {
		row.Holds = row.Holds.With(ofTop[row.RootID]).With(ofContents[row.ID])
		if row.Barcode != "" {
			byBarcode[row.Barcode] = byBarcode[row.Barcode].With(row.Holds)
		}
	}
	for _, box := range boxes {
		box.Holds = box.Holds.With(byBarcode[box.Barcode])
	}
	return nil
}

// barcodedBoxes returns the boxes of a hierarchy that other resources or accessions can have material in.
func barcodedBoxes(root *record.Object) []*record.Container {
	boxes := map[*record.Container]bool{}
	for o := range root.All() {
		for i := range o.Instances {
			if box := o.Instances[i].Container.To; box != nil && box.Barcode != "" {
				boxes[box] = true
			}
		}
	}
	return slices.Collect(maps.Keys(boxes))
}

// rowsOfSameBoxes returns some boxes, and the rows that other resources and accessions have for them.
func (s *session) rowsOfSameBoxes(boxes []*record.Container) ([]*record.Container, error) {
	barcoded := xslices.Filter(boxes, func(box *record.Container) bool { return box.Barcode != "" })
	barcodes := xslices.Map(barcoded, func(box *record.Container) string { return box.Barcode })
	if len(barcodes) == 0 {
		return boxes, nil
	}
	others, err := s.selectBrief(`kind = 'container'
		AND body ->> '$.barcode' IN `+query.InList+` AND id NOT IN `+query.InList, query.List(barcodes), query.List(collect.IDs(boxes)))
	return slices.Concat(boxes, collect.Only[*record.Container](others)), err
}
