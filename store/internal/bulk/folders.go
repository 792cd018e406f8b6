package bulk

import (
	"slices"

	"fonds/internal/wording"
	"fonds/record"
	"fonds/store/internal/collect"
	"fonds/store/internal/numbering"
	"fonds/store/internal/outline"
	"fonds/store/internal/refusal"
)

// foldersOf reads the folders of a whole hierarchy, and tells which of them are in the chosen nodes.
func (p *Planner) foldersOf(root *outline.Node, chosen []*outline.Node) (*numbering.Folders, func(*numbering.Folder) bool, error) {
	folders, isChosen := &numbering.Folders{}, make(map[record.ID]bool, len(chosen))
	for _, n := range chosen {
		isChosen[n.ID] = true
	}
	err := p.walkObjects(outline.All(root), func(_ *outline.Node, o *record.Object) error {
		folders.Add(o)
		return nil
	})
	return folders, func(f *numbering.Folder) bool { return isChosen[f.Record] }, err
}

const folderInUse = "Another component has that folder number in that box."

// RenumberFolders numbers folders in the order of the finding aid.
func RenumberFolders(how numbering.Renumbering) Bulk {
	if how.First < 1 {
		return Refused("The first folder number must be 1 or more.")
	}
	return Bulk{name: "Renumber Folders", plan: func(p *Planner, root *outline.Node, chosen []*outline.Node) error {
		folders, isChosen, err := p.foldersOf(root, chosen)
		if err != nil {
			return err
		}
		numbers := folders.Renumber(isChosen, how)
		taken := folders.Taken(func(f *numbering.Folder) bool { return !isChosen(f) })
		return p.reviseObjects(chosen, func(o *record.Object, offer func(Line) bool) {
			for i, instance := range o.Instances {
				folder := numbering.Of(&instance)
				if folder == nil {
					continue
				}
				line := Line{Field: "Folder", Lead: instance.Container.To.Label() + ", ", Before: folder.String()}
				number, ok := numbers[numbering.Slot{Record: o.ID, Instance: i}]
				switch {
				case !ok:
					line.Refused, line.Remark = true, "It is not a number or a run of numbers, so it is left as it is."
					offer(line)
					continue
				case number.String() == folder.Indicator:
					continue
				case taken(instance.Container.ID, number):
					line.Remark = folderInUse
				}
				folder.Indicator = number.String()
				if line.After = folder.String(); offer(line) {
					o.Instances[i] = instance
				}
			}
		})
	}}
}

// MoveToBox puts records in the box that has the given type, indicator and barcode, which is made if need be.
func MoveToBox(box *record.Container, followOn bool) Bulk {
	if faults := box.Validate(); len(faults) > 0 {
		return Bulk{err: faults}
	}
	box = record.NewContainer(box.Type, box.Indicator, box.Barcode)
	return Bulk{name: "Move to " + box.Label(), plan: func(p *Planner, root *outline.Node, chosen []*outline.Node) error {
		target, err := p.boxLike(root.ID, box)
		if err != nil {
			return err
		}
		move := boxMove{target: target, followOn: followOn, from: func(record.ID) bool { return true }, unboxed: map[record.ID]bool{}}
		listed := collect.Set(p.scope.IDs)
		for _, n := range chosen {
			move.unboxed[n.ID] = listed[n.ID] && len(n.Children) == 0
		}
		return p.moveBoxes(root, chosen, move)
	}}
}

