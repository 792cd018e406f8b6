package store

import (
	"context"
	"slices"
	"strings"

	"fonds/internal/base/collation"
	"fonds/internal/base/wording"
	"fonds/internal/base/xslices"
	"fonds/record"
	"fonds/store/internal/alike"
	"fonds/store/internal/collect"
	"fonds/store/internal/numbering"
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
	boxes := make([]*record.Container, len(ids))
	for i, id := range ids {
		r, err := tx.load(id)
		if err != nil {
			return nil, err
		}
		boxes[i], _ = r.(*record.Container)
	}
	match := alike.Box(boxes, wanted)
	switch {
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
		return query.Column[record.ID](tx.sql, `SELECT id FROM records WHERE root_id = ? AND key = ? ORDER BY id`, top, key), nil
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

// copyContainer stores a box like the given one under top.
func (tx *Tx) copyContainer(top record.ID, original *record.Container) (*record.Container, error) {
	box := record.Clone(original)
	box.Meta = record.Meta{Kind: record.KindContainer, RootID: top}
	return box, tx.insert(box, 0)
}

// dropEmptyContainers deletes the containers that the change has left with nothing in them.
func (tx *Tx) dropEmptyContainers() {
	if len(tx.maybeEmpty) == 0 {
		return
	}
	empty := query.Column[record.ID](tx.sql, `SELECT id FROM records
		WHERE id IN `+query.InList+` AND NOT EXISTS (SELECT 1 FROM links WHERE to_id = id)`, query.List(tx.maybeEmpty))
	if len(empty) > 0 {
		tx.erase(empty)
	}
}

// Containers returns the primary containers of a resource or accession, in natural order.
func (a *Archive) Containers(top record.ID) ([]*record.Container, error) {
	return a.containers(boxesOf, top)
}

// ContainersByBarcode returns the containers that have a barcode: one for each
// resource or accession that has material in that box.
func (a *Archive) ContainersByBarcode(barcode string) ([]*record.Container, error) {
	return a.containers(`kind = 'container' AND body ->> '$.barcode' = ?`, strings.TrimSpace(barcode))
}

func (a *Archive) containers(condition string, args ...any) ([]*record.Container, error) {
	return read(context.Background(), a, func(s *session) ([]*record.Container, error) {
		boxes, err := s.boxes(condition, args...)
		return slices.DeleteFunc(boxes, func(box *record.Container) bool { return s.permit(box, record.Reference) != nil }), err
	})
}

// boxesOf picks the containers of a top-level record. Only their keys have a slash, which lets the index find them.
const boxesOf = `root_id = ? AND key LIKE '% / %' AND kind = 'container'`

// boxes reads containers, in natural order.
func (s *session) boxes(condition string, args ...any) ([]*record.Container, error) {
	found, err := s.where(condition, args...)
	boxes, keys := collect.Only[*record.Container](found), map[record.ID]string{}
	for _, box := range boxes {
		keys[box.ID] = collation.SortKey(box.Label())
	}
	slices.SortStableFunc(boxes, func(a, b *record.Container) int { return strings.Compare(keys[a.ID], keys[b.ID]) })
	return boxes, err
}

// Contents names what is in a box, which is often all that tells it from its twin.
func (s reader) Contents(box *record.Container) string {
	labels := query.Column[string](s.sql, `SELECT label FROM links JOIN records ON id = from_id WHERE to_id = ? ORDER BY id`, box.ID)
	if len(labels) == 0 {
		return "nothing"
	}
	contents := "“" + wording.Shortened(labels[0], 40) + "”"
	if len(labels) > 1 {
		contents += " and " + wording.Number(len(labels)-1) + " more"
	}
	return contents
}

// Twins are duplicate boxes: the containers of one resource or accession that have the type and number of another.
type Twins struct {
	// Groups holds those of each number, with the earliest made first.
	Groups [][]*record.Container
	// Arrived are all the containers that the latest change brought in, whether twins or not.
	Arrived []record.ID
}

// Twins finds the containers of a top-level record that cannot be told apart by their labels.
func (a *Archive) Twins(top record.ID) (Twins, error) {
	return readOf(context.Background(), a, top, func(s *session) (twins Twins, err error) {
		latest := s.latestChange()
		boxes, err := s.boxes(boxesOf, top)
		twins.Arrived = collect.IDs(xslices.Filter(boxes, func(box *record.Container) bool { return box.Version == latest }))
		twins.Groups = numbering.Twins(boxes)
		return twins, err
	})
}

// Shelve puts containers at a location, as one change. A location of zero takes them off their shelves.
func (a *Archive) Shelve(location record.ID, containers ...record.ID) error {
	action := "Shelve"
	if location == 0 {
		action = "Unshelve"
	}
	return a.changeAll(context.Background(), action, containers, func(tx *Tx) error {
		return forEach(containers, func(id record.ID) error {
			box, err := Get[*record.Container](tx, id)
			if err == nil {
				box.Location = record.Ref[record.Location]{ID: location}
				_, err = tx.Save(box)
			}
			return err
		})
	})
}
