package sheet

import (
	"cmp"
	"slices"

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

// firstFilled returns the first cell of a column that is not empty, or "".
func (b *builder) firstFilled(target string) string {
	column := b.mapping.find(target)
	i := slices.IndexFunc(b.table.Rows, func(r Row) bool { return r.Cell(column) != "" })
	if column < 0 || i < 0 {
		return ""
	}
	return b.table.Rows[i].Cell(column)
}

// closeAsListed gives the closure of the list's resource to a new resource, or else to the outermost of the new rows.
func (b *builder) closeAsListed() {
	restriction := b.firstFilled("row." + keyResourceRestricted)
	listed := record.Closure{Unpublished: b.firstFilled("row."+keyResourceUnpublished) != "", Restricted: restriction != ""}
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
