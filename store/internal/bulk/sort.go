package bulk

import (
	"cmp"
	"slices"
	"strconv"

	"fonds/internal/base/collation"
	"fonds/record"
	"fonds/store/internal/outline"
	"fonds/store/internal/period"
)

// SortByTitle puts the children of each record in the natural order of their titles.
func SortByTitle() Bulk {
	return Bulk{name: "Sort by Title", plan: func(p *Planner, _ *outline.Node, chosen []*outline.Node) error {
		for _, parent := range chosen {
			keys := make(map[*outline.Node]string, len(parent.Children))
			for _, child := range parent.Children {
				keys[child] = collation.SortKey(child.Label)
			}
			p.sortChildren(parent, func(a, b *outline.Node) int { return cmp.Compare(keys[a], keys[b]) })
		}
		return nil
	}}
}

// SortByDate is SortByTitle for the earliest date of each child.
func SortByDate() Bulk {
	return Bulk{name: "Sort by Date", plan: func(p *Planner, root *outline.Node, chosen []*outline.Node) error {
		order := p.DayMonthOrder(root.ID)
		var children []*outline.Node
		for _, parent := range chosen {
			children = append(children, parent.Children...)
		}
		keys := make(map[*outline.Node][]int, len(children))
		err := p.walkObjects(children, func(n *outline.Node, o *record.Object) error {
			when := period.Of(o.Dates, order)
			if primary, dated := o.PrimaryDate(); dated && when.IsZero() {
				when = period.OfDate(primary, order)
			}
			keys[n] = when.Order()
			return nil
		})
		for _, parent := range chosen {
			p.sortChildren(parent, func(a, b *outline.Node) int { return slices.Compare(keys[a], keys[b]) })
		}
		return err
	}}
}

// sortChildren plans a line for each child that would move, in their new order.
func (p *Planner) sortChildren(parent *outline.Node, compare func(a, b *outline.Node) int) {
	was := make(map[*outline.Node]int, len(parent.Children))
	for i, child := range parent.Children {
		was[child] = i
	}
	var (
		lines     []Line
		positions []int64
	)
	for i, child := range slices.SortedStableFunc(slices.Values(parent.Children), compare) {
		if was[child] == i {
			continue
		}
		line := lineAt(child, Line{Field: "Place in the List", Before: strconv.Itoa(was[child] + 1), After: strconv.Itoa(i + 1)})
		if child.Dates != "" {
			line.Label += ", " + child.Dates
		}
		lines, positions = append(lines, line), append(positions, child.Position)
	}
	parentID := parent.ID
	p.add(planStep{act: func(w Writer, lines []Line) error {
		var (
			ids  []record.ID
			free []int64
		)
		for i, line := range lines {
			if line.Ticked() {
				ids, free = append(ids, line.Record), append(free, positions[i])
			}
		}
		slices.Sort(free)
		w.SetPositions(parentID, ids, free)
		return nil
	}}, lines)
}
