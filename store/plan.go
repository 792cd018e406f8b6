package store

import (
	"context"
	"crypto/sha256"
	"strings"

	"fonds/record"
	"fonds/store/internal/query"
	"fonds/store/internal/refusal"
)

// Bulk is a change to many records, such as ReplaceWords or RenumberFolders. Plan shows what it would do.
type Bulk struct {
	name string
	// plan adds the lines for one hierarchy, of which some nodes are in the scope.
	plan func(p *planner, root *Node, chosen []*Node) error
	err  error
}

// Err says what is wrong with the request, if anything. Plan returns the same error.
func (b Bulk) Err() error { return b.err }

func refusedBulk(format string, args ...any) Bulk {
	return Bulk{err: refusal.Rule(format, args...)}
}

// Plan is a bulk change that has not been made yet. Only the Skip of its lines may be altered.
type Plan struct {
	// Name completes “Undo …”.
	Name  string
	Lines []Line

	steps []planStep
	// states holds a digest of each hierarchy that has lines, as it was read.
	states map[record.ID][sha256.Size]byte
	// latest is the last change that had been made to the archive then.
	latest int64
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

// Ticked counts the changes that Apply will make, and the records that they are in.
func (p *Plan) Ticked() (changes, records int) {
	var last record.ID
	for i := range p.Lines {
		if line := &p.Lines[i]; line.Ticked() {
			if changes++; line.Record != last {
				records, last = records+1, line.Record
			}
		}
	}
	return changes, records
}

// reviser offers each change that it has for a record, and makes those that are taken.
// It can be run again when the plan is applied, so a plan need not hold its records.
type reviser func(r record.Record, offer func(Line) bool)

// planStep is a run of lines, and either the reviser of their one record or another way to apply them.
type planStep struct {
	top        record.ID
	first, end int
	revise     reviser
	act        func(tx *Tx, lines []Line) error
	// ready is the record before and after all its lines, if the plan has kept it.
	ready revision
}

type revision struct{ earlier, draft record.Record }

// keptRevisions bounds the memory that a plan spends on not reading its records twice.
const keptRevisions = 16_000

type planner struct {
	*session
	*Plan
	scope Scope
	top   record.ID
}

// Plan works out what a bulk change would do to the records in a scope, and changes nothing.
func (a *Archive) Plan(ctx context.Context, bulk Bulk, scope Scope) (*Plan, error) {
	if bulk.err != nil {
		return nil, bulk.err
	}
	return read(ctx, a, func(s *session) (*Plan, error) {
		p := &planner{session: s, scope: scope, Plan: &Plan{Name: bulk.name, states: map[record.ID][sha256.Size]byte{}}}
		var err error
		if p.latest, err = s.latestChange(); err != nil {
			return nil, err
		}
		return p.Plan, s.eachOutline(scope, record.Archivist, func(root *Node, chosen []*Node) (err error) {
			steps := len(p.steps)
			p.top = root.ID
			if err = bulk.plan(p, root, chosen); err == nil && len(p.steps) > steps {
				p.states[root.ID], err = s.stateOf(root.ID)
			}
			return err
		})
	})
}

// stateOf changes when any record of a hierarchy is saved, moved, added or deleted.
func (s *session) stateOf(top record.ID) ([sha256.Size]byte, error) {
	state, err := query.Scalar[[]byte](s.sql, `SELECT group_concat(concat_ws(' ', id, version, parent_id, position)) FROM records
		WHERE id IN (SELECT id FROM records WHERE root_id = ?1 UNION ALL SELECT ?1)`, top)
	return sha256.Sum256(state), err
}

// line says where a line is. The labels are copied, or each would keep its whole outline in memory.
func (n *Node) line(l Line) Line {
	l.Record, l.Label, l.Within, l.Containers = n.ID, strings.Clone(n.Label), strings.Clone(n.within()), n.Containers
	return l
}

// add puts lines in the plan, with the way to apply them.
func (p *planner) add(step planStep, lines []Line) {
	if len(lines) > 0 {
		step.top, step.first, step.end = p.top, len(p.Lines), len(p.Lines)+len(lines)
		p.Lines, p.steps = append(p.Lines, lines...), append(p.steps, step)
	}
}

// revise plans the changes to one record. Those that would give it a fault are refused.
func (p *planner) revise(n *Node, r record.Record, revise reviser) error {
	var lines []Line
	draft := record.Copy(r)
	revise(draft, func(l Line) bool {
		if n.Label == "" {
			n.Label = r.Label()
		}
		lines = append(lines, n.line(l))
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
func (p *planner) refuseFaulty(r record.Record, revise reviser, lines []Line) error {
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
func revised(r record.Record, revise reviser, lines []Line) record.Record {
	draft, next := record.Copy(r), 0
	revise(draft, func(Line) bool {
		next++
		return next <= len(lines) && lines[next-1].Ticked()
	})
	return draft
}

// addedFaults lists what is wrong with a draft that was not wrong with the record.
// No bulk change alters what a component's faults among other records depend on.
func (s *session) addedFaults(draft, r record.Record) (record.Faults, error) {
	faultsOf := s.faults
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
	return Bulk{name: name, plan: func(p *planner, _ *Node, chosen []*Node) error { return p.reviseObjects(chosen, revise) }}
}

func (p *planner) reviseObjects(nodes []*Node, revise func(o *record.Object, offer func(Line) bool)) error {
	reviseAny := func(r record.Record, offer func(Line) bool) {
		if o, ok := r.(*record.Object); ok {
			revise(o, offer)
		}
	}
	return p.walk(nodes, "", func(n *Node, r record.Record) error { return p.revise(n, r, reviseAny) })
}
