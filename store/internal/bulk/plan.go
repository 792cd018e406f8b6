// Package bulk plans changes to many records as lines that can be ticked, and then applies the ticked ones.
// It has no SQL: planning reads through a Reader, and applying writes through a Writer. Package store documents each change.
package bulk

import (
	"crypto/sha256"
	"errors"
	"slices"
	"strings"

	"fonds/internal/usual"
	"fonds/record"
	"fonds/store/internal/outline"
	"fonds/store/internal/refusal"
)

// Reader is one view of the archive, as the signed-in user. If the file cannot be read or the work is cancelled,
// a method returns that error or else zero values; either way, the store discards the plan.
type Reader interface {
	// Outlines visits each hierarchy in a scope. It fails if a chosen record has gone, or if the user lacks the level there.
	Outlines(scope outline.Scope, level record.StaffLevel, visit func(root *outline.Node, chosen []*outline.Node) error) error
	// Walk visits the records of some nodes, which must not be changed. It may pass over those that lack a word.
	Walk(nodes []*outline.Node, word string, visit func(*outline.Node, record.Record) error) error
	// Boxes reads the containers of a top-level record, in natural order. Contents names what is in one.
	Boxes(top record.ID) ([]*record.Container, error)
	Contents(*record.Container) string
	// LinkedFrom marks all that some records link to.
	LinkedFrom([]*outline.Node) map[record.ID]bool
	// DayMonthOrder reads that of a top-level record's repository.
	DayMonthOrder(top record.ID) string
	// Levels reads that of a resource and of each of its components. It is empty for any other record.
	Levels(top record.ID) map[record.ID]usual.Level
	// Codes reads the reference codes in a hierarchy. There are none unless its repository uses them.
	Codes(top record.ID) (map[record.ID]string, error)
	// Faults checks a record, saved or not, among the others.
	Faults(record.Record) (record.Faults, error)
	// State reads what Writer.Claim compares.
	State(top record.ID) State
}

// Writer is one change to the archive. If a method fails, none of the change is kept.
type Writer interface {
	// Claim writes nothing. It fails unless a hierarchy is still in a state, and the user is an archivist there.
	Claim(top record.ID, state State) error
	// Preload reads the records that Load will be asked for, and lets go of all others.
	Preload([]record.ID) error
	// Load reads a record, which must not be changed. It fails if that has gone.
	Load(record.ID) (record.Record, error)
	// Write stores an edit, and fails with record.Faults if that adds any. A component needs earlier, and waits for Flush.
	Write(earlier, edited record.Record) error
	Flush() error
	// SetPositions reorders children of one parent, and touches nothing else of them.
	SetPositions(parent record.ID, children []record.ID, positions []int64)
}

// State tells whether a hierarchy has changed.
type State struct {
	// Change is the latest to the archive. If it is still that, Digest need not be worked out again.
	Change int64
	Digest [sha256.Size]byte
}

// Bulk is a change to many records.
type Bulk struct {
	name string
	// plan adds the lines for one hierarchy, of which some nodes are in the scope.
	plan func(p *Planner, root *outline.Node, chosen []*outline.Node) error
	err  error
}

// Err says what is wrong with the request, if anything. Planning it gives the same error.
func (b Bulk) Err() error { return b.err }

// New makes a Bulk whose name completes “Undo …”.
func New(name string, plan func(p *Planner, root *outline.Node, chosen []*outline.Node) error) Bulk {
	return Bulk{name: name, plan: plan}
}

// Refused makes a Bulk that has nothing but an error.
func Refused(format string, args ...any) Bulk {
	return Bulk{err: refusal.Rule(format, args...)}
}

// Plan is a bulk change that has not been made yet.
type Plan struct {
	Name  string
	Lines []Line

	steps []planStep
	// states holds each hierarchy that has lines, as it was read.
	states map[record.ID]State
}

// Line is one thing that a plan would change.
type Line struct {
	Record record.ID
	// Label names the record. Within is the top-level record of a component, and Containers its box and folder.
	Label, Within, Containers string
	Field                     string
	// Before becomes After. Lead and Trail are the words on either side, which stay.
	Lead, Before, After, Trail string
	// Remark says why the line is Refused, or else what to beware of.
	Remark string
	// Refused lines cannot be applied. Skip leaves out one that could be.
	Refused, Skip bool
}

