package store

import (
	"context"
	"strconv"

	"fonds/record"
	"fonds/store/internal/collect"
	"fonds/store/internal/query"
)

// anchorHolder returns the record under top that has a persistent ID, or zero.
func (s *session) anchorHolder(top record.ID, name string) (record.ID, error) {
	return query.Scalar[record.ID](s.sql, `SELECT id FROM records WHERE root_id = ?1 AND key = ?2
		UNION ALL SELECT record_id FROM anchors WHERE top_id = ?1 AND name = ?2 LIMIT 1`, top, name)
}

// anchors returns all the persistent IDs under top.
func (s *session) anchors(top record.ID) (map[string]bool, error) {
	names, err := query.Column[string](s.sql, `SELECT key FROM records WHERE root_id = ?1 UNION ALL SELECT name FROM anchors WHERE top_id = ?1`, top)
	return collect.Set(names), err
}

// counter is the last number handed out in a scope: persistent IDs under a top-level record, record IDs for zero, or sealScope.
func (s *session) counter(scope record.ID) (int64, error) {
	return query.Scalar[int64](s.sql, `SELECT last FROM counters WHERE scope = ?`, scope)
}

// newAnchor returns the next persistent ID for top that is not taken. A number
// is used once, so an old link never lands on a new record.
func (tx *Tx) newAnchor(top record.ID, taken func(string) (bool, error)) (string, error) {
	last, known := tx.lastAnchor[top]
	if !known {
		var err error
		if last, err = tx.counter(top); err != nil {
			return "", err
		}
	}
	for {
		last++
		name := "ref" + strconv.FormatInt(last, 10)
		if used, err := taken(name); err != nil || !used {
			tx.lastAnchor[top] = last
			return name, err
		}
	}
}

// fillPersistentIDs gives an ID to the component and to each of its notes that lack one.
func (tx *Tx) fillPersistentIDs(o *record.Object) error {
	own := map[string]bool{}
	for _, id := range o.PersistentIDs() {
		own[*id] = true
	}
	for _, id := range o.PersistentIDs() {
		if *id != "" {
			continue
		}
		var err error
		*id, err = tx.newAnchor(o.Top(), func(name string) (bool, error) {
			holder, err := tx.anchorHolder(o.Top(), name)
			return own[name] || holder != 0, err
		})
		if err != nil {
			return err
		}
	}
	return nil
}

// renameFor makes the persistent IDs of objects that are arriving under top
// unique there, and returns the new name of each old one.
func (tx *Tx) renameFor(top record.ID, arriving []*record.Object) (map[string]string, error) {
	taken, err := tx.anchors(top)
	if err != nil {
		return nil, err
	}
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
		name, err := tx.newAnchor(top, func(name string) (bool, error) { return taken[name], nil })
		if err != nil {
			return nil, err
		}
		if _, repeated := renamed[*id]; !repeated && *id != "" {
			renamed[*id] = name
		}
		*id = name
	}
	return renamed, nil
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
		if o = record.Clone(o); o.Retarget(following(renamed)) {
			if err := tx.update(o); err != nil {
				return err
			}
		}
	}
	return nil
}

// following renames the IDs in the map, and leaves the others.
func following(renamed map[string]string) func(string) string {
	return func(id string) string {
		if name, ok := renamed[id]; ok {
			return name
		}
		return id
	}
}

func (s *session) persistentIDFaults(o *record.Object) (record.Faults, error) {
	var faults record.Faults
	own := map[string]bool{}
	check := func(id, field string, item int) error {
		if id == "" {
			return nil
		}
		holder, err := s.anchorHolder(o.Top(), id)
		if own[id] || holder != 0 && holder != o.ID {
			faults = append(faults, record.Fault{Field: field, Item: item, Message: "The persistent ID " + id + " is already used in this resource."})
		}
		own[id] = true
		return err
	}
	err := check(o.PersistentID, "persistentID", 0)
	for i := 0; i < len(o.Notes) && err == nil; i++ {
		err = check(o.Notes[i].PersistentID, record.SectionNotes, i+1)
	}
	return faults, err
}

// targetFaults finds index entries that point at nothing.
func (s *session) targetFaults(o *record.Object) (record.Faults, error) {
	var faults record.Faults
	own := map[string]bool{"": true}
	for _, id := range o.PersistentIDs() {
		own[*id] = true
	}
	for i, note := range o.Notes {
		for _, entry := range note.Entries {
			if own[entry.Target] {
				continue
			}
			holder, err := s.anchorHolder(o.Top(), entry.Target)
			if err != nil {
				return nil, err
			}
			if holder == 0 {
				faults = append(faults, record.Fault{Field: record.SectionNotes, Item: i + 1,
					Message: "An index item points at " + entry.Target + ", which is not in this resource."})
			}
		}
	}
	return faults, nil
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
	counted, err := tx.counter(top)
	tx.lastAnchor[top] = max(last, counted)
	return err
}

// Targets lists the components and notes under a resource that a reference can
// point at: each one's persistent ID, and words to know it by.
func (a *Archive) Targets(top record.ID) ([]record.Choice, error) {
	return readOf(context.Background(), a, top, func(s *session) ([]record.Choice, error) {
		targets, err := query.Rows(s.sql, func(c *record.Choice) []any { return []any{&c.Value, &c.Label} },
			`SELECT key, label || iif(dates = '', '', ', ' || dates) FROM records
			WHERE root_id = ? AND kind = 'component' ORDER BY id`, top)
		if err != nil {
			return nil, err
		}
		holders, err := s.where(`id IN (SELECT record_id FROM anchors WHERE top_id = ?) ORDER BY id`, top)
		for _, o := range collect.Only[*record.Object](holders) {
			for _, note := range o.Notes {
				targets = append(targets, record.Choice{Value: note.PersistentID, Label: note.Heading() + " note of " + o.Label()})
			}
		}
		return targets, err
	})
}
