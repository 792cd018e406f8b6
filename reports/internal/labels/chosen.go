package labels

import (
	"slices"

	"fonds/record"
	"fonds/reports/internal/outline"
)

// choice says which containers get a label. The zero choice takes all.
type choice struct {
	ids map[record.ID]bool
	// holders are the objects whose containers are wanted.
	holders map[*record.Object]bool
}

// choose takes some boxes, and some components with all that is in them. nil takes everything.
func choose(view *record.Object, ids []record.ID) (c choice) {
	if ids == nil {
		return c
	}
	c = choice{map[record.ID]bool{}, map[*record.Object]bool{}}
	for _, id := range ids {
		c.ids[id] = true
	}
	c.mark(view, nil, false)
	return c
}

// mark finds the holders from o down. A chosen component with no container in it stands for that of the nearest record above.
func (c choice) mark(o, housedAbove *record.Object, inside bool) (housed bool) {
	inside = inside || c.ids[o.ID]
	housed = slices.ContainsFunc(o.Instances, func(i record.Instance) bool { return i.Container.To != nil })
	if housed {
		housedAbove, c.holders[o] = o, inside
	}
	for _, child := range o.Children {
		housed = c.mark(child, housedAbove, inside) || housed
	}
	if c.ids[o.ID] && !housed && housedAbove != nil {
		c.holders[housedAbove] = true
	}
	return housed
}

// takes reports whether a box, or a folder in it, with some contents is wanted.
func (c choice) takes(box *record.Container, contents []outline.Holding) bool {
	return c.ids == nil || c.ids[box.ID] || slices.ContainsFunc(contents, func(h outline.Holding) bool { return c.holders[h.Object] })
}
