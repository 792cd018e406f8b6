package store

import (
	"slices"

	"fonds/record"
	"fonds/store/internal/collect"
	"fonds/store/internal/query"
	"fonds/store/internal/replacing"
)

// replace puts an imported description in the place of a stored one. The components that it has
// again keep their identity, and so their history and their closure; its boxes keep their locations.
func (tx *Tx) replace(id record.ID, o *record.Object, coverage replacing.Coverage) error {
	stored, err := tx.treeWithDigitalObjects(id)
	if err != nil {
		return err
	}
	var components []record.ID
	if len(o.Children) > 0 {
		components = collect.IDs(slices.Collect(stored.All()))[1:]
	}
	plan := replacing.Prepare(o, stored, coverage)
	tx.closing.remarks = append(tx.closing.remarks, plan.Remarks...)
	if err := tx.erase(components); err != nil {
		return err
	}
	tx.unindex(id)
	for _, digital := range plan.EditedDigital {
		digital.Children = nil
		if err := tx.fillPersistentIDs(digital); err != nil {
			return err
		}
		if err := tx.update(digital); err != nil {
			return err
		}
	}
	o.Meta = stored.Meta
	if err := tx.prepareArrivals(id, slices.Collect(o.All())); err != nil {
		return err
	}
	if err := tx.update(o); err != nil {
		return err
	}
	tx.succeeded = plan.Succeeded
	if err := tx.insertChildren(o, o.Children); err != nil {
		return err
	}
	return tx.deleteUnworked(plan.UnlinkedDigital)
}

// treeWithDigitalObjects returns copies of a hierarchy and of its digital objects, with their components.
func (tx *Tx) treeWithDigitalObjects(id record.ID) (*record.Object, error) {
	root, err := tx.tree(id, record.Clone)
	if err != nil {
		return nil, err
	}
	for o := range root.All() {
		for i := range o.Instances {
			link := &o.Instances[i].DigitalObject
			if link.ID == 0 {
				continue
			}
			if link.To, err = tx.tree(link.ID, record.Clone); err != nil {
				return nil, err
			}
		}
	}
	return root, nil
}

// deleteUnworked deletes those of some digital objects that nothing links to, and that are just as an earlier import made them.
func (tx *Tx) deleteUnworked(digital []*record.Object) error {
	var unworked []record.ID
	for _, o := range digital {
		isLinked, err := query.Scalar[bool](tx.sql, `SELECT 1 FROM links WHERE to_id = ? LIMIT 1`, o.ID)
		if err != nil {
			return err
		}
		lastChange, err := tx.lastChange(o.ID)
		if err != nil {
			return err
		}
		if !isLinked && lastChange == 0 && o.Key() == "" && len(o.Children) == 0 && o.Modified.Equal(o.Created) {
			unworked = append(unworked, o.ID)
		}
	}
	return tx.Delete(unworked...)
}
