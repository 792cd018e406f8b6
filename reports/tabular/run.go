package tabular

import (
	"context"
	"slices"

	"fonds/internal/base/xslices"
	"fonds/record"
)

// Source is where reports read records. It gives only what the user may see, and
// is asked only for what a report needs; no report reads a whole hierarchy.
type Source interface {
	// Survey gives the top-level records of a kind, oldest first, without notes or linked records.
	Survey(ctx context.Context, kind record.Kind) ([]record.Record, error)
	// Described gives objects with their names and subjects and, if asked, their notes.
	Described(ctx context.Context, ids []record.ID, notes bool) ([]*record.Object, error)
	// ContainersOf gives the containers of objects, with their locations and the restrictions on what they hold.
	ContainersOf(ctx context.Context, tops []record.ID) ([]*record.Container, error)
	// RestrictedComponents counts the restricted components of each object that has any.
	RestrictedComponents(ctx context.Context) (map[record.ID]int, error)
	// DigitalHolders gives the accessions and resources that each digital object is an instance of.
	DigitalHolders(ctx context.Context) (map[record.ID][]record.ID, error)
}

// run is the making of one report. After a failure to read, it finds no more records and keeps the error.
type run struct {
	ctx    context.Context
	source Source
	scope  Scope
	listed []record.Kind
	err    error

	// repositories are those covered; several says that the user can see more than one.
	repositories        []*record.Repository
	severalRepositories bool

	surveyed map[record.Kind][]record.Record
	managers map[record.ID][]*record.Management
	links    map[record.ID][]*record.Object
	closures map[record.ID]record.Closure
}

func newRun(ctx context.Context, source Source, scope Scope, listed []record.Kind) *run {
	r := &run{ctx: ctx, source: source, scope: scope, listed: listed, surveyed: map[record.Kind][]record.Record{}, closures: map[record.ID]record.Closure{}}
	all := survey[*record.Repository](r, record.KindRepository)
	r.severalRepositories = len(all) > 1
	r.repositories = xslices.Filter(all, func(repository *record.Repository) bool {
		return scope.Repositories == nil || slices.Contains(scope.Repositories, repository.ID)
	})
	return r
}

func read[T any](r *run, from func() (T, error)) (value T) {
	if r.err == nil {
		value, r.err = from()
	}
	return value
}

func survey[T record.Record](r *run, kind record.Kind) []T {
	records, known := r.surveyed[kind]
	if !known {
		records = read(r, func() ([]record.Record, error) { return r.source.Survey(r.ctx, kind) })
		r.surveyed[kind] = records
	}
	typed := make([]T, len(records))
	for i := range records {
		typed[i], _ = records[i].(T)
	}
	return typed
}

func (r *run) repository(id record.ID) *record.Repository {
	return xslices.Find(r.repositories, func(repository *record.Repository) bool { return repository.ID == id })
}

func (r *run) kinds() []record.Kind {
	return xslices.Filter(r.listed, func(kind record.Kind) bool { return r.scope.Kind == "" || kind == r.scope.Kind })
}

// units returns the objects that the report covers, by kind and then by identifier.
func (r *run) units() []*record.Object {
	selected := map[record.ID]bool{}
	for _, id := range r.scope.Selection {
		selected[id] = true
	}
	if len(selected) > 0 {
		for _, m := range survey[*record.Management](r, record.KindManagement) {
			for _, unit := range m.Units {
				selected[unit.ID] = selected[unit.ID] || selected[m.ID]
			}
		}
	}
	var units []*record.Object
	for _, kind := range r.kinds() {
		objects := xslices.Filter(survey[*record.Object](r, kind), func(o *record.Object) bool {
			return r.repository(o.RepositoryID) != nil && (r.scope.Selection == nil || selected[o.ID])
		})
		sortBy(objects, identifier)
		units = append(units, objects...)
	}
	return units
}

// described reads objects again, with more of their description.
func (r *run) described(objects []*record.Object, notes bool) []*record.Object {
	full := read(r, func() ([]*record.Object, error) { return r.source.Described(r.ctx, ids(objects), notes) })
	full = xslices.Filter(full, func(o *record.Object) bool { return r.repository(o.RepositoryID) != nil })
	sortBy(full, identifier)
	return full
}

// management returns the management records of an object, oldest first.
func (r *run) management(o *record.Object) []*record.Management {
	if r.managers == nil {
		r.managers = map[record.ID][]*record.Management{}
		for _, m := range survey[*record.Management](r, record.KindManagement) {
			for _, unit := range m.Units {
				r.managers[unit.ID] = append(r.managers[unit.ID], m)
			}
		}
	}
	return r.managers[o.ID]
}

// linked returns the accessions, resources and digital objects that an object is linked with, either way round.
func (r *run) linked(o *record.Object) []*record.Object {
	if r.links == nil {
		r.readLinks()
	}
	return r.links[o.ID]
}

func (r *run) readLinks() {
	r.links = map[record.ID][]*record.Object{}
	objects := map[record.ID]*record.Object{}
	for _, kind := range unitKinds {
		for _, o := range survey[*record.Object](r, kind) {
			objects[o.ID] = o
		}
	}
	link := func(a *record.Object, to record.ID) {
		if b := objects[to]; b != nil {
			r.links[a.ID], r.links[to] = append(r.links[a.ID], b), append(r.links[to], a)
		}
	}
	for _, accession := range survey[*record.Object](r, record.KindAccession) {
		for _, resource := range accession.Resources {
			link(accession, resource.ID)
		}
	}
	holders := read(r, func() (map[record.ID][]record.ID, error) { return r.source.DigitalHolders(r.ctx) })
	for _, digital := range survey[*record.Object](r, record.KindDigitalObject) {
		for _, holder := range holders[digital.ID] {
			link(digital, holder)
		}
	}
}

func ids(objects []*record.Object) []record.ID {
	return xslices.Map(objects, func(o *record.Object) record.ID { return o.ID })
}
