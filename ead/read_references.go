package ead

import (
	"maps"
	"slices"
	"strings"

	"fonds/record"
)

// references keeps the links within a finding aid working, though most elements lose their ids.
type references struct {
	targets         map[string]bool  // every id that something points at
	owners          map[string]owner // for each id, the object or note that its element became part of
	absent          map[string]bool  // the targets that no element has as its id
	missing         map[string]bool  // the targets of the links that were removed
	unowned         []anchor         // the ids whose records are still open
	lastClosedStart int              // the index in unowned of the first id inside the element that closed last
}

// anchor is an id, with the depth of the outermost closed element that holds it.
type anchor struct {
	id    string
	depth int
}

// owner is an object or, unless note is negative, one of its notes.
type owner struct {
	object *record.Object
	note   int
}

func (o owner) id() *string {
	if o.note < 0 {
		return &o.object.PersistentID
	}
	return &o.object.Notes[o.note].PersistentID
}

// findReferences looks ahead for the targets and their ids, since either may come first.
func findReferences(source string) references {
	r := references{targets: map[string]bool{}, owners: map[string]owner{}, absent: map[string]bool{}, missing: map[string]bool{}}
	for rest, found := source, true; found; {
		_, rest, found = strings.Cut(rest, "target")
		if id, ok := assignedID(rest); ok {
			r.targets[id], r.absent[id] = true, true
		}
	}
	for len(r.absent) > 0 {
		at := strings.IndexByte(source, '=')
		if at < 0 {
			break
		}
		if name := strings.TrimSpace(source[:at]); strings.EqualFold(name[max(0, len(name)-len("id")):], "id") {
			id, _ := assignedID(source[at:])
			delete(r.absent, id)
		}
		source = source[at+1:]
	}
	return r
}

// assignedID reads the value of an attribute from what follows its name.
func assignedID(source string) (id string, ok bool) {
	rest, assigned := strings.CutPrefix(strings.TrimSpace(source[:min(len(source), 300)]), "=")
	rest = strings.TrimSpace(rest)
	if !assigned || rest == "" {
		return "", false
	}
	id, _, ok = strings.Cut(rest[1:], rest[:1])
	return repairID(strings.TrimSpace(id)), ok
}

// isDangling reports whether no element has the target as its id, and notes it for the warning.
// The target must be removed before its element is read, so that a pointer with nothing else counts as empty.
func (r *references) isDangling(target string) bool {
	target = repairID(target)
	if !r.absent[target] {
		return false
	}
	r.missing[target] = true
	return true
}

// elementClosed notes the id of an element that has just closed, before any translation can drop it.
func (r *references) elementClosed(n node, depth int) {
	if len(r.targets) == 0 {
		return
	}
	first := len(r.unowned)
	for first > 0 && r.unowned[first-1].depth > depth {
		first--
		r.unowned[first].depth = depth
	}
	r.lastClosedStart = first
	if r.targets[n.Attr("id")] {
		r.unowned = append(r.unowned, anchor{n.Attr("id"), depth})
	}
}

// claimLast makes o the owner of the ids in the element that closed last, less those of its components.
func (r *references) claimLast(o *record.Object) {
	for _, a := range r.unowned[r.lastClosedStart:] {
		r.owners[a.id] = owner{o, -1}
	}
	r.unowned = r.unowned[:r.lastClosedStart]
}

// repairID makes an XML id of s, the same for an id and for the references to it.
func repairID(s string) string {
	s = strings.TrimPrefix(s, "#")
	if record.IsPersistentID(s) {
		return s
	}
	return "id_" + strings.Map(func(r rune) rune {
		if record.IsPersistentID("_" + string(r)) {
			return r
		}
		return '_'
	}, s)
}

// claim notes the owner of each id in n that something points at.
func (r *references) claim(n node, by owner) {
	if len(r.targets) == 0 {
		return
	}
	if id := n.Attr("id"); r.targets[id] {
		r.owners[id] = by
	}
	for _, c := range n.Children {
		r.claim(c, by)
	}
}

// resolve points each reference at the note or component that holds its target, and unlinks those that have none.
func (r *references) resolve(resource *record.Object, warn func(string)) {
	if len(r.targets) == 0 {
		return
	}
	kept := map[string]bool{}
	for o := range resource.All() {
		for _, id := range o.PersistentIDs() {
			kept[*id] = true
		}
	}
	rename := func(target string) string {
		by, owned := r.owners[target]
		switch {
		case kept[target]:
			return target
		case !owned:
			r.missing[target] = true
			return ""
		case *by.id() == "":
			*by.id() = target
		}
		return *by.id()
	}
	for o := range resource.All() {
		o.Retarget(rename)
		for _, i := range o.Instances {
			if i.DigitalObject.To != nil {
				i.DigitalObject.To.Retarget(rename)
			}
		}
	}
	if len(r.missing) > 0 {
		warn("Links to these ids, which are not in the file, were removed and their words kept: " + listSome(slices.Sorted(maps.Keys(r.missing))) + ".")
	}
}
