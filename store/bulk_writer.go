package store

import (
	"cmp"
	"crypto/sha256"
	"slices"

	"fonds/record"
	"fonds/store/internal/bulk"
	"fonds/store/internal/collect"
	"fonds/store/internal/outline"
	"fonds/store/internal/query"
	"fonds/store/internal/refusal"
)

// bulkWriter is a change, as a bulk.Writer.
type bulkWriter struct {
	*Tx
	// waiting are the edited components that Flush will store, and relinked those of them whose links have changed.
	waiting  []*record.Object
	relinked []record.ID
}

// digestOf changes when any record of a hierarchy is saved, moved, added or deleted.
func (s *session) digestOf(top record.ID) ([sha256.Size]byte, error) {
	state, err := query.Scalar[[]byte](s.sql, `SELECT group_concat(concat_ws(' ', id, version, parent_id, position)) FROM records
		WHERE id IN (SELECT id FROM records WHERE root_id = ?1 UNION ALL SELECT ?1)`, top)
	return sha256.Sum256(state), err
}

func (s reader) State(top record.ID) (bulk.State, error) {
	change, err := outline.LatestChange(s.sql)
	digest, digestErr := s.digestOf(top)
	return bulk.State{Change: change, Digest: digest}, cmp.Or(err, digestErr)
}

func (s reader) LinkedFrom(nodes []*Node) (map[record.ID]bool, error) {
	linked, err := query.Column[record.ID](s.sql, `SELECT DISTINCT to_id FROM links WHERE from_id IN `+query.InList, nodeList(nodes))
	return collect.Set(linked), err
}

func (tx *bulkWriter) Claim(top record.ID, state bulk.State) error {
	previous, err := query.Scalar[int64](tx.sql, `SELECT id FROM changes WHERE id < ? ORDER BY id DESC LIMIT 1`, tx.change)
	digest := state.Digest
	if err == nil && (previous == 0 || previous != state.Change) {
		digest, err = tx.digestOf(top)
	}
	switch {
	case err != nil:
		return err
	case digest != state.Digest:
		return refusal.New(ErrStale, "The records have been changed since the preview was made. Preview the change again.")
	case len(tx.loaded) > walkBatch:
		clear(tx.loaded)
	}
	_, err = tx.loadFor(top, record.Archivist)
	return err
}

func (tx *bulkWriter) Preload(ids []record.ID) error {
	clear(tx.loaded)
	_, err := tx.where(`id IN `+query.InList, query.List(ids))
	return err
}

func (tx *bulkWriter) Load(id record.ID) (record.Record, error) { return tx.load(id) }

func (tx *bulkWriter) SetPositions(parent record.ID, children []record.ID, positions []int64) {
	tx.setPositions(parent, children, positions)
}

// Write does for a component what Save does before it writes, less what no bulk change
// needs: its place and its persistent IDs stay as they are.
func (tx *bulkWriter) Write(earlier, edited record.Record) error {
	if !edited.Control().Kind.IsComponent() {
		_, err := tx.Save(edited)
		return err
	}
	o, _ := edited.(*record.Object)
	before, _ := earlier.(*record.Object)
	if err := tx.permitEdit(o, before); err != nil {
		return err
	}
	if err := tx.permitOpening(o, before); err != nil {
		return err
	}
	faults := o.Validate()
	if o.Incomplete = len(faults) > 0; o.Incomplete {
		if added := faults.Beyond(before.Validate()); len(added) > 0 {
			return added
		}
	}
	if err := tx.resolveLinks(o); err != nil {
		return err
	}
	tx.stamp(o)
	o.StampSubrecords(before)
	for _, was := range before.Instances {
		if !slices.ContainsFunc(o.Instances, func(now record.Instance) bool { return now.Container.ID == was.Container.ID }) {
			tx.vacated = append(tx.vacated, was.Container.ID)
		}
	}
	tx.waiting = append(tx.waiting, o)
	if !slices.Equal(collect.LinkedIDs(before), collect.LinkedIDs(o)) {
		tx.relinked = append(tx.relinked, o.ID)
	}
	return tx.learnListValues(o)
}

// Flush stores components together, which is several times quicker than one by one:
// indexed columns and unchanged links are left alone, and the search index is not flushed between records.
func (tx *bulkWriter) Flush() error {
	components, relinked := tx.waiting, tx.relinked
	tx.waiting, tx.relinked = nil, nil
	if len(components) == 0 {
		return nil
	}
	slices.SortFunc(components, func(a, b *record.Object) int { return cmp.Compare(a.ID, b.ID) })
	slices.Sort(relinked)
	ids := collect.IDs(components)
	tx.remember(ids...)
	for _, o := range components {
		values, err := rowValues(o, 0)
		if err != nil {
			return err
		}
		tx.sql.Exec(`UPDATE records SET (marks, label, dates, housing, version, modified_at, modified_by, body, prose)
				= (?7, ?8, ?9, ?10, ?13, ?16, ?17, ?18, ?19) WHERE id = ?1`, values...)
		tx.loaded[o.ID] = o
	}
	tx.sql.Exec(`DELETE FROM search WHERE rowid IN `+query.InList, query.List(ids))
	if len(relinked) > 0 {
		tx.unindex(relinked...)
	}
	for _, o := range components {
		index := tx.indexText
		if _, found := slices.BinarySearch(relinked, o.ID); found {
			index = tx.index
		}
		index(o)
	}
	return tx.sql.Err()
}
