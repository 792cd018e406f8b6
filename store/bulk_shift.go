package store

import (
	"slices"
	"strings"

	"fonds/internal/collation"
	"fonds/record"
	"fonds/store/internal/numbering"
	"fonds/store/internal/query"
	"fonds/store/internal/refusal"
)

// ShiftBoxes adds to the numbers of the boxes that records are in, from a number on; by may be negative.
// Each box keeps its barcode, its location and all that it holds. A kind of "" is every type of container.
func ShiftBoxes(kind string, from, by int) Bulk {
	const most = 1_000_000
	if by == 0 || by > most || by < -most {
		return refusedBulk("Say how far to shift the numbers, such as 1 or -2.")
	}
	return Bulk{name: "Shift Box Numbers", plan: func(p *planner, root *Node, chosen []*Node) error {
		isUsed, err := p.linkedFrom(chosen)
		if err != nil {
			return err
		}
		boxes, err := p.boxesOf(root.ID)
		if err != nil {
			return err
		}
		shift := boxShift{all: boxes}
		var lines []Line
		for _, box := range boxes {
			number, ok := numbering.Parse(box.Indicator)
			if !isUsed[box.ID] || kind != "" && !strings.EqualFold(box.Type, kind) || ok && number.Low < from {
				continue
			}
			shifted := record.Clone(box)
			shifted.Indicator = number.From(number.Low + by).String()
			line := boxLine(root, box)
			switch {
			case !ok:
				line.Refused, line.Remark = true, "It is not a number or a run of numbers, so it is left as it is."
			case number.Low+by < 1:
				line.Refused, line.Remark = true, "Its number would be less than 1."
			default:
				line.After = shifted.Label()
			}
			lines, shift.shifted = append(lines, line), append(shift.shifted, shifted)
		}
		why := " is in use, and is not being shifted. Shift it too, or merge the two boxes."
		for clashes := shift.clashes(lines); len(clashes) > 0; clashes = shift.clashes(lines) {
			for _, i := range clashes {
				lines[i].Refused, lines[i].Remark = true, lines[i].After+why
			}
			why = " cannot be shifted out of the way."
		}
		p.add(planStep{act: shift.apply}, lines)
		return nil
	}}
}

// linkedFrom returns all that some records link to.
func (s *session) linkedFrom(nodes []*Node) (map[record.ID]bool, error) {
	ids := make([]record.ID, len(nodes))
	for i, n := range nodes {
		ids[i] = n.ID
	}
	linked, err := query.Column[record.ID](s.sql, `SELECT DISTINCT to_id FROM links WHERE from_id IN `+query.InList, query.List(ids))
	return setOf(linked), err
}

// boxLine starts the line that gives a box another number.
func boxLine(root *Node, box *record.Container) Line {
	return Line{Record: box.ID, Label: box.Label(), Within: root.Label, Containers: box.Barcode, Field: boxNumberField, Before: box.Label()}
}

// boxesOf returns the containers of a top-level record, in natural order.
func (s *session) boxesOf(top record.ID) ([]*record.Container, error) {
	found, err := s.where(`root_id = ? AND key LIKE '% / %' AND kind = 'container'`, top)
	boxes, keys := only[*record.Container](found), map[record.ID]string{}
	for _, box := range boxes {
		keys[box.ID] = collation.SortKey(box.Label())
	}
	slices.SortStableFunc(boxes, func(a, b *record.Container) int { return strings.Compare(keys[a.ID], keys[b.ID]) })
	return boxes, err
}

// boxShift holds all the boxes of a resource, and the box of each line as it would be.
type boxShift struct {
	all, shifted []*record.Container
}

// clashes returns the ticked lines whose boxes would take the number of one that is staying.
func (s boxShift) clashes(lines []Line) (clashing []int) {
	moving, staying := map[record.ID]bool{}, map[string]bool{}
	for _, line := range lines {
		moving[line.Record] = line.Ticked()
	}
	for _, box := range s.all {
		staying[box.Key()] = staying[box.Key()] || !moving[box.ID]
	}
	for i, line := range lines {
		if line.Ticked() && staying[s.shifted[i].Key()] {
			clashing = append(clashing, i)
		}
	}
	return clashing
}

func (s boxShift) apply(tx *Tx, lines []Line) error {
	if clashes := s.clashes(lines); len(clashes) > 0 {
		line := lines[clashes[0]]
		return refusal.Rule("%s cannot become %s, since that box is not ticked and keeps its number.", line.Before, line.After)
	}
	for i, line := range lines {
		if line.Ticked() {
			if _, err := tx.Save(s.shifted[i]); err != nil {
				return err
			}
		}
	}
	return nil
}
