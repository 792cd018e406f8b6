package store

import (
	"slices"

	"fonds/record"
	"fonds/store/internal/collect"
	"fonds/store/internal/query"
)

// rehome hands components, and all under them, to another top-level record.
// Those that are already there are left alone.
func (tx *Tx) rehome(movers []*record.Object, top record.ID) error {
	bySource := map[record.ID][]record.ID{}
	var sources []record.ID
	for _, o := range movers {
		if o.RootID == top {
			continue
		}
		if bySource[o.RootID] == nil {
			sources = append(sources, o.RootID)
		}
		bySource[o.RootID] = append(bySource[o.RootID], o.ID)
	}
	return forEach(sources, func(source record.ID) error { return tx.rehomeFrom(source, top, bySource[source]) })
}

func (tx *Tx) rehomeFrom(source, target record.ID, ids []record.ID) error {
	ids, err := tx.subtree(ids)
	if err != nil {
		return err
	}
	found, err := tx.where(`id IN `+query.InList+` ORDER BY id`, query.List(ids))
	if err != nil {
		return err
	}
	moved := collect.Only[*record.Object](found)
	for i, o := range moved {
		moved[i] = record.Clone(o)
	}
	indexes, err := tx.takeIndexes(source, moved)
	if err != nil {
		return err
	}
	renamed, err := tx.renameFor(target, append(moved[:len(moved):len(moved)], indexes))
	if err != nil {
		return err
	}
	// A reference to something that stays behind has nothing to point at, and must not find a namesake.
	follow := func(id string) string { return renamed[id] }
	boxes := map[record.ID]*record.Container{}
	for _, o := range moved {
		o.RootID = target
		o.Retarget(follow)
		if err := tx.rebox(o, boxes); err != nil {
			return err
		}
		if err := tx.update(o); err != nil {
			return err
		}
	}
	if len(indexes.Notes) > 0 {
		root, err := Get[*record.Object](tx, target)
		if err != nil {
			return err
		}
		indexes.Retarget(follow)
		root.Notes = append(root.Notes, indexes.Notes...)
		if err := tx.update(root); err != nil {
			return err
		}
	}
	for id := range renamed {
		renamed[id] = ""
	}
	return tx.retarget(source, renamed)
}

// takeIndexes takes from a resource the index entries that point at components
// which are leaving it, and returns them as the notes of an otherwise empty object.
// An index goes whole unless it also points at something that stays.
func (tx *Tx) takeIndexes(source record.ID, leaving []*record.Object) (*record.Object, error) {
	root, err := Get[*record.Object](tx, source)
	if err != nil {
		return nil, err
	}
	leaves := map[string]bool{}
	for _, o := range leaving {
		for _, id := range o.PersistentIDs() {
			leaves[*id] = *id != ""
		}
	}
	goes := func(e record.IndexEntry) bool { return leaves[e.Target] }
	taken := record.NewObject(root.Kind)
	var kept []record.Note
	for _, note := range root.Notes {
		if !slices.ContainsFunc(note.Entries, goes) {
			kept = append(kept, note)
			continue
		}
		going := *record.Clone(&note)
		if slices.ContainsFunc(note.Entries, func(e record.IndexEntry) bool { return e.Target != "" && !goes(e) }) {
			going.PersistentID = ""
			going.Entries = slices.DeleteFunc(going.Entries, func(e record.IndexEntry) bool { return !goes(e) })
			note.Entries = slices.DeleteFunc(note.Entries, goes)
			kept = append(kept, note)
		}
		going.Unpublished = going.Unpublished || root.Unpublished
		taken.Notes = append(taken.Notes, going)
	}
	if len(taken.Notes) == 0 {
		return taken, nil
	}
	root.Notes = kept
	return taken, tx.update(root)
}

// rebox gives a moved object's boxes rows in its new home. They stay apart from
// boxes of the same number there, since those are other boxes on the shelf.
func (tx *Tx) rebox(o *record.Object, copies map[record.ID]*record.Container) error {
	for i, instance := range o.Instances {
		box := instance.Container.To
		if box == nil {
			continue
		}
		if copies[box.ID] == nil {
			var err error
			if copies[box.ID], err = tx.containerIn(o.RootID, box); err != nil {
				return err
			}
		}
		o.Instances[i].Container = record.RefTo(copies[box.ID])
	}
	return nil
}

// containerIn returns the row for a box under top: the one with its barcode, or else a new one.
func (tx *Tx) containerIn(top record.ID, box *record.Container) (*record.Container, error) {
	same, err := tx.where(`kind = 'container' AND body ->> '$.barcode' = ? AND root_id = ? AND key = ?`, box.Barcode, top, box.Key())
	if err != nil {
		return nil, err
	}
	if len(same) > 0 {
		return collect.Only[*record.Container](same)[0], nil
	}
	return tx.copyContainer(top, box)
}