// Ticked reports whether Apply will make this change.
func (l Line) Ticked() bool { return !l.Refused && !l.Skip }

// Reviser offers each change that it has for a record, and makes those that are taken.
// It can be run again when the plan is applied, so a plan need not hold its records.
type Reviser func(r record.Record, offer func(Line) bool)

// planStep is a run of lines, and either the Reviser of their one record or another way to apply them.
type planStep struct {
	top        record.ID
	first, end int
	revise     Reviser
	act        func(w Writer, lines []Line) error
	// ready is the record before and after all its lines, if the plan has kept it.
	ready revision
}

type revision struct{ earlier, draft record.Record }

// keptRevisions bounds the memory that a plan spends on not reading its records twice.
const keptRevisions = 16_000

// Planner adds lines to a plan, one hierarchy after another.
type Planner struct {
	Reader
	*Plan
	scope outline.Scope
	top   record.ID
}

// NewPlan works out what a bulk change would do to the records in a scope.
func NewPlan(archive Reader, b Bulk, scope outline.Scope) (*Plan, error) {
	p := &Planner{Reader: archive, scope: scope, Plan: &Plan{Name: b.name, states: map[record.ID]State{}}}
	return p.Plan, p.Outlines(scope, record.Archivist, func(root *outline.Node, chosen []*outline.Node) error {
		steps := len(p.steps)
		p.top = root.ID
		err := b.plan(p, root, chosen)
		if err == nil && len(p.steps) > steps {
			p.states[root.ID] = p.State(root.ID)
		}
		return err
	})
}

// ReviseHolding plans a Reviser's changes to the chosen records that may hold a word. The Reviser is made only if there are any.
func (p *Planner) ReviseHolding(word string, chosen []*outline.Node, newReviser func(dayMonthOrder string) Reviser) error {
	var revise Reviser
	return p.Walk(chosen, word, func(n *outline.Node, r record.Record) error {
		if revise == nil {
			revise = newReviser(p.DayMonthOrder(p.top))
		}
		return p.revise(n, r, revise)
	})
}

// walkObjects is Walk for archival objects alone.
func (p *Planner) walkObjects(nodes []*outline.Node, visit func(*outline.Node, *record.Object) error) error {
	return p.Walk(nodes, "", func(n *outline.Node, r record.Record) error {
		if o, ok := r.(*record.Object); ok {
			return visit(n, o)
		}
		return nil
	})
}

// lineAt says which record a line is about. The labels are copied, or each would keep its whole outline in memory.
func lineAt(n *outline.Node, l Line) Line {
	l.Record, l.Label, l.Within, l.Containers = n.ID, strings.Clone(n.Label), strings.Clone(outline.Top(n)), n.Containers
	return l
}

// add puts lines in the plan, with the way to apply them.
func (p *Planner) add(step planStep, lines []Line) {
	if len(lines) > 0 {
		step.top, step.first, step.end = p.top, len(p.Lines), len(p.Lines)+len(lines)
		p.Lines, p.steps = append(p.Lines, lines...), append(p.steps, step)
	}
}

// revise plans the changes to one record. Those that would give it a fault are refused.
func (p *Planner) revise(n *outline.Node, r record.Record, revise Reviser) error {
	var lines []Line
	draft := record.Copy(r)
	revise(draft, func(l Line) bool {
		if n.Label == "" {
			n.Label = r.Label()
		}
		lines = append(lines, lineAt(n, l))
		return !l.Refused // a line that begins unticked may be ticked before the draft is used
	})
	if len(lines) == 0 {
		return nil
	}
	step := planStep{revise: revise}
	faults, err := p.addedFaults(draft, r)
	switch {
	case len(faults) > 0 && err == nil:
		err = p.refuseFaulty(r, revise, lines)
	case len(p.steps) < keptRevisions:
		step.ready = revision{r, draft}
	}
	p.add(step, lines)
	return err
}

