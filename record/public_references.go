package record

import (
	"slices"
	"strings"

	"fonds/record/markup"
)

// hierarchy returns the view of an object, less the index entries and references that lead to what the view lacks.
func (v *viewer) hierarchy(o *Object) *Object {
	v.containers = map[*Container]*Container{}
	v.holds = map[*Container]Closure{}
	v.findRestrictedBoxes(o, Closure{})
	view := v.object(o)
	if len(v.referring) == 0 || !referOutside(v.referring, view) {
		return view
	}
	if r := (redactor{withheld: o.anchorsMissingFrom(view), address: sharedAddress}); len(r.withheld) > 0 {
		for _, each := range v.referring {
			each.Title = r.unlinked(each.Title)
			r.references(each)
		}
	}
	return view
}

// referOutside reports whether any of the objects refers to something other than a component or note of the view.
// It is much quicker than finding all that the view lacks.
func referOutside(objects []*Object, view *Object) bool {
	shown := view.ownIDs()
	isOutside := func(n markup.Node) bool { return !shown[targetOf(n)] }
	return slices.ContainsFunc(objects, func(o *Object) (outside bool) {
		o.Values(func(v Value) {
			outside = outside || v.Key == keyTarget && !shown[v.Text] ||
				v.Element != "" && strings.Contains(v.Text, "<") && slices.ContainsFunc(markup.Text(v.Text).Nodes(), func(n markup.Node) bool { return n.Has(isOutside) })
		})
		return outside
	})
}

// anchorsMissingFrom returns the IDs of the components, notes and passages that o has and its view lacks.
func (o *Object) anchorsMissingFrom(view *Object) map[string]bool {
	missing := map[string]bool{}
	o.eachAnchor(func(id string) { missing[id] = true })
	view.eachAnchor(func(id string) { delete(missing, id) })
	// A digital object has its own IDs. A published "ref1" there must not hide that the resource's "ref1" is missing.
	shown := view.ownIDs()
	for id := range o.ownIDs() {
		if !shown[id] {
			missing[id] = true
		}
	}
	return missing
}

// ownIDs is the set of persistent IDs in a hierarchy, and "".
func (o *Object) ownIDs() map[string]bool {
	ids := map[string]bool{"": true}
	for each := range o.All() {
		for _, id := range each.PersistentIDs() {
			ids[*id] = true
		}
	}
	return ids
}

// unlinked returns a title without its links to what is withheld. Their words stay, since they name what is published.
func (r redactor) unlinked(title markup.Text) markup.Text {
	if !markup.Element("p", title.Nodes()...).Has(r.isWithheld) {
		return title
	}
	return rewritten(title, r.withoutLinks)
}

func (r redactor) withoutLinks(nodes []markup.Node) []markup.Node {
	var out []markup.Node
	for _, n := range nodes {
		n.Children = r.withoutLinks(n.Children)
		if r.isWithheld(n) {
			out = append(out, n.Children...)
		} else {
			out = append(out, n)
		}
	}
	return out
}
