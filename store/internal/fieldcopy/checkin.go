package fieldcopy

import (
	"errors"
	"fmt"
	"hash/fnv"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"fonds/internal/base/wording"
	"fonds/internal/base/xslices"
	"fonds/record"
	"fonds/store/internal/collect"
	"fonds/store/internal/query"
	"fonds/store/internal/refusal"
	"fonds/store/internal/threeway"
)

// Target is the archive during a check-in, which is one change. If a method fails, none of the change is kept.
type Target interface {
	Reader
	// OpenCopy lets read see another file, which is left as it is. It fails as opening an archive does.
	OpenCopy(path string, read func(Reader) error) error
	// Require fails unless the user has a level in a repository, and makes Undo need it too.
	Require(record.StaffLevel, record.ID) error
	// Faults checks a record among the others. Identify gives one a new ID and UUID, and does not store it.
	Faults(record.Record) (record.Faults, error)
	Identify(record.Record)
	// KeepClosed makes the change end with all as closed as either side has it, but for the records that it returns.
	KeepClosed(in threeway.Input, takenBy string) (opened []*record.Object, err error)
	// Apply writes and deletes records as planned, and checks no rule. Rewrite stores one more edit in the same way.
	Apply(plan threeway.Plan, main threeway.Snapshot) error
	Rewrite(o *record.Object, restamp bool) error
	// MarkArrivals comes after those. It tells Undo and the rule on closure which records came from the copy.
	MarkArrivals([]threeway.Write)
	// MergeList adds the values that the copy added to a list and, for a manager, removes the unused ones that it removed.
	MergeList(was, now *record.Lookup) error
	// KeepReceipt adds a row to checkins.
	KeepReceipt(key string, sealed []byte)
}

// CheckInOptions says how to check a field copy in.
type CheckInOptions struct {
	// Winners settles conflicts by their keys, and Prefer all the others.
	Winners map[string]threeway.Side
	Prefer  threeway.Side
	// DryRun only finds out what would happen.
	DryRun bool
}

// FieldChange is what a check-in does to one record.
type FieldChange struct {
	// Action is "Added", "Brought back", "Edited", "Moved", "Edited and moved" or "Deleted".
	Action string
	Kind   record.Kind
	// Within is the label of the top-level record that it is part of, if any.
	Label, Within string
}

// action is a value of FieldChange.Action.
type action string

const (
	added          action = "Added"
	broughtBack    action = "Brought back"
	edited         action = "Edited"
	moved          action = "Moved"
	editedAndMoved action = "Edited and moved"
	deleted        action = "Deleted"
)

// Report is a store.CheckIn, which explains its fields.
type Report struct {
	Origin           Origin
	NothingNew, Done bool
	Conflicts        []threeway.Conflict
	Changes          []FieldChange
	Remarks          []string
}

// Unsettled counts the conflicts that have no winner.
func Unsettled(conflicts []threeway.Conflict) int {
	return xslices.Count(conflicts, func(c threeway.Conflict) bool { return c.Winner == threeway.Undecided })
}

// Summary counts the changes: "2 records added, 1 record deleted".
func Summary(changes []FieldChange) string {
	var parts []string
	counts := map[action]int{}
	for _, change := range changes {
		counts[action(change.Action)]++
	}
	counts[edited] += counts[editedAndMoved]
	counts[moved] += counts[editedAndMoved]
	for _, a := range []action{added, broughtBack, edited, moved, deleted} {
		if counts[a] > 0 {
			parts = append(parts, wording.Count(counts[a], "record")+" "+strings.ToLower(string(a)))
		}
	}
	if parts == nil {
		return "no records changed"
	}
	return strings.Join(parts, ", ")
}

// checkIn is one check-in being made.
type checkIn struct {
	Target
	copy    *fieldCopy
	options CheckInOptions
	report  *Report
	// receipt starts as that of the check-in before, and becomes this one's.
	receipt receipt
}

// Merge checks in the field copy at a path. The caller must keep the change only if the report says that it is Done.
func Merge(archive Target, path string, options CheckInOptions) (*Report, error) {
	c := &checkIn{Target: archive, copy: &fieldCopy{path: path}, options: options, report: &Report{}}
	isCopy := refuseIfCopy(c, "%s is itself a field copy. Check in to the archive that it came from, “%s”.")
	if err := errors.Join(c.Require(record.Archivist, 0), isCopy); err != nil {
		return nil, err
	}
	if err := c.OpenCopy(path, c.copy.read); err != nil {
		return nil, err
	}
	if err := c.run(); err != nil || options.DryRun || c.report.NothingNew || Unsettled(c.report.Conflicts) > 0 {
		return c.report, err
	}
	c.report.Done = true
	return c.report, c.saveReceipt()
}

