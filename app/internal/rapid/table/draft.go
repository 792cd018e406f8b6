package table

import (
	"cmp"
	"maps"
	"slices"

	"fonds/internal/base/xslices"
	"fonds/record"
)

// Draft is all that has been done in a grid and not saved. It can be saved, or laid over the archive as it is later.
type Draft struct {
	Parent record.ID
	// Changes are in the order of the rows.
	Changes []Change
	// Deleted has the UUID of each component, since in a restored backup an ID can be another record's.
	Deleted map[record.ID]string
}

// Change is what has been done to one row.
type Change struct {
	// ID is negative for a new component, and means nothing outside the draft.
	ID   record.ID
	UUID string `json:",omitempty"`
	// Label names a stored component, in case it is gone when the draft is restored.
	Label   string `json:",omitempty"`
	Entries map[Key]Entry
	// Detail is what the whole template has left, if it was used.
	Detail *record.Object `json:"-"`
	// Placed says that the row is new or has moved: to under Parent, before the stored component Before or else last.
	Placed         bool
	Parent, Before record.ID

	row int
}

// IsEmpty reports whether there is nothing to save.
func (d Draft) IsEmpty() bool { return len(d.Changes)+len(d.Deleted) == 0 }

// Draft returns what has not been saved.
func (t *Table) Draft() Draft {
	type family struct {
		id record.ID
		// rank is that of the last child that has stayed in place, and waiting are the changes that go before the next.
		rank    int
		waiting []int
	}
	d, open, kept := Draft{Parent: t.Parent().ID}, []family{{id: t.Parent().ID, rank: -1}}, 0
	changed := xslices.Count(t.rows, func(r *row) bool { return t.outcome(r).changed })
	d.Changes = make([]Change, 0, changed) // a long draft is made at every keystroke
	for at, r := range t.rows {
		if r.isBlank() {
			continue
		}
		open = open[:min(r.depth+1, len(open))]
		f, id := &open[len(open)-1], cmp.Or(r.id(), record.ID(-1-at))
		was, isStored := t.stored[id]
		placed := !isStored || was.parent != f.id || was.rank < f.rank
		if isStored {
			kept++
		}
		if placed {
			f.waiting = append(f.waiting, len(d.Changes))
		} else {
			for _, i := range f.waiting {
				d.Changes[i].Before = id
			}
			f.rank, f.waiting = was.rank, nil
		}
		if out := t.outcome(r); placed || out.changed || out.blocked() {
			change := Change{ID: id, Entries: r.entries, Placed: placed, Parent: f.id, row: at}
			if isStored {
				change.UUID, change.Label = r.stored.UUID, string(r.stored.Title)
			}
			if r.detailed {
				change.Detail = r.base.Object
			}
			d.Changes = append(d.Changes, change)
		}
		open = append(open, family{id: id, rank: -1})
	}
	if kept < len(t.stored) {
		d.Deleted = t.deleted()
	}
	return d
}

func (t *Table) deleted() map[record.ID]string {
	gone := map[record.ID]string{}
	for id, was := range t.stored {
		gone[id] = was.uuid
	}
	for _, r := range t.rows {
		delete(gone, r.id())
	}
	return gone
}

// DraftWith is the draft that there would be with some text in the cell at the cursor.
// It is asked for at every keystroke, so the rows below do not follow.
func (t *Table) DraftWith(text string) Draft {
	trial := *t
	trial.rows = slices.Clone(t.rows)
	trial.put(t.Cursor.Row, map[Key]string{t.Columns[t.Cursor.Column].Key: text})
	return trial.Draft()
}

// node is a row in a hierarchy that is being rearranged.
type node struct {
	*row
	parent   *node
	children []*node
}

func (n *node) holds(other *node) bool {
	for ; other != nil; other = other.parent {
		if other == n {
			return true
		}
	}
	return false
}

func (n *node) adopt(child, before *node) {
	if old := child.parent; old != nil {
		old.children = slices.DeleteFunc(old.children, func(c *node) bool { return c == child })
	}
	at := len(n.children)
	if before != nil && before.parent == n {
		at = slices.Index(n.children, before)
	}
	n.children, child.parent = slices.Insert(n.children, at, child), n
}

