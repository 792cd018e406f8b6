package replacing

import (
	"slices"

	"fonds/record"
	"fonds/store/internal/hidden"
)

// linked is a stored digital object, and the stored object that links to it.
type linked struct{ digital, holder *record.Object }

func digitalObjectsIn(root *record.Object) (all []linked) {
	for o := range root.All() {
		for _, instance := range o.Instances {
			if digital := instance.DigitalObject.To; digital != nil {
				all = append(all, linked{digital, o})
			}
		}
	}
	return all
}

// addresses lists the files of a digital object and of its components.
func addresses(digital *record.Object) (all []string) {
	for o := range digital.All() {
		for _, file := range o.FileVersions {
			all = append(all, file.URI)
		}
	}
	return all
}

// keepUnseenDigital keeps the links to digital objects of which a public export has nothing to tell them by.
func keepUnseenDigital(o, earlier *record.Object) {
	for _, instance := range earlier.Instances {
		digital := instance.DigitalObject.To
		if digital == nil {
			continue
		}
		view := digital.View(record.Public)
		isThere := slices.ContainsFunc(o.Instances, func(other record.Instance) bool { return other.DigitalObject.To == digital })
		if !isThere && (view == nil || instance.Unpublished || len(addresses(view)) == 0) {
			o.Instances = append(o.Instances, instance)
		}
	}
}

// relinkDigital links the new description to the stored digital objects that it brings again, in place of new ones.
func (p *planner) relinkDigital(incoming *record.Object, stored []linked) {
	byName := map[string]*record.Object{}
	byHolder := map[*record.Object][]*record.Object{}
	for _, l := range slices.Backward(stored) {
		for _, name := range append(addresses(l.digital), l.digital.Key()) {
			byName[name] = l.digital
		}
	}
	for _, l := range stored {
		holder := p.successors[l.holder]
		byHolder[holder] = append(byHolder[holder], l.digital)
	}
	delete(byName, "")
	holders := map[*record.Object]*record.Object{}
	for o := range incoming.All() {
		for i := range o.Instances {
			link := &o.Instances[i].DigitalObject
			if link.To == nil || link.To.ID != 0 {
				continue
			}
			earlier := findDigital(link.To, byHolder[o], byName, holders)
			if earlier != nil {
				holders[earlier] = o
				p.updateDigital(earlier, link.To)
				*link = record.RefTo(earlier)
			}
		}
	}
	isLinked := map[*record.Object]bool{}
	for o := range incoming.All() {
		// A link that was kept gives way to the file's own.
		o.Instances = slices.DeleteFunc(o.Instances, func(i record.Instance) bool {
			digital := i.DigitalObject.To
			if digital == nil {
				return false
			}
			goes := isLinked[digital] || holders[digital] != nil && holders[digital] != o
			isLinked[digital] = isLinked[digital] || !goes
			return goes
		})
	}
	for _, l := range stored {
		if !isLinked[l.digital] {
			p.UnlinkedDigital = append(p.UnlinkedDigital, l.digital)
		}
	}
}

// findDigital returns the stored digital object that a new one is, or nil. own are those that its holder had.
func findDigital(digital *record.Object, own []*record.Object, byName map[string]*record.Object, taken map[*record.Object]*record.Object) *record.Object {
	files := addresses(digital)
	var candidates []*record.Object
	for _, earlier := range own {
		if slices.ContainsFunc(addresses(earlier), func(uri string) bool { return slices.Contains(files, uri) }) {
			candidates = append(candidates, earlier)
		}
	}
	for _, name := range append([]string{digital.Key()}, files...) {
		candidates = append(candidates, byName[name])
	}
	for _, earlier := range own {
		if earlier.Title.Published().Plain() == digital.Title.Plain() {
			candidates = append(candidates, earlier)
		}
	}
	for _, earlier := range candidates {
		if earlier != nil && taken[earlier] == nil {
			return earlier
		}
	}
	return nil
}

// updateDigital gives a stored digital object the title and files that a finding aid has for it. A finding
// aid runs its pages and notes together, and has none of its other fields, so those stay.
func (p *planner) updateDigital(stored, incoming *record.Object) {
	edited := record.Clone(stored)
	edited.Close(incoming.Closure())
	if words := incoming.Title.Plain(); words != "" && words != stored.Title.Published().Plain() && words != stored.Digital.Label {
		edited.Title = incoming.Title
	}
	if supersedesNotes(incoming, stored) {
		edited.Notes = incoming.Notes
	}
	had, has := addresses(stored), addresses(incoming)
	shown := addresses(publicPart(*stored))
	edited.FileVersions = slices.DeleteFunc(edited.FileVersions, func(f record.FileVersion) bool {
		return slices.Contains(shown, f.URI) && !slices.Contains(has, f.URI)
	})
	for _, file := range incoming.FileVersions {
		at := slices.IndexFunc(edited.FileVersions, func(f record.FileVersion) bool { return f.URI == file.URI })
		switch {
		case at >= 0:
			edited.FileVersions[at].Unpublished = edited.FileVersions[at].Unpublished || file.Unpublished
		case !slices.Contains(had, file.URI):
			edited.FileVersions = append(edited.FileVersions, file)
		}
	}
	if !record.Same(edited, stored) {
		p.EditedDigital = append(p.EditedDigital, edited)
	}
}

// supersedesNotes reports whether the one note that a finding aid has for a digital object can be all of its notes.
func supersedesNotes(incoming, stored *record.Object) bool {
	if len(incoming.Notes) == 0 || len(stored.Notes) > 1 {
		return false
	}
	return len(stored.Notes) == 0 || !hidden.HasParts(&record.Object{Prose: stored.Prose}) && stored.Notes[0].Plain() != incoming.Notes[0].Plain()
}