func (c *checkIn) run() error {
	c.report.Origin = *c.copy.Origin
	if query.Scalar[string](c, `SELECT archive FROM identity`) != c.copy.identity {
		return refusal.New(refusal.ErrNotFieldCopy, "%s is a field copy of another archive, called “%s”. Check it in there.", filepath.Base(c.copy.path), c.copy.Archive)
	}
	base, err := c.lastState()
	if err != nil || c.report.NothingNew {
		return err
	}
	c.noteState()
	in, lists, err := c.align(base)
	if err != nil {
		return err
	}
	opened, err := c.KeepClosed(in, c.copy.TakenBy)
	if err != nil {
		return err
	}
	for _, o := range opened {
		c.remark("In the field copy, something in “%s” was published, or its restriction eased.", o.Label())
	}
	plan := threeway.Merge(in)
	c.receipt.NoteIDs, c.report.Remarks = plan.NoteIDs, append(c.report.Remarks, plan.Remarks...)
	if err := c.apply(plan, in.Main); err != nil {
		return err
	}
	if err := c.recheck(plan, in); err != nil {
		return err
	}
	c.MarkArrivals(plan.Writes)
	for _, l := range lists {
		if err := c.MergeList(l.was, l.now); err != nil {
			return err
		}
	}
	return nil
}

// settle notes a conflict, and returns its winner. A choice holds only for what was shown when it was made.
func (c *checkIn) settle(conflict threeway.Conflict) threeway.Side {
	shown := fnv.New64a()
	fmt.Fprintf(shown, "%q %q", conflict.Archive, conflict.Field)
	conflict.Key += fmt.Sprintf(" %x", shown.Sum64())
	conflict.Winner = c.options.Winners[conflict.Key]
	if conflict.Winner == threeway.Undecided {
		conflict.Winner = c.options.Prefer
	}
	c.report.Conflicts = append(c.report.Conflicts, conflict)
	return conflict.Winner
}

func (c *checkIn) remark(format string, args ...any) {
	c.report.Remarks = append(c.report.Remarks, fmt.Sprintf(format, args...))
}

// apply carries out a plan. main is the archive's records as they were.
func (c *checkIn) apply(plan threeway.Plan, main threeway.Snapshot) error {
	tops := map[record.ID]record.Record{}
	for id, e := range main {
		tops[id] = e.Record
	}
	for _, w := range plan.Writes {
		tops[w.Control().ID] = w.Record
	}
	account := func(done action, r record.Record) error {
		m := r.Control()
		change := FieldChange{Action: string(done), Kind: m.Kind, Label: r.Label()}
		if m.RootID != 0 {
			change.Within = tops[m.RootID].Label()
		}
		if done != "" {
			c.report.Changes = append(c.report.Changes, change)
		}
		err := c.Require(record.Archivist, tops[m.Top()].Control().RepositoryID)
		if was := main[m.ID]; was != nil && err == nil {
			err = c.Require(record.Archivist, main[was.Control().Top()].Control().RepositoryID)
		}
		return err
	}
	for _, w := range plan.Writes {
		if err := account(actionOf(w), w.Record); err != nil {
			return err
		}
	}
	for _, id := range plan.Deletes {
		if err := account(deleted, main[id].Record); err != nil {
			return err
		}
	}
	inLinkOrder(plan.Writes)
	return c.Apply(plan, main)
}

func actionOf(w threeway.Write) action {
	switch {
	case w.Restored:
		return broughtBack
	case w.New:
		return added
	case w.Edited && w.Moved:
		return editedAndMoved
	case w.Edited:
		return edited
	case w.Moved:
		return moved
	}
	return ""
}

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
	// If both came from the field copy, the repeat was there before the merge, and is no conflict.
	others = slices.DeleteFunc(others, func(other record.Record) bool { return c.hadInCopy(other, unique, value) })
	if err != nil || len(others) == 0 {
		return err
	}
	holder, candidate := collect.Only[*record.Object](others)[0], record.Clone(arrived)
	stem, suffix := *unique.at(candidate), ""
	for n := 2; len(others) > 0; n++ {
		suffix = " (" + strconv.Itoa(n) + ")"
		*unique.at(candidate) = stem + suffix
		others, err = unique.others(c, candidate)
		if err != nil {
			return err
		}
	}
	outcome := func(keeps, loses *record.Object) string {
		return "“" + keeps.Label() + "” keeps " + value + ".\n“" + loses.Label() + "” becomes " + value + suffix + "."
	}
	loser := record.Clone(arrived)
	if c.settle(threeway.Conflict{Key: arrived.UUID + " " + unique.noun, Kind: arrived.Kind, Label: arrived.Label(),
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