// Restore lays a draft over a table that has just been read, as one step. Typing
// for a component that has gone becomes a new row, and what others have added is kept.
func (t *Table) Restore(d Draft) {
	root := &node{row: t.head}
	nodes := map[record.ID]*node{t.Parent().ID: root}
	for _, r := range t.rows[:len(t.rows)-1] {
		nodes[r.id()] = &node{row: r}
		nodes[t.stored[r.id()].parent].adopt(nodes[r.id()], nil)
	}
	for _, c := range d.Changes {
		n, exists := nodes[c.ID]
		exists = exists && n.stored != nil && n.stored.UUID == c.UUID
		if !exists && c.ID > 0 && c.Detail == nil && len(c.Entries) == 0 {
			continue
		}
		if !exists {
			n = &node{row: t.blankRow(0)}
			nodes[c.ID] = n
		}
		n.row = n.restored(c)
		if parent := cmp.Or(nodes[c.Parent], root); (c.Placed || !exists) && !n.holds(parent) {
			parent.adopt(n, nodes[c.Before])
		}
	}
	t.change(func() { t.rows = root.flatten(nil, 0, d.Deleted) })
	t.Select(Place{len(t.rows) - 1, t.FirstToType()}, false)
}

func (r *row) restored(c Change) *row {
	restored := &row{stored: r.stored, base: r.base, entries: map[Key]Entry{}}
	for key, e := range c.Entries {
		if _, known := Find(key); known {
			restored.entries[key] = e
		}
	}
	switch {
	case c.Detail != nil:
		detail := record.Clone(c.Detail)
		if r.stored == nil {
			detail.Meta = record.Meta{Kind: record.KindComponent}
		}
		restored.base, restored.detailed = &source{Object: detail}, true
	case r.stored == nil && c.ID > 0:
		restored.entries[Title] = cmp.Or(restored.entries[Title], Entry{Text: c.Label})
		restored.entries[Level] = cmp.Or(restored.entries[Level], Entry{Text: levelLabel(record.LevelFile), Carried: true})
	}
	return restored
}

// flatten lists the rows under a node. One that is to be deleted stays if anything under it does.
func (n *node) flatten(rows []*row, depth int, deleted map[record.ID]string) []*row {
	for _, child := range n.children {
		r, at := *child.row, len(rows)
		r.depth = depth
		rows = child.flatten(append(rows, &r), depth+1, deleted)
		if r.stored != nil && deleted[r.id()] == r.stored.UUID && len(rows) == at+1 {
			rows = rows[:at]
		}
	}
	return rows
}

// Follow takes over the cursor of an earlier table of the same components, and the level of its blank row.
func (t *Table) Follow(earlier *Table) {
	last, was := len(t.rows)-1, len(earlier.rows)-1
	t.rows = slices.Clone(t.rows)
	t.setDepth(last, earlier.rows[was].depth)
	t.settle()
	to := Place{last, earlier.Cursor.Column}
	if at := earlier.Cursor.Row; at < was {
		to.Row = at - xslices.Count(earlier.rows[:at], (*row).isBlank)
	}
	t.Select(to, false)
}

// Clashes describes each place where the archive has been changed since the grid was typed in, with both versions.
func (t *Table) Clashes() (clashes []string) {
	for _, r := range t.rows {
		if r.stored == nil {
			continue
		}
		who := r.stored.ModifiedBy
		if r.detailed && r.base.Version != r.stored.Version {
			clashes = append(clashes, "“"+r.stored.Label()+"” was changed by "+who+" after you opened its template.")
			continue
		}
		for _, key := range slices.Sorted(maps.Keys(r.entries)) {
			if e, theirs := r.entries[key], r.base.show(key); theirs != e.Was && theirs != e.Text {
				c, _ := Find(key)
				clashes = append(clashes, c.Label()+" of “"+r.stored.Label()+"”: "+who+" saved “"+theirs+"”, and you typed “"+e.Text+"”.")
			}
		}
	}
	return clashes
}
