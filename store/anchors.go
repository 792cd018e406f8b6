package store

import (
	"context"
	"strconv"

	"fonds/internal/base/xslices"
	"fonds/record"
	"fonds/store/internal/collect"
	"fonds/store/internal/query"
)

// An anchor is a persistent ID, such as ref12. That of a component is its key; those of notes are in the anchors table.

// anchorHolder returns the record under top that has a persistent ID, or zero.
func (s *session) anchorHolder(top record.ID, name string) record.ID {
	return query.Scalar[record.ID](s.sql, `SELECT id FROM records WHERE root_id = ?1 AND key = ?2
		UNION ALL SELECT record_id FROM anchors WHERE top_id = ?1 AND name = ?2 LIMIT 1`, top, name)
}

// Holders returns the records of a hierarchy that have any of some persistent IDs, themselves or on a note.
func (a *Archive) Holders(ctx context.Context, top record.ID, persistentIDs []string) ([]record.ID, error) {
	return readOf(ctx, a, top, func(s *session) ([]record.ID, error) {
		return query.Column[record.ID](s.sql, `SELECT id FROM records
			WHERE root_id = ?1 AND key IN (SELECT value FROM json_each(?2)) AND parent_id IS NOT NULL
			UNION SELECT record_id FROM anchors WHERE top_id = ?1 AND name IN (SELECT value FROM json_each(?2))`, top, query.List(persistentIDs)), nil
	})
}

// anchors returns all the persistent IDs under top.
func (s *session) anchors(top record.ID) map[string]bool {
	names := query.Column[string](s.sql, `SELECT key FROM records WHERE root_id = ?1 UNION ALL SELECT name FROM anchors WHERE top_id = ?1`, top)
	return xslices.Set(names)
}

// counter is the last number handed out in a scope: persistent IDs under a top-level record, record IDs for zero, or undoLimitScope.
func (s *session) counter(scope record.ID) int64 {
	return query.Scalar[int64](s.sql, `SELECT last FROM counters WHERE scope = ?`, scope)
}

// newAnchor returns the next persistent ID for top that is not taken. A number
// is used once, so an old link never lands on a new record.
func (tx *Tx) newAnchor(top record.ID, taken func(string) bool) string {
	if _, known := tx.lastAnchor[top]; !known {
		tx.lastAnchor[top] = tx.counter(top)
	}
	for {
		tx.lastAnchor[top]++
		if name := "ref" + strconv.FormatInt(tx.lastAnchor[top], 10); !taken(name) {
			return name
		}
	}
}

func ownAnchors(o *record.Object) map[string]bool {
	return xslices.Set(xslices.Map(o.PersistentIDs(), func(id *string) string { return *id }))
}

// fillPersistentIDs gives an ID to the component and to each of its notes that lack one.
func (tx *Tx) fillPersistentIDs(o *record.Object) {
	own := ownAnchors(o)
	for _, id := range o.PersistentIDs() {
		if *id == "" {
			*id = tx.newAnchor(o.Top(), func(name string) bool { return own[name] || tx.anchorHolder(o.Top(), name) != 0 })
		}
	}
}

// renameFor makes the persistent IDs of objects that are arriving under top
// unique there, and returns the new name of each old one.
func (tx *Tx) renameFor(top record.ID, arriving []*record.Object) map[string]string {
	taken := tx.anchors(top)
	renamed := map[string]string{}
	var unnamed []*string
	for _, o := range arriving {
		for _, id := range o.PersistentIDs() {
			if taken[*id] || !record.IsPersistentID(*id) {
				unnamed = append(unnamed, id)
				continue
			}
			taken[*id], renamed[*id] = true, *id
		}
	}
	for _, id := range unnamed {
		name := tx.newAnchor(top, func(name string) bool { return taken[name] })
		if _, repeated := renamed[*id]; !repeated && *id != "" {
			renamed[*id] = name
		}
		*id = name
	}
	return renamed
}

// renamedPersistentIDs finds the IDs that an edit has changed, on the object or on a note that has kept its place.
func renamedPersistentIDs(before, after *record.Object) map[string]string {
	renamed := map[string]string{}
	was, now := before.PersistentIDs(), after.PersistentIDs()
	count := map[string]int{}
	for _, id := range append(was[:len(was):len(was)], now...) {
		count[*id]++
	}
	if before.PersistentID != after.PersistentID {
		renamed[before.PersistentID] = after.PersistentID
	}
	for i := range min(len(before.Notes), len(after.Notes)) {
		old, edited := before.Notes[i], after.Notes[i]
		if count[old.PersistentID] == 1 && count[edited.PersistentID] == 1 && old.Type == edited.Type && old.Plain() == edited.Plain() {
			renamed[old.PersistentID] = edited.PersistentID
		}
	}
	return renamed
}