// refuseFaulty takes the lines in turn, and refuses each that adds a fault to those kept before it.
func (p *Planner) refuseFaulty(r record.Record, revise Reviser, lines []Line) error {
	for i := range lines {
		if lines[i].Refused {
			continue
		}
		faults, err := p.addedFaults(revised(r, revise, lines[:i+1]), r)
		if err != nil {
			return err
		}
		if len(faults) > 0 {
			lines[i].Refused, lines[i].Remark = true, faults.Error()
		}
	}
	return nil
}

// revised returns a copy of r with the ticked changes made.
func revised(r record.Record, revise Reviser, lines []Line) record.Record {
	draft, next := record.Copy(r), 0
	revise(draft, func(Line) bool {
		next++
		return next <= len(lines) && lines[next-1].Ticked()
	})
	return draft
}

// addedFaults lists what is wrong with a draft that was not wrong with the record.
// No bulk change alters what a component's faults among other records depend on.
func (p *Planner) addedFaults(draft, r record.Record) (record.Faults, error) {
	faultsOf := p.Faults
	if r.Control().Kind.IsComponent() {
		faultsOf = func(r record.Record) (record.Faults, error) { return r.Validate(), nil }
	}
	faults, err := faultsOf(draft)
	if err != nil || len(faults) == 0 {
		return nil, err
	}
	known, err := faultsOf(r)
	return faults.Beyond(known), err
}

// reviseObjects is a Bulk that needs to see only one archival object at a time.
func reviseObjects(name string, revise func(o *record.Object, offer func(Line) bool)) Bulk {
	return Bulk{name: name, plan: func(p *Planner, _ *outline.Node, chosen []*outline.Node) error {
		return p.reviseObjects(chosen, revise)
	}}
}

func (p *Planner) reviseObjects(nodes []*outline.Node, revise func(o *record.Object, offer func(Line) bool)) error {
	reviseAny := func(r record.Record, offer func(Line) bool) {
		if o, ok := r.(*record.Object); ok {
			revise(o, offer)
		}
	}
	return p.Walk(nodes, "", func(n *outline.Node, r record.Record) error { return p.revise(n, r, reviseAny) })
}

// applyBatch is how many records are in memory at once while a plan is applied.
const applyBatch = 2000

// Apply makes the ticked changes of a plan.
func Apply(w Writer, plan *Plan) error {
	steps := slices.DeleteFunc(slices.Clone(plan.steps), func(step planStep) bool {
		return !slices.ContainsFunc(plan.Lines[step.first:step.end], Line.Ticked)
	})
	for i := range plan.steps {
		plan.steps[i].ready = revision{} // applying alters them, even if it fails
	}
	for i, step := range steps {
		if i == 0 || step.top != steps[i-1].top {
			if err := w.Claim(step.top, plan.states[step.top]); err != nil {
				return err
			}
		}
	}
	for batch := range slices.Chunk(steps, applyBatch) {
		if err := applySteps(w, batch, plan.Lines); err != nil {
			return err
		}
	}
	return nil
}

func applySteps(w Writer, steps []planStep, lines []Line) error {
	var unread []record.ID
	for i := range steps {
		step := &steps[i]
		if slices.ContainsFunc(lines[step.first:step.end], func(l Line) bool { return l.Skip }) {
			step.ready = revision{}
		}
		if step.revise != nil && step.ready.draft == nil {
			unread = append(unread, lines[step.first].Record)
		}
	}
	if err := w.Preload(unread); err != nil {
		return err
	}
	for _, step := range steps {
		err := step.apply(w, lines[step.first:step.end])
		if faults, ok := errors.AsType[record.Faults](err); ok {
			return refusal.New(faults, "“%s” cannot be changed in that way. %v", lines[step.first].Label, faults)
		}
		if err != nil {
			return err
		}
	}
	return w.Flush()
}

func (step planStep) apply(w Writer, lines []Line) error {
	switch {
	case step.act != nil:
		return step.act(w, lines)
	case step.ready.draft != nil:
		return w.Write(step.ready.earlier, step.ready.draft)
	}
	earlier, err := w.Load(lines[0].Record)
	if err != nil {
		return err
	}
	return w.Write(earlier, revised(earlier, step.revise, lines))
}
