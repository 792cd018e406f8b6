package sheet

import (
	"cmp"

	"fonds/record"
)

// A list has no row for its resource. These columns say how closed that is, so that the rows stay so wherever they are imported.
const (
	keyResourceUnpublished = "resourceUnpublished"
	keyResourceRestricted  = "resourceRestricted"
)

// resourceCells are the same in every row of a resource's list.
func resourceCells(resource *record.Object) cells {
	shown := cells{"resource": resource.Identifier.String()}
	closure := resource.Closure()
	if closure.Unpublished {
		shown[keyResourceUnpublished] = record.Yes
	}
	if closure.Restricted {
		shown[keyResourceRestricted] = cmp.Or(closure.Until, record.Yes)
	}
	return shown
}

// applyResourceClosure gives the closure of the list's resource to a new resource, or else to the outermost of the new rows.
func (b *builder) applyResourceClosure() {
	restriction := b.table.firstValue(b.mapping.find("row." + keyResourceRestricted))
	listed := record.Closure{Unpublished: b.columnWithValues("row."+keyResourceUnpublished) >= 0, Restricted: restriction != ""}
	if record.IsDate(restriction) {
		listed.Until = restriction
	}
	var visit func(o *record.Object, above record.Closure)
	visit = func(o *record.Object, above record.Closure) {
		if o.ID == 0 {
			o.Close(listed.Beyond(above))
			return
		}
		for _, child := range o.Children {
			visit(child, above.With(o.Closure()))
		}
	}
	visit(b.root, record.Closure{})
}
