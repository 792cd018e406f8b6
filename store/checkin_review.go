package store

import (
	"slices"
	"strconv"

	"fonds/record"
	"fonds/store/internal/collect"
	"fonds/store/internal/threeway"
)

// review looks at the merged records among all the others in the archive.
func (c *checkin) review(plan threeway.Plan, in threeway.Input) error {
	for _, w := range plan.Writes {
		id := w.Control().ID
		if !w.Rewritten {
			continue
		}
		if o, ok := w.Record.(*record.Object); ok && o.RootID == 0 {
			for _, unique := range uniqueFields {
				if err := c.settleRepeat(id, in.Main[id], unique); err != nil {
					return err
				}
			}
		}
		if err := c.remarkOnFaults(id, in.Main[id], in.Field[id]); err != nil {
			return err
		}
	}
	return nil
}

// uniqueField is something that no two records in a repository may share.
type uniqueField struct {
	noun string
	// at gives the text that a number is added to, and get the whole value.
	at     func(*record.Object) *string
	get    func(*record.Object) string
	others func(*session, *record.Object) ([]record.Record, error)
}

var uniqueFields = []uniqueField{
	{
		noun: "identifier",
		at: func(o *record.Object) *string {
			last := len(o.Identifier) - 1
			for last > 0 && o.Identifier[last] == "" {
				last--
			}
			return &o.Identifier[last]
		},
		get:    func(o *record.Object) string { return o.Identifier.String() },
		others: func(s *session, o *record.Object) ([]record.Record, error) { return s.namesakes(o) },
	},
	{
		noun: "EAD Unique ID",
		at:   func(o *record.Object) *string { return &o.FindingAid.EADID },
		get:  func(o *record.Object) string { return o.FindingAid.EADID },
		others: func(s *session, o *record.Object) ([]record.Record, error) {
			return s.where(`kind = 'resource' AND body ->> '$.findingAid.eadID' = ? AND repository_id = ? AND id != ? ORDER BY id`, o.FindingAid.EADID, o.RepositoryID, o.ID)
		},
	},
}

// settleRepeat asks which of two records keeps an identifier that the check-in has given to one of them. The other gets a number after it.
func (c *checkin) settleRepeat(id record.ID, before *threeway.Entry, unique uniqueField) error {
	arrived, err := Get[*record.Object](c, id)
	if err != nil || unique.get(arrived) == "" {
		return err
	}
	value := unique.get(arrived)
	if before != nil {
		if was, _ := before.Record.(*record.Object); unique.get(was) == value && was.RepositoryID == arrived.RepositoryID {
			return nil
		}
	}
	others, err := unique.others(c.session, arrived)
	// Two that came from the field copy were a pair there already.
	others = slices.DeleteFunc(others, func(other record.Record) bool { return c.hadInCopy(other, unique, value) })
	if err != nil || len(others) == 0 {
		return err
	}
	holder, spare := record.Clone(collect.Only[*record.Object](others)[0]), record.Clone(arrived)
	stem, suffix := *unique.at(spare), ""
	for n := 2; len(others) > 0; n++ {
		suffix = " (" + strconv.Itoa(n) + ")"
		*unique.at(spare) = stem + suffix
		if others, err = unique.others(c.session, spare); err != nil {
			return err
		}
	}
	outcome := func(keeps, loses *record.Object) string {
		return "“" + keeps.Label() + "” keeps " + value + ".\n“" + loses.Label() + "” becomes " + value + suffix + "."
	}
	loser := arrived
	if c.judge(Conflict{Key: arrived.UUID + " " + unique.noun, Kind: arrived.Kind, Label: arrived.Label(),
		Problem: "The " + unique.noun + " " + value + " is now used twice.", Archive: outcome(holder, arrived), Field: outcome(arrived, holder),
	}) == FieldSide {
		loser = holder
		c.stamp(holder)
		c.report.Changes = append(c.report.Changes, FieldChange{Action: "Edited", Kind: holder.Kind, Label: holder.Label()})
	}
	*unique.at(loser) += suffix
	return c.put(loser, 0, false)
}

func (c *checkin) hadInCopy(r record.Record, unique uniqueField, value string) bool {
	for _, e := range c.copy.records {
		if o, ok := e.Record.(*record.Object); ok && o.UUID == r.Control().UUID {
			return unique.get(o) == value
		}
	}
	return false
}

// remarkOnFaults tells of faults that come of putting the two sides together.
func (c *checkin) remarkOnFaults(id record.ID, sides ...*threeway.Entry) error {
	r, err := c.load(id)
	if err != nil {
		return err
	}
	faults, err := c.faults(r)
	if err != nil || len(faults) == 0 {
		return err
	}
	for _, side := range sides {
		if side != nil {
			faults = faults.Beyond(side.Validate())
		}
	}
	for _, fault := range faults {
		c.remark("The %s “%s” needs a look. %s", r.Control().Kind.Noun(), r.Label(), fault.Message)
	}
	return nil
}

// listChange is a lookup list in the field copy, before and after the work being checked in.
type listChange struct{ was, now *record.Lookup }

// takeLists takes the lookup lists out of the merge. They are known by what they list, not by UUID, and never conflict.
func takeLists(base, field threeway.Snapshot) (lists []listChange) {
	earlier := map[lookupKey]*record.Lookup{}
	for id, e := range base {
		if l, ok := e.Record.(*record.Lookup); ok {
			earlier[lookupKey{l.List, l.RepositoryID}] = l
			delete(base, id)
		}
	}
	for _, id := range sortedIDs(field) {
		if l, ok := field[id].Record.(*record.Lookup); ok {
			change := listChange{earlier[lookupKey{l.List, l.RepositoryID}], l}
			if change.was == nil {
				change.was = record.NewLookup(l.List, l.RepositoryID)
			}
			lists = append(lists, change)
			delete(field, id)
		}
	}
	return lists
}

// mergeLists adds the values that the copy added, and removes those that it removed if nothing uses them.
func (c *checkin) mergeLists(lists []listChange) error {
	for _, l := range lists {
		if slices.Equal(l.was.Entries, l.now.Entries) {
			continue
		}
		key := lookupKey{l.now.List, l.now.RepositoryID}
		lookup, err := c.lookups.lists[key], c.require(record.Archivist, key.repository)
		if lookup == nil && err == nil {
			lookup, err = c.lookup(key.list, key.repository)
		}
		if err != nil {
			return err
		}
		before := slices.Clone(lookup.Entries)
		for _, value := range l.was.Entries {
			if slices.Contains(l.now.Entries, value) || c.permitIn(key.repository, record.Manager) != nil {
				continue
			}
			if users, err := c.listUsers(key.list, key.repository, value); err != nil {
				return err
			} else if len(users) == 0 {
				lookup.Entries = slices.DeleteFunc(lookup.Entries, func(entry string) bool { return entry == value })
			}
		}
		for _, value := range l.now.Entries {
			if !slices.Contains(l.was.Entries, value) && lookup.Index(value) < 0 {
				lookup.Entries = append(lookup.Entries, value)
			}
		}
		if c.lookups.lists[key] = lookup; !slices.Equal(before, lookup.Entries) && !slices.Contains(c.lookups.grown, lookup) {
			c.lookups.grown = append(c.lookups.grown, lookup)
		}
	}
	return nil
}
