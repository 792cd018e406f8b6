package store

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"fonds/internal/wording"
	"fonds/record"
	"fonds/store/internal/numbering"
	"fonds/store/internal/query"
)

// Twins are the containers of one resource or accession that have the type and number of another.
type Twins struct {
	// Groups holds those of each number, with the earliest made first.
	Groups [][]*record.Container
	// Arrived are all the containers that the latest change brought in, whether twins or not.
	Arrived []record.ID
}

// Twins finds the containers of a top-level record that cannot be told apart by their labels.
func (a *Archive) Twins(top record.ID) (Twins, error) {
	return readOf(context.Background(), a, top, func(s *session) (twins Twins, err error) {
		latest, err := s.latestChange()
		if err != nil {
			return twins, err
		}
		boxes, err := s.boxesOf(top)
		for _, box := range boxes {
			if box.Version == latest {
				twins.Arrived = append(twins.Arrived, box.ID)
			}
		}
		twins.Groups = twinsAmong(boxes)
		return twins, err
	})
}

func byAge(a, b *record.Container) int { return cmp.Compare(a.ID, b.ID) }

// twinsAmong groups the boxes that share a type and number. Those known only by barcode have no number to share.
func twinsAmong(boxes []*record.Container) (groups [][]*record.Container) {
	byKey := map[string][]*record.Container{}
	for _, box := range boxes {
		byKey[box.Key()] = append(byKey[box.Key()], box)
	}
	for _, box := range boxes {
		group := byKey[box.Key()]
		if len(group) > 1 && group[0] == box && strings.TrimSpace(box.Indicator) != "" {
			groups = append(groups, slices.SortedFunc(slices.Values(group), byAge))
		}
	}
	return groups
}

// contentsOf names what is in a box, which is often all that tells it from its twin.
func (s *session) contentsOf(box *record.Container) (string, error) {
	labels, err := query.Column[string](s.sql, `SELECT label FROM links JOIN records ON id = from_id WHERE to_id = ? ORDER BY id`, box.ID)
	if len(labels) == 0 {
		return "nothing", err
	}
	contents := "“" + wording.Shortened(labels[0], 40) + "”"
	if len(labels) > 1 {
		contents += " and " + wording.Number(len(labels)-1) + " more"
	}
	return contents, err
}

// particulars words the barcode and the location of a box, if it has them.
func particulars(box *record.Container) (phrases []string) {
	if box.Barcode != "" {
		phrases = append(phrases, "barcode "+box.Barcode)
	}
	if box.Location.To != nil {
		phrases = append(phrases, "location “"+box.Location.To.Label()+"”")
	}
	return phrases
}

// RenumberTwins numbers some boxes on from the highest of their type, in their order, if any of them has the number of another.
// Each keeps its barcode, its location and all that it holds. The scope is their resource.
func RenumberTwins(boxes []record.ID) Bulk {
	isChosen := setOf(boxes)
	return Bulk{name: "Renumber Boxes", plan: func(p *planner, root *Node, _ []*Node) error {
		all, err := p.boxesOf(root.ID)
		if err != nil {
			return err
		}
		indicators := newIndicators(all, isChosen)
		shift := boxShift{all: all}
		var lines []Line
		for _, box := range all {
			indicator, changes := indicators[box.ID]
			if !changes {
				continue
			}
			contents, err := p.contentsOf(box)
			if err != nil {
				return err
			}
			renumbered := record.Clone(box)
			renumbered.Indicator = indicator
			line := boxLine(root, box)
			line.Label += ", with " + contents
			if indicator == "" {
				line.Refused = true
				line.Remark = "It has no number to count on from. Open the box, and give it another indicator."
			} else {
				line.After = renumbered.Label()
			}
			lines = append(lines, line)
			shift.shifted = append(shift.shifted, renumbered)
		}
		p.add(planStep{act: shift.apply}, lines)
		return nil
	}}
}

// newIndicators gives the indicators that RenumberTwins changes. That of a twin with no number in it is "".
func newIndicators(all []*record.Container, isChosen map[record.ID]bool) map[record.ID]string {
	var chosen []*record.Container
	var taken numbering.Boxes
	for _, box := range all {
		if isChosen[box.ID] {
			chosen = append(chosen, box)
		} else {
			taken.Add(box)
		}
	}
	indicators := map[record.ID]string{}
	for _, batch := range batchesOf(chosen) {
		taken.FollowOn(batch, indicators)
	}
	return indicators
}

// batchesOf parts boxes that came from several resources, which a number that comes round again gives away.
func batchesOf(boxes []*record.Container) (batches [][]*record.Container) {
	var seen map[string]bool
	for _, box := range slices.SortedFunc(slices.Values(boxes), byAge) {
		if seen == nil || seen[box.Key()] {
			seen = map[string]bool{}
			batches = append(batches, nil)
		}
		seen[box.Key()] = strings.TrimSpace(box.Indicator) != ""
		last := len(batches) - 1
		batches[last] = append(batches[last], box)
	}
	return batches
}

// JoinTwins moves what is in some boxes to the earliest box with the same number, as MergeBoxes does.
// That box takes a barcode or location that it lacks. Where one would be lost, the lines say so and begin unticked.
// The scope is their resource, with Below.
func JoinTwins(boxes []record.ID, followOn bool) Bulk {
	isChosen := setOf(boxes)
	return Bulk{name: "Join Boxes", plan: func(p *planner, root *Node, chosen []*Node) error {
		all, err := p.boxesOf(root.ID)
		if err != nil {
			return err
		}
		var moves []boxMove
		for _, group := range twinsAmong(all) {
			joining := map[record.ID]bool{}
			move := boxMove{target: record.Clone(group[0]), followOn: followOn, losses: map[record.ID]string{},
				from: func(box record.ID) bool { return joining[box] }}
			for _, box := range group[1:] {
				if isChosen[box.ID] {
					joining[box.ID] = true
					move.losses[box.ID] = takeParticulars(move.target, box)
				}
			}
			if len(joining) > 0 {
				moves = append(moves, move)
			}
		}
		return p.moveBoxes(root, chosen, moves...)
	}}
}

// takeParticulars gives a box the barcode and location of one that joins it, unless they disagree.
// Then it takes neither, and says what would be lost.
func takeParticulars(target, joining *record.Container) (loss string) {
	sameBarcode := target.Barcode == "" || joining.Barcode == "" || target.Barcode == joining.Barcode
	sameShelf := target.Location.IsZero() || joining.Location.IsZero() || target.Location.ID == joining.Location.ID
	if sameBarcode && sameShelf {
		target.Barcode = cmp.Or(target.Barcode, joining.Barcode)
		target.Location = cmp.Or(target.Location, joining.Location)
		return ""
	}
	lost := record.Clone(joining)
	if lost.Barcode == target.Barcode {
		lost.Barcode = ""
	}
	if lost.Location.ID == target.Location.ID {
		lost.Location = record.Ref[record.Location]{}
	}
	return "Its box would lose " + wording.Listed(particulars(lost)...) + ". The box that stays has " + wording.Listed(particulars(target)...) + "."
}