// boxLike returns the box under top that wanted means, or wanted itself if there is none.
func (p *Planner) boxLike(top record.ID, wanted *record.Container) (*record.Container, error) {
	boxes, err := p.Boxes(top)
	boxes = slices.DeleteFunc(boxes, func(box *record.Container) bool {
		sameNumber := wanted.Indicator != "" && box.Key() == wanted.Key()
		return !sameNumber && (wanted.Barcode == "" || box.Barcode != wanted.Barcode)
	})
	if i := slices.IndexFunc(boxes, func(box *record.Container) bool { return box.Barcode == wanted.Barcode }); i >= 0 {
		if wanted.Indicator != "" && boxes[i].Key() != wanted.Key() {
			return nil, refusal.Rule("The barcode %s is that of %s.", wanted.Barcode, boxes[i].Label())
		}
		return boxes[i], err
	}
	if wanted.Barcode != "" {
		if i := slices.IndexFunc(boxes, func(box *record.Container) bool { return box.Barcode == "" }); i >= 0 {
			labelled := record.Clone(boxes[i])
			labelled.Barcode = wanted.Barcode
			return labelled, err
		}
		return wanted, err
	}
	switch len(boxes) {
	case 0:
		return wanted, err
	case 1:
		return boxes[0], err
	}
	return nil, refusal.Rule("There is more than one %s. Give the barcode of the one that you mean.", wanted.Label())
}

// MergeBoxes moves what is in some boxes to the target, as MoveToBox does.
func MergeBoxes(target *record.Container, sources []record.ID, followOn bool) Bulk {
	isSource := collect.Set(sources)
	return Bulk{name: "Merge into " + target.Label(), plan: func(p *Planner, root *outline.Node, chosen []*outline.Node) error {
		if target.RootID != root.ID {
			return refusal.Rule("%s belongs to another record.", target.Label())
		}
		return p.moveBoxes(root, chosen, boxMove{target: target, followOn: followOn, from: func(box record.ID) bool { return isSource[box] }})
	}}
}

type boxMove struct {
	target   *record.Container
	followOn bool
	from     func(box record.ID) bool
	// unboxed are the records that are put in the box even if they are in none now.
	unboxed map[record.ID]bool
	// losses says, of some boxes, what would be lost with them. Their lines are left unticked.
	losses map[record.ID]string

	// numbers and taken are worked out by moveBoxes.
	numbers map[numbering.Slot]numbering.Number
	taken   func(box record.ID, number numbering.Number) bool
}

// moveBoxes plans several moves at once, since a record may be in more than one box and can be revised only once.
func (p *Planner) moveBoxes(root *outline.Node, chosen []*outline.Node, moves ...boxMove) error {
	folders, isChosen, err := p.foldersOf(root, chosen)
	if err != nil {
		return err
	}
	for i := range moves {
		move := &moves[i]
		if move.followOn {
			move.numbers = folders.FollowOn(move.target.ID, func(f *numbering.Folder) bool { return isChosen(f) && move.from(f.Box) })
		}
		move.taken = folders.Taken(func(f *numbering.Folder) bool { return f.Box == move.target.ID })
	}
	return p.reviseObjects(chosen, func(o *record.Object, offer func(Line) bool) {
		for i := range moves {
			moves[i].revise(o, offer)
		}
	})
}

func (m *boxMove) revise(o *record.Object, offer func(Line) bool) {
	boxed := false
	for i, instance := range o.Instances {
		box := instance.Container.ID
		boxed = boxed || box != 0
		if box == 0 || box == m.target.ID || !m.from(box) {
			continue
		}
		line := Line{Field: "Container", Before: instance.String()}
		isTwin := instance.Container.To.Label() == m.target.Label()
		instance.Container = record.RefTo(m.target)
		if folder := numbering.Of(&instance); folder != nil {
			if number, ok := m.numbers[numbering.Slot{Record: o.ID, Instance: i}]; ok {
				folder.Indicator = number.String()
			} else if number, ok := numbering.Parse(folder.Indicator); ok && m.taken(m.target.ID, number) {
				line.Remark = folderInUse
			}
		}
		line.After = instance.String()
		if isTwin {
			line.After = "The other " + line.After
		}
		line.Remark = wording.Join(" ", m.losses[box], line.Remark)
		line.Skip = m.losses[box] != ""
		if offer(line) {
			o.Instances[i] = instance
		}
	}
	if !boxed && m.unboxed[o.ID] && offer(Line{Field: "Container", After: m.target.Label()}) {
		o.Instances = append(o.Instances, record.Instance{Type: record.InstanceMixed, Container: record.RefTo(m.target)})
	}
}
