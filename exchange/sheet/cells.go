package sheet

import (
	"maps"
	"slices"
	"strings"

	"fonds/record"
)

// The functions here are for rapid entry, whose grid has the columns of a container list.

// ownField finds the declared field of a component that the column is for, if it is for one.
func (c Column) ownField() record.Fields[record.Object] {
	if c.Target.Group != "" {
		return nil
	}
	return record.ObjectFields(record.KindComponent).Only(c.Target.Field)
}

// Spec declares the field that a column of a container list fills.
func (c Column) Spec() record.Spec {
	for _, f := range c.ownField() {
		return f.Spec
	}
	return catalogueOf(ContainerList).specs[c.Target.name()]
}

// Cell is what the column says of a component, published or not. It is empty for a column that only adds.
func (c Column) Cell(o *record.Object) string {
	for _, f := range c.ownField() {
		return showValue(&f.Spec, f.Get(o))
	}
	if g := catalogueOf(ContainerList).byKey[c.Target.Group]; g.show != nil {
		if parts := g.show(o); c.Number < len(parts) {
			return parts[c.Number][c.Target.Field]
		}
	}
	return ""
}

// Edit changes a component as cells that have been typed say. It returns a sentence for each column that it could not take as it stands.
func Edit(o *record.Object, typed map[Column]string, dayMonthOrder string) map[Column]string {
	e := &rowEdit{builder: &builder{options: Options{DayMonthOrder: dayMonthOrder}}, object: o, typed: true, problems: map[Column]string{}}
	columns := slices.SortedFunc(maps.Keys(typed), inTypingOrder)
	for _, g := range catalogueOf(ContainerList).applied {
		e.typedColumns = slices.DeleteFunc(slices.Clone(columns), func(c Column) bool { return c.Target.Group != g.key })
		e.applyTyped(g, typed)
	}
	e.applyTypedBarcodes()
	return e.problems
}

// inTypingOrder puts Restricted Until last, so that a No carried from the row above cannot drop it.
func inTypingOrder(a, b Column) int {
	switch keyUntil {
	case a.Target.name():
		return 1
	case b.Target.name():
		return -1
	}
	return strings.Compare(a.Label(), b.Label())
}

func (e *rowEdit) applyTyped(g group, typed map[Column]string) {
	given := map[int]cells{}
	for _, c := range e.typedColumns {
		if own := c.ownField(); own != nil {
			setFields(e, own, e.object, cells{c.Target.Field: typed[c]})
			continue
		}
		if given[c.Number] == nil && g.byPosition {
			given[c.Number] = cells{"publish": ""} // changes nothing, and puts unpublished sub-records in reach
		} else if given[c.Number] == nil {
			given[c.Number] = cells{}
		}
		given[c.Number][c.Target.Field] = typed[c]
		if c.Target.name() == "date.expression" && typed[c] != "" {
			e.retype(c.Number, typed[c])
		}
	}
	if len(given) > 0 {
		g.apply(e, given)
	}
}

// retype changes the expression of a date as a form would, keeping the parts that were set by hand.
func (e *rowEdit) retype(number int, words string) {
	public, hidden := dateList.places(e.object)
	if all := slices.Concat(public, hidden); number < len(all) {
		e.object.Dates[all[number]].Retype(words, e.options.DayMonthOrder)
	}
}

// applyTypedBarcodes makes a new barcode an edit to the shared box, and a new number a move to another box.
func (e *rowEdit) applyTypedBarcodes() {
	for _, r := range e.containerChanges {
		if r.from.Key() != r.to.Key() {
			if r.to.Barcode == r.from.Barcode && r.from.Indicator != "" {
				r.to.Barcode = ""
			}
			continue
		}
		r.to.Meta, r.to.Location = r.from.Meta, r.from.Location
		for i := range e.object.Instances {
			if box := &e.object.Instances[i].Container; box.To == r.to {
				box.ID = r.from.ID
			}
		}
	}
}
