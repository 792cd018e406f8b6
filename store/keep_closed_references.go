package store

import (
	"cmp"
	"maps"
	"slices"

	"fonds/record"
	"fonds/store/internal/collect"
	"fonds/store/internal/hidden"
	"fonds/store/internal/query"
)

// mayRefer is a quick test of the row was. It passes some that have no reference.
const mayRefer = `(instr(was.prose, 'target') OR instr(was.prose, '"#') OR instr(was.body, 'target') OR instr(was.body, '"#'))`

// keepReferences unpublishes the references that were withheld because they led
// to something unpublished, and that the change has left leading nowhere.
func (k *closureGuard) keepReferences() error {
	tops := k.topsThatLostHidden()
	ids := query.Column[record.ID](k.sql, `SELECT id FROM `+rewritten+` AND `+mayRefer+`
		UNION SELECT id FROM records was WHERE (id IN `+query.InList+` OR root_id IN `+query.InList+`) AND id < ? AND `+mayRefer,
		k.change, query.List(tops), query.List(tops), k.firstID)
	if err := forEach(ids, func(id record.ID) error { return k.keepReferencesOf(id, k.before) }); err != nil {
		return err
	}
	return forEach(k.closing.arrivals, func(id record.ID) error { return k.keepReferencesOf(id, k.closing.origin) })
}

// topsThatLostHidden lists the resources from which the change may have taken an unpublished component or note.
func (k *closureGuard) topsThatLostHidden() []record.ID {
	type loss struct{ parent, top record.ID }
	tops := map[record.ID]bool{}
	losses := map[record.ID]loss{}
	var id record.ID
	var lost loss
	var isHidden bool
	k.sql.Scan([]any{&id, &lost.parent, &lost.top, &isHidden}, func() {
		losses[id] = lost
		if isHidden {
			tops[lost.top] = true
		}
	}, `SELECT was.id, coalesce(was.parent_id, 0), coalesce(was.root_id, was.id) top,
			was.marks & 1 AND was.root_id IS NOT NULL OR `+mayHaveHiddenParts+`
		FROM past was LEFT JOIN records now USING (id) WHERE was.change_id = ? AND was.after = 0 AND was.kind IN ('resource', 'component')
		AND (now.id IS NULL OR now.root_id IS NOT was.root_id OR now.key != was.key OR now.prose != was.prose AND was.prose != '')
		AND top IN (SELECT id FROM records)`, k.change)
	for id, lost := range losses {
		if _, withParent := losses[lost.parent]; withParent || tops[lost.top] {
			continue
		}
		if k.before.hiddenWithin(id, lost.top) {
			tops[lost.top] = true
		}
	}
	return slices.Collect(maps.Keys(tops))
}

// hiddenWithin reports whether a record would be unpublished even if its top-level record were not.
func (c *closures) hiddenWithin(id, top record.ID) bool {
	for id != top && id != 0 {
		at := c.closureRow(id)
		if at.own.Unpublished {
			return true
		}
		id = at.parent
	}
	return false
}

func (k *closureGuard) keepReferencesOf(id record.ID, then *closures) error {
	earlier, err := then.object(id)
	if err != nil || earlier == nil {
		return err
	}
	was := hidden.References(earlier)
	if len(was) == 0 {
		return nil
	}
	now, err := k.loadObject(id)
	if err != nil {
		return err
	}
	exposed := map[hidden.Reference]bool{}
	for _, r := range hidden.References(now) {
		exposed[r], err = k.isExposed(r, now.Top(), was, earlier.Top(), then)
		if err != nil {
			return err
		}
	}
	o, err := k.amend(id, func(o *record.Object) bool {
		return hidden.HideReferences(o, func(r hidden.Reference) bool { return exposed[r] })
	})
	if o != nil {
		k.withReferences = append(k.withReferences, o)
	}
	return err
}

// isExposed reports whether a reference leads nowhere under top, and one with its words led to something unpublished under earlierTop.
func (k *closureGuard) isExposed(r hidden.Reference, top record.ID, was []hidden.Reference, earlierTop record.ID, then *closures) (bool, error) {
	if r.Target != "" && k.anchorHolder(top, r.Target) != 0 {
		return false, nil
	}
	for _, earlier := range was {
		if earlier.Words != r.Words || earlier.Target == "" {
			continue
		}
		if isHidden, err := then.hidesAnchor(earlierTop, earlier.Target); err != nil || isHidden {
			return isHidden, err
		}
	}
	return false, nil
}

// object reads an archival object in this state, without its links. It is nil for any other record.
func (c *closures) object(id record.ID) (*record.Object, error) {
	if c.session == nil {
		return c.objects[id], nil
	}
	found, err := c.session.selectWhole(rowBeforeChange, id, c.change)
	if err == nil && len(found) == 0 {
		found, err = c.session.selectWhole(`records WHERE id = ?`, id)
	}
	return cmp.Or(collect.Only[*record.Object](found)...), err
}

// hidesAnchor reports whether a persistent ID is that of an unpublished component or note.
func (c *closures) hidesAnchor(top record.ID, name string) (bool, error) {
	holder := c.pastAnchorHolder(top, name)
	if holder == 0 && c.session != nil {
		holder = c.session.anchorHolder(top, name)
	}
	if holder == 0 {
		return false, nil
	}
	o, err := c.object(holder)
	if err != nil || o == nil {
		return false, err
	}
	if slices.ContainsFunc(o.Notes, func(n record.Note) bool { return n.PersistentID == name && n.Unpublished }) {
		return true, nil
	}
	return c.hiddenWithin(holder, top), nil
}

// anchor is a persistent ID under a top-level record.
type anchor struct {
	top  record.ID
	name string
}

// pastAnchorHolder is anchorHolder among the rows that have been replaced or deleted since.
func (c *closures) pastAnchorHolder(top record.ID, name string) record.ID {
	if c.pastAnchors != nil {
		return c.pastAnchors[anchor{top, name}]
	}
	c.pastAnchors = map[anchor]record.ID{}
	var holder record.ID
	var a anchor
	c.session.sql.Scan([]any{&holder, &a.top, &a.name}, func() { c.pastAnchors[a] = holder },
		`WITH was AS (SELECT * FROM `+rowsReplacedSince+` AND kind IN ('resource', 'component'))
		SELECT id, root_id, key FROM was WHERE root_id IS NOT NULL UNION ALL
		SELECT was.id, coalesce(root_id, was.id), coalesce(note.value ->> '$.id', '') FROM was, json_each(nullif(prose, ''), '$.notes') note`, c.change)
	return c.pastAnchors[anchor{top, name}]
}
