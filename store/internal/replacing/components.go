package replacing

import (
	"slices"
	"strings"

	"fonds/internal/wording"
	"fonds/record"
)

// likeness gives words that two versions of a component share, or "" if it lacks what that takes.
type likeness func(o *record.Object) string

func title(o *record.Object) string {
	return strings.ToLower(o.Title.Published().Plain() + "\t" + o.DateSummary())
}

func place(o *record.Object) string {
	for i := range o.Instances {
		if !o.Instances[i].IsDigital() {
			return o.Instances[i].String()
		}
	}
	return ""
}

func both(a, b likeness) likeness {
	return func(o *record.Object) string {
		if a(o) == "" || b(o) == "" {
			return ""
		}
		return a(o) + "\n" + b(o)
	}
}

func persistentID(o *record.Object) string { return o.PersistentID }

// matchComponents works out which stored component each incoming one is, the surest first.
// A persistent ID alone comes late, since each system numbers from ref1.
func (p *planner) matchComponents(incoming, stored *record.Object) {
	paths := map[*record.Object]string{}
	for _, root := range []*record.Object{incoming, stored} {
		for o := range root.All() {
			for _, child := range o.Children {
				paths[child] = paths[o] + "\n" + title(child)
			}
		}
	}
	path := func(o *record.Object) string { return paths[o] }
	identifier := func(o *record.Object) string { return o.Identifier.String() }
	words := func(o *record.Object) string { return strings.ToLower(o.Title.Published().Plain()) }
	for _, like := range []likeness{
		both(persistentID, title), both(path, place), path, both(title, place), both(persistentID, place),
		title, identifier, persistentID, words, place,
	} {
		p.match(incoming, stored, like)
	}
}

// match pairs, in order, the components that are alike and have no partner yet.
func (p *planner) match(incoming, stored *record.Object, like likeness) {
	waiting := map[string][]*record.Object{}
	for o := range stored.All() {
		if p.successors[o] == nil {
			key := like(o)
			waiting[key] = append(waiting[key], o)
		}
	}
	delete(waiting, "")
	for o := range incoming.All() {
		if o == incoming || p.Succeeded[o] != nil || len(waiting) == 0 {
			continue
		}
		key := like(o)
		if len(waiting[key]) == 0 {
			continue
		}
		// A file with nothing unpublished in it more likely means the published one of two namesakes.
		at := max(0, slices.IndexFunc(waiting[key], func(earlier *record.Object) bool { return earlier.Unpublished == o.Unpublished }))
		earlier := waiting[key][at]
		waiting[key] = slices.Delete(waiting[key], at, at+1)
		p.Succeeded[o] = earlier
		p.successors[earlier] = o
	}
}

// keepMissing goes through the components of a stored object that the file lacks. Closed ones that it could
// not have had go under home, after what they followed. The processing notes of the others go to the top.
func (p *planner) keepMissing(stored, home, top *record.Object) {
	at := 0
	for _, child := range stored.Children {
		successor := p.successors[child]
		switch {
		case successor != nil:
			if i := slices.Index(home.Children, successor); i >= 0 {
				at = i + 1
			}
			p.keepMissing(child, successor, top)
		case child.Unpublished && !p.says.Unpublished || child.Restricted && !p.says.Restricted:
			home.Children = slices.Insert(home.Children, at, p.keep(child, top))
			at++
		default:
			if child.ProcessingNote != "" {
				top.ProcessingNote = wording.Join("\n\n", top.ProcessingNote, "On “"+child.Label()+"”, which an import removed: "+child.ProcessingNote)
			}
			p.keepMissing(child, home, top)
		}
	}
}

// keep returns a copy of a stored component, with those in it that the file does not have elsewhere.
func (p *planner) keep(stored, top *record.Object) *record.Object {
	kept := record.Clone(stored)
	kept.Children = nil
	p.Succeeded[kept] = stored
	p.kept++
	for _, child := range stored.Children {
		if successor := p.successors[child]; successor != nil {
			p.keepMissing(child, successor, top)
		} else {
			kept.Children = append(kept.Children, p.keep(child, top))
		}
	}
	return kept
}
