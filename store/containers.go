package store

import (
	"context"
	"slices"
	"strings"

	"fonds/internal/collation"
	"fonds/record"
	"fonds/store/internal/query"
)

// resolveContainer returns the stored container that an instance under top means.
//
// A container that was read from the archive stays itself, and takes any edit.
// A new one is the stored box of the same type and number, unless both have
// barcodes and those differ.
func (tx *Tx) resolveContainer(top record.ID, wanted *record.Container) (record.Record, error) {
	if wanted.ID != 0 && wanted.RootID == top {
		r, err := tx.load(wanted.ID)
		stored, ok := r.(*record.Container)
		if !ok || stored == wanted || stored.Version != wanted.Version || record.Same(stored, wanted) {
			return r, err
		}
		edited := record.Clone(wanted)
		return edited, tx.update(edited)
	}
	ids, err := tx.containersKeyed(top, wanted.Key())
	if err != nil {
		return nil, err
	}
	match, err := tx.matchContainer(ids, wanted)
	switch {
	case err != nil:
		return nil, err
	case match == nil:
		return tx.copyContainer(top, wanted)
	case match.Barcode == "" && wanted.Barcode != "":
		match = record.Clone(match)
		match.Barcode = wanted.Barcode
		return match, tx.update(match)
	}
	return match, nil
}

// boxIndex gives the containers under one top-level record by their keys.
type boxIndex map[string][]record.ID

// containersKeyed finds containers. An import asks once for each folder, so for a new record the answer comes from memory.
func (tx *Tx) containersKeyed(top record.ID, key string) ([]record.ID, error) {
	if top < tx.firstID {
		return query.Column[record.ID](tx.sql, `SELECT id FROM records WHERE root_id = ? AND key = ? ORDER BY id`, top, key)
	}
	if tx.boxes[top] == nil {
		boxes, err := tx.where(`root_id = ? AND kind = 'container' ORDER BY id`, top)
		if err != nil {
			return nil, err
		}
		tx.boxes[top] = boxIndex{}
		for _, box := range boxes {
			tx.boxes[top][box.Key()] = append(tx.boxes[top][box.Key()], box.Control().ID)
		}
	}
	return tx.boxes[top][key], nil
}

// noteContainer keeps the index in step with a container that is about to be written.
func (tx *Tx) noteContainer(box record.Record) {
	m := box.Control()
	if earlier, stored := tx.loaded[m.ID]; stored && earlier.Key() != box.Key() {
		delete(tx.boxes, m.RootID)
	} else if index := tx.boxes[m.RootID]; !stored && index != nil {
		index[box.Key()] = append(index[box.Key()], m.ID)
	}
}

func (tx *Tx) matchContainer(ids []record.ID, wanted *record.Container) (*record.Container, error) {
	var loose *record.Container
	for _, id := range ids {
		r, err := tx.load(id)
		if err != nil {
			return nil, err
		}
		switch box, _ := r.(*record.Container); {
		case box.Barcode == wanted.Barcode:
			return box, nil
		case loose == nil && (box.Barcode == "" || wanted.Barcode == "") && strings.TrimSpace(wanted.Indicator) != "":
			loose = box
		}
	}
	return loose, nil
}

// copyContainer stores a box like the given one under top.
func (tx *Tx) copyContainer(top record.ID, original *record.Container) (*record.Container, error) {
	box := record.Clone(original)
	box.Meta = record.Meta{Kind: record.KindContainer, RootID: top}
	return box, tx.insert(box, 0)
}

// dropEmptyContainers deletes the containers that the change has left with nothing in them.
func (tx *Tx) dropEmptyContainers() error {
	if len(tx.vacated) == 0 {
		return nil
	}
	empty, err := query.Column[record.ID](tx.sql, `SELECT id FROM records
		WHERE id IN `+query.InList+` AND NOT EXISTS (SELECT 1 FROM links WHERE to_id = id)`, query.List(tx.vacated))
	if err != nil || len(empty) == 0 {
		return err
	}
	return tx.erase(empty)
}

// Containers returns the primary containers of a resource or accession, in natural order.
func (a *Archive) Containers(top record.ID) ([]*record.Container, error) {
	return a.containers(`root_id = ? AND key LIKE '% / %' AND kind = 'container'`, top)
}

// ContainersByBarcode returns the containers that have a barcode: one for each
// resource or accession that has material in that box.
func (a *Archive) ContainersByBarcode(barcode string) ([]*record.Container, error) {
	return a.containers(`kind = 'container' AND body ->> '$.barcode' = ?`, strings.TrimSpace(barcode))
}

func (a *Archive) containers(condition string, args ...any) ([]*record.Container, error) {
	return read(context.Background(), a, func(s *session) ([]*record.Container, error) {
		found, err := s.where(condition, args...)
		boxes := only[*record.Container](s.visible(found))
		slices.SortStableFunc(boxes, func(a, b *record.Container) int {
			return strings.Compare(collation.SortKey(a.Label()), collation.SortKey(b.Label()))
		})
		return boxes, err
	})
}

// Shelve puts containers at a location, as one change. A location of zero takes them off their shelves.
func (a *Archive) Shelve(location record.ID, containers ...record.ID) error {
	return a.Change(context.Background(), "", func(tx *Tx) error {
		for _, id := range containers {
			box, err := Get[*record.Container](tx, id)
			if err != nil {
				return err
			}
			if tx.name = titledAll("Shelve", box, len(containers)); location == 0 {
				tx.name = titledAll("Unshelve", box, len(containers))
			}
			box.Location = record.Ref[record.Location]{ID: location}
			if _, err := tx.Save(box); err != nil {
				return err
			}
		}
		return nil
	})
}
