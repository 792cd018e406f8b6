package outline

import (
	"fmt"
	"slices"

	"fonds/internal/base/collation"
	"fonds/internal/base/wording"
	"fonds/internal/base/xslices"
	"fonds/record"
)

// Holding is a component, or the resource itself, in a container.
type Holding struct {
	Object   *record.Object
	Instance *record.Instance
	// Ancestors starts with the resource.
	Ancestors []*record.Object
	// Closure has what the object inherits, and the restrictions on those of its parts that have no container of their own.
	Closure record.Closure
}

// Series is the label of the top-level component that the holding belongs to, or "".
func (h Holding) Series() string {
	switch {
	case len(h.Ancestors) > 1:
		return h.Ancestors[1].Label()
	case len(h.Ancestors) == 1 && h.Object.Level == record.LevelSeries:
		return h.Object.Label()
	}
	return ""
}

// boxKey tells stored boxes apart even when they have one number and no barcodes.
type boxKey struct {
	id           record.ID
	key, barcode string
}

func keyOf(box *record.Container) boxKey {
	if box.ID != 0 {
		return boxKey{id: box.ID}
	}
	return boxKey{key: box.Key(), barcode: box.Barcode}
}

// Inventory says what each box of a view holds.
type Inventory struct {
	// boxes are in the order of the finding aid. A published copy has no barcodes to sort by, and must give the same order.
	boxes []*record.Container
	held  map[boxKey][]Holding
	hints map[boxKey]string
}

// NewInventory goes through a view once.
func NewInventory(view *record.Object) *Inventory {
	v := &Inventory{held: map[boxKey][]Holding{}, hints: map[boxKey]string{}}
	v.add(view, nil, record.Closure{})
	byName := map[string][]*record.Container{}
	for _, box := range v.boxes {
		name := collation.Fold(box.Label())
		byName[name] = append(byName[name], box)
	}
	for _, sameName := range byName {
		if len(sameName) > 1 {
			v.tellApart(sameName)
		}
	}
	return v
}

// add records the holdings of o and its components. It returns the restriction on those with no container, for the nearest box above.
func (v *Inventory) add(o *record.Object, ancestors []*record.Object, inherited record.Closure) (unboxed record.Closure) {
	closure := inherited.With(o.Closure())
	type place struct {
		box boxKey
		at  int
	}
	var places []place
	for i := range o.Instances {
		if box := o.Instances[i].Container.To; box != nil {
			key := keyOf(box)
			if v.held[key] == nil {
				v.boxes = append(v.boxes, box)
			}
			places = append(places, place{key, len(v.held[key])})
			own := closure.With(record.Closure{Unpublished: o.Instances[i].Unpublished})
			v.held[key] = append(v.held[key], Holding{o, &o.Instances[i], ancestors, own})
		}
	}
	if len(o.Children) == 0 {
		unboxed = restrictionOf(closure)
	} else {
		ancestors = append(slices.Clip(ancestors), o)
	}
	for _, child := range o.Children {
		unboxed = unboxed.With(v.add(child, ancestors, closure))
	}
	if len(places) == 0 {
		return unboxed
	}
	for _, p := range places {
		h := &v.held[p.box][p.at]
		h.Closure = h.Closure.With(unboxed)
	}
	return record.Closure{}
}

func restrictionOf(c record.Closure) record.Closure {
	c.Unpublished = false
	return c
}

// In lists what the view shows of a box's contents, in the order of the finding aid.
func (v *Inventory) In(box *record.Container) []Holding { return v.held[keyOf(box)] }

// Restriction returns the restriction on anything in a box. It checks the contents too, since a published copy of format 1 has no Holds.
func (v *Inventory) Restriction(box *record.Container) record.Closure {
	closure := box.Holds
	for _, h := range v.In(box) {
		closure = closure.With(h.Closure)
	}
	return restrictionOf(closure)
}

// Hint is a few words that tell a box from others with the same number. It is "" if there are no others.
func (v *Inventory) Hint(box *record.Container) string { return v.hints[keyOf(box)] }

// Name is the label of a box with its hint: "Box 1 (Letters)".
func (v *Inventory) Name(box *record.Container) string {
	return wording.Join(" ", box.Label(), wording.Bracketed(v.Hint(box)))
}

// tellApart gives each box a hint: its series if those all differ, or else its first title, or else "1 of 2".
func (v *Inventory) tellApart(sameName []*record.Container) {
	const longest = 40
	title := func(h Holding) string { return h.Object.Label() }
	for _, words := range []func(Holding) string{Holding.Series, title} {
		hints := xslices.Map(sameName, func(box *record.Container) string { return wording.Shortened(words(firstOf(v.In(box))), longest) })
		if areDistinct(hints) {
			for i, box := range sameName {
				v.hints[keyOf(box)] = hints[i]
			}
			return
		}
	}
	for i, box := range sameName {
		v.hints[keyOf(box)] = fmt.Sprintf("%d of %d", i+1, len(sameName))
	}
}

// firstOf prefers a published component, so that a label made for staff agrees with a call slip.
func firstOf(contents []Holding) Holding {
	at := slices.IndexFunc(contents, func(h Holding) bool { return !h.Closure.Unpublished && len(h.Ancestors) > 0 })
	return contents[max(0, at)]
}

func areDistinct(hints []string) bool {
	seen := map[string]bool{"": true}
	for _, hint := range hints {
		if seen[collation.Fold(hint)] {
			return false
		}
		seen[collation.Fold(hint)] = true
	}
	return true
}
