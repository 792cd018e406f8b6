package bulk

import (
	"cmp"
	"strconv"

	"fonds/internal/base/xslices"
	"fonds/record"
	"fonds/store/internal/outline"
)

// NumberComponents gives the children of each record identifiers that count up: from first in the outermost, and from 1 below.
func NumberComponents(first int) Bulk {
	const highest = 1_000_000_000
	if first < 0 || first > highest {
		return Refused("The first number must be from 0 to 1,000,000,000.")
	}
	return Bulk{name: "Number Components", plan: func(p *Planner, root *outline.Node, chosen []*outline.Node) error {
		before, err := p.Codes(root.ID)
		if err != nil {
			return err
		}
		numbers := numbersUnder(chosen, first)
		after := map[record.ID]string{}
		var numbered []*outline.Node
		for _, n := range outline.All(root) {
			if number := numbers[n.ID]; number != "" {
				numbered = append(numbered, n)
				after[n.ID] = codeWith(number, n, before, after)
			}
		}
		return p.reviseObjects(numbered, func(o *record.Object, offer func(Line) bool) {
			own, number := o.Identifier.String(), numbers[o.ID]
			line := Line{Field: "Identifier", Before: own, After: number}
			if after[o.ID] != "" && after[o.ID] != before[o.ID] {
				line = Line{Field: "Reference Code", Before: before[o.ID], After: after[o.ID]}
			}
			if o.IdentifierUnpublished {
				line.Remark = "The identifier stays hidden."
			}
			if own != number && offer(line) {
				o.Identifier = record.Identifier{number}
			}
		})
	}}
}

func numbersUnder(parents []*outline.Node, first int) map[record.ID]string {
	numbers, isParent := map[record.ID]string{}, xslices.Set(parents)
	for _, parent := range parents {
		start := first
		if isParent[parent.Parent] {
			start = 1
		}
		for i, child := range parent.Children {
			numbers[child.ID] = strconv.Itoa(start + i)
		}
	}
	return numbers
}

// codeWith is the reference code that a number will give a component, once those above it have theirs. It is "" if there will be none.
func codeWith(number string, n *outline.Node, before, after map[record.ID]string) string {
	for above := n.Parent; above != nil; above = above.Parent {
		if code := cmp.Or(after[above.ID], before[above.ID]); code != "" {
			return code + "/" + number
		}
	}
	return ""
}