// retarget repairs the references under top to persistent IDs that have been renamed.
func (tx *Tx) retarget(top record.ID, renamed map[string]string) error {
	if len(renamed) == 0 {
		return nil
	}
	found, err := tx.where(`(id = ?1 OR root_id = ?1) AND (instr(body, 'target') OR instr(prose, 'target'))`, top)
	if err != nil {
		return err
	}
	for _, o := range collect.Only[*record.Object](found) {
		o = record.Clone(o)
		if o.Retarget(renamingBy(renamed)) {
			if err := tx.update(o); err != nil {
				return err
			}
		}
	}
	return nil
}

// renamingBy renames the IDs in the map, and leaves the others.
func renamingBy(renamed map[string]string) func(string) string {
	return func(id string) string {
		if name, ok := renamed[id]; ok {
			return name
		}
		return id
	}
}

func (s *session) persistentIDFaults(o *record.Object) (faults record.Faults) {
	own := map[string]bool{}
	check := func(id, field string, item int) {
		if id == "" {
			return
		}
		holder := s.anchorHolder(o.Top(), id)
		if own[id] || holder != 0 && holder != o.ID {
			faults = append(faults, record.Fault{Field: field, Item: item, Message: "The persistent ID " + id + " is already used in this resource."})
		}
		own[id] = true
	}
	check(o.PersistentID, "persistentID", 0)
	for i := range o.Notes {
		check(o.Notes[i].PersistentID, record.SectionNotes, i+1)
	}
	return faults
}

// targetFaults finds index entries that point at nothing.
func (s *session) targetFaults(o *record.Object) record.Faults {
	var faults record.Faults
	own := ownAnchors(o)
	for i, note := range o.Notes {
		for _, entry := range note.Entries {
			if entry.Target != "" && !own[entry.Target] && s.anchorHolder(o.Top(), entry.Target) == 0 {
				faults = append(faults, record.Fault{Field: record.SectionNotes, Item: i + 1,
					Message: "An index item points at " + entry.Target + ", which is not in this resource."})
			}
		}
	}
	return faults
}

// AssignPersistentIDs renumbers the components and notes of resources from
// ref1, in the order of the finding aid, and repairs every reference to them.
func (a *Archive) AssignPersistentIDs(ctx context.Context, resources ...record.ID) error {
	return a.Change(ctx, "Assign Persistent IDs", func(tx *Tx) error { return forEach(resources, tx.renumber) })
}

func (tx *Tx) renumber(top record.ID) error {
	if _, err := tx.loadFor(top, record.Archivist); err != nil {
		return err
	}
	root, err := tx.Tree(top)
	if err != nil {
		return err
	}
	renamed, changed := map[string]string{}, map[*record.Object]bool{}
	var last int64
	for o := range root.All() {
		for _, id := range o.PersistentIDs() {
			last++
			name := "ref" + strconv.FormatInt(last, 10)
			changed[o] = changed[o] || name != *id
			renamed[*id], *id = name, name
		}
	}
	for o := range root.All() {
		if o.Retarget(func(id string) string { return renamed[id] }) || changed[o] {
			o = record.Clone(o)
			o.Children = nil
			if err := tx.update(o); err != nil {
				return err
			}
		}
	}
	// Undo brings the old names back, so the counter may only go up.
	tx.lastAnchor[top] = max(last, tx.counter(top))
	return nil
}

// Targets lists the components and notes under a resource that a reference can
// point at: each one's persistent ID, and words to know it by.
func (a *Archive) Targets(top record.ID) ([]record.Choice, error) {
	return readOf(context.Background(), a, top, func(s *session) ([]record.Choice, error) {
		targets := query.Rows(s.sql, func(c *record.Choice) []any { return []any{&c.Value, &c.Label} },
			`SELECT key, label || iif(dates = '', '', ', ' || dates) FROM records
			WHERE root_id = ? AND kind = 'component' ORDER BY id`, top)
		holders, err := s.where(`id IN (SELECT record_id FROM anchors WHERE top_id = ?) ORDER BY id`, top)
		for _, o := range collect.Only[*record.Object](holders) {
			for _, note := range o.Notes {
				targets = append(targets, record.Choice{Value: note.PersistentID, Label: note.Heading() + " note of " + o.Label()})
			}
		}
		return targets, err
	})
}
