package store

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"fonds/internal/wording"
	"fonds/record"
	"fonds/store/internal/hidden"
	"fonds/store/internal/query"
	"fonds/store/internal/refusal"
)

// This file has the one rule on closure: nothing becomes less closed unless an archivist edits it so.
// Operations need not know of it. At the end of each change, whatever else has become less closed is closed again.

// closing is what a change tells keepClosed, and hears from it.
type closing struct {
	// opened are the records whose own fields were deliberately made less closed.
	opened map[record.ID]bool
	// least is the closure that some records must have, besides what they had before the change.
	least map[record.ID]record.Closure
	// arrivals are records that the change has written from another state, origin: a field copy, or the time of a deletion.
	arrivals []record.ID
	origin   *closures
	// remarks are for TakeRemarks.
	remarks []string
}

func (c *closing) open(id record.ID) {
	if c.opened == nil {
		c.opened = map[record.ID]bool{}
	}
	c.opened[id] = true
}

func (c *closing) require(id record.ID, closure record.Closure) {
	if closure == (record.Closure{}) {
		return
	}
	if c.least == nil {
		c.least = map[record.ID]record.Closure{}
	}
	c.least[id] = c.least[id].With(closure)
}

// opens reports whether an edit makes an object, or any part of it, less closed.
func opens(o, earlier *record.Object) bool {
	return earlier.Closure().Beyond(o.Closure()) != (record.Closure{}) || hidden.Reveals(o, earlier)
}

// permitOpening lets an edit that someone has made open a record, if they are an archivist. earlier is nil for a new record.
func (tx *Tx) permitOpening(r, earlier record.Record) error {
	o, _ := r.(*record.Object)
	before, _ := earlier.(*record.Object)
	if before == nil || !opens(o, before) {
		return nil
	}
	_, err := tx.loadFor(o.ID, record.Archivist)
	if errors.Is(err, ErrDenied) {
		return refusal.New(err, "This would publish what is unpublished in “%s”, or ease its restriction. %v", before.Label(), err)
	}
	tx.closing.open(o.ID)
	return err
}

// keepClosed closes again all that the change has opened without meaning to. It must come after the change's other writes.
func (tx *Tx) keepClosed() error {
	if !tx.touched {
		return nil
	}
	k := &keeper{Tx: tx, before: tx.closuresBefore(tx.change), now: tx.closures(), kept: map[record.Closure][]*record.Object{}}
	for _, step := range []func() error{k.keepParts, k.discountOpened, k.keepRecords, k.keepReferences} {
		if err := step(); err != nil {
			return err
		}
	}
	tx.closing.remarks = append(tx.closing.remarks, k.remarks()...)
	return nil
}

// keeper is one run of keepClosed.
type keeper struct {
	*Tx
	before, now *closures
	// kept holds the objects that were closed again, by what was added to their closure.
	kept map[record.Closure][]*record.Object
	// withParts and withReferences are those in which something was unpublished again.
	withParts, withReferences []*record.Object
}

// rewritten joins each row that the change has touched, as it was, to the row as it is.
const rewritten = `past was JOIN records now USING (id) WHERE was.change_id = ? AND was.after = 0`

// mayHaveHiddenParts is a quick test of the row was. It passes some that have none.
const mayHaveHiddenParts = `(instr(was.body, 'npublished"') OR instr(was.prose, 'npublished"') OR instr(was.body, 'audience') OR instr(was.prose, 'audience'))`

// amend makes a further edit to an object, if edit says that it has changed the copy that it is given.
func (k *keeper) amend(id record.ID, edit func(*record.Object) bool) (*record.Object, error) {
	stored, err := k.loadObject(id)
	if err != nil {
		return nil, err
	}
	o := record.Clone(stored)
	o.Children = nil
	if !edit(o) {
		return nil, nil
	}
	delete(k.now.standings, id)
	return o, k.update(o)
}

func (k *keeper) keepParts() error {
	ids, err := query.Column[record.ID](k.sql, `SELECT id FROM `+rewritten+` AND (was.body != now.body OR was.prose != now.prose) AND `+mayHaveHiddenParts, k.change)
	if err != nil {
		return err
	}
	for _, id := range ids {
		if k.closing.opened[id] {
			continue
		}
		r, err := k.session.before(k.change, id)
		if err != nil {
			return err
		}
		earlier, isObject := r.(*record.Object)
		if !isObject {
			continue
		}
		o, err := k.amend(id, func(o *record.Object) bool { return hidden.Keep(o, earlier) })
		if err != nil {
			return err
		}
		if o != nil {
			k.withParts = append(k.withParts, o)
		}
	}
	return nil
}

// discountOpened takes out of the state before the change whatever has been deliberately opened.
func (k *keeper) discountOpened() error {
	if err := k.before.readPastHoldings(); err != nil {
		return err
	}
	for id := range k.closing.opened {
		was, err := k.before.standing(id)
		if err != nil {
			return err
		}
		now, err := k.now.standing(id)
		if err != nil {
			return err
		}
		was.own = lessClosed(was.own, now.own)
		k.before.standings[id] = was
	}
	for digital, holdings := range k.before.pastHoldings {
		for i, was := range holdings {
			if !was.unpublished || !k.closing.opened[was.holder] {
				continue
			}
			now, err := k.now.holdings(digital)
			if err != nil {
				return err
			}
			holdings[i].unpublished = !slices.Contains(now, holding{holder: was.holder})
		}
	}
	return nil
}

