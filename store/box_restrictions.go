package store

import (
	"maps"
	"slices"

	"fonds/record"
	"fonds/store/internal/collect"
	"fonds/store/internal/query"
)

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
func (s *session) latestRestrictions(statement string, args ...any) (map[record.ID]record.Closure, error) {
	latest := map[record.ID]record.Closure{}
	return latest, query.Pairs(s.sql, func(id record.ID, until string) {
		latest[id] = latest[id].With((&record.Object{Restricted: true, RestrictedUntil: until}).Closure())
	}, statement, args...)
}

// fillHolds says of each box what a View would, without reading any hierarchy.
func (s *session) fillHolds(boxes []*record.Container) error {
	rows, err := s.rowsOfSameBoxes(boxes)
	if err != nil || len(rows) == 0 {
		return err
	}
	roots := map[record.ID]bool{}
	for _, row := range rows {
		roots[row.RootID] = true
	}
	tops := query.List(slices.Collect(maps.Keys(roots)))
	ofTop, err := s.latestRestrictions(`SELECT id, `+untilColumn+` FROM records WHERE marks & 2 AND id IN `+query.InList, tops)
	if err != nil {
		return err
	}
	ofContents, err := s.latestRestrictions(restrictedBoxes, tops)
	if err != nil {
		return err
	}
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
	var barcodes []string
	for _, box := range boxes {
		if box.Barcode != "" {
			barcodes = append(barcodes, box.Barcode)
		}
	}
	if len(barcodes) == 0 {
		return boxes, nil
	}
	others, err := s.selectBrief(`kind = 'container'
		AND body ->> '$.barcode' IN `+query.InList+` AND id NOT IN `+query.InList, query.List(barcodes), query.List(collect.IDs(boxes)))
	return slices.Concat(boxes, collect.Only[*record.Container](others)), err
}
