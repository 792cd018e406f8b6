package tabular

import (
	"context"
	"time"

	"fonds/internal/base/xslices"
	"fonds/record"
)

// closureSource has the optional methods of a Source. They cannot be added to Source, since it is released.
// With a Source that lacks it, reports go by what each record says of itself.
type closureSource interface {
	// Closures gives the closure of each object, with all that it inherits.
	Closures(ctx context.Context, ids []record.ID) (map[record.ID]record.Closure, error)
	// ComponentRestrictions gives the restriction that ends last among the components of each top-level object.
	ComponentRestrictions(ctx context.Context) (map[record.ID]record.Closure, error)
	// DueRestrictions gives the objects under top, or under any if it is zero, whose own restriction has ended.
	DueRestrictions(ctx context.Context, top record.ID, today time.Time) ([]*record.Object, error)
}

// readClosures reads from the source if it is a closureSource, and otherwise returns the zero value.
func readClosures[T any](r *run, from func(closureSource) (T, error)) (value T) {
	source, ok := r.source.(closureSource)
	if !ok {
		return value
	}
	return read(r, func() (T, error) { return from(source) })
}

// loadClosures loads the closures that objects inherit, for isUnpublished.
func (r *run) loadClosures(objects []*record.Object) {
	found := readClosures(r, func(s closureSource) (map[record.ID]record.Closure, error) { return s.Closures(r.ctx, ids(objects)) })
	for _, o := range objects {
		r.closures[o.ID] = found[o.ID]
	}
}

// isUnpublished reports whether an object is hidden by its own flag, or by that of something that it belongs to.
func (r *run) isUnpublished(o *record.Object) bool {
	_, known := r.closures[o.ID]
	if o.Kind == record.KindDigitalObject && !known {
		r.loadClosures(survey[*record.Object](r, record.KindDigitalObject))
	}
	return o.Unpublished || r.closures[o.ID].Unpublished
}

// restrictionEnd is the last day of a restriction, in words if it has none. It is "" if there is no restriction.
func restrictionEnd(c record.Closure) string {
	if c.Restricted && c.Until == "" {
		return "No end"
	}
	return c.Until
}

// due lists the restrictions that have ended among some units and their components, the longest overdue first. It is nil if there are none.
func (r *run) due(units []*record.Object, today time.Time) *Table {
	tops := map[record.ID]*record.Object{}
	for _, o := range units {
		tops[o.ID] = o
	}
	objects := readClosures(r, func(s closureSource) ([]*record.Object, error) { return s.DueRestrictions(r.ctx, 0, today) })
	objects = xslices.Filter(objects, func(o *record.Object) bool { return tops[o.ID] != nil || tops[o.RootID] != nil })
	if len(objects) == 0 {
		return nil
	}
	r.loadClosures(objects)
	end := func(o *record.Object) string { return o.RestrictedUntil }
	sortBy(objects, end)
	partOf := column{label: "Part Of", text: func(o *record.Object) string {
		if top := tops[o.RootID]; top != nil {
			return top.Label()
		}
		return ""
	}}
	partOf.public = func(o *record.Object) string {
		if top := tops[o.RootID]; top != nil && !r.isUnpublished(top) {
			return publicPart(top).Label()
		}
		return ""
	}
	s := r.sheetOf([]column{{label: "Restricted Until", text: end}, {label: titleColumn.label, text: (*record.Object).Label}, partOf})
	for _, o := range objects {
		s.add(o)
	}
	s.Title = "Restrictions That Are Due"
	return s.Table
}