// lessClosed returns what two closures have in common.
func lessClosed(a, b record.Closure) record.Closure {
	common := a
	if a.Beyond(b).Restricted {
		common = b
	}
	common.Unpublished = a.Unpublished && b.Unpublished
	return common
}

// suspects lists the records that may have become less closed. Any other can have only through one of these.
func (k *keeper) suspects() ([]record.ID, error) {
	ids, err := query.Column[record.ID](k.sql, `SELECT id FROM `+rewritten+`
		AND (was.parent_id IS NOT now.parent_id OR was.marks & 3 AND was.body != now.body)
		UNION SELECT to_id FROM links CROSS JOIN records ON records.id = to_id WHERE kind = 'digital-object' AND to_id < ?2
		AND from_id IN (SELECT id FROM past WHERE change_id = ?1 UNION ALL SELECT id FROM records WHERE id >= ?2)`, k.change, k.firstID)
	ids = slices.AppendSeq(ids, maps.Keys(k.before.pastHoldings))
	ids = slices.AppendSeq(ids, maps.Keys(k.closing.least))
	slices.Sort(ids)
	return slices.Compact(ids), err
}

func (k *keeper) keepRecords() error {
	suspects, err := k.suspects()
	if err != nil {
		return err
	}
	type lapse struct {
		id    record.ID
		least record.Closure
		depth int
	}
	var lapses []lapse
	for _, id := range suspects {
		least, err := k.leastClosure(id)
		if err != nil {
			return err
		}
		if least == (record.Closure{}) {
			continue
		}
		above, err := k.now.above(id)
		if err != nil {
			return err
		}
		lapses = append(lapses, lapse{id, least, len(above)})
	}
	// From the top down, so that nothing is marked which inherits enough from a record that has just been.
	slices.SortStableFunc(lapses, func(a, b lapse) int { return cmp.Compare(a.depth, b.depth) })
	return forEach(lapses, func(l lapse) error { return k.closeTo(l.id, l.least) })
}

// leastClosure is how closed a record must be after the change. It is zero for one that has gone.
func (k *keeper) leastClosure(id record.ID) (record.Closure, error) {
	now, err := k.now.standing(id)
	if err != nil || now.kind == "" {
		return record.Closure{}, err
	}
	least := k.closing.least[id]
	if id >= k.firstID {
		return least, nil
	}
	was, err := k.before.toKeep(id, k.now)
	return least.With(was), err
}

// toKeep returns the closure that a record must keep in a later state. It is what it has in this one, except that
// a digital object of an accession must not stand alone: researchers never see an accession, but would see that.
func (c *closures) toKeep(id record.ID, later *closures) (record.Closure, error) {
	closure, err := c.of(id)
	if err != nil || c.standings[id].kind != record.KindDigitalObject {
		return closure, err
	}
	above, err := c.above(id)
	if err != nil || len(above) == 0 || c.standings[above[0].id].kind != record.KindAccession {
		return closure, err
	}
	holdings, err := later.holdings(id)
	closure.Unpublished = closure.Unpublished || len(holdings) == 0
	return closure, err
}

// keepAsWhenDeleted is for records that have just been brought back. The others went with head.
func (tx *Tx) keepAsWhenDeleted(head record.ID, ids []record.ID, deletion int64) error {
	tx.closing.arrivals = ids
	tx.closing.origin = tx.closuresBefore(deletion)
	closure, err := tx.closing.origin.toKeep(head, tx.closures())
	tx.closing.require(head, closure)
	return err
}

func (k *keeper) closeTo(id record.ID, least record.Closure) error {
	now, err := k.now.of(id)
	missing := least.Beyond(now)
	if err != nil || missing == (record.Closure{}) {
		return err
	}
	o, err := k.amend(id, func(o *record.Object) bool {
		o.Close(missing)
		return true
	})
	k.kept[missing] = append(k.kept[missing], o)
	return err
}

// TakeRemarks returns what the latest change did unasked to keep material closed, or from being lost, in whole sentences.
// It returns them only once. A check-in has its own in its report.
func (a *Archive) TakeRemarks() []string {
	remarks := a.remarks.Swap(nil)
	if remarks == nil {
		return nil
	}
	return *remarks
}

// remarks says what the keeper has done.
func (k *keeper) remarks() (remarks []string) {
	for closure, objects := range k.kept {
		format := "%s was %s before, and has been marked to stay so."
		if len(objects) > 1 {
			format = "%s were %s before, and have been marked to stay so."
		}
		remarks = append(remarks, fmt.Sprintf(format, namedObjects(objects), closureWords(closure)))
	}
	slices.Sort(remarks)
	if len(k.withParts) > 0 {
		remarks = append(remarks, "What was unpublished in "+namedObjects(k.withParts)+" stays so.")
	}
	if len(k.withReferences) > 0 {
		remarks = append(remarks, "References in "+namedObjects(k.withReferences)+" led to unpublished material, and are now unpublished themselves.")
	}
	return remarks
}

// closureWords completes "It is …".
func closureWords(c record.Closure) string {
	unpublished := ""
	if c.Unpublished {
		unpublished = "unpublished"
	}
	return wording.Join(" and ", unpublished, strings.ToLower(c.Notice()))
}

// namedObjects names one object, or counts several.
func namedObjects(objects []*record.Object) string {
	first := objects[0]
	if len(objects) == 1 {
		return "“" + wording.Shortened(first.Label(), 40) + "”"
	}
	if slices.ContainsFunc(objects, func(o *record.Object) bool { return o.Kind != first.Kind }) {
		return wording.Count(len(objects), "record")
	}
	return first.Kind.Count(len(objects))
}
