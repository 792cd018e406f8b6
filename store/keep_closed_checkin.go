package store

import (
	"fonds/record"
	"fonds/store/internal/collect"
	"fonds/store/internal/fieldcopy/threeway"
)

// KeepClosed tells keepClosed what the two sides of a merge have decided. Each record stays as closed as it is
// on either side, unless the other side has opened that very record: nobody publishes what they have not seen.
func (w writer) KeepClosed(in threeway.Input, takenBy string) (opened []*record.Object, err error) {
	base, main, field := closuresOf(in.Base), closuresOf(in.Main), closuresOf(in.Field)
	w.tx.closing.origin = field
	trusted, err := w.mayOpenInField(in, takenBy)
	if err != nil {
		return nil, err
	}
	for _, id := range in.Field.IDs() {
		now, _ := in.Field[id].Record.(*record.Object)
		if now == nil {
			continue
		}
		least, err := closedOn(field, main, base, id)
		if err != nil {
			return nil, err
		}
		w.tx.closing.require(id, least)
		if in.Base[id] == nil || in.Main[id] == nil || !trusted[in.Field[now.Top()].Control().RepositoryID] {
			continue
		}
		if was, _ := in.Base[id].Record.(*record.Object); opens(w.withLinks(now, in.Field), w.withLinks(was, in.Base)) {
			w.tx.closing.open(id)
			opened = append(opened, now)
		}
	}
	for id := range in.Main {
		least, err := closedOn(main, field, base, id)
		if err != nil {
			return nil, err
		}
		w.tx.closing.require(id, least)
	}
	return opened, nil
}

// closedOn returns a record's closure on one side, less what the other side has opened.
func closedOn(side, other, base *closures, id record.ID) (record.Closure, error) {
	closure, err := side.of(id)
	if err != nil || other.standings[id].kind == "" {
		return closure, err
	}
	was, err := base.of(id)
	if err != nil {
		return closure, err
	}
	theirs, err := other.of(id)
	opened := was.Beyond(theirs)
	closure.Unpublished = closure.Unpublished && !opened.Unpublished
	if opened.Restricted && !closure.Beyond(was).Restricted {
		closure.Restricted = theirs.Restricted
		closure.Until = theirs.Until
	}
	return closure, err
}

// mayOpenInField gives the repositories in which whoever took the copy is an archivist.
// The copy's own staff list is no proof, since an earlier version of Fonds let any level publish.
func (s *session) mayOpenInField(in threeway.Input, takenBy string) (map[record.ID]bool, error) {
	staff, err := s.where(`kind = 'staff' AND root_id IS NULL AND label = ?`, takenBy)
	trusted := map[record.ID]bool{}
	for _, member := range collect.Only[*record.Staff](staff) {
		for _, e := range in.Field {
			repository := e.Control().RepositoryID
			trusted[repository] = member.LevelIn(repository) >= record.Archivist
		}
	}
	return trusted, err
}

// withLinks returns an object with the records that it links to, as the archive or else a snapshot has them.
func (s *session) withLinks(o *record.Object, others threeway.Snapshot) *record.Object {
	if len(o.Links()) == 0 {
		return o
	}
	o = record.Clone(o)
	for _, link := range o.Links() {
		if target, err := s.find(*link.ID); err == nil && target != nil {
			link.Attach(target)
		} else if e := others[*link.ID]; e != nil {
			link.Attach(e.Record)
		}
	}
	return o
}

// closuresOf is closures for records that are in memory.
func closuresOf(records threeway.Snapshot) *closures {
	c := &closures{
		standings: map[record.ID]standing{}, objects: map[record.ID]*record.Object{},
		pastHoldings: map[record.ID][]holding{}, pastAnchors: map[anchor]record.ID{},
	}
	for _, id := range records.IDs() {
		o, isObject := records[id].Record.(*record.Object)
		if !isObject {
			continue
		}
		c.standings[id] = standing{o.Kind, o.ParentID, o.Closure()}
		c.objects[id] = o
		for _, name := range o.PersistentIDs() {
			c.pastAnchors[anchor{o.Top(), *name}] = id
		}
		for _, instance := range o.Instances {
			if digital := instance.DigitalObject.ID; digital != 0 {
				c.pastHoldings[digital] = append(c.pastHoldings[digital], holding{id, instance.Unpublished})
			}
		}
	}
	return c
}
