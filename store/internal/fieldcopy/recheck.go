package fieldcopy

import (
	"slices"
	"strconv"

	"fonds/record"
	"fonds/store/internal/collect"
	"fonds/store/internal/fieldcopy/threeway"
)

// recheck looks at the merged records among all the others in the archive.
func (c *checkIn) recheck(plan threeway.Plan, in threeway.Input) error {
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
	others func(Reader, *record.Object) ([]record.Record, error)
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
		get: func(o *record.Object) string { return o.Identifier.String() },
		others: func(s Reader, o *record.Object) ([]record.Record, error) {
			return find(s, `kind = ? AND key = ? AND root_id IS NULL AND repository_id = ? AND id != ?`, o.Kind, o.Key(), o.RepositoryID, o.ID)
		},
	},
	{
		noun: "EAD Unique ID",
		at:   func(o *record.Object) *string { return &o.FindingAid.EADID },
		get:  func(o *record.Object) string { return o.FindingAid.EADID },
		others: func(s Reader, o *record.Object) ([]record.Record, error) {
			return find(s, `kind = 'resource' AND body ->> '$.findingAid.eadID' = ? AND repository_id = ? AND id != ?`, o.FindingAid.EADID, o.RepositoryID, o.ID)
		},
	},
}

// settleRepeat asks which of two records keeps an identifier that the check-in has given to one of them. The other gets a number after it.
func (c *checkIn) settleRepeat(id record.ID, before *threeway.Entry, unique uniqueField) error {
	r, err := c.Load(id)
	arrived, _ := r.(*record.Object)
	if err != nil || unique.get(arrived) == "" {
		return err
	}
	value := unique.get(arrived)
	if before != nil {
		if was, _ := before.Record.(*record.Object); unique.get(was) == value && was.RepositoryID == arrived.RepositoryID {
			return nil
		}
	}
	others, err := unique.others(c, arrived)
	// Two that came from the field copy were a pair there already.
	others = slices.DeleteFunc(others, func(other record.Record) bool { return c.hadInCopy(other, unique, value) })
	if err != nil || len(others) == 0 {
		return err
	}
	holder, spare := collect.Only[*record.Object](others)[0], record.Clone(arrived)
	stem, suffix := *unique.at(spare), ""
	for n := 2; len(others) > 0; n++ {
		suffix = " (" + strconv.Itoa(n) + ")"
		*unique.at(spare) = stem + suffix
		if others, err = unique.others(c, spare); err != nil {
			return err
		}
	}
	outcome := func(keeps, loses *record.Object) string {
		return "“" + keeps.Label() + "” keeps " + value + ".\n“" + loses.Label() + "” becomes " + value + suffix + "."
	}
	loser := record.Clone(arrived)
	if c.judge(threeway.Conflict{Key: arrived.UUID + " " + unique.noun, Kind: arrived.Kind, Label: arrived.Label(),
		Problem: "The " + unique.noun + " " + value + " is now used twice.", Archive: outcome(holder, arrived), Field: outcome(arrived, holder),
	}) == threeway.FieldSide {
		loser = holder
		c.report.Changes = append(c.report.Changes, FieldChange{Action: string(edited), Kind: holder.Kind, Label: holder.Label()})
	}
	*unique.at(loser) += suffix
	return c.Rewrite(loser, loser == holder)
}

func (c *checkIn) hadInCopy(r record.Record, unique uniqueField, value string) bool {
	for _, e := range c.copy.records {
		if o, ok := e.Record.(*record.Object); ok && o.UUID == r.Control().UUID {
			return unique.get(o) == value
		}
	}
	return false
}

// remarkOnFaults tells of faults that come of putting the two sides together.
func (c *checkIn) remarkOnFaults(id record.ID, sides ...*threeway.Entry) error {
	r, err := c.Load(id)
	if err != nil {
		return err
	}
	faults, err := c.Faults(r)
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
