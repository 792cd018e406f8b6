package ead

import (
	"maps"
	"slices"
	"strings"

	"fonds/record"
)

// references keeps the links within a finding aid working, though most elements lose their ids.
type references struct {
	targets map[string]bool  // every id that something points at
	owners  map[string]owner // the record that took in each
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

// findReferences looks ahead for the targets, since an id may come before what points at it.
func findReferences(source string) references {
	r := references{map[string]bool{}, map[string]owner{}}
	for found := true; found; {
		_, source, found = strings.Cut(source, "target")
		rest, assigned := strings.CutPrefix(strings.TrimSpace(source[:min(len(source), 300)]), "=")
		if rest = strings.TrimSpace(rest); assigned && rest != "" {
			if id, _, closed := strings.Cut(rest[1:], rest[:1]); closed {
				r.targets[repairID(strings.TrimSpace(id))] = true
			}
		}
	}
	return r
}

// repairID makes an XML id of s, the same for an id and for the references to it.
func repairID(s string) string {
	if s = strings.TrimPrefix(s, "#"); record.IsPersistentID(s) {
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
func (r references) claim(n node, by owner) {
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

// resolve points each reference at the note or component that took in its target, and unlinks those that have none.
func (r references) resolve(resource *record.Object, warn func(string)) {
	if len(r.targets) == 0 {
		return
	}
	kept := map[string]bool{}
	for o := range resource.All() {
		for _, id := range o.PersistentIDs() {
			kept[*id] = true
		}
	}
	missing := map[string]bool{}
	rename := func(target string) string {
		by, owned := r.owners[target]
		switch {
		case kept[target]:
			return target
		case !owned:
			missing[target] = true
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
	if len(missing) > 0 {
		warn("Links to these ids, which are not in the file, were removed and their words kept: " + listSome(slices.Sorted(maps.Keys(missing))) + ".")
	}
}
